import { isTied, type Problem } from "../problem/problem.ts";
import { toursByNurse } from "../solution.ts";
import type { Tour } from "../tour.ts";
import { type Column, columnOf } from "./column.ts";

export interface Pooled extends Column {
  key: number;
  /** The cost of the best solution that had this day. */
  solutionCost: number;
}

/** Nurses' days that the search has come across, for HiGHS to recombine. */
export class Pool {
  private readonly problem: Problem;
  private readonly size: number;
  private readonly days = new Map<number, Pooled>();

  /** Only the days of the best solutions are kept, `size` of them or up to twice that. */
  constructor(problem: Problem, size: number) {
    this.problem = problem;
    this.size = size;
  }

  addSolution(tours: Tour[], solutionCost: number): void {
    for (const [nurse, own] of toursByNurse(this.problem, tours)) {
      const key = this.keyOf(nurse, own);
      const known = this.days.get(key);
      if (known) known.solutionCost = Math.min(known.solutionCost, solutionCost);
      else this.days.set(key, { ...columnOf(this.problem, own), key, solutionCost });
    }
    this.trim();
  }

  addAll(days: Pooled[]): void {
    for (const day of days)
      if (day.solutionCost < (this.days.get(day.key)?.solutionCost ?? Infinity)) this.days.set(day.key, day);
    this.trim();
  }

  /** Keeps and returns the days of the best solutions. */
  best(): Pooled[] {
    const ranked = [...this.days.values()].sort((a, b) => a.solutionCost - b.solutionCost);
    for (const day of ranked.splice(this.size)) this.days.delete(day.key);
    return ranked;
  }

  private trim(): void {
    if (this.days.size > 2 * this.size) this.best();
  }

  /** A hash of the order, and of the times that other nurses depend on. A collision only loses a day. */
  private keyOf(nurse: number, tours: Tour[]): number {
    const { nurses } = this.problem;
    let [low, high] = [nurses[nurse].twin, 0];
    const mix = (value: number): void => {
      low = Math.imul(low ^ value, 0x01000193) + 1;
      high = Math.imul(high + value, 0x9e3779b1) ^ (high >>> 13);
    };
    for (const { route, visits, starts } of tours) {
      mix(nurses[nurse].firstRoute - route - 1);
      visits.forEach((visit, position) => {
        mix(visit);
        if (isTied(this.problem, visit)) mix(Math.round(1000 * starts[position]));
      });
    }
    return (low >>> 0) * 2 ** 20 + (high >>> 12);
  }
}
