import { longestSpan } from "../problem/break-rule.ts";
import { type Problem, type Route, routesOf, TIME_EPSILON, type Worker } from "../problem/problem.ts";
import type { Progress } from "./progress.ts";

/** What the rules on working time say about a beginning of a shift. Any unpaid appointment may lie inside it. */
export class ShiftLimits {
  readonly mostBreaks: number;
  private readonly route: Route;
  private readonly maxStretch: number;
  private readonly unpaidCount: number;
  private readonly unpaidMinutes: number;

  constructor(problem: Problem, route: Route) {
    const unpaid = problem.nurses[route.nurse].appointments.filter(({ paid }) => !paid);
    this.route = route;
    this.mostBreaks = mostBreaksOn(problem, route);
    this.maxStretch = problem.maxStretch;
    this.unpaidCount = unpaid.length;
    this.unpaidMinutes = unpaid.reduce((sum, { start, end }) => sum + end - start, 0);
  }

  /** How many breaks must lie before the end of a further drive; more than `mostBreaks` if the shift is too long. */
  fewestBreaks(progress: Progress, drive: number, latestStart: number = progress.latestShiftStart): number {
    const { paused, longest, isListed } = this.route.breakRule;
    const { sittings } = progress;
    const busy = progress.busy + drive;
    const elapsed = progress.earliest + drive - latestStart;
    let taken = 0;
    for (; taken <= this.mostBreaks; taken++) {
      const worked = Math.max(busy, elapsed - paused[taken] - this.unpaidMinutes) - sittings.minutes;
      const span = isListed ? worked + paused[taken] : Math.max(busy + paused[taken], elapsed);
      const stretches = 1 + taken + sittings.count + this.unpaidCount;
      if (span <= longest[taken] + TIME_EPSILON && worked <= stretches * this.maxStretch + TIME_EPSILON) break;
    }
    return taken;
  }

  /** Of the day, by the end of a further drive. */
  leastWork({ busy, earliest, latestShiftStart, past }: Progress, drive: number): number {
    const unworked = this.route.breakRule.paused[this.mostBreaks] + this.unpaidMinutes;
    return past.leastWork + drive + Math.max(busy, earliest - latestShiftStart - unworked);
  }
}

/** A break is taken only in a shift that is long enough to need it. */
export function mostBreaksOn(problem: Problem, route: Route): number {
  const { breaks, paused, longest } = route.breakRule;
  const [span, work] = [mostSpan(problem, route), problem.nurses[route.nurse].maxWorkMinutes];
  const unpaid = problem.nurses[route.nurse].appointments.some(({ paid }) => !paid);
  const fits = (_: unknown, taken: number): boolean =>
    longest[taken] <= span + TIME_EPSILON && (unpaid || longest[taken] - paused[taken + 1] <= work + TIME_EPSILON);
  return breaks.findLastIndex(fits) + 1;
}

export function longestWork(problem: Problem, nurse: Worker): number {
  const spans = routesOf(nurse).reduce((sum, route) => sum + mostSpan(problem, problem.routes[route]), 0);
  return Math.min(spans, nurse.maxWorkMinutes, problem.maxSpread);
}

/** The minutes of work, up to the most, between which `workCost` is a straight line. */
export function workCorners(problem: Problem, nurse: Worker): number[] {
  const most = longestWork(problem, nurse);
  return [0, nurse.minPaidMinutes, nurse.contractMinutes, most].map((work) => Math.min(work, most));
}

function mostSpan({ maxSpread }: Problem, { startRange, endRange, breakRule }: Route): number {
  return Math.min(endRange[1] - startRange[0], longestSpan(breakRule), maxSpread);
}
