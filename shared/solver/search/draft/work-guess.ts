import type { BreakRule } from "../../problem/break-rule.ts";
import { type FixedStop, type Problem, TIME_EPSILON } from "../../problem/problem.ts";
import { workCost } from "../../problem/work-cost.ts";

/** What a minute is guessed to cost, in minutes of the timing terms, when visits must make way for a break. */
const SQUEEZE_SHARE = 0.5;
/** The same, when they must move together to keep a shift within a limit. */
const OVERRUN_SHARE = 3;

/** Guesses from a shift's outline alone what its waiting, breaks and length will cost. The timer has the last word. */
export class WorkGuess {
  /** To be set before `ofShift`: the latest easy start, and the end. */
  begin = 0.5;
  end = 0.5;
  /** The same: minutes of visits, paid drives and pauses; of those pauses; and of visits that include a break. */
  busy = 0.5;
  pause = 0.5;
  rested = 0.5;
  /** Set by `ofShift`. */
  work = 0.5;
  /** Fields, since a fraction that is passed to or from a call is boxed. `trouble` is in minutes of the timing terms. */
  private span = 0.5;
  private waiting = 0.5;
  private trouble = 0.5;
  /** Minutes of paid and unpaid appointments. */
  private paid = 0.5;
  private unpaid = 0.5;
  private readonly problem: Problem;
  private readonly hasAppointments: boolean;
  private readonly timingWeight: number;

  constructor(problem: Problem) {
    const { visitTiming, waiting } = problem.weights;
    this.problem = problem;
    this.hasAppointments = problem.nurses.some(({ appointments }) => appointments.length > 0);
    this.timingWeight = Math.max(visitTiming, waiting, 0.1);
  }

  ofShift(routeIndex: number): number {
    const route = this.problem.routes[routeIndex];
    this.paid = this.unpaid = this.trouble = 0;
    if (this.hasAppointments) this.countAppointments(this.problem.nurses[route.nurse].appointments);
    const occupied = this.busy + this.paid + this.unpaid;
    this.span = Math.max(occupied, this.end - this.begin);
    this.waiting = this.span - occupied;
    if (route.breakRule.longest[0] < Infinity) this.fitBreaks(route.breakRule);
    if (this.span > this.problem.maxStretch) this.fitStretches(route.breakRule);
    this.work = this.busy - this.pause + this.paid + this.waiting;
    const payCost = this.paid > 0 ? (route.waitWeight - this.problem.weights.waiting) * this.paid : 0;
    return route.waitWeight * this.waiting + payCost + this.timingWeight * this.trouble;
  }

  /** `spread` is the time from the day's first start to its last end. */
  ofNurse(index: number, work: number, spread: number): number {
    if (work <= 0) return 0;
    const nurse = this.problem.nurses[index];
    const overrun = Math.max(0, work - nurse.maxWorkMinutes, spread - this.problem.maxSpread);
    return workCost(this.problem, nurse, work) + this.timingWeight * OVERRUN_SHARE * overrun;
  }

  private countAppointments(appointments: FixedStop[]): void {
    for (let index = 0; index < appointments.length && this.busy > 0; index++) {
      const { start, end, paid } = appointments[index];
      if (start < this.begin || end > this.end) continue;
      if (paid) this.paid += end - start;
      else this.unpaid += end - start;
    }
  }

  /** Adds to the waiting a pause that is not owed, or takes from it a break that is. */
  private fitBreaks(rule: BreakRule): void {
    const { breaks, paused, longest, isListed } = rule;
    const length = isListed ? this.span - this.rested - this.unpaid : this.span;
    let taken = 0;
    while (taken < breaks.length && paused[taken] < this.pause - TIME_EPSILON) taken++;
    const spare = longest[taken] - length;
    if (taken > 0 && length < longest[taken - 1]) {
      const minutes = paused[taken] - paused[taken - 1];
      this.waiting += Math.min(longest[taken - 1] - length, minutes, this.waiting + minutes / 2);
    } else if (spare < 0) this.oweBreaks(rule, taken, length);
    else if (taken < breaks.length) {
      const minutes = paused[taken + 1] - paused[taken];
      if (spare < minutes && this.waiting >= minutes) this.waiting -= minutes - spare;
    }
  }

  /** The shift is too long for the breaks that it has. */
  private oweBreaks({ breaks, paused, longest }: BreakRule, taken: number, length: number): void {
    let owed = taken;
    while (owed < breaks.length && length > longest[owed]) owed++;
    const squeeze = Math.max(0, paused[owed] - paused[taken] - this.waiting);
    this.waiting -= paused[owed] - paused[taken] - squeeze;
    this.trouble = SQUEEZE_SHARE * squeeze + OVERRUN_SHARE * Math.max(0, length - longest[owed]);
  }

  private fitStretches({ breaks, paused }: BreakRule): void {
    const longest = (breaks.length + 1) * this.problem.maxStretch + paused[breaks.length];
    if (this.span > longest && this.rested + this.unpaid === 0) this.trouble += OVERRUN_SHARE * (this.span - longest);
  }
}
