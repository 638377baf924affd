import { dirname, resolve } from "node:path";
import { PlainWording } from "../../shared/checker/plain-wording.ts";
import type { ReadDay } from "../../shared/formats/read-day.ts";
import { readHistoryAt } from "../../shared/formats/read-history.ts";
import type { Reading } from "../../shared/formats/read-options.ts";
import { readBytesAt, readDayAt } from "../../shared/formats/read-path.ts";
import { type ReadSchedule, readSchedule, statedIn } from "../../shared/formats/read-schedule.ts";
import { optionsAfter, type Precedent, precedentIn } from "../../shared/formats/recorded-options.ts";
import { type LocalDay, readLocally } from "../../shared/maps/read-locally.ts";
import type { RecordedDay } from "../../shared/maps/read-recorded.ts";
import { MapError, type RoadMap } from "../../shared/maps/road-map.ts";
import type { Day } from "../../shared/model/day.ts";
import { historyOf } from "../../shared/model/earlier-runs.ts";
import { type InputProblem, inFile, rethrowIn } from "../../shared/model/errors.ts";
import type { History } from "../../shared/model/history.ts";
import type { Period } from "../../shared/model/period.ts";
import { isLocated } from "../../shared/model/travel.ts";
import { parseStart, type Start } from "../../shared/planning/start.ts";
import { placeInWords } from "../../shared/report/plain-places.ts";
import { warn } from "./output.ts";
import { withMapProgress } from "./progress.ts";
import { type ReadFlags, splitReadFlags } from "./read-flags.ts";

export const DAY_ARGUMENT =
  "the day: JSON, a workbook, a zip or folder of CSV, your own export, or a benchmark instance";

/** A name says whom a warning is about, and the id where to find it in the file. */
function inPlainWords({ day, warnings }: ReadDay): InputProblem[] {
  if (warnings.length === 0) return [];
  const say = new PlainWording(day);
  return warnings.map((warning) => {
    const path = placeInWords(day, say, warning) || warning.path;
    return {
      path,
      id: warning.id !== undefined && path.includes(warning.id) ? undefined : warning.id,
      message: warning.message,
    };
  });
}

export interface LoadedDay extends RecordedDay {
  /** For the pictures of a command that writes files. */
  map?: RoadMap;
}

/** A schedule or a period's result, which is opened before its day since it says how to read that. */
export interface ResultFile {
  path: string;
  bytes: Uint8Array;
  stated: Record<string, unknown>;
}

export async function openResult(path: string, limit?: number): Promise<ResultFile> {
  const bytes = await readBytesAt(path, limit);
  return { path, bytes, stated: await statedIn(bytes) };
}

function precedentOf({ path, stated }: Omit<ResultFile, "bytes">): Precedent {
  try {
    return precedentIn(stated);
  } catch (error) {
    return rethrowIn(path, error);
  }
}

/** A picture is no reason to fail. */
async function mapToDraw({ day, openMap }: LocalDay): Promise<RoadMap | undefined> {
  if (!day.places.some(isLocated)) return undefined;
  return openMap?.().catch((error: unknown) => {
    if (!(error instanceof MapError)) throw error;
    warn(error.problems.map(({ path, message }) => ({ path, message: `No roads are drawn. ${message}` })));
    return undefined;
  });
}

export interface Loading extends Pick<Reading, "period"> {
  /** The day is read as it was for this result, but for the flags. */
  asFor?: Omit<ResultFile, "bytes">;
}

/** Reads a day and shows its warnings. */
export async function loadDay(
  path: string,
  flags: ReadFlags & { out?: string },
  { period, asFor }: Loading = {},
): Promise<LoadedDay> {
  const [{ map, mapSeconds, column: columns, value: values, ...others }, { out }] = splitReadFlags(flags);
  const [options, precedent] = [{ ...others, columns, values }, asFor && precedentOf(asFor)];
  const folders = [asFor && dirname(asFor.path), out].filter((folder) => folder !== undefined);
  const read = await withMapProgress((onProgress) =>
    readLocally((how) => readDayAt(path, how), { options, precedent, period, map, mapSeconds, folders, onProgress }),
  ).catch((error: unknown) => {
    // The error may be about an option that nobody has typed.
    if (precedent) warn(optionsAfter(precedent, options).warnings);
    throw error;
  });
  warn(inPlainWords(read));
  if (out === undefined) return read;
  const { reading, roads } = read;
  const kept = roads && { roads: { id: roads.id, folder: resolve(out) } };
  return { ...read, reading: { ...reading, ...kept }, map: await mapToDraw(read) };
}

export interface LoadedPeriod extends LoadedDay {
  day: Period;
}

export async function loadPeriod(path: string, flags: ReadFlags, asFor?: ResultFile): Promise<LoadedPeriod> {
  return (await loadDay(path, flags, { period: "always", asFor })) as LoadedPeriod;
}

/** For a command that takes either: a period if the file, or --until, gives a last date. */
export function loadDayOrPeriod(path: string, flags: ReadFlags): Promise<LoadedDay> {
  return loadDay(path, flags, { period: flags.until === undefined ? "stated" : "always" });
}

/** What earlier runs mean for a day or a period. */
export async function loadHistory(day: Day, paths: string[] | undefined): Promise<History | undefined> {
  if (!paths) return undefined;
  const { runs, warnings } = await readHistoryAt(paths);
  warn(warnings);
  if (runs.length > 0 && runs.every(({ date }) => date >= day.date))
    warn([{ path: "--history", message: `No run is of a date before ${day.date}, so none is used.` }]);
  return historyOf(day, runs);
}

/** Reads a schedule and shows its warnings. Its problems name the file, to tell them from the day's. */
export async function loadSchedule(day: Day, { path, bytes }: ResultFile): Promise<ReadSchedule> {
  const read = await readSchedule(day, bytes).catch((error: unknown) => rethrowIn(path, error));
  warn(read.warnings.map((warning) => inFile(path, warning)));
  return read;
}

/** The decisions in a schedule file, whether or not they fit the day. */
export async function loadStart(day: Day, file: ResultFile): Promise<Start> {
  const { schedule } = await loadSchedule(day, file);
  try {
    return parseStart(day, schedule);
  } catch (error) {
    return rethrowIn(file.path, error);
  }
}
