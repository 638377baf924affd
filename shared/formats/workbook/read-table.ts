import { problemAt, quote } from "../../model/errors.ts";
import { isIsoDate } from "../../model/time.ts";
import type { Notes } from "../../model/validate/findings.ts";
import { nearest } from "../../model/validate/nearest.ts";
import { tooMany } from "../../model/validate/sizes.ts";
import type { Reading } from "../read-options.ts";
import { readNote } from "../sheets/cells.ts";
import { type Cell, cellAt, cellName, filledRows, isBlank, rowAt, type Sheet, sheetAt } from "../sheets/sheet.ts";
import { findTable, type HeaderReader, headerReader, type Table } from "../sheets/table.ts";
import type { Column, Kind } from "./column.ts";
import { DAY_COLUMNS } from "./columns.ts";
import { useTickedDays } from "./day-columns.ts";
import { type Entry, type Locate, readEntry } from "./entries.ts";
import { IGNORED, withUserColumns } from "./user-columns.ts";
import { type ValueReader, valueReader } from "./values.ts";

export interface OpenTable extends Table<Column> {
  sheet: Sheet;
  columns: Column[];
}

/** How the sheets of another system differ from ours. */
export interface TableDialect {
  headerReaderFor(columns: Column[]): HeaderReader<Column>;
  /** Brings a table that has been found into our shape. */
  settle(table: OpenTable): void;
}

export function suggestColumn(typed: string, columns: Column[]): string {
  const names = new Map(
    columns.flatMap(({ header, aliases = [] }) => [header, ...aliases].map((name) => [name, header])),
  );
  const near = nearest(typed, names.keys());
  return near === undefined ? "" : ` Did you mean ${quote(names.get(near) ?? near)}?`;
}

function reportExtraColumns({ sheet, columns, headerRow, extra, positions }: OpenTable, notes: Notes): void {
  const header = sheet.rows[headerRow] ?? [];
  const absent = columns.filter((column) => !positions.has(column));
  for (const position of extra) {
    const [title, path] = [header[position], cellName(sheet, headerRow, position)];
    if (typeof title === "string" && !isBlank(title)) {
      const message = `The column ${quote(title.trim())} is not known and was not used.${suggestColumn(title, absent)}`;
      notes.warnings.push({ path, message });
    } else notes.warnings.push({ path, message: "This column has no header that is known, and was not used." });
  }
}

/** In CSV a stray separator moves every later value into the wrong column. */
export function reportStrayFields({ sheet, headerRow, rows }: OpenTable, notes: Notes): void {
  if (sheet.separator === undefined) return;
  const header = sheet.rows[headerRow] ?? [];
  for (const [row, cells] of rows) {
    if (cells.slice(header.length).every(isBlank)) continue;
    const message = `This row has more fields than the header. Put quotes around a value with ${quote(sheet.separator)} in it.`;
    notes.problems.push(problemAt(cellAt(sheet, row, header.length), "csv-extra-field", message));
  }
}

/** A list of carers often has nothing but their names to tell them apart. */
function useNamesAsIds({ columns, positions }: OpenTable): void {
  const [id, name] = ["Nurse", "Name"].map((header) => columns.find((column) => column.header === header));
  const position = name && positions.get(name);
  if (id && position !== undefined && !positions.has(id)) positions.set(id, position);
}

/** Finds a sheet's table and reports what is wrong with its shape. Undefined if the sheet is empty or has none. */
export function openTable(
  sheet: Sheet,
  columns: Column[],
  mostRows: number,
  notes: Notes,
  options: Reading = {},
  dialect?: TableDialect,
): OpenTable | undefined {
  const found = findTable(
    sheet,
    columns,
    withUserColumns((dialect?.headerReaderFor ?? headerReader)(columns), options),
  );
  const needed = columns.filter((column) => column.required);
  if (!found) {
    const names = needed.map(({ header }) => quote(header)).join(" and ");
    if (filledRows(sheet).length > 0)
      notes.problems.push(problemAt(sheetAt(sheet), "header-missing", `No header row was found. It needs ${names}.`));
    return undefined;
  }
  const table = { ...found, sheet, columns };
  if (table.rows.length > mostRows) {
    notes.problems.push(problemAt(sheetAt(sheet), "too-many", tooMany(table.rows.length, "rows", mostRows)));
    return undefined;
  }
  reportStrayFields(table, notes);
  dialect?.settle(table);
  if ((dialect || options.period === "always") && columns.includes(DAY_COLUMNS[1]))
    useTickedDays(table, DAY_COLUMNS[1]);
  useNamesAsIds(table);
  for (const column of needed.filter((column) => !table.positions.has(column))) {
    const titles = table.extra.map((position) => sheet.rows[table.headerRow]?.[position]);
    const near = titles.find((title) => typeof title === "string" && suggestColumn(title, [column]));
    const hint = near ? ` Is ${quote(String(near))} meant?` : "";
    notes.problems.push(
      problemAt(
        rowAt(sheet, table.headerRow, column.header),
        "column-missing",
        `The column ${quote(column.header)} is missing.${hint}`,
      ),
    );
  }
  for (const [column, position] of table.repeated) {
    const first = cellName(sheet, table.headerRow, table.positions.get(column) ?? 0);
    const message = `This column and ${first} both mean ${quote(column.header)}. Keep one, or rename the other.`;
    notes.problems.push(problemAt(cellAt(sheet, table.headerRow, position), "given-twice", message));
  }
  for (const row of table.totalRows) {
    notes.warnings.push({ path: rowAt(sheet, row).path, message: "This row holds totals and was not used." });
  }
  reportExtraColumns(table, notes);
  return table;
}

export function titleAt({ sheet, headerRow }: OpenTable, position: number): string {
  return readNote(sheet.rows[headerRow]?.[position]);
}

export function cellsOfKind({ positions, rows }: OpenTable, ...kinds: Kind[]): Cell[] {
  return [...positions].flatMap(([{ kind }, position]) =>
    kinds.includes(kind) ? rows.map(([, cells]) => cells[position]) : [],
  );
}

/** `days` has those of a period's rows. */
export function readRows(
  table: OpenTable,
  date: string,
  notes: Notes,
  days: Map<Cell[], string[] | undefined>,
): Entry[] {
  const { sheet, positions, rows } = table;
  const present = [...positions, ...table.gathered].filter(
    ([column]) => column !== IGNORED && !DAY_COLUMNS.includes(column),
  );
  const read = valueReader(date, (...kinds) => cellsOfKind(table, ...kinds), sheet.separator);
  return rows.flatMap(([row, cells]) => {
    const sources = present.map(([column, position]) => ({
      column,
      cell: cells[position],
      locate: () => cellAt(sheet, row, position, column.header),
    }));
    // A row with nothing but a remark in an extra column has been reported with that column.
    if (sources.every(({ cell }) => isBlank(cell))) return [];
    const on = days.get(cells);
    const readOnDate: ValueReader = (kind, cell) => read(kind, cell, on?.find(isIsoDate));
    const entry = readEntry(sources, readOnDate, { at: rowAt(sheet, row), columns: table.columns }, notes);
    if (!on) return entry;
    const position = positions.get(DAY_COLUMNS[1]) ?? positions.get(DAY_COLUMNS[0]) ?? 0;
    const locate: Locate = (field) =>
      field.includes("on") ? cellAt(sheet, row, position, "Date") : entry.locate(field);
    return { ...entry, fields: { ...entry.fields, on }, locate };
  });
}
