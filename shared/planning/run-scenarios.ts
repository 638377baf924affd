import type { Day } from "../model/day.ts";
import { InputError } from "../model/errors.ts";
import type { SolveOptions } from "../solver/options.ts";
import { defaultSeconds } from "../solver/solve.ts";
import { type Outcome, type Scenario, type ScenarioOptions, type Solved, solvedOf } from "./scenario.ts";
import { StudyBudget } from "./study-budget.ts";

const LONGEST_DEFAULT_SECONDS = 600;
/** Past its budget by this much, a study starts no further scenario. */
const GRACE_SECONDS = 1.5;
/** A solve that is not needed is only worth starting with this much time. */
const WORTHWHILE_SECONDS = 1;

export interface StudyProgress {
  /** The scenario that is about to be solved. */
  scenario: Scenario;
  secondsLeft: number;
}

export interface StudyOptions extends Pick<SolveOptions, "threads" | "seed"> {
  /** Wall time for the whole study. Default: the day's own budget for each scenario and one more, up to 600. */
  seconds?: number;
  /** Stops the study, which returns what it has and lists the other scenarios as failed. */
  signal?: AbortSignal;
  onProgress?: (progress: StudyProgress) => void;
}

export interface LocalStudy<Kind extends Scenario> {
  scenarios: Kind[];
  /** `solved` holds the results so far, to start from. */
  solve: (scenario: Kind, options: ScenarioOptions, solved: Solved<Kind>[]) => Promise<Solved<Kind>>;
  isProved: (scenario: Kind, solved: Solved<Kind>[]) => boolean;
  /** A further scenario that the results so far call for. */
  followUp?: (solved: Solved<Kind>[]) => Kind | undefined;
}

/** The one share more is for follow-ups and second tries. */
export function defaultStudySeconds(day: Day, scenarios: number): number {
  return Math.min(LONGEST_DEFAULT_SECONDS, defaultSeconds(day) * (scenarios + 1));
}

/** Solves the scenarios in turn, then their follow-ups, then the unproved ones again while time remains. */
export async function runStudy<Kind extends Scenario>(
  day: Day,
  study: LocalStudy<Kind>,
  { seconds = defaultStudySeconds(day, study.scenarios.length), onProgress, threads, seed, signal }: StudyOptions,
): Promise<Outcome<Kind>[]> {
  if (!(seconds > 0 && Number.isFinite(seconds))) {
    throw new InputError([{ path: "seconds", message: "A study needs a number of seconds above 0." }]);
  }
  const budget = new StudyBudget(seconds);
  const outcomes: Outcome<Kind>[] = [];
  const errors: unknown[] = [];
  const hasSpareTime = (): boolean => !signal?.aborted && budget.secondsLeft >= WORTHWHILE_SECONDS;

  async function attempt(scenario: Kind, share: number): Promise<boolean> {
    onProgress?.({ scenario, secondsLeft: budget.secondsLeft });
    try {
      outcomes.push(await study.solve(scenario, { seconds: share, threads, seed, signal }, solvedOf(outcomes)));
      return true;
    } catch (error) {
      errors.push(error);
      outcomes.push({ scenario, error: error instanceof Error ? error.message : String(error) });
      return false;
    }
  }

  const reservedShares = study.followUp ? 1 : 0;
  for (const [index, scenario] of study.scenarios.entries()) {
    if (index > 0 && signal?.aborted) outcomes.push({ scenario, error: "The study was stopped before its turn." });
    else if (budget.secondsLeft < -GRACE_SECONDS) outcomes.push({ scenario, error: "Time ran out before its turn." });
    else await attempt(scenario, budget.share(study.scenarios.length - index + reservedShares));
  }
  if (solvedOf(outcomes).length === 0) throw errors[0];

  while (hasSpareTime()) {
    const scenario = study.followUp?.(solvedOf(outcomes));
    if (!scenario || !(await attempt(scenario, budget.share(2)))) break;
  }

  const tried = new Set(solvedOf(outcomes).map(({ scenario }) => scenario.id));
  const unproved = study.scenarios.filter(
    (scenario) => tried.has(scenario.id) && !study.isProved(scenario, solvedOf(outcomes)),
  );
  for (const [index, scenario] of unproved.entries()) {
    if (hasSpareTime()) await attempt(scenario, Math.max(WORTHWHILE_SECONDS, budget.share(unproved.length - index)));
  }
  return outcomes;
}
