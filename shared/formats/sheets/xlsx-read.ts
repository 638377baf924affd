import { type CellObject, read, SSF, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { zipSync } from "fflate";
import { figure } from "../../model/display-text.ts";
import { fileError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { sum } from "../../model/lists.ts";
import { MINUTES_PER_DAY } from "../../model/time.ts";
import { asBuffer } from "../bytes/buffer.ts";
import { damagedArchive } from "../bytes/gzip.ts";
import { isWorkbook, type NamedFile, unzip } from "../bytes/zip.ts";
import { cellsCovered, type Merge, spreadMerges } from "./merges.ts";
import { type Cell, type Sheet, sheetAt, textCell } from "./sheet.ts";

/** Spreadsheets store a time as a rounded fraction of a day. This many minutes off a whole one is only that rounding. */
const ROUNDING = 1e-4;
/** Below this many days, a date is a time past 24:00 that the spreadsheet shows in January 1900. */
const LONGEST_TIME_DAYS = 15;
const LAST_DATE_SERIAL = 2_958_465;

function numberCell(value: number, format: string, epoch: number): Cell {
  // Formats that only add zeros or a colon are how people keep "007", "8.50" and "08:30" as typed.
  if (/^0{2,}$/.test(format) ? Number.isInteger(value) : /^[#0]+(\\:|":")00$/.test(format)) {
    return SSF.format(format, value);
  }
  if (/^0?0\.00$/.test(format) && Number(value.toFixed(2)) === value) return value.toFixed(2);
  if (!SSF.is_date(format)) return value;
  if (!(value >= 0 && value <= LAST_DATE_SERIAL)) return { kind: "error", cause: "a date or time out of range" };
  const exact = value * MINUTES_PER_DAY;
  const minutes = Math.abs(exact - Math.round(exact)) < ROUNDING ? Math.round(exact) : Number(exact.toFixed(6));
  const showsDate = /[dy]/i.test(format.replace(/\[.*?\]|".*?"|\\./g, "")) || !/[hs]/i.test(format);
  if (value < LONGEST_TIME_DAYS) {
    return { kind: "time", minutes, hidesDays: value >= 1 && !showsDate && !/\[(h+|m+|s+)\]/i.test(format) };
  }
  // 30 in a cell that is formatted as a time shows as 00:00.
  if (!showsDate && value < 366) return { kind: "error", cause: `the number ${value} formatted as a time` };
  const date = new Date(epoch + minutes * 60_000).toISOString().slice(0, 10);
  return { kind: "date", date, minutes: minutes % MINUTES_PER_DAY };
}

/** How a workbook's cells are to be read. */
interface Conventions {
  epoch: number;
  /** The program that wrote it calculates nothing, and stores 0 for every formula. */
  isUncalculated: boolean;
}

function toCell(
  { t: type, v: value, z: format, f: formula }: CellObject,
  { epoch, isUncalculated }: Conventions,
): Cell {
  if (type === "e") return { kind: "error", cause: "a formula's error" };
  if (
    formula !== undefined &&
    (type === "z" || value === undefined || (isUncalculated && (value === 0 || value === "0")))
  ) {
    return { kind: "error", cause: "a formula that was never calculated. Open the workbook and save it again" };
  }
  if (type === "z") return undefined;
  if (typeof value === "string") return textCell(value);
  if (typeof value !== "number") return value as boolean | undefined;
  if (!Number.isFinite(value)) return { kind: "error", cause: "a broken number" };
  return format === undefined || format === "General" ? value : numberCell(value, String(format), epoch);
}

/** Cut to the sheet's cells, since whole rows and columns can be merged. */
function mergesOf(source: WorkSheet | undefined): Merge[] {
  const data: CellObject[][] = source?.["!data"] ?? [];
  const width = data.reduce((most, { length }) => Math.max(most, length), 0);
  return (source?.["!merges"] ?? []).map(({ s: first, e: last }) => ({
    top: first.r,
    left: first.c,
    bottom: Math.min(last.r, data.length - 1),
    right: Math.min(last.c, width - 1),
  }));
}

function assertReach(name: string, index: number, source: WorkSheet | undefined): void {
  if (!source) throw damagedArchive();
  const data: CellObject[][] = source["!data"] ?? [];
  // A few cells far out make rows that are nearly empty, and still take time for their whole length.
  if (data.length > LIMITS.sheetRows || sum(data, ({ length }) => length) > LIMITS.csvCells) {
    throw fileError(
      "too-many",
      "The sheet reaches too far. Delete the empty rows and columns beyond its table.",
      sheetAt({ name, title: `Sheet ${index + 1}` }),
    );
  }
}

function toSheet(name: string, source: WorkSheet, conventions: Conventions): Sheet {
  const data: CellObject[][] = source["!data"] ?? [];
  const rows = data.map((cells) => cells.map((cell) => toCell(cell, conventions)));
  spreadMerges(rows, mergesOf(source));
  return { name, rows };
}

/** Counts a worksheet's cells, and hides its hyperlinks, for whose ranges SheetJS would make up any number of cells. */
function prepareWorksheet(bytes: Uint8Array): { bytes: Uint8Array; cells: number } {
  const xml = asBuffer(bytes).toString("latin1");
  const cellTag = /<(?:\w+:)?c[\s>/]/g;
  let cells = 0;
  while (cellTag.test(xml)) cells++;
  if (!xml.includes("hyperlink")) return { bytes, cells };
  return { bytes: Buffer.from(xml.replace(/<(?:\w+:)?hyperlink\s/g, "<unread "), "latin1"), cells };
}

/** The built-in formats of East Asian and Thai spreadsheets, which SheetJS does not know as dates and times. */
function withPlainFormats(bytes: Uint8Array): Uint8Array {
  const xml = asBuffer(bytes).toString("latin1");
  const plain = xml.replace(/(<(?:\w+:)?xf\s[^>]*?numFmtId=")(2[7-9]|3[0-6]|5[0-8]|7[1-7]|81)"/g, (whole, tag, id) =>
    new RegExp(`numFmt\\s[^>]*numFmtId="${id}"`).test(xml) ? whole : `${tag}${/^(3[23]|7[56])$/.test(id) ? 20 : 14}"`,
  );
  return Buffer.from(plain, "latin1");
}

function parseWorkbook(files: NamedFile[]): WorkBook {
  const parts = files.map(({ name, bytes }) => ({
    name,
    ...(/\.xml$/i.test(name)
      ? prepareWorksheet(/styles\.xml$/i.test(name) ? withPlainFormats(bytes) : bytes)
      : { bytes, cells: 0 }),
  }));
  const cells = sum(parts, (part) => part.cells);
  if (cells > LIMITS.workbookCells) {
    const limit = figure(LIMITS.workbookCells);
    throw fileError(
      "too-many",
      `The workbook has ${figure(cells)} cells, and the limit is ${limit}. Use CSV files or JSON.`,
    );
  }
  // SheetJS unpacks without a limit, so it gets only what has been unpacked here already.
  const checked = zipSync(Object.fromEntries(parts.map(({ name, bytes }) => [name, bytes])), { level: 0 });
  try {
    return read(asBuffer(checked), { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true });
  } catch {
    throw damagedArchive();
  }
}

/** The sheets of an .xlsx file that has been unzipped. */
export function workbookSheets(files: NamedFile[]): Sheet[] {
  const book = parseWorkbook(files);
  for (const [index, name] of book.SheetNames.entries()) assertReach(name, index, book.Sheets[name]);
  const epoch = book.Workbook?.WBProps?.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const merges = book.SheetNames.flatMap((name) => mergesOf(book.Sheets[name]));
  if (sum(merges, cellsCovered) > LIMITS.workbookCells) {
    throw fileError("too-many", `Merged ranges cover more than the limit of ${figure(LIMITS.workbookCells)} cells.`);
  }
  const main = files.find(({ name }) => /workbook\.xml$/i.test(name));
  const isUncalculated =
    main !== undefined && /fullCalcOnLoad="(1|true)"/.test(asBuffer(main.bytes).toString("latin1"));
  return book.SheetNames.map((name) => toSheet(name, book.Sheets[name], { epoch, isUncalculated }));
}

export async function readXlsx(bytes: Uint8Array): Promise<Sheet[]> {
  const files = await unzip(bytes);
  if (!isWorkbook(files)) throw fileError("file-format", "This is a zip file, but not an .xlsx workbook.");
  return workbookSheets(files);
}
