import { type Day, TERMS, type Terms } from "../model/day.ts";
import type { Facts } from "../model/facts.ts";
import type { PlannedShift } from "../model/plan.ts";
import type { Outset } from "./options.ts";
import { planOf } from "./plans.ts";
import { compile } from "./problem/compile.ts";
import { NurseTimer, PASSES_PER_TIMING } from "./timing/nurse-timer.ts";

const WEIGHTS = Object.fromEntries(TERMS.map((term) => [term, Number(term === "nurseTiming")])) as Terms;

/**
 * The open shift of a day's only nurse as it would be with no further visit, or undefined if it cannot end within the
 * rules. With `end` it takes no further break either, and ends as near to that time as it may, even in the past.
 */
export function timeAlone(day: Day, facts: Facts, outset: Outset, end?: number): PlannedShift | undefined {
  const commitments = { facts, outsets: [outset], earlier: { shifts: [] }, changeWeight: 0 };
  const problem = compile({ ...day, weights: WEIGHTS }, Infinity, commitments);
  const route = problem.routes.findIndex(({ kept }) => kept.length > 0);
  if (end !== undefined)
    Object.assign(problem.routes[route], { closed: true, preferred: [-Infinity, end], earlyEnd: end });
  const timer = new NurseTimer(problem, PASSES_PER_TIMING);
  timer.itinerary.list([{ route, visits: problem.routes[route].kept }]);
  return timer.time(Infinity) < Infinity ? planOf(day, problem, timer.tours(), commitments).shifts.at(-1) : undefined;
}
