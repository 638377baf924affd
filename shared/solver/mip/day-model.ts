import { type Day, TERMS, unitCost } from "../../model/day.ts";
import type { Plan } from "../../model/plan.ts";
import type { Highs } from "../highs.ts";
import { type Formulation, formulate } from "./formulation.ts";
import { LEAN_SEARCH, LinearModel, type MipLimits, type Outcome } from "./linear-model.ts";
import { networksOf } from "./network.ts";
import { choicesIn, choicesOf, planFrom } from "./plans.ts";
import { evaluate, type Sum, times } from "./sums.ts";

export type Goal = "leftOut" | "cost";

/** A plan with exact times, and its value for each goal in the model's units. */
export interface Solution extends Record<Goal, number> {
  plan: Plan;
  values: Float64Array;
}

/** A day in HiGHS, twice over: one copy is searched, while the other times the choices that it comes up with. */
export class DayModel {
  /** The model's cost of one weighted hour. */
  readonly costPerHour: number;
  readonly #mip: LinearModel;
  readonly #timing: LinearModel;
  readonly #formulation: Formulation;
  readonly #choices: number[];
  readonly #goals: Record<Goal, Sum>;
  readonly #costRow: number;

  constructor(highs: Highs, day: Day, teamSize?: number) {
    const networks = networksOf(day);
    this.#mip = new LinearModel(highs);
    this.#timing = new LinearModel(highs);
    this.#formulation = formulate(this.#mip, day, networks, teamSize);
    formulate(this.#timing, day, networks, teamSize);
    this.#choices = choicesOf(this.#formulation);

    const { terms, visits } = this.#formulation;
    const costUnit = unitOf(pricesOf(day));
    const priorityUnit = unitOf(day.visits.map((visit) => visit.priority));
    this.costPerHour = 1 / costUnit;
    this.#goals = {
      cost: TERMS.flatMap((term) => times(unitCost(day.weights, term) / costUnit, terms[term])),
      leftOut: visits.flatMap(({ visit, leftOut }) => times(visit.priority / priorityUnit, leftOut)),
    };
    this.#costRow = this.#timing.addRow(-Infinity, Infinity, this.#goals.cost);
  }

  minimise(goal: Goal, limits: MipLimits): Outcome {
    this.#mip.setCosts(this.#goals[goal]);
    return this.#mip.solveMip(limits);
  }

  limitLeftOut(most: number): void {
    this.#mip.addRow(-Infinity, most, this.#goals.leftOut);
  }

  /** Rules out the choices in `values`, which HiGHS accepted only within its tolerances. */
  exclude(values: Float64Array): void {
    const chosen = this.#chosenIn(values);
    const agreement: Sum = this.#choices.map((column) => [column, chosen.has(column) ? 1 : -1]);
    this.#mip.addRow(-Infinity, chosen.size - 1, agreement);
  }

  timePlan(plan: Plan): Solution | null {
    const chosen = choicesIn(plan, this.#formulation);
    const restOrder = this.#formulation.shifts.flatMap((shift) => shift.restOrder);
    if (restOrder.length === 0) return this.#time(chosen);
    this.#fix(chosen);
    for (const [column] of restOrder) this.#timing.setColumnBounds(column, 0, 1);
    const { values } = this.#timing.solveMip({ options: LEAN_SEARCH });
    return values && this.timeValues(values);
  }

  timeValues(values: Float64Array): Solution | null {
    return this.#time(this.#chosenIn(values));
  }

  dispose(): void {
    this.#mip.dispose();
    this.#timing.dispose();
  }

  #chosenIn(values: Float64Array): Set<number> {
    return new Set(this.#choices.filter((column) => values[column] > 0.5));
  }

  #fix(chosen: Set<number>): void {
    const lp = this.#timing;
    for (const column of this.#choices) lp.setColumnBounds(column, +chosen.has(column), +chosen.has(column));
    lp.setRowBounds(this.#costRow, -Infinity, Infinity);
    lp.setCosts(this.#goals.cost);
  }

  #time(chosen: Set<number>): Solution | null {
    const lp = this.#timing;
    this.#fix(chosen);
    const cheapest = lp.solveLp();
    if (cheapest.status === "stopped") throw new Error("HiGHS could not time a schedule.");
    if (!cheapest.values) return null;

    // Among equally cheap timetables, take one with no needless waiting or deviation: a weight may be 0.
    const { waiting, visitTiming, nurseTiming } = this.#formulation.terms;
    lp.setRowBounds(this.#costRow, -Infinity, cheapest.objective);
    lp.setCosts([...waiting, ...visitTiming, ...nurseTiming]);
    const values = lp.solveLp().values ?? cheapest.values;
    const leftOut = evaluate(this.#goals.leftOut, values.map(Math.round));
    return { plan: planFrom(this.#formulation, values), values, leftOut, cost: cheapest.objective };
  }
}

/** What a minute, a face or a call-out adds to the objective. A unit of money would depend on the currency. */
function pricesOf({ weights, nurses }: Day): number[] {
  const money = nurses.flatMap(({ hourlyCost = 0, calloutCost = 0 }) => [hourlyCost / 60, calloutCost]);
  return TERMS.flatMap((term) => (term === "pay" ? money : [1]).map((units) => units * unitCost(weights, term)));
}

/** HiGHS's tolerances are absolute, so the smallest figure is scaled to 1, unless the largest would then be huge. */
function unitOf(figures: number[]): number {
  const positive = figures.filter((figure) => figure > 0);
  return positive.length > 0 ? Math.max(Math.min(...positive), Math.max(...positive) / 1e9) : 1;
}
