import { driveMinutes, movableVisits, type Problem, type Route } from "../problem/problem.ts";
import { appointmentPlaces } from "./drives.ts";
import { startRange } from "./shift-grid.ts";
import { mostBreaksOn } from "./shift-limits.ts";
import { TimeScale } from "./time-scale.ts";

const STEPS = [1, 2, 3, 5, 10];
const MOST_TABLE_CELLS = 4e6;

/** By route: the visits that it might take. */
export function visitsByRoute(problem: Problem): number[][] {
  const visits: number[][] = problem.routes.map(() => []);
  problem.candidates.forEach((routes, visit) => {
    for (const route of routes) visits[route].push(visit);
  });
  return visits;
}

/** A shift has tables for each number of breaks taken. The limits on their size and work allow for two. */
export function tableLoad(problem: Problem, route: Route): number {
  return Math.max(1, (mostBreaksOn(problem, route) + 1) / 2);
}

/** The finest time grid on which pricing every nurse once takes at most about `operations`; null if there is none. */
export function chooseScale(problem: Problem, operations: number): TimeScale | null {
  let [work, stops] = [0, 0];
  visitsByRoute(problem).forEach((visits, index) => {
    const route = problem.routes[index];
    if (problem.nurses[route.nurse].twin !== route.nurse) return;
    const widths = visits.map((visit) => startRange(problem, route, visit)).map(([from, to]) => to - from + 10);
    const load = tableLoad(problem, route) * visits.length;
    work += load * widths.reduce((sum, width) => sum + width, 0);
    stops += load;
  });
  const from = Math.min(...problem.routes.map((route) => route.startRange[0]));
  const to = Math.max(...problem.routes.map((route) => route.endRange[1]));
  const step = STEPS.find((step) => work / step <= operations && (stops * (to - from)) / step <= MOST_TABLE_CELLS);
  // Time must pass from each visit to the next, or the cheapest way on could circle within one cell.
  return step !== undefined && step <= shortestGap(problem) ? new TimeScale(step, from, to) : null;
}

/** The same grid, ending once every nurse is back from the last start that the problem allows. */
export function shortened(scale: TimeScale, problem: Problem): TimeScale {
  let end = scale.origin;
  visitsByRoute(problem).forEach((visits, index) => {
    const route = problem.routes[index];
    const { breaks, isListed } = route.breakRule;
    const lastBreak = isListed ? Math.max(0, ...breaks.map(({ minutes }) => minutes)) : 0;
    for (const visit of visits) {
      const home = lastBreak + driveMinutes(problem, route, problem.place[visit], route.to);
      end = Math.max(
        end,
        Math.min(route.endRange[1], problem.closes[visit] + problem.minutes[visit] + home + scale.step),
      );
    }
  });
  return new TimeScale(scale.step, scale.origin, end);
}

function shortestGap(problem: Problem): number {
  const visits = movableVisits(problem);
  const oneRoutePerMode = new Map(problem.routes.map((route) => [route.mode, route]));
  let shortest = Infinity;
  for (const from of visits.filter((visit) => problem.minutes[visit] < Math.max(...STEPS))) {
    for (const route of oneRoutePerMode.values()) {
      for (const to of visits) {
        const gap = problem.minutes[from] + driveMinutes(problem, route, problem.place[from], problem.place[to]);
        if (to !== from) shortest = Math.min(shortest, gap);
      }
    }
    for (const route of Array.from(problem.candidates[from], (index) => problem.routes[index])) {
      for (const place of appointmentPlaces(problem, route))
        shortest = Math.min(shortest, problem.minutes[from] + driveMinutes(problem, route, problem.place[from], place));
    }
  }
  return shortest;
}
