import { exceeds } from "../../checker/faults.ts";
import { passageAcross } from "../../checker/passage.ts";
import { breaksOf, type Interval, type PlannedVisit } from "../../model/plan.ts";
import { doorOf, gapBetween, settingOff } from "./legs.ts";
import type { NurseSoFar } from "./nurse-so-far.ts";
import type { ShiftSoFar } from "./shift-walk.ts";

/** The visits and breaks that stay of a shift. */
export interface KeptPart {
  visits: PlannedVisit[];
  breaks: Interval[];
}

/** One shift of the earlier schedule, seen at `now`: the parts of it that could stay. */
export class ShiftUnderWay {
  private readonly real: NurseSoFar;
  private readonly planned: ShiftSoFar;
  private readonly begun: PlannedVisit[];
  private readonly breaksBegun: Interval[];

  constructor(real: NurseSoFar, planned: ShiftSoFar) {
    this.real = real;
    this.planned = planned;
    this.begun = real.stopsBegun(planned);
    this.breaksBegun = breaksOf(planned).filter(({ start }) => start < real.situation.now);
  }

  /** What has begun. A break since the last stop that the rules cannot hold any more, as in a shift cut short, becomes waiting. */
  partsSoFar(): KeptPart[] {
    const part = this.partSoFar();
    const { breaksTaken } = this.real;
    return part.breaks.length > breaksTaken.length ? [part, { ...part, breaks: breaksTaken }] : [part];
  }

  /** The most faithful come first. There are none if the nurse has not set off for the shift. */
  partsToGoOnFrom(standing: Set<string>): KeptPart[] {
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
    const { situation, nurse, free } = this.real;
    const { index, now } = situation;
    if (this.begun.length === 0) return settingOff(index, nurse, this.planned) < now;
    const [from, to] = [free.place, doorOf(index, next)];
    const gap = { start: free.time, end: next.start, from, to, direct: index.drive(nurse, from, to) };
    const { arrival, lastLeg } = passageAcross(index, nurse, gap);
    const planned = this.planned.drives?.findLast(({ start }) => start < next.start)?.start ?? -Infinity;
    return Math.max(free.time, planned) < now && !exceeds(arrival - lastLeg, now);
  }

  /** These visits and the planned breaks that one of them follows. At another door than planned, one awaits the drive there. */
  private partWith(visits: PlannedVisit[]): KeptPart {
    const { index, nurse } = this.real;
    const breaks = breaksOf(this.planned).flatMap(({ start, end }) => {
      const door = visits.findIndex((stop, at) => at > 0 && !exceeds(end, stop.start));
      if (door < 0) return [];
      if (visits[door] === this.planned.visits[door]) return { start, end };
      const { arrival } = passageAcross(index, nurse, gapBetween(index, nurse, visits[door - 1], visits[door]));
      const delay = Math.max(0, arrival - start);
      return { start: start + delay, end: end + delay };
    });
    return { visits, breaks };
  }

  /** Only under a list does a break stand without a visit to follow it. */
  private partSoFar(): KeptPart {
    return this.real.hasListedBreaks ? { visits: this.begun, breaks: this.breaksBegun } : this.partWith(this.begun);
  }
}
