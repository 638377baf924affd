import { fileError, refusal } from "../model/errors.ts";
import { forgiven } from "../model/forgive.ts";
import { assertFileSize } from "../model/limits.ts";
import { needsForgiving, oneDayOf, type ParsedDay, parseDay, validateDay } from "../model/parse-day.ts";
import { type Fields, Findings, fieldAt, isFields } from "../model/validate/findings.ts";
import type { Benchmark } from "./benchmark/instance.ts";
import { isZip, startsWith } from "./bytes/buffer.ts";
import { parseJson } from "./bytes/json.ts";
import { decodeText } from "./bytes/text.ts";
import type { Draft, Reading } from "./read-options.ts";

export type DayFormat = "json" | "hhcrsp" | "xlsx" | "csv";

export interface ReadDay extends ParsedDay {
  format: DayFormat;
  /** Set for the format `hhcrsp`. */
  benchmark?: Benchmark;
}

export async function finish(
  { file, findings, complete }: Draft,
  format: DayFormat,
  options: Reading,
): Promise<ReadDay> {
  const { locate, period, date } = options;
  await locate?.(file, findings);
  const read = { ...validateDay(file, findings), format };
  complete?.(read.day);
  return period === "always" || (period && date === undefined) ? read : oneDayOf(read, date);
}

async function readJsonDay(text: string, options: Reading): Promise<ReadDay> {
  if (options.columns) (await import("./workbook/user-columns.ts")).assertColumnsUsed([], options);
  const { json, duplicateKeys } = await parseJson(text);
  if (!isFields(json)) return { ...parseDay(json), format: "json" };
  if ("caregivers" in json && "central_offices" in json) {
    if (duplicateKeys.length > 0) throw refusal(duplicateKeys);
    if (options.period === "always") throw fileError("file-format", "A benchmark instance is one day. Use solve.");
    const { parseBenchmark } = await import("./benchmark/instance.ts");
    return { ...parseBenchmark(json), format: "hhcrsp" };
  }
  json.timeZone = options.timeZone ?? json.timeZone ?? options.defaultTimeZone;
  json.date ??= options.date;
  if (options.period === "always") {
    json.date = options.date ?? json.date;
    json.until = options.until ?? json.until ?? json.date;
  }
  const attempt = (file: Fields): Promise<ReadDay> =>
    finish({ file, findings: new Findings(file, fieldAt, { problems: duplicateKeys }) }, "json", options);
  return attempt(json).catch((error) => (needsForgiving(error) ? attempt(forgiven(json)) : Promise.reject(error)));
}

async function readText(bytes: Uint8Array, options: Reading): Promise<ReadDay> {
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw fileError(
      "file-format",
      "This is an old .xls workbook, or one with a password. Save it as .xlsx without a password.",
    );
  }
  const { text, warnings } = decodeText(bytes);
  if (!/^\s*([{[/]|$)/.test(text)) {
    const { readCsvExport } = await import("./workbook/read-files.ts");
    return finish(readCsvExport(bytes, options), "csv", options);
  }
  const read = await readJsonDay(text, options);
  return { ...read, warnings: [...warnings, ...read.warnings] };
}

async function readZip(bytes: Uint8Array, mayNest: boolean, options: Reading): Promise<ReadDay> {
  const [{ isWorkbook, unzip }, { isClutter, readCsvDay, readWorkbookDay }] = await Promise.all([
    import("./bytes/zip.ts"),
    import("./workbook/read-files.ts"),
  ]);
  const all = await unzip(bytes);
  if (isWorkbook(all)) return finish(await readWorkbookDay(all, options), "xlsx", options);
  if (all.some(({ name }) => name === "content.xml" || name === "xl/workbook.bin" || name.endsWith(".iwa"))) {
    throw fileError("file-format", "This kind of document cannot be read. Save it as an .xlsx workbook.");
  }
  const files = all.filter(({ name }) => !isClutter(name));
  if (mayNest && files.length === 1 && /\.(json|xlsx)$/i.test(files[0].name))
    return readUnpacked(files[0].bytes, false, options);
  const contents = new Map(files.map(({ name, bytes }) => [name, bytes]));
  const draft = await readCsvDay([...contents.keys()], (name) => contents.get(name) as Uint8Array, options);
  return finish(draft, "csv", options);
}

/** `mayNest` allows a zip that holds one day file. One level only, since a zip can hold itself. */
function readUnpacked(bytes: Uint8Array, mayNest: boolean, options: Reading): Promise<ReadDay> {
  return isZip(bytes) ? readZip(bytes, mayNest, options) : readText(bytes, options);
}

/** Reads a day in any format, which it tells by the content. Throws an InputError that lists every problem. */
export async function readDay(bytes: Uint8Array, options: Reading = {}): Promise<ReadDay> {
  assertFileSize(bytes.length);
  if (!startsWith(bytes, 0x1f, 0x8b)) return readUnpacked(bytes, true, options);
  const { gunzip } = await import("./bytes/gzip.ts");
  return readUnpacked(gunzip(bytes), false, options);
}
