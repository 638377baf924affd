import { withGainedFields } from "../../checker/build-schedule.ts";
import type { Day } from "../../model/day.ts";
import type { PeriodResult } from "../../model/period-result.ts";
import type { Revision } from "../../model/revision.ts";
import { withCurrentIds } from "../../model/row-ids.ts";
import type { Schedule } from "../../model/schedule.ts";
import { daysOf } from "../../planning/revise/days.ts";
import { withDayFile, withDayReplanned } from "../../planning/revise/one-day.ts";
import { firstRevision, type PlanResult } from "../../planning/revise/revisions.ts";
import type { PipelineEvent } from "../event.ts";
import type { Job } from "../job.ts";
import { dayRun, PREFIXES, type RunRef, replansKey, resultKey } from "../keys.ts";
import { refused } from "../problem-sentences.ts";
import { type ReadUpload, readDayOfRun } from "../reading.ts";
import { planResultOf, scheduleOf, withEdits } from "../results.ts";
import { inBatches, type Store } from "../store.ts";

/** A plan holds no request. */
export function bare({ studies: _studies, replan: _replan, ...file }: Day): Day {
  return file;
}

async function fileOfRun(job: Job, source: PipelineEvent, result: PlanResult | undefined): Promise<ReadUpload> {
  const { upload } = source;
  const stored = result && upload.key.startsWith(PREFIXES.inbox) && (await job.store.getBytes(upload.key, upload));
  if (!stored) throw refused("schedule-day-gone");
  const read = await readDayOfRun(job, stored.value, source, result);
  return { ...read, day: bare(read.day) };
}

/** The last re-plan that an earlier release noted for a period's day. */
async function notedReplan(store: Store, day: RunRef): Promise<PipelineEvent | undefined> {
  const noted = (await store.read<RunRef[]>(replansKey(day))) ?? [];
  const results = await inBatches(noted, (each) => store.read<PipelineEvent>(resultKey(each)));
  return results.findLast((result) => result?.summary);
}

/** The plan with the schedule that people have for one of its days, which an earlier release kept apart from it. */
async function withPublished(job: Job, plan: PipelineEvent, revision: Revision, at: number): Promise<Revision> {
  const { store } = job;
  const ref = plan.type === "period" ? dayRun(plan, revision.schedules[at].date) : plan;
  const replanned = await notedReplan(store, ref);
  const own = replanned ?? (await store.read<PipelineEvent>(resultKey(ref)));
  const last = own && (await withEdits(store, own));
  const schedule = last && (replanned || last !== own) ? await scheduleOf(store, last) : undefined;
  if (!schedule) return revision;
  if (!replanned) return withDayReplanned(revision, schedule);
  const { day } = await fileOfRun(job, replanned, schedule);
  const [next, renamed] = withDayFile(revision, day);
  return withDayReplanned(next, withCurrentIds(day, schedule, renamed));
}

/** A plan that nothing has revised yet, from its upload and its results. Any release may have made them. */
export async function firstRevisionOf(job: Job, plan: PipelineEvent): Promise<Revision> {
  const result = await planResultOf(job.store, plan);
  const { day, warnings, reading } = await fileOfRun(job, plan, result);
  let revision: Revision = { ...firstRevision(day, result as Schedule | PeriodResult, warnings), reading };
  for (const at of revision.schedules.keys()) revision = await withPublished(job, plan, revision, at);
  const schedules = daysOf(revision).map(({ cut }, at) =>
    withGainedFields(cut, withCurrentIds(cut, revision.schedules[at])),
  );
  return { ...revision, schedules };
}
