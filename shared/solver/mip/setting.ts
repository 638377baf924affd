import type { Day, Nurse, OwedBreak, Shift } from "../../model/day.ts";
import { travelFor } from "../../model/travel.ts";
import { type Between, Diary } from "./diary.ts";
import { total } from "./sums.ts";

/** The paper's rule reads as a list of one break, with a limit on the span. */
export interface BreakRule {
  breaks: OwedBreak[];
  isListed: boolean;
  longestSpan: number;
}

/** One shift, with all that it inherits from its nurse and the day. */
export interface Setting {
  nurse: Nurse;
  shift: Shift;
  shiftIndex: number;
  diary: Diary;
  /** Where the nurse sets off from and returns to. A `firstVisit` nurse need have no such places. */
  bases: [from: string | undefined, to: string | undefined];
  breakRule: BreakRule;
  maxStretch: number;
  /** By all the rules together. */
  longestSpan: number;
  /** Starting before one must leave, or ending after the return, only ever helps to earn a break. */
  usefulSlack: number;
}

export function maxWork(day: Day, nurse: Nurse): number {
  return nurse.maxWorkMinutes ?? day.rules.maxWorkMinutes ?? Infinity;
}

export function paidCommute({ contract }: Nurse, minutes: number): number {
  return contract === "firstVisit" && minutes < Infinity ? 0 : minutes;
}

/** Where the shift starts (side 0) or ends (side 1), if its visit at that side is at `door`. */
export function placeAtSide({ nurse, bases }: Setting, side: 0 | 1, door: string): string | undefined {
  return nurse.contract === "firstVisit" ? door : bases[side];
}

export function settingsOf(day: Day): Setting[] {
  const places = new Map(day.places.map(({ id }, index) => [id, index]));
  return day.nurses.flatMap((nurse) => {
    const travel = travelFor(day, nurse.mode);
    const between: Between = (from, to) =>
      from === undefined || to === undefined ? 0 : travel.minutes(places.get(from) ?? -1, places.get(to) ?? -1);
    const diary = new Diary(nurse, between);
    return nurse.shifts.map((_, shiftIndex) => settingOf(day, nurse, shiftIndex, diary));
  });
}

function settingOf(day: Day, nurse: Nurse, shiftIndex: number, diary: Diary): Setting {
  const { maxStretchMinutes = Infinity, maxSpreadMinutes = Infinity } = day.rules;
  const shift = nurse.shifts[shiftIndex];
  const base = nurse.contract === "clinic" ? day.clinic : nurse.home;
  const breakRule = breakRuleOf(day, shift);
  const unworked = [...breakRule.breaks, ...diary.appointments.filter(({ paid }) => !paid)];
  const spanOfMostWork = maxWork(day, nurse) + total(unworked.map(({ minutes }) => minutes));
  return {
    nurse,
    shift,
    shiftIndex,
    diary,
    bases: [shift.from ?? base, shift.to ?? base],
    breakRule,
    maxStretch: maxStretchMinutes,
    longestSpan: Math.min(breakRule.longestSpan, spanOfMostWork, maxSpreadMinutes),
    usefulSlack: breakRule.breaks.at(-1)?.after ?? 0,
  };
}

function breakRuleOf(day: Day, shift: Shift): BreakRule {
  const hasOwn = shift.breaks !== undefined || shift.breakAfterMinutes !== undefined;
  const { breaks, breakAfterMinutes: after } = hasOwn ? shift : day.rules;
  if (breaks) return { breaks, isListed: true, longestSpan: Infinity };
  if (after == null) return { breaks: [], isListed: false, longestSpan: Infinity };
  return { breaks: [{ after, minutes: shift.breakMinutes }], isListed: false, longestSpan: 2 * after };
}
