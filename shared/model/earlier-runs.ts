import * as z from "zod";
import { midnightOf, mondayOf } from "./dates.ts";
import type { Day } from "./day.ts";
import { InputError, type InputProblem, usageError } from "./errors.ts";
import { currentPatientIds } from "./former-ids.ts";
import type { History } from "./history.ts";
import { sum } from "./lists.ts";
import { breaksOf } from "./plan.ts";
import { formatPath, isFields } from "./validate/findings.ts";
import { isTimeZone } from "./zone.ts";

/** What a run's folder calls its result. */
export const RUN_FILES = ["schedule.json", "plan.json"];

const interval = z.object({ start: z.number(), end: z.number() });

const shiftSchema = interval.extend({
  nurse: z.string(),
  workMinutes: z.number().min(0).optional(),
  break: interval.nullable().default(null),
  breaks: z.array(interval).optional(),
  visits: z.array(z.object({ visit: z.string(), patient: z.string().optional() })),
  attempts: z.array(z.object({})).optional(),
});

const date = z.iso.date("Must be the date, as year-month-day");
const timeZone = z.string().refine(isTimeZone, "Must be a time zone").optional();
const calendarKeys = z.record(z.string(), z.string()).optional().catch(undefined);
const runSchema = z.object({ date, timeZone, shifts: z.array(shiftSchema), calendarKeys });
const resultSchema = z.object({ days: z.array(z.object({ date, schedule: runSchema.partial({ date: true }) })) });

/** What a history needs of one day's schedule. */
export type EarlierRun = z.infer<typeof runSchema>;

/** For an earlier result that is damaged. One bad file must not stop every later plan. */
export function skippedRun(path: string, cause: string): InputProblem {
  return { path, message: `${cause} It is not used as history, so its hours, rest and faces may not count.` };
}

export function isRun(json: unknown): boolean {
  return isFields(json) && (Array.isArray(json.days) || Array.isArray(json.shifts));
}

/** The days of a schedule, or of a period's result. Throws an InputError for anything else. */
export function runsIn(json: unknown): EarlierRun[] {
  if (!isRun(json))
    throw usageError("This is neither a schedule nor a period's result. Give a schedule.json or a plan.json.");
  const { data, error } = (Array.isArray((json as { days?: unknown }).days) ? resultSchema : runSchema).safeParse(json);
  if (error)
    throw new InputError(error.issues.slice(0, 5).map(({ path, message }) => ({ path: formatPath(path), message })));
  return "days" in data ? data.days.map(({ date, schedule }) => ({ ...schedule, date })) : [data];
}

function workOf(shift: z.infer<typeof shiftSchema>): number {
  const paused = sum(breaksOf(shift), ({ start, end }) => end - start);
  return shift.workMinutes ?? Math.max(0, shift.end - shift.start - paused);
}

/**
 * What runs mean for a day, or for a period from its first date. Those of that date or later are ignored, and so are
 * people whom the day does not have. Of several for one date the last counts.
 */
export function historyOf(day: Day, runs: EarlierRun[]): History {
  const byDate = new Map(runs.filter(({ date }) => date < day.date).map((run) => [run.date, run]));
  const dates = [...byDate.keys()].sort();
  const currentId = currentPatientIds(day, [...byDate.values()]);
  const patientOf = new Map(day.visits.map(({ id, patient }) => [id, patient]));
  const known = new Map(day.patients.map(({ id }) => [id, new Set<string>()]));
  const nurses = new Map(day.nurses.map(({ id }) => [id, { nurse: id, weekMinutes: 0, lastEnd: -Infinity }]));
  for (const { date, timeZone = day.timeZone, shifts } of dates.map((each) => byDate.get(each) as EarlierRun)) {
    const midnight = midnightOf(date, timeZone) - midnightOf(day.date, day.timeZone);
    for (const shift of shifts.filter(({ visits, attempts = [] }) => visits.length + attempts.length > 0)) {
      const own = nurses.get(shift.nurse);
      if (!own) continue;
      own.lastEnd = Math.max(own.lastEnd, midnight + shift.end);
      if (date >= mondayOf(day.date)) own.weekMinutes += workOf(shift);
      for (const { visit, patient = patientOf.get(visit) } of shift.visits)
        known.get(currentId(date, patient as string))?.add(shift.nurse);
    }
  }
  return {
    dates,
    patients: [...known].flatMap(([patient, own]) => (own.size > 0 ? { patient, knownNurses: [...own] } : [])),
    nurses: [...nurses.values()].filter(({ lastEnd }) => lastEnd > -Infinity),
  };
}
