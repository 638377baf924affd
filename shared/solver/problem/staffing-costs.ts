import { type Problem, routesOf } from "./problem.ts";

/** What a visit's nurse costs if no other visit brings that nurse to the patient. */
export function faceCost(problem: Problem, visit: number, nurse: number): number {
  return problem.weights.newFaces * problem.newness[problem.patientOf[visit] * problem.nurses.length + nurse];
}

/** What a visit costs with a nurse who makes no other visit to its patient. */
export function loneCost(problem: Problem, visit: number, nurse: number): number {
  return problem.assignmentCost[visit * problem.nurses.length + nurse] + faceCost(problem, visit, nurse);
}

/** The least that a visit costs with any of its candidates. Its face counts only if no other visit could share it. */
export function leastAssignment(problem: Problem, visit: number): number {
  const isOnlyVisit = problem.visitsOfPatient[problem.patientOf[visit]].length === 1;
  return problem.candidates[visit].reduce((least, route) => {
    const { nurse } = problem.routes[route];
    const face = isOnlyVisit ? faceCost(problem, visit, nurse) : 0;
    return Math.min(least, problem.assignmentCost[visit * problem.nurses.length + nurse] + face);
  }, Infinity);
}

/** The imbalance of a nurse with this many minutes of visits, less that of the nurse idle: it can be negative. */
export function imbalanceCost(problem: Problem, nurse: number, visitMinutes: number): number {
  const { share } = problem.nurses[nurse];
  return problem.weights.imbalance * (Math.abs(visitMinutes - share) - share);
}

/** The cost of a day on which nobody works. A solution costs this, the worst visit, and each working nurse's day. */
export function idleCost({ weights, nurses }: Problem): number {
  return weights.imbalance * nurses.reduce((sum, nurse) => sum + nurse.share, 0);
}

/** Divides the minutes of all visits among the nurses, by their contracts or else by the time that they offer. */
export function setShares(problem: Problem): void {
  const offered = (route: number): number => problem.routes[route].endRange[1] - problem.routes[route].startRange[0];
  const total = (values: Iterable<number>): number => [...values].reduce((sum, value) => sum + value, 0);
  const sizes = problem.nurses.map((nurse) =>
    nurse.contractMinutes < Infinity
      ? nurse.contractMinutes
      : Math.min(nurse.maxWorkMinutes, total(routesOf(nurse).map(offered))),
  );
  const perMinute = total(problem.minutes) / (total(sizes) || Infinity);
  for (const [index, nurse] of problem.nurses.entries()) nurse.share = sizes[index] * perMinute;
}

/** Prices which visits a nurse makes, whatever their order and times: assignment, new faces and imbalance. */
export class StaffingCosts {
  private readonly problem: Problem;
  private readonly metAt: Float64Array;
  private turn = 0;

  constructor(problem: Problem) {
    this.problem = problem;
    this.metAt = new Float64Array(problem.visitsOfPatient.length);
  }

  /** For the first `count` of `visits`, as all of the nurse's day. */
  of(nurse: number, visits: ArrayLike<number>, count: number): number {
    const { problem, metAt } = this;
    const turn = ++this.turn;
    let cost = 0;
    let minutes = 0;
    for (let stop = 0; stop < count; stop++) {
      const visit = visits[stop];
      cost += problem.assignmentCost[visit * problem.nurses.length + nurse];
      minutes += problem.minutes[visit];
      if (metAt[problem.patientOf[visit]] !== turn) cost += faceCost(problem, visit, nurse);
      metAt[problem.patientOf[visit]] = turn;
    }
    return cost + imbalanceCost(problem, nurse, minutes);
  }
}
