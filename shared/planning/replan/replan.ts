import { BrokenPlanError, describePlan } from "../../checker/build-schedule.ts";
import { inspectSchedule } from "../../checker/check-schedule.ts";
import { DayIndex } from "../../checker/day-index.ts";
import type { Day } from "../../model/day.ts";
import type { Facts } from "../../model/facts.ts";
import { asSolved } from "../../model/history.ts";
import { NO_PROOF, type Plan, placementsOf } from "../../model/plan.ts";
import { withChanges } from "../../model/remedy.ts";
import type { ReplanSummary } from "../../model/replan-summary.ts";
import type { Schedule } from "../../model/schedule.ts";
import { clock } from "../../solver/effort.ts";
import type { Outset, Progress, SolveOptions } from "../../solver/options.ts";
import { solveDay } from "../../solver/solve.ts";
import type { Acceptance } from "../advice/remedies.ts";
import { Adviser } from "../advice/solve-with-advice.ts";
import { explainHeldBack } from "../held-back.ts";
import { hasMoved } from "../news/changes.ts";
import { inPlaceOf } from "../news/news.ts";
import { withPins } from "../pins.ts";
import { type Disruption, type Situation, situationOf } from "./situation.ts";
import { standingVisits } from "./standing.ts";
import { beginningsOf, type Concessions } from "./started.ts";
import { replanFaults } from "./verify.ts";

export interface ReplanOptions extends Disruption, Omit<SolveOptions, "method" | "teamSize"> {}

export type ReplannedSchedule = Schedule & { replan: ReplanSummary };

/** A further attempt has at least this share of the budget. */
const LEAST_SHARE = 0.2;

/** Someone is waiting for a re-plan, and most of the day is already good. */
export function defaultReplanSeconds(day: Day): number {
  return day.solver?.seconds ?? Math.max(3, Math.ceil(day.visits.length / 55));
}

function continuity({ index, earlier, now, absent, past }: Situation, plan: Plan): [remaining: number, kept: number] {
  const after = placementsOf(plan);
  const remaining = [...placementsOf(earlier)].filter(
    ([visit, { nurse, start }]) =>
      start >= now && !absent.has(nurse) && index.visits.has(visit) && !past.calledOff.has(visit),
  );
  return [remaining.length, remaining.filter(([visit, { nurse }]) => after.get(visit)?.nurse === nurse).length];
}

/** The coordinator's pins on visits that can still go ahead as planned. */
function standingPins(situation: Situation): string[] {
  const { earlier, shifts } = situation;
  if (!earlier.pins) return [];
  const [was, is, standing] = [placementsOf(earlier), placementsOf({ shifts }), standingVisits(situation)];
  return earlier.pins.filter(
    (id) => standing.has(id) && !hasMoved(was.get(id)?.start ?? -Infinity, is.get(id)?.start ?? 0),
  );
}

/** Describes the solver's result in the day without the coordinator's pins, and says what has changed. */
function conclude(situation: Situation, solved: Schedule): ReplannedSchedule {
  const { index, now, absent, changeWeight, past, earlier } = situation;
  const real = describePlan(index.day, { shifts: solved.shifts, facts: past.facts }, NO_PROOF);
  if (real.faults.length > 0) throw new BrokenPlanError(real.faults);
  const { schedule, news } = inPlaceOf(index.day, earlier, real.schedule);
  const [remainingVisits, keptWithNurse] = continuity(situation, schedule);
  const pins = standingPins(situation);
  return {
    ...schedule,
    solver: solved.solver,
    ...(pins.length > 0 && { pins }),
    replan: { now, absent: [...absent], changeWeight, remainingVisits, keptWithNurse, ...news },
  };
}

/** False if there is nothing left to give up. */
function concede({ shifts }: Situation, { faults }: BrokenPlanError, { released, ended }: Concessions): boolean {
  const planned = placementsOf({ shifts });
  const nurses = faults.flatMap(
    ({ nurse, visits = [] }) => nurse ?? visits.flatMap((id) => planned.get(id)?.nurse ?? []),
  );
  const before = released.size + ended.size;
  for (const nurse of new Set(nurses)) (released.has(nurse) ? ended : released).add(nurse);
  return released.size + ended.size > before;
}

async function attempt(
  situation: Situation,
  outsets: Outset[],
  options: ReplanOptions,
  seconds: number,
): Promise<ReplannedSchedule> {
  const { index, earlier, past, changeWeight, wishes, disturbance, shifts } = situation;
  const commitments = { facts: past.facts as Facts, outsets, earlier, changeWeight, wishes, disturbance };
  const started = outsets.flatMap((outset) => outset.started);
  const { start = { shifts }, threads, seed, iterations, signal } = options;
  const day = withPins(index.day, earlier, standingPins(situation));
  const concluded = (solved: Schedule): ReplannedSchedule => {
    const faults = replanFaults(situation, started, solved);
    if (faults.length > 0) throw new Error(`The new plan does not respect the day so far. ${faults.join(" ")}`);
    return conclude(situation, solved);
  };
  const passOn = (progress: Progress): void =>
    options.onProgress?.({ ...progress, schedule: () => concluded(progress.schedule()) });
  const adviser = new Adviser(seconds);
  const onProgress = options.onProgress && passOn;
  const solved = await solveDay(
    day,
    { seconds, start, threads, seed, iterations, signal, onProgress, reserve: adviser.reserve },
    commitments,
  );
  const accepts: Acceptance = (changes, plan) => {
    const changed = new DayIndex(asSolved(withChanges(index.day, changes), earlier), { past });
    return (
      inspectSchedule(changed, plan).verdict.valid &&
      replanFaults({ ...situation, index: changed }, started, plan).length === 0
    );
  };
  return adviser.advise(index.day, concluded(solved), { signal, underWay: { commitments, accepts } });
}

/**
 * A schedule for the whole of the changed `day` that keeps what `earlier` had started by `now`, as it is reported to have
 * gone. Throws an InputError for reports that cannot be understood or be true, and if the day has lost what has started.
 */
export async function replan(own: Day, earlier: Plan, options: ReplanOptions): Promise<ReplannedSchedule> {
  const day = asSolved(own, earlier);
  const { seconds = defaultReplanSeconds(day) } = options;
  const deadline = clock() + seconds;
  const situation = situationOf(day, earlier, options);
  const concessions: Concessions = { released: new Set(), ended: new Set() };
  for (;;) {
    const outsets = beginningsOf(situation, concessions);
    try {
      const left = Math.max(deadline - clock(), LEAST_SHARE * seconds);
      return explainHeldBack(own, day, await attempt(situation, outsets, options, left));
    } catch (error) {
      // A partner may not be found for a visit that a nurse is heading for. More rarely, the checker does not excuse a late
      // break that has waited for the end of an appointment.
      if (!(error instanceof BrokenPlanError && concede(situation, error, concessions))) throw error;
    }
  }
}
