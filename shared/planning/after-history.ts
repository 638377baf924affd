import { isDeepStrictEqual } from "node:util";
import { type Day, mostWorkOf } from "../model/day.ts";
import { type History, NO_HISTORY, weeklyLeft, withHistory } from "../model/history.ts";
import { NO_PROOF } from "../model/plan.ts";
import type { Remedy } from "../model/remedy.ts";
import type { Schedule, UnassignedVisit } from "../model/schedule.ts";
import type { SolveOptions } from "../solver/options.ts";
import { explainHeldBack } from "./held-back.ts";

/** Longer hours would be no remedy where the week's limits or the rest have cut them. */
function withoutLongerHours({ remedies, ...entry }: UnassignedVisit, limited: Set<string>): UnassignedVisit {
  const holds = ({ changes }: Remedy): boolean =>
    !changes.some((change) => (change.kind === "available" || change.kind === "maxWork") && limited.has(change.nurse));
  const kept = remedies?.filter(holds) ?? [];
  return { ...entry, remedy: kept[0]?.sentence ?? "", ...(kept.length > 0 && { remedies: kept }) };
}

/** Solves a day as its history leaves it. The schedule states that history, so that checks, edits and re-plans keep to it. */
export async function solveAfter<Options extends Pick<SolveOptions, "onProgress">>(
  own: Day,
  history: History = NO_HISTORY,
  options: Options,
  solve: (day: Day, options: Options) => Promise<Schedule>,
): Promise<Schedule> {
  const day = withHistory(own, history);
  const changed = own.nurses.flatMap((before, at) =>
    isDeepStrictEqual(before, day.nurses[at]) ? [] : { before, after: day.nurses[at] },
  );
  if (history.dates.length === 0 && changed.length === 0) return solve(own, options);
  const limited = new Set(
    changed
      .filter(
        ({ before, after }) =>
          before.maxWorkMinutes !== after.maxWorkMinutes || !isDeepStrictEqual(before.shifts, after.shifts),
      )
      .map(({ before }) => before.id),
  );
  // Weekly overtime adds to daily overtime, and a day counts only the nearer of the two.
  const isRough = day.nurses.some(
    (nurse, at) => own.nurses[at].contractMinutes !== undefined && weeklyLeft(nurse, history) < mostWorkOf(day, nurse),
  );
  const told = (schedule: Schedule): Schedule => ({
    ...explainHeldBack(own, day, {
      ...schedule,
      unassigned: schedule.unassigned.map((entry) => withoutLongerHours(entry, limited)),
    }),
    ...(isRough && { status: NO_PROOF.status, bound: NO_PROOF.bound }),
    history,
  });
  const { onProgress } = options;
  const passOn: typeof onProgress =
    onProgress && ((progress) => onProgress({ ...progress, schedule: () => told(progress.schedule()) }));
  return told(await solve(day, { ...options, onProgress: passOn }));
}
