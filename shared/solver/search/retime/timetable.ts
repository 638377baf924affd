import { deviationAt, NONE, type Problem, routesOf } from "../../problem/problem.ts";
import { mostBreaks } from "../../timing/itinerary.ts";
import { NurseTimer, PASSES_PER_TIMING } from "../../timing/nurse-timer.ts";
import type { Tour } from "../../tour.ts";
import { DayTotal } from "../state/day-total.ts";
import type { Routes } from "../state/routes.ts";

/** The true times of every route and their cost, and the way between one nurse's routes and the timer. */
export class Timetable {
  readonly total: DayTotal;
  readonly timer: NurseTimer;
  /** By node. */
  readonly start: Float64Array;
  /** By the break's turn in its shift, then by route. A door of NONE ends a route's breaks. */
  readonly door: Int32Array[];
  readonly breakStart: Float64Array[];
  private readonly problem: Problem;
  private readonly routes: Routes;

  constructor(routes: Routes) {
    this.problem = routes.problem;
    this.routes = routes;
    this.total = new DayTotal(routes);
    this.timer = new NurseTimer(this.problem, PASSES_PER_TIMING);
    this.start = routes.byNode.reals();
    this.door = Array.from({ length: mostBreaks(this.problem) }, () => routes.byRoute.integers(NONE));
    this.breakStart = this.door.map(() => routes.byRoute.reals());
  }

  tours(): Tour[] {
    return this.problem.nurses.flatMap((_, nurse) => this.toursOf(nurse));
  }

  toursOf(nurse: number): Tour[] {
    const { size, firstHead, firstTail } = this.routes;
    const worked = routesOf(this.problem.nurses[nurse]).filter((route) => size[route] > 0);
    return worked.map((route) => {
      const visits = this.routes.visitsOf(route);
      return {
        route,
        visits,
        starts: visits.map((visit) => this.start[visit]),
        start: this.start[firstHead + route],
        end: this.start[firstTail + route],
        breaks: this.door
          .map((door, taken) => ({ door: door[route], start: this.breakStart[taken][route] }))
          .filter(({ door }) => door !== NONE),
      };
    });
  }

  setTimes({ route, visits, starts, start, end, breaks }: Tour): void {
    for (const [position, visit] of visits.entries()) this.start[visit] = starts[position];
    this.start[this.routes.firstHead + route] = start;
    this.start[this.routes.firstTail + route] = end;
    for (const [taken, door] of this.door.entries()) {
      door[route] = breaks[taken]?.door ?? NONE;
      this.breakStart[taken][route] = breaks[taken]?.start ?? 0;
    }
  }

  /** Whether the nurse's routes have any times, whatever other nurses do. */
  isWorkable(nurse: number): boolean {
    this.list(nurse);
    this.timer.chain.tolerated = Infinity;
    return this.timer.hasTimes();
  }

  /** Fills the timer's itinerary with a nurse's routes. */
  list(nurse: number): void {
    const { next, firstHead } = this.routes;
    const { firstRoute, routeCount } = this.problem.nurses[nurse];
    const { itinerary } = this.timer;
    itinerary.begin(nurse);
    for (let route = firstRoute; route < firstRoute + routeCount; route++) {
      const stopsBefore = itinerary.stopCount;
      for (let visit = next[firstHead + route]; visit < firstHead; visit = next[visit]) itinerary.add(visit);
      if (itinerary.stopCount > stopsBefore) itinerary.endShift(route);
    }
  }

  /** Gives the listed day its best breaks, windows and times. False if it has none. */
  timeListed(): boolean {
    const isTimed = this.timer.time(Infinity) < Infinity;
    if (isTimed) this.storeTimes();
    return isTimed;
  }

  /** Writes the listed day as the timer's chain, with the breaks and times that it has now. False if they cannot hold. */
  describeListed(): boolean {
    const { start, door, breakStart } = this;
    const { firstHead, firstTail } = this.routes;
    const { chain, itinerary, times } = this.timer;
    const { stints, stintCount, visit, stopCount } = itinerary;
    for (let stop = 0; stop < stopCount; stop++) times.starts[stop] = start[visit[stop]];
    for (let stint = 0; stint < stintCount; stint++) {
      const { route } = stints[stint];
      times.shiftStart[stint] = start[firstHead + route];
      times.shiftEnd[stint] = start[firstTail + route];
      times.breakCount[stint] = 0;
      for (let taken = 0; taken < door.length && door[taken][route] !== NONE; taken++)
        times.addBreak(stint, door[taken][route], breakStart[taken][route]);
    }
    return chain.describeAt(times);
  }

  private storeTimes(): void {
    const { start, door, breakStart } = this;
    const { firstHead, firstTail } = this.routes;
    const { itinerary, times } = this.timer;
    const { stints, stintCount, visit, stopCount } = itinerary;
    for (let stop = 0; stop < stopCount; stop++) start[visit[stop]] = times.starts[stop];
    for (let stint = 0; stint < stintCount; stint++) {
      const { route } = stints[stint];
      start[firstHead + route] = times.shiftStart[stint];
      start[firstTail + route] = times.shiftEnd[stint];
      for (let taken = 0; taken < door.length; taken++) {
        door[taken][route] = taken < times.breakCount[stint] ? times.door[stint][taken] : NONE;
        breakStart[taken][route] = times.breakStart[stint][taken];
      }
    }
  }

  /** Counts a nurse's day at the times that it has now. */
  price(nurse: number): void {
    const { chain: day, itinerary } = this.timer;
    this.list(nurse);
    if (itinerary.stopCount === 0) {
      this.total.set(nurse, 0, 0);
      return;
    }
    day.tolerated = Infinity;
    this.describeListed();
    let worst = 0;
    for (let stop = 0; stop < itinerary.stopCount; stop++)
      worst = Math.max(worst, deviationAt(this.problem, itinerary.visit[stop], this.start[itinerary.visit[stop]]));
    this.total.set(nurse, day.cost(), worst);
  }
}
