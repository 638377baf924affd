import { readNote } from "../sheets/cells.ts";
import { type Cell, isBlank } from "../sheets/sheet.ts";

const PAGE_NUMBER =
  /^((page|seite|pagina|página|sida|blad|صفحه):? ?\d+( ?(of|von|sur|van|de|av|\/) ?\d+)?|\d+ of \d+)$/i;
const PRINT_STAMP =
  /^(printed|exported|generated|created|run (on|at|by)|gedruckt|erstellt|imprimé|édité|afgedrukt|impreso|utskriven)(?!\p{L})/iu;

function isLabel(cell: Cell): cell is string {
  return typeof cell === "string" && /\p{L}.*:$/u.test(cell.trim());
}

/** What a row says if it is a line of a report: a label with its value is one statement, and a page's number is none. */
export function statementsIn(cells: Cell[]): Cell[] {
  const filled = [...new Set(cells.filter((cell) => !isBlank(cell)))];
  const statements: Cell[] = [];
  for (const [at, cell] of filled.entries()) {
    const before = filled[at - 1];
    const isValue = isLabel(before) || (typeof before === "string" && PRINT_STAMP.test(before) && !/\d/.test(before));
    if (isValue && !isLabel(cell)) statements.push(`${String(statements.pop()).trim()} ${readNote(cell)}`);
    else statements.push(cell);
  }
  const isFurniture = (text: string): boolean => PAGE_NUMBER.test(text) || PRINT_STAMP.test(text);
  return statements.filter((cell) => typeof cell !== "string" || !isFurniture(cell.trim()));
}

/** `Carer: Anna` as its two parts. */
export function labelled(statement: Cell): [label: string, value: string] | undefined {
  const [, label, value] =
    /^(\p{L}[^:]{0,40}?)(?<!\d\d):\s*(.+)$/su.exec(typeof statement === "string" ? statement.trim() : "") ?? [];
  return label === undefined ? undefined : [label, value];
}

/** The one cell of a title, or of a line between two groups of calls. */
export function loneCell(cells: Cell[]): Cell {
  let lone: Cell;
  for (const cell of cells) {
    if (isBlank(cell) || cell === lone) continue;
    if (lone !== undefined) return undefined;
    lone = cell;
  }
  return lone;
}
