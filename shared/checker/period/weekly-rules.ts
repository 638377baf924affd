import { midnightOf, mondayOf, weeksOf } from "../../model/dates.ts";
import { counted } from "../../model/display-text.ts";
import type { History } from "../../model/history.ts";
import type { Period } from "../../model/period.ts";
import type { PeriodNurseTotals } from "../../model/period-result.ts";
import type { Series } from "../../model/series.ts";
import { exceeds } from "../faults.ts";
import type { CheckedDay, PeriodFault } from "./stated-days.ts";

/** In true time, so that a night on which the clocks go forward is an hour shorter. */
export function* restFaults(period: Period, days: CheckedDay[], history: History): Generator<PeriodFault> {
  const owed = period.rules.restMinutes ?? 0;
  const midnights = days.map(({ day }) => midnightOf(day.date, period.timeZone));
  const lastEnds = new Map(history.nurses.map(({ nurse, lastEnd }) => [nurse, midnights[0] + lastEnd]));
  for (const [at, { day, say, shifts }] of days.entries()) {
    for (const [nurse, own] of shifts) {
      const rest = midnights[at] + own[0].start - (lastEnds.get(nurse) ?? -Infinity);
      lastEnds.set(nurse, Math.max(lastEnds.get(nurse) ?? -Infinity, midnights[at] + own[own.length - 1].end));
      if (!exceeds(owed, rest)) continue;
      const after =
        rest < 0 ? `${say.minutes(-rest)} before the last shift has ended` : `after ${say.minutes(rest)} of rest`;
      const message = `${say.nurse(nurse)} starts at ${say.time(own[0].start)}, ${after}; the least rest is ${say.minutes(owed)}.`;
      yield { rule: "rest", date: day.date, nurse, message };
    }
  }
}

export function* hoursFaults(period: Period, days: CheckedDay[], totals: PeriodNurseTotals[]): Generator<PeriodFault> {
  for (const [at, { id, maxWeeklyMinutes = Infinity }] of period.nurses.entries()) {
    for (const { monday, workMinutes, earlierMinutes } of totals[at].weeks) {
      const last = days.findLast(({ day, shifts }) => shifts.has(id) && mondayOf(day.date) === monday);
      if (!last || !exceeds(earlierMinutes + workMinutes, maxWeeklyMinutes)) continue;
      const { say } = last;
      const works = `${say.nurse(id)} works ${say.minutes(earlierMinutes + workMinutes)} in the week of ${monday}`;
      yield {
        rule: "max-weekly",
        date: last.day.date,
        nurse: id,
        message: `${works}; the most is ${say.minutes(maxWeeklyMinutes)}.`,
      };
    }
  }
}

/** By visit id: the days that have it, made or left out. */
function daysOfVisits(days: CheckedDay[]): Map<string, number[]> {
  const found = new Map<string, number[]>();
  for (const [at, { day }] of days.entries())
    for (const { id } of day.visits) found.set(id, [...(found.get(id) ?? []), at]);
  return found;
}

export function* frequencyFaults(series: Series[], days: CheckedDay[]): Generator<PeriodFault> {
  const dates = days.map(({ day }) => day.date);
  const [daysOf, weeks] = [daysOfVisits(days), weeksOf(dates)];
  const leftOut = days.map(({ verdict }) => new Set(verdict.leftOut));
  for (const { visits, minDaysApart, weeks: owing } of series) {
    const [lead] = visits.map(({ id }) => daysOf.get(id) ?? []);
    for (const { id } of visits) {
      const own = daysOf.get(id) ?? [];
      const name = days[own[0] ?? 0].say.visit(id);
      for (const [at, week] of weeks.entries()) {
        const count = own.filter((day) => week.includes(day)).length;
        const message = `${name} is made or listed as left out ${counted(count, "time")} in the week of ${mondayOf(dates[week[0]])}, which owes ${owing[at].owed}.`;
        if (count !== owing[at].owed) yield { rule: "times-per-week", visits: [id], message };
      }
      const made = own.filter((day) => !leftOut[day].has(id));
      for (const [at, day] of made.entries()) {
        if (at === 0 || day - made[at - 1] >= minDaysApart) continue;
        const message = `${name} is made ${counted(day - made[at - 1], "day")} after the last time; the least is ${minDaysApart}.`;
        yield { rule: "days-apart", date: dates[day], visits: [id], message };
      }
      if (String(own) === String(lead)) continue;
      const message = `${name} is linked to ${days[lead[0] ?? 0].say.visit(visits[0].id)}, but they do not have the same days.`;
      yield { rule: "same-days", visits: [visits[0].id, id], message };
    }
  }
}
