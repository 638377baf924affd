import type { Room } from "../../model/history.ts";
import { NONE, type Problem, type Route } from "./problem.ts";
import { leastAssignment } from "./staffing-costs.ts";

/** What the other days of a period mean for one nurse's day. */
export interface Leeway extends Room {
  /** What is left of the weekly contract, and of the fair share of the period's visits. */
  weeklySpareMinutes: number;
  share: number;
}

/** What the other days of a period mean for one of them. */
export interface Surroundings {
  newness: Problem["newness"];
  nurses: Leeway[];
  /** Visits that could be on this day, and are on others. Each group is wholly among them or not at all. */
  elsewhere: number[];
}

function routeWithin(route: Route, { from, to, minutes }: Room): Route {
  const [opens, closes] = [Math.max(route.startRange[0], from), Math.min(route.endRange[1], to)];
  if (opens > closes || minutes < 0) return { ...route, closed: true };
  return { ...route, startRange: [opens, closes], endRange: [opens, closes] };
}

/** A day's problem in its surroundings. It shares all else with the day's own. */
export function within(problem: Problem, { newness, nurses, elsewhere }: Surroundings): Problem {
  const absent = new Set(elsewhere);
  const groups = problem.groups.filter(({ visits }) => !absent.has(visits[0]));
  const groupOf = new Int32Array(problem.visitCount).fill(NONE);
  for (const [group, { visits }] of groups.entries()) for (const visit of visits) groupOf[visit] = group;
  const repriced = { ...problem, newness };
  return {
    ...repriced,
    leastAssignment: Float64Array.from(groupOf, (group, visit) =>
      group === NONE ? 0 : leastAssignment(repriced, visit),
    ),
    groups,
    groupOf,
    routes: problem.routes.map((route) => routeWithin(route, nurses[route.nurse])),
    nurses: problem.nurses.map((nurse, index) => {
      const { minutes, weeklySpareMinutes, share } = nurses[index];
      return { ...nurse, weeklySpareMinutes, share, maxWorkMinutes: Math.min(nurse.maxWorkMinutes, minutes) };
    }),
  };
}
