import { exceeds } from "../../checker/faults.ts";
import { endsOf, lengthOf, measureShift, restsOf } from "../../checker/measure.ts";
import { type Gap, intervalOf } from "../../checker/passage.ts";
import { resolveShifts } from "../../checker/resolve.ts";
import { appointmentsInOrder, type Nurse } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import { breakFields, breaksOf, type Interval, type PlannedShift, type PlannedVisit } from "../../model/plan.ts";
import { type BreakRule, breakRuleOf } from "../../solver/problem/break-rule.ts";
import { arrivalFrom } from "./legs.ts";
import type { Scene } from "./situation.ts";

/** The visits and breaks that stay of a shift. */
export interface KeptPart {
  visits: PlannedVisit[];
  breaks: Interval[];
}

/** The ways in which a shift might end after its kept part, the likeliest first. The checker says which keep the rules. */
export class Endings {
  private readonly scene: Scene;
  private readonly nurse: Nurse;
  private readonly planned: PlannedShift;
  private readonly kept: KeptPart;
  private readonly rule: BreakRule;
  private readonly rests: Interval[];
  /** When the nurse would have worked no minute yet, were it not for breaks. */
  private readonly clockStart: number;
  private readonly wayBack: Gap;

  constructor(scene: Scene, nurse: Nurse, planned: PlannedShift, kept: KeptPart) {
    const { index } = scene;
    this.scene = scene;
    this.nurse = nurse;
    this.planned = planned;
    this.kept = kept;
    this.rule = breakRuleOf(index.day, nurse.shifts[planned.shift]);
    const [worked] = resolveShifts(index, [this.shiftWith(kept.breaks, planned.end)], []);
    this.rests = restsOf(measureShift(index, worked));
    this.clockStart = planned.start + (this.rule.isListed ? sum(this.rests, lengthOf) - sum(kept.breaks, lengthOf) : 0);
    const last = worked.stops[worked.stops.length - 1];
    const [from, to] = [index.placeOf(last.visit), endsOf(index, worked)[1]];
    const direct = nurse.contract === "firstVisit" ? 0 : index.drive(nurse, from, to);
    this.wayBack = { start: last.end, end: last.end, from, to, direct };
  }

  /** The nurse leaves the last door no sooner than `now`. */
  fromNow(): PlannedShift[] {
    const { now } = this.scene;
    return this.breakLists().flatMap((breaks) =>
      [...this.soonestEnds(breaks, now), this.planned.end]
        .filter((end) => !exceeds(this.backBy(end, breaks, now), end))
        .map((end) => this.shiftWith(breaks, end)),
    );
  }

  /** Time up to `now` counts as worked, as far as the shift's limits allow. */
  withinLimits(): PlannedShift[] {
    return this.breakLists().flatMap((breaks) => {
      const soonest = this.soonestEnds(breaks, -Infinity);
      const [fromNow] = this.soonestEnds(breaks, this.scene.now);
      const ends = [Math.max(soonest[0], Math.min(fromNow, this.latestEnd(breaks))), ...soonest];
      return ends.map((end) => this.shiftWith(breaks, end));
    });
  }

  private shiftWith(breaks: Interval[], end: number): PlannedShift {
    const { nurse, shift, start } = this.planned;
    return { nurse, shift, start, end, ...breakFields(breaks), visits: this.kept.visits };
  }

  private laterAppointments(): Interval[] {
    return appointmentsInOrder(this.nurse)
      .map(intervalOf)
      .filter(({ end }) => end > this.wayBack.start);
  }

  /** The kept breaks, and under a list also with the next one after the last visit. */
  private breakLists(): Interval[][] {
    const { breaks } = this.kept;
    const owed = this.rule.isListed ? this.rule.breaks.at(breaks.length) : undefined;
    if (!owed) return [breaks];
    const unworked = this.clockStart + this.rule.paused[breaks.length];
    const soonest = Math.max(this.scene.now, this.wayBack.start, unworked + owed.notBefore);
    const starts = [
      soonest,
      ...this.laterAppointments().map(({ end }) => end),
      ...breaksOf(this.planned).map(({ start }) => start),
      unworked + owed.after,
    ].filter((start) => !exceeds(soonest, start));
    return [breaks, ...starts.map((start) => [...breaks, { start, end: start + owed.minutes }])];
  }

  /** By way of the appointments before `horizon`. A leg with no way is the checker's to report. */
  private backBy(horizon: number, breaks: Interval[], time: number): number {
    const { wayBack } = this;
    const free = Math.max(wayBack.start, breaks.at(-1)?.end ?? -Infinity);
    const arrival = arrivalFrom(this.scene.index, this.nurse, { ...wayBack, end: horizon }, Math.max(free, time));
    return Math.max(arrival, horizon, free + (Number.isFinite(wayBack.direct) ? wayBack.direct : 0));
  }

  /** Straight back, or after each appointment to come. A shift with a break is long enough to be owed it. */
  private soonestEnds(breaks: Interval[], time: number): number[] {
    const isOwable = breaks.length > 0 && breaks.length <= this.rule.breaks.length;
    const shortest = isOwable ? this.clockStart + this.rule.longest[breaks.length - 1] : -Infinity;
    const horizons = [this.wayBack.start, ...this.laterAppointments().map(({ end }) => end)];
    return horizons.map((horizon) => Math.max(shortest, this.backBy(horizon, breaks, time)));
  }

  private latestEnd(breaks: Interval[]): number {
    const { planned } = this;
    const rested = Math.max(planned.start, ...[...this.rests, ...breaks].map(({ end }) => end));
    return Math.min(
      planned.end - sum(breaksOf(planned), lengthOf) + sum(breaks, lengthOf),
      this.clockStart + (this.rule.longest.at(breaks.length) ?? Infinity),
      rested + (this.scene.index.day.rules.maxStretchMinutes ?? Infinity),
      this.nurse.shifts[planned.shift].available[1],
    );
  }
}
