import { DayIndex } from "../../checker/day-index.ts";
import { exceeds } from "../../checker/faults.ts";
import { lengthOf, type MeasuredShift, measureShift, restsOf, sum } from "../../checker/measure.ts";
import { countable, periodOf } from "../../checker/passage.ts";
import { resolveShifts } from "../../checker/resolve.ts";
import {
  appointmentsInOrder,
  type Day,
  type Nurse,
  type Patient,
  type Shift,
  type Visit,
  type Window,
} from "../../model/day.ts";
import { breakFields, breaksOf, type Period, type PlannedShift, type PlannedVisit } from "../../model/plan.ts";
import type { EarlierShift } from "../earlier.ts";
import { doorOf } from "./legs.ts";
import type { ShiftSoFar } from "./shift-walk.ts";
import type { Situation } from "./situation.ts";

const NEVER: Window = [0, 0];
/** Keeps the anchor in the past when a visit is reported to start this very minute. */
const AN_INSTANT = 0.01;

/** How the shift under way goes on: as it is, after a break that cannot wait, or not at all. */
export type Course = "goesOn" | "breakFirst" | "ends";

/**
 * The solver keeps every rule, and a nurse's real morning may not have. So it gets a stand-in, whose past is a single
 * visit, the anchor, that ends where and when the nurse is free, and whose limits are what the real ones have left.
 */
export class StandIn {
  readonly nurse: Nurse;
  /** The earlier plan for it. */
  readonly planned: EarlierShift[];
  readonly anchor: { visit: Visit; patient: Patient } | undefined;
  /** The real shifts that have begun, each as if it took no further visit. */
  readonly begun: PlannedShift[];
  private readonly situation: Situation;
  private readonly real: Nurse;
  private readonly course: Course;
  private readonly measured: MeasuredShift[];
  /** The last of the shifts that have begun, with all its stops. */
  private readonly current: ShiftSoFar | undefined;
  private readonly free: { time: number; place?: string };

  constructor(situation: Situation, real: Nurse, course: Course) {
    const own = situation.shifts.filter(({ nurse }) => nurse === real.id);
    const started = own.filter((shift) => this.stopsBegun(situation, shift).length > 0);
    this.situation = situation;
    this.real = real;
    this.course = course;
    this.current = started.at(-1);
    this.free = this.whenFree();
    this.begun = started.map((shift) => this.closed(shift));
    const index = new DayIndex(
      { ...situation.index.day, visits: this.visitsOf(own), links: [] },
      { past: situation.past },
    );
    this.measured = resolveShifts(index, this.begun, []).map((shift) => measureShift(index, shift));
    this.anchor = this.current && course !== "ends" ? this.anchorVisit() : undefined;
    this.nurse = this.limitedNurse();
    const later = own.filter(({ shift }) => shift > (this.current?.shift ?? -1));
    this.planned = [
      ...(this.current && this.anchor ? [this.fromAnchor(this.current, this.anchor.visit)] : []),
      ...later,
    ];
  }

  /** The little day in which to try its shifts. */
  get day(): Day {
    const { day } = this.situation.index;
    const { anchor, nurse, planned } = this;
    const visits = [...this.visitsOf(planned), ...(anchor ? [anchor.visit] : [])];
    return {
      ...day,
      nurses: [nurse],
      visits,
      patients: [...day.patients, ...(anchor ? [anchor.patient] : [])],
      links: [],
    };
  }

  /** Whether a break is owed that would come too late at the next planned door. */
  get isBreakOverdue(): boolean {
    const { index } = this.situation;
    const next = this.current?.visits.find((stop) => !this.hasBegun(stop) && !this.current?.lapsed.has(stop.visit));
    const [owed] = this.breaksOwed();
    if (!next || !owed) return false;
    const arrival = this.free.time + countable(index.drive(this.real, this.free.place, doorOf(index, next)));
    const stretch = arrival - this.lastRestEnd();
    return (
      exceeds(this.workedAt(arrival), owed.after) || exceeds(stretch, index.day.rules.maxStretchMinutes ?? Infinity)
    );
  }

