import { listText } from "../../model/display-text.ts";
import { problemAt, quote } from "../../model/errors.ts";
import { readNote } from "../sheets/cells.ts";
import { splitMoment } from "../sheets/dates.ts";
import { isWord, mentions } from "../sheets/phrases.ts";
import { type Cell, cellAt, isBlank, keyword, rowAt, type Sheet } from "../sheets/sheet.ts";
import { findTable, type HeaderReader } from "../sheets/table.ts";
import type { Column } from "../workbook/column.ts";
import { useTickedDays } from "../workbook/day-columns.ts";
import { cellsOfKind, type OpenTable, reportStrayFields, titleAt } from "../workbook/read-table.ts";
import { USERS_OWN } from "../workbook/user-columns.ts";
import { readable, valueReader } from "../workbook/values.ts";
import { Account } from "./account.ts";
import { fillBlanksBelow } from "./blank-below.ts";
import type { Glossary } from "./glossary.ts";
import { countIn } from "./people-cells.ts";
import { resolveGroups } from "./report-groups.ts";
import { BORROWED, CALL, CARER_COLUMNS, CLIENT_COLUMNS, CODED, ROSTER_COLUMNS } from "./roster-columns.ts";
import { filledCellsOf, moveColumn, positionsOf, type RosterTable } from "./roster-table.ts";
import { withHeaderJoined } from "./two-row-header.ts";

const PRIORITIES = { high: 2, medium: 1, low: 0.5 };
const PRIORITY = BORROWED.find(({ field }) => field[0] === "priority") as Column;

/** `Start date` with times in it, beside no other start, is the start. */
function useDateTimes(table: OpenTable): void {
  const isAfterMidnight = (time: Cell): boolean =>
    typeof time === "object" && time.kind === "time" ? time.minutes > 0 : !!time;
  for (const [dated, timed] of [
    [CALL.date, CALL.start],
    [CALL.endDate, CALL.end],
  ]) {
    if (
      !table.positions.has(timed) &&
      filledCellsOf(table, dated).some((cell) => isAfterMidnight(splitMoment(cell)?.time))
    )
      moveColumn(table, dated, timed);
  }
}

/** Some systems call a call a shift. Beside the call's own start, a shift is the carer's. */
function useShiftsAsCalls(table: OpenTable): void {
  if (table.positions.has(CALL.start)) return;
  moveColumn(table, CALL.shiftStart, CALL.start);
  if (!table.positions.has(CALL.end)) moveColumn(table, CALL.shiftEnd, CALL.end);
}

/** Beside actual times, Minutes late says how late the call was, and not how late it may be. */
function dropLateness(table: OpenTable, meaningOf: HeaderReader<Column>): void {
  if (!table.extra.some((position) => mentions(titleAt(table, position), "Actual"))) return;
  for (const column of [CALL.earlier, CALL.later]) {
    const title = titleAt(table, table.positions.get(column) ?? -1);
    if (!mentions(title, "Leeway", "may move") && meaningOf(title)?.doubt !== USERS_OWN) moveColumn(table, column);
  }
}

/** Double up holds the second carer's name in one file, and Second carer a tick in another. */
function sortDoubleColumns(table: OpenTable): void {
  const textsOf = (column: Column): string[] => filledCellsOf(table, column).map(readNote);
  const [doubles, partners] = [textsOf(CALL.double), textsOf(CALL.partner)];
  const isTick = (text: string): boolean => isWord(text, "yes", "no") && !/\d/.test(text);
  if (!table.positions.has(CALL.double) && partners.some((text) => isWord(text, "yes")) && partners.every(isTick))
    moveColumn(table, CALL.partner, CALL.double);
  else if (doubles.some((text) => /^[2-4]$/.test(text)) && !table.positions.has(CALL.needed))
    moveColumn(table, CALL.double, CALL.needed);
  else if (doubles.some((text) => !countIn(text)) && !doubles.some(isTick) && !table.positions.has(CALL.partner))
    moveColumn(table, CALL.double, CALL.partner);
}

/** Puts what the user or the vocabulary says of a code in its place. */
function useMeanings(table: RosterTable): void {
  const statuses = positionsOf(table, CALL.status, CALL.cancelled);
  const coded = table.glossary.isEmpty ? [] : [...positionsOf(table, ...CODED, ...BORROWED), ...table.extra];
  const priority = table.positions.get(PRIORITY) ?? -1;
  for (const [, cells] of table.rows) {
    for (const position of coded.filter((at) => !isBlank(cells[at])))
      cells[position] =
        table.glossary.meaningOf(titleAt(table, position), cells[position], statuses.includes(position)) ??
        cells[position];
    const rank = priority >= 0 && Object.entries(PRIORITIES).find(([term]) => isWord(cells[priority], term));
    if (rank) cells[priority] = rank[1];
  }
}

