import type { Terms, Window } from "../../model/day.ts";
import type { TakenBreak } from "../tour.ts";
import type { BreakRule } from "./break-rule.ts";

/** Travel minutes where there is no way. Finite, so that a zero weight times it is not NaN. */
export const NO_WAY = 1e7;
/** Times that differ by less than this are equal. */
export const TIME_EPSILON = 1e-6;
/** Costs that differ by less than this are equal. */
export const COST_EPSILON = 1e-4;
export const NONE = -1;
export const NO_PREFERENCE: Window = [-Infinity, Infinity];

export const ANY_NURSE = 0;
export const SAME_NURSE = 1;
export const DIFFERENT_NURSE = 2;

/** One shift of one nurse, which the solver fills with visits. */
export interface Route {
  nurse: number;
  mode: number;
  /** Where the shift starts and ends. */
  from: number;
  to: number;
  /** 1 when the legs from and to those places are work, else 0. */
  commuteShare: number;
  /** What a minute costs, pay included: of driving between visits, of those legs, and of waiting. */
  driveWeight: number;
  commuteWeight: number;
  waitWeight: number;
  startRange: Window;
  endRange: Window;
  preferred: Window;
  /** An end before this time misses the nurse's wish too. */
  earlyEnd: number;
  breakRule: BreakRule;
  /** For the start of the first break. */
  preferredBreak: Window;
  /** The least time before a later shift. */
  restMinutes: number;
  /** The visit that its nurse was last at, and those that the nurse is bound for. They stay first, in this order. */
  kept: number[];
  /** The breaks at the doors of those, and the first door that another break may have. */
  keptBreaks: TakenBreak[];
  firstOpenDoor: number;
  /** For a route that is the rest of a shift: the minutes since the last rest at its start, and see `Clocks`. */
  stretchBefore: number;
  areBreaksExcused: boolean;
  /** For a shift that has ended and may go on: the nurse can set off from any of these. */
  whereabouts: { place: number; time: number }[];
  /** A closed route takes nothing beyond what is kept. */
  closed: boolean;
}

/** An appointment. Its place is NONE if it is spent at a door. */
export interface FixedStop {
  start: number;
  end: number;
  place: number;
  paid: boolean;
}

export interface Worker {
  firstRoute: number;
  routeCount: number;
  contractMinutes: number;
  /** In a period: work beyond this is weekly overtime, on top of any daily. Only the search knows of it. */
  weeklySpareMinutes: number;
  maxWorkMinutes: number;
  /** Pay, as costs: of each minute of work, and of working at all. See `workCost`. */
  payRate: number;
  calloutCost: number;
  minPaidMinutes: number;
  /** In the order of the day. */
  appointments: FixedStop[];
  /** Minutes of visits that would be this nurse's fair share. */
  share: number;
  /** The first nurse who is interchangeable with this one; perhaps this one. */
  twin: number;
}

/** Both ends of every link, by visit: those of visit `v` are at `first[v]` up to `first[v + 1]`. */
export interface LinkTable {
  first: Int32Array;
  other: Int32Array;
  /** Where the same link's other end is. */
  opposite: Int32Array;
  /** This visit's start minus the other's lies in `[least, most]`. */
  least: Float64Array;
  most: Float64Array;
  rule: Int8Array;
  /** 1 when the link binds only if both visits are made. The others join their visits in a group. */
  isOptional: Uint8Array;
}

/** Minutes from place `a` to `b` are at `from[a * placeCount + b]`. */
export interface TravelMatrix {
  from: Float64Array | Float32Array;
  /** The same at `b * placeCount + a`, which is quicker to read for one `b`. Absent where it would take too much memory. */
  into?: Float64Array | Float32Array;
}

/** Visits that are made all or none. */
export interface Group {
  visits: number[];
  priority: number;
}

/** A day as indices and typed arrays. Costs are weighted minutes, with the smallest weight scaled to about 1. */
export interface Problem {
  visitCount: number;
  placeCount: number;
  nurses: Worker[];
  routes: Route[];
  travel: TravelMatrix[];
  /** The cost of a minute of each term, of one new face, or of one unit of money. */
  weights: Terms;
  objectivePerCost: number;
  teamSize: number;
  maxStretch: number;
  maxSpread: number;

