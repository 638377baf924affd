import { isWord } from "../sheets/phrases.ts";
import { type Cell, isBlank, once } from "../sheets/sheet.ts";
import type { Column } from "../workbook/column.ts";
import { loneCell } from "./report-lines.ts";
import { CALL, CARER_COLUMNS, CLIENT_COLUMNS, DETAILS } from "./roster-columns.ts";
import { cellOf, positionsOf, type RosterTable } from "./roster-table.ts";
import { isOwnTime } from "./row-kinds.ts";

/** An empty carer is an uncovered call in most files, so only this many rows without one make a habit. */
const LEAST_SHARE_WITHOUT_CARER = 1 / 3;

function isDitto(cell: Cell): boolean {
  return (
    typeof cell === "string" &&
    cell.length < 16 &&
    !/\d/.test(cell) &&
    (/^\s*(["〃„”]|''|-"-)\s*$/.test(cell) || isWord(cell, "ditto"))
  );
}

function keyAt(cells: Cell[], positions: number[]): string | undefined {
  const own = positions.map((position) => cells[position]);
  return own.every(isBlank) ? undefined : JSON.stringify(own);
}

/** Whether the first row has a value, some rows have none, and none repeats the last that was written. */
function isWrittenOnce(keys: (string | undefined)[], within: (string | undefined)[]): boolean {
  const written = keys.flatMap((key, at) => (key === undefined ? [] : `${within[at]} ${key}`));
  const repeats = written.some((key, at) => key === written[at - 1]);
  return keys[0] !== undefined && written.length < keys.length && !repeats;
}

/** Each row that is empty at all of `positions` takes them from the row above. */
function fillDown(rows: Cell[][], positions: number[]): void {
  for (const [at, cells] of rows.entries())
    if (at > 0 && keyAt(cells, positions) === undefined)
      for (const position of positions) cells[position] = rows[at - 1][position];
}

/** Fills in what a report writes only on the first row of a client, a day or a carer, and ditto marks. */
export function fillBlanksBelow(table: RosterTable): void {
  table.rows = table.rows.map(([row, cells]) => [row, [...cells]]);
  const [saysDitto, isOwn] = [once(isDitto), once((cell) => isOwnTime(table, cell))];
  const rows = table.rows.flatMap(([, cells]) => (loneCell(cells) === undefined ? [cells] : []));
  for (const [at, cells] of rows.entries())
    for (const [position, cell] of cells.entries())
      if (at > 0 && saysDitto(cell)) cells[position] = rows[at - 1][position];

  const dayPositions = positionsOf(table, CALL.date, CALL.weekday);
  function fill(what: string, among: Cell[][], columns: Column[], leastShare = 0): void {
    const positions = positionsOf(table, ...columns);
    const blanks = among.filter((cells) => positions.every((position) => isBlank(cells[position])));
    if (blanks.length < Math.max(1, leastShare * among.length)) return;
    const keys = among.map((cells) => keyAt(cells, positions));
    if (
      !isWrittenOnce(
        keys,
        among.map((cells) => (what === "day" ? "" : keyAt(cells, dayPositions))),
      )
    )
      return;
    fillDown(among, positions);
    table.account.assume(`A row without a ${what} has that of the row above it.`);
  }
  const leftOf = (columns: Column[]): number => Math.min(...positionsOf(table, ...columns));
  // A report that is sorted by something has that on its left.
  const isLeading = (columns: Column[]): boolean => leftOf(columns) < leftOf([...CLIENT_COLUMNS, CALL.start]);
  if (isLeading([CALL.date, CALL.weekday])) fill("day", rows, [CALL.date, CALL.weekday]);
  if (isLeading(CARER_COLUMNS)) fill("carer", rows, CARER_COLUMNS, LEAST_SHARE_WITHOUT_CARER);
  const calls = rows.filter((cells) => !isOwn(cellOf(table, cells, CALL.callType)));
  fill("client", calls, [...CLIENT_COLUMNS, ...DETAILS.filter((column) => column !== CALL.notes)]);
  if (!isLeading([CALL.date, CALL.weekday]) && rows.filter((cells) => !keyAt(cells, dayPositions)).length > 1)
    fill("day", rows, [CALL.date, CALL.weekday], LEAST_SHARE_WITHOUT_CARER);
}
