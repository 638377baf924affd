import type { DayIndex } from "../../checker/day-index.ts";
import { exceeds } from "../../checker/faults.ts";
import { lengthOf } from "../../checker/measure.ts";
import { MIDNIGHT, TimeNetwork } from "../../checker/reasons/time-network.ts";
import { rounded } from "../../checker/rounded.ts";
import type { OwedBreak, Shift, Window } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import type { Interval } from "../../model/plan.ts";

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

/** Puts `to` from `least` to `most` minutes after `from`, or as near to that as earlier limits allow. False if only near. */
function approach(network: TimeNetwork, from: number, to: number, [least, most]: Window): boolean {
  const [lowest, highest] = [network.leastGap(from, to), network.mostGap(from, to)];
  network.limit(from, to, Math.min(least, highest), Math.max(most, lowest));
  return !exceeds(least, highest) && !exceeds(lowest, most);
}

function takeLeast(network: TimeNetwork, from: number, to: number): void {
  approach(network, from, to, [-Infinity, -Infinity]);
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
    const owed = index.listedBreaks(offered);
    if (owed) this.keepListedBreaks(owed);
    else this.keepSingleBreak(index.breakAfter(offered));
    this.keepStretches(index.day.rules.maxStretchMinutes ?? Infinity);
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
      takeLeast(shortest, START, END);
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

  private keepSingleBreak(after: number): void {
    if (after === Infinity) return;
    const hasBreak = this.layout.pauses.length > 0;
    if (hasBreak) this.keep(START, FIRST_BREAK, [-Infinity, after]);
    this.keep(START, END, hasBreak ? [after, 2 * after] : [-Infinity, after]);
  }

  private keepListedBreaks(owed: OwedBreak[]): void {
    const { pauses, rests } = this.layout;
    const restedBy = (time: number): number => sum(rests, (rest) => (exceeds(rest.end, time) ? 0 : lengthOf(rest)));
    for (const [at, { after, notBefore = 0 }] of owed.slice(0, pauses.length + 1).entries()) {
      const paused = sum(pauses.slice(0, at), ({ minutes }) => minutes);
      const owedFrom = after + paused + restedBy(Infinity);
      if (at < pauses.length) {
        const rested = paused + restedBy(pauses[at].starts[0]);
        this.keep(START, FIRST_BREAK + at, [notBefore + rested, after + rested]);
      }
      this.keep(START, END, at < pauses.length ? [owedFrom, Infinity] : [-Infinity, owedFrom]);
    }
  }

  private keepStretches(most: number): void {
    if (most === Infinity) return;
    // Each rest's start and end count from a moment. `near` only puts them in order.
    const rests = [
      ...this.layout.pauses.map(({ starts, minutes }, at) => ({
        moment: FIRST_BREAK + at,
        start: 0,
        end: minutes,
        near: starts[0] + minutes / 2,
      })),
      ...this.layout.rests.map(({ start, end }) => ({ moment: MIDNIGHT, start, end, near: (start + end) / 2 })),
    ].sort((a, b) => a.near - b.near);
    let previous = { moment: START, end: 0 };
    for (const rest of [...rests, { moment: END, start: 0, end: 0 }]) {
      this.keep(previous.moment, rest.moment, [-Infinity, most + previous.end - rest.start]);
      previous = rest;
    }
  }
}
