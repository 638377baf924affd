import { isDeepStrictEqual } from "node:util";
import { type Day, mostWorkOf } from "../model/day.ts";
import { type History, NO_HISTORY, weeklyLeft, withHistory } from "../model/history.ts";
import { NO_PROOF } from "../model/plan.ts";
import type { Schedule } from "../model/schedule.ts";
import type { SolveOptions } from "../solver/options.ts";
import { explainHeldBack } from "./held-back.ts";

/** Weekly overtime adds to daily overtime, and a day counts only the nearer of the two. False where both could bind. */
export function isProvable(own: Day, history: History): boolean {
  return !own.nurses.some(
    (nurse) => nurse.contractMinutes !== undefined && weeklyLeft(nurse, history) < mostWorkOf(own, nurse),
  );
}

/** Solves a day as its history leaves it. The schedule states that history, so that checks, edits and re-plans keep to it. */
export async function solveAfter<Options extends Pick<SolveOptions, "onProgress">>(
  own: Day,
  history: History = NO_HISTORY,
  options: Options,
  solve: (day: Day, options: Options & { history?: History }) => Promise<Schedule>,
): Promise<Schedule> {
  const day = withHistory(own, history);
  if (history.dates.length === 0 && isDeepStrictEqual(own.nurses, day.nurses)) return solve(own, options);
  const told = (schedule: Schedule): Schedule => ({
    ...explainHeldBack(own, day, schedule),
    ...(!isProvable(own, history) && { status: NO_PROOF.status, bound: NO_PROOF.bound }),
    history,
  });
  const { onProgress } = options;
  const passOn: typeof onProgress =
    onProgress && ((progress) => onProgress({ ...progress, schedule: () => told(progress.schedule()) }));
  return told(await solve(day, { ...options, history, onProgress: passOn }));
}
