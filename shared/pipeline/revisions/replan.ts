import { isDeepStrictEqual } from "node:util";
import { BrokenPlanError } from "../../checker/build-schedule.ts";
import type { Day, ReplanRequest } from "../../model/day.ts";
import { InputError, type InputProblem, problemAt, refusal } from "../../model/errors.ts";
import { WHOLE_FILE } from "../../model/location.ts";
import { isPeriod } from "../../model/period.ts";
import type { Revision } from "../../model/revision.ts";
import type { Schedule } from "../../model/schedule.ts";
import { changedFile, renumbered } from "../../planning/revise/changed-file.ts";
import { daysOf, dayToSolve } from "../../planning/revise/days.ts";
import { withDayFile, withDayReplanned } from "../../planning/revise/one-day.ts";
import { firstRevision, following, resultOfRevision } from "../../planning/revise/revisions.ts";
import { undone } from "../../planning/revise/undo.ts";
import { keepForStudies } from "../day-delivery.ts";
import { type Job, whileCurrent } from "../job.ts";
import { isUploadRun } from "../keys.ts";
import type { ReadUpload } from "../reading.ts";
import { replannedRun } from "../replanning.ts";
import { solveWithCheckpoints } from "../solving.ts";
import type { Applied, Change } from "./commit.ts";
import { bare, firstRevisionOf } from "./first.ts";
import { Log } from "./log.ts";
import { planOf } from "./plans.ts";

type Solve = (day: Day, earlier: Schedule) => Promise<Schedule>;

async function ofDay(head: Revision, { day, warnings, reading }: ReadUpload, solve: Solve): Promise<Revision> {
  const schedule = await solve(changedFile(day, head.changes), head.schedules[0]);
  return following(head, firstRevision(bare(day), { ...schedule, reading, revision: head.number + 1 }, warnings));
}

function withVisitIds(request: ReplanRequest, renamed: Map<string, string>): ReplanRequest {
  const [actual, missed, cancel] = [request.actual, request.missed, request.cancel].map((reports) =>
    reports?.map((text) => text.replace(/^[^=]+/, (id) => renamed.get(id) ?? id)),
  );
  return { ...request, actual, missed, cancel };
}

async function ofPeriod(head: Revision, day: Day, solve: Solve): Promise<Revision> {
  const [next, renamed] = withDayFile(head, day);
  const at = head.schedules.findIndex(({ date }) => date === day.date);
  const planDay = daysOf(next)[at];
  const earlier = { ...renumbered(planDay.own, next.schedules[at]), history: planDay.rooms };
  const { weights, solver } = day;
  const replan = day.replan && withVisitIds(day.replan, renamed);
  const schedule = await solve({ ...dayToSolve(planDay, next), weights, replan, solver }, earlier);
  const revision = { ...withDayReplanned(next, schedule), number: head.number + 1, parent: head.number, effects: [] };
  try {
    resultOfRevision(revision);
  } catch (error) {
    if (!(error instanceof BrokenPlanError)) throw error;
    throw refusal(error.faults.map(({ message }) => problemAt(WHOLE_FILE, "day-breaks-plan", message)));
  }
  return revision;
}

function ignoredRules(head: Revision, day: Day): InputProblem[] {
  const own = daysOf(head).find(({ cut }) => cut.date === day.date)?.cut;
  const message = "The period's rules hold for all of its days, so those of this file were not used.";
  return isPeriod(head.file) && !isDeepStrictEqual(own?.rules, day.rules) ? [{ path: "rules", message }] : [];
}

/** A day that asks to be re-planned, as a revision of its plan. Undefined if it begins a plan of its own. */
export async function readReplan(
  job: Job,
  read: ReadUpload,
  { run: name, now }: ReplanRequest,
  isCurrent: () => Promise<boolean>,
): Promise<Change | undefined> {
  const { store, run } = job;
  const { day } = read;
  // A workflow tells nobody, so its re-plan is not what people have.
  if (!isUploadRun(run.run)) return undefined;
  const named = await replannedRun(store, run, day.date, name);
  if (named.type === "studies") return undefined;
  const plan = await planOf(store, named);
  let first: Revision | undefined;
  try {
    if ((await Log.of(store, plan)).steps.length === 0) first = await firstRevisionOf(job, plan);
  } catch (error) {
    // A re-plan brings its day, and so needs only the schedule of a run whose upload is gone.
    if (error instanceof InputError) return undefined;
    throw error;
  }

  /** The same file again, for the same run and no later time, corrects the re-plans that it has made since that run. */
  async function lessCorrected(head: Revision, log: Log): Promise<Revision> {
    const at = log.steps.findIndex((step) => step.path === named.path && step.run === named.run);
    const since = at < 0 ? [] : log.steps.slice(at + 1);
    const isOwn =
      since.length > 0 && since.every((step) => step.path === run.path && step.date === day.date && !step.edited);
    if (!isOwn || now > (head.schedules.find(({ date }) => date === day.date)?.facts?.now ?? -1)) return head;
    const time = head.now ?? { date: head.file.date, minutes: 0 };
    return { ...undone(head, await log.revisionOf(log.steps[at]), time), number: head.number };
  }

  return {
    plan,
    first,
    async apply(last, log): Promise<Applied> {
      const head = await lessCorrected(last, log);
      const solve: Solve = (toSolve, earlier) =>
        whileCurrent(job, isCurrent, (solving) =>
          solveWithCheckpoints(solving, toSolve, { earlier, step: log.steps.length }),
        );
      const revision = await (isPeriod(head.file) ? ofPeriod(head, day, solve) : ofDay(head, read, solve));
      if (!(await isCurrent())) throw new Error("A correction has taken the upload's place.");
      const schedule = revision.schedules.find(({ date }) => date === day.date) as Schedule;
      const studies = await keepForStudies(job, day, schedule);
      const warnings = isPeriod(head.file) ? [...ignoredRules(head, day), ...read.warnings] : [];
      return { revision, warnings, date: day.date, studies };
    },
  };
}
