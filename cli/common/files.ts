import { access, constants, mkdir } from "node:fs/promises";
import { basename, dirname, join, relative } from "node:path";
import { changeFolder, type FileChange } from "../../shared/formats/change-folder.ts";
import { atPath } from "../../shared/formats/disk-errors.ts";
import { revisionPath } from "../../shared/formats/revision-file.ts";
import { counted } from "../../shared/model/display-text.ts";
import { RUN_FILES } from "../../shared/model/earlier-runs.ts";
import { InputError } from "../../shared/model/errors.ts";
import type { OutputFile } from "../../shared/report/output-file.ts";
import { tell } from "./output.ts";
import {
  assertKindFits,
  assertReplaceable,
  FILES_OF,
  outdatedIn,
  type PlanKind,
  periodAround,
  textAt,
} from "./plan-folder.ts";
import { markOf, revisionsIn } from "./revisions.ts";

/** Call it before the work, so that a folder that cannot take the result costs no solve. */
export async function prepareFolder(folder: string, kind?: PlanKind, date?: string): Promise<void> {
  await atPath(folder, async () => {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  });
  if (!kind) return;
  await assertKindFits(folder, kind, date);
  await assertReplaceable(folder, FILES_OF[kind]);
}

export function scheduleTextIn(folder: string): Promise<string> {
  return textAt(join(folder, FILES_OF.day[0]));
}

/** Another command has written a revision since this one read the folder. */
export class OvertakenError extends InputError {
  constructor(path: string) {
    super([
      {
        path,
        message: "Another command has changed the schedule here meanwhile, so nothing was written. Run this one again.",
      },
    ]);
  }
}

export interface WriteOptions {
  /** Of the day that is written. */
  date?: string;
  /** The mark of the folder's revisions when the work began. Without it the plan is a new one, and they are removed. */
  replacing?: string;
}

/** All of one plan's own files come in one batch. A period's days may follow in others. */
type Files = OutputFile[] | AsyncIterable<OutputFile[]>;

function isResult({ path }: FileChange): boolean {
  return RUN_FILES.includes(basename(path));
}

async function* changesFor(folder: string, files: Files, options: WriteOptions): AsyncGenerator<FileChange[]> {
  if (options.replacing !== undefined && options.replacing !== (await markOf(folder))) throw new OvertakenError(folder);
  const results: FileChange[] = [];
  for await (const batch of Array.isArray(files) ? [files] : files) {
    const paths = new Set(batch.map(({ path }) => join(path)));
    for (const kind of ["day", "period"] as const)
      if (paths.has(FILES_OF[kind][0])) await assertKindFits(folder, kind, options.date);
    await assertReplaceable(folder, [...paths]);
    for (const plan of batch.filter(isResult).map(({ path }) => dirname(path))) {
      const outdated = await outdatedIn(join(folder, plan), (path) => paths.has(join(plan, path)));
      yield outdated.map((path) => ({ path: join(plan, path) }));
    }
    if (options.replacing === undefined && results.length === 0 && batch.some(isResult)) {
      const earlier = (await revisionsIn(folder)).map(revisionPath).filter((path) => !paths.has(join(path)));
      yield earlier.map((path) => ({ path }));
    }
    results.unshift(...batch.filter(isResult));
    yield batch.filter((file) => !isResult(file));
  }
  // Whoever sees a new result finds its pages in place.
  yield results;
}

/** The folder then holds the new files, or if this fails or is killed, the old ones. */
export async function writeFiles(folder: string, files: Files, options: WriteOptions = {}): Promise<void> {
  // A period and its days take turns with one another.
  const whole = (await periodAround(folder)) ?? folder;
  let count = 0;
  async function* changes(): AsyncGenerator<FileChange[]> {
    for await (const batch of changesFor(folder, files, options)) {
      count += batch.filter(({ body }) => body !== undefined).length;
      yield batch.map(({ path, body }) => ({ path: join(relative(whole, folder), path), body }));
    }
  }
  await changeFolder(whole, changes());
  tell(`Wrote ${counted(count, "file")} to ${folder}`);
}
