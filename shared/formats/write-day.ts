import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import type { Day } from "../model/day.ts";
import { sum } from "../model/lists.ts";
import type { NamedFile } from "./bytes/zip.ts";
import { dayJson } from "./day-json.ts";
import { writeCsv } from "./sheets/csv.ts";
import { writeXlsx } from "./sheets/xlsx-write.ts";
import { guideSheet } from "./workbook/guide.ts";
import { writeSheets } from "./workbook/write-sheets.ts";
import { assertBytesFit, assertSheetsFit, unpackedSize } from "./write-limits.ts";

export const FILE_FORMATS = ["json", "json.gz", "xlsx", "zip"] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

export function csvFiles(day: Day): NamedFile[] {
  const sheets = writeSheets(day);
  assertSheetsFit(sheets, "csv");
  const files = sheets.map((sheet) => ({
    name: `${sheet.name.toLowerCase().replace(" ", "-")}.csv`,
    bytes: writeCsv(sheet),
  }));
  assertBytesFit(sum(files, ({ bytes }) => bytes.length));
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
  const json = Buffer.from(dayJson(day));
  assertBytesFit(json.length);
  return format === "json" ? json : gzipSync(json);
}
