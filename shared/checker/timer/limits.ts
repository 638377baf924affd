import type { Nurse, Shift } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import type { DayIndex } from "../day-index.ts";
import type { Limit } from "./time-network.ts";

/** A shift that is being timed, with the moments at which it starts and ends. */
export interface TimedShift {
  offered: Shift;
  start: number;
  end: number;
}

/** A break, a visit that includes one, or an unpaid appointment. It starts `offset` minutes after a moment. */
export interface Rest {
  moment: number;
  offset: number;
  minutes: number;
  isBreak: boolean;
}

/** The minutes of a shift before a first visit at this door, and after a last one. Infinity where there is no way. */
export function paidCommutes(index: DayIndex, nurse: Nurse, offered: Shift, door: string): [out: number, back: number] {
  const [from, to] = index.basesOf(nurse, offered);
  return [index.paidCommute(nurse, from, door), index.paidCommute(nurse, door, to)];
}

/** When each break may start, and how long the shift may last with just these rests, which are in order. */
export function breakLimits(index: DayIndex, { offered, start, end }: TimedShift, rests: Rest[]): Limit[] {
  const breaks = rests.filter(({ isBreak }) => isBreak);
  const isListed = index.listedBreaks(offered) !== undefined;
  // Only under a list do rests stop the clock.
  const rested = (some: Rest[]): number => (isListed ? sum(some, ({ minutes }) => minutes) : 0);
  const owed = index.owedBreaks(offered).slice(0, breaks.length + 1);
  return owed.flatMap(({ after, notBefore = 0 }, at): Limit[] => {
    const owedFrom = after + rested(rests.filter((rest) => !breaks.includes(rest, at)));
    if (at === breaks.length) return [[start, end, -Infinity, owedFrom]];
    const due = rested(rests.slice(0, rests.indexOf(breaks[at]))) - breaks[at].offset;
    return [
      [start, breaks[at].moment, isListed ? due + notBefore : -Infinity, due + after],
      [start, end, owedFrom, isListed ? Infinity : 2 * after],
    ];
  });
}

/** No stretch is too long: up to each of these rests, which are in order, and from the last to the shift's end. */
export function stretchLimits(index: DayIndex, { start, end }: TimedShift, rests: Rest[]): Limit[] {
  const most = index.day.rules.maxStretchMinutes;
  if (most === undefined) return [];
  return [...rests, { moment: end, offset: 0 }].map(({ moment, offset }, at) => {
    const previous = rests[at - 1] ?? { moment: start, offset: 0, minutes: 0 };
    return [previous.moment, moment, -Infinity, most + previous.offset + previous.minutes - offset];
  });
}
