import { DATE_ORDERS, type DateOrder, datesIn, weekdayOf, weekdaysIn } from "../../model/date-text.ts";
import { DAY_NAMES, DAYS_PER_WEEK, datesOf, daysAfter, daysBetween } from "../../model/dates.ts";
import { fileError, quote } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Location } from "../../model/location.ts";
import { existsOn } from "../../model/period.ts";
import { isIsoDate } from "../../model/time.ts";
import { daysNamedBy } from "../../model/validate/days.ts";
import { isDashes } from "../sheets/cells.ts";
import { readDate, readingsOf } from "../sheets/dates.ts";
import { isWord } from "../sheets/phrases.ts";
import { type Cell, CellError, isBlank, keyword, once } from "../sheets/sheet.ts";

/** What a row says of its day: a date, days of the week, both or nothing. */
export interface DayMarks {
  cells: Cell[];
  /** Where it gives only days of the week: the date on which their week begins, or with `endsWeek` ends. */
  week?: Cell;
  endsWeek?: boolean;
  locate(): Location;
}

export interface RowDay {
  date?: string;
  weekdays?: number[];
  /** Several dates, perhaps beside days of the week, as `on` has them. */
  listed?: string[];
}

export function weekdaysOf(cell: Cell): number[] | undefined {
  return typeof cell === "string" ? weekdaysIn(cell) : undefined;
}

const DAY_SETS = Object.entries({ daily: DAY_NAMES, weekdays: DAY_NAMES.slice(1, 6), weekends: ["sat", "sun"] });

/** `2027-01-11, 2027-01-14`, `daily` or `none`. */
export function listedIn(cell: Cell): string[] | undefined {
  if (typeof cell !== "string") return undefined;
  if (keyword(cell) === "none") return [];
  const named = DAY_SETS.find(([term]) => isWord(cell, term));
  if (named) return named[1];
  const parts = cell.split(/[,;]/).map(daysNamedBy);
  const isList = parts.length > 1 && parts.every(({ length }) => length > 0);
  // `Tue, 2027-01-12` is one date.
  return isList && !(parts.length === 2 && !isIsoDate(parts[0][0])) ? parts.flat() : undefined;
}

export function isDate(cell: Cell): boolean {
  return datesIn(readingsOf(cell)).length > 0;
}

export function isDay(cell: Cell): boolean {
  return (weekdaysOf(cell) ?? listedIn(cell)) !== undefined || isDate(cell);
}

/** As `on` has them. Undefined stands for every day. */
export function onOf({ date, listed, weekdays }: RowDay): string[] | undefined {
  return date ? [date] : (listed ?? weekdays?.map((weekday) => DAY_NAMES[weekday]));
}

function inWeek(day: RowDay, date: string, endsWeek = false): RowDay {
  const first = endsWeek ? daysAfter(date, 1 - DAYS_PER_WEEK) : date;
  const on = onOf(day);
  if (!on || on.some(isIsoDate)) return day;
  const listed = datesOf({ date: first, until: daysAfter(first, DAYS_PER_WEEK - 1) }).filter((each) =>
    existsOn(each)({ on }),
  );
  return listed.length === 1 ? { date: listed[0] } : { listed };
}

function fitInPeriod(dates: (string | undefined)[]): boolean {
  const sorted = [...new Set(dates)].sort();
  return daysBetween(sorted[0] ?? "", sorted.at(-1) ?? "") < LIMITS.days;
}

/**
 * The one order in which every date can be read, falls on its row's day of the week, and the wanted one is there. Failing
 * that, the one in which a period's dates are close enough to be one.
 */
function orderOf(rows: DayMarks[], wanted: string | undefined, isPeriod: boolean): DateOrder | undefined {
  const [readingsOnce, weekdaysOnce] = [once(readingsOf), once(weekdaysOf)];
  const dated = rows.flatMap(({ cells: own, week }) => {
    const cells = week === undefined ? own : [week];
    const readings = cells.map(readingsOnce).find((each) => datesIn(each).length > 0);
    return readings ? { readings, weekdays: cells.map(weekdaysOnce).find(Boolean) } : [];
  });
  const tests = [
    (order: DateOrder) => dated.every(({ readings }) => readings[order]),
    (order: DateOrder) =>
      dated.every(({ readings, weekdays }) => weekdays?.includes(weekdayOf(readings[order] ?? "")) ?? true),
    (order: DateOrder) => dated.some(({ readings }) => readings[order] === wanted),
    (order: DateOrder) => isPeriod && fitInPeriod(dated.map(({ readings }) => readings[order])),
  ];
  return tests.map((test) => DATE_ORDERS.filter(test)).find(({ length }) => length === 1)?.[0];
}

function dayReader(order: DateOrder | undefined): (row: DayMarks) => RowDay {
  const read = once((cell): RowDay => {
    const weekdays = weekdaysOf(cell);
    if (weekdays) return { weekdays };
    const listed = listedIn(cell);
    if (listed) return { listed };
    if (typeof cell === "string" && !/\p{Nd}/u.test(cell))
      throw new CellError(`${quote(cell)} is no day. Write days such as Mon-Wed, Fri, or a date such as 2027-04-03.`);
    return { date: readDate(cell, order) };
  });
  return ({ cells, week, endsWeek, locate }) => {
    try {
      const day: RowDay = Object.assign(
        {},
        ...cells
          .filter((cell) => !isBlank(cell) && !isDashes(cell) && keyword(cell) !== "na")
          .map(read)
          .reverse(),
      );
      return week === undefined ? day : inWeek(day, read(week).date as string, endsWeek);
    } catch (error) {
      throw error instanceof CellError ? fileError("not-a-date", error.message, locate()) : error;
    }
  };
}

/** `wanted` is a date that the rows should have. */
export function daysOfRows(
  rows: DayMarks[],
  order: DateOrder | undefined,
  wanted: string | undefined,
  isPeriod = false,
): RowDay[] {
  return rows.map(dayReader(order ?? orderOf(rows, wanted, isPeriod)));
}
