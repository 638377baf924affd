import { DAYS_PER_WEEK, dayNameOf, daysAfter } from "../../model/dates.ts";
import { counted } from "../../model/display-text.ts";
import { fileError, refusal } from "../../model/errors.ts";
import { isIsoDate } from "../../model/time.ts";
import { lengthProblem } from "../../model/validate/days.ts";
import type { Notes } from "../../model/validate/findings.ts";
import type { Reading } from "../read-options.ts";
import { type DayMarks, daysOfRows, onOf, type RowDay } from "./day-marks.ts";
import type { Entry } from "./entries.ts";

/** The first and last date of a period, and its rows, each with its days. Without any it is on every day. */
export interface PickedPeriod<Row> {
  date: string;
  until: string;
  rows: Map<Row, string[] | undefined>;
}

function datesOfRow({ date, listed = [] }: RowDay): string[] {
  return date ? [date] : listed.filter(isIsoDate);
}

/** A pattern beside a date may be that of the series which the row is one call of, so it is not followed. */
function warnOfUnusedDays(rows: DayMarks[], days: RowDay[], notes: Notes): void {
  const differing = [...days.keys()].filter((at) => {
    const { date, ...named } = days[at];
    return date && onOf(named)?.some((day) => day !== dayNameOf(date));
  });
  if (differing.length === 0) return;
  const [first, ...others] = differing;
  const more = others.length > 0 ? ` So it is with ${counted(others.length, "more row")}.` : "";
  const message = `This row names other days than its date, and counts only on ${days[first].date}.${more} For a row that recurs, clear its date.`;
  notes.warnings.push({ path: rows[first].locate().path, message });
}

/** Where the visits have no dates to tell it. Days of the week make at least one week. */
function assumedEnd(date: string, dates: string[], days: RowDay[], notes: Notes): string {
  const isWeekly = days.some((day) => onOf(day)?.some((each) => !isIsoDate(each)));
  const until = [daysAfter(date, isWeekly ? DAYS_PER_WEEK - 1 : 0), ...dates].sort().at(-1) as string;
  notes.warnings.push({ path: "Assumed", message: `The period ends on ${until}. Give --until, or the setting Until.` });
  return until;
}

/**
 * Reads rows as a period. Undefined where they are to be read as one day: without a last date, unless the reader wants a
 * period. Options cut rows off, while a row outside the dates of the settings is more likely a slip.
 */
export function pickPeriod<Row extends DayMarks>(
  rows: Row[],
  options: Reading,
  settings: Entry,
  notes: Notes,
  isVisit: (row: Row) => boolean = () => true,
): PickedPeriod<Row> | undefined {
  const stated = settings.fields as { date?: string; until?: string };
  const asked = options.period === "always" ? options : {};
  const isCertain = stated.until !== undefined || options.period === "always";
  if (!isCertain && (options.period !== "dated" || stated.date)) return undefined;
  const days = daysOfRows(rows, options.dateOrder, asked.date ?? stated.date, true);
  const dates = [...new Set(days.flatMap(datesOfRow))].sort();
  if (!isCertain && dates.length < 2) return undefined;

  const date = asked.date ?? stated.date ?? dates[0];
  if (date === undefined && settings.has("date")) throw refusal(notes.problems);
  if (date === undefined)
    throw fileError(
      "required",
      "No date says when the period begins. Give --date, or the setting Date.",
      settings.locate(["date"]),
    );
  const ofVisits = days.filter((_, at) => isVisit(rows[at]));
  const isListed = ofVisits.length > 0 && ofVisits.every((day) => onOf(day)?.every(isIsoDate));
  const until =
    asked.until ?? stated.until ?? (isListed ? (dates.at(-1) ?? date) : assumedEnd(date, dates, days, notes));
  const last = days.findIndex((day) => datesOfRow(day).includes(until));
  assertLength(date, until, stated.until || last < 0 ? { locate: () => settings.locate(["until"]) } : rows[last]);

  warnOfUnusedDays(rows, days, notes);
  const picked = new Map<Row, string[] | undefined>();
  for (const [at, row] of rows.entries()) {
    const outside = datesOfRow(days[at]).filter((each) => each < date || each > until);
    const slip = outside.find((each) => !(each < date ? asked.date : asked.until));
    if (slip)
      throw fileError(
        "outside-period",
        `${slip} is outside the period, which runs from ${date} to ${until}.`,
        row.locate(),
      );
    const on = onOf(days[at])?.filter((each) => !outside.includes(each));
    if (outside.length === 0 || on?.length) picked.set(row, on);
  }
  if (picked.size < rows.length)
    notes.warnings.push({
      path: "Ignored",
      message: `${counted(rows.length - picked.size, "row")} outside the period.`,
    });
  return { date, until, rows: picked };
}

/** Validation would say the same, but only after every date had been read. */
function assertLength(date: string, until: string, { locate }: Pick<DayMarks, "locate">): void {
  const problem = lengthProblem(date, until);
  if (problem) throw fileError(...problem, locate());
}
