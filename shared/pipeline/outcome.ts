import { withGainedFields } from "../checker/build-schedule.ts";
import type { Day } from "../model/day.ts";
import { fileError, InputError, type InputProblem } from "../model/errors.ts";
import { asSolved } from "../model/history.ts";
import { assertFileSize } from "../model/limits.ts";
import { isPeriod, type Period } from "../model/period.ts";
import { withCurrentIds } from "../model/row-ids.ts";
import type { Schedule } from "../model/schedule.ts";
import { visitsOwed } from "../model/series.ts";
import { weekCount } from "../planning/period/weeks.ts";
import { scheduleFiles } from "../report/files.ts";
import { type Invocation, secondsFor } from "./budget.ts";
import { eventFor, mainFiles, type PipelineEvent, type Run, type Upload } from "./event.ts";
import { collectGarbage } from "./garbage.ts";
import { historyFor } from "./history.ts";
import { dayKey, publishedKey, resultKey, runFolder, scheduleKey } from "./keys.ts";
import { type OutgoingEvent, outgoing } from "./notices.ts";
import { logger, measure } from "./observe.ts";
import { deliverPlan, firstPlan, storedPlan } from "./periods/delivery.ts";
import { planWithCheckpoints, secondsWanted } from "./periods/planning.ts";
import { handedOverKey } from "./periods/work.ts";
import { SENTENCES } from "./problem-sentences.ts";
import { type Edit, isScheduleUpload, readEdit } from "./publishing.ts";
import { readUpload, stackMap } from "./reading.ts";
import { withProblems } from "./rejection.ts";
import { whileRepeating } from "./repeat.ts";
import { isFinal, recordResult } from "./results.ts";
import { type Solving, solveWithCheckpoints } from "./solving.ts";
import type { Standing } from "./standing.ts";
import { jsonFile, type Store } from "./store.ts";
import { summaryOf } from "./summary.ts";

export interface Job {
  store: Store;
  run: Run;
  invocation: Invocation;
  standing: () => Promise<Standing>;
  /** Whether the state machine may take over a period that needs more time than this invocation has. */
  mayHandOver?: boolean;
}

/** The run's outcome is the state machine's to produce and announce. */
export class HandedOver extends Error {
  override name = "HandedOver";
}

const WITHDRAWN = fileError("file-withdrawn", SENTENCES["file-withdrawn"]).problems;

/** An uploaded day, or an edited schedule with the day that it is for. */
type Reading = { day: Day; warnings: InputProblem[] } & Partial<Edit>;

async function download(store: Store, upload: Upload): Promise<Uint8Array> {
  assertFileSize(upload.size);
  const found = await store.getBytes(upload.key, upload);
  if (!found)
    throw fileError("file-absent", "The file is not in the bucket. It may have been deleted before it could be read.");
  return found.value;
}

/** A warm function may still hold the day before this one. */
async function read({ store, run }: Job): Promise<Reading> {
  await collectGarbage();
  try {
    return await readUpload(await download(store, run.upload));
  } catch (error) {
    // It is fetched again so that a large day's bytes need not be kept while it is read.
    if (isScheduleUpload(error)) return readEdit(store, run, await download(store, run.upload));
    throw error;
  }
}

/** A correction ends the solve early: its result will not be wanted. */
function whileCurrent<Result>(
  job: Job,
  isCurrent: () => Promise<boolean>,
  solve: (solving: Solving) => Promise<Result>,
): Promise<Result> {
  const stop = new AbortController();
  return whileRepeating(
    "look for a correction",
    async () => (await isCurrent()) || stop.abort(),
    () => solve({ ...job, signal: stop.signal }),
  );
}

async function storedSchedule({ store, run }: Job): Promise<Schedule | undefined> {
  return (await store.getJson<Schedule>(scheduleKey(run)))?.value;
}

