import { type Appointment, appointmentsInOrder, type Nurse, type Shift, type Visit } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import type { DayIndex } from "../day-index.ts";
import { intervalOf } from "../passage.ts";
import { breakLimits, paidCommutes, type Rest, stretchLimits } from "../timer/limits.ts";
import { type Limit, MIDNIGHT } from "../timer/time-network.ts";
import type { Obstacle } from "./obstacles.ts";

/** A visit, with the moments at which it and a break before it start. */
export interface TrialStop {
  visit: Visit;
  start: number;
  pause: number;
}

/** How far a shift has got. */
export interface Course {
  last?: TrialStop;
  /** How many of the nurse's appointments come before the last visit. */
  passed: number;
  rests: Rest[];
  /** The minutes of unpaid appointments between visits. */
  unpaid: number;
  /** Once an appointment lies between two visits, breaks and stretches are no longer followed. */
  isLoose: boolean;
}

/** One way for a shift to go on, and what it asks of the times. */
export interface Way {
  limits: Limit[];
  course: Course;
}

/**
 * The ways in which one shift can take visits. Around appointments they ask less than the rules do, never more, so
 * that what has no way here is impossible.
 */
export class TrialShift {
  readonly nurse: Nurse;
  readonly shift: number;
  /** Moments. The one after them is that of a break after the last visit. */
  readonly start: number;
  readonly end: number;
  readonly offered: Shift;
  private readonly index: DayIndex;
  private readonly lifted: Obstacle | undefined;
  private readonly appointments: Appointment[];
  /** No other shift of the nurse can lie between this one and an appointment. */
  private readonly isOnlyShift: boolean;

  constructor(index: DayIndex, nurse: Nurse, shift: number, start: number, visitCount: number, lifted?: Obstacle) {
    this.index = index;
    this.nurse = nurse;
    this.shift = shift;
    this.start = start;
    this.end = start + 1;
    this.offered = nurse.shifts[shift];
    this.lifted = lifted;
    this.appointments = lifted === "appointments" ? [] : appointmentsInOrder(nurse);
    this.isOnlyShift = visitCount === 1 || nurse.shifts.length === 1;
  }

  get maxWork(): number {
    return this.lifted === "work" ? Infinity : this.index.maxWork(this.nurse);
  }

  /** Within its hours, and beside the nurse's other shifts. */
  opening(others: TrialShift[]): Way {
    const { start, end } = this;
    const spread = (this.lifted !== "spread" && this.index.day.rules.maxSpreadMinutes) || Infinity;
    const beside = others.flatMap((other): Limit[] => {
      const [earlier, later] = other.shift < this.shift ? [other, this] : [this, other];
      return [
        [earlier.end, later.start, earlier.offered.breakMinutes],
        [earlier.start, later.end, 0, spread],
      ];
    });
    const [opens, closes] = this.offered.available;
    return {
      limits: [[MIDNIGHT, start, opens, closes], [MIDNIGHT, end, opens, closes], [start, end, 0, spread], ...beside],
      course: { passed: 0, rests: [], unpaid: 0, isLoose: false },
    };
  }

  *waysTo(stop: TrialStop, course: Course): Generator<Way> {
    const { last } = course;
    for (let passed = course.passed; passed <= this.appointments.length; passed++) {
      const ways = last
        ? this.waysOn(last, stop, course, passed)
        : this.waysOut(stop, passed).map((limits) => ({ limits, course }));
      for (const way of ways) yield this.withVisit(way, stop, passed);
    }
  }

  *waysHome(course: Course): Generator<Way> {
    const last = course.last as TrialStop;
    const [, back] = paidCommutes(this.index, this.nurse, this.offered, this.index.placeOf(last.visit));
    const ways: Way[] = [{ limits: [[last.start, this.end, last.visit.minutes + back]], course }];
    if (this.index.listedBreaks(this.offered))
      ways.push(...this.withBreak(course, [last.start, last.visit.minutes], this.end + 1, [this.end, back]));
    for (const way of ways) {
      for (const limits of this.waysBack(last, course.passed, back))
        yield { ...way, limits: [...way.limits, ...limits, ...this.closing(way.course)] };
    }
  }

  private drive(from: string | undefined, to: string | undefined): number {
    return this.index.drive(this.nurse, from, to);
  }

  /** Where paid time begins or ends, if the visit is the first or the last. */
  private endAt(side: 0 | 1, door: string): string | undefined {
    return this.nurse.contract === "firstVisit" ? door : this.index.basesOf(this.nurse, this.offered)[side];
  }

  /** The appointment before the first visit lies before the shift, or inside it. */
  private waysOut({ visit, start }: TrialStop, passed: number): Limit[][] {
    const door = this.index.placeOf(visit);
    const [out] = paidCommutes(this.index, this.nurse, this.offered, door);
    const direct: Limit = [this.start, start, out];
    if (passed === 0) return [[direct]];
    const { place, start: begins, minutes } = this.appointments[passed - 1];
    const [base, ends] = [this.endAt(0, door), begins + minutes];
    const isFromBase = this.appointments.slice(0, passed - 1).every((other) => other.place === undefined);
    const toIt = place === undefined ? out : this.drive(base, place);
    const inside: Limit[] = [
      [MIDNIGHT, this.start, -Infinity, begins - (isFromBase ? toIt : 0)],
      [MIDNIGHT, start, ends + this.drive(place, door)],
    ];
    const before: Limit =
      place === undefined
        ? [MIDNIGHT, start, ends + out]
        : [MIDNIGHT, this.start, ends + (this.isOnlyShift ? this.drive(place, base) : 0)];
    return [
      [direct, before],
      [direct, ...inside],
    ];
  }

