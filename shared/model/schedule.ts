import type { CalendarKeys } from "./calendar-keys.ts";
import type { Terms } from "./day.ts";
import type { Facts } from "./facts.ts";
import type { History } from "./history.ts";
import type { Interval, Plan, PlannedShift, PlannedVisit, Proof, SolverReport } from "./plan.ts";
import type { ReadingRecord } from "./reading-record.ts";
import type { Remedy } from "./remedy.ts";
import type { News, ReplanSummary, VisitChange, Withdrawal } from "./replan-summary.ts";
import type { Told, ToTell } from "./to-tell.ts";

/** `start` and `end` as ISO 8601 timestamps with the offset of the day's zone. */
export interface Timestamps {
  startsAt: string;
  endsAt: string;
}

/** Minutes before and after a preferred window; both are 0 where there is none. */
export interface Deviation {
  earlyMinutes: number;
  lateMinutes: number;
}

export interface VisitFigures extends Deviation {
  patient: string;
  /** The paid drive to this door, from the last visit or appointment. It is 0 for the first visit of a `firstVisit` shift. */
  travelMinutes: number;
  /** Time since the previous visit, or the shift's start, that is no drive, break or appointment of the shift. */
  waitMinutes: number;
  /** The visit names preferred nurses and gets another. */
  otherNurse: boolean;
  /** The nurse's level is higher than the visit needs. */
  overqualified: boolean;
}

export interface BreakFigures extends Deviation {
  /** The visit at whose door the break is taken on arriving. A break after the last visit has `afterVisit` instead. */
  beforeVisit?: string;
  afterVisit?: string;
}

export interface WorkFigures {
  /** Spans less breaks and unpaid appointments: visits, paid travel, paid appointments and waiting. */
  workMinutes: number;
  visitMinutes: number;
  travelMinutes: number;
  /** Paid appointments between two visits. */
  appointmentMinutes: number;
  waitMinutes: number;
  unpaidTravelMinutes: number;
}

export interface ShiftFigures extends WorkFigures, Deviation {
  /** The paid drive back after the last visit. */
  returnMinutes: number;
}

export interface ScheduledVisit extends Omit<PlannedVisit, "patient">, Timestamps, VisitFigures {}

export interface ScheduledAttempt extends PlannedVisit, Timestamps {
  patient: string;
  travelMinutes: number;
}

export interface ScheduledBreak extends Interval, Timestamps, BreakFigures {}

export interface ScheduledAppointment extends Interval, Timestamps {
  nurse: string;
  name?: string;
  place?: string;
  paid: boolean;
  /** The shift between two of whose visits it lies. `null`: it only blocks time. */
  shift: number | null;
  /** The drive to its place, if it is part of a shift. */
  travelMinutes: number;
}

export interface ScheduledShift extends PlannedShift, Timestamps, ShiftFigures {
  break: ScheduledBreak | null;
  /** Set on a shift that is under a list of `breaks`. */
  breaks?: ScheduledBreak[];
  /** When the nurse drives. Set where an appointment or an attempt has a say in that; otherwise the nurse sets off at once. */
  drives?: Interval[];
  /** Empty only if the nurse has had attempts alone. */
  visits: ScheduledVisit[];
  attempts?: ScheduledAttempt[];
}

export interface NurseTotals extends WorkFigures {
  nurse: string;
  visitCount: number;
  /** The minutes of visits that would be fair for this nurse. */
  shareMinutes: number;
  breakMinutes: number;
  overtimeMinutes: number;
  /** `null` for a nurse without `contractMinutes`. */
  unusedContractMinutes: number | null;
  /** As the day's nurse has it. */
  contractInferred?: boolean;
  /** This nurse's share of the `nurseTiming` term. */
  nurseTimingMinutes: number;
  /** In money. */
  pay: number;
}

export interface PatientTotals {
  patient: string;
  /** Visits made. */
  visitCount: number;
  /** Who comes, in the order in which they first do. */
  nurses: string[];
  /** Those of them whom the patient does not know. */
  newFaces: string[];
}

/** Two separate calls on one patient are under way at once. */
export interface Overlap {
  patient: string;
  /** The one that starts first, then the other. */
  visits: [string, string];
  minutes: number;
}

