import { driveMinutes, type FixedStop, NONE, type Problem, TIME_EPSILON } from "../../problem/problem.ts";

/** The starts that a nurse's appointments, and the drives to and from them, rule out for a visit. */
export class BlockedStarts {
  /** By route: 1 if its nurse has an appointment. */
  readonly isAny: Uint8Array;
  private readonly problem: Problem;

  constructor(problem: Problem) {
    this.problem = problem;
    this.isAny = Uint8Array.from(problem.routes, ({ nurse }) => Number(problem.nurses[nurse].appointments.length > 0));
  }

  firstFreeFrom(route: number, visit: number, time: number): number {
    const { appointments } = this.problem.nurses[this.problem.routes[route].nurse];
    let start = time;
    for (let index = 0; index < appointments.length; index++) {
      if (start > this.lastBefore(route, visit, appointments[index]) + TIME_EPSILON)
        start = Math.max(start, this.firstAfter(route, visit, appointments[index]));
    }
    return start;
  }

  lastFreeUpTo(route: number, visit: number, time: number): number {
    const { appointments } = this.problem.nurses[this.problem.routes[route].nurse];
    let start = time;
    for (let index = appointments.length - 1; index >= 0; index--) {
      if (start < this.firstAfter(route, visit, appointments[index]) - TIME_EPSILON)
        start = Math.min(start, this.lastBefore(route, visit, appointments[index]));
    }
    return start;
  }

  private lastBefore(route: number, visit: number, { start, place }: FixedStop): number {
    const { problem } = this;
    const drive = place === NONE ? 0 : driveMinutes(problem, problem.routes[route], problem.place[visit], place);
    return start - drive - problem.minutes[visit];
  }

  private firstAfter(route: number, visit: number, { end, place }: FixedStop): number {
    const { problem } = this;
    return place === NONE ? end : end + driveMinutes(problem, problem.routes[route], place, problem.place[visit]);
  }
}
