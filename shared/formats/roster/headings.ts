import { datesIn } from "../../model/date-text.ts";
import { daysBetween } from "../../model/dates.ts";
import { readingsOf } from "../sheets/dates.ts";
import { type Cell, filledRows, isBlank } from "../sheets/sheet.ts";
import { isDate, isDay } from "../workbook/day-marks.ts";
import type { OpenTable } from "../workbook/read-table.ts";
import { sheetNamesOf } from "../workbook/roles.ts";

const HALF_A_YEAR = 183;
/** Every day of the year is near it. */
const MID_LEAP_YEAR = "2028-07-01";
const PRINTED = /print|export|creat|generat|druck|stellt|stand|imprim|édit|impres|utskr|run on/i;
const ENDS_WEEK = /week[ -]?ending|\bw\/e\b/i;

/** What a sheet's name, its titles and the lines between its calls say of the calls below. */
export interface Heading {
  /** Beside days of the week, it tells their week. */
  date?: Cell;
  endsWeek?: boolean;
  weekdays?: Cell;
}

/** The one cell of a title, or of a line between two groups of calls. */
export function loneCell(cells: Cell[]): Cell {
  const filled = new Set(cells.filter((cell) => !isBlank(cell)));
  return filled.size === 1 ? [...filled][0] : undefined;
}

export function titlesOf({ sheet, headerRow }: OpenTable): Cell[] {
  return filledRows(sheet).flatMap(([row, cells]) => (row < headerRow ? [loneCell(cells)] : []));
}

/** A sheet's name, or a CSV file's without its ending. */
export function stemOf({ sheet }: OpenTable): string {
  return sheet.separator ? sheetNamesOf([sheet.name])[0] : sheet.name;
}

/** A title such as `Rota for 16/03/2027`, but not the day on which it was printed. */
function dayInTitle(cell: Cell): Cell {
  if (isDay(cell) || typeof cell !== "string") return isDay(cell) ? cell : undefined;
  const dates = PRINTED.test(cell) ? [] : (cell.match(/\d{1,4}[-/.]\d\d?[-/.]\d{1,4}/g) ?? []);
  return dates.length === 1 && isDay(dates[0]) ? dates[0] : undefined;
}

/** `Tuesday 16 March` or `Thu 18/03`, in the year that brings it near a date. */
function withYear(cell: Cell, near: string): string | undefined {
  if (typeof cell !== "string" || dayInTitle(cell) || PRINTED.test(cell)) return undefined;
  const [bare, year] = [cell.trim().replace(/\.$/, ""), Number(near.slice(0, 4))];
  const sign = /\d([-/.])\d\d?$/.exec(bare)?.[1] ?? " ";
  return [year, year + 1, year - 1]
    .map((each) => `${bare}${sign}${each}`)
    .find((text) => datesIn(readingsOf(text)).some((date) => Math.abs(daysBetween(near, date)) <= HALF_A_YEAR));
}

/** Reads the headings of an export's sheets. */
export class Headings {
  /** They name several days, and some date among them has no year to be found. */
  readonly yearless: Cell;
  private readonly near: string | undefined;

  /** `wanted` is the date that the options or settings give. */
  constructor(tables: OpenTable[], wanted: string | undefined) {
    const lines = tables.flatMap((table) => [
      tables.length > 1 ? stemOf(table) : table.sheet.name,
      ...titlesOf(table),
      ...table.rows.map(([, cells]) => loneCell(cells)),
    ]);
    const all = [...new Set(lines)].filter((cell) => cell !== undefined);
    const firstDateIn = (cell: Cell): string[] => datesIn(readingsOf(cell)).slice(0, 1);
    const dates = all.map(dayInTitle).flatMap(firstDateIn);
    const yearless = all.filter((cell) => withYear(cell, MID_LEAP_YEAR));
    const named = [...dates, ...yearless.flatMap((cell) => firstDateIn(withYear(cell, MID_LEAP_YEAR)))];
    // A single day only names the file, whose date is given elsewhere.
    if (new Set(named.map((date) => date.slice(5))).size < 2) return;
    this.near = dates[0] ?? wanted;
    this.yearless = this.near ? undefined : yearless[0];
  }

  /** Undefined if the cell names no day. A date ends the days of the week above it. */
  after(above: Heading, cell: Cell): Heading | undefined {
    const day = dayInTitle(cell) ?? (this.near && withYear(cell, this.near));
    if (!day) return undefined;
    return isDate(day) ? { date: day, endsWeek: ENDS_WEEK.test(String(cell)) } : { ...above, weekdays: day };
  }
}
