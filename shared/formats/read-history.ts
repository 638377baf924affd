import { readdir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import { type EarlierRun, isRun, RUN_FILES, runsIn, skippedRun } from "../model/earlier-runs.ts";
import { InputError, type InputProblem, inFile, rethrowIn, usageError } from "../model/errors.ts";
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

/** A file that is `optional` may be any JSON. Otherwise it is no run only if it is damaged, or was named by mistake. */
async function runsAt(path: string, optional: boolean, warnings: InputProblem[]): Promise<EarlierRun[]> {
  let isMistake = !/\.json$/i.test(path);
  try {
    const bytes = await readBytesAt(path, LIMITS.resultBytes);
    if (isZip(bytes)) throw usageError("A workbook does not serve as history. Give its run's schedule.json.");
    const json = await readResultJson(bytes);
    const isOther = !isRun(json) && !RUN_FILES.includes(basename(path));
    if (isOther && optional) return [];
    isMistake = isOther;
    return runsIn(json);
  } catch (error) {
    if (isMistake || !(error instanceof InputError)) return rethrowIn(path, error);
    const [problem] = error.problems;
    const place = problem.path === path ? path : inFile(path, problem).path;
    warnings.push(skippedRun(place, problem.message.replace(/\.?$/, ".")));
    return [];
  }
}

/** The JSON files in a folder and below, in the order in which they were written. A broken link is among them. */
async function filesIn(folder: string): Promise<string[]> {
  const names = (await readdir(folder, { recursive: true })).filter(
    (name) => /\.json$/i.test(name) && !OTHER_FILES.test(name),
  );
  const found = [];
  for (const path of names.sort().map((name) => join(folder, name))) {
    const entry = await stat(path).catch(() => undefined);
    if (entry?.isFile() ?? true) found.push({ path, written: entry?.mtimeMs ?? 0 });
  }
  return found.sort((a, b) => a.written - b.written).map(({ path }) => path);
}

async function readFolder(folder: string, { runs, warnings }: ReadHistory): Promise<void> {
  const before = runs.length;
  for (const path of await filesIn(folder)) runs.push(...(await runsAt(path, true, warnings)));
  if (runs.length === before) warnings.push({ path: folder, message: "This folder holds no earlier run." });
}

/**
 * Reads earlier runs from files and folders, and skips a damaged one with a warning. Throws an InputError for a path
 * that does not exist, or names another kind of file.
 */
export async function readHistoryAt(paths: string[]): Promise<ReadHistory> {
  const history: ReadHistory = { runs: [], warnings: [] };
  for (const path of paths) {
    if ((await atPath(path, () => stat(path))).isDirectory()) await atPath(path, () => readFolder(path, history));
    else history.runs.push(...(await runsAt(path, false, history.warnings)));
  }
  return history;
}
