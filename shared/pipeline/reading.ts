import { isDeepStrictEqual } from "node:util";
import { readDay } from "../formats/read-day.ts";
import type { ReadOptions } from "../formats/read-options.ts";
import { differenceWarning, optionsAfter, type Precedent, precedentIn } from "../formats/recorded-options.ts";
import { type KeptRoads, parseRoads } from "../maps/kept-roads.ts";
import { type RecordedDay, type Request, readRecorded } from "../maps/read-recorded.ts";
import { InputError } from "../model/errors.ts";
import { calendarOf } from "../model/parse-day.ts";
import { type Fields, isFields } from "../model/validate/findings.ts";
import { roadsFiles } from "../report/roads-file.ts";
import type { PipelineEvent } from "./event.ts";
import type { Job } from "./job.ts";
import { type RunRef, roadsKey } from "./keys.ts";
import { runToReplan } from "./replanning.ts";
import { scheduleOf } from "./results.ts";
import { optionalSetting } from "./settings.ts";
import { stackMap, unavailable } from "./stack-map.ts";
import type { Store } from "./store.ts";

/** Of the time that the function has left. The rest is for solving, and for telling people. */
const MAP_SHARE = 0.5;

export type ReadUpload = Pick<RecordedDay, "day" | "warnings" | "reading">;

export async function roadsOf(store: Store, run: RunRef | undefined): Promise<KeptRoads | undefined> {
  const stored = run && (await store.getBytes(roadsKey(run)));
  return stored && parseRoads(stored.value);
}

/** What the stack knows of the agency's exports, and its map. */
function stackRequest({ invocation }: Job): Pick<Request, "options" | "precedent" | "map"> {
  const { timeZone, ...options }: ReadOptions = JSON.parse(optionalSetting("reading") ?? "{}");
  const [open, seconds] = [stackMap(), (MAP_SHARE * invocation.getRemainingTimeInMillis()) / 1000];
  return { options, precedent: { defaults: { defaultTimeZone: timeZone } }, map: open && { open, seconds } };
}

function readWith(bytes: Uint8Array, request: Request): Promise<RecordedDay> {
  return readRecorded((how) => readDay(bytes, how), { ...request, period: "dated", servesManyFiles: true }).catch(
    unavailable,
  );
}

/** The road times are stored at once, so that a retry finds them. Without any, those of the `earlier` run are taken. */
async function readAndKeep(
  { store, run }: Job,
  bytes: Uint8Array,
  request: Omit<Request, "kept">,
  earlier: (file: Fields) => Promise<RunRef | undefined>,
): Promise<ReadUpload> {
  let own: KeptRoads | undefined;
  const kept = async (file: Fields): Promise<KeptRoads | undefined> => {
    own = await roadsOf(store, run);
    return own ?? roadsOf(store, await earlier(file));
  };
  const { day, warnings, reading, roads } = await readWith(bytes, { ...request, kept });
  for (const file of roads === own ? [] : roadsFiles(roads)) await store.put({ ...file, path: roadsKey(run) });
  return { day, warnings, reading };
}

/** The run that a day asks to be re-planned from. If there is none, the re-plan itself says so. */
async function replannedRun({ store, run }: Job, file: Fields): Promise<PipelineEvent | undefined> {
  if (!isFields(file.replan)) return undefined;
  const name = typeof file.replan.run === "string" ? file.replan.run : undefined;
  return runToReplan(store, run, calendarOf(file).date, name).catch((error: unknown) =>
    error instanceof InputError ? undefined : Promise.reject(error),
  );
}

/** Whether a day that was read by the stack's settings alone would come out the same after this precedent. */
function isReadAs({ record, defaults }: Precedent, { day, reading }: ReadUpload, given: ReadOptions): boolean {
  const { date: _date, timeZone: _zone, ...options } = optionsAfter({ record, defaults }, given).options;
  const isSameZone = day.timeZone === (defaults.defaultTimeZone ?? day.timeZone);
  return isSameZone && isDeepStrictEqual(options, given) && (!record?.roads || reading.roads !== undefined);
}

/** Reads an upload, a day or a period, as the stack is set up to. A re-plan takes what that leaves open from its earlier run. */
export async function readUpload(job: Job, bytes: Uint8Array): Promise<ReadUpload> {
  const request = stackRequest(job);
  const read = await readAndKeep(job, bytes, request, (file) => replannedRun(job, file));
  // Only a file that has been read tells that it is a re-plan, and of which run.
  const earlier = await replannedRun(job, { ...read.day });
  const schedule = earlier && (await scheduleOf(job.store, earlier));
  if (!schedule) return read;
  const precedent = precedentIn(schedule);
  const result = isReadAs(precedent, read, request.options)
    ? { ...read, warnings: [...optionsAfter(precedent, request.options).warnings, ...read.warnings] }
    : await readAndKeep(job, bytes, { ...stackRequest(job), precedent }, async () => earlier);
  if (result.reading.roads && precedent.record && !precedent.record.roads)
    result.warnings.unshift(differenceWarning("map", undefined, "the stack's map"));
  return result;
}

/** Reads a run's day again as that run did, however the stack has been set up since. */
export async function readDayOfRun(job: Job, bytes: Uint8Array, source: RunRef, result: unknown): Promise<ReadUpload> {
  const [request, precedent] = [stackRequest(job), precedentIn(result)];
  const { record } = precedent;
  const asRecorded = record && { options: {}, map: record.roads && request.map };
  return readWith(bytes, { ...request, ...asRecorded, precedent, kept: () => roadsOf(job.store, source) });
}
