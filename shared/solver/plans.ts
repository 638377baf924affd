import type { Day } from "../model/day.ts";
import { breakFields, breaksOf, type Plan, type PlannedShift } from "../model/plan.ts";
import { takenBreaks } from "./problem/break-rule.ts";
import { indicesOf } from "./problem/commitments.ts";
import type { Problem } from "./problem/problem.ts";
import type { Tour } from "./tour.ts";

export function planOf(day: Day, problem: Problem, tours: Tour[]): Plan {
  return { shifts: tours.toSorted((a, b) => a.route - b.route).map((tour) => plannedShift(day, problem, tour)) };
}

function plannedShift(day: Day, problem: Problem, tour: Tour): PlannedShift {
  const { nurse, breakRule } = problem.routes[tour.route];
  return {
    nurse: day.nurses[nurse].id,
    shift: tour.route - problem.nurses[nurse].firstRoute,
    start: tour.start,
    end: tour.end,
    ...breakFields(tour.breaks.map(({ start }, taken) => ({ start, end: start + breakRule.breaks[taken].minutes }))),
    visits: tour.visits.map((visit, position) => ({
      visit: day.visits[visit].id,
      start: tour.starts[position],
      end: tour.starts[position] + problem.minutes[visit],
    })),
  };
}

/** Reads a plan as tours, less the nurses, shifts and visits that the day lacks. They may break its rules. */
export function toursOf(day: Day, problem: Problem, plan: Plan): Tour[] {
  const indices = indicesOf(day);
  return plan.shifts.flatMap((shift): Tour[] => {
    const nurse = indices.nurse.get(shift.nurse);
    const stops = shift.visits.filter((stop) => indices.visit.has(stop.visit));
    if (nurse === undefined || !day.nurses[nurse].shifts[shift.shift] || stops.length === 0) return [];
    const route = problem.nurses[nurse].firstRoute + shift.shift;
    const breaks = breaksOf(shift).toSorted((a, b) => a.start - b.start);
    return [
      {
        route,
        visits: stops.map((stop) => indices.visit.get(stop.visit) as number),
        starts: stops.map((stop) => stop.start),
        start: shift.start,
        end: shift.end,
        breaks: takenBreaks({ ...shift, breaks, visits: stops }, problem.routes[route].breakRule),
      },
    ];
  });
}
