import { COST_EPSILON, driveMinutes, NONE, type Problem, SAME_NURSE, TIME_EPSILON } from "../problem/problem.ts";
import { NurseTimer } from "../timing/nurse-timer.ts";
import { linkSpacings, rivalOrders, type Spacing } from "../timing/spacings.ts";
import type { Tour } from "../tour.ts";
import type { Column } from "./column.ts";
import { leastDrive } from "./drives.ts";
import { PASSES_PER_EXACT_TIMING } from "./pricer.ts";
import { leastDeviation } from "./simple-bound.ts";

const NARROWING_PASSES = 12;
const TIGHTENING_ROUNDS = 50;

/** A quick lower bound on the cost of days that links, rivals or the worst visit tie together. It spares most a MIP. */
export class CoupledFloor {
  private readonly problem: Problem;
  private readonly timer: NurseTimer;
  private readonly opens: Float64Array;
  private readonly closes: Float64Array;
  private readonly spacings: Spacing[];
  private readonly rivalOrders: [Spacing, Spacing][];
  /** By visit: the position of the day that makes it, or NONE. */
  private readonly dayOf: Int32Array;

  constructor(problem: Problem) {
    this.problem = problem;
    this.timer = new NurseTimer(problem, PASSES_PER_EXACT_TIMING);
    this.opens = problem.opens.slice();
    this.closes = problem.closes.slice();
    this.spacings = linkSpacings(problem);
    this.rivalOrders = rivalOrders(problem);
    this.dayOf = new Int32Array(problem.visitCount);
  }

  /** Whether the days might cost less than `cutoff` together. Each costs its least when timed alone. */
  mayBeat(days: Column[], cutoff: number): boolean {
    const { problem, opens, closes, dayOf } = this;
    const weight = problem.weights.worstVisitTiming;
    const tours = days.flatMap((day) => day.tours);
    const visits = days.flatMap((day) => day.visits);
    dayOf.fill(NONE);
    for (const [position, day] of days.entries()) for (const visit of day.visits) dayOf[visit] = position;
    if (visits.some((visit) => this.isPartedFromPartner(visit))) return false;
    const separateCost = days.reduce((sum, day) => sum + day.cost, 0);
    let cost = separateCost;
    // What the nurses cost caps the worst deviation, and a lower cap makes them cost more.
    for (let round = 0; round < TIGHTENING_ROUNDS; round++) {
      if (!this.narrow(tours, visits, weight > 0 ? (cutoff - cost) / weight : Infinity)) return false;
      const worst = Math.max(0, ...visits.map((visit) => leastDeviation(problem, visit, opens[visit], closes[visit])));
      const raised = this.costWithin(days, separateCost, cutoff - weight * worst);
      if (raised === Infinity) return false;
      if (weight === 0 || raised <= cost + COST_EPSILON) break;
      cost = raised;
    }
    return true;
  }

  private isPartedFromPartner(visit: number): boolean {
    const { first, other, rule } = this.problem.links;
    for (let end = first[visit]; end < first[visit + 1]; end++) {
      const theirs = this.dayOf[other[end]];
      if (rule[end] === SAME_NURSE && theirs !== NONE && theirs !== this.dayOf[visit]) return true;
    }
    return false;
  }

  /** Sets the range of each start; false if one is empty. */
  private narrow(tours: Tour[], visits: number[], mostDeviation: number): boolean {
    const { problem, opens, closes } = this;
    for (const visit of visits) {
      opens[visit] = Math.max(problem.opens[visit], problem.earlyBefore[visit] - mostDeviation);
      closes[visit] = Math.min(problem.closes[visit], problem.lateAfter[visit] + mostDeviation);
    }
    for (let pass = 0; pass < NARROWING_PASSES; pass++) {
      for (const tour of tours) this.narrowAlong(tour);
      if (!this.narrowAcross()) break;
    }
    return visits.every((visit) => opens[visit] <= closes[visit] + TIME_EPSILON);
  }

  /** A lower bound on what the nurses cost within the ranges; Infinity from `cutoff` on. */
  private costWithin(days: Column[], separateCost: number, cutoff: number): number {
    let cost = separateCost;
    for (const day of days) {
      const least = this.leastCost(day, cutoff - (cost - day.cost));
      if (this.timer.wasExact) cost += least - day.cost;
      if (cost === Infinity) break;
    }
    return cost;
  }

  private narrowAlong({ route: index, visits }: Tour): void {
    const { problem, opens, closes } = this;
    const route = problem.routes[index];
    const gap = (from: number, to: number): number => problem.minutes[from] + leastDrive(problem, route, from, to);
    const [first, last] = [visits[0], visits[visits.length - 1]];
    const out = route.commuteShare * driveMinutes(problem, route, route.from, problem.place[first]);
    const home = route.commuteShare * driveMinutes(problem, route, problem.place[last], route.to);
    opens[first] = Math.max(opens[first], route.startRange[0] + out);
    closes[last] = Math.min(closes[last], route.endRange[1] - home - problem.minutes[last]);
    for (let at = 1; at < visits.length; at++) {
      opens[visits[at]] = Math.max(opens[visits[at]], opens[visits[at - 1]] + gap(visits[at - 1], visits[at]));
    }
    for (let at = visits.length - 2; at >= 0; at--) {
      closes[visits[at]] = Math.min(closes[visits[at]], closes[visits[at + 1]] - gap(visits[at], visits[at + 1]));
    }
  }

  /** True if a link, or rivals with only one order left, narrowed a range. */
  private narrowAcross(): boolean {
    let narrowed = false;
    for (const spacing of this.spacings) narrowed = this.keep(spacing) || narrowed;
    for (const [one, other] of this.rivalOrders) {
      if (!this.isPossible(one)) narrowed = this.keep(other) || narrowed;
      else if (!this.isPossible(other)) narrowed = this.keep(one) || narrowed;
    }
    return narrowed;
  }

  private isPossible({ from, to, least }: Spacing): boolean {
    return this.opens[from] + least <= this.closes[to] + TIME_EPSILON;
  }

  private keep({ from, to, least }: Spacing): boolean {
    const { opens, closes, dayOf } = this;
    if (dayOf[from] === NONE || dayOf[to] === NONE) return false;
    const narrows = Math.max(opens[from] - opens[to], closes[from] - closes[to]) + least > TIME_EPSILON;
    opens[to] = Math.max(opens[to], opens[from] + least);
    closes[from] = Math.min(closes[from], closes[to] - least);
    return narrows;
  }

  private leastCost({ tours }: Column, cutoff: number): number {
    const { itinerary } = this.timer;
    itinerary.begin(this.problem.routes[tours[0].route].nurse);
    for (const tour of tours) {
      for (const visit of tour.visits) itinerary.narrow(itinerary.add(visit), this.opens[visit], this.closes[visit]);
      itinerary.endShift(tour.route);
    }
    return this.timer.time(cutoff);
  }
}
