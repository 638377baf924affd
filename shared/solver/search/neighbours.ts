import { driveMinutes, movableVisits, type Problem } from "../problem/problem.ts";
import { loneCost } from "../problem/staffing-costs.ts";

const LIST_LENGTH = 100;
const MOST_FAVOURITES = 6;
/** Minutes of driving that a minute between two visits' times counts as. */
const TIME_SHARE = 0.2;

/** For each movable visit, the others that are nearest in place and time, itself first. Made when first asked for. */
export class Neighbours {
  private readonly movable: Int32Array;
  private readonly problem: Problem;
  private readonly lists: (Int32Array | undefined)[];
  private readonly favourites: (Int32Array | undefined)[];
  private readonly usualStart: Float64Array;

  /** `like` are those of the same day at other prices, whose lists still hold. */
  constructor(problem: Problem, like?: Neighbours) {
    this.problem = problem;
    this.movable = like?.movable ?? Int32Array.from(movableVisits(problem));
    this.lists = like?.lists ?? Array.from({ length: problem.visitCount }, () => undefined);
    this.favourites = this.lists.map(() => undefined);
    this.usualStart = like?.usualStart ?? problem.opens.map((_, visit) => usualStart(problem, visit));
  }

  of(visit: number): Int32Array {
    this.lists[visit] ??= this.nearest(visit);
    return this.lists[visit];
  }

  /** The few routes, if there are such, whose nurses suit the visit better than all others do. */
  favouritesOf(visit: number): Int32Array {
    this.favourites[visit] ??= this.mostSuitable(visit);
    return this.favourites[visit];
  }

  private mostSuitable(visit: number): Int32Array {
    const { problem } = this;
    const costOf = (route: number): number => loneCost(problem, visit, problem.routes[route].nurse);
    const costs = Float64Array.from(problem.candidates[visit], costOf).sort();
    const usual = costs[Math.min(MOST_FAVOURITES, costs.length - 1)];
    return problem.candidates[visit].filter((route) => costOf(route) < usual);
  }

  /** Sorts numbers that carry the visit in their low digits, which is several times quicker than a comparator. */
  private nearest(visit: number): Int32Array {
    const { problem, usualStart } = this;
    const route = problem.routes[problem.candidates[visit][0]];
    const keys = new Float64Array(this.movable.length);
    for (let index = 0; index < keys.length; index++) {
      const other = this.movable[index];
      const drive = driveMinutes(problem, route, problem.place[visit], problem.place[other]);
      const distance = other === visit ? 0 : 1 + drive + TIME_SHARE * Math.abs(usualStart[visit] - usualStart[other]);
      keys[index] = Math.round(16 * distance) * problem.visitCount + other;
    }
    return Int32Array.from(keys.sort().subarray(0, LIST_LENGTH), (key) => key % problem.visitCount);
  }
}

export function usualStart(problem: Problem, visit: number): number {
  const allowed = (time: number): number => Math.min(problem.closes[visit], Math.max(problem.opens[visit], time));
  return (allowed(problem.earlyBefore[visit]) + allowed(problem.lateAfter[visit])) / 2;
}
