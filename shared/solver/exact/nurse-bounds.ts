import type { Effort } from "../effort.ts";
import { type Problem, routesOf } from "../problem/problem.ts";
import { faceCost, imbalanceCost } from "../problem/staffing-costs.ts";
import { workCost } from "../problem/work-cost.ts";
import { Completions } from "./completions.ts";
import type { Prices } from "./lagrangian.ts";
import { tableLoad } from "./resolution.ts";
import { ShiftGrid } from "./shift-grid.ts";
import { longestWork, workCorners } from "./shift-limits.ts";
import type { TimeScale } from "./time-scale.ts";

const FILLS_PER_PRICE_CHOICE = 8;
const MOST_RECALLED = 7;
/** In one table, for all kinds of nurse together. */
const MOST_TABLE_CELLS = 8e6;
const TYPICAL_LEG_MINUTES = 10;
/** Prices of a minute of visits, as shares of the weight of imbalance. No steeper line stays below that term. */
const CARE_SLOPES = [-1, -0.5, 0, 0.5, 1];

/**
 * The completion tables of all of one nurse's shifts. They cannot see how long the day is, so `workCost` and the limit
 * on work enter as a price per minute: a straight line that stays below their true cost. Imbalance is a line in the
 * minutes of visits in the same way, and a new face is spread over all the visits that could share it.
 */
export class NurseBounds {
  readonly nurse: number;
  readonly mostWork: number;
  shifts: Completions[] = [];
  prices: Prices = { prizes: new Float64Array(), priorityPrice: 0 };
  /** How many tokens each stop of the tables recalls. */
  recalled = 0;
  private readonly grids: ShiftGrid[];
  private readonly scale: TimeScale;
  private readonly problem: Problem;
  private readonly effort: Effort;
  private readonly operationsWithoutRecall: number;
  /** By visit: its nurse and its part of a new face. */
  private readonly ownCosts: Float64Array;
  private workPrice = 0.5;
  /** The minutes of work at which their true cost comes nearest to the line. */
  private nearestWork = 0.5;
  private carePrice = 0;
  private fills = 0;

  constructor(problem: Problem, nurse: number, visitsByRoute: number[][], scale: TimeScale, effort: Effort) {
    this.problem = problem;
    this.nurse = nurse;
    this.effort = effort;
    this.scale = scale;
    this.grids = routesOf(problem.nurses[nurse]).map(
      (route) => new ShiftGrid(problem, route, visitsByRoute[route], scale),
    );
    this.makeTables();
    let operations = 0;
    for (const { followers, firstCell, lastCell, route } of this.grids) {
      const load = tableLoad(problem, route);
      for (let stop = 0; stop < followers.length; stop++)
        operations += load * (followers[stop].length * (lastCell[stop] - firstCell[stop] + 1) + lastCell[stop]);
    }
    this.mostWork = longestWork(problem, problem.nurses[nurse]);
    this.operationsWithoutRecall = operations;
    this.ownCosts = ownCostsOf(problem, nurse, new Set(this.grids.flatMap((grid) => grid.visits)));
  }

  get operationsPerFill(): number {
    return this.operationsWithoutRecall * 2 ** this.recalled;
  }

  mayRecall(count: number): boolean {
    const cellsOf = (grid: ShiftGrid): number => grid.startCost.length * tableLoad(this.problem, grid.route);
    const tableCells = this.grids.reduce((sum, grid) => sum + cellsOf(grid), 0) * 2 ** count;
    const kinds = this.problem.nurses.filter(({ twin }, nurse) => twin === nurse).length;
    return count <= MOST_RECALLED && tableCells * kinds <= MOST_TABLE_CELLS;
  }

  /** Has each stop recall this many tokens, if there is room. The tables must then be filled again. */
  recall(count: number): void {
    if (count === this.recalled || !this.mayRecall(count)) return;
    this.recalled = count;
    this.makeTables();
  }

