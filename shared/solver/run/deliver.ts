import { buildSchedule } from "../../checker/build-schedule.ts";
import { checkSchedule } from "../../checker/check-schedule.ts";
import type { Day } from "../../model/day.ts";
import { NO_PROOF, type Plan, type SolverReport } from "../../model/plan.ts";
import type { Schedule } from "../../model/schedule.ts";
import { planOf, toursOf } from "../plans.ts";
import type { Problem } from "../problem/problem.ts";
import { type Solution, solutionOf } from "../solution.ts";
import type { Campaign } from "./campaign.ts";

export type Ending = Pick<SolverReport, "stoppedBy" | "failure">;

/** The best solution as a checked schedule. Should it fail the check, an earlier one is delivered and marked. */
export function deliver({ day, problem, incumbent }: Campaign, report: SolverReport): Schedule {
  try {
    return buildSchedule(day, planOf(day, problem, incumbent.best.tours), incumbent.proof(), report);
  } catch (error) {
    const valid = incumbent.earlier.findLast(({ tours }) => keepsRules(day, planOf(day, problem, tours)));
    if (!valid) throw error;
    return buildSchedule(day, planOf(day, problem, valid.tours), NO_PROOF, { ...report, ...failed(error) });
  }
}

export function failed(error: unknown): Ending {
  return { stoppedBy: "failure", failure: error instanceof Error ? error.message : String(error) };
}

/** A plan as a solution with its times unchanged, if it is a valid one. */
export function asGiven(day: Day, problem: Problem, plan: Plan): Solution | null {
  const tours = toursOf(day, problem, plan);
  const team = new Set(tours.map((tour) => problem.routes[tour.route].nurse));
  const isMovable = tours.every((tour) => tour.visits.every((visit) => problem.groupOf[visit] >= 0));
  const isValid = isMovable && team.size <= problem.teamSize && keepsRules(day, planOf(day, problem, tours));
  return isValid ? solutionOf(problem, tours) : null;
}

function keepsRules(day: Day, plan: Plan): boolean {
  const made = new Set(plan.shifts.flatMap((shift) => shift.visits.map((stop) => stop.visit)));
  const unassigned = day.visits.filter(({ id }) => !made.has(id)).map(({ id }) => ({ visit: id }));
  return checkSchedule(day, { version: 1, shifts: plan.shifts, unassigned }).faults.length === 0;
}
