import type { Day } from "../../model/day.ts";
import type { Commitments, StartedShift } from "../options.ts";
import { takenBreaks } from "./break-rule.ts";
import { clipWindows } from "./links.ts";
import { type Problem, routesOf } from "./problem.ts";

export interface Indices {
  nurse: Map<string, number>;
  visit: Map<string, number>;
}

export function indicesOf(day: Day): Indices {
  return {
    nurse: new Map(day.nurses.map((nurse, index) => [nurse.id, index])),
    visit: new Map(day.visits.map((visit, index) => [visit.id, index])),
  };
}

/** Narrows a problem to what is still open at `now`. */
export function applyCommitments(problem: Problem, indices: Indices, commitments: Commitments): void {
  const { now } = commitments;
  problem.now = now;
  problem.windows = problem.windows.map((windows) => clipWindows(windows, now, Infinity));
  for (const route of problem.routes) route.startRange = [Math.max(now, route.startRange[0]), route.startRange[1]];
  for (const id of commitments.absent) {
    const nurse = indices.nurse.get(id);
    if (nurse !== undefined) for (const route of routesOf(problem.nurses[nurse])) problem.routes[route].closed = true;
  }
  for (const shift of commitments.started) keep(problem, indices, shift);
}

function keep(problem: Problem, indices: Indices, shift: StartedShift): void {
  const nurse = indices.nurse.get(shift.nurse) as number;
  const route = problem.routes[problem.nurses[nurse].firstRoute + shift.shift];
  route.kept = shift.visits.map((stop) => indices.visit.get(stop.visit) as number);
  for (const [position, { start }] of shift.visits.entries()) problem.windows[route.kept[position]] = [[start, start]];
  route.startRange = [shift.start, shift.start];
  route.keptBreaks = takenBreaks(shift, route.breakRule);
  if (shift.end === null) return;
  route.endRange = [shift.end, shift.end];
  route.closed = true;
}