/** A Level that holds `Ground floor` is the agency's own column, and not ours. */
function dropForeignColumns(table: OpenTable): void {
  if (!BORROWED.some((column) => table.positions.has(column))) return;
  const read = valueReader("", (...kinds) => [...new Set(cellsOfKind(table, ...kinds))], table.sheet.separator);
  for (const column of BORROWED) {
    const cells = filledCellsOf(table, column);
    if (cells.length > 0 && readable(cells, (cell) => read(column.kind, cell)).length <= cells.length / 2)
      moveColumn(table, column);
  }
}

/** Undefined if the sheet's header is nothing like an export's. */
export function rosterTable(
  source: Sheet,
  meaningOf: HeaderReader<Column>,
  glossary: Glossary,
): RosterTable | undefined {
  const sheet: Sheet = { ...withHeaderJoined(source, meaningOf), title: "Visits" };
  const found = findTable(sheet, ROSTER_COLUMNS, meaningOf);
  if (!found || found.positions.size < 2) return undefined;
  const table: RosterTable = {
    ...found,
    sheet,
    source,
    columns: ROSTER_COLUMNS,
    glossary,
    account: new Account(),
    problems: [],
  };
  reportStrayFields(table, { problems: table.problems, warnings: [] });
  useShiftsAsCalls(table);
  useDateTimes(table);
  if (!table.positions.has(CALL.start)) return table;
  resolveGroups(table, meaningOf);
  const hasCarers = CARER_COLUMNS.some((column) => table.positions.has(column));
  moveColumn(table, CALL.round, hasCarers ? undefined : CALL.carer);
  fillBlanksBelow(table);
  useMeanings(table);
  sortDoubleColumns(table);
  dropForeignColumns(table);
  dropLateness(table, meaningOf);
  useTickedDays(table, CALL.weekday);
  return table;
}

export function hasCalls({ positions }: OpenTable): boolean {
  return positions.has(CALL.start) && CLIENT_COLUMNS.some((column) => positions.has(column));
}

/** Two columns of one name that differ, such as the planned and the actual Start under a header that was lost. */
function twinsOf(table: RosterTable): [Column, number][] {
  const { positions, extra, rows } = table;
  return [...positions].flatMap(([column, own]) => {
    const title = keyword(titleAt(table, own));
    const differs = (at: number): boolean => rows.some(([, cells]) => readNote(cells[at]) !== readNote(cells[own]));
    const twins = title ? extra.filter((at) => keyword(titleAt(table, at)) === title && differs(at)) : [];
    return twins.map((at): [Column, number] => [column, at]);
  });
}

export function checkShape(table: RosterTable): void {
  const { sheet, headerRow, positions, extra, rows, problems } = table;
  const hasRanges = rows.some(([, cells]) => splitRange(cells[positions.get(CALL.start) ?? -1]));
  const needs: [string, boolean][] = [
    ["Client", CLIENT_COLUMNS.some((column) => positions.has(column))],
    ["Start", positions.has(CALL.start)],
    ["End", hasRanges || [CALL.end, CALL.minutes, CALL.hours, CALL.seconds].some((column) => positions.has(column))],
  ];
  const unknown = extra.map((position) => quote(titleAt(table, position))).slice(0, 20);
  for (const [name] of needs.filter(([, isPresent]) => !isPresent)) {
    const hint =
      unknown.length > 0 ? ` If it is ${listText(unknown, "or")}, rename it, or give --column "HEADER=${name}".` : "";
    const message = `No column is known as ${name === "End" ? "End or Minutes" : name}.${hint}`;
    problems.push(problemAt(rowAt(sheet, headerRow, name), "column-missing", message));
  }
  for (const [column, position] of [...table.repeated, ...twinsOf(table)]) {
    const message = `Another column means ${quote(column.header)} too. Keep one.`;
    problems.push(problemAt(cellAt(sheet, headerRow, position), "given-twice", message));
  }
}

/** `07:00-07:30`. */
export function splitRange(cell: Cell): [string, string] | undefined {
  if (typeof cell !== "string" || splitMoment(cell)) return undefined;
  const ends = cell.split(/[-\u2010-\u2014]| (?:to|bis|à|tot|a|till|تا) /i).map((end) => end.trim());
  return ends.length === 2 && ends.every((end) => /\p{Nd}/u.test(end)) ? [ends[0], ends[1]] : undefined;
}
