import { readdir, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { zipSync } from "fflate";
import { atPath, readBytesAt } from "../formats/read-path.ts";
import { sheetFiles } from "../formats/workbook/read-files.ts";
import type { OutputFile } from "../report/output-file.ts";
import type { PipelineEvent, Upload } from "./event.ts";
import { pathFolder, pathOf } from "./keys.ts";
import { isSameObject, type Store } from "./store.ts";

const FIRST_PAUSE_MILLISECONDS = 200;
const LONGEST_PAUSE_MILLISECONDS = 3000;
/** The last look begins at the deadline. */
const LAST_LOOK_MILLISECONDS = 1000;
/** A longer timer would fire at once. */
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;

/** A file as it is, or a folder of sheets as one zip. */
export async function fileToUpload(path: string): Promise<{ name: string; body: Uint8Array }> {
  const name = basename(resolve(path));
  if (!(await atPath(path, () => stat(path))).isDirectory()) return { name, body: await readBytesAt(path) };
  const names = await readdir(path);
  const sheets = sheetFiles(names);
  // Other files go in empty: the reader then reports them as unused, and their content stays here.
  const contentOf = async (file: string): Promise<Uint8Array> =>
    sheets.includes(file) ? readBytesAt(join(path, file)) : new Uint8Array();
  const entries = await Promise.all(names.map(async (file) => [file, await contentOf(file)] as const));
  return { name: `${name}.zip`, body: zipSync(Object.fromEntries(entries)) };
}

async function runFoldersOf(store: Store, key: string): Promise<string[]> {
  return (await store.list(pathFolder(pathOf(key)), "/")).filter((found) => found.endsWith("/"));
}

/** Lists first, because a reader who may list only results/ is told 403 for an absent key. */
async function resultIn(store: Store, folder: string): Promise<PipelineEvent | undefined> {
  const key = `${folder}result.json`;
  return (await store.list(key)).includes(key) ? await store.read<PipelineEvent>(key) : undefined;
}

async function poll(
  store: Store,
  upload: Upload,
  others: Set<string>,
  deadline: number,
): Promise<PipelineEvent | undefined> {
  for (let pause = FIRST_PAUSE_MILLISECONDS; Date.now() < deadline; pause *= 1.5) {
    await sleep(Math.min(pause, LONGEST_PAUSE_MILLISECONDS, deadline - Date.now()));
    for (const folder of (await runFoldersOf(store, upload.key)).filter((found) => !others.has(found))) {
      const result = await resultIn(store, folder);
      if (result && isSameObject(upload, result.upload)) return result;
      if (result) others.add(folder);
    }
  }
  return undefined;
}

/** Uploads a file and waits for its own outcome, whatever else is uploaded under its name. Undefined after the time. */
export async function uploadAndWait(
  store: Store,
  file: OutputFile,
  seconds: number,
  onUploaded: () => void,
): Promise<PipelineEvent | undefined> {
  const others = new Set(await runFoldersOf(store, file.path));
  const upload = await store.put(file);
  onUploaded();
  const cutOff = Math.min(seconds * 1000 + LAST_LOOK_MILLISECONDS, LONGEST_TIMER_MILLISECONDS);
  const polling = poll(store, upload, others, Date.now() + seconds * 1000);
  return Promise.race([polling, sleep(cutOff, undefined, { ref: false })]);
}

/** Everything under a prefix, by its path inside it. A path that would lead out of a folder on disk is left out. */
export async function fetchFiles(store: Store, folder: string): Promise<OutputFile[]> {
  const files: OutputFile[] = [];
  for (const key of await store.list(folder)) {
    const path = key.slice(folder.length);
    const found = path.split(/[/\\]/).includes("..") ? undefined : await store.getBytes(key);
    if (found) files.push({ path, contentType: "application/octet-stream", body: found.value });
  }
  return files;
}
