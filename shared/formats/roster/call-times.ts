import { parseClock } from "../../model/clock-text.ts";
import { daysBetween } from "../../model/dates.ts";
import type { ProblemCode } from "../../model/problem-codes.ts";
import { type DayClock, MINUTES_PER_DAY } from "../../model/time.ts";
import { readTime, type Time } from "../../model/validate/windows.ts";
import { splitMoment } from "../sheets/dates.ts";
import type { Entry, Source } from "../workbook/entries.ts";
import { splitRange } from "./open-roster.ts";
import { CALL } from "./roster-columns.ts";
import { LONGEST_CALL_DAYS } from "./series.ts";

/** An earlier call that ends before it starts is a slip, or lacks its PM. */
const NIGHT_BEGINS = 17 * 60;
const HALF_A_DAY = MINUTES_PER_DAY / 2;
const MINUTE = 60_000;

/** How many minutes before and after its planned time a call may start. Undefined leaves that to the slack. */
export type Leeway = [before?: number, after?: number];

/** Why a row's times make no call. */
export interface TimeFault {
  field: string;
  code: ProblemCode;
  message: string;
}

/** The start of `1:00-1:30 PM`, or of `11:30-12:15 PM`. */
function withHalfOfDay([start, end]: [string, string]): string {
  if (!/[ap]\.?m/i.test(end) || /[ap]\.?m/i.test(start)) return start;
  const isBeforeEnd = (text: string): boolean => (parseClock(text) ?? Infinity) <= (parseClock(end) ?? 0);
  return [`${start} pm`, `${start} am`].find(isBeforeEnd) ?? `${start} pm`;
}

/** A cell of a time column as times of day alone. Where the sheet has no end, a start may hold both. */
export function timeSources(source: Source, hasEnd: boolean, clock: DayClock, timeZone?: string): Source[] {
  const range = source.column === CALL.start && !hasEnd && splitRange(source.cell);
  if (range)
    return [
      { ...source, cell: withHalfOfDay(range) },
      { ...source, column: CALL.end, cell: range[1] },
    ];
  const { time = source.cell, instant } = splitMoment(source.cell, timeZone) ?? {};
  const elapsed = instant === undefined ? -1 : Math.round((instant - clock.instant(0).getTime()) / MINUTE);
  const isRepeated = elapsed >= 0 && elapsed < MINUTES_PER_DAY && clock.occurrences(clock.toWall(elapsed)) > 1;
  return [{ ...source, cell: isRepeated ? `${elapsed} min` : time }];
}

/** The minutes from a call's start to its end. `endDates` are the readings of the end's date, where it has one. */
export function spanOf(
  start: number,
  end: Time,
  stated: number | undefined,
  endDates: string[],
  { date, clock }: { date: string; clock: DayClock },
): number | TimeFault {
  const days = endDates.map((each) => daysBetween(date, each));
  if (days.length > 0 && days.every((count) => count < 0))
    return { field: "end", code: "ends-reversed", message: `This ends on ${endDates[0]}, which is before ${date}.` };
  const daysLater = days.includes(0) ? 0 : (days.find((count) => count > 0 && count <= LONGEST_CALL_DAYS) ?? 0);
  const typed = readTime(end, clock);
  const later = (count: number): number =>
    count === 0 ? typed : clock.fromWall(clock.toWall(typed) + count * MINUTES_PER_DAY);
  if (!daysLater && typed < start && start < NIGHT_BEGINS && typed > 0 && later(1) - start !== stated) {
    const message = "The call ends before it starts. Write an afternoon like 13:00, and the next day like 31:00.";
    return { field: "end", code: "ends-reversed", message };
  }
  return later(daysLater || Number(typed < start)) - start;
}

/** What a row says of how far its call may move. The nearest limit holds. */
export function leewayOf({ fields, has }: Entry, start: number, clock: DayClock): Leeway {
  const { earlier, later, leeway, fixed } = fields as Partial<Record<"earlier" | "later" | "leeway", number>> & {
    fixed?: boolean;
  };
  const [earliest, latest] = [0, 1].map((end) =>
    has("startWindow", end) ? readTime((fields.startWindow as Time[])[end], clock) - start : undefined,
  );
  // A window around midnight has one end on another day.
  const before = earliest === undefined ? undefined : earliest > HALF_A_DAY ? MINUTES_PER_DAY - earliest : -earliest;
  const after = latest !== undefined && latest < -HALF_A_DAY ? latest + MINUTES_PER_DAY : latest;
  const least = (...limits: (number | undefined)[]): number | undefined => {
    const given = limits.filter((limit) => limit !== undefined);
    return given.length > 0 ? Math.min(...given) : (leeway ?? (fixed ? 0 : undefined));
  };
  return [least(before, earlier), least(after, later)];
}
