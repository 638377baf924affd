import type { Day } from "../../model/day.ts";
import { breaksOf } from "../../model/plan.ts";
import { clipWindows } from "../../model/window-sets.ts";
import type { Clocks, Commitments, Outset, StartedShift } from "../options.ts";
import { PLAN_TOLERANCE, restOfRule, takenBreaks } from "./break-rule.ts";
import { type Geography, NOWHERE } from "./geography.ts";
import { NO_PREFERENCE, type Problem, type Route, routesOf } from "./problem.ts";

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

export function mayGoOn({ end, whereabouts }: StartedShift): boolean {
  return end === null || whereabouts !== undefined;
}

/** Narrows a problem's routes, and its nurses' limits, to what is still open. */
export function applyCommitments(
  problem: Problem,
  indices: Indices,
  geography: Geography,
  { facts: { now, absent }, outsets }: Commitments,
): void {
  problem.now = now;
  problem.windows = problem.windows.map((windows) => clipWindows(windows, now, Infinity));
  for (const outset of outsets) {
    const nurse = indices.nurse.get(outset.nurse) as number;
    const routes = routesOf(problem.nurses[nurse]).map((route) => problem.routes[route]);
    const [first, last] = [outset.started.at(0), outset.started.at(-1)];
    deduct(problem, nurse, outset);
    for (const [shift, route] of routes.entries()) {
      const open = last?.shift === shift && mayGoOn(last) ? last : undefined;
      const soonest = Math.max(route.startRange[0], outset.notBefore, open ? open.start : now);
      const latest = Math.min(route.endRange[1], (first?.start ?? Infinity) + problem.maxSpread);
      route.startRange = [soonest, open ? open.start : latest];
      route.endRange = [route.endRange[0], latest];
      route.closed = !open && (shift <= (last?.shift ?? -1) || absent.includes(outset.nurse));
      if (open) keep(problem, indices, geography, route, open);
    }
  }
  problem.settledCount -= problem.routes.reduce((count, { kept }) => count + kept.length, 0);
}

function deduct(problem: Problem, index: number, { started, freeAt, workMinutes, visitMinutes }: Outset): void {
  const nurse = problem.nurses[index];
  nurse.maxWorkMinutes -= workMinutes;
  nurse.contractMinutes = Math.max(0, nurse.contractMinutes - workMinutes);
  nurse.minPaidMinutes = Math.max(0, nurse.minPaidMinutes - workMinutes);
  nurse.share = Math.max(0, nurse.share - visitMinutes);
  nurse.appointments = nurse.appointments.filter(({ start }) => start >= freeAt - PLAN_TOLERANCE);
  if (started.length > 0) nurse.calloutCost = 0;
}

function keep(problem: Problem, indices: Indices, geography: Geography, route: Route, shift: StartedShift): void {
  const { clocks, whereabouts = [] } = shift;
  const visits = shift.visits.slice(clocks ? clocks.stopCount - 1 : 0);
  route.kept = visits.map((stop) => indices.visit.get(stop.visit) as number);
  for (const [position, { start }] of visits.entries()) problem.windows[route.kept[position]] = [[start, start]];
  route.firstOpenDoor = visits.length;
  if (clocks) startAt(problem, route, geography.place(clocks.place), clocks);
  const breaks = breaksOf(shift).slice(clocks?.breakCount);
  route.keptBreaks = takenBreaks({ ...shift, visits, breaks }, route.breakRule);
  if (shift.end === null) return;
  route.whereabouts = whereabouts.map(({ place, time }) => ({ place: geography.place(place), time }));
  route.endRange = [shift.end, route.endRange[1]];
  // A break after the last visit would come before a further one instead.
  route.keptBreaks = [];
}

/** The route becomes the rest of its shift. Its first visit, the last that has begun, only marks where the nurse is free. */
function startAt(problem: Problem, route: Route, place: number, clocks: Clocks): void {
  const { time, breakCount } = clocks;
  const [visit] = route.kept;
  route.from = NOWHERE;
  route.startRange = [time, time];
  route.breakRule = restOfRule(route.breakRule, breakCount, clocks.breakClock);
  route.stretchBefore = clocks.stretchClock;
  route.areBreaksExcused = clocks.areBreaksExcused;
  if (clocks.areBreaksExcused) route.breakRule.shortest = 0;
  if (breakCount > 0) route.preferredBreak = NO_PREFERENCE;
  if (clocks.hasUsedDoor) route.firstOpenDoor = Math.max(2, route.firstOpenDoor);
  problem.place[visit] = place;
  problem.windows[visit] = [[time, time]];
  problem.minutes[visit] = problem.includesBreak[visit] = 0;
  problem.assignmentCost[visit * problem.nurses.length + route.nurse] = 0;
  [problem.earlyBefore[visit], problem.lateAfter[visit]] = NO_PREFERENCE;
  problem.earlierStart[visit] = Number.NaN;
}
