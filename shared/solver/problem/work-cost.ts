import type { Problem, Worker } from "./problem.ts";

/**
 * What a working nurse's day costs by its length: overtime, the call-out, and hours that are paid but not worked.
 * Pay for each minute worked is in the weights of the nurse's routes, and in `assignmentCost`.
 */
export function workCost(problem: Problem, nurse: Worker, work: number): number {
  const daily = work > nurse.contractMinutes ? work - nurse.contractMinutes : 0;
  const weekly = work > nurse.weeklySpareMinutes ? work - nurse.weeklySpareMinutes : 0;
  return problem.weights.overtime * (daily + weekly) + nurse.calloutCost + topUpCost(nurse, work);
}

/** The pay that more work would earn at no further cost. */
export function topUpCost({ payRate, minPaidMinutes }: Worker, work: number): number {
  return work < minPaidMinutes ? payRate * (minPaidMinutes - work) : 0;
}
