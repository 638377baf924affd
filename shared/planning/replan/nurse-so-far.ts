import { DayIndex } from "../../checker/day-index.ts";
import { exceeds } from "../../checker/faults.ts";
import { careMinutes, lengthOf, type MeasuredShift, measureShift, restsOf } from "../../checker/measure.ts";
import { countable, intervalOf } from "../../checker/passage.ts";
import { resolveShifts } from "../../checker/resolve.ts";
import { type Appointment, appointmentsInOrder, type Nurse, type Shift } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import { breakFields, breaksOf, type Interval, type PlannedShift, type PlannedVisit } from "../../model/plan.ts";
import type { Clocks, Outset, StartedShift } from "../../solver/options.ts";
import { mayGoOn } from "../../solver/problem/commitments.ts";
import { doorOf } from "./legs.ts";
import type { ShiftSoFar } from "./shift-walk.ts";
import type { Situation } from "./situation.ts";

/** A break of no minutes starts together with the visit that it comes before. */
function comesBefore(pause: Interval, stop: PlannedVisit): boolean {
  return pause.start < stop.start || !exceeds(pause.end, stop.start);
}

/** What one nurse has done by now: where and when the nurse is free, the work so far and the breaks still owed. */
export class NurseSoFar {
  readonly situation: Situation;
  readonly nurse: Nurse;
  /** The last of the shifts that have begun, with all its stops. */
  readonly current: ShiftSoFar | undefined;
  readonly later: ShiftSoFar[];
  /** The shifts that have begun, each as if it took no further visit. */
  readonly begun: PlannedShift[];
  readonly free: { time: number; place?: string };
  /** The day of this nurse alone, with its facts. */
  readonly index: DayIndex;
  /** Whether a report bears on the nurse's day. */
  readonly hasFacts: boolean;
  private readonly measured: MeasuredShift[];

  constructor(situation: Situation, nurse: Nurse) {
    this.situation = situation;
    this.nurse = nurse;
    const own = situation.shifts.filter((shift) => shift.nurse === nurse.id);
    const started = own.filter((shift) => this.stopsBegun(shift).length > 0);
    this.current = started.at(-1);
    this.later = own.filter(({ shift }) => shift > (this.current?.shift ?? -1));
    this.free = this.whenFree();
    this.begun = started.map((shift) => this.closed(shift));
    const { index, past } = situation;
    const stops = own.flatMap(({ visits }) => visits);
    const { day } = index.partFor(
      nurse,
      stops.flatMap(({ visit }) => index.visits.get(visit) ?? []),
    );
    this.index = new DayIndex(day, { past, say: index.say }, index);
    this.hasFacts =
      this.heldUntil > -Infinity ||
      stops.some(({ visit, start }) => past.isReported(visit) || past.isAttempt(visit, start));
    this.measured = this.measure(this.begun);
  }

  /** What the solver starts from, if this is what stays of the nurse's shifts. */
  outset(started: StartedShift[]): Outset {
    const { free, measured } = this;
    const closed = this.measure(started.filter((shift) => !mayGoOn(shift)));
    const isOpen = closed.length < measured.length;
    const unworked = isOpen ? sum([...this.breaksTaken, ...this.unpaidAppointments], lengthOf) : 0;
    return {
      nurse: this.nurse.id,
      started,
      freeAt: free.time,
      notBefore: Math.max(this.heldUntil, isOpen ? -Infinity : this.restedAfter(closed.at(-1))),
      workMinutes:
        sum(closed, ({ figures }) => figures.workMinutes) + (isOpen ? free.time - this.present.start - unworked : 0),
      visitMinutes: sum(
        measured.flatMap(({ stops }) => stops),
        careMinutes,
      ),
    };
  }

  get clocks(): Clocks {
    const { free, breaksTaken, lastStop } = this;
    return {
      place: free.place as string,
      time: free.time,
      stopCount: this.stopsBegun(this.present).length,
      breakCount: breaksTaken.length,
      breakClock: this.workedAt(free.time),
      stretchClock: Math.max(0, free.time - this.lastRestEnd),
      hasUsedDoor: breaksTaken.some((pause) => !comesBefore(pause, lastStop)),
      areBreaksExcused: false,
    };
  }

  /** Only for a nurse who has begun a shift. */
  get present(): ShiftSoFar {
    return this.current as ShiftSoFar;
  }

  get offered(): Shift {
    return this.nurse.shifts[this.present.shift];
  }

  get hasListedBreaks(): boolean {
    return this.situation.index.listedBreaks(this.offered) !== undefined;
  }

  get lastStop(): PlannedVisit {
    return this.stopsBegun(this.present).at(-1) as PlannedVisit;
  }

  /** Those that have lapsed too. */
  private get stopsToCome(): PlannedVisit[] {
    return this.current?.visits.filter((stop) => !this.hasBegun(this.present, stop)) ?? [];
  }

  get heldUntil(): number {
    return this.situation.past.heldUntil(this.nurse.id);
  }

  /** The nurse has left the last door of the shift. */
  get isOver(): boolean {
    const { current } = this;
    if (!current) return true;
    const ends = [...current.visits, ...breaksOf(current)].map(({ end }) => end);
    return this.stopsToCome.length === 0 && Math.max(...ends) < this.situation.now;
  }

