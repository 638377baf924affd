import type { Day } from "../model/day.ts";
import { type InputProblem, isAccount } from "../model/errors.ts";
import { leftOutOf, type Schedule } from "../model/schedule.ts";
import { countsToTell, keyFiguresOf } from "../report/key-figures.ts";
import type { Summary } from "./event.ts";

/** Counts and totals only, since it leaves the bucket. */
export function summaryOf(day: Day, schedule: Schedule, warnings: InputProblem[]): Summary {
  const { visitsWanted: _, ...figures } = keyFiguresOf(day, schedule);
  const { facts, edit, replan } = schedule;
  const news = replan ?? edit;
  const [nursesToTell, patientsToTell] = news ? countsToTell(news.notices) : [];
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
    warnings: warnings.filter((each) => !isAccount(each)).length,
    overlaps: schedule.overlaps.length || undefined,
    faults: edit?.faults.length || undefined,
    nursesToTell,
    patientsToTell,
  };
}
