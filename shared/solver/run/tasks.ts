import type { Day } from "../../model/day.ts";
import type { Plan } from "../../model/plan.ts";
import { type Allowance, clock, Effort } from "../effort.ts";
import type { Column } from "../exact/column.ts";
import { Pool, type Pooled } from "../exact/pool.ts";
import { type ProofChannel, Prover } from "../exact/prove.ts";
import { recombine } from "../exact/recombine.ts";
import { chooseScale } from "../exact/resolution.ts";
import { simpleBound } from "../exact/simple-bound.ts";
import { type Highs, loadHighs } from "../highs.ts";
import { type MipResult, solveMip } from "../mip/solve-mip.ts";
import { toursOf } from "../plans.ts";
import type { Problem } from "../problem/problem.ts";
import { type Surroundings, within } from "../problem/surroundings.ts";
import { type Annealed, anneal, type Stretch } from "../search/anneal.ts";
import { Neighbours } from "../search/neighbours.ts";
import { restrict, type Split } from "../search/part.ts";
import { Random } from "../search/random.ts";
import { Search } from "../search/search.ts";
import { type Solution, solutionOf } from "../solution.ts";
import { timeTogether } from "../timing/time-together.ts";
import type { Tour } from "../tour.ts";

/** Building the first schedule may pass the deadline by this much: a late schedule beats an empty one. */
const CONSTRUCTION_GRACE_SECONDS = 1;
const MOST_DAYS_PER_STRETCH = 600;

export interface Revision {
  surroundings: Surroundings;
  stretch: Stretch;
  /** For a start that may break a rule or lack visits: only drop what does, or how hard to try to put visits in. */
  repair?: "trim" | "fill" | "complete";
  /** The visits around which to search. Default: all. */
  near?: number[];
}

/** What a worker thread can be asked to do. Each task takes one argument that can be cloned. */
export class Tasks {
  readonly #problem: Problem;
  readonly #port: ProofChannel;
  readonly #neighbours: Neighbours;
  #search: Search | undefined;
  #highs: Promise<Highs> | undefined;

  constructor(problem: Problem, port: ProofChannel) {
    this.#problem = problem;
    this.#port = port;
    this.#neighbours = new Neighbours(problem);
  }

  /** Keeps what still fits of `start`, and inserts the other visits greedily. */
  construct({ start, seeds, deadline }: { start: Tour[]; seeds: number[]; deadline: number }): Solution {
    const search = this.#wholeSearch();
    search.random.reseed(...seeds);
    search.load(start);
    search.complete(Math.max(deadline, clock()) + CONSTRUCTION_GRACE_SECONDS);
    return search.bestSolution();
  }

  /** Given the cost of the whole solution that it starts from, it also returns the days of the solutions that it passed through. */
  anneal({
    stretch,
    whole,
    part,
    wholeCost,
  }: {
    stretch: Stretch;
    whole?: Split;
    part: number;
    wholeCost?: number;
  }): Annealed & { days: Pooled[] } {
    const search = whole
      ? new Search(restrict(this.#problem, whole, part), new Random(), this.#neighbours)
      : this.#wholeSearch();
    const pool = new Pool(this.#problem, MOST_DAYS_PER_STRETCH);
    const sample =
      wholeCost === undefined
        ? undefined
        : (change: number): void => pool.addSolution(search.tours(), wholeCost + change);
    return { ...anneal(search, stretch, sample), days: pool.best() };
  }

  /** Searches the day as one of a period. */
  revise({ surroundings, stretch, repair, near }: Revision): Annealed {
    const problem = within(this.#problem, surroundings);
    const search = new Search(problem, new Random(...stretch.seeds), new Neighbours(problem, this.#neighbours));
    if (near) search.keepNear(near);
    if (!repair) return anneal(search, stretch);
    search.load(stretch.start);
    if (repair !== "trim") search[repair](Math.max(stretch.allowance.until, clock()) + CONSTRUCTION_GRACE_SECONDS);
    return anneal(search, { ...stretch, start: search.bestSolution().tours });
  }

  async recombine(task: { days: Column[]; best: Solution; allowance: Allowance }): Promise<Solution | null> {
    const tours = recombine(await this.#loadHighs(), this.#problem, task.days, task.best, new Effort(task.allowance));
    if (!tours) return null;
    // Timing the routes again removes what HiGHS's tolerances let through.
    this.#wholeSearch().load(tours);
    return this.#wholeSearch().current();
  }

  async polish({ tours, until }: { tours: Tour[]; until: number }): Promise<Solution | null> {
    const timed = timeTogether(await this.#loadHighs(), this.#problem, tours, until - clock());
    return timed.tours && solutionOf(this.#problem, timed.tours);
  }

  simpleBound(leftOut: number): void {
    this.#port.report({ kind: "bound", leftOut, cost: simpleBound(this.#problem, leftOut) });
  }

  /** Does nothing if the day has no time grid on which pricing takes at most `operationsPerPricing`. */
  async prove(task: { start: Solution; allowance: Allowance; operationsPerPricing: number }): Promise<void> {
    const scale = chooseScale(this.#problem, task.operationsPerPricing);
    if (!scale) return;
    new Prover(await this.#loadHighs(), this.#problem, scale, new Effort(task.allowance), this.#port, task.start).run();
  }

  async mip({ day, start, seed, until }: { day: Day; start: Plan; seed: number; until: number }): Promise<MipResult> {
    const problem = this.#problem;
    const highs = await this.#loadHighs();
    const onPlan = (plan: Plan): void =>
      this.#port.report({ kind: "solution", solution: solutionOf(problem, toursOf(day, problem, plan)) });
    return solveMip(highs, day, { seconds: until - clock(), seed, teamSize: problem.teamSize, start, onPlan });
  }

  #wholeSearch(): Search {
    this.#search ??= new Search(this.#problem, new Random(), this.#neighbours);
    return this.#search;
  }

  #loadHighs(): Promise<Highs> {
    this.#highs ??= loadHighs();
    return this.#highs;
  }
}
