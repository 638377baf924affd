import type { DayIndex } from "../shared/checker/day-index.ts";
import { formatClock } from "../shared/model/clock-text.ts";
import type { Day, Nurse, Window } from "../shared/model/day.ts";
import { longDate } from "../shared/model/display-text.ts";
import { asSolved, withContractLeft, withinOtherDays } from "../shared/model/history.ts";
import type { Interval } from "../shared/model/plan.ts";
import { clockFor, MINUTES_PER_DAY } from "../shared/model/time.ts";
import { withMoreHours } from "../shared/planning/revise/changed-file.ts";
import type { BoardData } from "../shared/report/board/data.ts";

export type Role = "nurse" | "patient";

/** Without a window it is for the whole day, and with `until` for every day up to that date. */
export interface AwayAsk {
  kind: "away";
  role: Role;
  id: string;
  window?: Window;
  until?: string;
}

export interface HoursAsk {
  kind: "hours";
  role: "nurse";
  id: string;
  window: Window;
}

/** A change to who is there and when, which `revise` makes before it takes the edit's visits. */
export type Ask = AwayAsk | HoursAsk;

export function isOff({ shifts }: Nurse): boolean {
  return shifts.every(({ available: [, to] }) => to === 0);
}

export function timeAway({ window: [start, end] = [-Infinity, Infinity] }: AwayAsk): Interval {
  return { start, end };
}

function withAskedHours(day: Day, nurse: Nurse, windows: Window[]): Nurse {
  const { shifts } = windows.reduce((own, hours) => withMoreHours(day, own, day.date, hours), nurse);
  return { ...nurse, shifts: shifts.filter(({ available: [, to] }) => to > 0 || !isOff(nurse)) };
}

/** The day with the hours that are asked for, as far as the weekly rules allow them. */
export function dayWith({ day, period, heritage }: BoardData, asks: Ask[]): Day {
  const contractsLeft = new Map(period?.contractsLeft);
  const nurses = day.nurses.map((nurse) => {
    const windows = asks.flatMap((ask) => (ask.kind === "hours" && ask.id === nurse.id ? [ask.window] : []));
    // A nurse who is off has no share of the day's work.
    if (windows.length === 0) return isOff(nurse) ? { ...nurse, contractMinutes: undefined } : nurse;
    const alone = { ...day, nurses: [withAskedHours(day, nurse, windows)] };
    const [cut] = (period ? withinOtherDays(alone, period.otherDays) : asSolved(alone, heritage)).nurses;
    return withContractLeft(day, cut, contractsLeft.get(nurse.id) ?? Infinity);
  });
  return { ...day, nurses };
}

export function askText({ say }: DayIndex, ask: Ask): string {
  const who = say[ask.role](ask.id);
  if (ask.kind === "hours") return `${who} can work ${say.windows([ask.window])}`;
  if (ask.until) return `${who} is away up to and including ${longDate(ask.until)}`;
  return `${who} is away ${ask.window ? say.windows([ask.window]) : "all day"}`;
}

/** The asks in the words of the options of `revise`. */
export function askedOptions({ day, sharedIds }: BoardData, asks: Ask[]): { away?: string[]; hours?: string[] } {
  const clock = clockFor(day);
  // The night belongs to the day before it, so its times count on past 24:00.
  const moment = (minutes: number): string => `${day.date}T${clock.clock(minutes)}`;
  function when(ask: Ask): string {
    if (ask.kind === "hours")
      return `${moment(ask.window[0])}-${formatClock(clock.toWall(ask.window[1]) % MINUTES_PER_DAY)}`;
    return (ask.window?.map(moment) ?? (ask.until ? [day.date, ask.until] : [day.date])).join("..");
  }
  const who = ({ role, id }: Ask): string => (sharedIds.includes(id) ? `${role}:${id}` : id);
  const options: Partial<Record<Ask["kind"], string[]>> = {};
  for (const ask of asks) options[ask.kind] = [...(options[ask.kind] ?? []), `${who(ask)}=${when(ask)}`];
  return options;
}
