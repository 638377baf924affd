import { datesOf } from "../../model/dates.ts";
import type { Day } from "../../model/day.ts";
import { dayOf } from "../../model/day-of-period.ts";
import { groupBy } from "../../model/lists.ts";
import type { Period } from "../../model/period.ts";
import type { Series } from "../../model/series.ts";
import { indexFor, inspectSchedule, type Verdict } from "../check-schedule.ts";
import type { Fault } from "../faults.ts";
import type { MeasuredShift } from "../measure.ts";
import { fieldsOf } from "../past.ts";
import { quoted } from "../resolve.ts";
import type { Wording } from "../wording.ts";

export interface PeriodFault extends Fault {
  /** The day on which it shows. */
  date?: string;
}

/** One day of a result, judged against what the period itself has on that date. */
export interface CheckedDay {
  day: Day;
  say: Wording;
  verdict: Verdict;
  /** By nurse, in their listed order. */
  shifts: Map<string, MeasuredShift[]>;
}

function listIn(value: unknown): Record<string, unknown>[] {
  return Array.isArray(value) ? value.map(fieldsOf) : [];
}

/** A result puts a visit on a day by making it there, or by listing it there as left out. */
function visitsNamedIn({ shifts, unassigned }: Record<string, unknown>): Set<unknown> {
  return new Set(
    [...listIn(shifts).flatMap(({ visits }) => listIn(visits)), ...listIn(unassigned)].map(({ visit }) => visit),
  );
}

function dateFaults(dates: string[], byDate: Map<unknown, unknown[]>): PeriodFault[] {
  const strays = [...byDate.keys()].filter((date) => !dates.includes(date as string));
  const messages = [
    ...strays.map((date) => `The result has a day ${quoted(date)}, which is not in the period.`),
    ...dates.filter((date) => !byDate.has(date)).map((date) => `The result has no schedule for ${date}.`),
    ...dates
      .filter((date) => (byDate.get(date)?.length ?? 0) > 1)
      .map((date) => `The result has ${date} more than once.`),
  ];
  return messages.map((message) => ({ rule: "malformed", message }));
}

/** Judges each day's decisions. The days that a result holds, and so the figures that rest on them, are not read. */
export function checkEachDay(
  period: Period,
  series: Series[],
  result: unknown,
  wordingFor?: (day: Day) => Wording,
): { days: CheckedDay[]; faults: PeriodFault[] } {
  const dates = datesOf(period);
  const byDate = groupBy(listIn(fieldsOf(result).days), ({ date }) => date);
  const flexible = series.flatMap(({ visits }) => visits.map(({ id }) => id));
  const days = dates.map((date) => {
    const stated = byDate.get(date)?.[0];
    const { shifts, unassigned = [], facts, asIssued } = fieldsOf(stated?.schedule);
    const decisions = stated ? { shifts, unassigned, facts, asIssued } : { shifts: [] };
    const named = visitsNamedIn(decisions);
    const day = dayOf(period, date, new Set(flexible.filter((id) => !named.has(id))));
    const index = indexFor(day, decisions, wordingFor?.(day));
    const checked = inspectSchedule(index, decisions);
    return { day, say: index.say, verdict: checked.verdict, shifts: groupBy(checked.shifts, ({ nurse }) => nurse.id) };
  });
  const ofDays = days.flatMap(({ day, verdict }) => verdict.faults.map((fault) => ({ ...fault, date: day.date })));
  return { days, faults: [...dateFaults(dates, byDate), ...ofDays] };
}
