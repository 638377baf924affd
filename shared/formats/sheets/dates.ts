import { type DateOrder, type DateReadings, dateReadings, datesIn } from "../../model/date-text.ts";
import { plainFigures } from "../../model/digits.ts";
import { quote } from "../../model/errors.ts";
import { isIsoDate, MINUTES_PER_DAY } from "../../model/time.ts";
import { zoneOffsets } from "../../model/zone.ts";
import { assertNoError } from "./cells.ts";
import { shown } from "./numbers.ts";
import { type Cell, CellError } from "./sheet.ts";

const MINUTE = 60_000;
const SERIAL_EPOCH = Date.UTC(1899, 11, 30);
/** From 2020 to 2099. */
const SERIALS = [43_831, 73_051];
const DATE_AND_TIME =
  /^(.{6,}?)(?:T|,? (?:at |um |à |om |kl\.? |- )?)(\d\d?(?:[:.h]\d\d(?::\d\d(?:\.\d+)?)?(?: ?[\p{L}. ]{2,5})?| ?[ap]\.?m\.?))(Z|[+-]\d\d:\d\d)?$/iu;

export interface Moment {
  date: Cell;
  time: Cell;
  /** Where it has an offset from UTC, which alone tells the two apart when the clocks repeat an hour. */
  instant?: number;
}

function cellFor(instant: number): Moment {
  const minutes = Math.round(instant / MINUTE);
  const date = new Date(minutes * MINUTE).toISOString().slice(0, 10);
  return { date, time: { kind: "time", minutes: minutes % MINUTES_PER_DAY } };
}

/** A cell's date and its time of day, where it has both. A time with an offset from UTC is put on the zone's clock. */
export function splitMoment(cell: Cell, timeZone?: string): Moment | undefined {
  if (typeof cell === "object")
    return cell.kind === "date" ? { date: cell.date, time: { kind: "time", minutes: cell.minutes } } : undefined;
  const text = plainFigures(String(cell).slice(0, 80));
  // Most cells hold a time alone.
  if (/^\d\d?:\d\d$/.test(text)) return undefined;
  const serial = /^\d{5}([.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : 0;
  if (serial >= SERIALS[0] && serial < SERIALS[1]) return cellFor(SERIAL_EPOCH + serial * MINUTES_PER_DAY * MINUTE);
  const [, date, time, offset] = DATE_AND_TIME.exec(text) ?? [];
  if (!date || datesIn(dateReadings(date)).length === 0) return undefined;
  const instant = offset && timeZone ? Date.parse(`${date}T${time}${offset}`) : Number.NaN;
  if (Number.isNaN(instant)) return { date, time };
  return { ...cellFor(instant + zoneOffsets(timeZone as string)(instant) * MINUTE), instant };
}

export function readingsOf(cell: Cell): DateReadings {
  const date = splitMoment(cell)?.date ?? cell;
  return typeof date === "object" ? {} : dateReadings(String(date));
}

/** Reads a date as `YYYY-MM-DD`. */
export function readDate(cell: Cell, order?: DateOrder): string {
  assertNoError(cell);
  const readings = readingsOf(cell);
  const [date, other] = datesIn(readings);
  if (!date) throw new CellError(`${shown(cell)} is not a date. Write year-month-day, such as 2027-04-03.`);
  const chosen = other && !order ? undefined : ((order && readings[order]) ?? date);
  if (chosen && !isIsoDate(chosen)) throw new CellError(`There is no such day as ${chosen}.`);
  if (chosen) return chosen;
  throw new CellError(
    `${quote(plainFigures(String(cell)))} is ambiguous: day or month could come first. Write ${date} or ${other}, or give --date-order.`,
  );
}
