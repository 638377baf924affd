import { unzipSync } from "fflate";
import { figure } from "../model/display-text.ts";
import { usageError } from "../model/errors.ts";
import { LIMITS, SIZE_LIMIT_TEXT } from "../model/limits.ts";
import { cellName, type SheetContent } from "./sheets/sheet.ts";

// A valid day can outgrow a format. It is refused then, since neither a spreadsheet nor we could open the file.

type SheetFormat = "xlsx" | "csv";

function excessOf(text: string, format: SheetFormat): string | undefined {
  if (text.length > LIMITS.cellCharacters) {
    return `${figure(text.length)} characters, and a cell's limit is ${figure(LIMITS.cellCharacters)}. Shorten the list, or use JSON.`;
  }
  const lineBreaks = format === "xlsx" ? text.split("\n").length - 1 : 0;
  if (lineBreaks <= LIMITS.cellLineBreaks) return undefined;
  return `${lineBreaks} line breaks, and a cell's limit is ${LIMITS.cellLineBreaks}. Use CSV files or JSON.`;
}

export function assertSheetsFit(sheets: SheetContent[], format: SheetFormat): void {
  const cells = sheets.reduce((sum, { rows }) => sum + rows.length * rows[0].length, 0);
  const [limit, whose, instead] =
    format === "xlsx" ? [LIMITS.workbookCells, "a workbook", "CSV files or JSON"] : [LIMITS.csvCells, "CSV", "JSON"];
  if (cells > limit) {
    throw usageError(`The day needs ${figure(cells)} cells, and ${whose}'s limit is ${figure(limit)}. Use ${instead}.`);
  }
  for (const sheet of sheets) {
    for (const [row, values] of sheet.rows.entries()) {
      values.forEach((value, column) => {
        const excess = typeof value === "string" && excessOf(value, format);
        if (excess) throw usageError(`${sheet.rows[0][column]} would need ${excess}`, cellName(sheet, row, column));
      });
    }
  }
}

export function assertBytesFit(bytes: number): void {
  if (bytes > LIMITS.bytes) throw usageError(`In this format the day is larger than the limit of ${SIZE_LIMIT_TEXT}.`);
}

/** What a zip says that it unpacks to. */
export function unpackedSize(zip: Uint8Array): number {
  let size = 0;
  unzipSync(zip, {
    filter({ originalSize }): boolean {
      size += originalSize;
      return false;
    },
  });
  return size;
}
