import type { Problem } from "../problem/problem.ts";
import { StaffingCosts } from "../problem/staffing-costs.ts";

/** One worked shift of an itinerary. Its stops are those from `first` up to `end`. */
export class Stint {
  route = 0;
  first = 0;
  end = 0;
}

/** One nurse's visits in order, yet to be timed. It is refilled in place, as the search builds millions. */
export class Itinerary {
  nurse = 0;
  stopCount = 0;
  stintCount = 0;
  readonly stints: Stint[];
  readonly visit: Int32Array;
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  /** Where each stop should start, so that the visits tied to it need not move. */
  readonly softFrom: Float64Array;
  readonly softTo: Float64Array;
  private readonly problem: Problem;
  private readonly staffing: StaffingCosts;

  constructor(problem: Problem) {
    this.problem = problem;
    this.staffing = new StaffingCosts(problem);
    this.stints = Array.from({ length: mostShifts(problem) }, () => new Stint());
    this.visit = new Int32Array(problem.visitCount + 1);
    this.opens = new Float64Array(problem.visitCount + 1);
    this.closes = new Float64Array(problem.visitCount + 1);
    this.softFrom = new Float64Array(problem.visitCount + 1);
    this.softTo = new Float64Array(problem.visitCount + 1);
  }

  /** What the day costs whatever its order and times. */
  get staffingCost(): number {
    return this.staffing.of(this.nurse, this.visit, this.stopCount);
  }

  begin(nurse: number): void {
    this.nurse = nurse;
    this.stopCount = 0;
    this.stintCount = 0;
  }

  /** Lists one nurse's shifts, in the order of the day. */
  list(shifts: { route: number; visits: number[] }[]): void {
    this.begin(this.problem.routes[shifts[0].route].nurse);
    for (const { route, visits } of shifts) {
      for (const visit of visits) this.add(visit);
      this.endShift(route);
    }
  }

  add(visit: number): number {
    const stop = this.stopCount++;
    this.visit[stop] = visit;
    this.opens[stop] = this.problem.opens[visit];
    this.closes[stop] = this.problem.closes[visit];
    this.softFrom[stop] = -Infinity;
    this.softTo[stop] = Infinity;
    return stop;
  }

  narrow(stop: number, from: number, to: number): void {
    if (from > this.opens[stop]) this.opens[stop] = from;
    if (to < this.closes[stop]) this.closes[stop] = to;
  }

  nudge(stop: number, from: number, to: number): void {
    if (from > this.softFrom[stop]) this.softFrom[stop] = from;
    if (to < this.softTo[stop]) this.softTo[stop] = to;
  }

  /** Makes the stops added since the last call a shift on this route. */
  endShift(route: number): void {
    const stint = this.stints[this.stintCount];
    stint.route = route;
    stint.first = this.stintCount === 0 ? 0 : this.stints[this.stintCount - 1].end;
    stint.end = this.stopCount;
    this.stintCount++;
  }
}

export function mostShifts(problem: Problem): number {
  return problem.nurses.reduce((most, nurse) => Math.max(most, nurse.routeCount), 1);
}

/** In one shift. */
export function mostBreaks(problem: Problem): number {
  return problem.routes.reduce((most, route) => Math.max(most, route.breakRule.breaks.length), 0);
}

export function mostAppointments(problem: Problem): number {
  return problem.nurses.reduce((most, nurse) => Math.max(most, nurse.appointments.length), 0);
}

/** Of one nurse's day: shifts' starts and ends, visits and appointments. */
export function mostSteps(problem: Problem): number {
  return problem.visitCount + 2 * mostShifts(problem) + mostAppointments(problem) + 1;
}
