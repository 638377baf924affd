import { listText } from "../../model/display-text.ts";
import { fileError, problemAt, quote } from "../../model/errors.ts";
import type { Location } from "../../model/location.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { splitMoment } from "../sheets/dates.ts";
import { type Cell, cellAt, filledRows, isBlank, rowAt, type Sheet } from "../sheets/sheet.ts";
import { findTable, type HeaderReader, type Table } from "../sheets/table.ts";
import type { Column } from "../workbook/column.ts";
import { type DayMarks, isDay, weekdaysOf } from "../workbook/day-marks.ts";
import { type OpenTable, reportStrayFields, titleAt } from "../workbook/read-table.ts";
import { refuseLostColumns } from "../workbook/unknown-columns.ts";
import { CALL, ROSTER_COLUMNS } from "./roster-columns.ts";

const CLIENT_COLUMNS = [CALL.client, CALL.clientLast, CALL.clientFirst, CALL.clientId];

export interface CallRow extends DayMarks {
  table: OpenTable;
  row: number;
  values: Cell[];
}

/** `Start date` with times in it, beside no other start, is the start. */
function useDateTimes({ positions, rows }: Table<Column>): void {
  for (const [dated, timed] of [
    [CALL.date, CALL.start],
    [CALL.endDate, CALL.end],
  ]) {
    const position = positions.get(dated);
    if (position === undefined || positions.has(timed)) continue;
    const times = rows.map(([, cells]) => splitMoment(cells[position])?.time);
    if (!times.some((time) => (typeof time === "object" && time.kind === "time" ? time.minutes > 0 : time))) continue;
    positions.delete(dated);
    positions.set(timed, position);
  }
}

/** Undefined if the sheet's header is nothing like an export's. */
export function rosterTable(sheet: Sheet, meaningOf: HeaderReader<Column>): OpenTable | undefined {
  const table = findTable(sheet, ROSTER_COLUMNS, meaningOf);
  if (!table || table.positions.size < 2) return undefined;
  useDateTimes(table);
  return { ...table, sheet: { ...sheet, title: "Visits" }, columns: ROSTER_COLUMNS };
}

export function hasCalls({ positions }: OpenTable): boolean {
  return positions.has(CALL.start) && CLIENT_COLUMNS.some((column) => positions.has(column));
}

export function checkShape(table: OpenTable, notes: Notes): void {
  const { sheet, headerRow, positions, extra, rows } = table;
  const hasRanges = rows.some(([, cells]) => splitRange(cells[positions.get(CALL.start) ?? -1]));
  const needs: [string, boolean][] = [
    ["Client", CLIENT_COLUMNS.some((column) => positions.has(column))],
    ["Start", positions.has(CALL.start)],
    ["End", hasRanges || [CALL.end, CALL.minutes, CALL.hours].some((column) => positions.has(column))],
  ];
  const unknown = extra.map((position) => quote(titleAt(table, position))).slice(0, 20);
  for (const [name] of needs.filter(([, isPresent]) => !isPresent)) {
    const hint =
      unknown.length > 0 ? ` If it is ${listText(unknown, "or")}, rename it, or give --column "HEADER=${name}".` : "";
    const message = `No column is known as ${name === "End" ? "End or Minutes" : name}.${hint}`;
    notes.problems.push(problemAt(rowAt(sheet, headerRow, name), "column-missing", message));
  }
  for (const [column, position] of table.repeated) {
    const message = `Another column means ${quote(column.header)} too. Keep one.`;
    notes.problems.push(problemAt(cellAt(sheet, headerRow, position), "given-twice", message));
  }
  reportStrayFields(table, notes);
}

/** `07:00-07:30`. */
export function splitRange(cell: Cell): [string, string] | undefined {
  if (typeof cell !== "string" || splitMoment(cell)) return undefined;
  const ends = cell.split(/[-–—]| (?:to|bis|à|tot|a|till|تا) /i).map((end) => end.trim());
  return ends.length === 2 && ends.every((end) => /\p{Nd}/u.test(end)) ? [ends[0], ends[1]] : undefined;
}

/** The one cell of a title, or of a line between two groups of calls. */
function loneCell(cells: Cell[]): Cell {
  const filled = new Set(cells.filter((cell) => !isBlank(cell)));
  return filled.size === 1 ? [...filled][0] : undefined;
}

/** A title such as `Rota for 16/03/2027`, but not the day on which it was printed. */
function dayInTitle(cell: Cell): Cell {
  if (isDay(cell) || typeof cell !== "string") return isDay(cell) ? cell : undefined;
  if (/print|export|creat|generat|druck|stellt|stand|imprim|édit|impres|utskr|run on/i.test(cell)) return undefined;
  const dates = cell.match(/\d{1,4}[-/.]\d\d?[-/.]\d{1,4}/g) ?? [];
  return dates.length === 1 && isDay(dates[0]) ? dates[0] : undefined;
}

/** Each row with what tells its day: its own cells, else a line above it, else the sheet's name. */
export function callRows(table: OpenTable, timeZone: string | undefined, notes: Notes): CallRow[] {
  const { sheet, positions, headerRow } = table;
  const [date, weekday, start] = [CALL.date, CALL.weekday, CALL.start].map((column) => positions.get(column) ?? -1);
  const titles = filledRows(sheet).flatMap(([row, cells]) => (row < headerRow ? [loneCell(cells)] : []));
  let above = [sheet.name, ...titles].map(dayInTitle).findLast(Boolean);
  const rows = table.rows.flatMap(([row, values]): CallRow[] => {
    const lone = loneCell(values);
    if (lone !== undefined) {
      above = dayInTitle(lone) ?? above;
      if (!dayInTitle(lone))
        notes.warnings.push({ path: rowAt(sheet, row).path, message: "This row holds no call, and was not used." });
      return [];
    }
    const own = [
      splitMoment(values[start], timeZone)?.date,
      values[date],
      weekdaysOf(values[weekday]) || date < 0 ? values[weekday] : undefined,
    ];
    const locate = (): Location => cellAt(sheet, row, [date, weekday, start].find((at) => at >= 0) ?? 0, "Date");
    return [{ table, row, values, locate, cells: own.every(isBlank) ? [date < 0 ? above : undefined] : own }];
  });
  const hasDays = rows.some(({ cells }) => !cells.every(isBlank));
  refuseLostColumns(table, { times: true, days: hasDays }, notes);
  return rows;
}

/** Several sheets may be several days, or one day's rounds. Only their dates can tell. */
export function assertDated(tables: OpenTable[], rows: CallRow[]): void {
  const undated = rows.find(({ cells }) => cells.every(isBlank));
  if (tables.length > 1 && undated)
    throw fileError(
      "dates-disagree",
      "Several sheets hold calls, and this row has no date. Keep one sheet.",
      undated.locate(),
    );
}
