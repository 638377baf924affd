import type { Effort } from "../effort.ts";
import { COST_EPSILON, DIFFERENT_NURSE, type Problem, SAME_NURSE, TIME_EPSILON } from "../problem/problem.ts";
import { mostBreaks } from "../timing/itinerary.ts";
import type { NurseTimer } from "../timing/nurse-timer.ts";
import { type Column, columnOf } from "./column.ts";
import type { Completions } from "./completions.ts";
import { Label } from "./label.ts";
import { netCost } from "./lagrangian.ts";
import type { NurseBounds } from "./nurse-bounds.ts";
import { advance, latestDayStart, NO_PAST, outsetOf, type Past, type Progress } from "./progress.ts";
import { tokensOf } from "./recall.ts";

export const OPERATIONS_PER_LABEL = 400;
const OPERATIONS_PER_TIMING = 1500;

/** Receives a day and its cost less prizes, and returns the threshold from then on. */
export type Collector = (column: Column, value: number) => number;

/** Lists every day of one nurse whose cost less prizes is below a threshold, depth first and timed exactly. */
export class DayLister {
  /** In the last listing. */
  labelCount = 0;
  private readonly problem: Problem;
  private readonly timer: NurseTimer;
  private readonly effort: Effort;
  private readonly cells: number;
  private readonly labels: Label[] = [];
  private readonly isOnPath: Uint8Array;
  private readonly tokenOf: Int32Array;
  private readonly isTaken: Uint8Array;
  /** Visits; and for the end of a shift, the complement of its route. */
  private readonly path: number[] = [];
  private bounds!: NurseBounds;
  private collect!: Collector;
  private threshold = 0.5;
  private labelsLeft = 0.5;
  /** The minutes of the visits on the path. */
  private care = 0;

  constructor(problem: Problem, timer: NurseTimer, effort: Effort, cells: number) {
    this.problem = problem;
    this.timer = timer;
    this.effort = effort;
    this.cells = cells;
    this.isOnPath = new Uint8Array(problem.visitCount);
    this.tokenOf = tokensOf(problem);
    this.isTaken = new Uint8Array(problem.visitCount);
  }

  /** True if the list is complete, which it is not when labels or effort run out. The bounds must be filled. */
  list(bounds: NurseBounds, threshold: number, mostLabels: number, collect: Collector): boolean {
    this.bounds = bounds;
    this.threshold = threshold;
    this.labelsLeft = mostLabels;
    this.collect = collect;
    this.labelCount = 0;
    this.openShifts(0, undefined, 0, NO_PAST);
    return this.labelsLeft > 0;
  }

  /** Raises the limit on labels of a listing that is still under way. */
  allow(labels: number): void {
    if (this.labelsLeft > 0) this.labelsLeft += labels;
  }

  private label(): Label {
    this.labelCount++;
    this.labelsLeft = this.effort.spend(OPERATIONS_PER_LABEL) ? this.labelsLeft - 1 : 0;
    while (this.labels.length <= this.path.length) this.labels.push(new Label(this.cells, mostBreaks(this.problem)));
    return this.labels[this.path.length];
  }

  /** The threshold in the terms of the completion tables, for a day with at least this much work. */
  private bar(work: number): number {
    return this.threshold - this.bounds.correction(work, this.care) + COST_EPSILON / 10;
  }

  private openShifts(firstShift: number, earlier: Label | undefined, rest: number, past: Past): void {
    for (const shift of this.bounds.shifts.slice(firstShift)) {
      const { visits, legOut, route, firstCell, limits } = shift.grid;
      const outset = outsetOf(route, past);
      const hope = (stop: number): number =>
        shift.opening(stop, shift.grid.lastCell[stop]) +
        shift.fromArrival[limits.mostBreaks][(stop << shift.recall.bits) * this.cells + firstCell[stop]];
      for (const stop of [...visits.keys()].sort((a, b) => hope(a) - hope(b) || 0)) {
        const visit = visits[stop];
        if (this.labelsLeft <= 0) return;
        if (!this.mayJoin(visit)) continue;
        const progress = advance(this.problem, outset, legOut[stop] * route.commuteShare, visit);
        if (!progress || limits.fewestBreaks(progress, 0) > 0) continue;
        const label = this.label();
        const state = shift.recall.stateAt(stop, this.isTaken);
        if (label.open(shift, state, earlier, rest, this.bar(past.leastWork + progress.busy)))
          this.enter(shift, stop, label, progress);
      }
    }
  }

  private enter(shift: Completions, stop: number, label: Label, progress: Progress): void {
    const visit = shift.grid.visits[stop];
    const careBefore = this.care;
    this.care += this.problem.minutes[visit];
    this.path.push(visit);
    this.isOnPath[visit] = this.isTaken[this.tokenOf[visit]] = 1;
    this.closeShift(shift, stop, label, progress);
    for (const next of this.hopefulFollowers(shift, stop, label, progress)) {
      if (this.labelsLeft > 0) this.step(shift, stop, next, label, progress);
    }
    this.care = careBefore;
    this.isOnPath[visit] = this.isTaken[this.tokenOf[visit]] = 0;
    this.path.pop();
  }

