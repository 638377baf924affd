import { isDeepStrictEqual } from "node:util";
import { problemAt, quote } from "../../model/errors.ts";
import { isWord, mentions, saysOnly, wordsBeside, wordsIn } from "../sheets/phrases.ts";
import { type Cell, filledRows, isBlank, keyword, rowAt } from "../sheets/sheet.ts";
import type { HeaderReader } from "../sheets/table.ts";
import type { Column } from "../workbook/column.ts";
import { isDay } from "../workbook/day-marks.ts";
import { dateTextsIn } from "./headings.ts";
import { labelled, loneCell, statementsIn } from "./report-lines.ts";
import { CALL, CARER_COLUMNS, CLIENT_COLUMNS, DETAILS } from "./roster-columns.ts";
import { cellOf, positionFor, type RosterTable } from "./roster-table.ts";
import { statusOf } from "./statuses.ts";

/** What a line may say of all the calls below it. */
const GROUPED = [...CLIENT_COLUMNS, ...CARER_COLUMNS, ...DETAILS, CALL.round, CALL.callType, CALL.status];
const OF_A_CLIENT = [...CLIENT_COLUMNS, ...DETAILS];
const MOST_WORDS_IN_A_NAME = 4;
const MOST_WORDS_IN_A_TOTAL = 8;
/** Stands for the lines that name a day, which are read later. */
const DAY = CALL.date;

type Statement = [column: Column, value: Cell];

/** The status that a title such as `Cancelled visits` gives to a whole list. */
export function statusInTitle(cell: Cell): string | undefined {
  const rest = wordsBeside(cell, "sheet Visits", "sheet Shifts", "sheet Patients", "heading");
  const text = rest.filter((word) => !/^\d+$/.test(word)).join(" ");
  if (isWord(text, "cancelled", "cancellations") || saysOnly(text, "cancelled", "Filler")) return "cancelled";
  return isWord(text, "planned") ? "planned" : isWord(text, "needs cover") ? "uncovered" : undefined;
}

/** `Anna (3 visits)` is Anna. */
function withoutCount(text: string): string {
  return text.replace(/\s*[([]\d+ \p{L}[^)\]]*[)\]]\s*$/u, "");
}

function isName(line: Cell): boolean {
  const cell = typeof line === "string" ? withoutCount(line) : line;
  const isShort = wordsIn(cell).length > 0 && wordsIn(cell).length <= MOST_WORDS_IN_A_NAME;
  return (
    isShort &&
    !isDay(cell) &&
    !/\d\d?[-/.:]\d|\d \p{L}{3}/u.test(String(cell)) &&
    !mentions(cell, "remark", "cancelled")
  );
}

/** Reads a report from the top, and gives each call what the lines above it say. */
class GroupReader {
  readonly rows: RosterTable["rows"] = [];
  private readonly table: RosterTable;
  private readonly meaningOf: HeaderReader<Column>;
  private readonly titles: Cell[][] = [];
  private readonly above = new Map<Column, Cell>();
  /** The kinds of line that stand right under the status, and so lie within it. Any other ends it. */
  private readonly inner = new Set<Column>();
  private isUnderStatus = false;
  /** What a bare name between the calls is. */
  private readonly unnamed: Column | undefined;

  constructor(table: RosterTable, meaningOf: HeaderReader<Column>) {
    const lacks = (columns: Column[]): boolean => !columns.some((column) => table.positions.has(column));
    const opening = table.rows.map(([, cells]) => loneCell(cells));
    const isHeadedByName = opening.slice(0, Math.max(0, opening.indexOf(undefined))).some(isName);
    this.table = table;
    this.meaningOf = meaningOf;
    if (isHeadedByName)
      this.unnamed = lacks(CLIENT_COLUMNS)
        ? CALL.client
        : lacks([...CARER_COLUMNS, CALL.round])
          ? CALL.carer
          : undefined;
  }

  readTitle(cells: Cell[]): void {
    const statements = statementsIn(cells);
    this.titles.push(statements);
    const status = statements.length === 1 && statusInTitle(statements[0]);
    if (status) this.note([status === "uncovered" ? CALL.carer : CALL.status, status]);
    // A report's own address or phone stands at its top too.
    for (const statement of statements.map((each) => this.statementOf(each)))
      if (statement && (!DETAILS.includes(statement[0]) || this.above.has(CALL.client))) this.note(statement);
  }

  readRow(row: number, cells: Cell[]): void {
    if (this.hasStart(cells) && loneCell(cells) === undefined) this.addCall(row, cells);
    else if (this.isTotal(cells)) this.readTotal(row, cells);
    else {
      // A column that is not read may number the lines too.
      const read = statementsIn(
        cells.map((cell, position) => (this.table.extra.includes(position) ? undefined : cell)),
      );
      const statements = read.length === 1 && !String(read[0]).trim().endsWith(":") ? read : statementsIn(cells);
      const isTitle = this.titles.some((title) => isDeepStrictEqual(title, statements));
      if (statements.length > 1 && !isTitle && !statements.every(labelled)) this.addCall(row, cells);
      else for (const statement of statements) this.readStatement(row, statement, isTitle);
    }
  }

