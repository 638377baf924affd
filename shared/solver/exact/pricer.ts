import type { Effort } from "../effort.ts";
import { COST_EPSILON, couplesNurses, type Problem } from "../problem/problem.ts";
import { NurseTimer } from "../timing/nurse-timer.ts";
import { bundleKey } from "./bundles.ts";
import { type Candidate, type Column, twinsOf } from "./column.ts";
import { DayLister, OPERATIONS_PER_LABEL } from "./day-lister.ts";
import type { Lagrangian, Prices } from "./lagrangian.ts";
import { NurseBounds } from "./nurse-bounds.ts";
import { visitsByRoute } from "./resolution.ts";
import type { TimeScale } from "./time-scale.ts";

export const PASSES_PER_EXACT_TIMING = 200_000;
/** Tables recall more once a listing costs this many times as much as filling them. */
const LISTING_PER_FILL = 3;
/** Labels that are no fault of the tables: in any listing, and for each day that it finds. */
const FEW_LABELS = 5000;
const LABELS_PER_DAY = 20;
const COLUMNS_PER_PRICING = 12;
/** Days within this share of the best gain are collected too: they make the next prices better. */
const NEAR_BEST = 0.3;

export interface Priced {
  columns: Column[];
  /** No day's cost less prizes is below this. */
  leastValue: number;
  isExact: boolean;
}

/** Finds the days that are worth most under given prizes. */
export class Pricer {
  readonly twins: number[];
  readonly scale: TimeScale;
  private readonly problem: Problem;
  private readonly effort: Effort;
  private readonly bounds = new Map<number, NurseBounds>();
  private readonly lister: DayLister;

  constructor(problem: Problem, scale: TimeScale, effort: Effort) {
    const visits = visitsByRoute(problem);
    this.problem = problem;
    this.scale = scale;
    this.effort = effort;
    this.twins = [...twinsOf(problem).keys()];
    for (const twin of this.twins) this.bounds.set(twin, new NurseBounds(problem, twin, visits, scale, effort));
    this.lister = new DayLister(problem, new NurseTimer(problem, PASSES_PER_EXACT_TIMING), effort, scale.cells);
  }

  /** A pricer for the same day with other windows, whose tables recall nearly as much as these have come to. */
  narrowedTo(problem: Problem): Pricer {
    const pricer = new Pricer(problem, this.scale, this.effort);
    for (const [twin, bounds] of pricer.bounds)
      bounds.recall(Math.max(0, (this.bounds.get(twin) as NurseBounds).recalled - 1));
    return pricer;
  }

  /** The best few days of a kind of nurse whose cost less prizes is below `known`. */
  best(twin: number, prices: Prices, known: number, mostLabels: number): Priced {
    const bounds = this.bounds.get(twin) as NurseBounds;
    const relaxed = bounds.fill(prices);
    const found: { column: Column; value: number }[] = [];
    const start = known - COST_EPSILON / 100;
    let best = start;
    const isExact = this.lister.list(bounds, start, mostLabels, (column, value) => {
      found.push({ column, value });
      best = Math.min(best, value);
      return found.length < 4 * COLUMNS_PER_PRICING ? best + NEAR_BEST * (start - best) : best - COST_EPSILON / 100;
    });
    if (this.lister.labelCount * OPERATIONS_PER_LABEL > LISTING_PER_FILL * bounds.operationsPerFill)
      bounds.recall(bounds.recalled + 1);
    const columns = found
      .sort((a, b) => a.value - b.value)
      .slice(0, COLUMNS_PER_PRICING)
      .map(({ column }) => column);
    return { columns, leastValue: isExact ? best - COST_EPSILON / 100 : relaxed, isExact };
  }

  /**
   * Every day with a surcharge below `gap`; null if there are too many. Where nurses do not affect one another,
   * only the cheapest order of each set of visits is kept.
   */
  within(relaxation: Lagrangian, gap: number, mostColumns: number): Candidate[] | null {
    let all: Candidate[] = [];
    for (const bounds of this.bounds.values()) {
      const own = this.ownWithin(bounds, relaxation, gap, mostColumns - all.length);
      if (!own) return null;
      all = all.concat(own);
    }
    return all;
  }

  /** Starts again with tighter tables for as long as the listing costs much more than they do. */
  private ownWithin(bounds: NurseBounds, relaxation: Lagrangian, gap: number, mostColumns: number): Candidate[] | null {
    const keepsOrders = couplesNurses(this.problem);
    const floor = relaxation.floor.get(bounds.nurse) as number;
    const found = new Map<string | number, Candidate>();
    const mayTighten = bounds.mayRecall(bounds.recalled + 1);
    const mostLabels = mayTighten
      ? FEW_LABELS + (2 * LISTING_PER_FILL * bounds.operationsPerFill) / OPERATIONS_PER_LABEL
      : Infinity;
    bounds.fill(relaxation, true);
    const isComplete = this.lister.list(bounds, floor + gap, mostLabels, (column, value) => {
      const key = keepsOrders ? found.size : bundleKey(column);
      const { twin, tours, visits, cost } = column;
      if (cost < (found.get(key)?.cost ?? Infinity))
        found.set(key, { twin, tours, visits, cost, surcharge: Math.max(0, value - floor) });
      this.lister.allow(LABELS_PER_DAY);
      return found.size > mostColumns ? -Infinity : floor + gap;
    });
    if (isComplete) return [...found.values()];
    if (!mayTighten || found.size > mostColumns || this.effort.isSpent) return null;
    bounds.recall(bounds.recalled + 1);
    return this.ownWithin(bounds, relaxation, gap, mostColumns);
  }
}
