import type { Day } from "../model/day.ts";
import { breakFields, breaksOf, type Plan, type PlannedShift } from "../model/plan.ts";
import type { Commitments, StartedShift } from "./options.ts";
import { takenBreaks } from "./problem/break-rule.ts";
import { indicesOf, mayGoOn } from "./problem/commitments.ts";
import type { Problem } from "./problem/problem.ts";
import type { Tour } from "./tour.ts";

/** With `commitments`, each tour is joined to what lies behind it, and the closed shifts are added. */
export function planOf(day: Day, problem: Problem, tours: Tour[], commitments?: Commitments): Plan {
  const shifts = tours.toSorted((a, b) => a.route - b.route).map((tour) => plannedShift(day, problem, tour));
  const started = startedIn(commitments);
  const closed = started.filter((shift) => !mayGoOn(shift)) as PlannedShift[];
  return { shifts: [...closed, ...shifts.map((rest) => wholeShift(rest, startedAs(started, rest)))] };
}

function startedIn(commitments: Commitments | undefined): StartedShift[] {
  return commitments?.outsets.flatMap(({ started }) => started) ?? [];
}

function startedAs(started: StartedShift[], { nurse, shift }: PlannedShift): StartedShift | undefined {
  return started.find((each) => each.nurse === nurse && each.shift === shift);
}

function wholeShift(rest: PlannedShift, started: StartedShift | undefined): PlannedShift {
  if (!started?.clocks) return rest;
  if (started.ending && rest.visits.length === 1) return started.ending;
  const { stopCount, breakCount } = started.clocks;
  const visits = [...started.visits.slice(0, stopCount), ...rest.visits.slice(1)];
  const breaks = [...breaksOf(started).slice(0, breakCount), ...breaksOf(rest)];
  return { ...rest, start: started.start, visits, ...breakFields(breaks) };
}

/** The part of a shift that its route holds. */
function restOfShift(whole: PlannedShift, started: StartedShift | undefined): PlannedShift {
  if (started && !mayGoOn(started)) return { ...whole, visits: [] };
  if (!started?.clocks) return whole;
  const { time, stopCount, breakCount } = started.clocks;
  const behind = started.visits.slice(0, stopCount).map(({ visit }) => visit);
  const ahead = whole.visits.filter(({ visit }) => !behind.includes(visit));
  const visits = [{ visit: behind[stopCount - 1], start: time, end: time }, ...ahead];
  return { ...whole, start: time, visits, ...breakFields(breaksOf(whole).slice(breakCount)) };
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
export function toursOf(day: Day, problem: Problem, plan: Plan, commitments?: Commitments): Tour[] {
  const indices = indicesOf(day);
  const started = startedIn(commitments);
  return plan.shifts.flatMap((whole): Tour[] => {
    const shift = restOfShift(whole, startedAs(started, whole));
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
