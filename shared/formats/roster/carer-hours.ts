import type { Window } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import type { Interval } from "../../model/plan.ts";

/** A gap of this many minutes parts two shifts, whatever the slack, so that the rota's own hours do not depend on it. */
export const PARTING_MINUTES = 120;
/** Left between two shifts, however far each is lengthened. */
const REST_MINUTES = 30;
/** Allowed for the way to and from an uncovered call, when looking for a carer who is free. */
const WAY_MINUTES = 10;
const LONGEST_DAY_MINUTES = 16 * 60;

export interface RotaShift {
  available: Window;
  /** The rota's own hours. A shift that is there only for an uncovered call has none. */
  preferred?: Window;
}

/** A shift without its slack. */
interface Run extends Interval {
  own?: Window;
}

function distanceBetween(run: Interval, call: Interval): number {
  return Math.max(0, run.start - call.start, call.end - run.end);
}

function comesWithin(minutes: number, a: Interval, b: Interval): boolean {
  return a.start < b.end + minutes && b.start < a.end + minutes;
}

function runsOf(intervals: Interval[]): Run[] {
  const runs: Interval[] = [];
  for (const { start, end } of intervals.toSorted((a, b) => a.start - b.start)) {
    const last = runs.at(-1);
    if (last && start - last.end < PARTING_MINUTES) last.end = Math.max(last.end, end);
    else runs.push({ start, end });
  }
  return runs.map((run) => ({ ...run, own: [run.start, run.end] }));
}

/** The hours that one carer's rows show on one day. */
export class CarerHours {
  /** What the rota has them work. It is the contract, and so takes no notice of what the plan needs. */
  readonly minutes: number;
  private readonly busy: Interval[];
  private readonly runs: Run[];

  /** `stated` are shifts that the rows give, and `away` the times in which the carer takes no call. */
  constructor(calls: Interval[], stated: Interval[], away: Interval[]) {
    this.busy = [...calls, ...away];
    this.runs = runsOf([...calls, ...stated]);
    this.minutes = sum(this.runs, ({ start, end }) => end - start);
  }

  shiftsWith(slack: number): RotaShift[] {
    const { runs } = this;
    const roomBefore = (at: number): number =>
      at > 0 && at < runs.length ? Math.min(slack, (runs[at].start - runs[at - 1].end - REST_MINUTES) / 2) : slack;
    return runs.map(({ start, end, own }, at) => ({
      available: [Math.max(0, start - roomBefore(at)), end + roomBefore(at + 1)],
      ...(own && { preferred: own }),
    }));
  }

  /** The minutes from the nearest shift to a call: 0 within one, and Infinity if the carer cannot take it. */
  distanceTo(call: Interval): number {
    const { busy, runs } = this;
    const spread = Math.max(call.end, (runs.at(-1) as Run).end) - Math.min(call.start, runs[0].start);
    if (spread > LONGEST_DAY_MINUTES || busy.some((other) => comesWithin(WAY_MINUTES, other, call))) return Infinity;
    const nearest = this.nearestTo(call);
    const costsRest = runs.some((run) => run !== nearest && comesWithin(REST_MINUTES, run, call));
    return costsRest ? Infinity : distanceBetween(nearest, call);
  }

  /** Lengthens the nearest shift, or adds one. Two shifts never become one, which would change the rota's hours. */
  cover({ start, end }: Interval): void {
    const nearest = this.nearestTo({ start, end });
    this.busy.push({ start, end });
    if (comesWithin(PARTING_MINUTES, nearest, { start, end }))
      Object.assign(nearest, { start: Math.min(nearest.start, start), end: Math.max(nearest.end, end) });
    else this.runs.push({ start, end });
    this.runs.sort((a, b) => a.start - b.start);
  }

  private nearestTo(call: Interval): Run {
    return this.runs.reduce((best, run) => (distanceBetween(run, call) < distanceBetween(best, call) ? run : best));
  }
}

/** Leaves room for each uncovered call in the hours of the nearest carer who is free and able. Returns how many lengthen them. */
export function makeRoomFor<Call extends Interval>(uncovered: Call[], carersFor: (call: Call) => CarerHours[]): number {
  let lengthening = 0;
  for (const call of uncovered.toSorted((a, b) => a.start - b.start)) {
    const carers = carersFor(call);
    const distances = carers.map((carer) => carer.distanceTo(call));
    const least = Math.min(...distances);
    if (least === Infinity) continue;
    carers[distances.indexOf(least)].cover(call);
    lengthening += Number(least > 0);
  }
  return lengthening;
}