export const UNASSIGNED_REASONS = [
  "level",
  "skill",
  "language",
  "refusal",
  "time",
  "link",
  "capacity",
  "missed",
  "cancelled",
] as const;

export type UnassignedReason = (typeof UNASSIGNED_REASONS)[number];

export interface UnassignedVisit {
  visit: string;
  patient: string;
  priority: number;
  reason: UnassignedReason;
  /** A sentence on why the visit is left out. */
  detail: string;
  /** The sentence of the first of `remedies`. Empty if there is none. */
  remedy: string;
  /** Alternatives, the smallest first. Absent if none was found. */
  remedies?: Remedy[];
  /** Time ran out before every kind of remedy was tried. */
  adviceCutShort?: boolean;
  /** Visits that are made, and beside which this one could not be even on an otherwise empty day. */
  conflictsWith?: string[];
}

/** The visits that are still wanted, and have no nurse. */
export function leftOutOf({ unassigned }: Pick<Schedule, "unassigned">): UnassignedVisit[] {
  return unassigned.filter(({ reason }) => reason !== "missed" && reason !== "cancelled");
}

/** A rule that a schedule breaks. */
export interface BrokenRule {
  rule: string;
  message: string;
  nurse?: string;
  shift?: number;
  visits?: string[];
}

/** A schedule that someone has edited by hand. */
export interface EditSummary extends News {
  /** What it was published in spite of. */
  faults: BrokenRule[];
  /** Visits that had a nurse, and that the edit left out. */
  takenOut: string[];
}

export interface Score {
  objective: number;
  unassignedPriority: number;
  terms: Terms;
}

/** The plan that a solve began from, as the day scores it. */
export interface StartSummary extends Omit<Score, "terms"> {
  valid: boolean;
  /** A sentence for each rule that it broke. */
  faults: string[];
  changeWeight: number;
  changes: VisitChange[];
}

/** A plan that has passed the checker, with its score and everything that follows from it. */
export interface Schedule extends Plan, Proof, Score {
  version: 1;
  date: string;
  timeZone: string;
  /** Some nurse's travel times are estimated from coordinates. */
  travelEstimated: boolean;
  /** Worked shifts, in the order of the day's nurses. */
  shifts: ScheduledShift[];
  unassigned: UnassignedVisit[];
  /** Every nurse of the day, working or not. */
  nurses: NurseTotals[];
  /** Every nurse's, working or not, in order. Absent on a day without any. */
  appointments?: ScheduledAppointment[];
  /** Every patient who has a visit in the day. */
  patients: PatientTotals[];
  /** What `rules.oneAtATime` would forbid, on a day that says nothing about it. */
  overlaps: Overlap[];
  /** What makes the calendars' UIDs this team's own. A re-plan keeps them. Older schedules have none. */
  calendarKeys?: CalendarKeys;
  solver?: SolverReport;
  /** When set, the proofs hold among schedules in which at most this many nurses work. */
  teamSize?: number;
  /** What a re-plan changed, and who must be told. */
  replan?: ReplanSummary;
  /** What the start was worth, and what changed against it. */
  start?: StartSummary;
  /** What is known of the day so far. Re-plans and edits carry it on. */
  facts?: Facts;
  /** The rules that those facts break. */
  happened?: BrokenRule[];
  /** What a published edit changed, and who must be told. */
  edit?: EditSummary;
  /** Visits that the coordinator has pinned to their nurse and start. */
  pins?: string[];
  /** What the calendars cancel. */
  withdrawn?: Withdrawal[];
  /** What it took from earlier runs. It is scored and checked against the day as that leaves it. */
  history?: History;
  /** How its day's file was read. Older schedules have none. */
  reading?: ReadingRecord;
  /** How many schedules of this plan came before it. Older schedules have none. */
  revision?: number;
  /** Marks of those schedules, by which an edit of one is known. */
  supersedes?: string[];
  /** What people were last told, where that no longer holds. */
  told?: Told[];
  /** Who has yet to be told what. It adds up over revisions. */
  toTell?: ToTell[];
  /** The pipeline's run that made it. */
  origin?: { path: string; run: string };
  /** What an edit is compared with. Older schedules have none. */
  asIssued?: string;
}
