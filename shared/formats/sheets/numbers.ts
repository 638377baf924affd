import { plainFigures } from "../../model/digits.ts";
import { quote } from "../../model/errors.ts";
import { type Point, pointIn } from "../../model/travel.ts";
import { assertNoError } from "./cells.ts";
import { type Cell, CellError } from "./sheet.ts";

export type DecimalMark = "." | ",";

const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
/** A thousand and more, or one and a bit. */
const EITHER = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const LONGEST_NUMBER = 40;

/** The decimal mark that these cells show beyond doubt. Failing that, a comma-separated file has points. */
export function decimalMarkOf(cells: Iterable<Cell>, separator?: string): DecimalMark | undefined {
  const marks = new Set<string>();
  for (const cell of cells) {
    if (typeof cell !== "string" || cell.length > LONGEST_NUMBER) continue;
    const text = plainFigures(cell);
    const mark = PLAIN.test(text) && !EITHER.test(text) ? /[.,]/.exec(text)?.[0] : undefined;
    if (mark) marks.add(mark);
  }
  if (marks.size === 0 && separator === ",") return ".";
  return marks.size === 1 ? ([...marks][0] as DecimalMark) : undefined;
}

/** The cell's text, for a message, unless it has so many letters that it could be a name. */
export function shown(cell: Cell): string {
  return typeof cell === "object" || /\p{L}{3}/u.test(String(cell)) ? "This" : quote(String(cell).trim());
}

function figuresOf(cell: Cell, expected: string): string {
  assertNoError(cell);
  if (typeof cell === "object") throw new CellError(`The cell holds a ${cell.kind}, but ${expected} is expected.`);
  return plainFigures(
    String(cell)
      .trim()
      .slice(0, 2 * LONGEST_NUMBER),
  );
}

function parseNumber(text: string, mark?: DecimalMark): number | undefined {
  const doubtful = EITHER.exec(text)?.[1];
  if (doubtful && !mark) {
    const [whole, fraction] = [text.replace(doubtful, ""), `${text}0`];
    throw new CellError(`${quote(text)} is ambiguous. Write ${whole} for thousands, or ${fraction} for a fraction.`);
  }
  const grouping = doubtful && doubtful === mark ? undefined : GROUPED.exec(text)?.[1];
  const plain = grouping ? text.replaceAll(grouping, "") : text;
  return PLAIN.test(plain) ? Number(plain.replace(",", ".")) : undefined;
}

/** `mark` settles whether 1,234 is a thousand and more. Without it, such a number is refused. */
export function readNumber(cell: Cell, mark?: DecimalMark): number {
  const value = typeof cell === "number" ? cell : parseNumber(figuresOf(cell, "a number"), mark);
  if (value === undefined) throw new CellError(`${shown(cell)} is not a number.`);
  return value;
}

/** A CSV file keeps the currency sign that a cell showed. */
export function readMoney(cell: Cell, mark?: DecimalMark): number {
  return readNumber(typeof cell === "string" ? cell.replace(/^\s*\p{Sc}|\p{Sc}\s*$/u, "") : cell, mark);
}

/** Degrees are never thousands, so either mark is the decimal one. */
export function readDegrees(cell: Cell): number {
  if (typeof cell === "number") return cell;
  const text = figuresOf(cell, "a number").replace(/ ?°$/, "");
  if (!PLAIN.test(text))
    throw new CellError("Write one number of degrees, such as 48.2082, negative for south and west.");
  return Number(text.replace(",", "."));
}

/** Reads `48.2082, 16.3738`. */
export function readPoint(cell: Cell): Point {
  const point = pointIn(figuresOf(cell, "a latitude and a longitude"));
  if (!point) throw new CellError("Write the latitude and the longitude, such as 48.2082, 16.3738.");
  return point;
}

const ISO_DURATION = /^p(?:0d)?t(?=\d)(?:(\d+(?:\.\d+)?)h)?(?:(\d+(?:\.\d+)?)m)?(?:(\d+(?:\.\d+)?)s)?$/;
const HOURS_IN = { day: 24, week: 168 };
type Span = keyof typeof HOURS_IN;

/** Reads `45`, `45 min`, `1.5 h`, `1:30`, `1 h 30`, `PT1H30M`, `900 s` or a time cell as minutes. */
export function readDuration(cell: Cell, mark?: DecimalMark, span: Span = "day"): number {
  if (typeof cell === "number") return cell;
  const withinSpan = (minutes: number): number => {
    if (minutes <= 60 * HOURS_IN[span]) return minutes;
    throw new CellError(`As hours and minutes this is more than a ${span}. Write the number of minutes, such as 45.`);
  };
  if (typeof cell === "object" && cell.kind === "time") return withinSpan(cell.minutes);
  const text = figuresOf(cell, "a number of minutes").toLowerCase();
  const clock = /^(\d+)(?::| ?h ?)([0-5]\d)(?::([0-5]\d)| ?m| ?min)?$/.exec(text);
  if (clock) return withinSpan(Number(clock[1]) * 60 + Number(clock[2]) + Number(clock[3] ?? 0) / 60);
  const iso = ISO_DURATION.exec(text);
  if (iso) return withinSpan(Number(iso[1] ?? 0) * 60 + Number(iso[2] ?? 0) + Number(iso[3] ?? 0) / 60);
  const seconds = /^(\d+) ?(?:s|se[ck]s?\.?|seconds)$/.exec(text);
  if (seconds) return withinSpan(Number(seconds[1]) / 60);
  const [, figures = text, hours] =
    /^(.*?) ?(?:(h|hrs?|hours?|std\.?|uur|tim|ساعت)|m|mn|mins?\.?|minut(?:e[snr]?|os)|دقیقه)$/.exec(text) ?? [];
  const value = parseNumber(figures, mark);
  if (value === undefined) throw new CellError(`${shown(cell)} is not a number of minutes.`);
  return hours ? value * 60 : value;
}

/** Reads `7.5`, `7:30` or a time cell under a header that says hours, as minutes. */
export function readHours(cell: Cell, mark?: DecimalMark, span: Span = "day"): number {
  const isBare = typeof cell === "number" || (typeof cell === "string" && PLAIN.test(plainFigures(cell)));
  if (!isBare) return readDuration(cell, mark, span);
  const hours = readNumber(cell, mark);
  if (hours > HOURS_IN[span])
    throw new CellError(
      `${hours} hours is more than a ${span}. Give the hours for this ${span} alone${span === "day" ? ", or call the column Weekly hours" : ""}.`,
    );
  // Only quarters are surely fractions: 7.30 could be 7:30 or 7:18.
  if (!Number.isInteger(hours * 4)) throw new CellError(`${hours} is ambiguous. Write it with a colon, such as 7:30.`);
  return hours * 60;
}
