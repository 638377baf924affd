import { clock } from "../effort.ts";
import { isChanged } from "../problem/disturbance.ts";
import { NONE, type Problem } from "../problem/problem.ts";
import { idleCost } from "../problem/staffing-costs.ts";
import { leavesOutLess, type Solution, solutionOf } from "../solution.ts";
import type { Tour } from "../tour.ts";
import { fillGreedily } from "./fill-greedily.ts";
import { Inserter } from "./insert/inserter.ts";
import { InsertionOrder } from "./insert/insertion-order.ts";
import { Judge } from "./judge.ts";
import { load, resume } from "./load.ts";
import { Ruin } from "./moves/ruin.ts";
import { Seeds } from "./moves/seeds.ts";
import { SwapEnds } from "./moves/swap-ends.ts";
import { Neighbours } from "./neighbours.ts";
import type { Random } from "./random.ts";
import { Recreate } from "./recreate.ts";
import { BestSoFar } from "./state/best-so-far.ts";
import { LeftOut } from "./state/left-out.ts";
import { Units } from "./state/units.ts";
import { Workbench } from "./workbench.ts";

const SWAP_RATE = 0.1;
const RUIN_SHARE_AFTER_SWAP = 0.5;
/** Mending ends after this many steps for each visit, or after half of them in vain. */
const MENDING_STEPS_PER_VISIT = 5;
const LEAST_MENDING_STEPS = 200;
const MOST_RETRIED = 6;
const URGENT_FIRST_RATE = 0.5;

/** Ruin and recreate under simulated annealing, one step at a time. */
export class Search {
  readonly random: Random;
  private readonly problem: Problem;
  private readonly bench: Workbench;
  private readonly units: Units;
  private readonly neighbours: Neighbours;
  private readonly leftOut: LeftOut;
  private readonly best: BestSoFar;
  private readonly ruin: Ruin;
  private readonly swapEnds: SwapEnds;
  private readonly order: InsertionOrder;
  private readonly inserter: Inserter;
  private readonly recreate: Recreate;
  private readonly seeds: Seeds;
  private readonly judge: Judge;
  private readonly retried: number[] = [];

  /** `neighbours` may be those of a problem that this one is a part of. */
  constructor(problem: Problem, random: Random, neighbours: Neighbours = new Neighbours(problem)) {
    this.problem = problem;
    this.random = random;
    this.neighbours = neighbours;
    this.bench = new Workbench(problem);
    const { routes, draft, timetable } = this.bench;
    this.units = new Units(problem);
    this.leftOut = new LeftOut(problem.groups);
    this.seeds = new Seeds(problem, neighbours, this.leftOut, random);
    if (problem.disturbance)
      this.seeds.isChanged = (visit) => isChanged(problem, visit, routes.nurseOf(visit), timetable.start[visit]);
    this.judge = new Judge(this.bench, random);
    this.best = new BestSoFar(problem.nurses.length, (nurse) => timetable.toursOf(nurse));
    this.ruin = new Ruin(routes, this.units, neighbours, draft.times.time, random);
    this.swapEnds = new SwapEnds(routes, draft, this.ruin, neighbours, random);
    this.order = new InsertionOrder(problem, this.units.all, random);
    this.inserter = new Inserter(this.bench, neighbours, random);
    this.recreate = new Recreate(this.bench, this.units, this.inserter);
  }

  get hasChoices(): boolean {
    return this.problem.groups.length > 0;
  }

  get cost(): number {
    return idleCost(this.problem) + this.bench.timetable.total.cost;
  }

  /** Continues from whatever keeps the rules of these tours. False if some of them had to be dropped. */
  load(tours: Tour[]): boolean {
    const isWhole = load(this.bench, tours);
    this.restart();
    return isWhole;
  }

  /** As `load`, for tours that are known to be valid. They keep their times. */
  resume(tours: Tour[]): boolean {
    const isWhole = resume(this.bench, tours);
    this.restart();
    return isWhole;
  }

