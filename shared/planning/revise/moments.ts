import { formatClock, parseClock } from "../../model/clock-text.ts";
import { datesOf, midnightOf } from "../../model/dates.ts";
import type { Day } from "../../model/day.ts";
import { quote } from "../../model/errors.ts";
import { isPeriod } from "../../model/period.ts";
import type { Moment } from "../../model/revision.ts";
import { clockFor, isIsoDate } from "../../model/time.ts";
import { zoneOffsets } from "../../model/zone.ts";
import { Misreport } from "../replan/names.ts";

const MINUTE = 60_000;

export function datesOfFile(file: Day): string[] {
  return isPeriod(file) ? datesOf(file) : [file.date];
}

/** `2027-03-17T09:20`, or either half of it. */
export function parseMoment(text: string): Partial<Moment> {
  const [, date, time] = /^(\d{4}-\d\d-\d\d)?[T ]*(.*)$/i.exec(text.trim()) ?? [];
  const minutes = time ? parseClock(time) : undefined;
  if ((date && !isIsoDate(date)) || (time && minutes === undefined) || !(date || time))
    throw new Misreport(
      "not-a-time",
      `${quote(text)} is no date or time. Write it like 2027-03-17 or 2027-03-17T09:20.`,
    );
  return { date, minutes };
}

export function momentText({ date, minutes }: Moment): string {
  return `${date}T${formatClock(minutes)}`;
}

export function momentAt(instant: number, timeZone: string): Moment {
  const [date, time] = new Date(instant + zoneOffsets(timeZone)(instant) * MINUTE).toISOString().split("T");
  return { date, minutes: parseClock(time.slice(0, 5)) as number };
}

/** The minutes from the midnight that starts `date` to a moment. They are negative while that day is still to come. */
export function minutesInto(date: string, { date: own, minutes }: Moment, timeZone: string): number {
  return midnightOf(own, timeZone) + clockFor({ date: own, timeZone }).fromWall(minutes) - midnightOf(date, timeZone);
}

/** Without a typed time it is the clock's, but a plan never goes back behind its last revision. */
export function nowOf(file: Day, typed: string | undefined, last: Moment | undefined, instant: number): Moment {
  const clock = momentAt(instant, file.timeZone);
  const present = last && minutesInto(clock.date, last, file.timeZone) > clock.minutes ? last : clock;
  if (typed === undefined) return present;
  const dates = datesOfFile(file);
  const { date = dates.length === 1 ? dates[0] : dates.find((each) => each === present.date), minutes = 0 } =
    parseMoment(typed);
  if (date === undefined)
    throw new Misreport(
      "not-a-time",
      `Today is none of the plan's days. Give the date too, like ${dates[0]}T${typed}.`,
    );
  return { date, minutes };
}
