import { driveMinutes, type Problem } from "../../problem/problem.ts";
import { usualStart } from "../neighbours.ts";
import type { Random } from "../random.ts";
import type { Unit } from "../state/units.ts";

/** Orders in which to put removed units back. Each suits other days, so each step draws one. */
export class InsertionOrder {
  /** By unit; the lowest key goes first. An order that stands twice is drawn twice as often. */
  private readonly orders: Float64Array[];
  private readonly urgentFirst: Float64Array;
  private readonly random: Random;

  constructor(problem: Problem, units: Unit[], random: Random) {
    const by = (key: (unit: Unit, visit: number) => number): Float64Array =>
      Float64Array.from(units, (unit) => key(unit, unit.visits[0]));
    const shuffled = by(() => 0);
    const farthest = by((_, visit) => -distanceFromBase(problem, visit));
    const linkedFirst = by((unit) => -unit.visits.length);
    this.random = random;
    this.urgentFirst = by(({ group }) => -problem.groups[group].priority / problem.groups[group].visits.length);
    this.orders = [
      shuffled,
      shuffled,
      shuffled,
      linkedFirst,
      linkedFirst,
      farthest,
      farthest,
      by((_, visit) => distanceFromBase(problem, visit)),
      by((unit) => -unit.visits.reduce((sum, visit) => sum + problem.minutes[visit], 0)),
      by((_, visit) => problem.candidates[visit].length),
      by((_, visit) => problem.closes[visit] - problem.opens[visit]),
      by((_, visit) => usualStart(problem, visit)),
      by((_, visit) => -usualStart(problem, visit)),
    ];
  }

  sort(units: Int32Array, count: number, putsUrgentFirst: boolean): void {
    this.random.shuffle(units, count);
    sortBy(units, count, this.orders[this.random.below(this.orders.length)]);
    if (putsUrgentFirst) sortBy(units, count, this.urgentFirst);
  }
}

/** A stable insertion sort: there are about ten units. */
function sortBy(units: Int32Array, count: number, keys: Float64Array): void {
  for (let sorted = 1; sorted < count; sorted++) {
    const unit = units[sorted];
    let slot = sorted;
    for (; slot > 0 && keys[units[slot - 1]] > keys[unit]; slot--) units[slot] = units[slot - 1];
    units[slot] = unit;
  }
}

function distanceFromBase(problem: Problem, visit: number): number {
  const route = problem.routes[problem.candidates[visit][0]];
  return driveMinutes(problem, route, route.from, problem.place[visit]);
}
