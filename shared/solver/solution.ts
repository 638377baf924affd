import { COST_EPSILON, deviationAt, type Problem } from "./problem/problem.ts";
import { idleCost } from "./problem/staffing-costs.ts";
import { NurseTimer } from "./timing/nurse-timer.ts";
import type { Tour } from "./tour.ts";

export interface Score {
  /** The priority left out, not counting visits that nobody can make. */
  leftOut: number;
  cost: number;
}

export interface Solution extends Score {
  tours: Tour[];
}

const PRIORITY_PRECISION = 1e-9;

export function leavesOutLess(a: number, b: number): boolean {
  return a < b * (1 - PRIORITY_PRECISION);
}

export function isBetter(a: Score, b: Score): boolean {
  if (leavesOutLess(a.leftOut, b.leftOut)) return true;
  return !leavesOutLess(b.leftOut, a.leftOut) && a.cost < b.cost - COST_EPSILON;
}

export function bestOf<T extends Score>(scored: T[]): T {
  return scored.reduce((best, next) => (isBetter(next, best) ? next : best));
}

export function solutionOf(problem: Problem, tours: Tour[]): Solution {
  const made = new Set(tours.flatMap((tour) => tour.visits));
  const leftOut = problem.groups.reduce((sum, group) => sum + (made.has(group.visits[0]) ? 0 : group.priority), 0);
  let cost = idleCost(problem) + problem.weights.worstVisitTiming * worstDeviation(problem, tours);
  for (const own of toursByNurse(problem, tours).values()) cost += nurseCost(problem, own);
  return { tours, leftOut, cost };
}

/** Each nurse's tours, in the order of the day. */
export function toursByNurse(problem: Problem, tours: Tour[]): Map<number, Tour[]> {
  const byNurse = new Map<number, Tour[]>();
  for (const tour of tours.toSorted((a, b) => a.route - b.route)) {
    const { nurse } = problem.routes[tour.route];
    byNurse.set(nurse, [...(byNurse.get(nurse) ?? []), tour]);
  }
  return byNurse;
}

/** The same tours, worked by an interchangeable nurse. */
export function handedTo(problem: Problem, tours: Tour[], nurse: number): Tour[] {
  const shift = problem.nurses[nurse].firstRoute - problem.nurses[problem.routes[tours[0].route].nurse].firstRoute;
  return tours.map((tour) => ({ ...tour, route: tour.route + shift }));
}

export function worstDeviation(problem: Problem, tours: Tour[]): number {
  let worst = 0;
  for (const { visits, starts } of tours) {
    visits.forEach((visit, position) => {
      worst = Math.max(worst, deviationAt(problem, visit, starts[position]));
    });
  }
  return worst;
}

const timers = new WeakMap<Problem, NurseTimer>();

/** What one nurse's tours, in the order of the day, cost beyond that nurse being idle, apart from the worst visit. */
export function nurseCost(problem: Problem, tours: Tour[]): number {
  const timer = timers.get(problem) ?? new NurseTimer(problem, 0);
  timers.set(problem, timer);
  timer.itinerary.list(tours);
  timer.times.fill(tours);
  timer.chain.describeAt(timer.times);
  return timer.chain.cost();
}
