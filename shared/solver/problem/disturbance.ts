import { NONE, type Problem, TIME_EPSILON } from "./problem.ts";

/** What a far move of a visit would cost with this nurse. It is 0 where the change of nurse has disturbed it already. */
export function farMoveCost({ disturbance, nurses }: Problem, visit: number, nurse: number): number {
  return disturbance ? disturbance.cost[visit * nurses.length + nurse] : 0;
}

/** By how much a start is further from the visit's earlier one than the quiet minutes, or 0. */
export function minutesBeyondQuiet({ disturbance, earlierStart }: Problem, visit: number, start: number): number {
  const beyond = Math.abs(start - earlierStart[visit]) - (disturbance?.quietMinutes ?? Infinity);
  return beyond > TIME_EPSILON ? beyond : 0;
}

export function disturbanceAt(problem: Problem, visit: number, nurse: number, start: number): number {
  return minutesBeyondQuiet(problem, visit, start) > 0 ? farMoveCost(problem, visit, nurse) : 0;
}

/** True also of a visit that is left out, excused or new. */
export function isChanged(problem: Problem, visit: number, nurse: number, start: number): boolean {
  return nurse === NONE || farMoveCost(problem, visit, nurse) === 0 || minutesBeyondQuiet(problem, visit, start) > 0;
}
