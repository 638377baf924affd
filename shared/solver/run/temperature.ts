import { driveMinutes, type Problem } from "../problem/problem.ts";
import type { Solution } from "../solution.ts";

/** A cooling runs between these shares of what an average visit costs beyond its cheapest nurse. */
const HOT = 1;
const COLD = 0.14;
/** Costs that no plan avoids can swell that average, so a cooling also ends below this share of an average drive. */
const COLD_PER_DRIVE = 0.4;
const WIDEST_RATIO = 50;
/** In this last share of a cooling the temperature drops to almost nothing, which shakes out the remaining noise. */
const FREEZING_SHARE = 0.1;
/** Where disturbed visits are counted, a cooling runs between these shares of the price of one, however good its start. */
const OF_DISTURBED = { hot: 0.27, cold: 0.06 };

/** The temperatures that suit a solution. They follow its cost, and so do not depend on the scale of the weights. */
export class Temperatures {
  readonly hot: number;
  readonly cold: number;
  private readonly leastHeat: number = 0;

  constructor(problem: Problem, { cost, tours }: Solution) {
    if (problem.disturbance) {
      this.hot = OF_DISTURBED.hot * problem.disturbance.fullCost;
      this.cold = OF_DISTURBED.cold * problem.disturbance.fullCost;
      this.leastHeat = 1;
      return;
    }
    let [visitCount, avoidable, driving] = [1, cost, 0];
    for (const { route, visits } of tours) {
      // The visit that a nurse was last at costs nothing more.
      visitCount += visits.length - Math.min(1, problem.routes[route].kept.length);
      for (const [position, visit] of visits.entries()) {
        const from = position === 0 ? problem.routes[route].from : problem.place[visits[position - 1]];
        driving +=
          problem.routes[route].driveWeight * driveMinutes(problem, problem.routes[route], from, problem.place[visit]);
        avoidable -= problem.leastAssignment[visit];
      }
    }
    const perVisit = Math.max(1, avoidable / visitCount);
    const perDrive = driving / visitCount || Infinity;
    this.hot = HOT * perVisit;
    this.cold = Math.max(this.hot / WIDEST_RATIO, Math.min(COLD * perVisit, COLD_PER_DRIVE * perDrive));
  }

  /** At a point from 0 to 1 of a cooling that begins at a share of the full heat. */
  at(progress: number, heat: number): number {
    const first = Math.max(this.cold / 2, (heat && Math.max(heat, this.leastHeat)) * this.hot);
    const falling = first * Math.min(1, this.cold / first) ** progress;
    return falling * Math.min(1, Math.max(0.05, (1 - progress) / FREEZING_SHARE));
  }
}
