import { unitCost } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import type { Choice } from "../../model/series.ts";
import type { Problem } from "../../solver/problem/problem.ts";
import { type Score, solutionOf, toursByNurse } from "../../solver/solution.ts";
import type { Tour } from "../../solver/tour.ts";
import type { Horizon } from "./horizon.ts";

/** One nurse's work on one day. Its times count from the midnight that starts the period. */
export interface Workday {
  start: number;
  end: number;
  workMinutes: number;
  visitMinutes: number;
}

/** A day's tours, and all that other days need to know of them. */
export interface DraftDay {
  tours: Tour[];
  /** The day's own terms of the objective. */
  cost: number;
  /** The visits that are due, and not made. */
  leftOut: number[];
  /** The patients for whom a visit is due. */
  patients: Set<number>;
  pairs: Set<number>;
  workdays: Map<number, Workday>;
}

/** A period under search. It is never changed, so a trial that fails is simply dropped. */
export interface Draft {
  choice: Choice;
  days: DraftDay[];
}

function workMinutesOf(problem: Problem, { route, start, end, starts, breaks }: Tour): number {
  const { nurse, breakRule } = problem.routes[route];
  const unpaid = problem.nurses[nurse].appointments.filter(
    (each) => !each.paid && each.end > starts[0] && each.start < starts[starts.length - 1],
  );
  return end - start - breakRule.paused[breaks.length] - sum(unpaid, (each) => each.end - each.start);
}

export function isDue({ days }: Horizon, choice: Choice, day: number, visit: number): boolean {
  const series = days[day].seriesOfVisit[visit];
  return series === undefined || choice[series].includes(day);
}

export function draftDay(horizon: Horizon, choice: Choice, day: number, tours: Tour[]): DraftDay {
  const { problem, ownCosts, midnight, nurses, patients } = horizon.days[day];
  const patientOf = (visit: number): number => patients[problem.patientOf[visit]];
  const made = new Set(tours.flatMap(({ visits }) => visits));
  const due = [...problem.minutes.keys()].filter((visit) => isDue(horizon, choice, day, visit));
  const [pairs, workdays] = [new Set<number>(), new Map<number, Workday>()];
  for (const [nurse, own] of toursByNurse(problem, tours)) {
    const visits = own.flatMap((tour) => tour.visits);
    for (const visit of visits) pairs.add(horizon.pair(patientOf(visit), nurses[nurse]));
    workdays.set(nurses[nurse], {
      start: midnight + own[0].start,
      end: midnight + own[own.length - 1].end,
      workMinutes: sum(own, (tour) => workMinutesOf(problem, tour)),
      visitMinutes: sum(visits, (visit) => problem.minutes[visit]),
    });
  }
  const cost = solutionOf(ownCosts, tours).cost * problem.objectivePerCost;
  return {
    tours,
    cost,
    leftOut: due.filter((visit) => !made.has(visit)),
    patients: new Set(due.map(patientOf)),
    pairs,
    workdays,
  };
}

export function emptyDraft(horizon: Horizon, choice: Choice): Draft {
  return { choice, days: horizon.days.map((_, day) => draftDay(horizon, choice, day, [])) };
}

/** How many of the sets have each number. */
export function countsIn(sets: Set<number>[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const set of sets) for (const member of set) counts.set(member, (counts.get(member) ?? 0) + 1);
  return counts;
}

/** A nurse's work in a week, with what was worked in it before the period. */
export function weekMinutes({ nurses }: Horizon, { days }: Draft, week: number[], nurse: number): number {
  return (
    (week[0] === 0 ? nurses[nurse].workedBefore : 0) +
    sum(week, (day) => days[day].workdays.get(nurse)?.workMinutes ?? 0)
  );
}

export function visitMinutes({ days }: Draft, nurse: number): number {
  return sum(days, ({ workdays }) => workdays.get(nurse)?.visitMinutes ?? 0);
}

function faceDays(horizon: Horizon, { days }: Draft): number {
  const daysSeen = countsIn(days.map(({ patients }) => patients));
  const pairs = [...countsIn(days.map((day) => day.pairs)).keys()].filter((pair) => !horizon.known.has(pair));
  return sum(pairs, (pair) => daysSeen.get(horizon.peopleOf(pair)[0]) ?? 0);
}

/** The period's score. Costs are in weighted minutes, so that the search's tolerance suits them. */
export function scoreOf(horizon: Horizon, draft: Draft): Score {
  const { weights } = horizon.period;
  let objective = sum(draft.days, ({ cost }) => cost) + weights.newFaces * faceDays(horizon, draft);
  for (const [nurse, { share, weeklyContract, workedBefore }] of horizon.nurses.entries()) {
    const overtime = sum(horizon.weeks, (week) =>
      Math.max(0, weekMinutes(horizon, draft, week, nurse) - weeklyContract),
    );
    objective += unitCost(weights, "overtime") * (overtime - Math.max(0, workedBefore - weeklyContract));
    objective += unitCost(weights, "imbalance") * Math.abs(visitMinutes(draft, nurse) - share);
  }
  const leftOut = sum([...draft.days.entries()], ([day, own]) =>
    sum(own.leftOut, (visit) => horizon.days[day].day.visits[visit].priority),
  );
  return { leftOut, cost: objective / horizon.days[0].problem.objectivePerCost };
}
