import { weekdayOf } from "../../model/date-text.ts";
import { counted, listText } from "../../model/display-text.ts";
import { fileError } from "../../model/errors.ts";
import { existsOn } from "../../model/period.ts";
import type { Notes } from "../../model/validate/findings.ts";
import type { ReadOptions } from "../read-options.ts";
import { type DayMarks, daysOfRows, type RowDay } from "./day-marks.ts";

const MOST_DATES_LISTED = 7;

function datesText(dates: string[]): string {
  const sorted = dates.toSorted();
  return dates.length > MOST_DATES_LISTED ? `${sorted[0]} to ${sorted.at(-1)}` : listText(sorted, "and");
}

/**
 * Picks the rows of one day, and refuses rows of several that nothing chooses between. `stated` is the date in the
 * settings, which picks by the day of the week but not among dates: there a second date is more likely a slip.
 */
export function pickDay<Row extends DayMarks>(
  rows: Row[],
  options: ReadOptions,
  stated: string | undefined,
  notes: Notes,
): { date: string | undefined; rows: Row[] } {
  const days = daysOfRows(rows, options.dateOrder, options.date ?? stated);
  const dates = [...new Set(days.flatMap(({ date }) => date ?? []))];
  const date = options.date ?? stated ?? dates[0];
  const refuse = (row: number, message: string): never => {
    throw fileError("dates-disagree", message, rows[row].locate());
  };
  const isOther = (day: RowDay): boolean => {
    if (day.date !== undefined) return day.date !== date;
    if (day.listed) return date !== undefined && !existsOn(date)({ on: day.listed });
    return day.weekdays !== undefined && date !== undefined && !day.weekdays.includes(weekdayOf(date));
  };
  const stray = days.findIndex((day) => day.date !== undefined && isOther(day));
  if (stray >= 0 && options.date === undefined) {
    const all = datesText([...new Set([date, ...dates])]);
    refuse(
      stray,
      `The file holds several days: ${all}. Use plan for all of them (other commands take --until), or pick one with --date. Write 01:30 on the next day as 25:30.`,
    );
  }
  const weekly = days.findIndex((day) => day.date === undefined && (day.weekdays ?? day.listed));
  if (weekly >= 0 && date === undefined)
    refuse(
      weekly,
      "The rows have days of the week, but no date says which is wanted. Give --date, or the setting Date.",
    );
  const undated = days.findIndex((day) => !day.date && !day.weekdays && !day.listed);
  if (undated >= 0 && dates.length > 1) refuse(undated, "This row has no date, and the others have several.");

  const picked = rows.filter((_, row) => !isOther(days[row]));
  if (picked.length === 0 && rows.length > 0)
    refuse(0, `No row is for ${date}.${dates.length > 0 ? ` The file has ${datesText(dates)}.` : ""}`);
  if (picked.length < rows.length)
    notes.warnings.push({
      path: "Ignored",
      message: `${counted(rows.length - picked.length, "row")} of other days than ${date}.`,
    });
  return { date, rows: picked };
}
