import type { Nurse } from "../../model/day.ts";
import type { Facts } from "../../model/facts.ts";
import { breakFields, type PlannedShift } from "../../model/plan.ts";
import type { Outset, StartedShift } from "../../solver/options.ts";
import { timeAlone } from "../../solver/time-alone.ts";
import { whereabouts } from "./legs.ts";
import { NurseSoFar } from "./nurse-so-far.ts";
import { type KeptPart, ShiftUnderWay } from "./shift-under-way.ts";
import type { Situation } from "./situation.ts";
import { standingVisits } from "./standing.ts";

/** What a re-plan gives up after an attempt that broke a rule. */
export interface Concessions {
  /** Nurses who are not held to the visit that they are heading for. */
  released: Set<string>;
  /** Nurses whose present shift takes no further visit. */
  ended: Set<string>;
}

/** Chooses what stays of one nurse's day. The solver's own timer says whether a choice can still end within the rules. */
class Beginning {
  private readonly real: NurseSoFar;
  private readonly standing: Set<string>;
  private readonly mayGoOn: boolean;

  constructor(situation: Situation, nurse: Nurse, standing: Set<string>, mayGoOn: boolean) {
    this.real = new NurseSoFar(situation, nurse);
    this.standing = standing;
    this.mayGoOn = mayGoOn;
  }

  outset(): Outset {
    const { real } = this;
    const present = real.isOver ? undefined : firstOf(this.courses());
    const started = present ? [...real.begun.slice(0, -1), present] : real.begun;
    if (!this.mayGoOn || present?.end === null) return real.outset(started);
    const next = firstOf(this.nextShifts(started));
    return real.outset(next ? [...started, next] : (firstOf(this.recalls()) ?? started));
  }

  private timed(started: StartedShift[], end?: number): PlannedShift | undefined {
    const { real } = this;
    return timeAlone(real.index.day, real.situation.past.facts as Facts, real.outset(started), end);
  }

  /** The ways in which the shift under way might go on or end, the most faithful first. */
  private *courses(): Generator<StartedShift | undefined> {
    const { real, mayGoOn } = this;
    const shift = new ShiftUnderWay(real, real.present);
    const parts = mayGoOn ? shift.partsToGoOnFrom(this.standing) : [];
    if (!(real.hasFacts && real.isBreakOverdue)) for (const part of parts) yield this.open(part);
    // Without a report to blame, ending the shift is better than a break that is late.
    if (real.hasFacts) for (const part of parts) yield this.open(part, true);
    for (const part of shift.partsSoFar()) {
      if (mayGoOn) yield this.open(part);
      yield this.closed(part);
    }
    for (const part of parts) yield this.open(part, true);
  }

  /** The shifts that have begun, of which the last goes on from this part. */
  private goingOn({ visits, breaks }: KeptPart, areBreaksExcused = false): StartedShift[] {
    const { begun, breaksTaken, clocks, lastStop } = this.real;
    const asItIs = begun[begun.length - 1];
    const kept = breakFields([...breaksTaken, ...breaks.slice(breaksTaken.length)]);
    // What has held the nurse since the last stop is no part of a shift that ends with that stop.
    const ending = areBreaksExcused || clocks.time > lastStop.end ? asItIs : undefined;
    const present = { ...asItIs, ...kept, visits, end: null, clocks: { ...clocks, areBreaksExcused }, ending };
    return [...begun.slice(0, -1), present];
  }

  private open(part: KeptPart, areBreaksExcused = false): StartedShift | undefined {
    const started = this.goingOn(part, areBreaksExcused);
    return this.timed(started) && started.at(-1);
  }

  /** Time up to now counts as worked, as far as the shift's limits allow. Failing that, a last break may mend it. */
  private closed(part: KeptPart): PlannedShift | undefined {
    const { begun, situation } = this.real;
    const started = this.goingOn(part);
    return this.timed(started, Math.max(situation.now, begun[begun.length - 1].end)) ?? this.timed(started);
  }

  /** A later shift is kept if the nurse has set off for it. */
  private *nextShifts(started: StartedShift[]): Generator<StartedShift> {
    for (const planned of this.real.later) {
      const { nurse, shift, start } = planned;
      for (const { visits, breaks } of new ShiftUnderWay(this.real, planned).partsToGoOnFrom(this.standing)) {
        const next = { nurse, shift, start, end: null, ...breakFields(breaks), visits };
        if (this.timed([...started, next])) yield next;
      }
    }
  }

  /** A nurse who has finished can be called back into the last shift. */
  private *recalls(): Generator<StartedShift[]> {
    const { real } = this;
    const { index, now } = real.situation;
    const last = real.begun.at(-1);
    if (!last || !real.isOver || real.offered.available[1] <= now) return;
    const over = {
      ...last,
      ending: last,
      whereabouts: whereabouts(index, real.nurse, last, Math.max(now, real.heldUntil)),
    };
    for (const areBreaksExcused of [false, true]) {
      const started = [...real.begun.slice(0, -1), { ...over, clocks: { ...real.clocks, areBreaksExcused } }];
      if (this.timed(started)) yield started;
    }
  }
}

function firstOf<Item>(items: Iterable<Item | undefined>): Item | undefined {
  for (const item of items) if (item) return item;
}

/** For each nurse, what is under way or over at `now`. */
export function beginningsOf(situation: Situation, concessions?: Concessions): Outset[] {
  const standing = standingVisits(situation, concessions?.released);
  return situation.index.day.nurses.map((nurse) => {
    const mayGoOn = !situation.absent.has(nurse.id) && !concessions?.ended.has(nurse.id);
    return new Beginning(situation, nurse, standing, mayGoOn).outset();
  });
}
