import { disturbanceAt, farMoveCost, minutesBeyondQuiet } from "../problem/disturbance.ts";
import type { Problem } from "../problem/problem.ts";
import type { Chain } from "./chain.ts";
import type { Itinerary } from "./itinerary.ts";

/** So many minutes beyond a band cost as much as the far move itself. */
const MINUTES_PER_FAR_MOVE = 10;

/** A far move has a fixed price, but a chain's costs must be convex. So it is timed with steep bands, and priced without. */
export class QuietBands {
  /** Starts by visit. One that is far there has no band, which would pull those around it out of theirs. */
  guide: Float64Array | undefined;
  private readonly problem: Problem;
  private readonly itinerary: Itinerary;
  private readonly weight: Float64Array;

  constructor(problem: Problem, itinerary: Itinerary) {
    this.problem = problem;
    this.itinerary = itinerary;
    this.weight = new Float64Array(problem.visitCount + 1);
  }

  /** For the chain's last event. */
  add(chain: Chain, stop: number): void {
    const { problem, itinerary, guide } = this;
    const visit = itinerary.visit[stop];
    const isFar = guide !== undefined && minutesBeyondQuiet(problem, visit, guide[visit]) > 0;
    const start = problem.earlierStart[visit];
    const quiet = problem.disturbance?.quietMinutes ?? 0;
    this.weight[stop] = isFar ? 0 : farMoveCost(problem, visit, itinerary.nurse) / MINUTES_PER_FAR_MOVE;
    chain.prefer(start - quiet, start + quiet, this.weight[stop]);
  }

  /** The true price of the chain's far moves, less what it charges for its bands. */
  correction(chain: Chain, stopEvent: Int32Array): number {
    const { problem, itinerary } = this;
    let cost = 0;
    for (let stop = 0; stop < itinerary.stopCount; stop++) {
      const visit = itinerary.visit[stop];
      const start = chain.timeOf(stopEvent[stop]);
      cost += disturbanceAt(problem, visit, itinerary.nurse, start);
      cost -= this.weight[stop] * minutesBeyondQuiet(problem, visit, start);
    }
    return cost;
  }
}
