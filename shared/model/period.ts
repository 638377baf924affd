import { datesOf, dayNameOf } from "./dates.ts";
import type { Appointment, Day, Nurse, Shift, Visit } from "./day.ts";
import { clockFor, type DayClock } from "./time.ts";

export interface Recurring {
  /** The days on which it exists: ISO dates, or `mon` to `sun`. Absent: every day. */
  on?: string[];
}

export interface PeriodVisit extends Visit, Recurring {
  /** The planner chooses this many of the visit's days in each week. Absent: all of them. */
  timesPerWeek?: number;
  /** Absent: 1. */
  minDaysApart?: number;
}

export interface PeriodNurse extends Nurse {
  shifts: (Shift & Recurring)[];
  appointments?: (Appointment & Recurring)[];
}

/**
 * Validated days from `date` to `until`. Its times are minutes on the clock, so that 480 is 08:00 on every day, even one
 * on which the clocks change. It is plain JSON and itself a valid period file.
 */
export interface Period extends Day {
  until: string;
  nurses: PeriodNurse[];
  visits: PeriodVisit[];
}

export function isPeriod(day: Day): day is Period {
  return "until" in day;
}

/** Tells what exists on a date. */
export function existsOn(date: string): (item: Recurring) => boolean {
  const name = dayNameOf(date);
  return ({ on }) => !on || on.includes(date) || on.includes(name);
}

/** The shifts or appointments of each day, be it a period or a single one. */
export function dayByDay<Item extends object>(day: Day, items: Item[]): Item[][] {
  return (isPeriod(day) ? datesOf(day) : [day.date]).map((date) => items.filter(existsOn(date)));
}

/** The clock on which a file's times stand. A period's is that of a zone which never changes it. */
export function clockOfFile({ date, until, timeZone }: { date: string; until?: unknown; timeZone: string }): DayClock {
  return clockFor({ date, timeZone: until == null ? timeZone : "UTC" });
}
