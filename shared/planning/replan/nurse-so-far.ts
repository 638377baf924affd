import { DayIndex } from "../../checker/day-index.ts";
import { exceeds } from "../../checker/faults.ts";
import { lengthOf, type MeasuredShift, measureShift, restsOf } from "../../checker/measure.ts";
import { countable, intervalOf } from "../../checker/passage.ts";
import { resolveShifts } from "../../checker/resolve.ts";
import { appointmentsInOrder, type Nurse, type Shift, type Visit } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import { breakFields, breaksOf, type Interval, type PlannedShift, type PlannedVisit } from "../../model/plan.ts";
import type { EarlierShift } from "../earlier.ts";
import { doorOf } from "./legs.ts";
import type { ShiftSoFar } from "./shift-walk.ts";
import type { Situation } from "./situation.ts";

export function visitsOf({ index }: Situation, shifts: EarlierShift[]): Visit[] {
  return shifts.flatMap(({ visits }) => visits.flatMap(({ visit }) => index.visits.get(visit) ?? []));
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
  readonly measured: MeasuredShift[];
  readonly free: { time: number; place?: string };

  constructor(situation: Situation, nurse: Nurse) {
    this.situation = situation;
    this.nurse = nurse;
    const own = situation.shifts.filter((shift) => shift.nurse === nurse.id);
    const started = own.filter((shift) => this.stopsBegun(shift).length > 0);
    this.current = started.at(-1);
    this.later = own.filter(({ shift }) => shift > (this.current?.shift ?? -1));
    this.free = this.whenFree();
    this.begun = started.map((shift) => this.closed(shift));
    const day = { ...situation.index.day, visits: visitsOf(situation, own), links: [] };
    const index = new DayIndex(day, { past: situation.past });
    this.measured = resolveShifts(index, this.begun, []).map((shift) => measureShift(index, shift));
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
  get stopsToCome(): PlannedVisit[] {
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
      ({ start }) => start < this.lastStop.start || (isHeld && start < this.situation.now),
    );
  }

  get breaksOwed(): NonNullable<Shift["breaks"]> {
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

  get lastRestEnd(): number {
    return Math.max(this.present.start, ...this.rests.map(({ end }) => end));
  }

  /** By the clock of the shift's rule for breaks. */
  workedAt(time: number): number {
    return time - this.present.start - (this.hasListedBreaks ? sum(this.rests, lengthOf) : 0);
  }

  private get rests(): Interval[] {
    const present = this.measured.at(-1);
    return [...(present ? restsOf({ ...present, breaks: [] }) : []), ...this.breaksTaken];
  }

  private hasBegun({ lapsed }: ShiftSoFar, { visit, start }: PlannedVisit): boolean {
    return !lapsed.has(visit) && this.situation.past.holds(visit, start);
  }

  private stopsBegun(shift: ShiftSoFar): PlannedVisit[] {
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
    const breaks = breaksOf(shift).filter(({ start }) => start < last.start || (mayEndInBreak && start < now));
    const back = countable(index.paidCommute(this.nurse, doorOf(index, last), index.basesOf(this.nurse, offered)[1]));
    const free = Math.max(last.end, breaks.at(-1)?.end ?? -Infinity);
    const isUnderWay = shift === this.current && !this.isOver;
    const waitsUntil = isUnderWay && this.nurse.contract !== "firstVisit" ? Math.max(now, this.heldUntil) : -Infinity;
    const end = isUnderWay || shift.lapsed.size > 0 ? Math.max(free, waitsUntil) + back : shift.end;
    return { nurse: shift.nurse, shift: shift.shift, start: shift.start, end, ...breakFields(breaks), visits };
  }
}
