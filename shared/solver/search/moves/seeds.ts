import { movableVisits, NONE, type Problem } from "../../problem/problem.ts";
import type { Neighbours } from "../neighbours.ts";
import type { Random } from "../random.ts";
import type { LeftOut } from "../state/left-out.ts";

/** Steps that retry what is left out are slow. Their share halves after so many in vain for each group, but never ends. */
const RETRY_RATES = { first: 0.6, least: 0.1 };
const RETRIES_IN_VAIN = 40;
/** The others retry what is near an ordinary seed. */
const LEFT_OUT_SEED_RATE = 0.6;
const STEPS_PER_FOCUS = 24;
const FOCUS_SIZE = 5;
/** When revising, little is to be gained where nothing has changed. */
const CHANGED_SEED_RATE = 0.9;
const DRAWS_FOR_CHANGED = 50;

/** Draws the visit around which a step works. Several steps in a row stay close, and so find their data in the cache. */
export class Seeds {
  /** Whether the step drawn last is to retry visits that are left out. */
  isRetry = false;
  /** When revising: whether a visit is now not as it was. */
  isChanged: ((visit: number) => boolean) | undefined;
  private readonly problem: Problem;
  private readonly neighbours: Neighbours;
  private readonly leftOut: LeftOut;
  private readonly random: Random;
  private movable: Int32Array;
  private focus = NONE;
  private retriesInVain = 0;
  private leastLeftOut = 0.5;

  constructor(problem: Problem, neighbours: Neighbours, leftOut: LeftOut, random: Random) {
    this.problem = problem;
    this.neighbours = neighbours;
    this.leftOut = leftOut;
    this.random = random;
    this.movable = Int32Array.from(movableVisits(problem));
  }

  /** From now on, steps work near these visits. */
  keepNear(visits: number[]): void {
    const near = visits.filter((visit) => this.problem.groupOf[visit] !== NONE);
    if (near.length > 0) this.movable = Int32Array.from(near);
  }

  forget(): void {
    this.focus = NONE;
    this.leastLeftOut = Infinity;
  }

  draw(): number {
    const { random } = this;
    const { groups } = this.leftOut;
    this.isRetry = groups.length > 0 && this.drawRetry();
    if (!this.isRetry || !random.chance(LEFT_OUT_SEED_RATE)) return this.nearFocus();
    const { visits } = this.problem.groups[groups[random.below(groups.length)]];
    return visits[random.below(visits.length)];
  }

  private drawRetry(): boolean {
    const { priority, groups } = this.leftOut;
    if (priority < this.leastLeftOut) [this.leastLeftOut, this.retriesInVain] = [priority, 0];
    const rate = RETRY_RATES.first / (1 + this.retriesInVain / (RETRIES_IN_VAIN * groups.length));
    const isRetry = this.random.chance(Math.max(RETRY_RATES.least, rate));
    if (isRetry) this.retriesInVain++;
    return isRetry;
  }

  private nearFocus(): number {
    const { random, movable, isChanged } = this;
    if (isChanged && random.chance(CHANGED_SEED_RATE)) {
      for (let draw = 0; draw < DRAWS_FOR_CHANGED; draw++) {
        const visit = movable[random.below(movable.length)];
        if (isChanged(visit)) return visit;
      }
    }
    if (this.focus === NONE || random.chance(1 / STEPS_PER_FOCUS)) this.focus = movable[random.below(movable.length)];
    const near = this.neighbours.of(this.focus);
    const seed = near[random.below(Math.min(FOCUS_SIZE, near.length))];
    return this.problem.groupOf[seed] === NONE ? this.focus : seed;
  }
}
