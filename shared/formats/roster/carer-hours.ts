import type { Window } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import type { Interval } from "../../model/plan.ts";

/** A gap of this many minutes parts two shifts, if it also leaves them a rest after both have used their slack. */
const SPLIT_MINUTES = 120;
const REST_MINUTES = 30;
/** Allowed for the way to and from an uncovered call, when looking for a carer who is free. */
const WAY_MINUTES = 10;
const LONGEST_DAY_MINUTES = 16 * 60;

export interface RotaShift {
  available: Window;
  /** The rota's own hours. A shift that is there only for an uncovered call has none. */
  preferred?: Window;
}

export function partingGap(slack: number): number {
  return Math.max(SPLIT_MINUTES, 2 * slack + REST_MINUTES);
}

function spanOf(intervals: Interval[]): Window {
  return [Math.min(...intervals.map(({ start }) => start)), Math.max(...intervals.map(({ end }) => end))];
}

/** The hours that one carer's calls show. */
export class CarerHours {
  readonly calls: Interval[] = [];
  /** Uncovered calls for which the hours leave room. */
  private readonly covers: Interval[] = [];
  private readonly slack: number;

  constructor(slack: number) {
    this.slack = slack;
  }

  get shifts(): RotaShift[] {
    return this.runsOf([...this.calls, ...this.covers]).map((run) => {
      const [from, to] = spanOf(run);
      const own = run.filter((call) => this.calls.includes(call));
      return {
        available: [Math.max(0, from - this.slack), to + this.slack],
        ...(own.length > 0 && { preferred: spanOf(own) }),
      };
    });
  }

  get minutes(): number {
    return sum(this.runsOf([...this.calls, ...this.covers]).map(spanOf), ([from, to]) => to - from);
  }

  /** The minutes from the nearest shift to a call: 0 within one, and Infinity if the carer is busy then. */
  distanceTo(call: Interval): number {
    const busy = [...this.calls, ...this.covers];
    const [from, to] = spanOf([...busy, call]);
    const isBusy = busy.some(({ start, end }) => start < call.end + WAY_MINUTES && call.start < end + WAY_MINUTES);
    if (isBusy || to - from > LONGEST_DAY_MINUTES) return Infinity;
    return Math.min(
      ...this.runsOf(busy)
        .map(spanOf)
        .map(([start, end]) => Math.max(0, start - call.start, call.end - end)),
    );
  }

  cover(call: Interval): void {
    this.covers.push(call);
  }

  private runsOf(intervals: Interval[]): Interval[][] {
    const longestGap = partingGap(this.slack);
    const runs: Interval[][] = [];
    let end = -Infinity;
    for (const interval of intervals.toSorted((a, b) => a.start - b.start)) {
      if (interval.start - end >= longestGap) runs.push([]);
      runs[runs.length - 1].push(interval);
      end = Math.max(end, interval.end);
    }
    return runs;
  }
}

/** Leaves room for each uncovered call in the hours of the nearest carer who is free. Returns how many lengthen them. */
export function makeRoomFor(uncovered: Interval[], carers: CarerHours[]): number {
  let lengthening = 0;
  for (const call of uncovered.toSorted((a, b) => a.start - b.start)) {
    const distances = carers.map((carer) => carer.distanceTo(call));
    const least = Math.min(...distances);
    if (least === Infinity) continue;
    carers[distances.indexOf(least)].cover(call);
    lengthening += Number(least > 0);
  }
  return lengthening;
}
