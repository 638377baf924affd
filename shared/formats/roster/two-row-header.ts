import { isDeepStrictEqual } from "node:util";
import { isWord, wordsBeside, wordsIn } from "../sheets/phrases.ts";
import { type Cell, filledRows, isBlank, type Sheet } from "../sheets/sheet.ts";
import { type HeaderReader, ROWS_SEARCHED } from "../sheets/table.ts";
import type { Column } from "../workbook/column.ts";
import { CALL, DETAILS } from "./roster-columns.ts";

const TIMES = [CALL.start, CALL.end, CALL.minutes, CALL.hours, CALL.date];
/** What stands over several columns. */
const GROUP_TERMS = ["Patient", "Nurse", "Second", "Lead", "Filler", "Actual", "Address", "Start", "End", "Shift"];

/** The lower header stands alone, unless the upper says that it is not the planned call's or the client's. */
function titleUnder(upper: Cell, lower: Cell, meaningOf: HeaderReader<Column>): Cell {
  if (isBlank(upper) || upper === lower) return lower;
  const both = `${upper} ${lower}`;
  const alone = meaningOf(lower)?.column as Column;
  const isOthers =
    (isWord(upper, "Actual") && TIMES.includes(alone)) ||
    (isWord(upper, "Nurse") && DETAILS.includes(alone) && !meaningOf(both));
  return isOthers || meaningOf(both) || !alone ? both : lower;
}

function joined(upper: Cell[], lower: Cell[], meaningOf: HeaderReader<Column>): Cell[] {
  let over: Cell;
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, position) => {
    if (!isBlank(upper[position])) over = upper[position];
    return isBlank(lower[position]) ? upper[position] : titleUnder(over, lower[position], meaningOf);
  });
}

function isUpperRow(upper: Cell[], lower: Cell[], meaningOf: HeaderReader<Column>): boolean {
  const isWording = (cell: Cell): boolean => isBlank(cell) || (typeof cell === "string" && !/\d[:./-]\d/.test(cell));
  const filled = upper.filter((cell) => !isBlank(cell));
  const isTitle = filled.length === 1 && !isBlank(upper[0]) && !isWord(upper[0], "Actual");
  if (isTitle || ![...upper, ...lower].every(isWording) || filled.some((cell) => String(cell).includes(":")))
    return false;
  const isGroup = (cell: Cell): boolean => wordsIn(cell).length > 0 && wordsBeside(cell, ...GROUP_TERMS).length === 0;
  const spans = upper.some((cell, at) => isGroup(cell) && meaningOf(lower[at]) && cell !== lower[at]);
  return spans && lower.filter((cell) => meaningOf(cell)).length > 1;
}

/** Makes one row of a header that takes two, such as Planned over Start and End, wherever it stands. */
export function withHeaderJoined(sheet: Sheet, meaningOf: HeaderReader<Column>): Sheet {
  const top = filledRows({ ...sheet, rows: sheet.rows.slice(0, ROWS_SEARCHED) });
  const found = top.find(([row, cells]) => isUpperRow(cells, sheet.rows[row + 1] ?? [], meaningOf));
  if (!found) return sheet;
  const [upper, lower] = [found[1], sheet.rows[found[0] + 1] as Cell[]];
  const header = joined(upper, lower, meaningOf);
  const rows = sheet.rows.map((cells) =>
    isDeepStrictEqual(cells, upper) ? undefined : isDeepStrictEqual(cells, lower) ? header : cells,
  );
  return { ...sheet, rows };
}
