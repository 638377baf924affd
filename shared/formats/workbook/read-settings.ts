import type { DateOrder } from "../../model/date-text.ts";
import { problemAt, quote } from "../../model/errors.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { readDate } from "../sheets/dates.ts";
import { isWord } from "../sheets/phrases.ts";
import { type Cell, cellAt, cellName, filledRows, isBlank, keyword, type Sheet, sheetAt } from "../sheets/sheet.ts";
import { headerReader } from "../sheets/table.ts";
import type { Kind } from "./column.ts";
import { type Entry, readEntry, type Source } from "./entries.ts";
import { openTable, suggestColumn } from "./read-table.ts";
import { SETTINGS } from "./settings.ts";
import { readable, valueReader } from "./values.ts";

const meaningOf = headerReader(SETTINGS);
const NAME_HEADERS = ["setting", "settings", "key", "name", "parameter"];

/** Settings as a header row with one row of values below it. */
function findAcross(sheet: Sheet, notes: Notes): Source[] {
  const table = openTable(sheet, SETTINGS, 1, notes);
  const [row, cells] = table?.rows[0] ?? [0, []];
  return [...(table?.positions ?? [])].map(([column, position]) => ({
    column,
    cell: cells[position],
    locate: () => cellAt(sheet, row, position, column.header),
  }));
}

/** Settings as rows of a name and a value, with or without a header. */
function findDown(sheet: Sheet, rows: [number, Cell[]][], notes: Notes): Source[] {
  const isKnown = (cell: Cell): boolean => meaningOf(cell) !== undefined;
  const headerIndex = rows.findIndex(([, cells]) => cells.some((cell) => isWord(cell, "Value")));
  const header = Array.from(rows[headerIndex]?.[1] ?? [], keyword);
  const body = rows.slice(headerIndex + 1);
  const namedAt = header.findIndex((title) => NAME_HEADERS.includes(title));
  const nameAt =
    namedAt >= 0 ? namedAt : (body.map(([, cells]) => cells.findIndex(isKnown)).find((at) => at >= 0) ?? 0);
  const valueAt = headerIndex >= 0 ? header.findIndex((title) => isWord(title, "Value")) : nameAt + 1;

  for (const [position, title] of header.entries()) {
    if (title === "" || title === "meaning" || position === nameAt || position === valueAt) continue;
    const path = cellName(sheet, rows[headerIndex][0], position);
    notes.warnings.push({ path, message: "This column is not known and was not used." });
  }
  return body.flatMap(([row, cells]): Source[] => {
    const [name, cell] = [cells[nameAt], cells[valueAt]];
    const column = meaningOf(name)?.column;
    if (sheet.separator && /^\d+$/.test(String(cells[valueAt + 1])) && typeof cell === "number") {
      const message = "The value is split over two fields. Put quotes around it, or use a decimal point.";
      notes.problems.push(problemAt(cellAt(sheet, row, valueAt), "csv-extra-field", message));
    }
    if (column) return [{ column, cell, locate: () => cellAt(sheet, row, valueAt, column.header) }];
    const typed = typeof name === "string" ? name.trim() : "";
    const hint = suggestColumn(typed, SETTINGS);
    const at = cellAt(sheet, row, nameAt);
    const message = `The setting ${quote(typed)} is not known and was not used.${hint}`;
    // A misspelt rule would silently not apply. Anything else is probably a remark.
    if (hint && !isBlank(cell)) notes.problems.push(problemAt(at, "setting-unknown", message));
    else if (!isBlank(cell) || /[:=]./.test(typed)) notes.warnings.push({ path: at.path, message });
    return [];
  });
}

export function readSettings(sheet: Sheet | undefined, notes: Notes, order?: DateOrder): Entry {
  const rows = sheet ? filledRows(sheet) : [];
  const namesIn = (cells: Cell[]): number => new Set(cells.flatMap((cell) => meaningOf(cell)?.column ?? [])).size;
  // The value of one setting can be the name of another, but then there are more rows of names.
  const named = rows.map(([, cells]) => namesIn(cells)).filter((count) => count > 0);
  const isAcross = Math.max(0, ...named.slice(0, 50)) > Math.max(1, named.length - 1);
  const sources = !sheet ? [] : isAcross ? findAcross(sheet, notes) : findDown(sheet, rows, notes);
  const cellsOf = (...kinds: Kind[]): Cell[] =>
    sources.filter(({ column }) => kinds.includes(column.kind)).map(({ cell }) => cell);
  const [date = ""] = readable(cellsOf("date"), (cell) => readDate(cell, order));
  return readEntry(
    sources,
    valueReader(date, cellsOf, sheet?.separator, order),
    { at: sheetAt({ name: sheet?.name ?? "Settings", title: "Settings" }), columns: SETTINGS },
    notes,
  );
}
