import type { Problem } from "../problem/problem.ts";
import { type Column, prizeOf } from "./column.ts";
import { type Goal, mayLeaveOut } from "./partition-model.ts";

/** Prices on when visits start. What any schedule pays, less the refund, is at most the cost of its worst visit. */
export interface Tolls {
  /** At `visit * cells + cell`. */
  byStart: Float64Array;
  refund: number;
}

/** Any prizes, and any price of priority that is not negative, give a valid bound. */
export interface Prices {
  /** By visit. */
  prizes: Float64Array;
  priorityPrice: number;
  tolls?: Tolls;
}

/** A lower bound, split so that a partition costs at least `bound` plus the surcharges of its parts. */
export interface Lagrangian extends Prices {
  bound: number;
  /** By twin: a column's surcharge is its cost less prizes, less this. */
  floor: Map<number, number>;
  /** By group: the surcharge for leaving it out, Infinity where it may not be. */
  leftOutSurcharge: number[];
}

/** `leastValue` gives by twin a lower bound on the cost less prizes of any day. */
export function lagrangian(problem: Problem, goal: Goal, prices: Prices, leastValue: Map<number, number>): Lagrangian {
  const { prizes, priorityPrice, tolls } = prices;
  let bound = (priorityPrice > 0 ? -priorityPrice * goal.mostLeftOut : 0) - (tolls?.refund ?? 0);
  const leftOutSurcharge = problem.groups.map(({ visits, priority }) => {
    const prize = prizeOf(visits, prizes);
    const value = mayLeaveOut(goal, priority) ? (goal.costPerPriority + priorityPrice) * priority - prize : Infinity;
    bound += prize + Math.min(0, value);
    return Math.max(0, value);
  });
  const gains = problem.nurses.map(({ twin }) => Math.min(0, leastValue.get(twin) as number)).sort((a, b) => a - b);
  for (const gain of gains.slice(0, problem.teamSize)) bound += gain;
  // A nurse who is not among the best displaces one who is, so pays the difference.
  const marginal = problem.teamSize < gains.length ? gains[problem.teamSize - 1] : 0;
  const floor = new Map([...leastValue].map(([twin, value]) => [twin, Math.min(marginal, value)]));
  return { prizes, priorityPrice, tolls, bound, floor, leftOutSurcharge };
}

/** A day's cost and tolls, less its prizes. */
export function netCost({ visits, cost, timetable }: Column, { prizes, tolls }: Prices): number {
  if (!timetable || !tolls) return cost - prizeOf(visits, prizes);
  const cells = tolls.byStart.length / prizes.length;
  const paid = timetable.cells.reduce((sum, cell, stop) => sum + tolls.byStart[visits[stop] * cells + cell], 0);
  return timetable.cost + paid - prizeOf(visits, prizes);
}

function mixed(a: Float64Array | undefined, b: Float64Array, shareOfA: number): Float64Array {
  const values = new Float64Array(b.length);
  for (let at = 0; at < b.length; at++) values[at] = shareOfA * (a ? a[at] : 0) + (1 - shareOfA) * b[at];
  return values;
}

export function blend(a: Prices, b: Prices, shareOfA: number): Prices {
  const mix = (ofA: number, ofB: number): number => shareOfA * ofA + (1 - shareOfA) * ofB;
  return {
    prizes: mixed(a.prizes, b.prizes, shareOfA),
    priorityPrice: mix(a.priorityPrice, b.priorityPrice),
    tolls: b.tolls && {
      byStart: mixed(a.tolls?.byStart, b.tolls.byStart, shareOfA),
      refund: mix(a.tolls?.refund ?? 0, b.tolls.refund),
    },
  };
}
