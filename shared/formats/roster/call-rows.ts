import { fileError, quote } from "../../model/errors.ts";
import type { Location } from "../../model/location.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { splitMoment } from "../sheets/dates.ts";
import { type Cell, cellAt, isBlank, rowAt } from "../sheets/sheet.ts";
import { type DayMarks, isDate, isDay } from "../workbook/day-marks.ts";
import type { OpenTable } from "../workbook/read-table.ts";
import { refuseLostColumns } from "../workbook/unknown-columns.ts";
import { type Heading, Headings, loneCell, stemOf, titlesOf } from "./headings.ts";
import { CALL } from "./roster-columns.ts";

export interface CallRow extends DayMarks {
  table: OpenTable;
  row: number;
  values: Cell[];
}

/** Where each day has a sheet, its name tells the day, and a title's date may be the week's. */
function headingOf(table: OpenTable, headings: Headings, isSheetPerDay: boolean): Heading {
  const named = headings.after({}, isSheetPerDay ? stemOf(table) : table.sheet.name) ?? {};
  const titled = titlesOf(table).reduce((above: Heading, title) => headings.after(above, title) ?? above, named);
  return isSheetPerDay ? { weekdays: named.weekdays, ...titled } : titled;
}

function marksOf(
  { positions }: OpenTable,
  values: Cell[],
  above: Heading,
  timeZone?: string,
): Omit<DayMarks, "locate"> {
  const [date, weekday, week, start] = [CALL.date, CALL.weekday, CALL.week, CALL.start].map(
    (column) => values[positions.get(column) ?? -1],
  );
  const dates = [splitMoment(start, timeZone)?.date, date];
  if (positions.has(CALL.date) || !dates.every(isBlank))
    return {
      cells: [...dates, !positions.has(CALL.date) || (isDay(weekday) && !isDate(weekday)) ? weekday : undefined],
    };
  const days = isBlank(weekday) ? above.weekdays : weekday;
  if (days === undefined || isDate(days)) return { cells: [days ?? above.date] };
  return isDate(week) ? { cells: [days], week } : { cells: [days], week: above.date, endsWeek: above.endsWeek };
}

function rowsOf(
  table: OpenTable,
  headings: Headings,
  first: Heading,
  timeZone: string | undefined,
  notes: Notes,
): CallRow[] {
  const { sheet, positions } = table;
  const position = [CALL.date, CALL.weekday, CALL.start]
    .map((column) => positions.get(column))
    .find((at) => at !== undefined);
  let above = first;
  const rows = table.rows.flatMap(([row, values]): CallRow[] => {
    const lone = loneCell(values);
    const locate = (): Location => cellAt(sheet, row, position ?? 0, "Date");
    if (lone === undefined) return [{ table, row, values, locate, ...marksOf(table, values, above, timeZone) }];
    const heading = headings.after(above, lone);
    if (!heading)
      notes.warnings.push({ path: rowAt(sheet, row).path, message: "This row holds no call, and was not used." });
    above = heading ?? above;
    return [];
  });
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
  tables: OpenTable[],
  wanted: string | undefined,
  timeZone: string | undefined,
  notes: Notes,
): CallRow[] {
  const headings = new Headings(tables, wanted);
  // A single name may be a carer's, as Sam is, or that of yesterday's file.
  const isSheetPerDay = tables.length > 1 && tables.every((table) => headings.after({}, stemOf(table)));
  const rows = tables.flatMap((table) =>
    rowsOf(table, headings, headingOf(table, headings, isSheetPerDay), timeZone, notes),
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
