import { type InputProblem, quote, usageError } from "../../model/errors.ts";
import { lookUp } from "../../model/look-up.ts";
import { nearest } from "../../model/validate/nearest.ts";
import { readText } from "../sheets/cells.ts";
import { type Cell, CellError, cellName, isBlank, type Sheet } from "../sheets/sheet.ts";
import { findTable } from "../sheets/table.ts";

/** What reading a workbook has to say. Any problem refuses it. */
export interface Remarks {
  problems: InputProblem[];
  warnings: InputProblem[];
}

export interface Row<Header extends string> {
  cell(header: Header): Cell;
  /** Such as `Visits!C5`. */
  path(header: Header): string;
  /** Undefined for a blank cell, and for one that `parse` refuses, which is noted as a problem. */
  read<Value>(header: Header, parse: (cell: Cell) => Value): Value | undefined;
}

/** The rows under a sheet's header, wherever that stands and in whatever order its columns are. */
export function rowsOf<Header extends string>(
  sheet: Sheet,
  headers: readonly Header[],
  required: Header[],
  remarks: Remarks,
): Row<Header>[] {
  const table = findTable(
    sheet,
    headers.map((header) => ({ header })),
  );
  const positions = new Map([...(table?.positions ?? [])].map(([{ header }, position]) => [header, position]));
  const missing = required.filter((header) => !positions.has(header));
  if (!table || missing.length > 0) {
    throw usageError(
      `A schedule's sheet needs the columns ${required.join(", ")}. Missing: ${missing.join(", ")}.`,
      sheet.name,
    );
  }
  const headerCell = (position: number): string => cellName(sheet, table.headerRow, position);
  for (const [{ header }, position] of table.repeated) {
    remarks.problems.push({ path: headerCell(position), message: `There are two columns ${header}. Remove one.` });
  }
  for (const position of table.extra)
    remarks.warnings.push({ path: headerCell(position), message: "This column is not read." });

  // A row that begins with "Total" may be that of a visit or nurse of this name.
  const indices = [...table.rows.map(([index]) => index), ...table.totalRows];
  return indices.map((index) => {
    const cell = (header: Header): Cell => sheet.rows[index]?.[positions.get(header) ?? -1];
    const path = (header: Header): string => cellName(sheet, index, positions.get(header) ?? 0);
    function read<Value>(header: Header, parse: (cell: Cell) => Value): Value | undefined {
      try {
        return isBlank(cell(header)) ? undefined : parse(cell(header));
      } catch (error) {
        if (!(error instanceof CellError)) throw error;
        remarks.problems.push({ path: path(header), message: error.message });
        return undefined;
      }
    }
    return { cell, path, read };
  });
}

/** Blank, or a dash, as people write "none". */
export function isCleared(cell: Cell): boolean {
  return isBlank(cell) || (typeof cell === "string" && /^[-–—]$/.test(cell.trim()));
}

export interface Finder<Item> {
  /** Everything that the cell could name. */
  all(cell: Cell): Item[];
  /** Throws a CellError unless the cell names exactly one. */
  one(cell: Cell): Item;
}

/** Finds items by their spellings: exactly if possible, else without regard to case, spacing and digits' script. */
export function finder<Item extends { id: string }>(
  noun: string,
  items: Item[],
  spellings: ((item: Item) => string)[],
): Finder<Item> {
  const find = lookUp(items, spellings);
  const textOf = (cell: Cell): string => (typeof cell === "string" ? cell : readText(cell));
  function all(cell: Cell): Item[] {
    if (typeof cell === "object") return [];
    return find(textOf(cell));
  }
  function one(cell: Cell): Item {
    const [text, found] = [textOf(cell), all(cell)];
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      throw new CellError(`This could be the ${noun} ${found.map(({ id }) => quote(id)).join(" or ")}. Write the id.`);
    }
    const near = nearest(
      text,
      spellings.flatMap((spell) => items.map(spell)),
    );
    throw new CellError(`The day has no such ${noun}.${near ? ` Did you mean ${quote(near)}?` : ""}`);
  }
  return { all, one };
}
