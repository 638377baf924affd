import { buildSchedule, type KnownPlan } from "../../checker/build-schedule.ts";
import { inspectSchedule } from "../../checker/check-schedule.ts";
import { DayIndex } from "../../checker/day-index.ts";
import { Past } from "../../checker/past.ts";
import type { Day } from "../../model/day.ts";
import { NO_PROOF, type Plan, type SolverReport } from "../../model/plan.ts";
import type { Schedule } from "../../model/schedule.ts";
import { planOf, toursOf } from "../plans.ts";
import type { Problem } from "../problem/problem.ts";
import { type Solution, solutionOf } from "../solution.ts";
import type { Campaign } from "./campaign.ts";

export type Ending = Pick<SolverReport, "stoppedBy" | "failure">;

/** The best solution as a checked schedule. Should it fail the check, an earlier one is delivered and marked. */
export function deliver({ day, commitments, problem, incumbent }: Campaign, report: SolverReport): Schedule {
  const planFor = ({ tours }: Solution): KnownPlan => ({
    ...planOf(day, problem, tours, commitments),
    facts: commitments?.facts,
  });
  try {
    return buildSchedule(day, planFor(incumbent.best), incumbent.proof(), report);
  } catch (error) {
    const valid = incumbent.earlier.map(planFor).findLast((plan) => keepsRules(day, plan));
    if (!valid) throw error;
    return buildSchedule(day, valid, NO_PROOF, { ...report, ...failed(error) });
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

function keepsRules(day: Day, { shifts, facts }: KnownPlan): boolean {
  return inspectSchedule(new DayIndex(day, { past: new Past(facts) }), { shifts }).verdict.valid;
}
