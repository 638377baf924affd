import type { Day, OwedBreak, Shift } from "../../model/day.ts";
import { breaksOf, type PlannedShift } from "../../model/plan.ts";
import type { TakenBreak } from "../tour.ts";

/** Minutes by which the times of a valid plan may be out. */
export const PLAN_TOLERANCE = 1e-3;

/** A shift's breaks, under the paper's rule or a list, as one table by the number of breaks taken. */
export interface BreakRule {
  breaks: Required<OwedBreak>[];
  /** The minutes of the first so many breaks. */
  paused: Float64Array;
  /** With `n` breaks the shift lasts from `longest[n - 1]` to `longest[n]`. */
  longest: Float64Array;
  /** The least that it lasts with none. */
  shortest: number;
  /** Under a list, other rests stop the clock of all these limits, and a break may follow the last visit. */
  isListed: boolean;
}

export function breakRuleOf(day: Day, shift: Shift): BreakRule {
  const { breaks, breakAfterMinutes: after } =
    shift.breaks || shift.breakAfterMinutes !== undefined ? shift : day.rules;
  if (breaks) return listedRule(breaks);
  if (after == null) return { ...listedRule([]), isListed: false };
  const minutes = shift.breakMinutes;
  return {
    breaks: [{ after, minutes, notBefore: 0 }],
    paused: Float64Array.of(0, minutes),
    longest: Float64Array.of(after, 2 * after),
    shortest: 0,
    isListed: false,
  };
}

function listedRule(owed: OwedBreak[]): BreakRule {
  const paused = new Float64Array(owed.length + 1);
  for (const [taken, { minutes }] of owed.entries()) paused[taken + 1] = paused[taken] + minutes;
  return {
    breaks: owed.map(({ after, minutes, notBefore = 0 }) => ({ after, minutes, notBefore })),
    paused,
    longest: paused.map((minutes, taken) => minutes + (owed[taken]?.after ?? Infinity)),
    shortest: 0,
    isListed: true,
  };
}

/** The rule for the rest of a shift that has had so many breaks, and whose clock for breaks shows so many minutes. */
export function restOfRule(
  { breaks, paused, longest, isListed }: BreakRule,
  breakCount: number,
  clock: number,
): BreakRule {
  const taken = Math.min(breakCount, breaks.length);
  const spent = isListed ? clock + paused[taken] : clock;
  return {
    breaks: breaks
      .slice(taken)
      .map(({ after, minutes, notBefore }) => ({ after: after - clock, minutes, notBefore: notBefore - clock })),
    paused: paused.slice(taken).map((minutes) => minutes - paused[taken]),
    longest: longest.slice(taken).map((minutes) => minutes - spent),
    shortest: taken > 0 ? longest[taken - 1] - spent : 0,
    isListed,
  };
}

/** The longest that a shift may last, with every break taken. */
export function longestSpan({ longest }: BreakRule): number {
  return longest[longest.length - 1];
}

/** A plan's breaks, each at the door of the visit that follows it, less those that the rule has no door or room for. */
export function takenBreaks(shift: Omit<PlannedShift, "end">, { breaks, isListed }: BreakRule): TakenBreak[] {
  const taken = breaksOf(shift).map(({ start, end }) => {
    const door = shift.visits.findIndex((stop, position) => position > 0 && stop.start >= end - PLAN_TOLERANCE);
    return { door: door < 0 ? shift.visits.length : door, start };
  });
  return taken.filter(({ door }) => isListed || door < shift.visits.length).slice(0, breaks.length);
}