  place: Int32Array;
  minutes: Float64Array;
  includesBreak: Uint8Array;
  windows: Window[][];
  /** The first and the last start that `windows` allow. */
  opens: Float64Array;
  closes: Float64Array;
  /** A start before `earlyBefore` or after `lateAfter` deviates from the preferred window. */
  earlyBefore: Float64Array;
  lateAfter: Float64Array;
  /** At `visit * nurses.length + nurse`, with the pay for its minutes. Infinity where the nurse may not make the visit. */
  assignmentCost: Float64Array;
  /** By visit: the least assignment cost among its candidates, with the new face if it is the patient's only visit. */
  leastAssignment: Float64Array;
  /** By visit: the routes that might take it. */
  candidates: Int32Array[];
  links: LinkTable;
  /** By visit: those that it must not overlap. */
  rivals: number[][];
  patientOf: Int32Array;
  visitsOfPatient: number[][];
  /** At `patient * nurses.length + nurse`: how many new faces the nurse counts as. On a day alone that is 0 or 1. */
  newness: Float32Array;
  /** The solver moves only visits in a group. The others are kept where they are, or cannot be made. */
  groups: Group[];
  groupOf: Int32Array;

  /** When re-planning: nobody sets off before this time. Otherwise -Infinity. */
  now: number;
  /** When re-planning: how many visits are in no route because they are over, under way or called off. */
  settledCount: number;
  /** When re-planning: a visit's start in the earlier schedule. Otherwise NaN. */
  earlierStart: Float64Array;
  movingWeight: number;
  /** When revising: what it costs, once, to move a visit by more than the quiet minutes. See `disturbanceAt`. */
  disturbance?: { quietMinutes: number; cost: Float32Array; fullCost: number };
}

export function driveMinutes(problem: Problem, route: Route, from: number, to: number): number {
  return problem.travel[route.mode].from[from * problem.placeCount + to];
}

export function deviationAt(problem: Problem, visit: number, start: number): number {
  return Math.max(0, problem.earlyBefore[visit] - start) + Math.max(0, start - problem.lateAfter[visit]);
}

/** The first start at or after `time` that the visit's windows allow, or Infinity. */
export function firstStartFrom(windows: Window[], time: number): number {
  for (let index = 0; index < windows.length; index++) {
    if (time <= windows[index][1] + TIME_EPSILON) return Math.max(time, windows[index][0]);
  }
  return Infinity;
}

/** The last start at or before `time` that they allow, or -Infinity. */
export function lastStartUpTo(windows: Window[], time: number): number {
  for (let index = windows.length - 1; index >= 0; index--) {
    if (time >= windows[index][0] - TIME_EPSILON) return Math.min(time, windows[index][1]);
  }
  return -Infinity;
}

/** Whether one nurse's times can change what another's day may be or costs. */
export function couplesNurses({ links, weights, rivals }: Problem): boolean {
  return links.other.length > 0 || weights.worstVisitTiming > 0 || rivals.some((own) => own.length > 0);
}

export function routesOf(nurse: Worker): number[] {
  return Array.from({ length: nurse.routeCount }, (_, shift) => nurse.firstRoute + shift);
}

/** The visits that the search may place and move. */
export function movableVisits({ groups }: Problem): number[] {
  return groups.flatMap(({ visits }) => visits);
}

/** The visits that stay where a day under way has them. */
export function keptVisits({ routes }: Problem): Set<number> {
  return new Set(routes.flatMap(({ kept }) => kept));
}

/** Its start depends on another visit's. */
export function isTied({ links, rivals }: Problem, visit: number): boolean {
  return links.first[visit + 1] > links.first[visit] || rivals[visit].length > 0;
}

/** Other windows for a problem, with the fields that follow from them. */
export function windowFields(windows: Problem["windows"]): Pick<Problem, "windows" | "opens" | "closes"> {
  return {
    windows,
    opens: Float64Array.from(windows, (own) => own[0]?.[0] ?? Infinity),
    closes: Float64Array.from(windows, (own) => own.at(-1)?.[1] ?? -Infinity),
  };
}
