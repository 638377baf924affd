import type { Day } from "./day.ts";
import { onDate } from "./day-of-period.ts";
import type { DayFile } from "./day-schema.ts";
import { fillDefaults } from "./defaults.ts";
import { plainFigures, trimmed } from "./digits.ts";
import { capProblems, fileError, InputError, type InputProblem, isCoded, refusal } from "./errors.ts";
import { dayAlone } from "./even-choice.ts";
import { forgiven } from "./forgive.ts";
import { clockOfFile, isPeriod, type Period } from "./period.ts";
import { isPeriodResult } from "./period-result.ts";
import { isIsoDate } from "./time.ts";
import { checkCoordinates } from "./validate/coordinates.ts";
import { checkDays } from "./validate/days.ts";
import { warnOfDoubts } from "./validate/doubts.ts";
import { type Fields, Findings, fieldAt, isFields } from "./validate/findings.ts";
import { checkFrequencies } from "./validate/frequencies.ts";
import { checkMatrices } from "./validate/matrices.ts";
import { checkReferences } from "./validate/references.ts";
import { assertSizes, checkSizesByDay, checkVisitsPerPatient } from "./validate/sizes.ts";
import { checkStructure } from "./validate/structure.ts";
import { checkWindows } from "./validate/windows.ts";
import { checkAppointments, checkBreaks } from "./validate/working-time.ts";
import { isTimeZone } from "./zone.ts";

export type { DayFile };

export interface ParsedDay {
  day: Day;
  warnings: InputProblem[];
}

export const SCHEDULE_FOR_DAY = "This is a schedule, not a day. Give the day's file that it was made from.";

export const PLAN_FOR_DAY =
  "This is a period's finished plan. Give the file that it was made from, or one day's files from under days/.";

/** A wrong date or zone gets a stand-in, so that the times can still be checked. */
export function calendarOf(file: Fields): Pick<Day, "date" | "timeZone"> {
  const date = typeof file.date === "string" ? plainFigures(file.date) : "";
  const timeZone = typeof file.timeZone === "string" ? trimmed(file.timeZone) : "";
  return { date: isIsoDate(date) ? date : "2000-01-01", timeZone: isTimeZone(timeZone) ? timeZone : "UTC" };
}

function recurs(whole: Omit<Period, "until">): boolean {
  const items = [
    ...whole.visits,
    ...whole.nurses.flatMap(({ shifts, appointments = [] }) => [...shifts, ...appointments]),
  ];
  return items.some((item) => "on" in item || "minDaysApart" in item);
}

/** As `parseFile`, for a reader that names places its own way or has findings of its own. */
export function validateDay(file: Fields, findings: Findings): ParsedDay {
  if (Array.isArray(file.shifts) && !("visits" in file)) throw fileError("schedule-for-day", SCHEDULE_FOR_DAY);
  if (isPeriodResult(file) && !("visits" in file)) throw fileError("plan-for-day", PLAN_FOR_DAY);
  assertSizes(file, findings);
  const calendar = calendarOf(file);
  const clock = clockOfFile({ ...calendar, until: file.until });
  checkStructure(file, findings);
  checkReferences(file, findings);
  checkDays(file, findings);
  checkVisitsPerPatient(file, findings);
  checkWindows(file, clock, findings);
  checkBreaks(file, findings);
  checkMatrices(file, findings);
  checkCoordinates(file, findings);
  if (findings.problems.length > 0) throw refusal(findings.problems);

  const until = typeof file.until === "string" && { until: plainFigures(file.until) };
  const day = fillDefaults(file as DayFile, { ...calendar, ...until }, clock);
  if (isPeriod(day)) {
    checkSizesByDay(day, findings);
    checkFrequencies(day, findings);
  }
  checkAppointments(day, clock, findings);
  if (findings.problems.length > 0) throw refusal(findings.problems);
  warnOfDoubts(day, clock, findings);
  return { day: !until && recurs(day) ? onDate(day, day.date) : day, warnings: capProblems(findings.warnings) };
}

/** Forgiving takes a second pass over the whole file, so only a file that needs it gets it. */
export function needsForgiving(error: unknown): boolean {
  const codes = ["not-a-number", "not-a-whole-number", "not-a-date", "not-a-choice", "travel-minutes"];
  return error instanceof InputError && error.problems.some((each) => isCoded(each) && codes.includes(each.code));
}

/** Validates a day or a period, and fills in its defaults. Throws an InputError that lists every problem. */
export function parseFile(json: unknown): ParsedDay {
  if (!isFields(json))
    throw fileError(
      "file-format",
      "A day must be a JSON object with version, date, places, nurses, patients and visits.",
    );
  try {
    return validateDay(json, new Findings(json));
  } catch (error) {
    if (!needsForgiving(error)) throw error;
    const file = forgiven(json);
    return validateDay(file, new Findings(file));
  }
}

/** The day itself, or that day of a period. Throws an InputError if there is no such day, or no date to choose one. */
export function oneDayOf<Parsed extends ParsedDay>(parsed: Parsed, date?: string): Parsed {
  const { day, warnings } = parsed;
  if (!isPeriod(day)) {
    if (date === undefined || date === day.date) return parsed;
    throw fileError("dates-disagree", `This is ${day.date}, but --date says ${date}.`, fieldAt(["date"]));
  }
  const range = `The file is a period, from ${day.date} to ${day.until}.`;
  if (date === undefined)
    throw fileError("period-for-day", `${range} Use plan for all of its days, or pick one with --date.`);
  if (date < day.date || date > day.until) throw fileError("outside-period", `${range} ${date} is outside it.`);
  const message = "Visits with a number of times a week get the days that even out the work. plan chooses them better.";
  const assumed = day.visits.some(({ timesPerWeek }) => timesPerWeek) ? [{ path: "Assumed", message }] : [];
  return { ...parsed, day: dayAlone(day, date), warnings: [...assumed, ...warnings] };
}

/** As `parseFile`, for what takes one day. */
export function parseDay(json: unknown, date?: string): ParsedDay {
  return oneDayOf(parseFile(json), date);
}

/** As `parseFile`, for what takes a period. A day is one of a single date. */
export function parsePeriod(json: unknown): { period: Period; warnings: InputProblem[] } {
  const { day, warnings } = parseFile(isFields(json) ? { ...json, until: json.until ?? json.date } : json);
  return { period: day as Period, warnings };
}
