import { listText } from "../../model/display-text.ts";
import { problemAt, quote } from "../../model/errors.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { splitMoment } from "../sheets/dates.ts";
import { type Cell, cellAt, rowAt, type Sheet } from "../sheets/sheet.ts";
import { findTable, type HeaderReader, type Table } from "../sheets/table.ts";
import type { Column } from "../workbook/column.ts";
import { useTickedDays } from "../workbook/day-columns.ts";
import { type OpenTable, reportStrayFields, titleAt } from "../workbook/read-table.ts";
import { CALL, ROSTER_COLUMNS } from "./roster-columns.ts";

const CLIENT_COLUMNS = [CALL.client, CALL.clientLast, CALL.clientFirst, CALL.clientId];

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
  const opened: OpenTable = { ...table, sheet: { ...sheet, title: "Visits" }, columns: ROSTER_COLUMNS };
  useTickedDays(opened, CALL.weekday);
  return opened;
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
