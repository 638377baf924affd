import { figure } from "./display-text.ts";
import { fileError } from "./errors.ts";

const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  visits: 3000,
  nurses: 600,
  /** Of a period. */
  days: 35,
  /** Of all its days together. */
  periodVisits: 42_000,
  /** Cells of its matrices times its days, since each day of a result has them all. */
  periodLegs: 100_000_000,
  /** Of a file, and of what an archive unpacks to. */
  bytes: 128 * MEGABYTE,
  /** Of a period's result, which holds every day. Text cannot be much longer. */
  resultBytes: 500 * MEGABYTE,
  /** Of JSON lists and objects. */
  depth: 32,
  places: 5000,
  patients: 5000,
  links: 6000,
  /** Travel matrices. */
  modes: 8,
  /** Under `oneAtATime`, for which the solver lists every pair of them. */
  visitsPerPatient: 300,
  shiftsPerNurse: 12,
  breaksPerShift: 6,
  appointmentsPerNurse: 12,
  windowsPerVisit: 48,
  /** Of skills, languages, refusals or preferred nurses in one list. */
  listEntries: 5000,
  idCharacters: 200,
  nameCharacters: 1000,
  /** The latest time and the longest visit, in minutes: two weeks. */
  minutes: 14 * 1440,
  /** Lists, objects and strings in a JSON file. Each takes far more memory than the bytes that spell it. */
  jsonParts: 2_000_000,
  /** Of a day, not counting its matrices. */
  values: 1_000_000,
  periodValues: 2_000_000,
  /** As many as a spreadsheet allows. */
  cellCharacters: 32_767,
  cellLineBreaks: 253,
  archiveEntries: 1000,
  /** As many as a spreadsheet has. */
  sheetRows: 1_048_576,
  /** Of all CSV files together. */
  csvCells: 30_000_000,
  /** Of an .xlsx file, whose reader needs much more memory per cell than that of CSV. */
  workbookCells: 4_000_000,
} as const;

export const SIZE_LIMIT_TEXT = `${LIMITS.bytes / MEGABYTE} MB`;

/** Refuses a file by its size, so that it need not be read. */
export function assertFileSize(bytes: number, limit: number = LIMITS.bytes): void {
  if (bytes <= limit) return;
  const megabytes = figure(Math.ceil(bytes / MEGABYTE));
  throw fileError("file-too-large", `The file is too large: ${megabytes} MB, and the limit is ${limit / MEGABYTE} MB.`);
}
