import Papa from "papaparse";
import { figure } from "../../model/display-text.ts";
import { fileError, type InputProblem } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { decodeText } from "../bytes/text.ts";
import type { NamedFile } from "../bytes/zip.ts";
import { type Cell, rowAt, type Sheet, type SheetContent, sheetAt, textCell } from "./sheet.ts";

export type CsvFile = NamedFile & Pick<Sheet, "title">;

const SEPARATORS = ["\t", ";", ",", "|", "؛", "،"];
const LINES_SAMPLED = 30;
/** Text that a spreadsheet would run as a formula is written behind an apostrophe. */
const FORMULA = /^'*[=+\-@]/;

function count(text: string, character: string): number {
  let found = 0;
  for (let index = 0; index < text.length; index++) if (text[index] === character) found++;
  return found;
}

/**
 * The header has a separator between all its words, and no decimal commas or lists. So the separator is the one that
 * the first lines have in equal number, most often; a title or a ragged row does not change that.
 */
function guessSeparator(text: string): string {
  const lines = text
    .slice(0, 500_000)
    .replace(/"[^"]*"/g, "")
    .split("\n")
    .filter((line) => line.trim() !== "")
    .slice(0, LINES_SAMPLED);
  const scores = SEPARATORS.map((separator) => {
    const counts = lines.map((line) => count(line, separator)).filter((found) => found > 0);
    const agreeing = Math.max(0, ...counts.map((found) => counts.filter((other) => other === found).length));
    return counts.length + agreeing + Math.max(0, ...counts) / 1e6;
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

function toCell(field: string): Cell {
  if (field === "") return undefined;
  // A small integer takes no memory of its own, which matters for a matrix.
  if (/^(0|[1-9]\d{0,8})$/.test(field)) return Number(field);
  return textCell(field[0] === "'" && FORMULA.test(field) ? field.slice(1) : field);
}

/** Drops spaces around quoted fields, which would make the quotes part of the text. */
function tightened(text: string, separator: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(?<=^|[${separator}\\n]) *("[^"]*(?:""[^"]*)*")`, "g"), "$1");
}

function parseCsv(file: CsvFile, text: string, separator: string): Sheet {
  const rows: Cell[][] = [];
  Papa.parse<string[]>(tightened(text, separator), {
    delimiter: separator,
    newline: "\n",
    step({ data, errors }): void {
      if (errors.length > 0) {
        throw fileError(
          "csv-quotes",
          "A quotation mark is not closed, or one inside a field is not doubled.",
          rowAt(file, rows.length),
        );
      }
      rows.push(data.map(toCell));
    },
  });
  return { name: file.name, rows, separator };
}

/** Reads CSV files, each in its own encoding and with its own separator. */
export function readCsvFiles(files: CsvFile[]): { sheets: Sheet[]; warnings: InputProblem[] } {
  const warnings: InputProblem[] = [];
  const contents = files.map(({ bytes }) => bytes);
  let cells = 0;
  const sheets = files.map((file) => {
    const decoded = decodeText(file.bytes, sheetAt(file), contents);
    warnings.push(...decoded.warnings);
    const lines = decoded.text.replace(/\r\n?/g, "\n");
    const [declaration = "", declared] = /^"?sep=([\t;,|])"?.*\n/i.exec(lines) ?? [];
    const text = lines.slice(declaration.length);
    const separator = declared ?? guessSeparator(text);
    const rows = count(text, "\n");
    cells += rows + count(text, separator);
    if (rows > LIMITS.sheetRows || cells > LIMITS.csvCells) {
      const limits = `${figure(LIMITS.sheetRows)} rows in one and ${figure(LIMITS.csvCells)} cells in all`;
      throw fileError("too-many", `The CSV files are too large: the limits are ${limits}.`, sheetAt(file));
    }
    return parseCsv(file, text, separator);
  });
  return { sheets, warnings };
}

export function writeCsv({ rows }: SheetContent): Uint8Array {
  const guarded = rows.map((row) =>
    row.map((value) => (typeof value === "string" && FORMULA.test(value) ? `'${value}` : value)),
  );
  const text = Papa.unparse(guarded, { quotes: (value) => typeof value === "string" && /[\t;|؛،]/.test(value) });
  // Without the byte-order mark, Excel reads UTF-8 as the local code page.
  return Buffer.from(`\ufeff${text}\r\n`);
}
