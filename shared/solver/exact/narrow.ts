import type { Window } from "../../model/day.ts";
import { clipWindows } from "../../model/window-sets.ts";
import { narrowByLinks } from "../problem/links.ts";
import { type Problem, windowFields } from "../problem/problem.ts";

/**
 * The problem with each visit's starts cut to a range, and its partners' to match. A visit that would be left no start
 * keeps more than that: the grid needs one, and a bound for more schedules holds for fewer.
 */
export function narrowed(problem: Problem, rangeOf: (visit: number) => Window): Problem {
  const unlessEmpty = (narrow: Window[][], wide: Window[][]): Window[][] =>
    narrow.map((own, visit) => (own.length > 0 ? own : wide[visit]));
  const clipped = unlessEmpty(
    problem.windows.map((own, visit) => clipWindows(own, ...rangeOf(visit))),
    problem.windows,
  );
  const matched = [...clipped];
  for (const group of problem.groups) narrowByLinks(problem.links, matched, group.visits);
  const windows = unlessEmpty(matched, clipped);
  return {
    ...problem,
    ...windowFields(windows),
  };
}

/** The problem without the starts whose deviation, at `weight` a minute, costs more than there is room for. */
export function withinRoom(problem: Problem, weight: number, roomOf: (visit: number) => number): Problem {
  if (weight === 0) return problem;
  return narrowed(problem, (visit) => {
    // Rounding up leaves the schedule that the room comes from well inside.
    const most = Math.floor(roomOf(visit) / weight) + 2;
    return [problem.earlyBefore[visit] - most, problem.lateAfter[visit] + most];
  });
}

/** `gap` lies between the cost to beat and a bound that leaves out the worst visit, which can thus cost no more. */
export function withWorstCapped(problem: Problem, gap: number): Problem {
  return withinRoom(problem, problem.weights.worstVisitTiming, () => gap);
}
