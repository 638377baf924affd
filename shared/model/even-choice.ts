import { datesOf } from "./dates.ts";
import { type Day, mostWorkOf, type Visit } from "./day.ts";
import { dayOf } from "./day-of-period.ts";
import { existsOn, type Period, type PeriodNurse } from "./period.ts";
import { type Choice, cheapestDays, elsewhereThan, type Series, seriesOf } from "./series.ts";
import { MINUTES_PER_DAY } from "./time.ts";

/** More than any day's load. */
const UNSTAFFED = 1e9;

function total(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** At a glance. The search moves a visit that turns out not to fit its day. */
function mightMake({ id, level, skills, shifts }: PeriodNurse, visit: Visit): boolean {
  return (
    level >= visit.level &&
    (visit.pin?.nurse ?? id) === id &&
    visit.skills.every((skill) => skills.includes(skill)) &&
    shifts.some(({ available: [from, to] }) =>
      visit.startWindows.some(([opens, closes]) => Math.max(from, opens) <= Math.min(to - visit.minutes, closes)),
    )
  );
}

/** Days for every series that even out the days' loads, and avoid those without a nurse to suit. */
export function evenChoice(period: Period, series: Series[]): Choice {
  if (series.length === 0) return [];
  const flexible = new Set(series.flatMap(({ visits }) => visits));
  const days = datesOf(period).map((date) => {
    const exists = existsOn(date);
    const nurses = period.nurses.map((nurse) => ({ ...nurse, shifts: nurse.shifts.filter(exists) }));
    const fixed = period.visits.filter((visit) => exists(visit) && !flexible.has(visit));
    const offered = total(nurses.map((nurse) => Math.min(MINUTES_PER_DAY, mostWorkOf(period, nurse))));
    return { nurses, offered: Math.max(1, offered), load: total(fixed.map(({ minutes }) => minutes)) };
  });
  const freedomOf = ({ weeks }: Series): number => total(weeks.map(({ days, owed }) => days.length - owed));
  const choice: Choice = [];
  for (const [at, own] of [...series.entries()].sort(([, a], [, b]) => freedomOf(a) - freedomOf(b))) {
    const minutes = total(own.visits.map((visit) => visit.minutes));
    const costs = days.map(({ nurses, offered, load }) =>
      own.visits.every((visit) => nurses.some((nurse) => mightMake(nurse, visit)))
        ? (load + minutes) / offered
        : UNSTAFFED,
    );
    choice[at] = cheapestDays(own, (day) => costs[day]) as number[];
    for (const day of choice[at]) days[day].load += minutes;
  }
  return choice;
}

/** One day of a period, to be solved alone. Every date gets the same choice of days, so together they owe what it does. */
export function dayAlone(period: Period, date: string): Day {
  const series = seriesOf(period);
  return dayOf(period, date, elsewhereThan(datesOf(period).indexOf(date), series, evenChoice(period, series)));
}
