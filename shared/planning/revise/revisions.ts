import { describePlan } from "../../checker/build-schedule.ts";
import type { Day } from "../../model/day.ts";
import { asSolved, NO_HISTORY } from "../../model/history.ts";
import { isPeriod } from "../../model/period.ts";
import { type PeriodPlan, type PeriodResult, periodWithReading } from "../../model/period-result.ts";
import { NO_PROOF, type SolverReport } from "../../model/plan.ts";
import type { Revision } from "../../model/revision.ts";
import type { Schedule } from "../../model/schedule.ts";
import { clockFor } from "../../model/time.ts";
import { parseEarlier } from "../earlier.ts";
import { inPlaceOf } from "../news/news.ts";
import { gathered } from "../news/to-tell.ts";
import { plannedDays, resultOf } from "../period/result.ts";
import { changedFile } from "./changed-file.ts";

/** A day's schedule or a period's result: what a plan's folder shows. */
export type PlanResult = Schedule | PeriodResult;

/** For a plan that was made elsewhere. */
export const NO_SEARCH: SolverReport = {
  method: "search",
  seed: 1,
  threads: 1,
  seconds: 0,
  iterations: 0,
  stoppedBy: "iterations",
};

export function planOf(schedules: Schedule[]): PeriodPlan {
  return { days: schedules.map((schedule) => ({ date: schedule.date, schedule })) };
}

/** The day or the period that a revision's schedules are for. */
export function fileOf({ file, changes }: Pick<Revision, "file" | "changes">): Day {
  return changedFile(file, changes);
}

/** The revision that a plan begins with. */
export function firstRevision(file: Day, result: PlanResult, warnings: Revision["warnings"] = []): Revision {
  const own = "days" in result ? { history: result.history, solver: result.solver } : {};
  const schedules = "days" in result ? result.days.map(({ schedule }) => schedule) : [result];
  return {
    version: 1,
    number: result.revision ?? 0,
    file,
    changes: [],
    schedules,
    warnings,
    reading: result.reading,
    ...own,
  };
}

/** A period's result as its plan's revision 0. */
export function numberedFirst(result: PeriodResult): PeriodResult {
  const first = { revision: 0, toTell: [] };
  return { ...result, ...first, days: result.days.map((day) => ({ ...day, schedule: { ...day.schedule, ...first } })) };
}

/** Whether two schedules are of one day and one team. A schedule that does not tell is taken to be. */
export function isSameDay(one: Partial<Schedule>, other: Partial<Schedule>): boolean {
  const [theirs, ours] = [one.calendarKeys ?? {}, Object.entries(other.calendarKeys ?? {})];
  return one.date === other.date && (ours.length === 0 || ours.some(([name, key]) => theirs[name] === key));
}

/** A day's schedule that was made from its file, as the revision after `head`. Whom to tell goes by what people have. */
export function following(head: Revision | undefined, next: Revision): Revision {
  const [[had], [has]] = [head?.schedules ?? [], next.schedules];
  if (!head || isPeriod(head.file) || !isSameDay(had, has)) return next;
  const { changes, number } = head;
  const day = asSolved(fileOf({ file: next.file, changes }), has);
  const { withdrawn, supersedes, told, toTell } = inPlaceOf(day, parseEarlier(day, had), has).schedule;
  const now = has.facts ? { date: day.date, minutes: clockFor(day).toWall(has.facts.now) } : head.now;
  // A re-plan says itself who is absent.
  const standing = changes.filter(({ kind, id }) => kind !== "absent" || has.facts?.absent.includes(id));
  return {
    ...next,
    number: number + 1,
    parent: number,
    now,
    changes: standing,
    schedules: [{ ...has, withdrawn, supersedes, told, toTell }],
  };
}

/** A schedule's figures follow from its day, which changes whenever another day takes more of the week's hours. */
function describedAgain(day: Day, schedule: Schedule, hasSameRoom: (nurse: string) => boolean): Schedule {
  const { happened: _happened, appointments: _appointments, ...heritage } = schedule;
  const described = describePlan(day, schedule, NO_PROOF).schedule;
  const earlier = new Map(schedule.unassigned?.map((entry) => [entry.visit, entry]));
  const unassigned = described.unassigned.map((entry) => {
    const { remedies: tried = [], adviceCutShort } = earlier.get(entry.visit) ?? {};
    const remedies = tried.filter(({ nurse }) => hasSameRoom(nurse));
    return {
      ...entry,
      ...(remedies.length > 0 && { remedy: remedies[0].sentence, remedies }),
      ...(adviceCutShort && { adviceCutShort }),
    };
  });
  return {
    ...heritage,
    ...described,
    unassigned,
    calendarKeys: { ...described.calendarKeys, ...schedule.calendarKeys },
  };
}

/** Throws if the plan breaks a rule, unless that has happened or was forced, and so stands on its pages. */
export function resultOfRevision(revision: Revision): PlanResult {
  const { number, schedules, history = NO_HISTORY, solver = NO_SEARCH, reading } = revision;
  const file = fileOf(revision);
  const numbered = (schedule: Schedule): Schedule => ({ ...schedule, revision: number, toTell: schedule.toTell ?? [] });
  if (!isPeriod(file)) return { ...numbered(schedules[0]), ...(reading && { reading }) };
  const days = plannedDays(file, planOf(schedules), history, (day, at, { otherDays }) => {
    const roomOf = (rooms: typeof otherDays, id: string): string =>
      JSON.stringify(rooms?.find(({ nurse }) => nurse === id));
    const hasSameRoom = (id: string): boolean => roomOf(otherDays, id) === roomOf(schedules[at].history?.otherDays, id);
    return numbered(describedAgain(day, schedules[at], hasSameRoom));
  });
  const mayHaveFaults = days.some(({ schedule }) => schedule.happened || schedule.edit?.faults.length);
  const result = periodWithReading(resultOf(file, days, history, solver, mayHaveFaults), reading);
  return { ...result, revision: number, toTell: gathered(schedules.flatMap(({ toTell = [] }) => toTell)) };
}
