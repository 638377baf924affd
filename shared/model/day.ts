/** Minutes since the local midnight that starts the day's date: `[from, to]`. */
export type Window = [number, number];

/** Minutes between places, in the order of `places`; `null` means no way. */
export type Matrix = (number | null)[][];

export const TERMS = [
  "travel",
  "waiting",
  "overtime",
  "otherNurse",
  "visitTiming",
  "nurseTiming",
  "overqualified",
  "unpaidTravel",
  "worstVisitTiming",
  "newFaces",
  "imbalance",
  "pay",
] as const;

export type Term = (typeof TERMS)[number];
export type Terms = Record<Term, number>;

/** Whether a term is in minutes, and so is weighed by the hour. The others are a count, and money. */
export function isInMinutes(term: Term): boolean {
  return term !== "newFaces" && term !== "pay";
}

/** What one unit of a term adds to the objective. */
export function unitCost(weights: Terms, term: Term): number {
  return isInMinutes(term) ? weights[term] / 60 : weights[term];
}

export type Contract = "clinic" | "home" | "firstVisit";

export interface Place {
  id: string;
  /** A map finds the coordinates from this, or else from the address of a patient who lives here. */
  address?: string;
  lat?: number;
  lon?: number;
}

/** A break that is owed once the time worked passes `after`. It starts between `notBefore` and then. */
export interface OwedBreak {
  after: number;
  minutes: number;
  /** Absent: 0. */
  notBefore?: number;
}

/** A fixed stop in a nurse's day, such as a meeting or the dentist. */
export interface Appointment {
  name?: string;
  start: number;
  minutes: number;
  /** Absent: it is spent at a door. */
  place?: string;
  paid: boolean;
}

export interface Shift {
  available: Window;
  preferred?: Window;
  breakMinutes: number;
  preferredBreak?: Window;
  /** Absent: the day's rule applies. `null`: this shift needs no break. */
  breakAfterMinutes?: number | null;
  /** In place of `breakAfterMinutes`, and of the day's rule. */
  breaks?: OwedBreak[];
  /** Places that replace the contract's clinic or home at that end of the shift. */
  from?: string;
  to?: string;
}

export interface Nurse {
  id: string;
  name?: string;
  phone?: string;
  contract: Contract;
  home?: string;
  mode: string;
  level: number;
  skills: string[];
  /** Empty: any language. */
  languages: string[];
  refuses: string[];
  contractMinutes?: number;
  maxWorkMinutes?: number;
  /** The same for a week from Monday to Sunday, beside the daily ones. */
  weeklyContractMinutes?: number;
  maxWeeklyMinutes?: number;
  /** The contract's minutes were read off a rota, and nobody has stated them. It changes labels, and no rule. */
  contractInferred?: boolean;
  /** A nurse who works costs `calloutCost + hourlyCost * max(work, minPaidMinutes) / 60`. Absent: 0. */
  hourlyCost?: number;
  calloutCost?: number;
  minPaidMinutes?: number;
  shifts: Shift[];
  /** In any order. They do not overlap, and the nurse can get from each to the next. */
  appointments?: Appointment[];
}

export function appointmentsInOrder({ appointments = [] }: Nurse): Appointment[] {
  return appointments.toSorted((a, b) => a.start - b.start);
}

export function hasPay({ nurses }: Pick<Day, "nurses">): boolean {
  return nurses.some(({ hourlyCost, calloutCost }) => hourlyCost || calloutCost);
}

export interface Patient {
  id: string;
  name?: string;
  address?: string;
  phone?: string;
  notes?: string;
  place: string;
  /** Empty: any language. */
  languages: string[];
  refuses: string[];
  /** Nurses who are no new face to this patient. Absent: none. */
  knownNurses?: string[];
}

