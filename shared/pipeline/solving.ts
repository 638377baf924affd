import type { Day } from "../model/day.ts";
import { InputError } from "../model/errors.ts";
import type { Schedule } from "../model/schedule.ts";
import { solveWithAdvice } from "../planning/advice/solve-with-advice.ts";
import { solveAfter } from "../planning/after-history.ts";
import { defaultReplanSeconds } from "../planning/replan/replan.ts";
import type { Progress, SolveOptions } from "../solver/options.ts";
import { defaultSeconds } from "../solver/solve.ts";
import { type Invocation, secondsFor, threadsFor } from "./budget.ts";
import type { Run } from "./event.ts";
import { historyFor } from "./history.ts";
import { workKey } from "./keys.ts";
import { describeError, logger, measure } from "./observe.ts";
import { whileRepeating } from "./repeat.ts";
import { replanner } from "./replanning.ts";
import { numberSetting } from "./settings.ts";
import { jsonFile, type Store } from "./store.ts";

/** After this many resumed solves have died too, the checkpoint is delivered while the message still has receives. */
export const MOST_RESUMES = 2;
export const LEAST_SHARE_OF_BUDGET = 0.1;

export interface Checkpoint {
  schedule: Schedule;
  secondsSpent: number;
  resumes: number;
}

export interface Solving {
  store: Store;
  run: Run;
  invocation: Invocation;
  signal: AbortSignal;
}

function secondsWanted(day: Day, secondsSpent: number): number {
  const budget = numberSetting("solveSeconds") ?? (day.replan ? defaultReplanSeconds(day) : defaultSeconds(day));
  return Math.max(budget - secondsSpent, budget * LEAST_SHARE_OF_BUDGET);
}

function markedAsFailed(day: Day, { schedule, secondsSpent }: Checkpoint, threads: number, failure: string): Schedule {
  const known = { method: "auto" as const, seed: day.solver?.seed ?? 1, threads, iterations: 0, ...schedule.solver };
  return { ...schedule, solver: { ...known, seconds: secondsSpent, stoppedBy: "failure", failure } };
}

/** Solves within the invocation's time, from the last checkpoint if there is one, and saves its best as it goes. */
export async function solveWithCheckpoints(solving: Solving, day: Day): Promise<Schedule> {
  const { store, run, invocation, signal } = solving;
  const key = workKey(run, "checkpoint.json");
  const threads = threadsFor(invocation, day);
  const saved = (await store.getJson<Checkpoint>(key))?.value;
  if (saved && saved.resumes >= MOST_RESUMES) {
    return markedAsFailed(day, saved, threads, "The function was stopped several times while it solved this day.");
  }
  // A re-plan keeps the history of the schedule that it replaces.
  const history = day.replan ? undefined : await historyFor(store, run, day);
  const solve = day.replan
    ? await replanner(store, run, day, day.replan)
    : (options: SolveOptions): Promise<Schedule> => solveAfter(day, history, options, solveWithAdvice);
  const resumes = saved ? saved.resumes + 1 : 0;
  if (saved) await store.put(jsonFile(key, { ...saved, resumes }));

  const startedAt = performance.now();
  const elapsed = (): number => (performance.now() - startedAt) / 1000;
  const spentBefore = saved?.secondsSpent ?? 0;
  const checkpointOf = (progress: Progress): Checkpoint => ({
    schedule: progress.schedule(),
    secondsSpent: spentBefore + elapsed(),
    resumes,
  });
  let best: Progress | undefined;
  let lastSaved: Progress | undefined;
  const save = async (): Promise<void> => {
    const progress = best;
    if (progress && progress !== lastSaved) await store.put(jsonFile(key, checkpointOf(progress)));
    lastSaved = progress;
  };
  const onProgress = (progress: Progress): void => {
    best = progress;
  };

  const seconds = secondsFor(invocation, secondsWanted(day, spentBefore), day.visits.length);
  logger.info("Solving", { visits: day.visits.length, nurses: day.nurses.length, seconds, threads, resumes });
  try {
    const options = { seconds, threads, signal, onProgress, start: saved?.schedule };
    return await whileRepeating("save a checkpoint", save, () => solve(options));
  } catch (error) {
    const valid = best ? checkpointOf(best) : saved;
    if (!valid || error instanceof InputError) throw error;
    const failure = describeError(error);
    logger.error("The solver failed after it had a schedule", { failure });
    return markedAsFailed(day, valid, threads, `The solver failed with ${failure.type}.`);
  } finally {
    measure("solveSeconds", elapsed());
  }
}
