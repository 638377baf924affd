import { type CodedProblem, fileError, InputError, type InputProblem, refusal } from "../../model/errors.ts";
import { assertFileSize } from "../../model/limits.ts";
import type { Location } from "../../model/location.ts";
import type { PeriodResult } from "../../model/period-result.ts";
import { scanJson } from "./json-scan.ts";
import { decodeText } from "./text.ts";

const CAUSES: Record<string, string> = {
  PropertyNameExpected: "a field name in double quotes is expected",
  ValueExpected: "a value is expected",
  ColonExpected: "a colon is expected",
  CommaExpected: "a comma is expected",
  CloseBraceExpected: "a closing } is expected",
  CloseBracketExpected: "a closing ] is expected",
  EndOfFileExpected: "more follows after the end",
  InvalidSymbol: "this is neither a number, nor text in straight double quotes, nor true, false or null",
  UnexpectedEndOfString: "text lacks its closing quote",
  UnexpectedEndOfComment: "a comment is not closed",
  InvalidEscapeCharacter: "a backslash must be doubled",
};

function lineAndColumn(text: string, offset: number): Location {
  let [line, lineStart] = [1, 0];
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) {
    [line, lineStart] = [line + 1, end + 1];
  }
  const column = offset - lineStart + 1;
  return { path: `line ${line}, column ${column}`, spot: { kind: "text", line, column } };
}

/** JSON.parse quotes the text around a mistake, which may be a patient's name, and often gives no position. */
async function syntaxError(text: string): Promise<InputError> {
  const { visit, printParseErrorCode } = await import("jsonc-parser");
  try {
    visit(text, {
      onError(code: number, offset: number): never {
        const cause =
          offset >= text.trimEnd().length
            ? "it ends too soon, as if cut off"
            : (CAUSES[printParseErrorCode(code)] ?? "this cannot be read");
        throw fileError("json-syntax", `Not valid JSON: ${cause}.`, lineAndColumn(text, offset));
      },
    });
  } catch (error) {
    if (error instanceof InputError) return error;
  }
  return fileError("json-syntax", "Not valid JSON.");
}

/** Parses JSON that may have comments and trailing commas. The caller decides when to report `duplicateKeys`. */
export async function parseJson(text: string): Promise<{ json: unknown; duplicateKeys: CodedProblem[] }> {
  if (!/\S/.test(text)) throw fileError("file-empty", "The file is empty.");
  const { strict, duplicateKeys } = scanJson(text);
  try {
    return { json: JSON.parse(strict), duplicateKeys };
  } catch {
    throw await syntaxError(text);
  }
}

/** Reads JSON in any encoding that people save it in, within the limits. Throws an InputError. */
export async function readJson(bytes: Uint8Array): Promise<{ json: unknown; warnings: InputProblem[] }> {
  assertFileSize(bytes.length);
  const { text, warnings } = decodeText(bytes);
  const { json, duplicateKeys } = await parseJson(text);
  if (duplicateKeys.length > 0) throw refusal(duplicateKeys);
  return { json, warnings };
}

/** As `readJson`, for what a program wrote, which as a period's result may be far larger than any day. */
export async function readResultJson(bytes: Uint8Array): Promise<unknown> {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    return (await readJson(bytes)).json;
  }
}

/** A period's result, with a line for each day. It is built in pieces, since one string could not hold the largest. */
export function resultJson({ days, ...head }: PeriodResult): Uint8Array {
  const lines = days.map((day, at) => Buffer.from(`    ${JSON.stringify(day)}${at < days.length - 1 ? "," : ""}\n`));
  const opening = JSON.stringify(head, null, 2).replace(/\n}$/, ',\n  "days": [\n');
  return Buffer.concat([Buffer.from(opening), ...lines, Buffer.from("  ]\n}\n")]);
}
