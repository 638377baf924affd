import type { DayIndex } from "../../checker/day-index.ts";
import { exceeds, overlaps } from "../../checker/faults.ts";
import { lengthOf } from "../../checker/measure.ts";
import { countable, intervalOf, passageAcross } from "../../checker/passage.ts";
import { rounded } from "../../checker/rounded.ts";
import type { Nurse, Visit } from "../../model/day.ts";
import { breakFields, breaksOf, type Interval, type PlannedVisit } from "../../model/plan.ts";
import { minutesOutside } from "../../model/window-sets.ts";
import type { EarlierShift } from "../earlier.ts";
import { doorOf, gapBetween } from "./legs.ts";

/** What bears on one nurse's round. */
export interface Events {
  now: number;
  /** When the earlier schedule was re-planned, if it was. */
  lastReplan: number;
  /** Stops at the times that have just been reported. */
  reported: PlannedVisit[];
  /** Stops that an earlier re-plan has recorded. They keep their starts. */
  isRecorded(visit: string): boolean;
  /** Visits that are reported for some nurse, and so leave the place that they had. */
  isReported(visit: string): boolean;
  calledOff: Map<string, "missed" | "cancelled">;
  /** By visit: the soonest that its nurse can be at the door, or its partner can. Infinity if it has not taken place. */
  notBefore: Map<string, number>;
}

/** One shift, with the stops that the nurse has made or is heading for. */
export interface ShiftSoFar extends EarlierShift {
  /** Those of its visits that will not take place as they stand, and are there only to show that it is not over. */
  lapsed: Set<string>;
}

/**
 * Walks through one planned shift with what has been reported. The nurse is taken to have carried on in order, so a
 * delay pushes the stops that follow until a gap takes it up. A visit that it pushes out of its window has not begun.
 */
export class ShiftWalk {
  private readonly index: DayIndex;
  private readonly nurse: Nurse;
  private readonly planned: EarlierShift;
  private readonly events: Events;
  /** The soonest that the shift can start. */
  private readonly freeFrom: number;
  private readonly stops: PlannedVisit[] = [];
  private readonly lapsed: PlannedVisit[] = [];
  private readonly breaks: Interval[] = [];
  private readonly breaksAhead: Interval[];
  private readonly reportedAhead: PlannedVisit[];
  /** The last stop is not as planned. */
  private isOff: boolean;

  constructor(index: DayIndex, nurse: Nurse, planned: EarlierShift, events: Events, freeFrom: number) {
    this.index = index;
    this.nurse = nurse;
    this.planned = planned;
    this.events = events;
    this.freeFrom = freeFrom;
    this.breaksAhead = [...breaksOf(planned)];
    this.reportedAhead = events.reported.toSorted((a, b) => a.start - b.start);
    this.isOff = exceeds(freeFrom, planned.start);
  }

  walk(): ShiftSoFar {
    for (const stop of this.planned.visits) {
      if (!this.events.isReported(stop.visit)) this.reach(stop);
      else this.isOff = true;
    }
    for (const stop of this.reportedAhead.splice(0)) this.record(stop);
    return this.result();
  }

  private get last(): PlannedVisit | undefined {
    return this.stops.at(-1);
  }

  private commute(side: 0 | 1, stop: PlannedVisit): number {
    const { index, nurse } = this;
    const [base, door] = [index.basesOf(nurse, nurse.shifts[this.planned.shift])[side], doorOf(index, stop)];
    return countable(side === 0 ? index.paidCommute(nurse, base, door) : index.paidCommute(nurse, door, base));
  }

  private wayTo(stop: PlannedVisit): { arrival: number; lastLeg: number } {
    const { index, nurse, last } = this;
    if (last) return passageAcross(index, nurse, gapBetween(index, nurse, last, stop));
    return { arrival: this.freeFrom + this.commute(0, stop), lastLeg: this.commute(0, stop) };
  }

  /** The planned break that is due at this stop's door, if it can have one. */
  private breakBefore(stop: PlannedVisit): Interval | undefined {
    const [next] = this.breaksAhead;
    const planned = this.planned.visits.find(({ visit }) => visit === stop.visit) ?? stop;
    return this.last && next && !exceeds(next.end, planned.start) ? next : undefined;
  }

  /** When the nurse starts the break at this door, and the visit. */
  private timesAt(stop: PlannedVisit): { pause?: Interval; start: number } {
    const { now, notBefore, isRecorded } = this.events;
    const pause = this.breakBefore(stop);
    if (isRecorded(stop.visit)) return { pause, start: stop.start };
    const [arrival, floor] = [
      this.isOff ? this.wayTo(stop).arrival : -Infinity,
      notBefore.get(stop.visit) ?? -Infinity,
    ];
    if (!pause) return { start: rounded(Math.max(stop.start, arrival, floor)) };
    const start = Math.max(pause.start, arrival, pause.start < now ? -Infinity : floor - lengthOf(pause));
    const end = start + lengthOf(pause);
    return { pause: { start, end }, start: rounded(Math.max(stop.start, end, floor)) };
  }

