import { exceeds } from "../../checker/faults.ts";
import { passageAcross } from "../../checker/passage.ts";
import type { Nurse } from "../../model/day.ts";
import { breakFields, breaksOf, type Interval, type PlannedShift, type PlannedVisit } from "../../model/plan.ts";
import type { StartedShift } from "../../solver/options.ts";
import type { EarlierShift } from "../earlier.ts";
import { Endings, type KeptPart } from "./endings.ts";
import { gapBetween, settingOff } from "./legs.ts";
import type { Scene } from "./situation.ts";

/** What is kept of a shift, and the whole shift that this could be if it took no further visit. */
export interface Choice {
  kept: StartedShift;
  whole: PlannedShift;
  /** It has gone as planned, to its last visit. */
  isOver?: boolean;
}

/** One shift of the earlier schedule, seen at `now`. */
export class ShiftUnderWay {
  private readonly scene: Scene;
  private readonly nurse: Nurse;
  private readonly planned: EarlierShift;
  private readonly begun: PlannedVisit[];
  private readonly breaksBegun: Interval[];

  constructor(scene: Scene, nurse: Nurse, planned: EarlierShift) {
    this.scene = scene;
    this.nurse = nurse;
    this.planned = planned;
    this.begun = planned.visits.filter(({ start }) => start < scene.now);
    this.breaksBegun = breaksOf(planned).filter(({ start }) => start < scene.now);
  }

  /** What could be kept, the most faithful first. `undefined` keeps nothing, and leaves the shift to be planned. */
  *choices(standing: Set<string>): Generator<Choice | undefined> {
    const { planned, begun } = this;
    const isAbsent = this.scene.absent.has(planned.nurse);
    const isOver = begun.length === planned.visits.length;
    const mayGoOn = !isAbsent && !(isOver && this.hasLeftLastDoor());
    if (mayGoOn) for (const part of this.partsToGoOnFrom(standing)) yield* this.open(part);
    if (begun.length === 0) return yield undefined;
    if (isOver) yield { kept: planned, whole: planned, isOver };
    // A break that the rules cannot hold any more, as in a shift cut short, becomes waiting.
    const { breaks } = this.partSoFar();
    for (let count = breaks.length; count >= 0; count--) {
      const part = { visits: begun, breaks: breaks.slice(0, count) };
      if (mayGoOn) yield* this.open(part);
      yield* this.closed(part);
    }
  }

  private hasLeftLastDoor(): boolean {
    return [...this.begun, ...breaksOf(this.planned)].every(({ end }) => end < this.scene.now);
  }

  private partsToGoOnFrom(standing: Set<string>): KeptPart[] {
    const { planned, begun, breaksBegun } = this;
    const ahead = planned.visits.slice(begun.length).filter(({ visit }) => standing.has(visit));
    const isBoundForNext = ahead.length > 0 && ahead[0] === planned.visits[begun.length] && this.hasSetOffFor(ahead[0]);
    const least = begun.length + (isBoundForNext ? 1 : 0);
    if (least === 0) return [];
    // A break that has begun, or without which the shift cannot end, binds the visit at whose door it stands.
    const route = [...begun, ...ahead];
    const longer = route.slice(least - 1).map((_, more) => this.partWith(route.slice(0, least + more)));
    if (begun.length === 0) return longer;
    const holdsBreaksBegun = ({ breaks }: KeptPart): boolean => breaks.length >= breaksBegun.length;
    return [
      ...[...longer, this.partSoFar()].filter(holdsBreaksBegun),
      ...longer.filter((part) => !holdsBreaksBegun(part)),
    ];
  }

  /** After a visit the nurse drives on as soon as appointments allow: those of the day, and those that the plan knew. */
  private hasSetOffFor(next: PlannedVisit): boolean {
    const { index, now } = this.scene;
    const last = this.begun.at(-1);
    if (!last) return settingOff(index, this.nurse, this.planned) < now;
    const { arrival, lastLeg } = passageAcross(index, this.nurse, gapBetween(index, this.nurse, last, next));
    const planned = this.planned.drives?.findLast(({ start }) => start < next.start)?.start ?? -Infinity;
    return Math.max(last.end, planned) < now && !exceeds(arrival - lastLeg, now);
  }

  /** These visits and the planned breaks that one of them follows. At another door than planned, one awaits the drive there. */
  private partWith(visits: PlannedVisit[]): KeptPart {
    const { index } = this.scene;
    const breaks = breaksOf(this.planned).flatMap(({ start, end }) => {
      const door = visits.findIndex((stop, at) => at > 0 && !exceeds(end, stop.start));
      if (door < 0) return [];
      if (visits[door] === this.planned.visits[door]) return { start, end };
      const { arrival } = passageAcross(
        index,
        this.nurse,
        gapBetween(index, this.nurse, visits[door - 1], visits[door]),
      );
      const delay = Math.max(0, arrival - start);
      return { start: start + delay, end: end + delay };
    });
    return { visits, breaks };
  }

  /** Only under a list does a break stand without a visit to follow it. */
  private partSoFar(): KeptPart {
    const isListed = this.scene.index.listedBreaks(this.nurse.shifts[this.planned.shift]);
    return isListed ? { visits: this.begun, breaks: this.breaksBegun } : this.partWith(this.begun);
  }

  private open(part: KeptPart): Choice[] {
    return new Endings(this.scene, this.nurse, this.planned, part)
      .fromNow()
      .map((whole) => ({ kept: { ...whole, ...breakFields(part.breaks), end: null }, whole }));
  }

  private closed(part: KeptPart): Choice[] {
    return new Endings(this.scene, this.nurse, this.planned, part)
      .withinLimits()
      .map((whole) => ({ kept: whole, whole }));
  }
}