  get owesBreak(): boolean {
    return this.breaksOwed().length > 0;
  }

  /** The real nurse's shifts, from those that the solver has given the stand-in. */
  restore(solved: PlannedShift[]): PlannedShift[] {
    const present = this.begun.at(-1);
    const continued = solved.find(({ shift }) => this.anchor && shift === present?.shift);
    const others = solved.filter((shift) => shift !== continued);
    const further = continued?.visits.slice(1) ?? [];
    if (!present || !continued || (further.length === 0 && (this.isOver() || breaksOf(continued).length === 0)))
      return [...this.begun, ...others];
    const breaks = [...this.breaksTaken(), ...this.breakAtDoorOf(further[0]), ...breaksOf(continued)];
    const whole = { ...present, end: continued.end, ...breakFields(breaks), visits: [...present.visits, ...further] };
    return [...this.begun.slice(0, -1), whole, ...others];
  }

  private stopsBegun({ past }: Situation, { visits, lapsed }: ShiftSoFar): PlannedVisit[] {
    return visits.filter(({ visit, start }) => !lapsed.has(visit) && past.holds(visit, start));
  }

  private hasBegun({ visit, start }: PlannedVisit): boolean {
    return !this.current?.lapsed.has(visit) && this.situation.past.holds(visit, start);
  }

  private visitsOf(shifts: EarlierShift[]): Visit[] {
    return shifts.flatMap(({ visits }) => visits.flatMap(({ visit }) => this.situation.index.visits.get(visit) ?? []));
  }

  private get offered(): Shift {
    return this.real.shifts[(this.current as ShiftSoFar).shift];
  }

  private get lastStop(): PlannedVisit {
    return this.stopsBegun(this.situation, this.current as ShiftSoFar).at(-1) as PlannedVisit;
  }

  private get heldUntil(): number {
    return this.situation.past.heldUntil(this.real.id);
  }

  /** The nurse has left the last door of the shift. */
  private isOver(): boolean {
    const { current } = this;
    if (!current) return true;
    const ends = [...current.visits, ...breaksOf(current)].map(({ end }) => end);
    return current.visits.every((stop) => this.hasBegun(stop)) && Math.max(...ends) < this.situation.now;
  }

  /** A break that has begun since the last stop is left to the stand-in, unless the nurse has been held up since. */
  private breaksTaken(): Period[] {
    if (!this.current) return [];
    const isHeld = this.heldUntil > this.lastStop.end && !this.isOver();
    return breaksOf(this.current).filter(
      ({ start }) => start < this.lastStop.start || (isHeld && start < this.situation.now),
    );
  }

  /** An appointment that the nurse is at, or late for, is seen through. */
  private whenFree(): StandIn["free"] {
    const { index } = this.situation;
    if (!this.current) return { time: -Infinity };
    const { end } = this.lastStop;
    let time = Math.max(end, this.isOver() ? end : this.heldUntil, ...this.breaksTaken().map((pause) => pause.end));
    let place = doorOf(index, this.lastStop);
    for (const appointment of appointmentsInOrder(this.real)) {
      const isAfterStop = appointment.start + appointment.minutes / 2 >= end;
      const drive = isAfterStop ? countable(index.drive(this.real, place, appointment.place)) : 0;
      if (!exceeds(time + drive, appointment.start)) break;
      time = Math.max(time, periodOf(appointment).end);
      if (isAfterStop) place = appointment.place ?? place;
    }
    return { time, place };
  }

