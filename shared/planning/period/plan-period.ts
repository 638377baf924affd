import { type History, NO_HISTORY } from "../../model/history.ts";
import { sum } from "../../model/lists.ts";
import type { Period } from "../../model/period.ts";
import type { PeriodPlan, PeriodResult } from "../../model/period-result.ts";
import type { SolverReport } from "../../model/plan.ts";
import { visitsOwed } from "../../model/series.ts";
import { clock } from "../../solver/effort.ts";
import type { Progress, SolveOptions } from "../../solver/options.ts";
import { Budget } from "../../solver/run/budget.ts";
import { type Ending, failed } from "../../solver/run/deliver.ts";
import { defaultThreads } from "../../solver/solve.ts";
import { Adviser } from "../advice/solve-with-advice.ts";
import { Crew } from "./crew.ts";
import { Horizon } from "./horizon.ts";
import { plannedDays, planOfDraft, resultOf } from "./result.ts";
import { PeriodSearch, type Scored } from "./search.ts";
import { searchUntilEnd } from "./strategy.ts";

export interface PeriodProgress extends Pick<Progress, "seconds" | "objective" | "unassignedVisits"> {
  /** The decisions of the best plan so far, which a later search can start from. */
  plan: () => PeriodPlan;
}

export interface PlanOptions extends Pick<SolveOptions, "threads" | "seed" | "iterations" | "signal"> {
  /** Wall time for the whole period. Default: its `solver.seconds`, else it grows with the number of visits. */
  seconds?: number;
  history?: History;
  /** Plans to start from, less what does not fit the period. The best is taken. Default: the period's own rota. */
  starts?: PeriodPlan[];
  /** Called when the best plan has improved. */
  onProgress?: (progress: PeriodProgress) => void;
}

const VISITS_PER_SECOND = 10;
const DEFAULT_SECONDS = [10, 3600];
/** Of what a day holds back. A period's search has more use for the time, since it can move work between days. */
const ADVICE_SHARE = 0.5;
const CHECKING_SECONDS_PER_VISIT = 1.5e-4;

export function defaultPlanSeconds(period: Period): number {
  const wanted = Math.ceil(visitsOwed(period) / VISITS_PER_SECOND);
  return period.solver?.seconds ?? Math.min(DEFAULT_SECONDS[1], Math.max(DEFAULT_SECONDS[0], wanted));
}

function endingOf({ budget, signal, isPerfect }: PeriodSearch): Ending {
  if (signal?.aborted) return { stoppedBy: "interrupt" };
  if (isPerfect) return { stoppedBy: "proof" };
  return { stoppedBy: budget.isCounted && clock() < budget.deadline ? "iterations" : "deadline" };
}

/** The best plan for the whole period that is found by the deadline. It has passed the checker. */
export async function planPeriod(period: Period, options: PlanOptions = {}): Promise<PeriodResult> {
  const began = clock();
  const { history = NO_HISTORY, seed = period.solver?.seed ?? 1, threads = defaultThreads(), onProgress } = options;
  const allowed = options.seconds ?? defaultPlanSeconds(period);
  const adviser = new Adviser(allowed);
  const deadline = began + allowed - CHECKING_SECONDS_PER_VISIT * visitsOwed(period);
  const horizon = new Horizon(period, history);
  const crew = new Crew(horizon, threads, seed);
  const search = new PeriodSearch(
    horizon,
    crew,
    new Budget(deadline, options.iterations, ADVICE_SHARE * adviser.reserve),
    seed,
    options.signal,
  );
  const seconds = (): number => Math.round(1000 * (clock() - began)) / 1000;
  search.onBest = ({ draft, cost }) =>
    onProgress?.({
      seconds: seconds(),
      objective: cost * horizon.days[0].problem.objectivePerCost,
      unassignedVisits: sum(draft.days, ({ leftOut }) => leftOut.length),
      plan: () => planOfDraft(horizon, draft),
    });
  const ending = await searchUntilEnd(search, options.starts)
    .then(
      () => endingOf(search),
      (error: unknown) => (search.best ? failed(error) : Promise.reject(error)),
    )
    .finally(() => crew.end());
  const report: SolverReport = {
    method: "search",
    seed,
    threads,
    seconds: seconds(),
    iterations: crew.steps,
    ...ending,
  };
  const days = plannedDays(period, planOfDraft(horizon, (search.best as Scored).draft), history);
  const result = resultOf(period, days, history, report);
  return { ...result, days: await adviser.adviseDays(result.days, options.signal) };
}