  private reach(stop: PlannedVisit): void {
    const mayTakePlace = this.index.visits.has(stop.visit) && this.events.notBefore.get(stop.visit) !== Infinity;
    while (mayTakePlace && this.reportedAhead.length > 0 && !this.fitsBefore(stop, this.reportedAhead[0]))
      this.record(this.reportedAhead.shift() as PlannedVisit);
    const times = mayTakePlace ? this.timesAt(stop) : undefined;
    const made = times && this.madeAt(stop, times.start);
    if (made) {
      this.add(made, times.pause);
      this.isOff = made !== stop;
    } else this.lapse(stop);
  }

  /** The stop itself if it is as planned, and undefined if it cannot have taken place. */
  private madeAt(stop: PlannedVisit, start: number): PlannedVisit | undefined {
    const timed = exceeds(start, stop.start) ? { ...stop, start, end: rounded(start + lengthOf(stop)) } : stop;
    if (this.events.calledOff.has(stop.visit)) return this.attemptAt(timed);
    return timed === stop || start >= this.events.now || this.isAllowed(timed) ? timed : undefined;
  }

  /** A stop that is newly assumed to have begun comes first only if most of it is over by then. */
  private fitsBefore(stop: PlannedVisit, reported: PlannedVisit): boolean {
    const { start } = this.timesAt(stop);
    const { isRecorded, calledOff, lastReplan } = this.events;
    const least = isRecorded(stop.visit) || calledOff.has(stop.visit) || start < lastReplan ? 0 : lengthOf(stop) / 2;
    return start + least <= reported.start && start < this.events.now;
  }

  private isAllowed(stop: PlannedVisit): boolean {
    const { startWindows } = this.index.visits.get(stop.visit) as Visit;
    const booked = (this.nurse.appointments ?? []).map(intervalOf);
    const clashes = booked.some((each) => overlaps(each, stop));
    return !clashes && !exceeds(minutesOutside(startWindows, stop.start), 0);
  }

  /** The time at the door, unless the news came before the nurse had to set off. */
  private attemptAt(stop: PlannedVisit): PlannedVisit | undefined {
    const { now, calledOff } = this.events;
    if (stop.start <= now) return { ...stop, end: Math.min(now, stop.end) };
    const { arrival, lastLeg } = this.wayTo(stop);
    if (this.last && this.last.end > now) return undefined;
    const isThere = calledOff.get(stop.visit) === "missed" && this.last && arrival <= now && !this.breakBefore(stop);
    const time = isThere ? now : stop.start;
    return time - lastLeg < now || isThere ? { ...stop, start: time, end: time } : undefined;
  }

  private lapse(stop: PlannedVisit): void {
    const start = Math.max(stop.start, this.events.now);
    this.lapsed.push({ ...stop, start, end: start + lengthOf(stop) });
    this.isOff ||= stop.start < this.events.now;
  }

  private record(stop: PlannedVisit): void {
    const { last, events } = this;
    if (last && last.end > stop.start && !events.isReported(last.visit))
      this.stops.splice(-1, 1, { ...last, end: stop.start });
    const due = this.breakBefore(stop);
    const start = due && Math.min(Math.max(due.start, this.wayTo(stop).arrival), stop.start - lengthOf(due));
    const fits = due && start !== undefined && !exceeds((last as PlannedVisit).end, start);
    this.add(stop, fits ? { start, end: start + lengthOf(due) } : undefined);
    this.isOff = true;
  }

  private add(stop: PlannedVisit, pause: Interval | undefined): void {
    if (pause) {
      this.breaks.push(pause);
      this.breaksAhead.shift();
    }
    this.stops.push(stop);
  }

  private startOfShift(first: PlannedVisit): number {
    const { planned, nurse, events } = this;
    if (first.visit === planned.visits[0]?.visit && first.start === planned.visits[0].start) return planned.start;
    const latest = first.start - this.commute(0, first);
    const setOffAsPlanned =
      nurse.contract !== "firstVisit" && first.start <= events.now && !events.notBefore.has(first.visit);
    return setOffAsPlanned ? Math.min(Math.max(planned.start, this.freeFrom), latest) : latest;
  }

  /** The breaks that are left over: those that lapsed visits had, and one after the last visit. */
  private lastBreaks(free: number): Interval[] {
    const isListed = this.index.listedBreaks(this.nurse.shifts[this.planned.shift]);
    const ahead = this.breaksAhead.slice(0, isListed || this.lapsed.length > 0 ? 1 : 0);
    return ahead.map((pause) => (pause.start < free ? { start: free, end: free + lengthOf(pause) } : pause));
  }

  private result(): ShiftSoFar {
    const { planned, stops, lapsed, last } = this;
    const isBegun = ({ visit, start }: PlannedVisit): boolean =>
      start < this.events.now ||
      this.events.isReported(visit) ||
      this.events.isRecorded(visit) ||
      this.events.calledOff.has(visit);
    const ahead = [...lapsed, ...stops.filter((stop) => !isBegun(stop))].sort((a, b) => a.start - b.start);
    const shift = {
      ...planned,
      visits: [...stops.filter(isBegun), ...ahead],
      lapsed: new Set(lapsed.map(({ visit }) => visit)),
    };
    if (!last) return shift;
    const breaks = [...this.breaks, ...this.lastBreaks(last.end)];
    const soonest = Math.max(last.end, breaks.at(-1)?.end ?? -Infinity) + this.commute(1, last);
    const end = lapsed.length > 0 ? Math.max(planned.end, soonest) : this.isOff ? soonest : planned.end;
    return { ...shift, start: this.startOfShift(stops[0]), end, ...breakFields(breaks) };
  }
}
