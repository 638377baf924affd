import type { Shift, Window } from "../../model/day.ts";
import type { Interval } from "../../model/plan.ts";
import type { DayIndex } from "../day-index.ts";
import { exceeds, TOLERANCE } from "../faults.ts";
import { rounded } from "../rounded.ts";
import { breakLimits, type Rest, stretchLimits } from "./limits.ts";
import { MIDNIGHT, TimeNetwork } from "./time-network.ts";

/** The moments of a shift. Each break's start follows. */
const [START, END, FIRST_BREAK] = [1, 2, 3];

/** A break that has been given a door. */
export interface Pause {
  starts: Window;
  minutes: number;
}

/** What is settled about a shift before its times are. */
export interface Layout {
  offered: Shift;
  typed: { start?: number; end?: number };
  starts: Window;
  ends: Window;
  pauses: Pause[];
  /** The rests whose times are fixed. */
  rests: Interval[];
  /** If the last break comes after the last visit: the drive that follows it. */
  driveAfterBreak?: number;
}

export interface ShiftTimes extends Interval {
  breaks: Interval[];
}

/** `near` is its earliest start, and only puts the rests in order. */
type PlacedRest = Rest & { near: number };

function pauseAsRest({ starts, minutes }: Pause, at: number): PlacedRest {
  return { moment: FIRST_BREAK + at, offset: 0, minutes, isBreak: true, near: starts[0] };
}

function fixedRest({ start, end }: Interval): PlacedRest {
  return { moment: MIDNIGHT, offset: start, minutes: end - start, isBreak: false, near: start };
}

/** Puts `to` from `least` to `most` minutes after `from`, or as near to that as earlier limits allow. False if only near. */
function approach(network: TimeNetwork, from: number, to: number, [least, most]: Window): boolean {
  const [lowest, highest] = [network.leastGap(from, to), network.mostGap(from, to)];
  network.limit(from, to, Math.min(least, highest), Math.max(most, lowest));
  return !exceeds(least, highest) && !exceeds(lowest, most);
}

/** The times that a layout allows. A rule that cannot be kept is come near to, so that there are always times to check. */
export class Timing {
  /** How many rules could not be kept. */
  misses = 0;
  private readonly layout: Layout;
  private readonly network: TimeNetwork;

  constructor(index: DayIndex, layout: Layout) {
    const { offered, starts, ends } = layout;
    this.layout = layout;
    this.network = new TimeNetwork(FIRST_BREAK + layout.pauses.length);
    this.keepWhatIsFixed();
    this.keepWorkingTime(index);
    this.keep(MIDNIGHT, START, [Math.max(starts[0], offered.available[0]), Infinity]);
    this.keep(MIDNIGHT, END, [-Infinity, Math.min(ends[1], offered.available[1])]);
  }

  /** The shortest shift, and the one with the best first break; each within the preferred hours, early, and late. */
  choices(): ShiftTimes[] {
    const { preferred, preferredBreak } = this.layout.offered;
    const anyTime: Window = [-Infinity, Infinity];
    const breakWish = this.layout.pauses.length > 0 ? preferredBreak : undefined;
    const networks = [this.network.copy()];
    if (breakWish) {
      networks.push(this.network.copy());
      approach(networks[1], MIDNIGHT, FIRST_BREAK, breakWish);
    }
    return networks.flatMap((shortest) => {
      approach(shortest, START, END, [-Infinity, -Infinity]);
      const [early, late] = [shortest.leastGap(MIDNIGHT, START), shortest.mostGap(MIDNIGHT, START)];
      const [from, to] = preferred ?? anyTime;
      const wishes = [late, early, from, to - shortest.leastGap(START, END)];
      const starts = new Set(wishes.map((start) => Math.max(early, Math.min(late, start))));
      return [...starts].map((start) => this.timesFrom(shortest.copy(), start, breakWish));
    });
  }

  private timesFrom(network: TimeNetwork, start: number, breakWish: Window | undefined): ShiftTimes {
    approach(network, MIDNIGHT, START, [start, start]);
    if (breakWish) approach(network, MIDNIGHT, FIRST_BREAK, breakWish);
    const earliest = (moment: number): number => network.leastGap(MIDNIGHT, moment);
    const breaks = this.layout.pauses.map(({ minutes }, at) => ({
      start: rounded(earliest(FIRST_BREAK + at)),
      end: rounded(earliest(FIRST_BREAK + at) + minutes),
    }));
    return { start: rounded(start), end: rounded(earliest(END)), breaks };
  }

  private keep(from: number, to: number, gap: Window): void {
    if (!approach(this.network, from, to, gap)) this.misses++;
  }

  private keepWhatIsFixed(): void {
    const { typed, starts, ends, pauses, driveAfterBreak } = this.layout;
    if (typed.start !== undefined) this.keep(MIDNIGHT, START, [typed.start, typed.start]);
    if (typed.end !== undefined) this.keep(MIDNIGHT, END, [typed.end, typed.end]);
    for (const [at, pause] of pauses.entries()) this.keep(MIDNIGHT, FIRST_BREAK + at, pause.starts);
    this.keep(MIDNIGHT, START, [-Infinity, starts[1]]);
    this.keep(MIDNIGHT, END, [ends[0], Infinity]);
    const last = pauses.length - 1;
    if (driveAfterBreak !== undefined)
      this.keep(FIRST_BREAK + last, END, [pauses[last].minutes + driveAfterBreak, Infinity]);
  }

  private keepWorkingTime(index: DayIndex): void {
    const { offered, pauses, rests: fixed } = this.layout;
    const shift = { offered, start: START, end: END };
    const rests = [...pauses.map(pauseAsRest), ...fixed.map(fixedRest)];
    // The two orders differ only where a typed break overlaps another rest, which counts for it once it is over.
    const overBy = ({ isBreak, near, minutes }: PlacedRest): number => (isBreak ? near : near + minutes - TOLERANCE);
    const byEnd = rests.toSorted((a, b) => overBy(a) - overBy(b));
    const byMiddle = rests.toSorted((a, b) => a.near + a.minutes / 2 - (b.near + b.minutes / 2));
    const limits = [...breakLimits(index, shift, byEnd), ...stretchLimits(index, shift, byMiddle)];
    for (const [from, to, least, most = Infinity] of limits) this.keep(from, to, [least, most]);
  }
}
