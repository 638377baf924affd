import { formatClock } from "../../model/clock-text.ts";
import type { DateOrder } from "../../model/date-text.ts";
import type { OwedBreak, Window } from "../../model/day.ts";
import { type DayClock, isIsoDate } from "../../model/time.ts";
import { ESTIMATED_MODES } from "../../model/travel.ts";
import type { Time } from "../../model/validate/windows.ts";
import { assertNoError, readId, readIds, readNote, readText, readYesNo, spellId } from "../sheets/cells.ts";
import { readDate } from "../sheets/dates.ts";
import {
  type DecimalMark,
  decimalMarkOf,
  readDegrees,
  readDuration,
  readHours,
  readMoney,
  readNumber,
  readPoint,
} from "../sheets/numbers.ts";
import { type Cell, CellError, isBlank, keyword } from "../sheets/sheet.ts";
import { splitRanges, timeReader } from "../sheets/times.ts";
import { namesFor } from "../sheets/vocabulary.ts";
import { readBreaks, readLaw, spellBreaks } from "./break-lists.ts";
import type { Kind } from "./column.ts";

/** Reads a filled cell as the value of a day file. `date` is the row's, in a period. Throws a CellError. */
export type ValueReader = (kind: Kind, cell: Cell, date?: string) => unknown;

const CONTRACTS = { clinic: ["office"], home: [], firstVisit: [] };
const LINK_NURSES = { any: [], same: [], different: [] };
const MODES = Object.fromEntries(ESTIMATED_MODES.map((mode) => [mode, namesFor(mode)]));

export const NONE = "none";

function isNone(cell: Cell): boolean {
  return typeof cell === "string" && /^(none|never|no ?way|null|x|[-–—])$/i.test(cell.trim());
}

/** The choice that a cell names in any spelling, or else its text, for validation to judge. */
function readChoice(cell: Cell, choices: Record<string, string[]>): string {
  const word = keyword(cell);
  const match = Object.entries(choices).find(([choice, others]) => [choice, ...others].map(keyword).includes(word));
  return match?.[0] ?? readId(cell);
}

export function readMode(cell: Cell): string {
  return String(cell).trim().startsWith('"') ? readId(cell) : readChoice(cell, MODES);
}

export function spellMode(mode: string): string {
  return readMode(spellId(mode)) === mode ? spellId(mode) : `"${mode}"`;
}

export function readMinutesOrNone(cell: Cell, mark?: DecimalMark): number | null {
  return isNone(cell) ? null : readDuration(cell, mark);
}

/** For a look ahead at cells whose faults are reported when their turn comes. */
export function readable<Value>(cells: Cell[], read: (cell: Cell) => Value): Value[] {
  return cells.flatMap((cell) => {
    try {
      return isBlank(cell) ? [] : [read(cell)];
    } catch (error) {
      if (error instanceof CellError) return [];
      throw error;
    }
  });
}

/** `cellsOf` gives a sheet's cells of some kinds, from which its way of writing numbers and times is learnt. */
export function valueReader(
  date: string,
  cellsOf: (...kinds: Kind[]) => Cell[],
  separator?: string,
  order?: DateOrder,
): ValueReader {
  const mark = decimalMarkOf(
    cellsOf("number", "money", "degrees", "duration", "durationOrNone", "hours", "weeklyDuration", "weeklyHours"),
    separator,
  );
  const timeOf = timeReader(date, [...cellsOf("time"), ...readable(cellsOf("window", "windows"), splitRanges).flat(2)]);

  function time(cell: Cell, own?: string): Time {
    const read = timeOf(cell, own);
    if ("elapsed" in read) return read.elapsed;
    const seconds = (read.wall % 1) * 60;
    return (
      formatClock(Math.floor(read.wall)) +
      (seconds > 0 ? `:${Math.min(seconds, 59.999).toFixed(3).padStart(6, "0")}` : "")
    );
  }
  const windows = (cell: Cell): Time[][] => splitRanges(cell).map((ends) => ends.map((end) => time(end)));

  const readers: Record<Kind, (cell: Cell, own?: string) => unknown> = {
    id: readId,
    ids: readIds,
    text: readText,
    note: readNote,
    address: readNote,
    point: readPoint,
    number: (cell) => readNumber(cell, mark),
    money: (cell) => readMoney(cell, mark),
    degrees: readDegrees,
    duration: (cell) => readDuration(cell, mark),
    durationOrNone: (cell) => readMinutesOrNone(cell, mark),
    hours: (cell) => readHours(cell, mark),
    weeklyDuration: (cell) => readDuration(cell, mark, "week"),
    weeklyHours: (cell) => readHours(cell, mark, "week"),
    time,
    windows,
    window(cell: Cell): Time[] {
      const [first, ...others] = windows(cell);
      if (!first || others.length > 0) throw new CellError("Write one window, like 8:00-9:30.");
      return first;
    },
    breaks: readBreaks,
    law: readLaw,
    date: (cell) => readDate(cell, order),
    yesNo: readYesNo,
    contract: (cell) => readChoice(cell, CONTRACTS),
    mode: readMode,
    linkNurse: (cell) => readChoice(cell, LINK_NURSES),
  };
  return (kind, cell, own) => {
    if (!["text", "note", "address"].includes(kind)) assertNoError(cell);
    return readers[kind](cell, own);
  };
}

/** A clock time where that is exact, and elapsed minutes where it is not. */
function spellTime(minutes: number, clock: DayClock): string {
  const text = clock.clock(minutes);
  return clock.minutes(text) === minutes && clock.occurrences(clock.toWall(minutes)) === 1 ? text : `${minutes} min`;
}

/** The inverse of a ValueReader. */
export function spellValue(kind: Kind, value: unknown, clock: DayClock): string | number | undefined {
  if (value === undefined) return undefined;
  switch (kind) {
    case "id":
      return spellId(value as string);
    case "ids":
      return (value as string[]).map(spellId).join(", ") || undefined;
    case "date":
      // Dates come first, since a day of the week before one is read as a part of it.
      return Array.isArray(value)
        ? [...value.filter(isIsoDate), ...value.filter((day) => !isIsoDate(day))].join(", ") || NONE
        : (value as string);
    case "mode":
      return spellMode(value as string);
    case "time":
      return spellTime(value as number, clock);
    case "windows":
      return (
        (value as Window[]).map((ends) => ends.map((end) => spellTime(end, clock)).join("-")).join("; ") || undefined
      );
    case "breaks":
      return spellBreaks(value as OwedBreak[]);
    case "yesNo":
      return value ? "yes" : "no";
    case "contract":
      return value === "firstVisit" ? "first visit" : (value as string);
    default:
      return (value as string | number | null) ?? NONE;
  }
}
