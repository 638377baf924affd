import { objectiveOf } from "../../checker/totals.ts";
import { type Day, TERMS, type Terms } from "../../model/day.ts";
import { DEFAULT_WEIGHTS, meanHourlyCost } from "../../model/defaults.ts";
import type { Schedule } from "../../model/schedule.ts";
import { solveDay } from "../../solver/solve.ts";
import { bestOf, EPSILON, type Score } from "../ranking.ts";
import type { ScenarioOptions, Solved, TradeoffScenario } from "../scenario.ts";
import { atStake, GROUP_TERMS, GROUPS, type Group } from "./groups.ts";

export type SolvedWeighting = Solved<TradeoffScenario>;

/** No group's weight is 0, so the optimum of each weighting is dominated by no schedule at all. */
const WEIGHTINGS: [id: string, label: string, weights: Record<Group, number>][] = [
  ["even", "All alike", { agency: 1, patients: 1, nurses: 1 }],
  ["agency", "Agency first", { agency: 1, patients: 0.02, nurses: 0.02 }],
  ["patients", "Patients first", { agency: 0.02, patients: 1, nurses: 0.02 }],
  ["nurses", "Nurses first", { agency: 0.02, patients: 0.02, nurses: 1 }],
  ["patients-nurses", "Patients and nurses", { agency: 0.2, patients: 1, nurses: 1 }],
  ["agency-patients", "Agency and patients", { agency: 1, patients: 1, nurses: 0.2 }],
  ["agency-nurses", "Agency and nurses", { agency: 1, patients: 0.2, nurses: 1 }],
];

/** A new face weighs this part of an hour, as it does by default. */
const HOURS_PER_FACE = DEFAULT_WEIGHTS[2].newFaces / DEFAULT_WEIGHTS[2].travel;

/** An hour's pay weighs as an hour of travel does. Where only call-outs cost, the day's own ratio is kept. */
function hoursPerMoney({ nurses, weights }: Day): number {
  const hourly = meanHourlyCost(nurses);
  return hourly > 0 ? 1 / hourly : weights.pay / (weights.travel || DEFAULT_WEIGHTS[2].travel);
}

function termWeights(day: Day, byGroup: Record<Group, number>): Terms {
  const entries = GROUPS.flatMap((group) => GROUP_TERMS[group].map((term) => [term, byGroup[group]]));
  return {
    ...Object.fromEntries(entries),
    worstVisitTiming: 0,
    newFaces: HOURS_PER_FACE * byGroup.patients,
    pay: hoursPerMoney(day) * byGroup.agency,
  };
}

function areProportional(a: Terms, b: Terms): boolean {
  const scale = a.travel / b.travel;
  return scale > 0 && TERMS.every((term) => Math.abs(a[term] - scale * b[term]) < EPSILON);
}

/** The day's own weights, then each weighting that differs from them. */
export function planTradeoffs(day: Day): TradeoffScenario[] {
  const scenario = (id: string, label: string, weights: Terms): TradeoffScenario => ({
    study: "tradeoffs",
    id: `tradeoffs-${id}`,
    label,
    weights,
  });
  const others = WEIGHTINGS.map(([id, label, byGroup]) =>
    scenario(id, label, atStake(day.weights, termWeights(day, byGroup))),
  );
  return [
    scenario("own", "The day’s weights", day.weights),
    ...others.filter(({ weights }) => !areProportional(day.weights, weights)),
  ];
}

export function scoreUnder(weights: Terms, { unassignedPriority, terms }: Schedule): Score {
  return { unassignedPriority, objective: objectiveOf(weights, terms) };
}

/** Solves the day with the scenario's weights, starting from the earlier result that suits them best. */
export async function solveWeighting(
  day: Day,
  scenario: TradeoffScenario,
  options: ScenarioOptions,
  earlier: SolvedWeighting[] = [],
): Promise<SolvedWeighting> {
  const { weights } = scenario;
  const schedules = earlier.map(({ schedule }) => schedule);
  const start = schedules.length > 0 ? bestOf(schedules, (schedule) => scoreUnder(weights, schedule)) : options.start;
  return { scenario, schedule: await solveDay({ ...day, weights }, { ...options, start }) };
}
