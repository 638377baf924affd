import type { PlannedVisit } from "./plan.ts";

/** A visit that is not made, whatever is planned. */
export interface CalledOff {
  visit: string;
  /** When its nurse came to the door, if the news was too late to spare the drive. */
  calledAt?: number;
}

export interface Delay {
  nurse: string;
  minutes: number;
  /** The nurse sets off for no visit before this time. */
  until: number;
}

/** What is known of a day under way. What a schedule starts before `now` has started. */
export interface Facts {
  now: number;
  /** Nurses who start nothing more. */
  absent: string[];
  /** Visits whose times were reported, and not assumed. */
  actual: PlannedVisit[];
  late: Delay[];
  /** Nobody answered. */
  missed: CalledOff[];
  cancelled: CalledOff[];
}

/** Times are minutes since midnight, or clock strings. Without an end the visit takes its usual length. */
export interface ActualReport {
  visit: string;
  start: number | string;
  end?: number | string;
  /** Who made it, if not the nurse who was to. */
  nurse?: string;
}

export interface LateReport {
  nurse: string;
  minutes: number;
}

/** What a coordinator has heard. Nurses go by id or name, and visits by id or patient: `Smith@09:40`. */
export interface Reported {
  /** Nurses who start nothing more. Those absent in the earlier schedule stay so. */
  absent?: string[];
  /** Nurses who were absent in the earlier schedule and can work again. */
  back?: string[];
  /** Visits as they went. As text: `VISIT=START[-END][ by NURSE]`. */
  actual?: (string | ActualReport)[];
  /** Nurses who are behind their timetable. As text: `NURSE=MINUTES`. */
  late?: (string | LateReport)[];
  /** Visits at which nobody answered. */
  missed?: string[];
  cancel?: string[];
}
