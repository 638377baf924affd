import { rounded } from "../../checker/rounded.ts";
import { objectiveOf } from "../../checker/totals.ts";
import type { Day } from "../../model/day.ts";
import type { Schedule } from "../../model/schedule.ts";

/**
 * The day as teams are compared on it. Shares change with the roster, and a nurse outside the team would count as
 * short of one, so imbalance would reward a team for its size alone.
 */
export function withoutShares(day: Day): Day {
  return { ...day, weights: { ...day.weights, imbalance: 0 } };
}

/** Scored with the day's own weights again, so that it passes `check`. The bound holds, since no term is negative. */
export function withShares({ weights }: Day, schedule: Schedule): Schedule {
  if (weights.imbalance * schedule.terms.imbalance === 0) return schedule;
  return { ...schedule, status: "feasible", objective: rounded(objectiveOf(weights, schedule.terms)) };
}
