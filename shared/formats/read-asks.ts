import * as z from "zod";
import { type CodedProblem, InputError, problemAt, quote, refusal } from "../model/errors.ts";
import { fieldAt, isFields } from "../model/validate/findings.ts";
import { isZip } from "./bytes/buffer.ts";
import { parseJson } from "./bytes/json.ts";
import { decodeText } from "./bytes/text.ts";
import type { StatedAsks } from "./sheets/ask-rows.ts";
import { readCsvFiles } from "./sheets/csv.ts";
import type { Sheet } from "./sheets/sheet.ts";

/** A larger file is not looked at, so that a large day is not read twice. */
const MOST_BYTES = 256 * 1024;

const text = z.string().trim().min(1);
const texts = z.union([text.transform((one) => [one]), z.array(text)]).optional();

export const asksFileSchema = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(1).optional(),
    revise: z.strictObject({
      run: text.optional().describe("The plan, as an email names it. Default: the latest of this folder of the inbox."),
      now: text.optional().describe("[DATE T]HH:MM. What starts before it has started. Default: the clock's time."),
      away: texts.describe("WHO=FROM[..TO], for a nurse or a patient. A date alone is the whole day."),
      back: texts.describe("WHO=FROM."),
      hours: texts.describe("NURSE=DATE T HH:MM-HH:MM. It lengthens a shift, or calls someone in."),
      actual: texts.describe("VISIT=START[-END], for a visit of today as it went."),
      late: texts.describe("NURSE=MINUTES."),
      missed: texts.describe("Visits of today at which nobody answered."),
      cancel: texts.describe("Visits of today that are cancelled."),
      told: texts.describe("Those who have been told, or all."),
      undo: z.boolean().optional().describe("Goes back one revision."),
    }),
  })
  .meta({ title: "homerounds changes" });

function problemsOf(issue: z.core.$ZodIssue): CodedProblem[] {
  if (issue.code === "unrecognized_keys")
    return issue.keys.map((key) =>
      problemAt(fieldAt([...issue.path, key]), "field-unknown", `The field ${quote(key)} is not known.`),
    );
  const message = issue.code === "invalid_union" ? "Must be text, or a list of texts." : issue.message;
  return [problemAt(fieldAt(issue.path), issue.code === "too_small" ? "too-small" : "wrong-type", message)];
}

async function sheetsOrJson(bytes: Uint8Array): Promise<Sheet[] | Awaited<ReturnType<typeof parseJson>>> {
  if (isZip(bytes)) return (await import("./sheets/xlsx-read.ts")).readXlsx(bytes);
  const decoded = decodeText(bytes).text;
  return /^\s*[{[/]/.test(decoded) ? parseJson(decoded) : readCsvFiles([{ name: "Changes", bytes }]).sheets;
}

/** Reads a file of changes: JSON, a CSV file or a workbook. Undefined for any other file, and an InputError for a faulty one. */
export async function readAsksFile(bytes: Uint8Array): Promise<StatedAsks | undefined> {
  if (bytes.length > MOST_BYTES) return undefined;
  const content = await sheetsOrJson(bytes).catch((error: unknown) =>
    error instanceof InputError ? [] : Promise.reject(error),
  );
  if (Array.isArray(content)) return (await import("./sheets/ask-rows.ts")).asksInSheets(content);
  const { json, duplicateKeys } = content;
  if (!isFields(json) || !("revise" in json) || "visits" in json) return undefined;
  const { data, error } = asksFileSchema.safeParse(json);
  if (error || duplicateKeys.length > 0)
    throw refusal([...duplicateKeys, ...(error?.issues.flatMap(problemsOf) ?? [])]);
  return data.revise;
}
