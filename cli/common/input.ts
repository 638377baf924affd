import { PlainWording } from "../../shared/checker/plain-wording.ts";
import type { ReadDay } from "../../shared/formats/read-day.ts";
import { readHistoryAt } from "../../shared/formats/read-history.ts";
import type { Reading } from "../../shared/formats/read-options.ts";
import { readBytesAt, readDayAt } from "../../shared/formats/read-path.ts";
import { type ReadSchedule, readSchedule } from "../../shared/formats/read-schedule.ts";
import { locatorFor, openMap } from "../../shared/maps/open-map.ts";
import type { RoadMap } from "../../shared/maps/road-map.ts";
import type { Day } from "../../shared/model/day.ts";
import { historyOf } from "../../shared/model/earlier-runs.ts";
import { type InputProblem, inFile, rethrowIn } from "../../shared/model/errors.ts";
import type { History } from "../../shared/model/history.ts";
import type { Period } from "../../shared/model/period.ts";
import { parseStart, type Start } from "../../shared/planning/start.ts";
import { placeInWords } from "../../shared/report/plain-places.ts";
import { warn } from "./output.ts";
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

export interface LoadedDay extends ReadDay {
  map?: RoadMap;
}

/** Reads a day and shows its warnings. */
export async function loadDay(path: string, flags: ReadFlags, period?: Reading["period"]): Promise<LoadedDay> {
  const [{ map: source, column: columns, value: values, ...options }] = splitReadFlags(flags);
  const map = source === undefined ? undefined : await openMap(source);
  const read = await readDayAt(path, { ...options, columns, values, period, locate: locatorFor(map) });
  warn(inPlainWords(read));
  return { ...read, map };
}

export interface LoadedPeriod extends LoadedDay {
  day: Period;
}

export async function loadPeriod(path: string, flags: ReadFlags): Promise<LoadedPeriod> {
  return (await loadDay(path, flags, "always")) as LoadedPeriod;
}

/** For a command that takes either: a period if the file, or --until, gives a last date. */
export function loadDayOrPeriod(path: string, flags: ReadFlags): Promise<LoadedDay> {
  return loadDay(path, flags, flags.until === undefined ? "stated" : "always");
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
export async function loadSchedule(day: Day, path: string, given?: Uint8Array): Promise<ReadSchedule> {
  const bytes = given ?? (await readBytesAt(path));
  const read = await readSchedule(day, bytes).catch((error: unknown) => rethrowIn(path, error));
  warn(read.warnings.map((warning) => inFile(path, warning)));
  return read;
}

/** The decisions in a schedule file, whether or not they fit the day. */
export async function loadStart(day: Day, path: string): Promise<Start> {
  const { schedule } = await loadSchedule(day, path);
  try {
    return parseStart(day, schedule);
  } catch (error) {
    return rethrowIn(path, error);
  }
}
