import { TERMS, type Terms } from "../../model/day.ts";
import type { Effort } from "../effort.ts";
import type { Highs } from "../highs.ts";
import { COST_EPSILON, couplesNurses, type Problem } from "../problem/problem.ts";
import { idleCost } from "../problem/staffing-costs.ts";
import { isBetter, leavesOutLess, type Solution, solutionOf } from "../solution.ts";
import type { Tour } from "../tour.ts";
import { Branching } from "./branching.ts";
import { type Closing, closeGap } from "./close-gap.ts";
import { columnsOf } from "./column.ts";
import { generateColumns } from "./column-generation.ts";
import { withinRoom, withWorstCapped } from "./narrow.ts";
import { Pricer } from "./pricer.ts";
import { shortened } from "./resolution.ts";
import { mostBreaksOn } from "./shift-limits.ts";
import { leastDeviation, simpleBound } from "./simple-bound.ts";
import type { TimeScale } from "./time-scale.ts";

/** Beyond this many days to list, two narrower branches are settled sooner. */
const MOST_LISTED_PER_BRANCH = 30_000;

/** What the exact method has found or proved. */
export type Finding =
  | { kind: "solution"; solution: Solution }
  | { kind: "leastLeftOut"; leftOut: number }
  /** No schedule that leaves out at most `leftOut` costs less than `cost`. */
  | { kind: "bound"; leftOut: number; cost: number };

export interface ProofChannel {
  report(finding: Finding): void;
  /** The search's latest schedule, if it has sent a new one. */
  news(): Solution | undefined;
}

type Aim = Pick<Closing, "goal" | "cutoff" | "isEnough">;

/** Proves first that no less priority can be left out, and then that nothing is cheaper, as far as effort lasts. */
export class Prover {
  private readonly highs: Highs;
  private readonly problem: Problem;
  private readonly scale: TimeScale;
  private readonly effort: Effort;
  private readonly channel: ProofChannel;
  private readonly mostListed: number;
  private best: Solution;

  constructor(
    highs: Highs,
    problem: Problem,
    scale: TimeScale,
    effort: Effort,
    channel: ProofChannel,
    start: Solution,
    mostListed: number = MOST_LISTED_PER_BRANCH,
  ) {
    this.highs = highs;
    this.problem = problem;
    this.scale = scale;
    this.effort = effort;
    this.channel = channel;
    this.best = start;
    this.mostListed = mostListed;
  }

  run(): void {
    if (this.best.leftOut > 0) this.proveLeftOut();
    if (!this.effort.isSpent) this.proveCost();
  }

  private proveLeftOut(): void {
    const { grain, isCommon } = priorityGrain(this.problem);
    // With a common grain, less priority is at least one grain less.
    const cutoff = (): number => this.best.leftOut / grain - (isCommon ? 1 - 10 * COST_EPSILON : COST_EPSILON);
    const isEnough = (bound: number): boolean => {
      const isProved = this.refresh().leftOut === 0 || bound >= cutoff();
      if (isProved) this.channel.report({ kind: "leastLeftOut", leftOut: this.best.leftOut });
      return isProved;
    };
    this.settle(withoutCosts(this.problem), {
      goal: { mostLeftOut: Infinity, costPerPriority: 1 / grain },
      cutoff,
      isEnough,
    });
  }

  private proveCost(): void {
    const { leftOut } = this.refresh();
    const isOutdated = (): boolean => leavesOutLess(this.best.leftOut, leftOut);
    // A column costs what its nurse's day adds to that nurse being idle.
    const idle = idleCost(this.problem);
    const cutoff = (): number => (isOutdated() ? -Infinity : this.best.cost - idle - COST_EPSILON);
    const isEnough = (bound: number): boolean => {
      if (!isOutdated()) this.channel.report({ kind: "bound", leftOut, cost: idle + bound });
      this.refresh();
      return bound >= cutoff();
    };
    this.settle(this.withinReach(), { goal: { mostLeftOut: leftOut, costPerPriority: 0 }, cutoff, isEnough });
    if (isOutdated() && !this.effort.isSpent) this.run();
  }

  /** The problem without the starts whose deviation alone makes a schedule dearer than the best. */
  private withinReach(): Problem {
    const { problem, best } = this;
    const { visitTiming, worstVisitTiming } = problem.weights;
    const room = best.cost - simpleBound(problem, best.leftOut);
    const counted = (visit: number): number =>
      visitTiming * leastDeviation(problem, visit, problem.opens[visit], problem.closes[visit]);
    return withinRoom(problem, visitTiming + worstVisitTiming, (visit) => room + counted(visit));
  }

  private settle(problem: Problem, aim: Aim): void {
    const closing = this.closing(problem, aim);
    const { relaxation, columns } = generateColumns(closing);
    if (this.effort.isSpent || aim.isEnough(relaxation.bound)) return;
    if (couplesNurses(problem) && gridHasEveryEvent(problem)) {
      const capped = withWorstCapped(problem, aim.cutoff() - relaxation.bound);
      new Branching(this.closing(capped, aim), this.mostListed).run(relaxation, columns);
    } else closeGap(closing, relaxation);
  }

  private closing(problem: Problem, aim: Aim): Closing {
    const { highs, effort } = this;
    return {
      ...aim,
      highs,
      problem,
      effort,
      pricer: new Pricer(problem, shortened(this.scale, problem), effort),
      start: columnsOf(problem, this.best.tours),
      offer: (tours) => this.offer(tours),
    };
  }

  private offer(tours: Tour[]): void {
    const solution = solutionOf(this.problem, tours);
    if (!isBetter(solution, this.best)) return;
    this.best = solution;
    this.channel.report({ kind: "solution", solution });
  }

  private refresh(): Solution {
    const news = this.channel.news();
    if (news && isBetter(news, this.best)) this.best = news;
    return this.best;
  }
}

/** Under tolls a day is valued on the grid alone, which is too far below its cost where it has breaks or appointments. */
function gridHasEveryEvent(problem: Problem): boolean {
  return (
    problem.routes.every((route) => mostBreaksOn(problem, route) === 0) &&
    problem.nurses.every((nurse) => nurse.appointments.length === 0)
  );
}

/** The largest amount that every priority is a multiple of, to three decimals; failing that, the least priority. */
function priorityGrain({ groups }: Problem): { grain: number; isCommon: boolean } {
  const thousandths = groups.map((group) => group.priority * 1000);
  const isCommon = thousandths.every((value) => value >= 0.5 && Math.abs(value - Math.round(value)) < 1e-9);
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return {
    grain: (isCommon ? thousandths.map(Math.round).reduce(divisor) : Math.min(...thousandths)) / 1000,
    isCommon,
  };
}

function withoutCosts(problem: Problem): Problem {
  return {
    ...problem,
    weights: Object.fromEntries(TERMS.map((term) => [term, 0])) as Terms,
    nurses: problem.nurses.map((nurse) => ({ ...nurse, payRate: 0, calloutCost: 0 })),
    routes: problem.routes.map((route) => ({ ...route, driveWeight: 0, commuteWeight: 0, waitWeight: 0 })),
    assignmentCost: problem.assignmentCost.map((cost) => (cost === Infinity ? cost : 0)),
  };
}
