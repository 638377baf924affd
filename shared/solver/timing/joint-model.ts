import type { Window } from "../../model/day.ts";
import type { Entry, LinearModel } from "../mip/linear-model.ts";
import { NONE, type Problem } from "../problem/problem.ts";
import { toursByNurse } from "../solution.ts";
import type { Tour } from "../tour.ts";
import { ChainRows, constantCost } from "./chain-rows.ts";
import { NurseTimer } from "./nurse-timer.ts";
import { nearerOrder, rivalOrders, type Spacing, startsOf } from "./spacings.ts";

/** Bounds the number of one nurse's layouts, and so the size of the model. */
const PASSES_PER_NURSE = 3000;

/** One way to place a nurse's breaks and appointments. */
interface Layout {
  /** Its yes-or-no column, or NONE if there is no choice. */
  taken: number;
  /** With the number of its column in place of each time. */
  tours: Tour[];
}

/** The times of fixed routes as a linear program; with free choices, a MIP that picks layouts, windows and turns too. */
export class JointModel {
  /** False if a nurse has too many layouts to list. */
  isComplete = true;
  /** False if a nurse has none. */
  isFeasible = true;
  private readonly model: LinearModel;
  private readonly problem: Problem;
  private readonly timer: NurseTimer;
  private readonly hasFreeChoices: boolean;
  private readonly visitStart = new Map<number, number>();
  private readonly layouts: Layout[] = [];

  constructor(model: LinearModel, problem: Problem, tours: Tour[], hasFreeChoices: boolean) {
    this.model = model;
    this.problem = problem;
    this.timer = new NurseTimer(problem, PASSES_PER_NURSE);
    this.hasFreeChoices = hasFreeChoices;
    for (const own of toursByNurse(problem, tours).values()) {
      this.timer.itinerary.list(own);
      if (hasFreeChoices) this.addFreeNurse(own);
      else this.addFixedNurse(own);
    }
    if (problem.weights.worstVisitTiming > 0) this.addWorstVisit();
    this.addLinks();
    this.addRivals(startsOf(problem, tours));
  }

  read(values: Float64Array): Tour[] {
    const chosen = this.layouts.filter(({ taken }) => taken === NONE || values[taken] > 0.5);
    return chosen
      .flatMap(({ tours }) => tours)
      .map((tour) => ({
        ...tour,
        starts: tour.starts.map((column) => values[column]),
        start: values[tour.start],
        end: values[tour.end],
        breaks: tour.breaks.map(({ door, start }) => ({ door, start: values[start] })),
      }));
  }

  private startOf(visit: number): number {
    return this.visitStart.get(visit) as number;
  }

  private addFixedNurse(tours: Tour[]): void {
    const { itinerary, times, chain } = this.timer;
    times.fill(tours);
    for (let stop = 0; stop < itinerary.stopCount; stop++)
      itinerary.narrow(stop, ...nearestWindow(this.problem.windows[itinerary.visit[stop]], times.starts[stop]));
    if (!chain.describeAt(times)) this.isFeasible = false;
    else for (const [visit, start] of startColumns(this.addLayout(NONE))) this.visitStart.set(visit, start);
  }

  /** Each layout gets times of its own, and a visit's start is their sum. */
  private addFreeNurse(tours: Tour[]): void {
    const { model, timer } = this;
    const layouts: Layout[] = [];
    timer.listLayouts(() => {
      const { agenda, lengthCost, limited } = timer.chain;
      const cost = agenda.cost + lengthCost + constantCost(limited.chain);
      layouts.push(this.addLayout(model.addColumn({ cost, upper: 1, integer: true })));
    });
    this.isComplete &&= timer.wasExact;
    this.isFeasible &&= layouts.length > 0;
    model.addRow(
      1,
      1,
      entriesOf(
        layouts.map(({ taken }) => taken),
        1,
      ),
    );
    const starts = layouts.map(startColumns);
    for (const visit of tours.flatMap((tour) => tour.visits)) {
      const start = model.addColumn({});
      this.visitStart.set(visit, start);
      model.addRow(0, 0, [
        [start, 1],
        ...entriesOf(
          starts.map((own) => own.get(visit) as number),
          -1,
        ),
      ]);
      if (this.problem.windows[visit].length > 1) this.chooseWindow(start, this.problem.windows[visit]);
    }
  }

