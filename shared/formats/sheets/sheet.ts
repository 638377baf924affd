import { trimmed } from "../../model/digits.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Location, SheetTitle } from "../../model/location.ts";
import { searchable } from "../../model/look-up.ts";

export interface TimeCell {
  kind: "time";
  minutes: number;
  /** It holds a day or more, and its format shows only the hours beyond whole days. */
  hidesDays?: boolean;
}

/** A cell that a spreadsheet shows as a time or a date, or that holds an error in place of a value. */
export type SpecialCell = TimeCell | { kind: "date"; date: string; minutes: number } | { kind: "error"; cause: string };

export type Cell = string | number | boolean | SpecialCell | undefined;

/** A worksheet or a CSV file. Indices are those that a spreadsheet shows, less one, so rows and cells may be missing. */
export interface Sheet {
  name: string;
  /** Set once it is known which part of a day this is. */
  title?: SheetTitle;
  rows: (Cell[] | undefined)[];
  /** Set for a CSV file. */
  separator?: string;
}

/** A sheet to be written. Its first row is the header. */
export interface SheetContent {
  name: string;
  rows: (string | number | undefined)[][];
}

/** Why a cell cannot be read. The caller knows which cell it is. */
export class CellError extends Error {}

export function textCell(text: string): Cell {
  return text.length > LIMITS.cellCharacters ? { kind: "error", cause: "more text than a spreadsheet allows" } : text;
}

export function isBlank(cell: Cell): boolean {
  return cell === undefined || (typeof cell === "string" && trimmed(cell) === "");
}

/** Reading is slow, and a column has few different cells. */
export function once<Value>(read: (cell: Cell) => Value): (cell: Cell) => Value {
  const known = new Map<unknown, Value>();
  return (cell) => {
    const key = typeof cell === "object" ? JSON.stringify(cell) : cell;
    if (!known.has(key)) known.set(key, read(cell));
    return known.get(key) as Value;
  };
}

export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

/** Such as `Visits!D5`. */
export function cellName(sheet: Sheet, row: number, column: number): string {
  return `${sheet.name}!${columnLetters(column)}${row + 1}`;
}

type Named = Pick<Sheet, "name" | "title">;

export function sheetAt({ name, title }: Named): Location {
  return { path: name, spot: { kind: "sheet", sheet: title } };
}

/** `header` is that of a column which the row lacks. */
export function rowAt({ name, title }: Named, row: number, header?: string): Location {
  return { path: `${name}, row ${row + 1}`, spot: { kind: "sheet", sheet: title, row: row + 1, header } };
}

export function cellAt(sheet: Sheet, row: number, column: number, header?: string): Location {
  const spot = { kind: "sheet", sheet: sheet.title, row: row + 1, column: column + 1, header } as const;
  return { path: cellName(sheet, row, column), spot };
}

/** The rows that hold anything, each with its index. */
export function filledRows(sheet: Sheet): [number, Cell[]][] {
  const filled: [number, Cell[]][] = [];
  sheet.rows.forEach((cells, index) => {
    if (cells?.some((cell) => !isBlank(cell))) filled.push([index, cells]);
  });
  return filled;
}

/** A header or keyword without what does not change its meaning: case, accents, spaces, punctuation and a note of our own units. */
export function keyword(cell: Cell): string {
  if (typeof cell !== "string") return "";
  // Most are plain words, and need none of the slow work below.
  if (/^[\w ,.:/+-]{0,200}$/.test(cell)) return cell.toLowerCase().replace(/[^a-z\d]/g, "");
  return searchable(cell.slice(0, 200))
    .replaceAll("ß", "ss")
    .replace(/[([]\s*(min|mins|minutes|h+:mm|optional|required|°)\s*[)\]]/g, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}
