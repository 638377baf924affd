import { ANY_TIME } from "../../model/defaults.ts";
import { driveMinutes, type FixedStop, NO_WAY, type Problem, type Route, TIME_EPSILON } from "../problem/problem.ts";
import { drivesBetween } from "./drives.ts";
import { ShiftLimits } from "./shift-limits.ts";
import type { TimeScale } from "./time-scale.ts";

/**
 * One shift with time cut into cells of `step` minutes. Gaps are rounded down and windows outwards, so every real
 * timetable has an image here that costs no more. Tables are by `stop * cells + cell`, where a stop numbers the
 * visits that the shift might take, and cell 0 is the first of the whole day.
 *
 * Appointments are no stops here. They bar the starts that would overlap them, make their cells cheaper for any span
 * that covers them, and lend each leg the best of its ways.
 */
export class ShiftGrid {
  readonly route: Route;
  readonly routeIndex: number;
  readonly limits: ShiftLimits;
  readonly visits: number[];
  readonly firstCell: Int32Array;
  readonly lastCell: Int32Array;
  /** What a start in a cell costs, whoever comes before; Infinity where the visit cannot start. */
  readonly startCost: Float64Array;
  /** By `from * visits.length + to`: the least and the most minutes of driving, and cells from start to start. */
  readonly leg: Float64Array;
  readonly longestLeg: Float64Array;
  readonly gapCells: Int32Array;
  /** The stops that can follow each stop. */
  readonly followers: Int32Array[];
  readonly legOut: Float64Array;
  readonly legHome: Float64Array;
  /** Cells from the shift's start to a first stop's, and from a last stop's to the shift's end. */
  readonly leadCells: Int32Array;
  readonly lagCells: Int32Array;
  /** Cells before a later shift, and of each break. */
  readonly restCells: number;
  readonly breakCells: number[];
  /** By cell: the deviation that starting the shift, ending it, or starting each break there costs. */
  readonly openingCost: Float64Array;
  readonly closingCost: Float64Array;
  readonly breakCost: Float64Array[];
  /** By cell: the minutes of the earlier cells that an unpaid appointment touches, and that only paid ones do. */
  readonly unpaidBefore: Float64Array;
  readonly paidBefore: Float64Array;
  private readonly lateBreakCost: Float64Array;
  private readonly visitCells: Int32Array;