/** The first schedule.json to be stored is the run's, and every other file is made from it. So files never mix. */
async function deliver(job: Job, reading: Reading, given: Schedule, isStored: boolean): Promise<PipelineEvent> {
  const { store, run } = job;
  const { day, warnings, origin: edited } = reading;
  const origin = edited ?? { path: run.path, run: run.run };
  const schedule = { ...withGainedFields(day, withCurrentIds(day, given)), origin };
  const folder = runFolder(run);
  const files = await scheduleFiles(day, schedule, warnings, await stackMap());
  const [first] = files.filter(({ path }) => folder + path === scheduleKey(run));
  if (!isStored && !(await store.putIfUnchanged({ ...first, path: scheduleKey(run) }))) {
    const rival = await storedSchedule(job);
    return deliver(job, reading, rival ?? schedule, rival !== undefined);
  }
  await store.putFiles(
    folder,
    files.filter((file) => file !== first),
  );
  const studies = Object.entries(day.studies ?? {}).flatMap(([name, wanted]) => (wanted ? [name] : []));
  if (studies.length > 0) await store.put(jsonFile(dayKey(run), asSolved(day, schedule)));
  const summary = summaryOf(day, schedule, warnings);
  const event = {
    ...eventFor(run, summary.visitsLeftOut > 0 ? "partial" : "solved"),
    files: mainFiles(folder, files),
    summary,
    edited,
    studies: studies.length > 0 ? studies : undefined,
  };
  if (edited) await store.put(jsonFile(publishedKey(edited), event));
  return event;
}

export function reject({ store, run }: Job, problems: InputProblem[]): Promise<PipelineEvent> {
  return withProblems(store, eventFor(run, "rejected"), problems);
}

export async function giveWay(job: Job, standing: Standing): Promise<PipelineEvent> {
  return standing === "withdrawn" ? reject(job, WITHDRAWN) : eventFor(job.run, "superseded");
}

/** The last step of a run, to be taken only if its upload is still the current one. */
type Delivery = () => Promise<PipelineEvent>;

async function solveDay(job: Job, reading: Reading, isCurrent: () => Promise<boolean>): Promise<Delivery> {
  const stored = await storedSchedule(job);
  const schedule =
    stored ??
    (await (reading.publish?.() ??
      whileCurrent(job, isCurrent, (solving) => solveWithCheckpoints(solving, reading.day))));
  return () => deliver(job, reading, schedule, stored !== undefined);
}

/** Only weeks are planned side by side, so a single one gets what time there is. */
function needsMoreFunctions({ invocation, mayHandOver = false }: Job, period: Period): boolean {
  const wanted = secondsWanted(period);
  return mayHandOver && weekCount(period) > 1 && secondsFor(invocation, wanted, visitsOwed(period)) < wanted;
}

async function planPeriod(
  job: Job,
  period: Period,
  warnings: InputProblem[],
  isCurrent: () => Promise<boolean>,
): Promise<Delivery> {
  const { store, run } = job;
  const work = { period, warnings, history: await historyFor(store, run, period) };
  const stored = await storedPlan(store, run);
  if ((await store.head(handedOverKey(run))) || (!stored && needsMoreFunctions(job, period))) {
    await store.putIfUnchanged(jsonFile(handedOverKey(run), work));
    throw new HandedOver();
  }
  const result = stored ?? (await whileCurrent(job, isCurrent, (solving) => planWithCheckpoints(solving, work)));
  return async () => deliverPlan(store, run, work, stored ?? (await firstPlan(store, run, result)), await stackMap());
}

async function produce(job: Job): Promise<PipelineEvent> {
  let standing: Standing = "current";
  // Never back to current: the correction may be deleted after it has cut the solve short.
  const isCurrent = async (): Promise<boolean> => {
    if (standing === "current") standing = await job.standing();
    return standing === "current";
  };

  if (!(await isCurrent())) return giveWay(job, standing);
  try {
    const reading = await read(job);
    const { day, warnings } = reading;
    await collectGarbage();
    const delivery = await (isPeriod(day)
      ? planPeriod(job, day, warnings, isCurrent)
      : solveDay(job, reading, isCurrent));
    await collectGarbage();
    return (await isCurrent()) ? await delivery() : giveWay(job, standing);
  } catch (error) {
    if (!(await isCurrent())) return giveWay(job, standing);
    if (error instanceof InputError) return reject(job, error.problems);
    throw error;
  }
}

function report({ status, summary, problemCount }: OutgoingEvent): void {
  logger.info("The run has its outcome", { status, summary, problemCount });
  if (status === "rejected") measure("rejections");
  if (status === "superseded") measure("superseded");
  if (!summary) return;
  measure("schedules");
  measure("visitsLeftOut", summary.visitsLeftOut);
  if (summary.solverFailed) measure("solverFailures");
}

/** Brings a run to its outcome, with all its files stored. It can be repeated after a crash at any point. */
export async function settle(job: Job, outcomeOf = produce): Promise<PipelineEvent> {
  const recorded = (await job.store.getJson<PipelineEvent>(resultKey(job.run)))?.value;
  if (isFinal(recorded)) return recorded;
  const result = await recordResult(job.store, await outcomeOf(job));
  report(outgoing(result));
  return result;
}
