import { type Problem, type Route, TIME_EPSILON } from "../problem/problem.ts";

/** The visits of a shift so far that include a break. */
export interface Sittings {
  count: number;
  minutes: number;
}

/** What is certain about the shifts that have ended. */
export interface Past {
  leastWork: number;
  latestDayStart: number;
}

/** What is certain about a beginning of a shift, in real minutes, whatever its breaks and appointments. */
export interface Progress {
  /** Visits and paid travel. */
  busy: number;
  /** The soonest that it is over. */
  earliest: number;
  latestShiftStart: number;
  sittings: Sittings;
  past: Past;
}

export const NO_PAST: Past = { leastWork: 0, latestDayStart: Infinity };
const NO_SITTINGS: Sittings = { count: 0, minutes: 0 };

export function outsetOf(route: Route, past: Past): Progress {
  return { busy: 0, earliest: route.startRange[0], latestShiftStart: Infinity, sittings: NO_SITTINGS, past };
}

/** After a drive and a visit; null if that would start too late. */
export function advance(problem: Problem, before: Progress, drive: number, visit: number): Progress | null {
  const { opens, closes, includesBreak } = problem;
  const minutes = problem.minutes[visit];
  const start = Math.max(opens[visit], before.earliest + drive);
  if (start > closes[visit] + TIME_EPSILON) return null;
  const { sittings } = before;
  return {
    busy: before.busy + drive + minutes,
    earliest: start + minutes,
    latestShiftStart: Math.min(before.latestShiftStart, closes[visit] - before.busy - drive),
    sittings: includesBreak[visit] ? { count: sittings.count + 1, minutes: sittings.minutes + minutes } : sittings,
    past: before.past,
  };
}

export function latestDayStart({ past, latestShiftStart }: Progress): number {
  return Math.min(past.latestDayStart, latestShiftStart);
}
