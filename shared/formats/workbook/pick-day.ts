import { DATE_ORDERS, type DateOrder, datesIn, weekdayOf, weekdaysIn } from "../../model/date-text.ts";
import { counted, listText } from "../../model/display-text.ts";
import { problemAt, refusal } from "../../model/errors.ts";
import type { Location } from "../../model/location.ts";
import { isIsoDate } from "../../model/time.ts";
import type { Notes } from "../../model/validate/findings.ts";
import type { ReadOptions } from "../read-options.ts";
import { readDate, readingsOf } from "../sheets/dates.ts";
import { type Cell, CellError, isBlank } from "../sheets/sheet.ts";

const MOST_DATES_LISTED = 7;

/** What a row says of its day: a date, days of the week, both or nothing. */
export interface DayMarks {
  cells: Cell[];
  locate(): Location;
}

interface RowDay {
  date?: string;
  weekdays?: number[];
}

/** Reading is slow, and a column has few different cells. */
function once<Value>(read: (cell: Cell) => Value): (cell: Cell) => Value {
  const known = new Map<unknown, Value>();
  return (cell) => {
    const key = typeof cell === "object" ? JSON.stringify(cell) : cell;
    if (!known.has(key)) known.set(key, read(cell));
    return known.get(key) as Value;
  };
}

export function weekdaysOf(cell: Cell): number[] | undefined {
  return typeof cell === "string" ? weekdaysIn(cell) : undefined;
}

export function isDay(cell: Cell): boolean {
  return weekdaysOf(cell) !== undefined || datesIn(readingsOf(cell)).length > 0;
}

/** The one order in which every date can be read, falls on its row's day of the week, and the wanted one is there. */
function orderOf(rows: DayMarks[], wanted: string | undefined): DateOrder | undefined {
  const [readingsIn, weekdaysIn] = [once(readingsOf), once(weekdaysOf)];
  const dated = rows.flatMap(({ cells }) => {
    const readings = cells.map(readingsIn).find((each) => datesIn(each).length > 0);
    return readings ? { readings, weekdays: cells.map(weekdaysIn).find(Boolean) } : [];
  });
  const tests = [
    (order: DateOrder) => dated.every(({ readings }) => readings[order]),
    (order: DateOrder) =>
      dated.every(({ readings, weekdays }) => weekdays?.includes(weekdayOf(readings[order] ?? "")) ?? true),
    (order: DateOrder) => dated.some(({ readings }) => readings[order] === wanted),
  ];
  return tests.map((test) => DATE_ORDERS.filter(test)).find(({ length }) => length === 1)?.[0];
}

function dayReader(order: DateOrder | undefined): (row: DayMarks) => RowDay {
  const read = once((cell): RowDay => {
    const weekdays = weekdaysOf(cell);
    if (weekdays) return { weekdays };
    const date = readDate(cell, order);
    if (!isIsoDate(date)) throw new CellError(`There is no such day as ${date}.`);
    return { date };
  });
  return ({ cells, locate }) => {
    try {
      return Object.assign(
        {},
        ...cells
          .filter((cell) => !isBlank(cell))
          .map(read)
          .reverse(),
      );
    } catch (error) {
      throw error instanceof CellError ? refusal([problemAt(locate(), "not-a-date", error.message)]) : error;
    }
  };
}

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
  const days = rows.map(dayReader(options.dateOrder ?? orderOf(rows, options.date ?? stated)));
  const dates = [...new Set(days.flatMap(({ date }) => date ?? []))];
  const date = options.date ?? stated ?? dates[0];
  const refuse = (row: number, message: string): never => {
    throw refusal([problemAt(rows[row].locate(), "dates-disagree", message)]);
  };
  const isOther = (day: RowDay): boolean => {
    if (day.date !== undefined) return day.date !== date;
    return day.weekdays !== undefined && date !== undefined && !day.weekdays.includes(weekdayOf(date));
  };
  const stray = days.findIndex((day) => day.date !== undefined && isOther(day));
  if (stray >= 0 && options.date === undefined) {
    const all = datesText([...new Set([date, ...dates])]);
    refuse(
      stray,
      `The file holds several days: ${all}. Keep one, or pick it with --date. Write 01:30 on the next day as 25:30.`,
    );
  }
  const weekly = days.findIndex((day) => day.date === undefined && day.weekdays);
  if (weekly >= 0 && date === undefined)
    refuse(
      weekly,
      "The rows have days of the week, but no date says which is wanted. Give --date, or the setting Date.",
    );
  const undated = days.findIndex((day) => !day.date && !day.weekdays);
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
