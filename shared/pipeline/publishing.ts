import { readOrigin, readSchedule } from "../formats/read-schedule.ts";
import { InputError, isCoded, problemAt, refusal } from "../model/errors.ts";
import { WHOLE_FILE } from "../model/location.ts";
import type { Schedule } from "../model/schedule.ts";
import { FaultyScheduleError, publish } from "../planning/publish.ts";
import type { PipelineEvent } from "./event.ts";
import type { Job } from "./job.ts";
import { isLaterRun, isUploadRun, isUsableKey, PREFIXES, type RunRef, resultKey, wholeRun } from "./keys.ts";
import { refused } from "./problem-sentences.ts";
import { type ReadUpload, readDayOfRun } from "./reading.ts";
import { covers, isReplanned, lastWithSchedule, latestOf, scheduleOf, withEdits } from "./results.ts";
import type { Store, Stored } from "./store.ts";

/** An upload that is named like `schedule.force.xlsx` is published in spite of its faults. */
const FORCED_NAME = /\.force\.[^./]+$/i;

/** An uploaded schedule, with the day of the run that it came from. */
export interface Edit extends ReadUpload {
  origin: RunRef;
  /** Checks it and says what it changes. */
  publish(): Promise<Schedule>;
}

export function isScheduleUpload(error: unknown): boolean {
  return (
    error instanceof InputError && error.problems.some((each) => isCoded(each) && each.code === "schedule-for-day")
  );
}

async function sourceRun(store: Store, bytes: Uint8Array): Promise<PipelineEvent> {
  const origin = await readOrigin(bytes);
  if (!origin || !isUsableKey(resultKey(origin))) throw refused("schedule-for-day");
  const result = await store.read<PipelineEvent>(resultKey(origin));
  if (!result?.summary || result.edited || result.type === "period") throw refused("schedule-day-gone");
  return result;
}

/** An edit of the morning's plan must not undo a re-plan. */
async function assertCurrent(store: Store, source: PipelineEvent): Promise<void> {
  if (await isReplanned(store, source)) throw refused("schedule-outdated");
  const latest = await latestOf(store, source);
  const last = latest && (await lastWithSchedule(store, latest));
  if (!last || !covers(last, source.summary?.date ?? "") || !isUploadRun(wholeRun(source.run))) return;
  const { run } = last.edited?.path === source.path ? last.edited : last;
  if (isUploadRun(wholeRun(run)) && isLaterRun(wholeRun(run), wholeRun(source.run))) throw refused("schedule-outdated");
}

function asRejection(error: unknown): never {
  if (error instanceof FaultyScheduleError)
    throw refusal(
      error.faults.map(({ message, visits }) => problemAt(WHOLE_FILE, "schedule-breaks-rule", message, visits?.[0])),
    );
  if (!(error instanceof InputError)) throw error;
  throw refusal(error.problems.map((problem) => ({ ...WHOLE_FILE, code: "schedule-unreadable", ...problem })));
}

/** A day of a period has a file of its own. Any other is read again from its upload. */
async function dayFileOf(store: Store, { files, upload }: PipelineEvent): Promise<Stored<Uint8Array> | undefined> {
  if (files["day.json"]) return store.getBytes(files["day.json"]);
  return upload.key.startsWith(PREFIXES.inbox) ? store.getBytes(upload.key, upload) : undefined;
}

export async function readEdit(job: Job, bytes: Uint8Array): Promise<Edit> {
  const { store, run } = job;
  const source = await sourceRun(store, bytes);
  const stored = await dayFileOf(store, source);
  if (!stored) throw refused("schedule-day-gone");
  const { day: whole, reading } = await readDayOfRun(job, stored.value, source);
  const { studies: _, ...day } = whole;
  const { schedule, warnings } = await readSchedule(day, bytes).catch(asRejection);
  async function checked(): Promise<Schedule> {
    await assertCurrent(store, source);
    const since = await scheduleOf(store, await withEdits(store, source));
    try {
      return publish(day, schedule, { since, force: FORCED_NAME.test(run.upload.key) });
    } catch (error) {
      return asRejection(error);
    }
  }
  return { day, warnings, reading, origin: { path: source.path, run: source.run }, publish: checked };
}
