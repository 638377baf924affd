import { dateReadings, datesIn } from "./date-text.ts";
import { dayFileSchema } from "./day-schema.ts";
import { plainFigures } from "./digits.ts";
import { type Fields, isFields, type Path, valueAt } from "./validate/findings.ts";

/** `1.200` could be a thousand and more. */
const PLAIN_NUMBER = /^(?![1-9]\d{0,2}\.\d{3}$)-?\d+(\.\d+)?$/;

/** That of `nurses[0].shifts[0].breaks[0]`. */
const DEEPEST_FIELD = 6;

function numberIn(value: unknown, path: Path): unknown {
  if (typeof value !== "string") return value;
  const text = plainFigures(value);
  const isDegrees = (path.at(-1) === "lat" || path.at(-1) === "lon") && /^-?\d+\.\d+$/.test(text);
  return isDegrees || PLAIN_NUMBER.test(text) ? Number(text) : value;
}

function matrixIn(value: unknown): unknown {
  return Array.isArray(value)
    ? value.map((row) => (Array.isArray(row) ? row.map((cell) => numberIn(cell, [])) : row))
    : value;
}

function copyOf(value: unknown, depth = 0): unknown {
  if (depth > DEEPEST_FIELD) return value;
  if (Array.isArray(value)) return value.map((item) => copyOf(item, depth + 1));
  return isFields(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item, depth + 1)]))
    : value;
}

/** A copy of a day file in which numbers that were written as text are numbers, and its dates are year-month-day. */
export function forgiven({ travel, ...rest }: Fields): Fields {
  const file = copyOf(rest) as Fields;
  for (const field of ["date", "until"]) {
    const dates = typeof file[field] === "string" ? datesIn(dateReadings(file[field])) : [];
    if (dates.length === 1) file[field] = dates[0];
  }
  for (const issue of dayFileSchema.safeParse(file, { jitless: true }).error?.issues ?? []) {
    const { path } = issue;
    if (issue.code === "invalid_type" ? !["number", "int"].includes(issue.expected) : path[0] !== "version") continue;
    const [owner, key] = [valueAt(file, path.slice(0, -1)) as Fields, path.at(-1) as string];
    if (key in owner) owner[key] = numberIn(owner[key], path);
  }
  const matrices = isFields(travel) && Object.entries(travel).map(([mode, matrix]) => [mode, matrixIn(matrix)]);
  return { ...file, travel: matrices ? Object.fromEntries(matrices) : travel };
}
