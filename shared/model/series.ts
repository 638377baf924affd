import { DAYS_PER_WEEK, datesOf, weeksOf } from "./dates.ts";
import type { Link } from "./day.ts";
import { linkedIds } from "./linked-ids.ts";
import { sum } from "./lists.ts";
import { existsOn, type Period, type PeriodVisit } from "./period.ts";

/** One week of a series. Days are positions among the period's dates. */
export interface SeriesWeek {
  /** Those on which all of the series' visits exist. */
  days: number[];
  owed: number;
}

/** Visits that get the same days, which the planner chooses. */
export interface Series {
  /** The first is one that says how often. */
  visits: PeriodVisit[];
  minDaysApart: number;
  weeks: SeriesWeek[];
}

/** For each series, its days in order. */
export type Choice = number[][];

/** A link that binds only if both are made may well join a daily dose to a weekly bath. */
function sharesDays({ whenBothMade }: Link, first?: PeriodVisit, second?: PeriodVisit): boolean {
  return !whenBothMade || (first?.timesPerWeek !== undefined && first.timesPerWeek === second?.timesPerWeek);
}

/** A part of a week owes its share, and a week in which the visit has no day owes nothing. */
function owedIn(week: number[], days: number[], timesPerWeek: number): number {
  if (week.length === DAYS_PER_WEEK && days.length > 0) return timesPerWeek;
  return Math.min(days.length, Math.floor((timesPerWeek * week.length) / DAYS_PER_WEEK));
}

export function seriesOf(period: Period): Series[] {
  const leads = period.visits.filter(({ timesPerWeek }) => timesPerWeek !== undefined);
  if (leads.length === 0) return [];
  const visits = new Map(period.visits.map((visit) => [visit.id, visit]));
  const sets = linkedIds(
    period.links.filter((link) => sharesDays(link, visits.get(link.first), visits.get(link.second))),
  );
  const dates = datesOf(period);
  const [exists, weeks, taken] = [dates.map(existsOn), weeksOf(dates), new Set<string>()];
  return leads.flatMap((lead): Series[] => {
    if (taken.has(lead.id)) return [];
    const own = [...new Set([lead.id, ...(sets.get(lead.id) ?? [])])].map((id) => visits.get(id) as PeriodVisit);
    for (const { id } of own) taken.add(id);
    const weekOf = (week: number[]): SeriesWeek => {
      const days = week.filter((day) => own.every(exists[day]));
      return { days, owed: owedIn(week, days, lead.timesPerWeek as number) };
    };
    const minDaysApart = own.reduce((most, visit) => Math.max(most, visit.minDaysApart ?? 1), 1);
    return [{ visits: own, minDaysApart, weeks: weeks.map(weekOf) }];
  });
}

interface Pattern {
  days: number[];
  cost: number;
}

/** Of the patterns that end on one day, only the cheapest can lead to the best. */
function extended(patterns: Pattern[], days: number[], apart: number, costOf: (day: number) => number): Pattern[] {
  return days.flatMap((day) => {
    const before = patterns.filter(({ days }) => (days.at(-1) ?? -Infinity) + apart <= day);
    if (before.length === 0) return [];
    const best = before.reduce((least, next) => (next.cost < least.cost ? next : least));
    return { days: [...best.days, day], cost: best.cost + costOf(day) };
  });
}

/** The days that keep a series' rules at the least cost, if any do. */
export function cheapestDays(
  { weeks, minDaysApart }: Omit<Series, "visits">,
  costOf: (day: number) => number,
): number[] | undefined {
  let patterns: Pattern[] = [{ days: [], cost: 0 }];
  for (const { days, owed } of weeks) {
    for (let time = 0; time < owed; time++) patterns = extended(patterns, days, minDaysApart, costOf);
  }
  return patterns.sort((a, b) => a.cost - b.cost)[0]?.days;
}

/** The ids of the visits that a choice does not have on a day. */
export function elsewhereThan(day: number, series: Series[], choice: Choice): Set<string> {
  return new Set(series.flatMap(({ visits }, at) => (choice[at].includes(day) ? [] : visits.map(({ id }) => id))));
}

/** The visits of all days together, or with `amountOf` their sum. */
export function visitsOwed(period: Period, amountOf: (visit: PeriodVisit) => number = () => 1): number {
  const owed = new Map(
    seriesOf(period).flatMap(({ visits, weeks }) => visits.map((visit) => [visit, sum(weeks, (week) => week.owed)])),
  );
  const exists = datesOf(period).map(existsOn);
  return period.visits.reduce(
    (sum, visit) => sum + amountOf(visit) * (owed.get(visit) ?? exists.filter((has) => has(visit)).length),
    0,
  );
}
