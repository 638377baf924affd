import { NO_WAY, type Problem } from "../problem/problem.ts";
import { Recall } from "./recall.ts";
import type { ShiftGrid } from "./shift-grid.ts";
import type { TimeScale } from "./time-scale.ts";

/**
 * For one shift, a lower bound on the rest of the nurse's day from each stop and cell, less the prizes of its visits.
 * The bound lets visits repeat unless they are recalled, and drops the limits on spans, so that any break may be left
 * out. Tables are by the number of breaks taken, then by `state * cells + cell`.
 */
export class Completions {
  readonly grid: ShiftGrid;
  readonly recall: Recall;
  readonly cells: number;
  /** From a start in exactly this cell, its own cost included. */
  readonly fromStart: Float64Array[];
  /** The same from arriving in this cell, so from any later start too, and perhaps after a break at this stop's door. */
  readonly fromArrival: Float64Array[];
  /** By cell: from being free to start this shift or any later one, or none. */
  readonly fresh: Float64Array;
  /** By `stop * cells + cell`: what a start there adds, whoever comes before. */
  readonly ownCost: Float64Array;
  /** What a minute of work costs, and by cell, what a span from cell 0 would. */
  private minuteCost = 0.5;
  private readonly spanCost: Float64Array;
  /** What each minute of a commute, and each leg, costs beyond the time that it takes. */
  private readonly commuteWeight: number;
  private readonly arcCost: Float64Array;
  private readonly problem: Problem;
  private readonly scale: TimeScale;
  private readonly later: Completions | undefined;
  /** No start leads to another within this many cells, so such a block is filled in one go, arc by arc. */
  private readonly blockCells: number;
  /** By cell of a block: the cheapest way on by ending the shift, and by any means. */
  private readonly ending: Float64Array;
  private readonly wayOn: Float64Array;

  constructor(problem: Problem, grid: ShiftGrid, scale: TimeScale, bits: number, later?: Completions) {
    const table = (): Float64Array => new Float64Array(grid.startCost.length << bits).fill(Infinity);
    const { driveWeight, waitWeight, commuteWeight, commuteShare } = grid.route;
    const legWeight = driveWeight - waitWeight;
    this.problem = problem;
    this.grid = grid;
    this.recall = new Recall(problem, grid, bits);
    this.scale = scale;
    this.later = later;
    this.cells = scale.cells;
    this.fromStart = Array.from({ length: grid.limits.mostBreaks + 1 }, table);
    this.fromArrival = this.fromStart.map(table);
    this.spanCost = new Float64Array(scale.cells);
    this.fresh = new Float64Array(scale.cells);
    this.ownCost = grid.startCost.slice();
    this.arcCost = (legWeight < 0 ? grid.longestLeg : grid.leg).map((leg) => legWeight * leg);
    this.commuteWeight = commuteWeight - waitWeight * commuteShare;
    const gaps = grid.followers.flatMap((followers, stop) =>
      Array.from(followers, (next) => grid.gapCells[stop * grid.visits.length + next]),
    );
    this.blockCells = Math.max(
      1,
      gaps.reduce((least, gap) => Math.min(least, gap), scale.cells),
    );
    this.ending = new Float64Array(this.blockCells);
    this.wayOn = new Float64Array(this.blockCells);
  }

  /**
   * Fills the tables, after those of the later shifts. Each minute of work costs `workPrice` beside its waiting and pay.
   * That may be negative, but by no more than the pay, so that a longer span never costs less.
   */
  fill(visitCosts: Float64Array, workPrice: number, tolls?: Float64Array): void {
    const { grid, problem, scale } = this;
    const { waitWeight } = grid.route;
    this.minuteCost = waitWeight + workPrice;
    for (let cell = 0; cell < scale.cells; cell++) {
      const work = cell * scale.step - grid.unpaidBefore[cell];
      this.spanCost[cell] = this.minuteCost * work - problem.weights.waiting * grid.paidBefore[cell];
    }
    grid.visits.forEach((visit, stop) => {
      const cost = visitCosts[visit] - waitWeight * problem.minutes[visit];
      for (let cell = grid.firstCell[stop]; cell <= grid.lastCell[stop]; cell++) {
        const at = stop * scale.cells + cell;
        this.ownCost[at] = grid.startCost[at] + cost + (tolls ? tolls[visit * scale.cells + cell] : 0);
      }
    });
    let lastCell = -1;
    for (const cell of grid.lastCell) lastCell = Math.max(lastCell, cell);
    for (let last = lastCell; last >= 0; last -= this.blockCells) {
      const first = Math.max(0, last - this.blockCells + 1);
      for (let stop = 0; stop < grid.visits.length; stop++)
        this.fillBlock(stop, first, Math.min(last, grid.lastCell[stop]));
    }
    this.fillFresh();
  }

  /** What the break after so many others gives back of the span's cost. */
  breakRefund(taken: number): number {
    return this.minuteCost * this.grid.route.breakRule.breaks[taken].minutes;
  }

  legCost(from: number, to: number): number {
    return this.arcCost[from * this.grid.visits.length + to];
  }

