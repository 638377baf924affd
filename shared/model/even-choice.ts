import { mayServe } from "./barriers.ts";
import { datesOf } from "./dates.ts";
import { type Day, mostWorkOf, type Patient, type Visit } from "./day.ts";
import { dayOf } from "./day-of-period.ts";
import { byId, sum } from "./lists.ts";
import { existsOn, type Period, type PeriodNurse } from "./period.ts";
import { type Choice, cheapestDays, elsewhereThan, type Series, seriesOf } from "./series.ts";
import { MINUTES_PER_DAY } from "./time.ts";

/** More than any day's load. */
const UNSTAFFED = 1e9;

/** At a glance: travel and the other visits are not looked at. */
function mightMake(nurse: PeriodNurse, visit: Visit, patient: Patient): boolean {
  return (
    mayServe(nurse, visit, patient) &&
    nurse.shifts.some(({ available: [from, to] }) =>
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
    const offered = sum(nurses, (nurse) => Math.min(MINUTES_PER_DAY, mostWorkOf(period, nurse)));
    return { nurses, offered: Math.max(1, offered), load: sum(fixed, ({ minutes }) => minutes) };
  });
  const freedomOf = ({ weeks }: Series): number => sum(weeks, ({ days, owed }) => days.length - owed);
  const patients = byId(period.patients);
  const choice: Choice = [];
  for (const [at, own] of [...series.entries()].sort(([, a], [, b]) => freedomOf(a) - freedomOf(b))) {
    const minutes = sum(own.visits, (visit) => visit.minutes);
    const costs = days.map(({ nurses, offered, load }) =>
      own.visits.every((visit) =>
        nurses.some((nurse) => mightMake(nurse, visit, patients.get(visit.patient) as Patient)),
      )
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
