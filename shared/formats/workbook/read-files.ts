import { fileError } from "../../model/errors.ts";
import { assertFileSize } from "../../model/limits.ts";
import type { NamedFile } from "../bytes/zip.ts";
import type { Draft, Reading } from "../read-options.ts";
import { exportsAmong } from "../roster/find-exports.ts";
import { type CsvFile, readCsvFiles } from "../sheets/csv.ts";
import { readSheets } from "./read-sheets.ts";
import { sheetNamesOf, titleOf, unusedWarning } from "./roles.ts";

/** What operating systems and editors leave beside people's files. */
export function isClutter(name: string): boolean {
  return /(^|\/)(\.[^/]|~\$|__MACOSX\/|thumbs\.db$|desktop\.ini$)/i.test(name);
}

/** The names of the CSV files that are sheets of a day. */
export function sheetFiles(names: string[]): string[] {
  const csv = names.filter((name) => /\.(csv|tsv|txt)$/i.test(name) && !isClutter(name));
  const sheets = sheetNamesOf(csv);
  const titles = sheets.map(titleOf);
  // Without a file of visits, any other may be an export.
  return titles.includes("Visits")
    ? csv.filter((_, index) => titles[index] !== undefined)
    : csv.filter((name, index) => titles[index] || /sv$/i.test(name));
}

/** Reads the sheets among the files of a zip or a folder, and reports the others. */
export async function readCsvDay(
  names: string[],
  load: (name: string) => Uint8Array | Promise<Uint8Array>,
  options: Reading,
): Promise<Draft> {
  const used = sheetFiles(names);
  const titles = sheetNamesOf(used).map(titleOf);
  const files: CsvFile[] = [];
  let size = 0;
  for (const [index, name] of used.entries()) {
    const bytes = await load(name);
    size += bytes.length;
    assertFileSize(size);
    files.push({ name, bytes, title: titles[index] });
  }
  const { sheets, warnings } = readCsvFiles(files);
  const unused = names.filter((name) => !used.includes(name) && !isClutter(name));
  return readSheets(sheets, options, [...warnings, ...unused.map((name) => unusedWarning("file", name))]);
}

export async function readWorkbookDay(files: NamedFile[], options: Reading): Promise<Draft> {
  const { workbookSheets } = await import("../sheets/xlsx-read.ts");
  return readSheets(workbookSheets(files), options);
}

export function readCsvExport(bytes: Uint8Array, options: Reading): Draft {
  const name = options.fileName ?? "export.csv";
  const { sheets, warnings } = readCsvFiles([{ name, bytes, title: "Visits" }]);
  const exported = exportsAmong(sheets, options);
  if (exported.length > 0) return readSheets(sheets, options, warnings, exported);
  throw fileError(
    "file-format",
    "This is not a JSON day, a workbook or an export with columns such as Client, Start and End. " +
      "Name an export's own with --column, or put visits.csv and nurses.csv together in a zip or a folder.",
  );
}
