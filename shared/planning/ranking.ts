import type { Proof } from "../model/plan.ts";
import type { Schedule } from "../model/schedule.ts";

export type Score = Pick<Schedule, "unassignedPriority" | "objective">;

/** Priorities and objectives that differ by less than this are equal. */
export const EPSILON = 1e-6;

/** Sums of money that differ by less than this are the same to a reader. */
export const SAME_PAY = 0.005;

/** The model's order: less priority left out, then the lower objective. */
export function isBetter(a: Score, b: Score): boolean {
  if (Math.abs(a.unassignedPriority - b.unassignedPriority) > EPSILON) {
    return a.unassignedPriority < b.unassignedPriority;
  }
  return a.objective < b.objective - EPSILON;
}

/** The first of the best. `items` must not be empty. */
export function bestOf<Item>(items: Item[], scoreOf: (item: Item) => Score): Item {
  return items.reduce((best, item) => (isBetter(scoreOf(item), scoreOf(best)) ? item : best));
}

/**
 * What other solves prove about a schedule with this score. Each of them must have had the same weights, and must
 * have been free to choose every schedule that the proof is to cover.
 */
export function proofFrom(score: Score, solves: (Score & Proof)[]): Proof {
  // A solve that leaves out less says nothing about the cheaper schedules that leave out as much as this one.
  const relevant = solves.filter((solve) => solve.unassignedPriority >= score.unassignedPriority - EPSILON);
  if (relevant.some((solve) => solve.status === "optimal" && !isBetter(solve, score))) {
    return { status: "optimal", bound: score.objective, leastUnassignedProved: true };
  }
  const bounds = relevant.flatMap((solve) => solve.bound ?? []);
  return {
    status: "feasible",
    bound: bounds.length > 0 ? Math.min(score.objective, Math.max(...bounds)) : null,
    leastUnassignedProved: score.unassignedPriority === 0 || relevant.some((solve) => solve.leastUnassignedProved),
  };
}