  /** A break that has begun since the last stop is left to the solver, unless the nurse has been held up since. */
  get breaksTaken(): Interval[] {
    if (!this.current) return [];
    const isHeld = this.heldUntil > this.lastStop.end && !this.isOver;
    return breaksOf(this.current).filter(
      (pause) => comesBefore(pause, this.lastStop) || (isHeld && pause.start < this.situation.now),
    );
  }

  private get breaksOwed(): NonNullable<Shift["breaks"]> {
    if (!this.current) return [];
    return this.situation.index.owedBreaks(this.offered).slice(this.breaksTaken.length);
  }

  /** Whether a break is owed that would come too late at the next planned door. */
  get isBreakOverdue(): boolean {
    const { index } = this.situation;
    const next = this.stopsToCome.find(({ visit }) => !this.present.lapsed.has(visit));
    const [owed] = this.breaksOwed;
    if (!next || !owed) return false;
    const arrival = this.free.time + countable(index.drive(this.nurse, this.free.place, doorOf(index, next)));
    const longestStretch = index.day.rules.maxStretchMinutes ?? Infinity;
    return exceeds(this.workedAt(arrival), owed.after) || exceeds(arrival - this.lastRestEnd, longestStretch);
  }

  private get lastRestEnd(): number {
    return Math.max(this.present.start, ...this.rests.map(({ end }) => end));
  }

  /** By the clock of the shift's rule for breaks. */
  private workedAt(time: number): number {
    return time - this.present.start - (this.hasListedBreaks ? sum(this.rests, lengthOf) : 0);
  }

  private get rests(): Interval[] {
    const present = this.measured[this.measured.length - 1];
    return [
      ...restsOf({ ...present, breaks: [], appointments: new Map() }),
      ...this.breaksTaken,
      ...this.unpaidAppointments,
    ];
  }

  /** Those from the present shift's first stop until the nurse is free. */
  private get unpaidAppointments(): Interval[] {
    const { appointments } = this.measured[this.measured.length - 1];
    const isSince = ({ start, minutes }: Appointment): boolean =>
      start + minutes / 2 >= this.lastStop.end && exceeds(this.free.time, start);
    return appointmentsInOrder(this.nurse)
      .filter((each) => !each.paid && (appointments.has(each) || isSince(each)))
      .map(intervalOf);
  }

  private measure(shifts: StartedShift[]): MeasuredShift[] {
    return resolveShifts(this.index, shifts, []).map((shift) => measureShift(this.index, shift));
  }

  /** The soonest that another shift can follow this one, and the appointments that the nurse is seeing through. */
  private restedAfter(last: MeasuredShift | undefined): number {
    if (!last) return -Infinity;
    const { index, nurse, free } = this;
    const onward = nurse.shifts.map((shift) =>
      countable(index.drive(nurse, free.place, index.basesOf(nurse, shift)[0])),
    );
    const afterAppointments = free.time > this.lastStop.end ? free.time + Math.max(...onward) : -Infinity;
    return Math.max(last.end + last.offered.breakMinutes, afterAppointments);
  }

  private hasBegun({ lapsed }: ShiftSoFar, { visit, start }: PlannedVisit): boolean {
    return !lapsed.has(visit) && this.situation.past.holds(visit, start);
  }

  stopsBegun(shift: ShiftSoFar): PlannedVisit[] {
    return shift.visits.filter((stop) => this.hasBegun(shift, stop));
  }

  /** An appointment that the nurse is at, or late for, is seen through. */
  private whenFree(): NurseSoFar["free"] {
    const { index } = this.situation;
    if (!this.current) return { time: -Infinity };
    const { end } = this.lastStop;
    let time = Math.max(end, this.isOver ? end : this.heldUntil, ...this.breaksTaken.map((pause) => pause.end));
    let place = doorOf(index, this.lastStop);
    for (const appointment of appointmentsInOrder(this.nurse)) {
      const isAfterStop = appointment.start + appointment.minutes / 2 >= end;
      const drive = isAfterStop ? countable(index.drive(this.nurse, place, appointment.place)) : 0;
      if (!exceeds(time + drive, appointment.start)) break;
      time = Math.max(time, intervalOf(appointment).end);
      if (isAfterStop) place = appointment.place ?? place;
    }
    return { time, place };
  }

  /** A shift with what has begun of it. A nurse who had more to do has worked until now, and then drives back. */
  private closed(shift: ShiftSoFar): PlannedShift {
    const { index, now } = this.situation;
    const offered = this.nurse.shifts[shift.shift];
    const visits = this.stopsBegun(shift);
    const last = visits[visits.length - 1];
    const mayEndInBreak = index.listedBreaks(offered) !== undefined;
    const breaks = breaksOf(shift).filter((pause) => comesBefore(pause, last) || (mayEndInBreak && pause.start < now));
    const back = countable(index.paidCommute(this.nurse, doorOf(index, last), index.basesOf(this.nurse, offered)[1]));
    const free = Math.max(last.end, breaks.at(-1)?.end ?? -Infinity);
    const isUnderWay = shift === this.current && !this.isOver;
    const waitsUntil = isUnderWay && this.nurse.contract !== "firstVisit" ? Math.max(now, this.heldUntil) : -Infinity;
    const end = isUnderWay || shift.lapsed.size > 0 ? Math.max(free, waitsUntil) + back : shift.end;
    return { nurse: shift.nurse, shift: shift.shift, start: shift.start, end, ...breakFields(breaks), visits };
  }
}
