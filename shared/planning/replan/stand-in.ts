import { exceeds } from "../../checker/faults.ts";
import { lengthOf } from "../../checker/measure.ts";
import { countable, intervalOf } from "../../checker/passage.ts";
import type { Day, Nurse, Patient, Shift, Visit } from "../../model/day.ts";
import { NEVER } from "../../model/defaults.ts";
import { sum } from "../../model/lists.ts";
import { breakFields, breaksOf, type Interval, type PlannedShift, type PlannedVisit } from "../../model/plan.ts";
import type { EarlierShift } from "../earlier.ts";
import { doorOf } from "./legs.ts";
import { type NurseSoFar, visitsOf } from "./nurse-so-far.ts";

/** Keeps the anchor in the past when a visit is reported to start this very minute. */
const AN_INSTANT = 0.01;

/** How the shift under way goes on: as it is, after a break that cannot wait, or not at all. */
export type Course = "goesOn" | "breakFirst" | "ends";

interface AnchorTimes extends Interval {
  shiftStart: number;
  /** A rest lasts until the nurse is free, so the anchor starts no clock. */
  isRest: boolean;
}

/**
 * The solver keeps every rule, and a nurse's real morning may not have. So it gets a stand-in, whose past is a single
 * visit, the anchor, that ends where and when the nurse is free, and whose limits are what the real ones have left.
 */
export class StandIn {
  readonly real: NurseSoFar;
  readonly nurse: Nurse;
  /** The earlier plan for it. */
  readonly planned: EarlierShift[];
  readonly anchor: { visit: Visit; patient: Patient } | undefined;
  /** 1 if a break comes before anything else. */
  private readonly breaksFirst: number;

  constructor(real: NurseSoFar, course: Course) {
    this.real = real;
    this.breaksFirst = Number(course === "breakFirst");
    this.anchor = real.current && course !== "ends" ? this.anchorVisit() : undefined;
    this.nurse = this.limitedNurse();
    this.planned = [...(this.anchor ? [this.fromAnchor(this.anchor.visit)] : []), ...real.later];
  }

  /** The little day in which to try its shifts. */
  get day(): Day {
    const { situation } = this.real;
    const { day } = situation.index;
    const { anchor, nurse, planned } = this;
    const visits = [...visitsOf(situation, planned), ...(anchor ? [anchor.visit] : [])];
    const patients = [...day.patients, ...(anchor ? [anchor.patient] : [])];
    return { ...day, nurses: [nurse], visits, patients, links: [] };
  }

  /** The real nurse's shifts, from those that the solver has given the stand-in. */
  restore(solved: PlannedShift[]): PlannedShift[] {
    const { begun, isOver, breaksTaken } = this.real;
    const present = begun.at(-1);
    const continued = solved.find(({ shift }) => this.anchor && shift === present?.shift);
    const others = solved.filter((shift) => shift !== continued);
    const further = continued?.visits.slice(1) ?? [];
    if (!present || !continued || (further.length === 0 && (isOver || breaksOf(continued).length === 0)))
      return [...begun, ...others];
    const breaks = [...breaksTaken, ...this.breakAtDoorOf(further[0]), ...breaksOf(continued)];
    const whole = { ...present, end: continued.end, ...breakFields(breaks), visits: [...present.visits, ...further] };
    return [...begun.slice(0, -1), whole, ...others];
  }

  private get breakFirstMinutes(): number {
    return this.breaksFirst ? this.real.breaksOwed[0].minutes : 0;
  }

  private breakAtDoorOf(next: PlannedVisit | undefined): Interval[] {
    if (!next || !this.breaksFirst) return [];
    const { situation, nurse, free } = this.real;
    const drive = situation.index.drive(nurse, free.place, doorOf(situation.index, next));
    const start = Math.min(Math.max(free.time, situation.now) + drive, next.start - this.breakFirstMinutes);
    return [{ start, end: start + this.breakFirstMinutes }];
  }

  /** The stand-in's shift begins with the present stretch, so that its clocks show what the real ones do. */
  private get anchorTimes(): AnchorTimes {
    const { real } = this;
    const { index, now } = real.situation;
    const end = real.free.time + this.breakFirstMinutes;
    const keepsOwnClock = !real.hasListedBreaks && real.breaksOwed.length > 0;
    const since = this.breaksFirst ? end : keepsOwnClock ? real.present.start : real.lastRestEnd;
    const lead = countable(index.paidCommute(real.nurse, real.free.place, real.free.place));
    const start = Math.min(since + lead, end, now - AN_INSTANT);
    return { shiftStart: start - lead, start, end, isRest: since >= end };
  }

