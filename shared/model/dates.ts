import { weekdayOf } from "./date-text.ts";
import { clockFor, MINUTES_PER_DAY } from "./time.ts";

const MINUTE = 60_000;
export const DAYS_PER_WEEK = 7;

/** In the order of `weekdayOf`. */
export const DAY_NAMES = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];

export function daysBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / (MINUTES_PER_DAY * MINUTE);
}

export function daysAfter(date: string, days: number): string {
  return new Date(Date.parse(date) + days * MINUTES_PER_DAY * MINUTE).toISOString().slice(0, 10);
}

/** From the first to the last, both included. */
export function datesOf({ date, until }: { date: string; until: string }): string[] {
  return Array.from({ length: daysBetween(date, until) + 1 }, (_, later) => daysAfter(date, later));
}

export function dayNameOf(date: string): string {
  return DAY_NAMES[weekdayOf(date)];
}

/** A week runs from Monday to Sunday. */
export function mondayOf(date: string): string {
  return daysAfter(date, -((weekdayOf(date) + 6) % DAYS_PER_WEEK));
}

/** The positions of successive dates, week by week. */
export function weeksOf(dates: string[]): number[][] {
  const mondays = dates.map(mondayOf);
  return [...new Set(mondays)].map((monday) => [...dates.keys()].filter((day) => mondays[day] === monday));
}

/** The midnight that starts a date, in minutes of true time. A day on which the clocks change is not 1,440 long. */
export function midnightOf(date: string, timeZone: string): number {
  return clockFor({ date, timeZone }).instant(0).getTime() / MINUTE;
}