export interface Visit {
  id: string;
  patient: string;
  minutes: number;
  level: number;
  skills: string[];
  /** Sorted and disjoint. */
  startWindows: Window[];
  preferred?: Window;
  preferredNurses: string[];
  priority: number;
  /** A long sitting visit, during which the nurse rests on pay. Absent: false. */
  includesBreak?: boolean;
  /** The patient's other calls may take place during this one, as with a live-in carer. Absent: false. */
  alongside?: boolean;
  /** A hard rule: if the visit is made, it is by this nurse, at this start, or both. */
  pin?: { nurse?: string; start?: number };
  /** As in the agency's own rota. The search starts from it, and the report compares with it. */
  planned?: { nurse?: string; start: number };
  /** Such as "Morning" or "Tea". */
  callType?: string;
  notes?: string;
}

export interface Link {
  first: string;
  second: string;
  gap: [number, number];
  nurse: "any" | "same" | "different";
  /** The link binds only if both visits are made, so either may be left out alone. Absent: false. */
  whenBothMade?: boolean;
}

/** Studies that an uploaded day asks for, beside its own schedule. */
export interface StudyRequests {
  staffing?: { nurses?: [number, number] };
  tradeoffs?: boolean;
  /** Solve the day with this many seeds and keep the best. */
  seeds?: number;
}

/** What has happened since an earlier schedule. Its lists are in the words of the command's options. */
export interface ReplanRequest {
  /** For the pipeline. Absent: the last schedule that was made from this file. */
  run?: string;
  now: number;
  absent: string[];
  back?: string[];
  actual?: string[];
  late?: string[];
  missed?: string[];
  cancel?: string[];
  changeWeight?: number;
}

/**
 * A validated day, with times in minutes and defaults filled in. It is plain JSON and itself a valid day file,
 * so it can be changed, stored and parsed again.
 */
export interface Day {
  /** The versions differ only in their defaults, which are filled in here. */
  version: 1 | 2;
  date: string;
  timeZone: string;
  places: Place[];
  clinic?: string;
  /** A mode without a matrix is estimated from coordinates. */
  travel: Record<string, Matrix>;
  rules: {
    maxWorkMinutes?: number;
    breakAfterMinutes?: number;
    /** With rising `after`, in place of `breakAfterMinutes`. */
    breaks?: OwedBreak[];
    /** The longest stretch without a break or another rest. */
    maxStretchMinutes?: number;
    /** The most time from a nurse's first shift's start to the last one's end. */
    maxSpreadMinutes?: number;
    /** The least time from a nurse's last end on one day to the first start on a later one. Absent: 0. */
    restMinutes?: number;
    /** No patient is told of a move by this many minutes or less. Absent: 10. */
    quietMinutes?: number;
    /** Two calls on one patient do not overlap. Absent: false. */
    oneAtATime?: boolean;
  };
  weights: Terms;
  nurses: Nurse[];
  patients: Patient[];
  visits: Visit[];
  links: Link[];
  solver?: { seconds?: number; seed?: number };
  studies?: StudyRequests;
  replan?: ReplanRequest;
}

/** What a nurse's hours and limits allow at the most. */
export function mostWorkOf({ rules }: Day, { shifts, maxWorkMinutes }: Nurse): number {
  const offered = shifts.reduce((total, { available: [from, to] }) => total + to - from, 0);
  return Math.min(offered, maxWorkMinutes ?? rules.maxWorkMinutes ?? Infinity);
}

/** The ids of the places that some schedule of the day could go to. */
export function placesUsed({ clinic, nurses, patients, visits }: Day): Set<string | undefined> {
  const visited = new Set(visits.map(({ patient }) => patient));
  const ofNurses = nurses.flatMap(({ home, shifts, appointments = [] }) => [
    home,
    ...shifts.flatMap(({ from, to }) => [from, to]),
    ...appointments.map(({ place }) => place),
  ]);
  return new Set([clinic, ...ofNurses, ...patients.filter(({ id }) => visited.has(id)).map(({ place }) => place)]);
}