  private anchorVisit(): StandIn["anchor"] {
    const { nurse, free } = this.real;
    const { start, end, isRest } = this.anchorTimes;
    // No id of a day can hold a line break.
    const id = `\n${nurse.id}`;
    const plain = { level: nurse.level, skills: [], preferredNurses: [], priority: 1, includesBreak: isRest };
    return {
      visit: { ...plain, id, patient: id, minutes: end - start, startWindows: [[start, start]] },
      patient: { id, place: free.place as string, languages: [], refuses: [], knownNurses: [nurse.id] },
    };
  }

  private fromAnchor(anchor: Visit): EarlierShift {
    const { present, breaksTaken, stopsToCome } = this.real;
    const { shiftStart, start, end } = this.anchorTimes;
    const breaks = breaksOf(present).slice(breaksTaken.length + this.breaksFirst);
    const visits = [{ visit: anchor.id, start, end }, ...stopsToCome];
    return { ...present, start: shiftStart, ...breakFields(breaks), visits };
  }

  /** The listed breaks still owed, by the stand-in's clock. */
  private breaksLeft(): Shift["breaks"] {
    const { shiftStart, start, end, isRest } = this.anchorTimes;
    const shown = (isRest ? start : end) - shiftStart;
    const hidden = this.real.workedAt(end) - this.breakFirstMinutes - shown;
    return this.real.breaksOwed.slice(this.breaksFirst).map(({ after, minutes, notBefore = 0 }) => ({
      after: after - hidden,
      minutes,
      notBefore: Math.max(0, notBefore - hidden),
    }));
  }

  private presentShift(latestEnd: number): Shift {
    const { situation, offered, present, hasListedBreaks, breaksOwed, breaksTaken, free } = this.real;
    const longest = hasListedBreaks ? Infinity : present.start + 2 * situation.index.breakAfter(offered);
    const owesNone = breaksOwed.length === this.breaksFirst;
    const [opens, closes] = offered.available;
    return {
      ...offered,
      ...(hasListedBreaks ? { breaks: this.breaksLeft() } : owesNone && { breakAfterMinutes: null }),
      available: [Math.min(opens, this.anchorTimes.shiftStart), Math.min(closes, latestEnd, longest)],
      preferredBreak: breaksTaken.length + this.breaksFirst === 0 ? offered.preferredBreak : undefined,
      from: free.place,
    };
  }

  /** The work so far that the anchor does not stand for. */
  private get hiddenWork(): number {
    const { measured, breaksTaken } = this.real;
    const done = sum(measured, ({ figures }) => figures.workMinutes);
    const present = measured.at(-1);
    if (!present || !this.anchor) return done;
    const unpaid = [...present.appointments.keys()].filter(({ paid }) => !paid).map(intervalOf);
    const unworked = sum([...breaksTaken, ...unpaid], lengthOf) + this.breakFirstMinutes;
    return done - present.figures.workMinutes + (this.anchorTimes.shiftStart - present.start - unworked);
  }

  /** The soonest that a shift which has not begun can start. */
  private get restedAt(): number {
    const { real } = this;
    const { situation, nurse, free, heldUntil } = real;
    const present = real.begun.at(-1);
    if (!present || this.anchor) return heldUntil;
    const { index } = situation;
    const onward = nurse.shifts.map((shift) =>
      countable(index.drive(nurse, free.place, index.basesOf(nurse, shift)[0])),
    );
    const afterAppointments = free.time > real.lastStop.end ? free.time + Math.max(...onward) : -Infinity;
    return Math.max(heldUntil, present.end + real.offered.breakMinutes, afterAppointments);
  }

  private limitedNurse(): Nurse {
    const { hiddenWork, restedAt } = this;
    const { situation, nurse, begun, current, free } = this.real;
    const { index } = situation;
    const latestEnd = (begun[0]?.start ?? Infinity) + (index.day.rules.maxSpreadMinutes ?? Infinity);
    const shifts = nurse.shifts.map((shift, at): Shift => {
      if (at === current?.shift && this.anchor) return this.presentShift(latestEnd);
      const [from, to] = [Math.max(shift.available[0], restedAt), Math.min(shift.available[1], latestEnd)];
      const isOpen = at > (current?.shift ?? -1) && from <= to && !exceeds(hiddenWork, index.maxWork(nurse));
      return { ...shift, available: isOpen ? [from, to] : NEVER };
    });
    const less = (minutes: number | undefined): number | undefined =>
      minutes === undefined || minutes === Infinity ? undefined : Math.max(0, minutes - hiddenWork);
    const appointments = nurse.appointments?.filter(({ start }) => !exceeds(free.time, start));
    return {
      ...nurse,
      shifts,
      maxWorkMinutes: less(index.maxWork(nurse)),
      contractMinutes: less(nurse.contractMinutes),
      minPaidMinutes: less(nurse.minPaidMinutes),
      calloutCost: current ? 0 : nurse.calloutCost,
      appointments: appointments?.length ? appointments : undefined,
    };
  }
}
