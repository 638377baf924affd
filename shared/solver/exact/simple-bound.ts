import {
  deviationAt,
  driveMinutes,
  movableVisits,
  NO_WAY,
  type Problem,
  TIME_EPSILON,
  type Worker,
} from "../problem/problem.ts";
import { faceCost } from "../problem/staffing-costs.ts";
import { workCost } from "../problem/work-cost.ts";
import { prizeOf } from "./column.ts";
import { appointmentPlaces } from "./drives.ts";
import { visitsWithOwnFaces } from "./own-faces.ts";
import { visitsByRoute } from "./resolution.ts";
import { workCorners } from "./shift-limits.ts";

/** Above this many pairs of visits on all routes, ways in are sought per mode rather than per route. */
const MOST_PAIRS = 3e7;

/** By visit, the least that making it costs: its nurse and pay, a new face, its timing, and the cheapest way there. */
export function leastVisitCosts(problem: Problem): Float64Array {
  const byRoute = visitsByRoute(problem);
  const isDetailed = byRoute.reduce((pairs, visits) => pairs + visits.length ** 2, 0) <= MOST_PAIRS;
  const movable = movableVisits(problem);
  const apart = visitsWithOwnFaces(problem);
  const detours = problem.routes.map((route) => appointmentPlaces(problem, route));
  const workRates = problem.nurses.map((nurse) => leastWorkRate(problem, nurse));
  const costs = new Float64Array(problem.visitCount);
  for (const visit of movable) {
    const byMode = isDetailed ? [] : problem.travel.map((_, mode) => shortestWayIn(problem, mode, visit, movable));
    let least = Infinity;
    for (const index of problem.candidates[visit]) {
      const route = problem.routes[index];
      const { mode, from, driveWeight, commuteWeight, nurse } = route;
      let drive = isDetailed ? shortestWayIn(problem, mode, visit, byRoute[index]) : byMode[mode];
      for (const place of detours[index])
        drive = Math.min(drive, driveMinutes(problem, route, place, problem.place[visit]));
      const wayIn = Math.min(
        driveWeight * drive,
        commuteWeight * driveMinutes(problem, route, from, problem.place[visit]),
      );
      const work = workRates[nurse] * problem.minutes[visit];
      const face = apart.has(visit) ? faceCost(problem, visit, nurse) : 0;
      least = Math.min(least, wayIn + work + face + problem.assignmentCost[visit * problem.nurses.length + nurse]);
    }
    costs[visit] =
      least + problem.weights.visitTiming * leastDeviation(problem, visit, problem.opens[visit], problem.closes[visit]);
  }
  return costs;
}

/** Sums the least costs, leaving out the groups that are dearest for their priority, the last one in part. */
export function simpleBound(problem: Problem, mostLeftOut: number): number {
  const leastCosts = leastVisitCosts(problem);
  const groups = problem.groups.map(({ visits, priority }) => ({ priority, cost: prizeOf(visits, leastCosts) }));
  let [bound, allowance] = [0, mostLeftOut];
  for (const { priority, cost } of groups.sort((a, b) => b.cost / b.priority - a.cost / a.priority)) {
    const shareLeftOut = Math.min(1, allowance / priority);
    allowance = Math.max(0, allowance - priority);
    bound += (1 - shareLeftOut) * cost;
  }
  return bound;
}

/** The least deviation of a start between two times. */
export function leastDeviation(problem: Problem, visit: number, from: number, to: number): number {
  return deviationAt(problem, visit, Math.max(from, Math.min(to, problem.earlyBefore[visit])));
}

/** The least `workCost` for each minute of work, which spreads a call-out over the day that suits it best. */
function leastWorkRate(problem: Problem, nurse: Worker): number {
  const lengths = workCorners(problem, nurse).filter((work) => work > 0);
  return lengths.length === 0 ? 0 : Math.min(...lengths.map((work) => workCost(problem, nurse, work) / work));
}

function shortestWayIn(problem: Problem, mode: number, visit: number, others: number[]): number {
  const { from, into } = problem.travel[mode];
  const row = problem.place[visit] * problem.placeCount;
  let shortest = NO_WAY;
  for (const other of others) {
    const drive = into
      ? into[row + problem.place[other]]
      : from[problem.place[other] * problem.placeCount + problem.place[visit]];
    if (drive >= shortest || other === visit) continue;
    if (problem.opens[other] + problem.minutes[other] + drive <= problem.closes[visit] + TIME_EPSILON) shortest = drive;
  }
  return shortest;
}
