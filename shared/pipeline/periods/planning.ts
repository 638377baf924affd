import type { Period } from "../../model/period.ts";
import type { PeriodPlan, PeriodResult } from "../../model/period-result.ts";
import { visitsOwed } from "../../model/series.ts";
import {
  defaultPlanSeconds,
  type PeriodProgress,
  type PlanOptions,
  planPeriod,
} from "../../planning/period/plan-period.ts";
import { type Invocation, secondsFor, threadsFor } from "../budget.ts";
import { Checkpoints } from "../checkpoints.ts";
import { logger, measure } from "../observe.ts";
import { numberSetting } from "../settings.ts";
import type { Solving } from "../solving.ts";
import type { PeriodWork } from "./work.ts";

export function secondsWanted(period: Period): number {
  return numberSetting("solveSeconds") ?? defaultPlanSeconds(period);
}

/** Plans for as much of the time wanted as the invocation has. A part needs none of it for files. */
export async function planInTime(
  invocation: Invocation,
  period: Period,
  wanted: number,
  { isPart, ...options }: PlanOptions & { isPart?: boolean },
): Promise<PeriodResult> {
  const visits = visitsOwed(period);
  const seconds = secondsFor(invocation, wanted, isPart ? 0 : visits);
  const threads = threadsFor(invocation, period);
  logger.info("Planning", { visits, nurses: period.nurses.length, seconds, threads });
  const result = await planPeriod(period, { ...options, seconds, threads });
  measure("solveSeconds", result.solver.seconds);
  return result;
}

/** Plans from the last checkpoint if there is one, and saves its best as it goes. */
export async function planWithCheckpoints(
  { store, run, invocation, signal }: Solving,
  { period, history }: PeriodWork,
): Promise<PeriodResult> {
  const checkpoints = await Checkpoints.open<{ plan: PeriodPlan }>(store, run);
  const wanted = checkpoints.secondsLeftOf(secondsWanted(period));
  const options = { history, starts: checkpoints.saved && [checkpoints.saved.plan] };
  if (checkpoints.isExhausted) {
    const result = await planInTime(invocation, period, wanted, { ...options, iterations: 0 });
    const failure = "The function was stopped several times while it planned this period.";
    return { ...result, solver: { ...result.solver, stoppedBy: "failure", failure } };
  }
  const onProgress = (progress: PeriodProgress): void => checkpoints.offer(() => ({ plan: progress.plan() }));
  return checkpoints.during(() => planInTime(invocation, period, wanted, { ...options, signal, onProgress }));
}
