import type { Problem } from "../problem/problem.ts";
import { linkSpacings, rivalOrders } from "../timing/spacings.ts";
import type { Part } from "./column.ts";
import type { TimeScale } from "./time-scale.ts";

/** A share of a visit below this is the LP's rounding. */
const LEAST_EXCESS = 0.01;

/**
 * A limit that every schedule keeps, on the cells in which visits start: the sum of the visits' loads there is at most
 * `most`, or else at most the minutes of the worst visit.
 */
export interface TimeCut {
  /** By visit, then by cell. */
  loads: Map<number, Float64Array>;
  most: number | "worst";
}

/** The starts of a visit from `first` to `last` cells after some cell. */
interface StartRange {
  visit: number;
  first: number;
  last: number;
}

/** Finds the cuts that a fractional schedule breaks. */
export class CutFinder {
  private readonly problem: Problem;
  private readonly scale: TimeScale;
  /** Whatever cell they count from, no schedule has a start in both. */
  private readonly clashes: [StartRange, StartRange][];
  /** By visit, then by cell: the share of the visit that starts before that cell. */
  private before: Float64Array[] = [];

  constructor(problem: Problem, scale: TimeScale) {
    const covering = (visit: number): StartRange => ({
      visit,
      first: 1 - scale.length(problem.minutes[visit]),
      last: 0,
    });
    this.problem = problem;
    this.scale = scale;
    this.clashes = [
      ...linkSpacings(problem).map(({ from, to, least }): [StartRange, StartRange] => [
        { visit: from, first: 0, last: Infinity },
        { visit: to, first: -Infinity, last: scale.length(least) - 1 },
      ]),
      ...rivalOrders(problem).map(([{ from, to }]): [StartRange, StartRange] => [covering(from), covering(to)]),
    ];
  }

  brokenBy(parts: Part[], worstMinutes: number): TimeCut[] {
    const shares = Array.from(this.problem.minutes, () => new Float64Array(this.scale.cells));
    for (const { column, share } of parts) {
      for (const [stop, cell] of column.timetable?.cells.entries() ?? []) shares[column.visits[stop]][cell] += share;
    }
    this.before = shares.map(runningTotals);
    return [...this.clashes.flatMap((clash) => this.clashCuts(clash)), ...this.worstCuts(worstMinutes)];
  }

  /** One cut for each run of cells from which both reaches are used: their mean, which a small shift does not dodge. */
  private clashCuts(clash: [StartRange, StartRange]): TimeCut[] {
    const cuts: TimeCut[] = [];
    let run: number[] = [];
    for (let cell = 0; cell <= this.scale.cells; cell++) {
      const excess = this.shareIn(clash[0], cell) + this.shareIn(clash[1], cell) - 1;
      if (cell < this.scale.cells && excess > LEAST_EXCESS) run.push(cell);
      else if (run.length > 0) {
        const loads = new Map<number, Float64Array>();
        for (const reach of clash) for (const from of run) this.load(loads, reach, from, 1 / run.length);
        cuts.push({ loads, most: 1 });
        run = [];
      }
    }
    return cuts;
  }

  /** The worst visit is late by each cell by which any visit is. For each, this takes the visit that is most so. */
  private worstCuts(worstMinutes: number): TimeCut[] {
    const { problem, scale } = this;
    if (problem.weights.worstVisitTiming === 0) return [];
    const lateness = Array.from(problem.lateAfter, (time, visit) => ({
      visit,
      first: scale.above(time),
      last: Infinity,
    }));
    const loads = new Map<number, Float64Array>();
    let minutes = 0;
    for (let late = 1; ; late++) {
      const shares = lateness.map((reach) => this.shareIn(reach, late));
      const most = Math.max(...shares);
      if (most <= LEAST_EXCESS) break;
      this.load(loads, lateness[shares.indexOf(most)], late, scale.step);
      minutes += scale.step * most;
    }
    return minutes > worstMinutes + LEAST_EXCESS ? [{ loads, most: "worst" }] : [];
  }

  private shareIn({ visit, first, last }: StartRange, cell: number): number {
    return this.before[visit][this.clamp(cell + last + 1)] - this.before[visit][this.clamp(cell + first)];
  }

  private load(loads: TimeCut["loads"], { visit, first, last }: StartRange, cell: number, amount: number): void {
    const byCell = loads.get(visit) ?? new Float64Array(this.scale.cells);
    for (let at = this.clamp(cell + first); at < this.clamp(cell + last + 1); at++) byCell[at] += amount;
    loads.set(visit, byCell);
  }

  private clamp(cell: number): number {
    return Math.max(0, Math.min(this.scale.cells, cell));
  }
}

function runningTotals(shares: Float64Array): Float64Array {
  const totals = new Float64Array(shares.length + 1);
  for (let cell = 0; cell < shares.length; cell++) totals[cell + 1] = totals[cell] + shares[cell];
  return totals;
}
