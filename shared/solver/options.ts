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
}

/** Keeps a solve near an earlier schedule. It then has costs of its own, and claims no proof. */
export interface Changes {
  earlier: Plan;
  changeWeight: number;
  /** By visit: what it should keep to, in place of the earlier schedule. */
  wishes?: Record<string, Wish>;
}

export interface Wish {
  /** By nurse: from 0, for one who is a whole change, to 1, for one who is none. */
  nurses: Record<string, number>;
  start?: number;
}

/** What a day already under way adds to the rules. */
export interface Commitments extends Changes {
  /** Nobody sets off, and no other shift or break starts, before this time. */
  now: number;
  /** Each has at least one visit, and together they keep the rules with no other. No link joins their visits to others. */
  started: StartedShift[];
  /** Nurses who start nothing more. */
  absent: string[];
}
