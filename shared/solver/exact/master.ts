import type { Highs } from "../highs.ts";
import type { Entry } from "../mip/linear-model.ts";
import { NONE, type Problem } from "../problem/problem.ts";
import type { Column, Part } from "./column.ts";
import type { Prices, Tolls } from "./lagrangian.ts";
import { type Goal, PartitionModel } from "./partition-model.ts";
import { CutFinder, type TimeCut } from "./time-cuts.ts";
import type { TimeScale } from "./time-scale.ts";

const KEPT_COLUMNS = 400;
/** A cut is handed on if it had a price in one of this many last solves. */
const KEPT_SOLVES = 8;

/** What one LP hands on to the next. */
export interface Stock {
  columns: Column[];
  cuts: TimeCut[];
}

/** The LP over the days found so far. Once it is tied, its days have timetables on the grid, which cuts limit. */
export class Master {
  private readonly problem: Problem;
  private readonly partition: PartitionModel;
  private readonly cuts: { cut: TimeCut; row: number; idleSolves: number }[] = [];
  private scale: TimeScale | undefined;
  private worstColumn = NONE;
  /** Of the last solve. */
  private values: Float64Array = new Float64Array();
  private duals: Float64Array = new Float64Array();
  readonly columns: Column[] = [];

  constructor(highs: Highs, problem: Problem, goal: Goal) {
    this.problem = problem;
    this.partition = new PartitionModel(highs, problem, goal);
  }

  /** Comes before any `add`. The stock may hold no partition, so the LP may also miss any visit at `missingCost`. */
  tie(scale: TimeScale, { columns, cuts }: Stock, missingCost: number): void {
    const { problem } = this;
    const { model } = this.partition;
    this.scale = scale;
    this.worstColumn = model.addColumn({ cost: problem.weights.worstVisitTiming });
    for (let visit = 0; visit < problem.visitCount; visit++)
      model.addColumn({ cost: missingCost, entries: [[visit, 1]] });
    for (const cut of cuts) this.addCut(cut);
    for (const column of columns) if (isAllowed(problem, scale, column)) this.add(column);
  }

  add(column: Column): void {
    const entries = this.cuts.map(({ cut, row }): Entry => [row, loadOf(cut, column)]);
    this.columns.push(column);
    this.partition.add(
      { ...column, cost: column.timetable?.cost ?? column.cost },
      entries.filter(([, load]) => load > 0),
    );
  }

  /** Null if HiGHS did not finish. */
  solve(seconds: number): { objective: number; prices: Prices } | null {
    const { model, leftOutRow } = this.partition;
    const { values, duals, objective } = model.solveLp({ seconds, options: { simplex_strategy: 4 } });
    if (!values || !duals) return null;
    this.values = values;
    this.duals = duals;
    for (const entry of this.cuts) entry.idleSolves = duals[entry.row] === 0 ? entry.idleSolves + 1 : 0;
    const prizes = duals.slice(0, this.problem.visitCount);
    const tolls = this.scale && this.tolls(this.scale.cells);
    return { objective, prices: { prizes, priorityPrice: Math.max(0, -duals[leftOutRow]), tolls } };
  }

  /** The last solution. */
  parts(): Part[] {
    return this.columns
      .map((column, position) => ({ column, share: this.values[this.partition.indexOf(position)] }))
      .filter(({ share }) => share > 0);
  }

  /** Adds the cuts that the last solution breaks, and says how many. */
  cut(): number {
    if (!this.scale) return 0;
    const cuts = new CutFinder(this.problem, this.scale).brokenBy(this.parts(), this.values[this.worstColumn]);
    for (const cut of cuts) this.addCut(cut);
    return cuts.length;
  }

  /** The days that are nearest to use, and the cuts that have bound of late. */
  stock(): Stock {
    const ranked = this.columns
      .map((column, position) => ({ column, surcharge: this.partition.reducedCost(position, this.duals) }))
      .sort((a, b) => a.surcharge - b.surcharge);
    return {
      columns: ranked.slice(0, KEPT_COLUMNS).map(({ column }) => column),
      cuts: this.cuts.filter(({ idleSolves }) => idleSolves < KEPT_SOLVES).map(({ cut }) => cut),
    };
  }

  dispose(): void {
    this.partition.model.dispose();
  }

  private addCut(cut: TimeCut): void {
    const { partition } = this;
    const entries = this.columns.map((column, position): Entry => [partition.indexOf(position), loadOf(cut, column)]);
    if (cut.most === "worst") entries.push([this.worstColumn, -1]);
    const row = partition.model.addRow(-Infinity, cut.most === "worst" ? 0 : cut.most, entries);
    this.cuts.push({ cut, row, idleSolves: 0 });
  }

  /** Valid whatever the duals are: no price is negative, and those of the worst visit sum to its weight at most. */
  private tolls(cells: number): Tolls {
    const tolls = { byStart: new Float64Array(this.problem.visitCount * cells), refund: 0 };
    let worstWeightLeft = this.problem.weights.worstVisitTiming;
    for (const {
      row,
      cut: { loads, most },
    } of this.cuts) {
      const price = Math.min(-this.duals[row], most === "worst" ? worstWeightLeft : Infinity);
      if (price <= 0) continue;
      if (most === "worst") worstWeightLeft -= price;
      else tolls.refund += price * most;
      for (const [visit, byCell] of loads) {
        for (let cell = 0; cell < cells; cell++) tolls.byStart[visit * cells + cell] += price * byCell[cell];
      }
    }
    return tolls;
  }
}

function isAllowed(problem: Problem, scale: TimeScale, { tours, visits, timetable }: Column): boolean {
  const isInWindow = (cell: number, stop: number): boolean =>
    cell >= scale.below(problem.opens[visits[stop]]) &&
    cell <= Math.min(scale.cells - 1, scale.above(problem.closes[visits[stop]]));
  const isOnItsRoutes = tours.every((tour) =>
    tour.visits.every((visit) => problem.candidates[visit].includes(tour.route)),
  );
  return isOnItsRoutes && timetable?.cells.every(isInWindow) === true;
}

function loadOf({ loads }: TimeCut, { visits, timetable }: Column): number {
  return timetable?.cells.reduce((sum, cell, stop) => sum + (loads.get(visits[stop])?.[cell] ?? 0), 0) ?? 0;
}