  private addLayout(taken: number): Layout {
    const { chain: day, times } = this.timer;
    const { columns } = new ChainRows(this.model, day.limited, taken);
    day.readTimes(times, { timeOf: (event) => columns[event] });
    const layout = { taken, tours: this.timer.tours() };
    this.layouts.push(layout);
    return layout;
  }

  private chooseWindow(start: number, windows: Window[]): void {
    const chosen = windows.map(() => this.model.addColumn({ upper: 1, integer: true }));
    const edge = (side: number): Entry[] => chosen.map((column, index) => [column, -windows[index][side]]);
    this.model.addRow(1, 1, entriesOf(chosen, 1));
    this.model.addRow(0, Infinity, [[start, 1], ...edge(0)]);
    this.model.addRow(-Infinity, 0, [[start, 1], ...edge(1)]);
  }

  private addWorstVisit(): void {
    const { earlyBefore, lateAfter, weights } = this.problem;
    const minded = [...this.visitStart].filter(([visit]) => Number.isFinite(earlyBefore[visit]));
    const lower = minded.reduce((most, [visit]) => Math.max(most, earlyBefore[visit] - lateAfter[visit]), 0);
    const worst = this.model.addColumn({ cost: weights.worstVisitTiming, lower });
    for (const [visit, start] of minded) {
      this.model.addRow(earlyBefore[visit], Infinity, entriesOf([start, worst], 1));
      this.separate(worst, start, -Infinity, lateAfter[visit]);
    }
  }

  private addLinks(): void {
    const { first, other, least, most } = this.problem.links;
    for (const [visit, start] of this.visitStart) {
      for (let end = first[visit]; end < first[visit + 1]; end++) {
        const theirs = this.visitStart.get(other[end]);
        if (theirs !== undefined && other[end] < visit) this.separate(theirs, start, least[end], most[end]);
      }
    }
  }

  private addRivals(presentStarts: Float64Array): void {
    for (const orders of rivalOrders(this.problem)) {
      if (!this.visitStart.has(orders[0].from) || !this.visitStart.has(orders[0].to)) continue;
      if (this.hasFreeChoices) this.chooseOrder(orders);
      else {
        const { from, to, least } = nearerOrder(orders, presentStarts);
        this.separate(this.startOf(from), this.startOf(to), least, Infinity);
      }
    }
  }

  private chooseOrder(orders: Spacing[]): void {
    const { opens, closes } = this.problem;
    const chosen = orders.map(({ from, to, least }) => {
      const isChosen = this.model.addColumn({ upper: 1, integer: true });
      const always = opens[to] - closes[from];
      this.separate(this.startOf(from), this.startOf(to), always, Infinity, [[isChosen, always - least]]);
      return isChosen;
    });
    this.model.addRow(1, 1, entriesOf(chosen, 1));
  }

  private separate(from: number, to: number, least: number, most: number, more: Entry[] = []): void {
    this.model.addRow(least, most, [[to, 1], [from, -1], ...more]);
  }
}

function startColumns({ tours }: Layout): Map<number, number> {
  return new Map(tours.flatMap(({ visits, starts }) => visits.map((visit, position) => [visit, starts[position]])));
}

function entriesOf(columns: number[], factor: number): Entry[] {
  return columns.map((column) => [column, factor]);
}

function nearestWindow(windows: Window[], time: number): Window {
  const distance = ([from, to]: Window): number => Math.max(from - time, time - to);
  return windows.reduce((best, window) => (distance(window) < distance(best) ? window : best));
}
