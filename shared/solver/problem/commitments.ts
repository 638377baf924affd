import type { Day } from "../../model/day.ts";
import { clipWindows } from "../../model/window-sets.ts";
import type { Commitments, StartedShift } from "../options.ts";
import { takenBreaks } from "./break-rule.ts";
import type { Geography } from "./geography.ts";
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
export function applyCommitments(
  problem: Problem,
  indices: Indices,
  geography: Geography,
  commitments: Commitments,
): void {
  const { now } = commitments;
  problem.now = now;
  problem.windows = problem.windows.map((windows) => clipWindows(windows, now, Infinity));
  for (const route of problem.routes) route.startRange = [Math.max(now, route.startRange[0]), route.startRange[1]];
  for (const id of commitments.absent) {
    const nurse = indices.nurse.get(id);
    if (nurse !== undefined) for (const route of routesOf(problem.nurses[nurse])) problem.routes[route].closed = true;
  }
  for (const shift of commitments.started) keep(problem, indices, geography, shift);
}

function keep(problem: Problem, indices: Indices, geography: Geography, shift: StartedShift): void {
  const nurse = indices.nurse.get(shift.nurse) as number;
  const route = problem.routes[problem.nurses[nurse].firstRoute + shift.shift];
  route.kept = shift.visits.map((stop) => indices.visit.get(stop.visit) as number);
  for (const [position, { start }] of shift.visits.entries()) problem.windows[route.kept[position]] = [[start, start]];
  route.startRange = [shift.start, shift.start];
  route.keptBreaks = takenBreaks(shift, route.breakRule);
  if (shift.end === null) return;
  route.whereabouts = (shift.whereabouts ?? []).map(({ place, time }) => ({ place: geography.place(place), time }));
  route.closed = route.whereabouts.length === 0;
  route.endRange = [shift.end, route.closed ? shift.end : route.endRange[1]];
  // A break after the last visit would come before a further one instead.
  if (!route.closed) route.keptBreaks = route.keptBreaks.filter(({ door }) => door < route.kept.length);
}
