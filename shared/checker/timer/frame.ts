import { type Appointment, appointmentsInOrder, type Nurse, type Visit, type Window } from "../../model/day.ts";
import type { Interval, PlannedVisit } from "../../model/plan.ts";
import type { DayIndex } from "../day-index.ts";
import { exceeds } from "../faults.ts";
import { endsOf, type MeasuredShift, measureShift, restsOf } from "../measure.ts";
import { countable, type Gap, intervalOf, passageAcross } from "../passage.ts";
import { stopAt } from "../resolve.ts";

/** Each further range takes one more appointment into the shift, as waiting. */
const MOST_RANGES = 3;

/** A time in which the nurse is free at a door. */
export interface Lull extends Interval {
  /** The position of the visit that it comes before, or the number of visits if after the last. */
  door: number;
}

/** The first few ranges that are not empty, or else the one that shows the checker what is wrong. */
function rangesOr(ranges: Window[], fallback: Window): Window[] {
  const open = ranges.filter(([from, to]) => !exceeds(from, to)).slice(0, MOST_RANGES);
  return open.length > 0 ? open : [fallback];
}

function lullsIn({ start, end, door }: Lull, appointments: Appointment[]): Lull[] {
  const taken = appointments.map(intervalOf).filter((interval) => interval.end > start && interval.start < end);
  const starts = [start, ...taken.map((interval) => interval.end)];
  return starts.map((from, at) => ({ start: from, end: taken[at]?.start ?? end, door }));
}

/** What a shift's visits and the nurse's appointments fix, and the room that they leave for its start, end and breaks. */
export class Frame {
  /** Visits that include a break, and unpaid appointments between visits. */
  readonly rests: Interval[];
  /** The latest start, were there no appointment. */
  readonly departure: number;
  readonly lastVisitEnd: number;
  readonly returnMinutes: number;
  private readonly index: DayIndex;
  private readonly shift: MeasuredShift;
  private readonly before: Appointment[];
  private readonly after: Appointment[];

  constructor(index: DayIndex, nurse: Nurse, shift: number, visits: PlannedVisit[]) {
    const stops = visits.map((made) => stopAt(index, index.visits.get(made.visit) as Visit, made));
    const [start, end] = [visits[0].start, Math.max(...visits.map((visit) => visit.end))];
    const appointments = appointmentsInOrder(nurse);
    this.index = index;
    this.shift = measureShift(index, { nurse, shift, offered: nurse.shifts[shift], start, end, breaks: [], stops });
    this.rests = restsOf(this.shift);
    this.departure = start - this.shift.passages[0].lastLeg;
    this.lastVisitEnd = end;
    this.returnMinutes = this.shift.figures.returnMinutes;
    this.before = appointments.filter((appointment) => !exceeds(intervalOf(appointment).end, start));
    this.after = appointments.filter((appointment) => !exceeds(end, appointment.start));
  }

  lullsBetweenVisits(): Lull[] {
    const { stops, passages } = this.shift;
    return stops.flatMap(({ arrival, start }, door) =>
      door === 0 ? [] : lullsIn({ start: arrival, end: start, door }, passages[door].appointments),
    );
  }

  lullsAfterVisits(): Lull[] {
    const end = this.leaveBy(this.doors[1], this.after);
    return lullsIn({ start: this.lastVisitEnd, end, door: this.shift.stops.length }, this.after);
  }

  /** Where the start may lie, latest first: after the appointments before the first visit, or before some of them. */
  starts(): Window[] {
    const { before, departure } = this;
    const [from, to] = [endsOf(this.index, this.shift)[0], this.doors[0]];
    const way = { end: this.shift.start, from, to, direct: this.shift.passages[0].lastLeg };
    const latest = before.flatMap(({ start }, at) => {
      const next = before.slice(at).find(({ place }) => place !== undefined);
      return [start - (next ? this.drive(from, next.place) : way.direct), start];
    });
    const ranges = [...new Set([...latest.filter((start) => start < departure), departure])]
      .reverse()
      .filter((start) => this.isPassable({ ...way, start }))
      .map((start): Window => [this.freeFrom(start, from), start]);
    return rangesOr(ranges, [-Infinity, departure]);
  }

  /** Where the end may lie, earliest first, if the nurse can leave the last door at `freeAt`. */
  ends(freeAt: number): Window[] {
    const { after, lastVisitEnd: start, returnMinutes: direct } = this;
    const [from, to] = [this.doors[1], endsOf(this.index, this.shift)[1]];
    const ranges = [start, ...after.map((appointment) => intervalOf(appointment).end)].map((end, taken): Window => {
      const { arrival } = passageAcross(this.index, this.shift.nurse, { start, end, from, to, direct }, freeAt);
      const later = after.slice(taken);
      const latest = Math.min(later[0]?.start ?? Infinity, this.leaveBy(to, later));
      return [Math.max(end, arrival, freeAt + direct), latest];
    });
    return rangesOr(ranges, [freeAt + direct, Infinity]);
  }

  private get doors(): string[] {
    const { stops } = this.shift;
    return [stops[0], stops[stops.length - 1]].map(({ visit }) => this.index.placeOf(visit));
  }

  private drive(from: string | undefined, to: string | undefined): number {
    return countable(this.index.drive(this.shift.nurse, from, to));
  }

  /** When the nurse must leave `place` for the first of these appointments that is elsewhere. */
  private leaveBy(place: string | undefined, appointments: Appointment[]): number {
    const next = appointments.find((appointment) => appointment.place !== undefined);
    return next ? next.start - this.drive(place, next.place) : Infinity;
  }

  /** The earliest that the appointments which begin before `time` let the nurse be at `place`. */
  private freeFrom(time: number, place: string | undefined): number {
    const ends = this.before.filter(({ start }) => exceeds(time, start)).map((each) => intervalOf(each).end);
    const end = Math.max(-Infinity, ...ends);
    const way = { start: -Infinity, end, from: undefined, to: place, direct: 0 };
    return Math.max(end, passageAcross(this.index, this.shift.nurse, way).arrival);
  }

  private isPassable(gap: Gap): boolean {
    const { hasWay, missed, arrival } = passageAcross(this.index, this.shift.nurse, gap);
    return hasWay && missed.length === 0 && !exceeds(arrival, gap.end);
  }
}
