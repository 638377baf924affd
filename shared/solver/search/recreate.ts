import { COST_EPSILON, NONE, type Problem } from "../problem/problem.ts";
import { topUpCost } from "../problem/work-cost.ts";
import { leavesOutLess } from "../solution.ts";
import type { Inserter } from "./insert/inserter.ts";
import { IndexSet } from "./state/index-set.ts";
import type { Unit, Units } from "./state/units.ts";
import type { Workbench } from "./workbench.ts";

/** A visit is guessed to fill this much waiting beside its own length, and so is a route that the step has not touched. */
const TYPICAL_DETOUR_MINUTES = 5;

/** Puts removed units back one by one, and gives up as soon as the draft can no longer end cheap enough. */
export class Recreate {
  /** The groups that it had to leave out, and their priority. */
  readonly dropped: IndexSet;
  droppedPriority = 0.5;
  private readonly problem: Problem;
  private readonly bench: Workbench;
  private readonly units: Units;
  private readonly inserter: Inserter;
  /** By unit: the least that it adds apart from waiting, and the most waiting, or paid idle time, that it is likely to fill. */
  private readonly leastAdded: Float64Array;
  private readonly mostFilled: Float64Array;

  constructor(bench: Workbench, units: Units, inserter: Inserter) {
    const { problem } = bench.routes;
    const summed = (of: (visit: number) => number): Float64Array =>
      Float64Array.from(units.all, ({ visits }) => visits.reduce((sum, visit) => sum + of(visit), 0));
    this.problem = problem;
    this.bench = bench;
    this.units = units;
    this.inserter = inserter;
    this.dropped = new IndexSet(problem.groups.length);
    this.leastAdded = summed(
      (visit) => problem.leastAssignment[visit] - problem.weights.imbalance * problem.minutes[visit],
    );
    const waitWeight = problem.routes.reduce((most, route) => Math.max(most, route.waitWeight), 0);
    this.mostFilled = summed((visit) => waitWeight * (problem.minutes[visit] + TYPICAL_DETOUR_MINUTES));
  }

  /**
   * `credit` is the priority of those among the units that were left out before. True if less than that is left out now,
   * or as much with the draft's cost below `allowed`.
   */
  run(queue: Int32Array, count: number, allowed: number, credit: number): boolean {
    const { draft } = this.bench;
    let toAdd = 0;
    let toFill = 0;
    this.dropped.clear();
    this.droppedPriority = 0;
    for (let index = 0; index < count; index++) {
      toAdd += this.leastAdded[queue[index]];
      toFill += this.mostFilled[queue[index]];
    }
    for (let index = 0; index < count; index++) {
      const unit = this.units.all[queue[index]];
      toAdd -= this.leastAdded[queue[index]];
      if (!this.dropped.has(unit.group)) {
        const isAhead = leavesOutLess(this.droppedPriority, credit);
        const room = isAhead ? Infinity : allowed + COST_EPSILON - draft.cost - toAdd + this.likelyFilled(toFill);
        if (!this.inserter.insert(unit, room) && !this.drop(unit, credit)) return false;
      }
      toFill -= this.mostFilled[queue[index]];
    }
    return leavesOutLess(this.droppedPriority, credit) || draft.cost < allowed + COST_EPSILON;
  }

  private likelyFilled(most: number): number {
    if (most <= 0) return 0;
    const { changed } = this.bench.routes.byRoute;
    const nurses = this.bench.routes.byNurse.changed;
    const { workCost, dayWork } = this.bench.draft.summaries;
    let waiting = this.problem.weights.waiting * TYPICAL_DETOUR_MINUTES;
    for (let index = 0; index < changed.size; index++) waiting += workCost[changed.items[index]];
    for (let index = 0; index < nurses.size; index++)
      waiting += topUpCost(this.problem.nurses[nurses.items[index]], dayWork[nurses.items[index]]);
    return Math.min(most, waiting);
  }

  /** Leaves a unit's whole group out. False if the step cannot afford to. */
  private drop({ group }: Unit, credit: number): boolean {
    const { routes, draft } = this.bench;
    const { visits, priority } = this.problem.groups[group];
    this.droppedPriority += priority;
    if (leavesOutLess(credit, this.droppedPriority)) return false;
    this.dropped.add(group);
    for (const visit of visits) if (routes.routeOf[visit] !== NONE) routes.remove(visit);
    return draft.settle();
  }
}