  /** A shift with what has begun of it. A nurse who had more to do has worked until now, and then drives back. */
  private closed(shift: ShiftSoFar): PlannedShift {
    const { index, now } = this.situation;
    const visits = this.stopsBegun(this.situation, shift);
    const last = visits[visits.length - 1];
    const mayEndInBreak = index.listedBreaks(this.real.shifts[shift.shift]) !== undefined;
    const breaks = breaksOf(shift).filter(({ start }) => start < last.start || (mayEndInBreak && start < now));
    const base = index.basesOf(this.real, this.real.shifts[shift.shift])[1];
    const back = countable(index.paidCommute(this.real, doorOf(index, last), base));
    const free = Math.max(last.end, breaks.at(-1)?.end ?? -Infinity);
    const isUnderWay = shift === this.current && !this.isOver();
    const waitsUntil = isUnderWay && this.real.contract !== "firstVisit" ? Math.max(now, this.heldUntil) : -Infinity;
    const end = isUnderWay || shift.lapsed.size > 0 ? Math.max(free, waitsUntil) + back : shift.end;
    return { nurse: shift.nurse, shift: shift.shift, start: shift.start, end, ...breakFields(breaks), visits };
  }

  private rests(): Period[] {
    const present = this.measured.at(-1);
    const others = present ? restsOf({ ...present, breaks: [] }) : [];
    return [...others, ...this.breaksTaken()];
  }

  private lastRestEnd(): number {
    return Math.max((this.current as ShiftSoFar).start, ...this.rests().map(({ end }) => end));
  }

  private get isListed(): boolean {
    return this.situation.index.listedBreaks(this.offered) !== undefined;
  }

  /** By the clock of the shift's rule for breaks. */
  private workedAt(time: number): number {
    return time - (this.current as ShiftSoFar).start - (this.isListed ? sum(this.rests(), lengthOf) : 0);
  }

  private breaksOwed(): NonNullable<Shift["breaks"]> {
    if (!this.current) return [];
    const { index } = this.situation;
    const after = index.breakAfter(this.offered);
    const owed =
      index.listedBreaks(this.offered) ?? (after < Infinity ? [{ after, minutes: this.offered.breakMinutes }] : []);
    return owed.slice(this.breaksTaken().length);
  }

  private get breakFirstMinutes(): number {
    return this.course === "breakFirst" ? this.breaksOwed()[0].minutes : 0;
  }

  private breakAtDoorOf(next: PlannedVisit | undefined): Period[] {
    if (!next || this.course !== "breakFirst") return [];
    const { index, now } = this.situation;
    const drive = index.drive(this.real, this.free.place, doorOf(index, next));
    const start = Math.min(Math.max(this.free.time, now) + drive, next.start - this.breakFirstMinutes);
    return [{ start, end: start + this.breakFirstMinutes }];
  }

  /** The stand-in's shift begins with the present stretch, so that its clocks show what the real ones do. */
  private get anchorTimes(): { shiftStart: number } & Period {
    const { index, now } = this.situation;
    const end = this.free.time + this.breakFirstMinutes;
    const keepsOwnClock = !this.isListed && this.owesBreak;
    const since =
      this.course === "breakFirst" ? end : keepsOwnClock ? (this.current as ShiftSoFar).start : this.lastRestEnd();
    const lead = countable(index.paidCommute(this.real, this.free.place, this.free.place));
    const start = Math.min(since + lead, end, now - AN_INSTANT);
    return { shiftStart: start - lead, start, end };
  }

  private anchorVisit(): StandIn["anchor"] {
    const { start, end } = this.anchorTimes;
    // No id of a day can hold a line break.
    const id = `\n${this.real.id}`;
    const plain = { level: this.real.level, skills: [], preferredNurses: [], priority: 1 };
    return {
      visit: { ...plain, id, patient: id, minutes: end - start, startWindows: [[start, start]] },
      patient: { id, place: this.free.place as string, languages: [], refuses: [], knownNurses: [this.real.id] },
    };
  }

