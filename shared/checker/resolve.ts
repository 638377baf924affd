import type { Nurse, Shift, Visit } from "../model/day.ts";
import { quote } from "../model/errors.ts";
import { type Interval, withAttempts } from "../model/plan.ts";
import type { DayIndex } from "./day-index.ts";
import type { Concerned, Fault } from "./faults.ts";
import { fieldsOf } from "./past.ts";

export interface Stop extends Interval {
  visit: Visit;
  /** It is under way or over, or an attempt. */
  isPast: boolean;
  /** The nurse came to the door, and the visit was missed or cancelled. */
  isAttempt: boolean;
}

export function stopAt({ past }: DayIndex, visit: Visit, { start, end }: Interval): Stop {
  return { visit, start, end, isPast: past.holds(visit.id, start), isAttempt: past.isAttempt(visit.id, start) };
}

/** A shift of a schedule, with the parts of the day that its ids name. */
export interface WorkedShift extends Interval {
  nurse: Nurse;
  shift: number;
  offered: Shift;
  /** In the order of the day. */
  breaks: Interval[];
  stops: Stop[];
}

/** About a year. A time beyond it is a slip, such as a Unix timestamp, and has no clock reading. */
const FARTHEST_MINUTES = 525_600;

export function quoted(value: unknown): string {
  if (typeof value === "string") return quote(value);
  return typeof value === "object" && value !== null ? "a list or an object" : String(value ?? "nothing");
}

function isTime(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= FARTHEST_MINUTES;
}

function resolveInterval(value: unknown, path: string, about: Concerned, faults: Fault[]): Interval | null {
  const { start, end } = fieldsOf(value);
  if (isTime(start) && isTime(end)) return { start, end };
  const message = `${path} needs a start and an end in minutes since midnight, but has ${quoted(start)} and ${quoted(end)}.`;
  faults.push({ rule: "malformed", ...about, message });
  return null;
}

function resolveStop(index: DayIndex, value: unknown, path: string, about: Concerned, faults: Fault[]): Stop | null {
  const id = fieldsOf(value).visit;
  const visit = index.visits.get(id as string);
  if (!visit) {
    const message = `${path} names the visit ${quoted(id)}, which is not in the day.`;
    faults.push({ rule: "unknown-id", ...about, visits: typeof id === "string" ? [id] : [], message });
    return null;
  }
  const interval = resolveInterval(value, path, { ...about, visits: [visit.id] }, faults);
  return interval && stopAt(index, visit, interval);
}

function resolveBreaks(shift: unknown, path: string, about: Concerned, faults: Fault[]): Interval[] {
  const { break: first, breaks } = fieldsOf(shift);
  if (Array.isArray(breaks)) {
    const intervals = breaks.flatMap(
      (pause, at) => resolveInterval(pause, `${path}.breaks[${at}]`, about, faults) ?? [],
    );
    return intervals.sort((a, b) => a.start - b.start);
  }
  if (breaks != null) faults.push({ rule: "malformed", ...about, message: `${path}.breaks must be a list.` });
  const only = first == null ? null : resolveInterval(first, `${path}.break`, about, faults);
  return only ? [only] : [];
}

function resolveShift(index: DayIndex, value: unknown, path: string, faults: Fault[]): WorkedShift | null {
  const { nurse: id, shift, visits, attempts } = fieldsOf(value);
  const nurse = index.nurses.get(id as string);
  if (!nurse) {
    const message = `${path} names the nurse ${quoted(id)}, who is not in the day.`;
    faults.push({ rule: "unknown-id", ...(typeof id === "string" && { nurse: id }), message });
    return null;
  }
  if (!Array.isArray(visits)) {
    faults.push({ rule: "malformed", nurse: nurse.id, message: `${path} needs a list of visits.` });
    return null;
  }
  const tried = Array.isArray(attempts) ? attempts : [];
  if (visits.length + tried.length === 0) return null;
  if (typeof shift !== "number" || !nurse.shifts[shift]) {
    const message = `${path} has ${quoted(shift)} as its shift, but ${nurse.id} has ${nurse.shifts.length}, counted from 0.`;
    faults.push({ rule: "unknown-id", nurse: nurse.id, message });
    return null;
  }
  const about = { nurse: nurse.id, shift };
  const interval = resolveInterval(value, path, about, faults);
  const breaks = resolveBreaks(value, path, about, faults);
  const stopsIn = (list: unknown[], field: string): Stop[] =>
    list.flatMap((stop, at) => resolveStop(index, stop, `${path}.${field}[${at}]`, about, faults) ?? []);
  const stops = withAttempts(stopsIn(visits, "visits"), stopsIn(tried, "attempts"));
  return interval && stops.length > 0
    ? { ...interval, nurse, shift, offered: nurse.shifts[shift], breaks, stops }
    : null;
}

/** Trusts nothing in `shifts`. What cannot be understood becomes a fault, and the rest is returned to be checked. */
export function resolveShifts(index: DayIndex, shifts: unknown, faults: Fault[]): WorkedShift[] {
  if (Array.isArray(shifts))
    return shifts.flatMap((shift, at) => resolveShift(index, shift, `shifts[${at}]`, faults) ?? []);
  faults.push({ rule: "malformed", message: "The schedule needs a list of shifts." });
  return [];
}
