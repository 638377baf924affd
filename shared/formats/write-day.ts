import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import type { Day } from "../model/day.ts";
import { statedWeights } from "../model/defaults.ts";
import { isFields } from "../model/validate/findings.ts";
import type { NamedFile } from "./bytes/zip.ts";
import { writeCsv } from "./sheets/csv.ts";
import { writeXlsx } from "./sheets/xlsx-write.ts";
import { guideSheet } from "./workbook/guide.ts";
import { writeSheets } from "./workbook/write-sheets.ts";
import { assertBytesFit, assertSheetsFit, unpackedSize } from "./write-limits.ts";

export const FILE_FORMATS = ["json", "json.gz", "xlsx", "zip"] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

/** One line for each place, nurse, patient, visit, link and matrix row: easy to read, and small. */
function jsonText(whole: Day): string {
  const day = { ...whole, weights: statedWeights(whole) };
  const lines = (open: string, items: string[], close: string, indent: string): string =>
    items.length === 0
      ? open + close
      : `${open}\n${items.map((item) => `${indent}  ${item}`).join(",\n")}\n${indent}${close}`;
  function spell(value: unknown, indent: string): string {
    if (Array.isArray(value))
      return lines(
        "[",
        value.map((item) => JSON.stringify(item)),
        "]",
        indent,
      );
    if (!isFields(value) || (value !== day && value !== day.travel)) return JSON.stringify(value);
    const fields = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${spell(item, `${indent}  `)}`);
    return lines("{", fields, "}", indent);
  }
  return `${spell(day, "")}\n`;
}

export function csvFiles(day: Day): NamedFile[] {
  const sheets = writeSheets(day);
  assertSheetsFit(sheets, "csv");
  const files = sheets.map((sheet) => ({
    name: `${sheet.name.toLowerCase().replace(" ", "-")}.csv`,
    bytes: writeCsv(sheet),
  }));
  assertBytesFit(files.reduce((sum, { bytes }) => sum + bytes.length, 0));
  return files;
}

async function workbook(day: Day): Promise<Uint8Array> {
  const sheets = [...writeSheets(day), guideSheet()];
  assertSheetsFit(sheets, "xlsx");
  const bytes = await writeXlsx(sheets);
  assertBytesFit(unpackedSize(bytes));
  return bytes;
}

/** A file that `readDay` reads as this very day. Throws an InputError if the format cannot hold it. */
export async function writeDay(day: Day, format: FileFormat): Promise<Uint8Array> {
  if (format === "xlsx") return workbook(day);
  if (format === "zip") return zipSync(Object.fromEntries(csvFiles(day).map(({ name, bytes }) => [name, bytes])));
  const json = Buffer.from(jsonText(day));
  assertBytesFit(json.length);
  return format === "json" ? json : gzipSync(json);
}
