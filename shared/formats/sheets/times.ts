import { formatClock, parseClock } from "../../model/clock-text.ts";
import { daysBetween } from "../../model/dates.ts";
import { plainFigures } from "../../model/digits.ts";
import { MINUTES_PER_DAY } from "../../model/time.ts";
import { assertNoError } from "./cells.ts";
import { isTypedAsDays } from "./dotted-times.ts";
import { shown } from "./numbers.ts";
import { type Cell, CellError } from "./sheet.ts";

/** What a bare number in a time column can mean. */
type Notation = "hours" | "hours.minutes" | "decimal hours" | "hhmm" | "minutes" | "days";
type Readings = Map<Notation, number>;

/** A time on the wall clock, or minutes elapsed since midnight. They differ after the clocks change. */
export type TimeOfDay = { wall: number } | { elapsed: number };

const LAST_HOUR = 48;
const DAYS_IN_REACH = 3;

function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) < 0.01;
}

/** Every meaning of a number that gives a time which a person might have typed. */
function readingsOf(value: number): Readings {
  const readings: Readings = new Map();
  const [whole, hundredths] = [Math.floor(value), (value % 1) * 100];
  if (value < 0) return readings;
  if (Number.isInteger(value)) {
    if (value <= 24) return readings.set("hours", value * 60);
    if (value <= LAST_HOUR) readings.set("hours", value * 60);
    if (value >= 100 && value <= 2400 && value % 100 < 60)
      readings.set("hhmm", Math.floor(value / 100) * 60 + (value % 100));
    return readings.set("minutes", value);
  }
  if (value > LAST_HOUR) return readings.set("minutes", value);
  const isDotted = isWhole(hundredths) && hundredths < 59.5;
  if (isDotted) readings.set("hours.minutes", whole * 60 + Math.round(hundredths));
  if (isWhole(value * 12)) readings.set("decimal hours", Math.round(value * 60));
  if (value < 2 && isWhole(value * MINUTES_PER_DAY)) readings.set("days", Math.round(value * MINUTES_PER_DAY));
  return readings;
}

/** The time if the cell's text spells one, a number if it is a bare number, else undefined. */
function interpret(cell: Cell): TimeOfDay | number | undefined {
  if (typeof cell === "number") return cell;
  if (typeof cell !== "string") return undefined;
  const text = plainFigures(cell.trim().slice(0, 80)).replace(",", ".");
  const wall = parseClock(text.replace(/^(0\d)(\d\d)$/, "$1:$2"));
  if (wall !== undefined) return { wall };
  const [, figures, unit] = /^(\d+(?:\.\d+)?(?:e-\d+)?)( ?min)?$/i.exec(text) ?? [];
  if (figures === undefined) return undefined;
  return unit ? { elapsed: Number(figures) } : Number(figures);
}

/** The notations that some cell can only be in. They settle what the doubtful cells beside it mean. */
function habitsOf(cells: Iterable<Cell>): Set<Notation> {
  const habits = new Set<Notation>();
  for (const cell of cells) {
    const value = interpret(cell);
    const readings = typeof value === "number" ? readingsOf(value) : undefined;
    if (readings?.size === 1 && value !== 0) habits.add([...readings.keys()][0]);
    else if (typeof cell === "string" && /^0\d{3}$/.test(cell)) habits.add("hhmm");
  }
  return habits;
}

function fromNumber(value: number, habits: Set<Notation>): TimeOfDay | undefined {
  const readings = readingsOf(value);
  // Among minutes, 15 is as likely a quarter past midnight as three in the afternoon.
  if (value > 0 && readings.has("hours") && habits.has("minutes")) readings.set("minutes", value);
  if (value === 1 && habits.has("days")) readings.set("days", MINUTES_PER_DAY);
  if (readings.size === 0) return undefined;
  const likely = [...readings].filter(([notation]) => readings.size === 1 || habits.has(notation));
  if (likely.length === 1) return likely[0][0] === "minutes" ? { elapsed: likely[0][1] } : { wall: likely[0][1] };
  const choices = [...new Set([...readings.values()].map(formatClock))].join(" or ");
  throw new CellError(`${value} is ambiguous as a time. Write it with a colon: ${choices}.`);
}

/**
 * Makes a reader of time cells for the day `date`, or for a row's own. It looks at all of a table's time cells first, since one such as
 * 8.45 tells that 8.5 beside it was typed as 8.50.
 */
export function timeReader(date: string, cells: Iterable<Cell>): (cell: Cell, own?: string) => TimeOfDay {
  const habits = habitsOf(cells);
  function onDate(own: string, day: string, minutes: number): TimeOfDay {
    const days = daysBetween(own, day);
    if (days >= 0 && days < DAYS_IN_REACH) return { wall: days * MINUTES_PER_DAY + minutes };
    throw new CellError(`The cell holds the date ${day}, which is not the day's. Write only the time, such as 8:30.`);
  }
  return (cell, own = date) => {
    assertNoError(cell);
    if (typeof cell === "object" && cell.kind === "time") {
      if (cell.minutes < DAYS_IN_REACH * MINUTES_PER_DAY && !isTypedAsDays(cell)) return { wall: cell.minutes };
      throw new CellError("The spreadsheet took this as a number of days. Type the time with a colon, such as 8:30.");
    }
    if (typeof cell === "object" && cell.kind === "date") return onDate(own, cell.date, cell.minutes);
    const [, day, rest = ""] = /^(\d{4}-\d\d-\d\d)[T ](.*)$/.exec(String(cell).trim()) ?? [];
    const onTheClock = parseClock(rest);
    if (onTheClock !== undefined) return onDate(own, day, onTheClock);
    const value = interpret(cell);
    const time = typeof value === "number" ? fromNumber(value, habits) : value;
    if (!time) throw new CellError(`${shown(cell)} is not a time. Write it like 8:30.`);
    return time;
  };
}

/** Splits `8:00-9:00; 16:00-17:00` into its ends. */
export function splitRanges(cell: Cell): [string, string][] {
  assertNoError(cell);
  const notRanges = (): CellError => new CellError("Write from and to, like 8:00-9:30, with ; between several.");
  if (typeof cell !== "string") throw notRanges();
  // A comma between two digits, with two more to follow and no colon, is a decimal comma.
  const ranges = plainFigures(cell.replaceAll("\n", ";")).split(/[;|]|,(?!\d\d(?![:.\d]))/);
  return ranges
    .filter((range) => range.trim() !== "")
    .map((range) => {
      const ends = range.split(/(?<!\de)[-–—]| (?:to|bis|تا) /i).map((end) => end.trim());
      if (ends.length !== 2 || ends.includes("")) throw notRanges();
      if (ends.filter((end) => /[ap]\.? ?m/i.test(end)).length === 1) {
        throw new CellError("Write AM or PM at both ends, or at neither.");
      }
      return [ends[0], ends[1]];
    });
}
