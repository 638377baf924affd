import { readdir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { type EarlierRun, isRun, RUN_FILES, runsIn } from "../model/earlier-runs.ts";
import { InputError, type InputProblem, rethrowIn, usageError } from "../model/errors.ts";
import { LIMITS } from "../model/limits.ts";
import { isZip } from "./bytes/buffer.ts";
import { readResultJson } from "./bytes/json.ts";
import { atPath, readBytesAt } from "./read-path.ts";

/** The other JSON of a run's folder. A study's schedules were never sent out. */
const OTHER_FILES = /(^|[\\/])(day\.json$|(studies|staffing[\\/]\d+|tradeoffs[\\/][A-Z]|node_modules)[\\/]|\.)/;

export interface ReadHistory {
  /** As named, and within a folder as written. */
  runs: EarlierRun[];
  warnings: InputProblem[];
}

async function jsonAt(path: string): Promise<unknown> {
  const bytes = await readBytesAt(path, LIMITS.resultBytes);
  if (isZip(bytes)) throw usageError("A workbook does not serve as history. Give its run's schedule.json.", path);
  return readResultJson(bytes).catch((error: unknown) => rethrowIn(path, error));
}

function runsAt(path: string, json: unknown): EarlierRun[] {
  try {
    return runsIn(json);
  } catch (error) {
    return rethrowIn(path, error);
  }
}

/** The JSON files in a folder and below, in the order in which they were written. */
async function filesIn(folder: string): Promise<string[]> {
  const names = (await readdir(folder, { recursive: true })).filter(
    (name) => /\.json$/i.test(name) && !OTHER_FILES.test(name),
  );
  const found = [];
  for (const path of names.sort().map((name) => join(folder, name))) {
    const entry = await atPath(path, () => stat(path));
    if (entry.isFile()) found.push({ path, written: entry.mtimeMs });
  }
  return found.sort((a, b) => a.written - b.written).map(({ path }) => path);
}

/** A file that only might have been a run is passed over with a warning, if it cannot be read. */
async function readFolder(folder: string, { runs, warnings }: ReadHistory): Promise<void> {
  const before = runs.length;
  for (const path of await filesIn(folder)) {
    const isOurs = RUN_FILES.includes(basename(path));
    try {
      const json = await jsonAt(path);
      if (isOurs || isRun(json)) runs.push(...runsAt(path, json));
    } catch (error) {
      if (isOurs || !(error instanceof InputError)) throw error;
      warnings.push({ ...error.problems[0], message: `${error.problems[0].message} It is not used as history.` });
    }
  }
  if (runs.length === before) warnings.push({ path: folder, message: "This folder holds no earlier run." });
}

/** Reads earlier runs from files and folders. Throws an InputError that names a file which cannot be read. */
export async function readHistoryAt(paths: string[]): Promise<ReadHistory> {
  const history: ReadHistory = { runs: [], warnings: [] };
  for (const path of paths) {
    if ((await atPath(path, () => stat(path))).isDirectory()) await atPath(path, () => readFolder(path, history));
    else history.runs.push(...runsAt(path, await jsonAt(path)));
  }
  return history;
}
