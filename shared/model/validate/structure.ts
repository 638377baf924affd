import * as z from "zod";
import { dayFileSchema } from "../day-schema.ts";
import { figure } from "../display-text.ts";
import { quote } from "../errors.ts";
import type { ProblemCode } from "../problem-codes.ts";
import { type Findings, type Path, valueAt } from "./findings.ts";

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
};

const CODES_BY_KIND: Record<string, ProblemCode> = {
  string: "not-text",
  number: "not-a-number",
  int: "not-a-whole-number",
  boolean: "not-yes-or-no",
};

/** Words for a field that are too far from its name for spelling to find it. */
const OTHER_WORDS = new Map(
  Object.entries({
    minutes: ["duration", "length"],
    lat: ["latitude"],
    lon: ["longitude", "lng"],
    startWindows: ["window", "windows", "timewindow", "timewindows"],
    timeZone: ["tz", "zone"],
    nurses: ["caregivers", "staff"],
    patients: ["clients"],
    places: ["locations"],
    place: ["location"],
    travel: ["distances", "matrix"],
  }).flatMap(([field, words]) => words.map((word) => [word, field])),
);

/** Says what kind of value stands there. The value itself could be a name. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return "null";
  if (typeof value === "number") return String(value);
  return KINDS[Array.isArray(value) ? "array" : typeof value] ?? typeof value;
}

function fieldsAt(path: Path): string[] {
  const unwrapped = (schema: z.core.$ZodType): z.core.$ZodType =>
    schema instanceof z.ZodOptional || schema instanceof z.ZodNullable ? unwrapped(schema.unwrap()) : schema;
  let schema: z.core.$ZodType = dayFileSchema;
  for (const key of path) {
    schema = unwrapped(schema instanceof z.ZodArray ? schema.element : (schema as z.ZodObject).shape[key as string]);
  }
  return Object.keys((schema as z.ZodObject).shape).filter((field) => field !== "$schema");
}

function reportUnknownFields(path: Path, keys: string[], findings: Findings): void {
  const fields = fieldsAt(path);
  for (const key of keys) {
    const meant = OTHER_WORDS.get(key.toLowerCase().replaceAll("_", ""));
    const stem = fields.find((field) => key.length > 3 && field.startsWith(key));
    const hint =
      findings.suggest(meant && fields.includes(meant) ? meant : (stem ?? key), fields) ||
      ` The fields here are ${fields.join(", ")}.`;
    findings.refuse("field-unknown", [...path, key], `Unknown field ${quote(key)}.${hint}`);
  }
}

export function issueCode(issue: Issue, value: unknown): ProblemCode {
  if (value === undefined) return "required";
  switch (issue.code) {
    case "custom":
      return issue.params?.code ?? "wrong-type";
    case "invalid_type":
      return CODES_BY_KIND[issue.expected] ?? "wrong-type";
    case "invalid_value":
      return "not-a-choice";
    case "too_small":
      return issue.minimum === 0 && issue.inclusive ? "negative" : "too-small";
    case "too_big":
      return "too-large";
    default:
      return "wrong-type";
  }
}

function explain(issue: Issue, value: unknown, findings: Findings): string {
  if (value === undefined) return "Required, but missing.";
  if (issue.message !== "") return issue.message;
  switch (issue.code) {
    case "invalid_type":
      return `Must be ${KINDS[issue.expected] ?? issue.expected}, not ${kindOf(value)}.`;
    case "invalid_value": {
      const choices = issue.values.map(String);
      if (typeof value !== "string") return `Must be ${choices.join(" or ")}, not ${kindOf(value)}.`;
      const hint = findings.suggest(value, choices);
      return `Must be ${choices.join(" or ")}, not ${quote(value)}.${hint}`;
    }
    case "too_small":
      if (typeof value !== "number") return "Must not be empty.";
      if (!issue.inclusive) return `Must be more than ${issue.minimum}, not ${value}.`;
      return issue.minimum === 0
        ? `Must not be negative, but is ${value}.`
        : `Must be at least ${issue.minimum}, not ${value}.`;
    case "too_big": {
      const most = figure(Number(issue.maximum));
      if (Array.isArray(value)) return `Must have at most ${most} entries, not ${figure(value.length)}.`;
      return typeof value === "number"
        ? `Must be at most ${most}, not ${value}.`
        : `Must be at most ${most} characters long.`;
    }
    default:
      return "Not valid here.";
  }
}

/** Checks each field on its own: that it is known, present, of its type and in its range. */
export function checkStructure(file: unknown, findings: Findings): void {
  // The empty message marks an issue that the schema has not worded. Compiling the schema costs more than it saves.
  const { error } = dayFileSchema.safeParse(file, { error: () => ({ message: "" }), jitless: true });
  for (const issue of error?.issues ?? []) {
    if (issue.code === "unrecognized_keys") reportUnknownFields(issue.path, issue.keys, findings);
    else
      findings.refuse(
        issueCode(issue, valueAt(file, issue.path)),
        issue.path,
        explain(issue, valueAt(file, issue.path), findings),
      );
  }
}
