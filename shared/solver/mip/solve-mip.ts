import type { Day, Nurse } from "../../model/day.ts";
import { NO_PROOF, type Plan, type Proof } from "../../model/plan.ts";
import { clock } from "../effort.ts";
import type { Highs } from "../highs.ts";
import { DayModel, type Goal, type Solution } from "./day-model.ts";
import { LEAN_SEARCH } from "./linear-model.ts";
import { total } from "./sums.ts";

export interface MipOptions {
  seconds: number;
  seed: number;
  teamSize?: number;
  /** Ignored unless its routes fit the day. */
  start?: Plan;
  /** Called with each better plan. */
  onPlan?: (plan: Plan) => void;
}

export interface MipResult {
  plan: Plan | null;
  proof: Proof;
}

const MOST_ARCS = 100_000;
/** If the least unassigned priority is not proved by then, the objective has its turn. */
const FIRST_GOAL_SHARE = 0.75;
/** Values this close are equal, in units of the smallest priority or of a minute at the smallest weight. */
const TOLERANCE: Record<Goal, number> = { leftOut: 1e-6, cost: 1e-4 };

/** Whether the day's MIP is small enough to build. Far smaller ones are already too hard to prove. */
export function fitsMip(day: Day): boolean {
  return total(day.nurses.map(arcsPerPair)) * (day.visits.length + 1) ** 2 <= MOST_ARCS;
}

/** Each shift joins two visits once for every two lulls between appointments that they could lie in. */
function arcsPerPair({ shifts, appointments = [] }: Nurse): number {
  return (shifts.length * (appointments.length + 1) * (appointments.length + 2)) / 2;
}

/** Solves the paper's compact model: first for the least unassigned priority, then for the objective. */
export function solveMip(highs: Highs, day: Day, options: MipOptions): MipResult {
  if (!fitsMip(day)) return { plan: null, proof: NO_PROOF };
  const began = clock();
  const model = new DayModel(highs, day, options.teamSize);
  try {
    const search = new GoalSearch(model, options);
    const after = (share: number): number => began + share * options.seconds;
    const firstBound = search.minimise("leftOut", after(FIRST_GOAL_SHARE));
    model.limitLeftOut(search.best.leftOut + TOLERANCE.leftOut);
    const leastCost = search.minimise("cost", after(1));
    const leastLeftOut = search.minimise("leftOut", after(1), firstBound);

    const { plan, leftOut, cost } = search.best;
    const leastUnassignedProved = Math.abs(leftOut - leastLeftOut) <= TOLERANCE.leftOut;
    const cheapest = Math.abs(cost - leastCost) <= TOLERANCE.cost;
    const status = leastUnassignedProved && cheapest ? "optimal" : "feasible";
    // A bound above a real plan's cost would be HiGHS's mistake, and one of 0 says nothing.
    const informative = cheapest || (leastCost > 0 && leastCost < cost);
    const bound = informative ? Math.max(0, cheapest ? cost : leastCost) / model.costPerHour : null;
    return { plan, proof: { status, bound, leastUnassignedProved } };
  } finally {
    model.dispose();
  }
}

/** Keeps the best exactly timed solution across HiGHS's runs. */
class GoalSearch {
  best: Solution;
  readonly #model: DayModel;
  readonly #options: MipOptions;
  #excluded = false;

  constructor(model: DayModel, options: MipOptions) {
    const first = (options.start && model.timePlan(options.start)) ?? model.timePlan({ shifts: [] });
    if (!first) throw new Error("The MIP rejects the schedule in which nobody works.");
    this.best = first;
    this.#model = model;
    this.#options = options;
  }

  /** Returns a lower bound on the goal, and does nothing if the one already known is reached. */
  minimise(goal: Goal, deadline: number, knownBound = 0): number {
    let bound = knownBound;
    while (this.best[goal] > bound + TOLERANCE[goal] && clock() < deadline) {
      const outcome = this.#model.minimise(goal, {
        seconds: deadline - clock(),
        options: { ...LEAN_SEARCH, random_seed: Math.abs(Math.trunc(this.#options.seed)) % 2 ** 31 },
        start: [...this.best.values.entries()],
        onSolution: (values) => this.#consider(values),
      });
      if (outcome.values) this.#consider(outcome.values);
      // HiGHS no longer sees what has been excluded, which has no timetable or is no better than the best.
      bound = Math.max(bound, this.#excluded ? Math.min(outcome.bound, this.best[goal]) : outcome.bound);
      if (outcome.status !== "optimal" || !outcome.values || this.best[goal] <= bound + TOLERANCE[goal]) break;
      this.#model.exclude(outcome.values);
      this.#excluded = true;
    }
    return bound;
  }

  #consider(values: Float64Array): void {
    const found = this.#model.timeValues(values);
    if (!found || found.leftOut > this.best.leftOut + TOLERANCE.leftOut) return;
    if (found.leftOut >= this.best.leftOut - TOLERANCE.leftOut && found.cost >= this.best.cost) return;
    this.best = found;
    this.#options.onPlan?.(found.plan);
  }
}
