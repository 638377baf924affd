import { sum } from "../../model/lists.ts";
import type { PlannedShift, PlannedVisit } from "../../model/plan.ts";
import type { Dice } from "./dice.ts";

export const BREAK_AFTER_MINUTES = 300;
export const BREAK_MINUTES = 30;
const VISIT_MINUTES = [15, 20, 30, 30, 45, 45, 60, 60, 90];
/** The work that a nurse's day is filled up to, unless even the shortest visits take longer. */
export const FULL_DAY_MINUTES = 450;

export interface ShiftOutline {
  visits: string[];
  /** Paid minutes to each door, and lastly back. */
  legs: number[];
  start: number;
  workMinutes: number;
  /** A colleague's visit with which the first visit coincides. It overrides `start`. */
  joins?: PlannedVisit;
}

/** A valid timetable with visits of lengths that fit. */
export function timeShift(dice: Dice, outline: ShiftOutline): Omit<PlannedShift, "nurse" | "shift"> {
  const { legs, joins } = outline;
  const travel = sum(legs, (leg) => leg);
  const lengths: number[] = [];
  let spare = outline.workMinutes - travel;
  for (let left = outline.visits.length; left > 0; left--) {
    const longest = Math.max(VISIT_MINUTES[0], Math.min((1.5 * spare) / left, spare - (left - 1) * VISIT_MINUTES[0]));
    const fitting = dice.pick(VISIT_MINUTES.filter((minutes) => minutes <= longest));
    const minutes = joins && lengths.length === 0 ? joins.end - joins.start : fitting;
    lengths.push(minutes);
    spare -= minutes;
  }

  const start = joins ? joins.start - legs[0] : outline.start;
  const needsBreak = outline.workMinutes - spare > BREAK_AFTER_MINUTES;
  let pause: PlannedShift["break"] = null;
  let clock = start;
  const visits: PlannedVisit[] = [];
  for (const [index, visit] of outline.visits.entries()) {
    clock += legs[index];
    const nextDoor = clock + lengths[index] + legs[index + 1];
    const lastChance = index === lengths.length - 1 || nextDoor > start + BREAK_AFTER_MINUTES - 30;
    if (needsBreak && !pause && index > 0 && lastChance) {
      pause = { start: clock, end: clock + BREAK_MINUTES };
      clock = pause.end;
    }
    visits.push({ visit, start: clock, end: clock + lengths[index] });
    clock += lengths[index];
  }
  return { start, end: clock + legs[lengths.length], break: pause, visits };
}
