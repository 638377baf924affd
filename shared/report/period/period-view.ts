import { groupBy } from "../../checker/group-by.ts";
import { mondayOf } from "../../model/dates.ts";
import { longDate } from "../../model/display-text.ts";
import type { Period } from "../../model/period.ts";
import type { PeriodResult } from "../../model/period-result.ts";
import type { PatientTotals } from "../../model/schedule.ts";
import type { Unmade } from "../plain-findings.ts";
import { type Care, type Round, type View, viewOf } from "../view.ts";

/** A period and its result with the ids resolved, for every output to read. */
export interface PeriodView {
  period: Period;
  result: PeriodResult;
  days: View[];
  /** By the date of their Monday. */
  weeks: Map<string, View[]>;
  /** Each of the period's nurses on the days on which they have a shift to offer. */
  roundsOf(nurse: string): { view: View; round: Round }[];
  /** Each patient on the days on which they have a visit. */
  careOf(patient: string): { view: View; care: Care }[];
  /** The new faces whom the agency's own rota does not send either. */
  strangersTo(patient: PatientTotals): string[];
  leftOut: { view: View; entry: Unmade }[];
}

export function periodViewOf(period: Period, result: PeriodResult, isolate?: (name: string) => string): PeriodView {
  const days = result.days.map(({ day, schedule }) => viewOf(day, schedule, isolate));
  const rounds = groupBy(
    days.flatMap((view) => view.rounds.map((round) => ({ view, round }))),
    ({ round }) => round.nurse.id,
  );
  const care = groupBy(
    days.flatMap((view) => view.care.map((care) => ({ view, care }))),
    ({ care }) => care.patient.id,
  );
  const visits = groupBy(period.visits, ({ patient }) => patient);
  return {
    period,
    result,
    days,
    weeks: groupBy(days, ({ day }) => mondayOf(day.date)),
    roundsOf: (nurse) => rounds.get(nurse) ?? [],
    careOf: (patient) => care.get(patient) ?? [],
    strangersTo: ({ patient, newFaces }) =>
      newFaces.filter((nurse) => !visits.get(patient)?.some(({ planned }) => planned?.nurse === nurse)),
    leftOut: days.flatMap((view) => view.findings.leftOut.map((entry) => ({ view, entry }))),
  };
}

/** `Monday 11 January to Sunday 17 January 2027`. */
export function rangeText({ date, until }: { date: string; until: string }): string {
  if (date === until) return longDate(date);
  return `${longDate(date).replace(new RegExp(` ${until.slice(0, 4)}$`), "")} to ${longDate(until)}`;
}

/** `Mon 11 Jan`. */
export function shortDate(date: string): string {
  const [weekday, day, month] = longDate(date).split(" ");
  return `${weekday.slice(0, 3)} ${day} ${month.slice(0, 3)}`;
}

/** Where a day's own files lie, from the period's folder. */
export function dayFolder(date: string): string {
  return `days/${date}/`;
}
