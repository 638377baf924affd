import { mondayOf } from "../../model/dates.ts";
import { dayOf } from "../../model/day-of-period.ts";
import { longDate } from "../../model/display-text.ts";
import { NO_HISTORY } from "../../model/history.ts";
import { groupBy } from "../../model/lists.ts";
import type { Period } from "../../model/period.ts";
import type { PeriodResult, PlannedDay } from "../../model/period-result.ts";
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

/** Tells whether the agency's own rota sends a nurse to a patient, on any day. */
function rotaTest({ visits }: Period): (patient: string, nurse: string) => boolean {
  const byPatient = groupBy(visits, ({ patient }) => patient);
  return (patient, nurse) => byPatient.get(patient)?.some(({ planned }) => planned?.nurse === nurse) ?? false;
}

/** Views a day as a part of its period. */
export function dayViewer(
  period: Period,
  result: PeriodResult,
  isolate?: (name: string) => string,
): (planned: PlannedDay) => View {
  const { history = NO_HISTORY } = result;
  const isInRota = rotaTest(period);
  // A day's own lists do not tell who has one: they lose the nurses who are off, and gain those of the days before.
  const listed = new Set([
    ...period.patients.flatMap(({ id, knownNurses }) => (knownNurses ? id : [])),
    ...history.patients.map(({ patient }) => patient),
  ]);
  return ({ day, schedule }) => ({
    ...viewOf(day, schedule, isolate, period.nurses),
    isStranger: ({ patient, nurse }) =>
      listed.has(patient.id) && !patient.knownNurses?.includes(nurse.id) && !isInRota(patient.id, nurse.id),
    dayOfRota: () => ({ ...day, nurses: dayOf(period, day.date).nurses }),
    partOf: { period, result },
  });
}

export function periodViewOf(period: Period, result: PeriodResult, isolate?: (name: string) => string): PeriodView {
  const [days, isInRota] = [result.days.map(dayViewer(period, result, isolate)), rotaTest(period)];
  const rounds = groupBy(
    days.flatMap((view) => view.rounds.map((round) => ({ view, round }))),
    ({ round }) => round.nurse.id,
  );
  const care = groupBy(
    days.flatMap((view) => view.care.map((care) => ({ view, care }))),
    ({ care }) => care.patient.id,
  );
  return {
    period,
    result,
    days,
    weeks: groupBy(days, ({ day }) => mondayOf(day.date)),
    roundsOf: (nurse) => rounds.get(nurse) ?? [],
    careOf: (patient) => care.get(patient) ?? [],
    strangersTo: ({ patient, newFaces }) => newFaces.filter((nurse) => !isInRota(patient, nurse)),
    leftOut: days.flatMap((view) => view.findings.leftOut.map((entry) => ({ view, entry }))),
  };
}

export function dateWithoutYear(date: string): string {
  return longDate(date).replace(/ \d{4}$/, "");
}

/** `Monday 11 January to Sunday 17 January 2027`. */
export function rangeText({ date, until }: { date: string; until: string }): string {
  if (date === until) return longDate(date);
  return `${(date.slice(0, 4) === until.slice(0, 4) ? dateWithoutYear : longDate)(date)} to ${longDate(until)}`;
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
