import type { Facts } from "../model/facts.ts";
import type { Plan, PlannedShift, SolverReport } from "../model/plan.ts";
import type { Schedule } from "../model/schedule.ts";

export interface Progress {
  seconds: number;
  objective: number;
  unassignedVisits: number;
  bound: number | null;
  /** Checks and returns the best schedule so far. It takes time on a large day, so call it only to keep one. */
  schedule: () => Schedule;
}

export interface SolveOptions {
  /** Wall time. Default: the day's `solver.seconds`, else it grows with the number of visits. */
  seconds?: number;
  /** Default: one per core, up to 8. */
  threads?: number;
  /** Default: the day's `solver.seed`, else 1. */
  seed?: number;
  method?: SolverReport["method"];
  /** Search steps per thread. With it, the same seed and threads give the same schedule. */
  iterations?: number;
  /** A schedule to start from. What no longer fits the day is dropped from it; a valid one is never made worse. */
  start?: Plan;
  /** How much a change to `start` costs, on the scale of a re-plan's change weight. Default: 0. */
  changeWeight?: number;
  /** At most this many nurses work, and the solver chooses which. Proofs then hold among such schedules. */
  teamSize?: number;
  /** Stops the solver, which returns its best schedule so far. */
  signal?: AbortSignal;
  /** Called when the best schedule or the bound has improved. */
  onProgress?: (progress: Progress) => void;
}

/** What the planning around a solve adds to a caller's options. */
export interface RunOptions extends SolveOptions {
  /** The solve ends this many seconds sooner, unless it makes every visit. */
  reserve?: number;
}

/** The part of a shift that is kept exactly: its start, its first visits, and the breaks that have begun. */
export interface StartedShift extends Omit<PlannedShift, "end"> {
  /** Set when the shift is closed: it ends then, and takes no further visit or break. */
  end: number | null;
  /** With these a closed shift may go on after all. The nurse can set off from any of them. */
  whereabouts?: { place: string; time: number }[];
  /** A shift that may go on has these, unless its nurse is still on the way to its first visit. */
  clocks?: Clocks;
  /** The whole shift if it gets no further visit, where that is not the solver's to time. */
  ending?: PlannedShift;
}

/** The state of a shift once its nurse is free of the last stop that has begun. No rule is asked of the time before. */
export interface Clocks {
  place: string;
  time: number;
  /** How many of the shift's stops and breaks lie behind. */
  stopCount: number;
  breakCount: number;
  /** The minutes that count towards the shift's breaks, and the minutes since its last rest. */
  breakClock: number;
  stretchClock: number;
  /** The last of those breaks was taken at the next door, which can hold no other. */
  hasUsedDoor: boolean;
  /**
   * The rule on breaks cannot be kept any more. The next break may then be late if it is taken on arriving at the next
   * door, none is asked for without such a door, and the shift may end too soon to be owed those that it has had.
   */
  areBreaksExcused: boolean;
}

/** What one nurse brings to the rest of a day under way. */
export interface Outset {
  nurse: string;
  /** Each has at least one visit. Only the last may go on, and it can end within the rules with no further visit. */
  started: StartedShift[];
  /** Appointments that start sooner lie behind. */
  freeAt: number;
  /** The soonest that a shift starts in which no stop has begun. */
  notBefore: number;
  /** These lie behind: in the closed shifts, and up to the clocks of the open one. */
  workMinutes: number;
  visitMinutes: number;
}

/** Keeps a solve near an earlier schedule. It then has costs of its own, and claims no proof. */
export interface Changes {
  earlier: Plan;
  changeWeight: number;
  /** By visit: what it should keep to, in place of the earlier schedule. */
  wishes?: Record<string, Wish>;
  /** Prices a change by the visits that it disturbs, and not by how far they go. The `excused` lose their nurse anyway. */
  disturbance?: { excused: string[] };
}

export interface Wish {
  /** By nurse: from 0, for one who is a whole change, to 1, for one who is none. */
  nurses: Record<string, number>;
  start?: number;
}

/** What a day already under way adds to the rules. */
export interface Commitments extends Changes {
  /** Nobody sets off, and no other shift or break starts, before their `now`. Absent nurses start nothing more. */
  facts: Facts;
  outsets: Outset[];
}
