import { NO_PROOF, type Proof } from "../../model/plan.ts";
import type { Finding } from "../exact/prove.ts";
import { COST_EPSILON, type Problem } from "../problem/problem.ts";
import { isBetter, leavesOutLess, type Solution } from "../solution.ts";

const EARLIER_KEPT = 8;

/** The best solution so far, and what has been proved. */
export class Incumbent {
  best: Solution;
  onChange: () => void = () => {};
  /** To fall back on, should the best fail its check: the first solution and the latest few. */
  readonly earlier: Solution[] = [];
  readonly #problem: Problem;
  #leastLeftOut = 0;
  #bounds: { leftOut: number; cost: number }[] = [];

  constructor(problem: Problem, first: Solution) {
    this.#problem = problem;
    this.best = first;
  }

  get unassignedVisits(): number {
    return this.best.tours.reduce(
      (left, tour) => left - tour.visits.length,
      this.#problem.visitCount - this.#problem.settledCount,
    );
  }

  offer(solution: Solution): void {
    if (!isBetter(solution, this.best)) return;
    if (this.earlier.push(this.best) > EARLIER_KEPT) this.earlier.splice(1, 1);
    this.best = solution;
    this.onChange();
  }

  learn(finding: Finding): void {
    if (finding.kind === "solution") {
      this.offer(finding.solution);
      return;
    }
    if (finding.kind === "leastLeftOut") this.#leastLeftOut = Math.max(this.#leastLeftOut, finding.leftOut);
    else if (finding.cost > this.#boundFor(finding.leftOut)) this.#bounds.push(finding);
    else return;
    this.onChange();
  }

  /** A day under way, or kept near a start, has costs of its own, so nothing proved there is a claim about the day. */
  proof(): Proof {
    const solution = this.best;
    const { now, objectivePerCost } = this.#problem;
    if (now > -Infinity || this.#problem.movingWeight > 0) return NO_PROOF;
    const leastUnassignedProved = !leavesOutLess(this.#leastLeftOut, solution.leftOut);
    const bound = this.#boundFor(solution.leftOut);
    const isOptimal = leastUnassignedProved && bound >= solution.cost - 3 * COST_EPSILON;
    return {
      status: isOptimal ? "optimal" : "feasible",
      bound: isOptimal || bound > 0 ? bound * objectivePerCost : null,
      leastUnassignedProved,
    };
  }

  /** A bound for schedules that may leave out more holds for those that leave out less. */
  #boundFor(leftOut: number): number {
    return this.#bounds.reduce(
      (best, { leftOut: most, cost }) => (leavesOutLess(most, leftOut) ? best : Math.max(best, cost)),
      0,
    );
  }
}