  /** Inserts what it can of all that is left out. */
  fill(until: number): void {
    const waiting = this.units.all.filter(({ group }) => this.leftOut.has(group));
    fillGreedily(this.bench, this.inserter, waiting, this.random, until);
    this.restart();
  }

  /** As `fill`, and moves other visits to make room. */
  complete(until: number): void {
    this.fill(until);
    this.mend(until);
  }

  keepNear(visits: number[]): void {
    this.seeds.keepNear(visits);
  }

  /** Tries one change, and keeps or undoes it. */
  step(temperature: number): void {
    const { routes, draft } = this.bench;
    const draftBefore = draft.cost;
    const threshold = -temperature * Math.log(1 - this.random.fraction());
    const seed = this.seeds.draw();
    this.ruin.begin();
    const swapped = this.random.chance(SWAP_RATE) && this.swapEnds.apply(seed);
    this.ruin.removeStrings(seed, swapped ? RUIN_SHARE_AFTER_SWAP : 1);
    const credit = this.retryLeftOutNear(seed);
    const { items, size } = this.ruin.removed;
    this.order.sort(items, size, credit > 0 && this.random.chance(URGENT_FIRST_RATE));
    this.inserter.begin(credit > 0 || this.random.chance(this.judge.refusalRate));
    const allowed = draftBefore + threshold + this.judge.margin;
    const isPromising = draft.settle() && this.recreate.run(items, size, allowed, credit);
    const isAhead = leavesOutLess(this.recreate.droppedPriority, credit);
    if (isPromising && this.judge.passes(isAhead ? Infinity : threshold, draft.cost - draftBefore)) this.accept();
    else routes.undo();
  }

  tours(): Tour[] {
    return this.bench.timetable.tours();
  }

  current(): Solution {
    return solutionOf(this.problem, this.tours());
  }

  bestSolution(): Solution {
    return solutionOf(this.problem, this.best.tours());
  }

  /** Forgets all but the present solution. */
  private restart(): void {
    this.seeds.forget();
    this.judge.forget();
    for (const [group, { visits }] of this.problem.groups.entries())
      this.leftOut.set(group, this.bench.routes.routeOf[visits[0]] === NONE);
    this.best.restart(this.leftOut.priority, this.bench.timetable.total.cost);
  }

  /** Searches on while that lets more in, so that even the first schedule rarely leaves out what would fit. */
  private mend(until: number): void {
    const { leftOut } = this;
    // Warm enough for visits to change places with one that is left out, until one of them fits elsewhere.
    const temperature = Math.max(0, this.cost) / (this.problem.visitCount - this.problem.settledCount);
    const steps = Math.max(LEAST_MENDING_STEPS, MENDING_STEPS_PER_VISIT * this.problem.visitCount);
    for (let step = 0, lastGain = 0; step < Math.min(steps, lastGain + steps / 2); step++) {
      if (leftOut.priority === 0 || clock() >= until) return;
      const before = leftOut.priority;
      this.step(temperature);
      if (leavesOutLess(leftOut.priority, before)) lastGain = step;
    }
  }

  /** Adds some groups that are left out to what must be inserted, and returns their priority. */
  private retryLeftOutNear(seed: number): number {
    const { leftOut, retried } = this;
    let credit = 0;
    retried.length = 0;
    if (!this.seeds.isRetry) return credit;
    const near = this.neighbours.of(seed);
    for (let index = 0; index < near.length && retried.length < MOST_RETRIED; index++) {
      const group = this.problem.groupOf[near[index]];
      if (group === NONE || !leftOut.has(group) || retried.includes(group)) continue;
      retried.push(group);
      for (const unit of this.units.ofGroup[group]) this.ruin.removed.add(unit);
      credit += this.problem.groups[group].priority;
    }
    return credit;
  }

  private accept(): void {
    const { routes, timetable } = this.bench;
    const { dropped } = this.recreate;
    for (const group of this.retried) this.leftOut.set(group, false);
    for (let index = 0; index < dropped.size; index++) this.leftOut.set(dropped.items[index], true);
    this.best.offer(routes.byNurse.changed, this.leftOut.priority, timetable.total.cost);
    routes.keep();
  }
}