  /** Fills the tables and returns a lower bound on any day's cost less prizes. */
  fill(prices: Prices, choosesPrice: boolean = this.fills % FILLS_PER_PRICE_CHOICE === 0): number {
    this.prices = prices;
    this.fills++;
    if (!choosesPrice) return this.fillAt(this.workPrice, this.carePrice);
    const bound = this.fillAtBest(this.workPrices().map((price) => [price, this.carePrice]));
    const { imbalance } = this.problem.weights;
    return imbalance > 0 ? this.fillAtBest(CARE_SLOPES.map((slope) => [this.workPrice, slope * imbalance])) : bound;
  }

  /** The least by which true costs exceed the lines, on a day with at least these minutes of work and of visits. */
  correction(work: number, care: number): number {
    const { problem, nurse } = this;
    const worstCare = Math.max(care, problem.nurses[nurse].share);
    const ofCare = imbalanceCost(problem, nurse, worstCare) - this.carePrice * worstCare;
    // Both costs are convex, so beyond their nearest points they only draw away from the lines.
    return this.aboveWorkLine(Math.min(this.mostWork, Math.max(work, this.nearestWork))) + ofCare;
  }

  private aboveWorkLine(work: number): number {
    return workCost(this.problem, this.problem.nurses[this.nurse], work) - this.workPrice * work;
  }

  private setWorkPrice(price: number): void {
    const corners = workCorners(this.problem, this.problem.nurses[this.nurse]);
    this.workPrice = price;
    this.nearestWork = corners.reduce((best, work) =>
      this.aboveWorkLine(work) < this.aboveWorkLine(best) ? work : best,
    );
  }

  private makeTables(): void {
    this.shifts = [];
    for (const grid of this.grids.toReversed()) {
      this.shifts.unshift(new Completions(this.problem, grid, this.scale, this.recalled, this.shifts[0]));
    }
  }

  /** The bound is concave in each price, so the first step that does not raise it ends the search. */
  private fillAtBest(steps: [work: number, care: number][]): number {
    let [best, bestStep] = [-Infinity, steps[0]];
    for (const step of steps) {
      const bound = this.fillAt(...step);
      if (bound <= best) return this.fillAt(...bestStep);
      [best, bestStep] = [bound, step];
    }
    return best;
  }

  /** Ascending. */
  private workPrices(): number[] {
    const { problem } = this;
    let [prize, minutes] = [0, 1];
    for (const visit of this.shifts.flatMap(({ grid }) => grid.visits)) {
      prize += Math.max(0, this.prices.prizes[visit]);
      minutes += problem.minutes[visit] + TYPICAL_LEG_MINUTES;
    }
    const { contractMinutes, minPaidMinutes, payRate } = problem.nurses[this.nurse];
    const below = minPaidMinutes > 0 && payRate > 0 ? [-payRate, -payRate / 2] : [];
    const overtime = contractMinutes < this.mostWork ? problem.weights.overtime : 0;
    const isLimited = this.mostWork < (this.scale.cells - 2) * this.scale.step;
    const beyond = (isLimited ? [0.25, 0.5, 0.75, 1] : []).map((share) => overtime + (share * prize) / minutes);
    return [...new Set([...below, 0, overtime / 4, overtime / 2, overtime, ...beyond])];
  }

  private fillAt(workPrice: number, carePrice: number): number {
    const { problem } = this;
    const { prizes, tolls } = this.prices;
    this.setWorkPrice(workPrice);
    this.carePrice = carePrice;
    this.effort.spend(this.operationsPerFill);
    const visitCosts = this.ownCosts.map((cost, visit) => cost + carePrice * problem.minutes[visit] - prizes[visit]);
    for (let shift = this.shifts.length - 1; shift >= 0; shift--)
      this.shifts[shift].fill(visitCosts, workPrice, tolls?.byStart);
    return this.shifts[0].fresh[0] + this.correction(0, 0);
  }
}

function ownCostsOf(problem: Problem, nurse: number, visits: Set<number>): Float64Array {
  const costs = new Float64Array(problem.visitCount);
  for (const visit of visits) {
    const sharers = problem.visitsOfPatient[problem.patientOf[visit]].filter((other) => visits.has(other));
    const assignment = problem.assignmentCost[visit * problem.nurses.length + nurse];
    costs[visit] = assignment + faceCost(problem, visit, nurse) / sharers.length;
  }
  return costs;
}