  constructor(problem: Problem, routeIndex: number, visits: number[], scale: TimeScale) {
    const route = problem.routes[routeIndex];
    const { place, minutes, weights } = problem;
    const drive = (from: number, to: number): number => driveMinutes(problem, route, from, to);
    const ranges = visits.map((visit) => startRange(problem, route, visit));
    this.route = route;
    this.routeIndex = routeIndex;
    this.limits = new ShiftLimits(problem, route);
    this.visits = visits;
    // A narrowed window may lie beyond the shift, and beyond the grid.
    this.firstCell = Int32Array.from(ranges, ([from]) => Math.min(scale.cells - 1, scale.below(from)));
    this.lastCell = Int32Array.from(ranges, ([, to]) => Math.min(scale.cells - 1, scale.above(to)));
    this.startCost = new Float64Array(visits.length * scale.cells).fill(Infinity);
    for (let stop = 0; stop < visits.length; stop++) this.priceStarts(problem, stop, scale);

    const drives = visits.flatMap((from) => visits.map((to) => drivesBetween(problem, route, from, to)));
    this.leg = Float64Array.from(drives, (ways) => Math.min(...ways));
    this.longestLeg = Float64Array.from(drives, (ways) => Math.max(...ways));
    this.gapCells = Int32Array.from(this.leg, (leg, arc) =>
      scale.length(minutes[visits[Math.floor(arc / visits.length)]] + leg),
    );
    this.followers = visits.map((visit, from) =>
      Int32Array.from(visits.keys()).filter(
        (to) =>
          to !== from &&
          ranges[from][0] + minutes[visit] + this.leg[from * visits.length + to] <= ranges[to][1] + TIME_EPSILON,
      ),
    );
    this.legOut = Float64Array.from(visits, (visit) => drive(route.from, place[visit]));
    this.legHome = Float64Array.from(visits, (visit) => drive(place[visit], route.to));
    const paid = (leg: number): number => (leg >= NO_WAY ? leg : leg * route.commuteShare);
    this.leadCells = Int32Array.from(this.legOut, (leg) => scale.length(paid(leg)));
    this.lagCells = Int32Array.from(this.legHome, (leg, stop) => scale.length(minutes[visits[stop]] + paid(leg)));
    this.visitCells = Int32Array.from(visits, (visit) => scale.length(minutes[visit]));
    this.restCells = scale.length(route.restMinutes);
    const breaks = route.breakRule.breaks.slice(0, this.limits.mostBreaks);
    this.breakCells = breaks.map((owed) => scale.length(owed.minutes));

    const [opens, closes] = [scale.below(route.startRange[0]), scale.above(route.endRange[1])];
    const table = (from: number, to: number): Float64Array =>
      Float64Array.from({ length: scale.cells }, (_, cell) =>
        cell < opens || cell > closes ? Infinity : weights.nurseTiming * scale.outside(cell, from, to),
      );
    this.openingCost = table(route.preferred[0], Infinity);
    this.closingCost = table(-Infinity, route.preferred[1]);
    this.breakCost = breaks.map((_, taken) => table(...(taken === 0 ? route.preferredBreak : ANY_TIME)));
    this.lateBreakCost = route.breakRule.isListed ? table(-Infinity, route.preferredBreak[1]) : new Float64Array();

    const { appointments } = problem.nurses[route.nurse];
    this.unpaidBefore = minutesTouched(
      appointments.filter(({ paid }) => !paid),
      scale,
    );
    this.paidBefore = minutesTouched(appointments, scale).map((all, cell) => all - this.unpaidBefore[cell]);
  }

  /** The least deviation of a break, after so many others, that follows a last visit which starts in this cell. */
  lastBreakCost(taken: number, stop: number, cell: number): number {
    return taken === 0 ? this.lateBreakCost[cell + this.visitCells[stop]] : 0;
  }

  private priceStarts(problem: Problem, stop: number, scale: TimeScale): void {
    const visit = this.visits[stop];
    for (const [from, to] of problem.windows[visit]) {
      const last = Math.min(this.lastCell[stop], scale.above(to));
      for (let cell = Math.max(this.firstCell[stop], scale.below(from)); cell <= last; cell++) {
        const deviation = scale.outside(cell, problem.earlyBefore[visit], problem.lateAfter[visit]);
        this.startCost[stop * scale.cells + cell] = problem.weights.visitTiming * deviation;
      }
    }
    const own = this.startCost.subarray(stop * scale.cells, (stop + 1) * scale.cells);
    for (const { start, end } of problem.nurses[this.route.nurse].appointments)
      own.fill(Infinity, Math.max(0, scale.above(start - problem.minutes[visit]) + 1), Math.max(0, scale.below(end)));
  }
}

/** By cell: the minutes of the cells before it that any of these appointments touches. */
function minutesTouched(appointments: FixedStop[], scale: TimeScale): Float64Array {
  const minutes = new Float64Array(scale.cells);
  for (const { start, end } of appointments)
    minutes.fill(scale.step, Math.max(1, scale.below(start) + 1), Math.max(0, scale.above(end) + 1));
  for (let cell = 1; cell < scale.cells; cell++) minutes[cell] += minutes[cell - 1];
  return minutes;
}

export function startRange(problem: Problem, route: Route, visit: number): [number, number] {
  const from = Math.max(problem.opens[visit], route.startRange[0]);
  return [from, Math.max(from, Math.min(problem.closes[visit], route.endRange[1] - problem.minutes[visit]))];
}
