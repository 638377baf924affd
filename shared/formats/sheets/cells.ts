import { formatClock } from "../../model/clock-text.ts";
import { trimmed, westernDigits } from "../../model/digits.ts";
import { isWord } from "./phrases.ts";
import { type Cell, CellError } from "./sheet.ts";

const SPREADSHEET_ERROR = /^(#(N\/A|NV|REF!|VALUE!|WERT!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|ERROR!|##+)|Err:\d+)$/i;
const QUOTED = /^"((?:[^"]|"")*)"$/;
const LIST_SEPARATOR = /[,;|،؛\n]/;
/** How people write that a list has no entry. */
const NO_ENTRY = /^([-–—]|none|n\/a)?$/i;
/** What stands at the start of a row that sums up the others. */
const TOTAL = /^(total|totals|grand total|sum|summe|gesamt|totale|totaal|totalt|summa|جمع):?$/i;

const UNIT =
  /^[([]?\s*(min(ute)?s?\.?|h|h(ou)?rs|h+[:.]mm(:ss)?|[dmyjt]{2,4}([-/.][dmyjta]{2,4}){2}|°[NE]?|deg(rees)?|\p{Sc}|id|text|units?|time|date|number|list)\s*[)\]]?$/iu;

export function assertNoError(cell: Cell): void {
  if (typeof cell === "object" && cell.kind === "error") throw new CellError(`The cell holds ${cell.cause}.`);
  if (typeof cell === "string" && SPREADSHEET_ERROR.test(cell.trim())) {
    throw new CellError(`The cell holds the error ${cell.trim()}.`);
  }
}

export function isTotalLabel(cell: Cell): boolean {
  return typeof cell === "string" && TOTAL.test(cell.trim());
}

export function isDashes(cell: Cell): boolean {
  return typeof cell === "string" && /^\s*:?[-–—=_]+:?\s*$/.test(cell);
}

export function isUnit(cell: Cell): boolean {
  return typeof cell === "string" && UNIT.test(cell.trim());
}

export function readText(cell: Cell): string {
  if (typeof cell !== "object") return String(cell ?? "").trim();
  assertNoError(cell);
  throw new CellError(
    `The spreadsheet has turned this into a ${cell.kind}. Format the cell as text and type it again.`,
  );
}

/** Digits of any script are the same id. Text in double quotes is taken as it stands. */
export function readId(cell: Cell): string {
  assertNoError(cell);
  if (typeof cell === "number" && Math.abs(cell) >= 1e15) {
    throw new CellError("A spreadsheet drops digits from so long a number. Format the cell as text and type it again.");
  }
  const text = trimmed(readText(cell)).normalize();
  return QUOTED.exec(text)?.[1].replaceAll('""', '"') ?? westernDigits(text).replaceAll("\u00a0", " ");
}

export function readIds(cell: Cell): string[] {
  if (typeof cell !== "string") return [readId(cell)];
  const entries = cell.match(/ *"(?:[^"]|"")*" *(?=$|[,;|،؛\n])|[^,;|،؛\n]+/g) ?? [];
  return entries.filter((entry) => !NO_ENTRY.test(entry.trim())).map(readId);
}

/** The inverse of `readId` and `readIds`. */
export function spellId(id: string): string {
  const wouldChange =
    westernDigits(id) !== id || /["\u00a0]/.test(id) || (id !== "" && NO_ENTRY.test(id)) || LIST_SEPARATOR.test(id);
  return wouldChange || SPREADSHEET_ERROR.test(id) || isTotalLabel(id) || isDashes(id) || isUnit(id)
    ? `"${id.replaceAll('"', '""')}"`
    : id;
}

/** As `readText`, for a remark or a phone number, which no kind of cell is wrong for. */
export function readNote(cell: Cell): string {
  if (typeof cell !== "object") return readText(cell);
  return cell.kind === "error" ? "" : cell.kind === "date" ? cell.date : formatClock(cell.minutes);
}

export function readYesNo(cell: Cell): boolean {
  if (isWord(readText(cell), "yes")) return true;
  if (isWord(readText(cell), "no")) return false;
  throw new CellError("Write yes or no.");
}
