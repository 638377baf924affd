import { datesIn } from "../../model/date-text.ts";
import { DAYS_PER_WEEK, daysBetween } from "../../model/dates.ts";
import { plainFigures } from "../../model/digits.ts";
import { readingsOf } from "../sheets/dates.ts";
import { isWord, mentions, wordsBeside } from "../sheets/phrases.ts";
import { type Cell, filledRows } from "../sheets/sheet.ts";
import { isDate, isDay, weekdaysOf } from "../workbook/day-marks.ts";
import type { OpenTable } from "../workbook/read-table.ts";
import { sheetNamesOf } from "../workbook/roles.ts";
import { labelled, loneCell, statementsIn } from "./report-lines.ts";

const HALF_A_YEAR = 183;
/** Every day of the year is near it. */
const MID_LEAP_YEAR = "2028-07-01";
const PRINTED = /print|export|creat|generat|druck|stellt|stand|imprim|édit|impres|utskr|run on/i;
const ENDS_WEEK = /week[ -]?ending|\bw\/e\b/i;
const DATE_TEXTS = [
  /\d{1,4}[-/.]\d\d?[-/.]\d{1,4}/g,
  /\d\d?(?:st|nd|rd|th|\.)? (?:de )?\p{L}{3,}\.?,? (?:de )?\d{4}/gu,
  /\p{L}{3,}\.? \d\d?(?:st|nd|rd|th)?, \d{4}/gu,
];
/** What stands before the last date of `15/03 - 21/03/2027` or `15 March to 21 March 2027`. */
const RANGE_OPENING =
  /\d(?:st|nd|rd|th|\.)?(?: \p{L}{3,}\.?)? ?(?:[-–—]|to|bis|au|t\/m|till|al) ?(?:\p{L}{2,9}\.?,? )?$/iu;

/** What a sheet's name, its titles and the lines between its calls say of the calls below. */
export interface Heading {
  /** Beside days of the week, it tells their week. */
  date?: Cell;
  endsWeek?: boolean;
  /** The date ends a range, and so is no call's own. */
  endsRange?: boolean;
  weekdays?: Cell;
}

export function titlesOf({ sheet, headerRow }: OpenTable): Cell[] {
  return filledRows({ ...sheet, rows: sheet.rows.slice(0, headerRow) }).flatMap(([, cells]) => {
    const statements = statementsIn(cells);
    // A bare date at the side of a title may be the day on which it was printed.
    return statements.length === 1 ? statements : statements.filter(labelled);
  });
}

/** A sheet's name, or a CSV file's without its ending. */
export function stemOf({ sheet }: OpenTable): string {
  return sheet.separator ? sheetNamesOf([sheet.name])[0] : sheet.name;
}

export function dateTextsIn(cell: Cell): string[] {
  const text = typeof cell === "string" ? plainFigures(cell.slice(0, 200)) : "";
  return DATE_TEXTS.flatMap((pattern) => text.match(pattern) ?? []).filter(isDate);
}

/** What a line says beside its dates and the words of any heading. A plain heading has nothing. */
export function subjectOf(cell: Cell): string {
  if (isDay(cell) || typeof cell !== "string") return "";
  const bare = dateTextsIn(cell).reduce((text, date) => text.replace(date, " "), plainFigures(cell));
  const words = wordsBeside(bare, "heading", "Filler", "sheet Visits", "Date", "Weekday");
  return words.filter((word) => !/^\d+$/.test(word) && !weekdaysOf(word)).join(" ");
}

export function isRemark(cell: Cell): boolean {
  return (
    mentions(subjectOf(cell), "remark", "cancelled", "not wanted", "leave") && !/\d (till|until) \d/i.test(String(cell))
  );
}

function isWithinAWeek([first, last]: string[]): boolean {
  const [from, to] = [first, last].map(readingsOf);
  const lengths = (["day-first", "month-first"] as const).map((order) =>
    daysBetween(from[order] ?? "", to[order] ?? ""),
  );
  return lengths.some((length) => length > 0 && length < DAYS_PER_WEEK);
}

/** A title such as `Rota for 16/03/2027` or `15/03/2027 - 21/03/2027`, but not the day on which it was printed. */
function datedBy(cell: Cell): Heading | undefined {
  if (isDay(cell)) return isDate(cell) ? { date: cell, endsWeek: ENDS_WEEK.test(String(cell)) } : { weekdays: cell };
  const dates = typeof cell !== "string" || PRINTED.test(cell) || isRemark(cell) ? [] : [...new Set(dateTextsIn(cell))];
  const range = { date: dates.at(-1), endsWeek: true, endsRange: true };
  if (dates.length !== 1) return dates.length === 2 && isWithinAWeek(dates) ? range : undefined;
  const text = plainFigures(String(cell));
  return RANGE_OPENING.test(text.slice(0, text.indexOf(dates[0])))
    ? range
    : { date: dates[0], endsWeek: ENDS_WEEK.test(text) };
}

/** `Tuesday 16 March` or `Thu 18/03`, in the year that brings it near a date. */
function withYear(cell: Cell, near: string): string | undefined {
  if (typeof cell !== "string" || datedBy(cell) || PRINTED.test(cell)) return undefined;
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
    const dates = all.map((cell) => datedBy(cell)?.date).flatMap(firstDateIn);
    const yearless = all.filter((cell) => withYear(cell, MID_LEAP_YEAR));
    const named = [...dates, ...yearless.flatMap((cell) => firstDateIn(withYear(cell, MID_LEAP_YEAR)))];
    // A single day only names the file, whose date is given elsewhere.
    if (new Set(named.map((date) => date.slice(5))).size < 2) return;
    this.near = dates[0] ?? wanted;
    this.yearless = this.near ? undefined : yearless[0];
  }

  /** Undefined if the cell names no day. A date ends the days of the week above it. */
  after(above: Heading, cell: Cell): Heading | undefined {
    const completed = this.near && withYear(cell, this.near);
    const own = datedBy(cell) ?? (completed ? { date: completed } : undefined);
    if (own?.date && above.date && own.date !== above.date && isWord(labelled(cell)?.[0], "End", "End date"))
      return { ...own, endsWeek: true, endsRange: true };
    return own?.weekdays ? { ...above, ...own } : own;
  }
}
