import { buildSchedule } from "../../checker/build-schedule.ts";
import type { Day, Terms } from "../../model/day.ts";
import type { Schedule } from "../../model/schedule.ts";
import { bestOf, proofFrom } from "../ranking.ts";
import { type Failed, failedOf, type Outcome, solvedOf, type TradeoffScenario } from "../scenario.ts";
import { atStake, covers, type GroupMinutes, groupMinutes } from "./groups.ts";
import { tradeSentence } from "./sentence.ts";
import { planTradeoffs, type SolvedWeighting, scoreUnder } from "./weightings.ts";

export interface TradeoffPoint {
  label: string;
  weights: Terms;
  minutes: GroupMinutes;
  /** Borne by patients. Set only for a day that weighs them. */
  newFaces?: number;
  /** Borne by the agency, in money. Set only for a day that weighs it. */
  pay?: number;
  /** What it gives up and gains beside the first point. */
  sentence: string;
  /** Scored, and proved or bounded, for the day with this point's `weights`. */
  schedule: Schedule;
}

export interface TradeoffStudy {
  version: 1;
  /** Distinct, none dominated, and all leaving out the same priority. */
  points: TradeoffPoint[];
  failed: Failed<TradeoffScenario>[];
}

interface Candidate {
  scenario: TradeoffScenario;
  /** The best for these weights of all the schedules found, whichever weights found it. */
  found: Schedule;
  /** Its terms, as far as they are at stake on this day. */
  terms: Terms;
}

function schedulesFor(scenario: TradeoffScenario, solved: SolvedWeighting[]): Schedule[] {
  return solved.filter((result) => result.scenario.id === scenario.id).map(({ schedule }) => schedule);
}

function candidateFor(day: Day, scenario: TradeoffScenario, solved: SolvedWeighting[]): Candidate {
  const ownFirst = [...schedulesFor(scenario, solved), ...solved.map(({ schedule }) => schedule)];
  const found = bestOf(ownFirst, (schedule) => scoreUnder(scenario.weights, schedule));
  return { scenario, found, terms: atStake(day.weights, found.terms) };
}

/** Of equal candidates the first stays. */
function undominated(candidates: Candidate[]): Candidate[] {
  let front: Candidate[] = [];
  for (const candidate of candidates) {
    if (front.some(({ terms }) => covers(terms, candidate.terms))) continue;
    front = [...front.filter(({ terms }) => !covers(candidate.terms, terms)), candidate];
  }
  return front;
}

/** At least one outcome must be solved. */
export function mergeTradeoffs(day: Day, outcomes: Outcome<TradeoffScenario>[]): TradeoffStudy {
  const solved = solvedOf(outcomes);
  const scenarios = planTradeoffs(day).filter((scenario) => schedulesFor(scenario, solved).length > 0);
  const front = undominated(scenarios.map((scenario) => candidateFor(day, scenario, solved)));
  const opening =
    front.length > 1
      ? "The other schedules are compared with this one."
      : "No trade-off was found: this schedule is the best found for the agency, patients and nurses alike.";
  const points = front.map(({ scenario, found, terms }, index): TradeoffPoint => {
    const { label, weights } = scenario;
    const proof = proofFrom(scoreUnder(weights, found), schedulesFor(scenario, solved));
    return {
      label,
      weights,
      minutes: groupMinutes(terms),
      ...(day.weights.newFaces > 0 && { newFaces: terms.newFaces }),
      ...(day.weights.pay > 0 && { pay: terms.pay }),
      sentence: index === 0 ? opening : tradeSentence(terms, front[0].terms),
      schedule: buildSchedule({ ...day, weights }, found, proof, found.solver),
    };
  });
  return { version: 1, points, failed: failedOf(outcomes) };
}
