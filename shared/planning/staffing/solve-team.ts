import type { Day } from "../../model/day.ts";
import type { Schedule } from "../../model/schedule.ts";
import { defaultSeconds, solveDay } from "../../solver/solve.ts";
import { bestOf } from "../ranking.ts";
import type { ScenarioOptions, Solved, StaffingScenario } from "../scenario.ts";
import { StudyBudget } from "../study-budget.ts";
import { choicesOf, isSameChoice, kindsByPromise, withCopies } from "./copies.ts";
import { withoutShares } from "./without-shares.ts";

export type SolvedTeam = Solved<StaffingScenario>;

/** The roster with copies of these nurses, and its schedule. */
interface Trial {
  copies: string[];
  schedule: Schedule;
}

/** So many kinds are always tried. Further choices are tried only while every solve ends in a proof. */
const SHORTLIST = 3;

export function workingNurses(schedule: Schedule): Set<string> {
  return new Set(schedule.shifts.map(({ nurse }) => nurse));
}

/** The size of the smallest team that holds this result: past the roster, the whole roster counts. */
export function sizeNeeded({ scenario, schedule, hiring }: SolvedTeam): number {
  return hiring ? scenario.nurses : workingNurses(schedule).size;
}

/** The best team of the scenario's size, starting from the best earlier result that such a team could work. */
export async function solveTeam(
  roster: Day,
  scenario: StaffingScenario,
  options: ScenarioOptions,
  earlier: SolvedTeam[] = [],
): Promise<SolvedTeam> {
  const day = withoutShares(roster);
  const largestFirst = earlier.toSorted((a, b) => b.scenario.nurses - a.scenario.nurses);
  const bestAmong = (results: SolvedTeam[]): SolvedTeam | undefined =>
    results.length > 0 ? bestOf(results, ({ schedule }) => schedule) : undefined;
  if (scenario.nurses > day.nurses.length) {
    const base = bestAmong(largestFirst.filter((result) => result.scenario.nurses < scenario.nurses));
    return hire(day, scenario, options, base && { copies: base.hiring?.copies ?? [], schedule: base.schedule });
  }
  const neighbour = bestAmong(largestFirst.filter((result) => sizeNeeded(result) <= scenario.nurses));
  const teamSize = scenario.nurses < day.nurses.length ? scenario.nurses : undefined;
  return {
    scenario,
    schedule: await solveDay(day, { ...options, teamSize, start: neighbour?.schedule ?? options.start }),
  };
}

/** Adds copies one at a time, each of the kind that helps most. */
async function hire(day: Day, scenario: StaffingScenario, options: ScenarioOptions, base?: Trial): Promise<SolvedTeam> {
  const budget = new StudyBudget(options.seconds ?? defaultSeconds(day));
  const count = scenario.nurses - day.nurses.length;
  let team = base ?? { copies: [], schedule: await solveDay(day, { ...options, seconds: budget.share(count + 2) }) };
  while (team.copies.length < count - 1) {
    const seconds = budget.share(count - team.copies.length + 1);
    const copies = [...team.copies, kindsByPromise(day, team.schedule)[0]];
    const hasTime = budget.secondsLeft > 0 && !options.signal?.aborted;
    team = hasTime ? await attempt(day, copies, { ...options, seconds, start: team.schedule }) : { ...team, copies };
  }
  const { trials, exhaustive } = await tryChoices(day, team, budget, options);
  const { copies, schedule } = bestOf(trials, (trial) => trial.schedule);
  const bestProved = exhaustive && trials.every((trial) => trial.schedule.status === "optimal");
  const leastUnassignedProved = exhaustive && trials.every((trial) => trial.schedule.leastUnassignedProved);
  return { scenario, schedule, hiring: { copies, bestProved, leastUnassignedProved } };
}

async function attempt(day: Day, copies: string[], options: ScenarioOptions): Promise<Trial> {
  return { copies, schedule: await solveDay(withCopies(day, copies), options) };
}

/** Every choice of one more copy than the base has, starting with those that add to the base's own. */
function* choicesAfter(base: Trial, kinds: string[]): Generator<string[]> {
  const extensions = kinds.map((kind) => [...base.copies, kind]);
  yield* extensions;
  for (const choice of choicesOf(kinds, base.copies.length + 1)) {
    if (!extensions.some((extension) => isSameChoice(extension, choice))) yield choice;
  }
}

async function tryChoices(
  day: Day,
  base: Trial,
  budget: StudyBudget,
  options: ScenarioOptions,
): Promise<{ trials: Trial[]; exhaustive: boolean }> {
  const kinds = kindsByPromise(day, base.schedule);
  const shortlist = Math.min(SHORTLIST, kinds.length);
  const trials: Trial[] = [];
  const hasTime = (): boolean => budget.secondsLeft > 0 && !options.signal?.aborted;
  const deservesMore = (): boolean =>
    hasTime() && (trials.length < shortlist || trials.every(({ schedule }) => schedule.status === "optimal"));
  let exhaustive = true;
  for (const copies of choicesAfter(base, kinds)) {
    exhaustive = trials.length === 0 || deservesMore();
    if (!exhaustive) break;
    const seconds = budget.share(kinds.length === 1 ? 1 : Math.max(2, shortlist + 1 - trials.length));
    trials.push(await attempt(day, copies, { ...options, seconds, start: base.schedule }));
  }
  const best = bestOf(trials, ({ schedule }) => schedule);
  if (best.schedule.status !== "optimal" && hasTime()) {
    const longer = { ...options, seconds: budget.share(1), start: best.schedule };
    trials[trials.indexOf(best)] = await attempt(day, best.copies, longer);
  }
  return { trials, exhaustive };
}
