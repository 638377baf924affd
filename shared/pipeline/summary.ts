import type { Day } from "../model/day.ts";
import { type InputProblem, isAccount } from "../model/errors.ts";
import { sum } from "../model/lists.ts";
import type { Period } from "../model/period.ts";
import type { PeriodResult } from "../model/period-result.ts";
import { leftOutOf, type Schedule } from "../model/schedule.ts";
import { countsToTell, keyFiguresOf } from "../report/key-figures.ts";
import type { Summary } from "./event.ts";

function doubtsAmong(warnings: InputProblem[]): number {
  return warnings.filter((each) => !isAccount(each)).length;
}

/** Counts and totals only, since it leaves the bucket. */
export function summaryOf(day: Day, schedule: Schedule, warnings: InputProblem[]): Summary {
  const { visitsWanted: _, ...figures } = keyFiguresOf(day, schedule);
  const { facts, edit, replan } = schedule;
  const people = schedule.toTell ?? (replan ?? edit)?.notices;
  const [nursesToTell, patientsToTell] = people ? countsToTell(people) : [];
  return {
    date: day.date,
    ...figures,
    visitsLeftOut: leftOutOf(schedule).length,
    visitsMissed: facts?.missed.length || undefined,
    visitsCancelled: facts?.cancelled.length || undefined,
    nursesWorking: new Set(schedule.shifts.map(({ nurse }) => nurse)).size,
    objective: schedule.objective,
    bound: schedule.bound,
    optimal: schedule.status === "optimal",
    travelEstimated: schedule.travelEstimated,
    solverFailed: schedule.solver?.stoppedBy === "failure",
    warnings: doubtsAmong(warnings),
    overlaps: schedule.overlaps.length || undefined,
    faults: edit?.faults.length || undefined,
    nursesToTell,
    patientsToTell,
  };
}

export function periodSummaryOf(
  period: Period,
  { totals, solver, days }: PeriodResult,
  warnings: InputProblem[],
): Summary {
  const { visitsWanted: _, ...figures } = keyFiguresOf(period, totals);
  const inAll = (count: (schedule: Schedule) => number | undefined): number | undefined =>
    sum(days, ({ schedule }) => count(schedule) ?? 0) || undefined;
  return {
    date: period.date,
    until: period.until,
    ...figures,
    visitsLeftOut: totals.visitsLeftOut - (inAll((each) => each.unassigned.length - leftOutOf(each).length) ?? 0),
    nursesWorking: new Set(totals.patients.flatMap(({ nurses }) => nurses)).size,
    objective: totals.objective,
    bound: null,
    optimal: totals.status === "optimal",
    travelEstimated: days.some(({ schedule }) => schedule.travelEstimated),
    solverFailed: solver.stoppedBy === "failure",
    warnings: doubtsAmong(warnings),
    overlaps: inAll(({ overlaps }) => overlaps.length),
    visitsMissed: inAll(({ facts }) => facts?.missed.length),
    visitsCancelled: inAll(({ facts }) => facts?.cancelled.length),
    faults: inAll(({ edit }) => edit?.faults.length),
  };
}
