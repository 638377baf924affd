import { type CodedProblem, problemAt, quote } from "../../model/errors.ts";
import { isDashes, readNote } from "../sheets/cells.ts";
import { isWord, mentions, saysOnly } from "../sheets/phrases.ts";
import { type Cell, cellAt, isBlank, keyword } from "../sheets/sheet.ts";
import { isDay } from "../workbook/day-marks.ts";
import { type OpenTable, titleAt } from "../workbook/read-table.ts";
import { valuesText } from "./glossary.ts";
import { CALL } from "./roster-columns.ts";
import { positionsOf } from "./roster-table.ts";
import { saysNothing, statusOf } from "./statuses.ts";

/** What an unknown column is likely to be, by the terms that its header or its values mention. */
const LIKELY: [header: string, terms: string[]][] = [
  ["Status", ["Status", "cancelled", "Cancelled", "plain status"]],
  ["Recurrence", ["Recurrence", "weekly", "less than weekly", "daily"]],
  ["Double up", ["Double"]],
  ["Leeway", ["Leeway"]],
];

export function isCancellation(cell: Cell): boolean {
  return mentions(cell, "cancelled") && statusOf(cell) === "cancelled";
}

function isMixedStatus(cells: Cell[]): boolean {
  return cells.some((cell) => isWord(cell, "plain status")) && cells.some((cell) => statusOf(cell) !== "planned");
}

function tellsOfCalls(cell: Cell): boolean {
  const isPattern = isWord(cell, "daily") || saysOnly(cell, "weekly", "every") || mentions(cell, "less than weekly");
  return (
    mentions(cell, "gender rule", "needs cover") ||
    (isWord(cell, "Double") && /\D{3}|:/.test(String(cell))) ||
    isPattern
  );
}

/** Somebody's own gender matters only beside a column that asks for one, and that column is refused. */
function isOwnGender(table: OpenTable, title: string): boolean {
  const whose = table.sheet.title === "Nurses" ? "Nurse" : "Patient";
  return saysOnly(title, "Gender", whose) && (table.sheet.title !== "Visits" || mentions(title, whose));
}

/** The values of an unknown column that may change the plan. */
function weightyValues(table: OpenTable, position: number, cells: Cell[]): Cell[] {
  const title = titleAt(table, position);
  const cancellations = cells.filter(isCancellation);
  if (cancellations.length > 0 || mentions(title, "cannot matter") || isOwnGender(table, title)) return cancellations;
  if (mentions(title, "may forbid"))
    return cells.every((cell) => isWord(readNote(cell), "yes", "planned", "car")) ? [] : cells;
  const isDayTicked = isDay(table.sheet.rows[table.headerRow]?.[position]) && !table.positions.has(CALL.date);
  const isOfSeveralWeeks = isWord(title, "Week number") && !table.positions.has(CALL.date) && cells.length > 1;
  if (isDayTicked || isOfSeveralWeeks || isMixedStatus(cells)) return cells;
  if (!mentions(title, "may ask", "Leeway", "Double", "Fixed time")) return cells.filter(tellsOfCalls);
  const isHarmless = (cell: Cell): boolean =>
    saysNothing(cell) || (mentions(title, "Status") && statusOf(cell) === "planned");
  return cells.every(isHarmless) ? [] : cells;
}

function distinctAt(rows: Cell[][], position: number): Cell[] {
  const cells = rows.map((row) => row[position]).filter((cell) => !isBlank(cell) && !isDashes(cell));
  return [...new Map(cells.map((cell) => [readNote(cell), cell])).values()];
}

export function refusalOfColumn(table: OpenTable, position: number, values: Cell[]): CodedProblem {
  const header = table.sheet.rows[table.headerRow]?.[position];
  const title = typeof header === "object" ? readNote(header) : titleAt(table, position);
  const isExport = table.columns.includes(CALL.status);
  const likely = isExport && LIKELY.find(([, terms]) => [title, ...values].some((cell) => mentions(cell, ...terms)));
  const mapping = (meant: string): string => `--column ${JSON.stringify(`${title}=${meant}`)}`;
  const use = likely ? `If it is the call's ${likely[0].toLowerCase()}, give ${mapping(likely[0])}. ` : "";
  const ways = keyword(title)
    ? `${use}To plan without it, give ${mapping("ignore")}.`
    : "Give it a header, or delete it.";
  const message = `The column ${quote(title)} may change the plan, and is not understood. It holds ${valuesText(values)}. ${ways}`;
  return problemAt(cellAt(table.sheet, table.headerRow, position), "column-matters", message);
}

/** Refuses the unknown columns that may change the plan. `rows` are those that are planned. */
export function weightyColumns(table: OpenTable, rows: Cell[][]): CodedProblem[] {
  // A column State is taken for part of an address.
  const states = positionsOf(table, CALL.address).flatMap((position) => {
    const values = distinctAt(rows, position);
    return isMixedStatus(values) || values.some((cell) => isWord(cell, "cancelled"))
      ? refusalOfColumn(table, position, values)
      : [];
  });
  const unknown = table.extra.flatMap((position) => {
    const values = weightyValues(table, position, distinctAt(rows, position));
    return values.length > 0 ? refusalOfColumn(table, position, values) : [];
  });
  return [...states, ...unknown];
}

/** Our own Visits sheet has no status, so a row that says that it is cancelled would be planned. */
export function cancellationColumns(table: OpenTable): CodedProblem[] {
  const rows = table.rows.map(([, cells]) => cells);
  return table.extra.flatMap((position) => {
    const isOfCancellations = isWord(titleAt(table, position), "cancelled", "Cancelled");
    const values = distinctAt(rows, position).filter((cell) =>
      isOfCancellations ? !saysNothing(cell) : isCancellation(cell),
    );
    return values.length > 0 ? refusalOfColumn(table, position, values) : [];
  });
}
