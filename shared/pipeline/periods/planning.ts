import { dayOf } from "../../model/day-of-period.ts";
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
import { workKey } from "../keys.ts";
import { logger, measure } from "../observe.ts";
import { whileRepeating } from "../repeat.ts";
import { numberSetting } from "../settings.ts";
import { LEAST_SHARE_OF_BUDGET, MOST_RESUMES, type Solving } from "../solving.ts";
import { jsonFile } from "../store.ts";
import type { PeriodWork } from "./work.ts";

interface Checkpoint {
  plan: PeriodPlan;
  secondsSpent: number;
  resumes: number;
}

export function secondsWanted(period: Period): number {
  return numberSetting("solveSeconds") ?? defaultPlanSeconds(period);
}

/** Plans for as much of the time wanted as the invocation has. */
export async function planInTime(
  invocation: Invocation,
  period: Period,
  wanted: number,
  options: PlanOptions,
): Promise<PeriodResult> {
  const visits = visitsOwed(period);
  const [seconds, threads] = [
    secondsFor(invocation, wanted, visits),
    threadsFor(invocation, dayOf(period, period.date)),
  ];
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
  const key = workKey(run, "checkpoint.json");
  const saved = (await store.getJson<Checkpoint>(key))?.value;
  const [resumes, spent] = saved ? [saved.resumes + 1, saved.secondsSpent] : [0, 0];
  if (saved) await store.put(jsonFile(key, { ...saved, resumes }));
  const budget = secondsWanted(period);
  const wanted = Math.max(budget - spent, budget * LEAST_SHARE_OF_BUDGET);
  if (resumes > MOST_RESUMES) {
    const result = await planInTime(invocation, period, wanted, {
      history,
      starts: saved && [saved.plan],
      iterations: 0,
    });
    const failure = "The function was stopped several times while it planned this period.";
    return { ...result, solver: { ...result.solver, stoppedBy: "failure", failure } };
  }

  const startedAt = performance.now();
  let unsaved: PeriodProgress | undefined;
  const save = async (): Promise<void> => {
    const [progress, secondsSpent] = [unsaved, spent + (performance.now() - startedAt) / 1000];
    if (progress) await store.put(jsonFile(key, { plan: progress.plan(), secondsSpent, resumes } satisfies Checkpoint));
    if (unsaved === progress) unsaved = undefined;
  };
  const onProgress = (progress: PeriodProgress): void => {
    unsaved = progress;
  };
  return whileRepeating("save a checkpoint", save, () =>
    planInTime(invocation, period, wanted, { history, starts: saved && [saved.plan], signal, onProgress }),
  );
}