  private fromAnchor(current: ShiftSoFar, anchor: Visit): EarlierShift {
    const { shiftStart, start, end } = this.anchorTimes;
    const breaks = breaksOf(current).slice(this.breaksTaken().length + Number(this.course === "breakFirst"));
    const visits = [{ visit: anchor.id, start, end }, ...current.visits.filter((stop) => !this.hasBegun(stop))];
    return { ...current, start: shiftStart, ...breakFields(breaks), visits };
  }

  private presentShift(latestEnd: number): Shift {
    const { offered, isListed } = this;
    const { shiftStart } = this.anchorTimes;
    const owed = this.breaksOwed().slice(Number(this.course === "breakFirst"));
    const worked = this.workedAt(shiftStart) - this.breakFirstMinutes;
    const left = owed.map(({ after, minutes, notBefore = 0 }) => ({
      after: after - worked,
      minutes,
      notBefore: Math.max(0, notBefore - worked),
    }));
    const longest = isListed
      ? Infinity
      : (this.current as ShiftSoFar).start + 2 * this.situation.index.breakAfter(offered);
    const isFirstBreak = this.breaksTaken().length === 0 && this.course !== "breakFirst";
    return {
      ...offered,
      ...(isListed ? { breaks: left } : owed.length === 0 && { breakAfterMinutes: null }),
      available: [Math.min(offered.available[0], shiftStart), Math.min(offered.available[1], latestEnd, longest)],
      preferredBreak: isFirstBreak ? offered.preferredBreak : undefined,
      from: this.free.place,
    };
  }

  /** The work so far that the anchor does not stand for. */
  private get hiddenWork(): number {
    const done = sum(this.measured, ({ figures }) => figures.workMinutes);
    const present = this.measured.at(-1);
    if (!present || !this.anchor) return done;
    const { shiftStart } = this.anchorTimes;
    const unpaid = [...present.appointments.keys()].filter(({ paid }) => !paid).map(periodOf);
    const unworked = sum([...this.breaksTaken(), ...unpaid], lengthOf) + this.breakFirstMinutes;
    return done - present.figures.workMinutes + (shiftStart - present.start - unworked);
  }

  /** The soonest that a shift which has not begun can start. */
  private get restedAt(): number {
    const present = this.begun.at(-1);
    if (!present || this.anchor) return this.heldUntil;
    const { index } = this.situation;
    const onward = this.real.shifts.map((shift) =>
      countable(index.drive(this.real, this.free.place, index.basesOf(this.real, shift)[0])),
    );
    const afterAppointments = this.free.time > this.lastStop.end ? this.free.time + Math.max(...onward) : -Infinity;
    return Math.max(this.heldUntil, present.end + this.offered.breakMinutes, afterAppointments);
  }

  private limitedNurse(): Nurse {
    const { real, hiddenWork, restedAt } = this;
    const { index } = this.situation;
    const latestEnd = (this.begun[0]?.start ?? Infinity) + (index.day.rules.maxSpreadMinutes ?? Infinity);
    const shifts = real.shifts.map((shift, at): Shift => {
      if (at === this.current?.shift && this.anchor) return this.presentShift(latestEnd);
      const [from, to] = [Math.max(shift.available[0], restedAt), Math.min(shift.available[1], latestEnd)];
      const isOpen = at > (this.current?.shift ?? -1) && from <= to && !exceeds(hiddenWork, index.maxWork(real));
      return { ...shift, available: isOpen ? [from, to] : NEVER };
    });
    const less = (minutes: number | undefined): number | undefined =>
      minutes === undefined || minutes === Infinity ? undefined : Math.max(0, minutes - hiddenWork);
    const appointments = real.appointments?.filter(({ start }) => !exceeds(this.free.time, start));
    return {
      ...real,
      shifts,
      maxWorkMinutes: less(index.maxWork(real)),
      contractMinutes: less(real.contractMinutes),
      minPaidMinutes: less(real.minPaidMinutes),
      calloutCost: this.current ? 0 : real.calloutCost,
      appointments: appointments?.length ? appointments : undefined,
    };
  }
}
