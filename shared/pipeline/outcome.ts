import { readAsksFile } from "../formats/read-asks.ts";
import { fileError, InputError, type InputProblem } from "../model/errors.ts";
import { assertFileSize } from "../model/limits.ts";
import { isPeriod } from "../model/period.ts";
import { dayDelivery } from "./day-delivery.ts";
import { eventFor, type PipelineEvent, type Upload } from "./event.ts";
import { collectGarbage } from "./garbage.ts";
import type { Job } from "./job.ts";
import { resultKey } from "./keys.ts";
import { type OutgoingEvent, outgoing } from "./notices.ts";
import { logger, measure } from "./observe.ts";
import { periodDelivery } from "./periods/hand-over.ts";
import { refused } from "./problem-sentences.ts";
import { type ReadUpload, readUpload } from "./reading.ts";
import { withProblems } from "./rejection.ts";
import { isFinal, recordResult } from "./results.ts";
import { readAsks } from "./revisions/asks.ts";
import { type Change, commit } from "./revisions/commit.ts";
import { deliverRevision } from "./revisions/delivery.ts";
import { isScheduleUpload, readEdit } from "./revisions/edit.ts";
import { Log } from "./revisions/log.ts";
import { readReplan } from "./revisions/replan.ts";
import type { Standing } from "./standing.ts";
import type { Store } from "./store.ts";

const WITHDRAWN = refused("file-withdrawn").problems;

async function download(store: Store, upload: Upload): Promise<Uint8Array> {
  assertFileSize(upload.size);
  const found = await store.getBytes(upload.key, upload);
  if (!found)
    throw fileError("file-absent", "The file is not in the bucket. It may have been deleted before it could be read.");
  return found.value;
}

async function readBytes(job: Job, bytes: Uint8Array): Promise<ReadUpload | Change> {
  const asks = await readAsksFile(bytes);
  return asks ? readAsks(job, asks) : readUpload(job, bytes);
}

/** A warm function may still hold the day before this one. */
async function read(job: Job): Promise<ReadUpload | Change> {
  const { store, run } = job;
  await collectGarbage();
  try {
    return await readBytes(job, await download(store, run.upload));
  } catch (error) {
    // It is fetched again so that a large day's bytes need not be kept while it is read.
    if (isScheduleUpload(error)) return readEdit(job, await download(store, run.upload));
    throw error;
  }
}

export function reject({ store, run }: Job, problems: InputProblem[]): Promise<PipelineEvent> {
  return withProblems(store, eventFor(run, "rejected"), problems);
}

export async function giveWay(job: Job, standing: Standing): Promise<PipelineEvent> {
  return standing === "withdrawn" ? reject(job, WITHDRAWN) : eventFor(job.run, "superseded");
}

async function produce(job: Job): Promise<PipelineEvent> {
  let standing: Standing = "current";
  // Never back to current: the correction may be deleted after it has cut the solve short.
  const isCurrent = async (): Promise<boolean> => {
    if (standing === "current") standing = await job.standing();
    return standing === "current";
  };

  const revised = await Log.having(job.store, job.run);
  if (revised) return deliverRevision(job, revised);
  if (!(await isCurrent())) return giveWay(job, standing);
  try {
    const reading = await read(job);
    if ("apply" in reading) return await deliverRevision(job, await commit(job, reading));
    const { day } = reading;
    await collectGarbage();
    const replan = day.replan && (await readReplan(job, reading, day.replan, isCurrent));
    if (replan) return await deliverRevision(job, await commit(job, replan));
    const delivery = await (isPeriod(day)
      ? periodDelivery(job, day, reading, isCurrent)
      : dayDelivery(job, reading, isCurrent));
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
  const recorded = await job.store.read<PipelineEvent>(resultKey(job.run));
  if (isFinal(recorded)) return recorded;
  const result = await recordResult(job.store, await outcomeOf(job));
  report(outgoing(result));
  return result;
}
