import { buildSchedule } from "../../checker/build-schedule.ts";
import { DayIndex } from "../../checker/day-index.ts";
import type { Day } from "../../model/day.ts";
import { refusal } from "../../model/errors.ts";
import type { Plan } from "../../model/plan.ts";
import type { ReplanSummary } from "../../model/replan-summary.ts";
import type { Schedule } from "../../model/schedule.ts";
import type { Commitments, Progress, SolveOptions, StartedShift } from "../../solver/options.ts";
import { solveDay } from "../../solver/solve.ts";
import { Adviser } from "../advice/solve-with-advice.ts";
import { NO_PROOF } from "../ranking.ts";
import { settleCalls } from "./calls-under-way.ts";
import { continuity, visitChanges } from "./changes.ts";
import { keptCalendarKeys } from "./kept-keys.ts";
import { noticesOf } from "./notices.ts";
import { type Owed, type Settled, settleLinks } from "./owed.ts";
import { explainFromNow } from "./reasons.ts";
import { type Disruption, type Situation, situationOf } from "./situation.ts";
import { startedShifts } from "./started.ts";
import { replanFaults } from "./verify.ts";

export interface ReplanOptions extends Disruption, Omit<SolveOptions, "method" | "teamSize"> {}

export type ReplannedSchedule = Schedule & { replan: ReplanSummary };

/** Someone is waiting for a re-plan, and most of the day is already good. */
export function defaultReplanSeconds(day: Day): number {
  return day.solver?.seconds ?? Math.max(3, Math.ceil(day.visits.length / 45));
}

/** The earlier schedule without the nurses, shifts and visits that the changed day has lost. */
function survivingPlan({ index, earlier }: Situation): Plan {
  const shifts = earlier.shifts
    .filter(({ nurse, shift }) => index.nurses.get(nurse)?.shifts[shift])
    .map((shift) => ({ ...shift, visits: shift.visits.filter(({ visit }) => index.visits.has(visit)) }));
  return { shifts: shifts.filter(({ visits }) => visits.length > 0) };
}

function commitmentsOf(situation: Situation, started: StartedShift[]): Commitments {
  const { index, now, absent, changeWeight } = situation;
  return {
    now,
    started,
    absent: [...absent].filter((id) => index.nurses.has(id)),
    earlier: survivingPlan(situation),
    changeWeight,
  };
}

function unmet(owed: Owed[], { unassigned }: Schedule): Owed[] {
  return owed.filter(({ visit }) => unassigned.some((entry) => entry.visit === visit));
}

/** Checks the solver's result against the real day and the past, and says what has changed. */
function conclude(
  situation: Situation,
  started: StartedShift[],
  settled: Settled,
  solved: Schedule,
): ReplannedSchedule {
  const faults = replanFaults(situation, started, solved);
  if (faults.length > 0) throw new Error(`The new plan does not respect the day so far. ${faults.join(" ")}`);
  const { index, now, absent, changeWeight } = situation;
  const schedule = buildSchedule(index.day, solved, NO_PROOF, solved.solver);
  const changes = visitChanges(situation, schedule);
  return {
    ...schedule,
    unassigned: explainFromNow(situation, started, settled, schedule.unassigned),
    calendarKeys: { ...schedule.calendarKeys, ...keptCalendarKeys(situation) },
    replan: {
      now,
      absent: [...absent],
      changeWeight,
      ...continuity(situation, schedule),
      changes,
      notices: noticesOf(situation, schedule, changes),
    },
  };
}

/**
 * A schedule for the whole of the changed `day` that keeps what `earlier` had started by `now`.
 * Throws an InputError if the day's rules cannot be kept after what has happened.
 */
export async function replan(day: Day, earlier: Plan, options: ReplanOptions): Promise<ReplannedSchedule> {
  const situation = situationOf(day, earlier, options);
  const started = startedShifts(situation);
  const settled = settleCalls(situation, started, settleLinks(situation, started));
  const { owed } = settled;
  const commitments = commitmentsOf(situation, started);
  const {
    seconds = defaultReplanSeconds(day),
    start = commitments.earlier,
    threads,
    seed,
    iterations,
    signal,
  } = options;

  const passOn = (progress: Progress): void => {
    const mayBreakLink = owed.length > 0 && progress.unassignedVisits > 0;
    if (mayBreakLink && unmet(owed, progress.schedule()).length > 0) return;
    options.onProgress?.({ ...progress, schedule: () => conclude(situation, started, settled, progress.schedule()) });
  };
  const onProgress = options.onProgress && passOn;
  const adviser = new Adviser(seconds);
  const solved = await solveDay(
    settled.day,
    { seconds, start, threads, seed, iterations, signal, onProgress, reserve: adviser.reserve },
    commitments,
  );
  const problems = unmet(owed, solved).map(({ problem }) => problem);
  if (problems.length > 0) throw refusal(problems);
  const accepts = (changed: Day, plan: Plan): boolean =>
    replanFaults({ ...situation, index: new DayIndex(changed) }, started, plan).length === 0;
  return adviser.advise(day, conclude(situation, started, settled, solved), { signal, commitments, accepts });
}
