import type { Allowance } from "../../solver/effort.ts";
import { COST_EPSILON } from "../../solver/problem/problem.ts";
import type { Budget } from "../../solver/run/budget.ts";
import { Random } from "../../solver/search/random.ts";
import { isBetter, type Score } from "../../solver/solution.ts";
import type { Crew, Turn } from "./crew.ts";
import { type Draft, scoreOf } from "./draft.ts";
import type { Horizon } from "./horizon.ts";
import { overstepping } from "./surroundings.ts";

export interface Scored extends Score {
  draft: Draft;
}

/** What the stages of a period's search share. */
export class PeriodSearch {
  readonly horizon: Horizon;
  readonly crew: Crew;
  readonly budget: Budget;
  readonly random: Random;
  readonly signal: AbortSignal | undefined;
  /** The days that have something to decide. */
  readonly days: number[];
  best: Scored | undefined;
  onBest: (best: Scored) => void = () => {};

  constructor(horizon: Horizon, crew: Crew, budget: Budget, seed: number, signal?: AbortSignal) {
    this.horizon = horizon;
    this.crew = crew;
    this.budget = budget;
    this.random = new Random(seed);
    this.signal = signal;
    this.days = [...horizon.days.keys()].filter((day) => horizon.days[day].problem.groups.length > 0);
  }

  /** Nothing is left out, and nothing costs. */
  get isPerfect(): boolean {
    return this.best?.leftOut === 0 && this.best.cost < COST_EPSILON;
  }

  /** Whether to go on with what is to end when this share of the budget is spent. */
  hasTimeUntil(share: number): boolean {
    return this.budget.spent < share && !this.signal?.aborted && !this.isPerfect && this.days.length > 0;
  }

  /** So many steps of the day's search, up to the deadline. */
  steps(steps: number): Allowance {
    return { until: this.budget.deadline, steps };
  }

  /** Scores a draft that keeps every rule, and remembers it if it is the best so far. */
  offer(draft: Draft): Scored {
    const scored = { ...scoreOf(this.horizon, draft), draft };
    if (this.best && !isBetter(scored, this.best)) return scored;
    this.best = scored;
    if (scored.leftOut === 0) this.budget.releaseReserve();
    this.onBest(scored);
    return scored;
  }

  /** Mends the days that do not fit the others, in random order. One of `spared` gives way only if nothing else helps. */
  async reconcile(draft: Draft, turn: Turn, spared: number[] = []): Promise<Draft> {
    const others = this.days.filter((day) => !spared.includes(day));
    this.random.shuffle(others);
    let mended = draft;
    for (const day of [...others, ...spared]) {
      if (overstepping(this.horizon, mended, day).length > 0) mended = await this.crew.revise(mended, [day], turn);
    }
    return mended;
  }
}
