import type { Day } from "./day.ts";
import type { DayFile } from "./day-schema.ts";
import { fillDefaults } from "./defaults.ts";
import { plainFigures, trimmed } from "./digits.ts";
import { capProblems, fileError, InputError, type InputProblem, isCoded, refusal } from "./errors.ts";
import { forgiven } from "./forgive.ts";
import { clockFor, isIsoDate } from "./time.ts";
import { checkCoordinates } from "./validate/coordinates.ts";
import { warnOfDoubts } from "./validate/doubts.ts";
import { type Fields, Findings, isFields } from "./validate/findings.ts";
import { checkMatrices } from "./validate/matrices.ts";
import { checkReferences } from "./validate/references.ts";
import { assertSizes, checkVisitsPerPatient } from "./validate/sizes.ts";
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

/** A wrong date or zone gets a stand-in, so that the times can still be checked. */
export function calendarOf(file: Fields): Pick<Day, "date" | "timeZone"> {
  const date = typeof file.date === "string" ? plainFigures(file.date) : "";
  const timeZone = typeof file.timeZone === "string" ? trimmed(file.timeZone) : "";
  return { date: isIsoDate(date) ? date : "2000-01-01", timeZone: isTimeZone(timeZone) ? timeZone : "UTC" };
}

/** As `parseDay`, for a reader that names places its own way or has findings of its own. */
export function validateDay(file: Fields, findings: Findings): ParsedDay {
  if (Array.isArray(file.shifts) && !("visits" in file)) throw fileError("schedule-for-day", SCHEDULE_FOR_DAY);
  assertSizes(file, findings);
  const calendar = calendarOf(file);
  const clock = clockFor(calendar);
  checkStructure(file, findings);
  checkReferences(file, findings);
  checkVisitsPerPatient(file, findings);
  checkWindows(file, clock, findings);
  checkBreaks(file, findings);
  checkMatrices(file, findings);
  checkCoordinates(file, findings);
  if (findings.problems.length > 0) throw refusal(findings.problems);

  const day = fillDefaults(file as DayFile, calendar, clock);
  checkAppointments(day, clock, findings);
  if (findings.problems.length > 0) throw refusal(findings.problems);
  warnOfDoubts(day, clock, findings);
  return { day, warnings: capProblems(findings.warnings) };
}

/** Forgiving takes a second pass over the whole file, so only a file that needs it gets it. */
export function needsForgiving(error: unknown): boolean {
  const codes = ["not-a-number", "not-a-whole-number", "not-a-date", "not-a-choice", "travel-minutes"];
  return error instanceof InputError && error.problems.some((each) => isCoded(each) && codes.includes(each.code));
}

/** Validates a day file and fills in its defaults. Throws an InputError that lists every problem. */
export function parseDay(json: unknown): ParsedDay {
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
