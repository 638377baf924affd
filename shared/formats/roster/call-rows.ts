import { fileError, problemAt, quote } from "../../model/errors.ts";
import type { Location } from "../../model/location.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { splitMoment } from "../sheets/dates.ts";
import { type Cell, cellAt, isBlank, rowAt } from "../sheets/sheet.ts";
import { type DayMarks, isDate, isDay } from "../workbook/day-marks.ts";
import { refuseLostColumns } from "../workbook/unknown-columns.ts";
import { type Heading, Headings, isRemark, stemOf, subjectOf, titlesOf } from "./headings.ts";
import { type Pattern, patternReader } from "./recurrence.ts";
import { loneCell } from "./report-lines.ts";
import { CALL } from "./roster-columns.ts";
import { cellOf, type RosterTable } from "./roster-table.ts";
import { type RowSense, RowSorter } from "./row-kinds.ts";

export interface CallRow extends DayMarks {
  table: RosterTable;
  row: number;
  values: Cell[];
  sense: RowSense;
  pattern?: Pattern;
}

/** Where each day has a sheet, its name tells the day, and a title's date may be the week's. */
function headingOf(table: RosterTable, headings: Headings, isSheetPerDay: boolean): Heading {
  const named = headings.after({}, isSheetPerDay ? stemOf(table) : table.sheet.name) ?? {};
  const titled = titlesOf(table).reduce((above: Heading, title) => headings.after(above, title) ?? above, named);
  return isSheetPerDay ? { weekdays: named.weekdays, ...titled } : titled;
}

function marksOf(
  table: RosterTable,
  values: Cell[],
  above: Heading,
  pattern: Pattern | undefined,
  timeZone?: string,
): Omit<DayMarks, "locate"> {
  const [date, weekday, week, start] = [CALL.date, CALL.weekday, CALL.week, CALL.start].map((column) =>
    cellOf(table, values, column),
  );
  const dates = [splitMoment(start, timeZone)?.date, date];
  const hasDates = table.positions.has(CALL.date);
  if (!dates.every(isBlank) || (hasDates && !pattern?.days))
    return { cells: [...dates, !hasDates || (isDay(weekday) && !isDate(weekday)) ? weekday : undefined] };
  const days = isBlank(weekday) ? (above.weekdays ?? pattern?.days) : weekday;
  if (days === undefined || isDate(days)) return { cells: [days ?? (above.endsRange ? undefined : above.date)] };
  return isDate(week) ? { cells: [days], week } : { cells: [days], week: above.date, endsWeek: above.endsWeek };
}

/** Follows the lines between a sheet's calls. A line with a date is a heading if it is worded as the headings are. */
class DayLines {
  above: Heading;
  private readonly table: RosterTable;
  private readonly headings: Headings;
  private readonly subjects: Set<string>;
  private hasWordyHeadings = false;

  constructor(table: RosterTable, headings: Headings, first: Heading) {
    this.above = first;
    this.table = table;
    this.headings = headings;
    this.subjects = new Set(["", ...titlesOf(table).map(subjectOf)]);
  }

  /** Whether the line was a heading. `isFirst` says that no call stands above it. */
  read(row: number, line: Cell, isFirst: boolean, notes: Notes): boolean {
    const heading = this.headings.after(this.above, line);
    if (!heading) return false;
    const subject = /\d{4}|\d[-/.]\d+[-/.]\d/.test(String(line)) ? subjectOf(line) : "";
    if (isFirst && !this.above.date && subject !== "") {
      this.subjects.add(subject);
      this.hasWordyHeadings = true;
    }
    if (this.subjects.has(subject)) this.above = heading;
    else if (this.hasWordyHeadings && !isRemark(line) && !this.table.positions.has(CALL.date)) {
      const message =
        "This line has a date, and may head the calls below it or be a remark. Leave only the date, or delete it.";
      notes.problems.push(problemAt(rowAt(this.table.sheet, row), "value-unknown", message));
    }
    return this.above === heading;
  }
}

function rowsOf(table: RosterTable, lines: DayLines, timeZone: string | undefined, notes: Notes): CallRow[] {
  const { sheet, positions } = table;
  const position = [CALL.date, CALL.weekday, CALL.recurrence, CALL.start]
    .map((column) => positions.get(column))
    .find((at) => at !== undefined);
  const [sorter, patternOf] = [new RowSorter(table), patternReader()];
  const rows: CallRow[] = [];
  for (const [row, values] of table.rows) {
    const line = loneCell(values);
    if (line !== undefined && lines.read(row, line, rows.length === 0, notes)) continue;
    const sense = line === undefined ? sorter.senseOf(values) : undefined;
    if (!sense || sense.kind === "note") {
      notes.warnings.push({ path: rowAt(sheet, row).path, message: "This row holds no call, and was not used." });
      continue;
    }
    const pattern = patternOf(cellOf(table, values, CALL.recurrence));
    const locate = (): Location => cellAt(sheet, row, position ?? 0, "Date");
    rows.push({
      table,
      row,
      values,
      sense,
      pattern,
      locate,
      ...marksOf(table, values, lines.above, pattern, timeZone),
    });
  }
  refuseLostColumns(table, { times: true, days: !rows.every(isUndated) }, notes);
  return rows;
}

function isUndated({ cells }: CallRow): boolean {
  return cells.every(isBlank);
}

/**
 * Each row with what tells its day: its own cells, else a line above it, else the sheet's title or name. `wanted` is the
 * date that the options or settings give. One week's days of the week serve for that date's week too.
 */
export function callRows(
  tables: RosterTable[],
  wanted: string | undefined,
  timeZone: string | undefined,
  notes: Notes,
): CallRow[] {
  const headings = new Headings(tables, wanted);
  // A single name may be a carer's, as Sam is, or that of yesterday's file.
  const isSheetPerDay = tables.length > 1 && tables.every((table) => headings.after({}, stemOf(table)));
  const rows = tables.flatMap((table) =>
    rowsOf(table, new DayLines(table, headings, headingOf(table, headings, isSheetPerDay)), timeZone, notes),
  );
  const undated = notes.problems.length === 0 && rows.find(isUndated);
  if (undated && headings.yearless)
    throw fileError(
      "not-a-date",
      `${quote(String(headings.yearless))} has no year. Add it, or give --date.`,
      undated.locate(),
    );
  // Several sheets may be several days, or one day's rounds. Only their dates can tell.
  if (undated && tables.length > 1)
    throw fileError(
      "dates-disagree",
      "Several sheets hold calls, and this row has no date. Keep one sheet.",
      undated.locate(),
    );
  const weeks = new Set(rows.flatMap(({ week }) => (week === undefined ? [] : JSON.stringify(week))));
  return wanted && weeks.size === 1 ? rows.map((row) => ({ ...row, week: undefined })) : rows;
}
