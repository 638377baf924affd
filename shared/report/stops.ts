import type { Link, Nurse, Patient, Place, Visit } from "../model/day.ts";
import type { ScheduledAttempt, ScheduledShift, ScheduledVisit } from "../model/schedule.ts";

/** A visit of the day with its patient and place. */
export interface Call {
  visit: Visit;
  patient: Patient;
  place: Place;
  links: Link[];
}

/** A call that is made. */
export interface Stop extends Call {
  nurse: Nurse;
  shift: ScheduledShift;
  made: ScheduledVisit;
  /** Counts from 1 through all of the nurse's shifts. */
  number: number;
}

/** A call that was missed or cancelled when its nurse was already on the way. */
export interface Attempt extends Call {
  attempt: ScheduledAttempt;
}

/** Where a shift starts or ends, or its commute does. */
export interface Base {
  place: Place;
  kind: "clinic" | "home" | "other";
}

/** A shift that is worked. A `firstVisit` nurse's need have no base. */
export interface Duty {
  shift: ScheduledShift;
  stops: Stop[];
  attempts: Attempt[];
  from: Base | undefined;
  to: Base | undefined;
}
