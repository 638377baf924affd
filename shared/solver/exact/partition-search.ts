import type { Effort } from "../effort.ts";
import { NONE, type Problem } from "../problem/problem.ts";
import { type Bundle, Bundles, flip, has } from "./bundles.ts";
import { type Candidate, twinsOf } from "./column.ts";
import type { Lagrangian } from "./lagrangian.ts";
import { type Goal, mayLeaveOut } from "./partition-model.ts";

const OPERATIONS_PER_BUNDLE = 4;
const OPERATIONS_PER_ORDER = 300;

export interface PartitionJudge {
  /** Only partitions that cost less than this are of interest. It may fall as they are found. */
  cutoff(): number;
  /** False if it could not be settled whether the partition costs less than the cutoff. */
  examine(columns: Candidate[], leftOut: number): boolean;
}

/** Visits every partition into candidates whose surcharges leave it a chance, branching on the scarcest visit. */
export class PartitionSearch {
  operations = 0;
  private readonly problem: Problem;
  private readonly goal: Goal;
  private readonly relaxation: Lagrangian;
  private readonly effort: Effort;
  private readonly judge: PartitionJudge;
  private readonly bundles: Bundles;
  /** The visits that are made or left out so far. */
  private readonly settled: Int32Array;
  private openCount: number;
  private readonly freeNurses: Int32Array;
  private readonly chosen: Bundle[] = [];
  private readonly coverCount: Int32Array;
  private readonly leastShare: Float64Array;
  private mostOperations = 0.5;

  constructor(
    problem: Problem,
    goal: Goal,
    relaxation: Lagrangian,
    effort: Effort,
    judge: PartitionJudge,
    candidates: Candidate[],
  ) {
    this.problem = problem;
    this.goal = goal;
    this.relaxation = relaxation;
    this.effort = effort;
    this.judge = judge;
    this.bundles = new Bundles(candidates, problem.visitCount);
    this.settled = this.bundles.emptySet();
    this.openCount = problem.visitCount;
    this.settle([...problem.groupOf.keys()].filter((visit) => problem.groupOf[visit] === NONE));
    this.freeNurses = new Int32Array(problem.nurses.length);
    for (const [twin, nurses] of twinsOf(problem)) this.freeNurses[twin] = nurses.length;
    this.coverCount = new Int32Array(problem.visitCount);
    this.leastShare = new Float64Array(problem.visitCount);
  }

  /** True if every partition was dealt with. */
  run(mostOperations: number): boolean {
    this.mostOperations = mostOperations;
    return this.branch([...this.bundles.all.keys()], this.relaxation.bound, 0);
  }

  /** Every partition that completes the present choice costs at least `floor`. `earlier` holds all that can join it. */
  private branch(earlier: number[], floor: number, leftOut: number): boolean {
    if (this.openCount === 0) return this.chooseOrders([], floor, leftOut);
    if (!this.spend(OPERATIONS_PER_BUNDLE * (earlier.length + this.problem.visitCount))) return false;
    const open = this.stillOpen(earlier, this.judge.cutoff() - floor);
    const visit = this.scarcestVisit(open, floor, leftOut);
    if (visit === NONE) return true;
    const [covering, others]: number[][] = [[], []];
    for (const index of open) (this.bundles.all[index].visits.includes(visit) ? covering : others).push(index);
    for (const index of covering) {
      const bundle = this.bundles.all[index];
      if (floor + bundle.surcharge >= this.judge.cutoff()) break;
      if (!this.choose(bundle, others, floor, leftOut)) return false;
    }
    return this.leaveOut(this.problem.groupOf[visit], others, floor, leftOut);
  }

  private spend(operations: number): boolean {
    this.operations += operations;
    return this.effort.spend(operations) && this.operations <= this.mostOperations;
  }

  /** Goes through the orders of the chosen bundles, those of the first few being fixed. */
  private chooseOrders(fixed: Candidate[], floor: number, leftOut: number): boolean {
    if (fixed.length === this.chosen.length) return this.judge.examine(fixed, leftOut);
    const { orders, surcharge } = this.chosen[fixed.length];
    for (const order of orders) {
      const raised = floor + order.surcharge - surcharge;
      if (raised >= this.judge.cutoff()) break;
      if (!this.spend(OPERATIONS_PER_ORDER) || !this.chooseOrders([...fixed, order], raised, leftOut)) return false;
    }
    return true;
  }

  private choose(bundle: Bundle, open: number[], floor: number, leftOut: number): boolean {
    this.chosen.push(bundle);
    this.freeNurses[bundle.twin]--;
    this.settle(bundle.visits);
    const isComplete = this.branch(open, floor + bundle.surcharge, leftOut);
    this.reopen(bundle.visits);
    this.freeNurses[bundle.twin]++;
    this.chosen.pop();
    return isComplete;
  }

  private leaveOut(group: number, open: number[], floor: number, leftOut: number): boolean {
    const { visits, priority } = this.problem.groups[group];
    const raised = floor + this.leftOutSurcharge(group, leftOut);
    if (raised >= this.judge.cutoff()) return true;
    this.settle(visits);
    const isComplete = this.branch(open, raised, leftOut + priority);
    this.reopen(visits);
    return isComplete;
  }

  private leftOutSurcharge(group: number, leftOut: number): number {
    const { visits, priority } = this.problem.groups[group];
    const isAllowed = mayLeaveOut(this.goal, leftOut + priority) && !visits.some((visit) => has(this.settled, visit));
    return isAllowed ? this.relaxation.leftOutSurcharge[group] : Infinity;
  }

  private settle(visits: number[]): void {
    flip(this.settled, visits);
    this.openCount -= visits.length;
  }

  private reopen(visits: number[]): void {
    flip(this.settled, visits);
    this.openCount += visits.length;
  }

  private stillOpen(earlier: number[], room: number): number[] {
    const { bundles, freeNurses, settled } = this;
    const open: number[] = [];
    if (this.chosen.length >= this.problem.teamSize) return open;
    for (let at = 0; at < earlier.length && bundles.surcharges[earlier[at]] < room; at++) {
      const index = earlier[at];
      if (!bundles.meets(index, settled) && freeNurses[bundles.twins[index]] > 0) open.push(index);
    }
    return open;
  }

  /** The open visit with the fewest bundles; NONE if the open visits' least shares of a surcharge pass the cutoff. */
  private scarcestVisit(open: number[], floor: number, leftOut: number): number {
    const { coverCount, leastShare, problem } = this;
    coverCount.fill(0);
    leastShare.fill(Infinity);
    for (const index of open) {
      const { visits, surcharge } = this.bundles.all[index];
      const share = surcharge / visits.length;
      for (const visit of visits) {
        coverCount[visit]++;
        if (share < leastShare[visit]) leastShare[visit] = share;
      }
    }
    let least = floor;
    let scarcest = NONE;
    for (let visit = 0; visit < problem.visitCount; visit++) {
      if (has(this.settled, visit)) continue;
      const group = problem.groupOf[visit];
      least += Math.min(leastShare[visit], this.leftOutSurcharge(group, leftOut) / problem.groups[group].visits.length);
      if (scarcest === NONE || coverCount[visit] < coverCount[scarcest]) scarcest = visit;
    }
    return least < this.judge.cutoff() ? scarcest : NONE;
  }
}
