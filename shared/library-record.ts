import * as z from "zod";
import { fieldsOf } from "./checker/past.ts";
import { type ReadDay, readDay } from "./formats/read-day.ts";
import type { Reading } from "./formats/read-options.ts";
import { statedIn } from "./formats/read-schedule.ts";
import { precedentIn, type RecordedOptions, zoneStatedIn } from "./formats/recorded-options.ts";
import { readLocally } from "./maps/read-locally.ts";
import type { Day } from "./model/day.ts";
import { type InputProblem, rethrowIn, usageError } from "./model/errors.ts";
import { OPTION_LIMITS } from "./model/option-limits.ts";
import { type ReadingRecord, readingRecordSchema } from "./model/reading-record.ts";
import { isFields } from "./model/validate/findings.ts";

export interface RecordOptions {
  /** A folder from `buildMap`, or the address of your own Valhalla or OSRM server. */
  map?: string;
  /** How long the map may take. Default 600. */
  mapSeconds?: number;
  /** A schedule or a period's result, or the bytes of its file. The day is read as it was then, but for other options. */
  asFor?: object;
}

export const recordOptionsShape = {
  map: z.string().min(1).optional(),
  mapSeconds: z.number().positive().max(OPTION_LIMITS.seconds).optional(),
  asFor: z.custom(isFields, "Must be a schedule, a period's result or the bytes of one").optional(),
} satisfies Record<keyof RecordOptions, z.ZodType>;

/** A day stays a plain day file, equal in every format, so how it was read is kept beside it. */
const readings = new WeakMap<object, ReadingRecord>();

/** Reads a day, whose schedules will then record how. */
export async function readAndRecord(
  bytes: Uint8Array,
  { map, mapSeconds, asFor, ...options }: RecordOptions & RecordedOptions,
  period?: Reading["period"],
): Promise<ReadDay> {
  const precedent = await Promise.resolve(asFor instanceof Uint8Array ? statedIn(asFor) : asFor)
    .then(precedentIn)
    .catch((error: unknown) => rethrowIn("options.asFor", error));
  const request = { options, precedent, period, map, mapSeconds };
  const { day, warnings, format, benchmark, reading } = await readLocally((how) => readDay(bytes, how), request);
  readings.set(day, reading);
  return { day, warnings, format, ...(benchmark && { benchmark }) };
}

/** How the day was read, or failing that, how the day of the schedule that it follows was. */
export function readingOf(day: object, earlier?: unknown): ReadingRecord | undefined {
  return readings.get(day) ?? readingRecordSchema.safeParse(fieldsOf(earlier).reading).data;
}

export function withReading<Result extends object>(result: Result, day: object, earlier?: unknown): Result {
  const reading = readingOf(day, earlier);
  return reading ? { ...result, reading } : result;
}

/** For a day that is made from another. */
export function readLike(day: Day, source: object): Day {
  const reading = readings.get(source);
  if (reading) readings.set(day, reading);
  return day;
}

/** A day file without a zone takes its schedule's. */
export function inZoneOf<Given>(stated: unknown, day: Given): Given {
  const timeZone = zoneStatedIn(stated);
  return timeZone && isFields(day) && day.timeZone == null ? { ...day, timeZone } : day;
}

/** Another zone moves every calendar event. Throws an InputError where that comes of reading the day without its zone. */
export function zoneWarnings(stated: unknown, given: object, { timeZone }: Day): InputProblem[] {
  const [earlier, reading] = [zoneStatedIn(stated), readings.get(given)];
  if (earlier === undefined || earlier === timeZone) return [];
  const message = `The schedule was made in ${earlier}, and the day is in ${timeZone}.`;
  if (timeZone === "UTC" && reading && reading.options.timeZone === undefined)
    throw usageError(`${message} Read it with readDay(bytes, { asFor: schedule }).`, "timeZone");
  return [{ path: "timeZone", message }];
}
