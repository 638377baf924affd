import { sum } from "../../model/lists.ts";
import { driveMinutes, type Problem, type Route, routesOf } from "../../solver/problem/problem.ts";
import { workCost } from "../../solver/problem/work-cost.ts";
import type { Tour } from "../../solver/tour.ts";
import type { Horizon } from "./horizon.ts";

/** What a visit is guessed to cost, in minutes of driving, when it must find another round. */
const MISFIT_MINUTES = 300;
/** The same for each minute that a round is outside its nurse's limits. */
export const OVERSTEP_MINUTES = 10;

/** What a round is like with one nurse. Times count from the midnight that starts its day. */
export interface Fit {
  cost: number;
  start: number;
  end: number;
  workMinutes: number;
  tours: Tour[];
}

/** What one nurse does on one day, as a whole that can be handed to another. */
export class Round {
  /** By their positions in the period. */
  readonly patients: number[];
  readonly visits: number[];
  readonly visitMinutes: number;
  private readonly problem: Problem;
  private readonly tours: Tour[];
  private readonly fits: (Fit | undefined)[] = [];

  constructor({ days }: Horizon, day: number, tours: Tour[]) {
    const { problem, patients } = days[day];
    this.problem = problem;
    this.tours = tours;
    this.visits = tours.flatMap(({ visits }) => visits);
    this.patients = [...new Set(this.visits.map((visit) => patients[problem.patientOf[visit]]))];
    this.visitMinutes = sum(this.visits, (visit) => problem.minutes[visit]);
  }

  /** For a nurse of the day. It is a guess that keeps the visits' times; the day's search has the last word. */
  fit(nurse: number): Fit {
    this.fits[nurse] ??= this.guess(nurse);
    return this.fits[nurse];
  }

  private guess(nurse: number): Fit {
    const { problem } = this;
    const worker = problem.nurses[nurse];
    const shifts = this.tours.map((tour) =>
      routesOf(worker)
        .map((route) => inShift(problem, tour, route))
        .reduce((best, next) => (next.cost < best.cost ? next : best)),
    );
    const workMinutes = sum(shifts, (shift) => shift.workMinutes);
    const [start, end] = [shifts[0].start, shifts[shifts.length - 1].end];
    const booked = sum(worker.appointments, (each) =>
      Math.max(0, Math.min(end, each.end) - Math.max(start, each.start)),
    );
    const overstep = Math.max(0, workMinutes - worker.maxWorkMinutes) + booked;
    const cost = sum(shifts, (shift) => shift.cost) + workCost(problem, worker, workMinutes);
    const tours = shifts.flatMap((shift) => shift.tours);
    return { cost: cost + OVERSTEP_MINUTES * minuteCost(problem) * overstep, start, end, workMinutes, tours };
  }
}

export function minuteCost({ weights }: Problem): number {
  return Math.max(1, weights.travel);
}

function outside([from, to]: Route["preferred"], start: number, end: number): number {
  return Math.max(0, from - start) + Math.max(0, end - to);
}

function inShift(problem: Problem, tour: Tour, index: number): Fit {
  const { visits, starts } = tour;
  const route = problem.routes[index];
  const places = [route.from, ...visits.map((visit) => problem.place[visit]), route.to];
  const legs = places.slice(1).map((place, at) => driveMinutes(problem, route, places[at], place));
  const [out, back] = [legs[0], legs[visits.length]];
  const start = starts[0] - route.commuteShare * out;
  const end = starts[visits.length - 1] + problem.minutes[visits[visits.length - 1]] + route.commuteShare * back;
  const misfit = MISFIT_MINUTES * minuteCost(problem);
  const cost =
    sum(visits, (visit) => Math.min(misfit, problem.assignmentCost[visit * problem.nurses.length + route.nurse])) +
    route.commuteWeight * (out + back) +
    route.driveWeight * sum(legs.slice(1, -1), (leg) => leg) +
    problem.weights.nurseTiming * outside(route.preferred, start, end) +
    OVERSTEP_MINUTES * minuteCost(problem) * outside(route.startRange, start, end);
  const paused = route.breakRule.paused[Math.min(tour.breaks.length, route.breakRule.breaks.length)];
  return { cost, start, end, workMinutes: end - start - paused, tours: [{ ...tour, route: index }] };
}