  private hopefulFollowers(shift: Completions, stop: number, label: Label, progress: Progress): number[] {
    const bar = this.bar(progress.past.leastWork + progress.busy);
    const stops: number[] = [];
    const hopes: number[] = [];
    for (const next of shift.grid.followers[stop]) {
      if (this.isOnPath[shift.grid.visits[next]]) continue;
      const hope = label.hope(shift, stop, shift.recall.stateAt(next, this.isTaken));
      if (!(hope < bar) || !this.mayJoin(shift.grid.visits[next])) continue;
      let slot = stops.length;
      for (; slot > 0 && hopes[slot - 1] > hope; slot--) {
        stops[slot] = stops[slot - 1];
        hopes[slot] = hopes[slot - 1];
      }
      stops[slot] = next;
      hopes[slot] = hope;
    }
    return stops;
  }

  private step(shift: Completions, stop: number, next: number, from: Label, before: Progress): void {
    const { visits, leg, limits } = shift.grid;
    const drive = leg[stop * visits.length + next];
    const progress = advance(this.problem, before, drive, visits[next]);
    if (!progress) return;
    const work = limits.leastWork(progress, 0);
    const due = limits.fewestBreaks(progress, 0);
    if (due > limits.mostBreaks || this.isTooLong(progress, 0, work)) return;
    const dueOnArrival = limits.fewestBreaks(before, drive, progress.latestShiftStart);
    const label = this.label();
    const state = shift.recall.stateAt(next, this.isTaken);
    if (label.extend(shift, from, stop, state, dueOnArrival, due, this.bar(work)))
      this.enter(shift, next, label, progress);
  }

  private closeShift(shift: Completions, stop: number, from: Label, progress: Progress): void {
    const { legHome, route, routeIndex, restCells, limits } = shift.grid;
    const drive = legHome[stop] * route.commuteShare;
    const work = limits.leastWork(progress, drive);
    const due = limits.fewestBreaks(progress, drive);
    if (due > limits.mostBreaks || this.isTooLong(progress, drive, work)) return;
    const label = this.label();
    if (!label.close(shift, from, stop, due, this.bar(work))) return;
    this.path.push(~routeIndex);
    const onGrid = label.cost + this.bounds.correction(work, this.care);
    if (onGrid < this.threshold + COST_EPSILON / 10 && this.keepsSameNurseLinks()) this.offerPath(onGrid);
    const past = { leastWork: work, latestDayStart: latestDayStart(progress) };
    this.openShifts(this.bounds.shifts.indexOf(shift) + 1, label, restCells, past);
    this.path.pop();
  }

  private isTooLong(progress: Progress, drive: number, work: number): boolean {
    const spread = progress.earliest + drive - latestDayStart(progress);
    return work > this.bounds.mostWork + TIME_EPSILON || spread > this.problem.maxSpread + TIME_EPSILON;
  }

  private mayJoin(visit: number): boolean {
    return !this.isOnPath[visit] && !this.hasPartner(visit, DIFFERENT_NURSE, 1);
  }

  private keepsSameNurseLinks(): boolean {
    return !this.path.some((visit) => visit >= 0 && this.hasPartner(visit, SAME_NURSE, 0));
  }

  /** The partner of an optional link need not be on the path, as it may be left out. */
  private hasPartner(visit: number, wantedRule: number, onPath: number): boolean {
    const { first, other, rule, isOptional } = this.problem.links;
    for (let end = first[visit]; end < first[visit + 1]; end++) {
      if (rule[end] === wantedRule && this.isOnPath[other[end]] === onPath && (onPath || !isOptional[end])) return true;
    }
    return false;
  }

  /** Under tolls a day's value is the grid's, as the timer does not know them. */
  private offerPath(onGrid: number): void {
    const { prices } = this.bounds;
    const column = this.timePath(prices.tolls ? Infinity : this.threshold);
    if (!column) return;
    if (prices.tolls) {
      column.timetable = { cells: this.cellsOfPath(), cost: 0 };
      column.timetable.cost = onGrid - netCost(column, prices);
    }
    const value = netCost(column, prices);
    if (value < this.threshold) this.threshold = this.collect(column, value);
    if (this.threshold === -Infinity) this.labelsLeft = 0;
  }

  private timePath(threshold: number): Column | null {
    const { timer, bounds } = this;
    let prize = 0;
    timer.itinerary.begin(bounds.nurse);
    for (const entry of this.path) {
      if (entry < 0) timer.itinerary.endShift(~entry);
      else prize += bounds.prices.prizes[timer.itinerary.visit[timer.itinerary.add(entry)]];
    }
    const cost = timer.time(threshold + prize);
    if (!timer.wasExact || !this.effort.spend(OPERATIONS_PER_TIMING)) this.labelsLeft = 0;
    return cost < Infinity ? columnOf(this.problem, timer.tours(), cost) : null;
  }

  /** Where the path's visits start in its cheapest timetable on the grid. Only for days without breaks. */
  private cellsOfPath(): number[] {
    const cells: number[] = [];
    for (let depth = this.path.length - 1, latest = Infinity; depth >= 0; depth--) {
      const cell = this.labels[depth].cheapestCell(latest);
      if (this.path[depth] >= 0) cells.unshift(cell);
      latest = cell - this.labels[depth].delay;
    }
    return cells;
  }
}