  private hasStart(cells: Cell[]): boolean {
    const start = cellOf(this.table, cells, CALL.start);
    return typeof start === "string" ? /^[^\p{L}]*\p{Nd}/u.test(start) : start !== undefined;
  }

  private isTotal(cells: Cell[]): boolean {
    const isCount = (cell: Cell): boolean =>
      /^\d+ /.test(String(cell)) && isWord(String(cell).replace(/\d+/, ""), "sheet Visits", "Filler");
    const isLabel = (cell: Cell): boolean =>
      isCount(cell) || (mentions(cell, "total") && wordsIn(cell).length < MOST_WORDS_IN_A_TOTAL);
    return cells.some(isLabel) && isBlank(cellOf(this.table, cells, CALL.latitude));
  }

  /** A carer's own total ends their calls, so that a line that is not understood gives them nobody else's. */
  private readTotal(row: number, cells: Cell[]): void {
    const carer = keyword(this.above.get(CALL.carer));
    if (carer && cells.some((cell) => keyword(cell).includes(carer))) this.above.delete(CALL.carer);
    this.table.totalRows.push(row);
  }

  private statementOf(cell: Cell): Statement | undefined {
    const [label, value] =
      labelled(typeof cell === "string" ? withoutCount(cell).replace(/^([^:]+?) [-–] /, "$1: ") : cell) ?? [];
    const column = this.meaningOf(label)?.column;
    return column && column !== CALL.notes && GROUPED.includes(column) ? [column, value] : undefined;
  }

  private readStatement(row: number, cell: Cell, isTitle: boolean): void {
    const [statement, status] = [this.statementOf(cell), statusInTitle(cell)];
    const namesDay = isDay(cell) || dateTextsIn(cell).length > 0;
    if (statement && (!isTitle || !DETAILS.includes(statement[0]) || this.above.has(CALL.client))) this.note(statement);
    else if (status === "uncovered") this.note([CALL.carer, status]);
    else if (status) this.noteStatus(row, cell, status);
    else if (this.unnamed && !isTitle && isName(cell)) {
      this.table.account.assume(
        `A name on a line of its own is the ${this.unnamed.header.toLowerCase()} of the calls below it.`,
      );
      this.note([this.unnamed, withoutCount(String(cell))]);
    } else if (!isTitle || namesDay) this.rows.push([row, [cell]]);
    if (!status && namesDay && !mentions(cell, "remark")) this.note([DAY, undefined]);
  }

  /** A bare `Cancelled` among the calls may speak of the one above it. */
  private noteStatus(row: number, cell: Cell, status: string): void {
    const { sheet, headerRow, problems } = this.table;
    const isApart = (sheet.rows[row - 1] ?? []).every(isBlank) || row === headerRow + 1;
    const hasHeader = sheet.rows[row + 1]?.[0] === sheet.rows[headerRow]?.[0];
    if (
      status === "planned" ||
      isApart ||
      hasHeader ||
      mentions(cell, "sheet Visits", "sheet Shifts", "sheet Patients", "cancellations")
    )
      this.note([CALL.status, status]);
    else {
      const message = `${quote(String(cell))} may speak of the call above or of those below. Put it into a column Status, or leave an empty row above it.`;
      problems.push(problemAt(rowAt(sheet, row), "value-unknown", message));
    }
  }

  private note([column, value]: Statement): void {
    if (column === CALL.status) this.isUnderStatus = true;
    else if (this.isUnderStatus) this.inner.add(column);
    else if (!this.inner.has(column)) this.above.delete(CALL.status);
    if (CLIENT_COLUMNS.includes(column) && this.above.has(column))
      for (const detail of OF_A_CLIENT) this.above.delete(detail);
    if (column !== DAY) this.above.set(column, value);
  }

  private addCall(row: number, cells: Cell[]): void {
    const { table, above } = this;
    this.isUnderStatus = false;
    // A list of cancelled calls may have columns of its own, so nothing in it is read.
    if (above.has(CALL.status) && statusOf(above.get(CALL.status)) === "cancelled") {
      table.account.cancelled += Number(cells.some((cell) => typeof cell !== "string" || /\d/.test(cell)));
      return;
    }
    const whole = above.size > 0 ? [...cells] : cells;
    for (const [column, value] of above) {
      const position = positionFor(table, column);
      if (isBlank(whole[position])) whole[position] = value;
    }
    this.rows.push([row, whole]);
  }
}

/**
 * Reads a report that is laid out for people: lines such as `Carer: Anna` or `Cancelled visits` go into the calls below
 * them, and totals and page headers go. Any other line stays as a row of one cell.
 */
export function resolveGroups(table: RosterTable, meaningOf: HeaderReader<Column>): void {
  const reader = new GroupReader(table, meaningOf);
  const titles = filledRows({ ...table.sheet, rows: table.sheet.rows.slice(0, table.headerRow) });
  for (const [, cells] of titles) reader.readTitle(cells);
  for (const [row, cells] of table.rows) reader.readRow(row, cells);
  table.rows = reader.rows;
}
