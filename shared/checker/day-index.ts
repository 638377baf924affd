import type { Day, Nurse, OwedBreak, Patient, Shift, Visit } from "../model/day.ts";
import { byId } from "../model/lists.ts";
import { type Travel, travelFor } from "../model/travel.ts";
import { Calls } from "./calls.ts";
import { Past } from "./past.ts";
import { Wording } from "./wording.ts";

/** A day with its references resolved, and the defaults that one part inherits from another. */
export class DayIndex {
  readonly day: Day;
  readonly nurses: Map<string, Nurse>;
  readonly visits: Map<string, Visit>;
  readonly calls: Calls;
  readonly past: Past;
  readonly say: Wording;
  /** By visit id: the nurses whom a link to a visit that has begun rules out. */
  readonly barred: Map<string, string[]>;
  private readonly patients: Map<string, Patient>;
  private readonly places: Map<string, number>;
  private readonly travel: Map<string, Travel>;

  constructor(
    day: Day,
    {
      past = new Past(),
      say = new Wording(day),
      barred = new Map(),
    }: Partial<Pick<DayIndex, "past" | "say" | "barred">> = {},
    whole?: DayIndex,
  ) {
    this.day = day;
    this.past = past;
    this.say = say;
    this.barred = barred;
    this.nurses = byId(day.nurses);
    this.visits = byId(day.visits);
    this.calls = new Calls(day);
    this.patients = whole?.patients ?? byId(day.patients);
    this.travel = whole?.travel ?? new Map();
    this.places = whole?.places ?? new Map(day.places.map((place, position) => [place.id, position]));
  }

  /** The day of one nurse with these visits and no links, which is quick to make and to check. */
  partFor(nurse: Nurse, visits: Visit[]): DayIndex {
    const patients = [...new Set(visits.map((visit) => this.patientOf(visit)))];
    return new DayIndex({ ...this.day, nurses: [nurse], patients, visits, links: [] }, this, this);
  }

  patientOf(visit: Visit): Patient {
    return this.patients.get(visit.patient) as Patient;
  }

  placeOf(visit: Visit): string {
    return this.patientOf(visit).place;
  }

  /** Where the nurse sets off from for a shift, and returns to. A `firstVisit` nurse need have no such place. */
  basesOf(nurse: Nurse, { from, to }: Pick<Shift, "from" | "to">): [from: string | undefined, to: string | undefined] {
    const base = nurse.contract === "clinic" ? this.day.clinic : nurse.home;
    return [from ?? base, to ?? base];
  }

  travelOf(nurse: Nurse): Travel {
    const travel = this.travel.get(nurse.mode) ?? travelFor(this.day, nurse.mode);
    this.travel.set(nurse.mode, travel);
    return travel;
  }

  /** Infinity where there is no way, and 0 to or from a base that the nurse does not have. */
  drive(nurse: Nurse, from: string | undefined, to: string | undefined): number {
    if (from === undefined || to === undefined) return 0;
    return this.travelOf(nurse).minutes(this.places.get(from) as number, this.places.get(to) as number);
  }

  /** The part of a drive to or from the base that lies inside the shift. An impossible one stays Infinity. */
  paidCommute(nurse: Nurse, from: string | undefined, to: string | undefined): number {
    const minutes = this.drive(nurse, from, to);
    return nurse.contract === "firstVisit" && Number.isFinite(minutes) ? 0 : minutes;
  }

  /** Infinity for a shift that takes no break, or is under a list of breaks. */
  breakAfter(shift: Shift): number {
    return this.breakRuleOf(shift).breakAfterMinutes ?? Infinity;
  }

  /** Undefined for a shift that is not under such a list. */
  listedBreaks(shift: Shift): OwedBreak[] | undefined {
    return this.breakRuleOf(shift).breaks;
  }

  /** Under either kind of rule. */
  owedBreaks(shift: Shift): OwedBreak[] {
    const after = this.breakAfter(shift);
    return this.listedBreaks(shift) ?? (after < Infinity ? [{ after, minutes: shift.breakMinutes }] : []);
  }

  maxWork(nurse: Nurse): number {
    return nurse.maxWorkMinutes ?? this.day.rules.maxWorkMinutes ?? Infinity;
  }

  private breakRuleOf(shift: Shift): Pick<Shift, "breaks" | "breakAfterMinutes"> {
    return shift.breaks || shift.breakAfterMinutes !== undefined ? shift : this.day.rules;
  }
}