  /** The appointment after the last visit lies after the shift, or inside it. */
  private waysBack({ visit, start }: TrialStop, passed: number, back: number): Limit[][] {
    if (passed === this.appointments.length) return [[]];
    const door = this.index.placeOf(visit);
    const { place, start: begins, minutes } = this.appointments[passed];
    const base = this.endAt(1, door);
    const isToBase = this.appointments.slice(passed + 1).every((other) => other.place === undefined);
    const fromIt = place === undefined ? back : this.drive(place, base);
    const inside: Limit[] = [
      [MIDNIGHT, start, -Infinity, begins - this.drive(door, place) - visit.minutes],
      [MIDNIGHT, this.end, begins + minutes + (isToBase ? fromIt : 0)],
    ];
    const after: Limit =
      place === undefined
        ? [MIDNIGHT, start, -Infinity, begins - back - visit.minutes]
        : [MIDNIGHT, this.end, -Infinity, begins - (this.isOnlyShift ? this.drive(base, place) : 0)];
    return [[after], inside];
  }

  private waysOn(last: TrialStop, stop: TrialStop, course: Course, passed: number): Way[] {
    const [from, to] = [this.index.placeOf(last.visit), this.index.placeOf(stop.visit)];
    const toDoor = last.visit.minutes + this.drive(from, to);
    if (passed === course.passed) {
      const straight: Way = { limits: [[last.start, stop.start, toDoor]], course };
      return [straight, ...this.withBreak(course, [last.start, toDoor], stop.pause, [stop.start, 0])];
    }
    const between = this.appointments.slice(course.passed, passed);
    const placed = between.filter(({ place }) => place !== undefined);
    const [first, final] = [placed.at(0), placed.at(-1)];
    const limits: Limit[] =
      first && final
        ? [
            [MIDNIGHT, last.start, -Infinity, first.start - this.drive(from, first.place) - last.visit.minutes],
            [MIDNIGHT, stop.start, intervalOf(final).end + this.drive(final.place, to)],
          ]
        : [[last.start, stop.start, toDoor + sum(between, ({ minutes }) => minutes)]];
    const unpaid = course.unpaid + sum(between, ({ paid, minutes }) => (paid ? 0 : minutes));
    return [{ limits, course: { ...course, unpaid, isLoose: true } }];
  }

  /** The next break that is owed, so many minutes after one moment and before another. None if none is left. */
  private withBreak(course: Course, after: [number, number], pause: number, before: [number, number]): Way[] {
    const owed = this.index.owedBreaks(this.offered).at(course.rests.filter(({ isBreak }) => isBreak).length);
    if (!owed || course.isLoose) return [];
    const limits: Limit[] = [
      [after[0], pause, after[1]],
      [pause, before[0], owed.minutes + before[1]],
    ];
    return [this.withRest({ limits, course }, { moment: pause, offset: 0, minutes: owed.minutes, isBreak: true })];
  }

  private withVisit(way: Way, stop: TrialStop, passed: number): Way {
    const { minutes, includesBreak } = stop.visit;
    const [previous, next] = [this.appointments[passed - 1], this.appointments[passed]];
    const free = previous ? intervalOf(previous).end : -Infinity;
    const limits: Limit[] = [...way.limits, [MIDNIGHT, stop.start, free, (next?.start ?? Infinity) - minutes]];
    const course = { ...way.course, last: stop, passed };
    if (!includesBreak || course.isLoose) return { limits, course };
    return this.withRest({ limits, course }, { moment: stop.start, offset: 0, minutes, isBreak: false });
  }

  /** More rests may follow, so nothing is asked yet of the shift's end. */
  private withRest({ limits, course }: Way, rest: Rest): Way {
    const rests = [...course.rests, rest];
    const soFar = this.workingTime(rests).filter(([, to]) => to !== this.end);
    return { limits: [...limits, ...soFar], course: { ...course, rests } };
  }

  private workingTime(rests: Rest[]): Limit[] {
    return [
      ...(this.lifted === "breaks" ? [] : breakLimits(this.index, this, rests)),
      ...(this.lifted === "stretch" ? [] : stretchLimits(this.index, this, rests)),
    ];
  }

  /** The most minutes of the shift that may be no work. A loose one may have taken every break. */
  unpaidMinutes({ unpaid, rests, isLoose }: Course): number {
    const breaks = isLoose ? this.index.owedBreaks(this.offered) : rests.filter(({ isBreak }) => isBreak);
    return unpaid + sum<{ minutes: number }>(breaks, ({ minutes }) => minutes);
  }

  private closing(course: Course): Limit[] {
    const work: Limit = [this.start, this.end, 0, this.maxWork + this.unpaidMinutes(course)];
    if (!course.isLoose) return [work, ...this.workingTime(course.rests)];
    return this.lifted === "breaks"
      ? [work]
      : [work, [this.start, this.end, 0, 2 * this.index.breakAfter(this.offered)]];
  }
}
