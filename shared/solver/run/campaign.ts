import type { Day } from "../../model/day.ts";
import type { Pool } from "../exact/pool.ts";
import type { Commitments } from "../options.ts";
import type { Problem } from "../problem/problem.ts";
import type { Budget } from "./budget.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Thread } from "./thread.ts";

/** What the stages of one solve share. */
export interface Campaign {
  day: Day;
  commitments: Commitments | undefined;
  problem: Problem;
  threads: Thread[];
  incumbent: Incumbent;
  budget: Budget;
  seed: number;
  /** Whether the first schedule came from a plan that was given. */
  hasStart: boolean;
  /** Absent when nothing will be recombined. */
  pool?: Pool;
  /** Search steps on all threads so far. */
  steps: number;
  /** What went wrong in a stage that the solve can do without. */
  failure?: unknown;
}

export async function optionally<Result>(campaign: Campaign, stage: Promise<Result>): Promise<Result | undefined> {
  try {
    return await stage;
  } catch (error) {
    campaign.failure ??= error;
  }
}
