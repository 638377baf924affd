import type { Day } from "../model/day.ts";
import { InputError } from "../model/errors.ts";
import type { Schedule } from "../model/schedule.ts";
import { solveWithAdvice } from "../planning/advice/solve-with-advice.ts";
import { solveAfter } from "../planning/after-history.ts";
import { defaultReplanSeconds, replan } from "../planning/replan/replan.ts";
import type { Progress, SolveOptions } from "../solver/options.ts";
import { defaultSeconds } from "../solver/solve.ts";
import { type Invocation, secondsFor, threadsFor } from "./budget.ts";
import { type Checkpoint, Checkpoints } from "./checkpoints.ts";
import type { Run } from "./event.ts";
import { historyFor } from "./history.ts";
import { describeError, logger, measure } from "./observe.ts";
import { scheduleToReplan } from "./replanning.ts";
import { numberSetting } from "./settings.ts";
import type { Store } from "./store.ts";

interface Best {
  schedule: Schedule;
}

export interface Solving {
  store: Store;
  run: Run;
  invocation: Invocation;
  signal: AbortSignal;
}

function secondsWanted(day: Day): number {
  return numberSetting("solveSeconds") ?? (day.replan ? defaultReplanSeconds(day) : defaultSeconds(day));
}

function markedAsFailed(
  day: Day,
  { schedule, secondsSpent }: Checkpoint<Best>,
  threads: number,
  failure: string,
): Schedule {
  const known = { method: "auto" as const, seed: day.solver?.seed ?? 1, threads, iterations: 0, ...schedule.solver };
  return { ...schedule, solver: { ...known, seconds: secondsSpent, stoppedBy: "failure", failure } };
}

/** Solves within the invocation's time, from the last checkpoint if there is one, and saves its best as it goes. */
export async function solveWithCheckpoints(
  solving: Solving,
  day: Day,
  head?: { earlier: Schedule; step: number },
): Promise<Schedule> {
  const { store, run, invocation, signal } = solving;
  const threads = threadsFor(invocation, day);
  const checkpoints = await Checkpoints.open<Best>(store, run, head?.step);
  const { saved, resumes } = checkpoints;
  if (saved && checkpoints.isExhausted) {
    return markedAsFailed(day, saved, threads, "The function was stopped several times while it solved this day.");
  }
  // A re-plan keeps the history of the schedule that it replaces.
  const history = day.replan ? undefined : await historyFor(store, run, day);
  const { run: name, ...disruption } = day.replan ?? { now: 0 };
  const earlier = day.replan && (head?.earlier ?? (await scheduleToReplan(store, run, day.date, name)));
  const solve = (options: SolveOptions): Promise<Schedule> =>
    earlier ? replan(day, earlier, { ...disruption, ...options }) : solveAfter(day, history, options, solveWithAdvice);
  const onProgress = (progress: Progress): void => checkpoints.offer(() => ({ schedule: progress.schedule() }));
  const seconds = secondsFor(invocation, checkpoints.secondsLeftOf(secondsWanted(day)), day.visits.length);
  logger.info("Solving", { visits: day.visits.length, nurses: day.nurses.length, seconds, threads, resumes });
  try {
    const options = { seconds, threads, signal, onProgress, start: saved?.schedule };
    return await checkpoints.during(() => solve(options));
  } catch (error) {
    const valid = checkpoints.best;
    if (!valid || error instanceof InputError) throw error;
    const failure = describeError(error);
    logger.error("The solver failed after it had a schedule", { failure });
    return markedAsFailed(day, valid, threads, `The solver failed with ${failure.type}.`);
  } finally {
    measure("solveSeconds", checkpoints.secondsElapsed);
  }
}
