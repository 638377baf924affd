import { access, constants, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { atPath } from "../../shared/formats/read-path.ts";
import { counted } from "../../shared/model/display-text.ts";
import { RUN_FILES } from "../../shared/model/earlier-runs.ts";
import type { OutputFile } from "../../shared/report/output-file.ts";
import { tell } from "./output.ts";

/** Call it before the work, so that a folder that cannot be written costs no solve. */
export async function prepareFolder(folder: string): Promise<void> {
  await atPath(folder, async () => {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  });
}

/** By folder: what tells a nurse's or patient's file of ours from another program's. */
const PEOPLES_FILES = {
  calendars: { ending: ".ics", mark: /^PRODID:.*homerounds/im },
  nurses: { ending: ".html", mark: /<title>Your rounds? · / },
  patients: { ending: ".html", mark: /<title>Who is coming( this week)? · / },
};

/** Someone who has left must not keep an earlier run's files. */
async function removePeoplesFiles(out: string): Promise<void> {
  for (const [name, { ending, mark }] of Object.entries(PEOPLES_FILES)) {
    const entries = await readdir(join(out, name), { withFileTypes: true }).catch(() => []);
    for (const entry of entries.filter((found) => found.isFile() && found.name.endsWith(ending))) {
      const path = join(out, name, entry.name);
      await atPath(path, async () => mark.test(await readFile(path, "utf8")) && rm(path));
    }
  }
}

/** Returns how many there were. */
export async function storeFiles(folder: string, files: OutputFile[]): Promise<number> {
  for (const { path } of files.filter((file) => RUN_FILES.includes(basename(file.path))))
    await removePeoplesFiles(join(folder, dirname(path)));
  for (const { path, body } of files) {
    const target = join(folder, path);
    await prepareFolder(dirname(target));
    await atPath(target, () => writeFile(target, body));
  }
  return files.length;
}

export function tellWritten(count: number, folder: string): void {
  tell(`Wrote ${counted(count, "file")} to ${folder}`);
}

export async function writeFiles(folder: string, files: OutputFile[]): Promise<void> {
  tellWritten(await storeFiles(folder, files), folder);
}