  /** What it costs to open the shift so as to start at this stop in this cell. */
  opening(stop: number, cell: number): number {
    const start = cell - this.grid.leadCells[stop];
    if (start < 0 || this.grid.legOut[stop] >= NO_WAY) return Infinity;
    return this.commuteWeight * this.grid.legOut[stop] + this.grid.openingCost[start] - this.spanCost[start];
  }

  /** What it costs to close the shift after starting at this stop in this cell, and `pause` cells of a break after it. */
  closing(stop: number, cell: number, pause: number): number {
    const end = cell + this.grid.lagCells[stop];
    if (end + pause >= this.scale.cells) return Infinity;
    return this.commuteWeight * this.grid.legHome[stop] + this.grid.closingCost[end + pause] + this.spanCost[end];
  }

  /** The best that later shifts can add once this one has ended in a cell. */
  afterEnd(end: number): number {
    const free = end + this.grid.restCells;
    return this.later && free < this.scale.cells ? this.later.fresh[free] : 0;
  }

  private fillBlock(stop: number, first: number, last: number): void {
    const { grid, ending, wayOn } = this;
    const { bits } = this.recall;
    const firstStart = Math.max(first, grid.firstCell[stop]);
    if (last < first) return;
    for (let cell = firstStart; cell <= last; cell++) {
      ending[cell - firstStart] = this.closing(stop, cell, 0) + this.afterEnd(cell + grid.lagCells[stop]);
    }
    for (let state = stop << bits; state < (stop + 1) << bits; state++) {
      for (let taken = grid.limits.mostBreaks; taken >= 0; taken--) {
        for (let offset = 0; offset <= last - firstStart; offset++) wayOn[offset] = ending[offset];
        this.fillStarts(state, firstStart, last, this.fromArrival[taken], this.fromStart[taken]);
        this.fillArrivals(state, first, last, taken);
      }
    }
  }

  /** Lowers `wayOn` by each leg and what `onArrival` has after it, and writes that with the start's own cost. */
  private fillStarts(state: number, first: number, last: number, onArrival: Float64Array, table: Float64Array): void {
    if (last < first) return;
    const { arcCost, wayOn, ownCost } = this;
    const { gapCells, lastCell, visits } = this.grid;
    const { cells } = this.scale;
    const { bits } = this.recall;
    const stop = state >> bits;
    const followers = this.recall.followers[state];
    for (let index = 0; index < followers.length; index++) {
      const next = followers[index] >> bits;
      const arc = stop * visits.length + next;
      const arrival = first + gapCells[arc];
      const count = Math.min(last - first, lastCell[next] - arrival) + 1;
      const at = followers[index] * cells + arrival;
      // Neither row falls with time, so a leg whose best is no better than the worst so far changes nothing.
      if (count > 0 && arcCost[arc] + onArrival[at] < wayOn[count - 1])
        lower(wayOn, count, arcCost[arc], onArrival, at);
    }
    for (let cell = first; cell <= last; cell++)
      table[state * cells + cell] = ownCost[stop * cells + cell] + wayOn[cell - first];
  }

  private fillArrivals(state: number, first: number, last: number, taken: number): void {
    const { grid, cells } = this;
    const starts = this.fromStart[taken];
    const arrivals = this.fromArrival[taken];
    const row = state * cells;
    const mayRest = taken < grid.limits.mostBreaks;
    const pause = mayRest ? grid.breakCells[taken] : 0;
    const refund = mayRest ? this.breakRefund(taken) : 0;
    const lastBreak = mayRest ? grid.lastCell[state >> this.recall.bits] - pause : -1;
    let least = last + 1 < cells ? arrivals[row + last + 1] : Infinity;
    for (let cell = last; cell >= first; cell--) {
      if (starts[row + cell] < least) least = starts[row + cell];
      if (cell <= lastBreak)
        least = Math.min(least, grid.breakCost[taken][cell] - refund + this.fromArrival[taken + 1][row + cell + pause]);
      arrivals[row + cell] = least;
    }
  }

  private fillFresh(): void {
    const { grid, fresh } = this;
    const { cells } = this.scale;
    if (this.later) fresh.set(this.later.fresh);
    else fresh.fill(0);
    for (let stop = 0; stop < grid.visits.length; stop++) {
      for (let cell = Math.max(grid.firstCell[stop], grid.leadCells[stop]); cell <= grid.lastCell[stop]; cell++) {
        const rest = this.fromStart[0][(stop << this.recall.bits) * cells + cell];
        const start = cell - grid.leadCells[stop];
        fresh[start] = Math.min(fresh[start], this.opening(stop, cell) + rest);
      }
    }
    for (let cell = cells - 2; cell >= 0; cell--) fresh[cell] = Math.min(fresh[cell], fresh[cell + 1]);
  }
}

/** Lowers the first `count` values to `cost` plus those of the table from `at` on. */
function lower(values: Float64Array, count: number, cost: number, table: Float64Array, at: number): void {
  for (let offset = 0; offset < count; offset++) {
    const value = cost + table[at + offset];
    if (value < values[offset]) values[offset] = value;
  }
}
