import type { Problem, Route } from "../problem/problem.ts";
import { type Agenda, APPOINTMENT, END } from "./agenda.ts";
import type { LimitedChain } from "./limited-chain.ts";

/** The rules on working time, as limits across the events that an agenda has become. */
export class WorkingTime {
  private readonly problem: Problem;
  private readonly agenda: Agenda;
  private readonly limited: LimitedChain;
  private readonly stepEvent: Int32Array;
  /** The event that began the stretch in hand, and how long after that event its clock shows zero. */
  private stretchFrom = 0;
  private stretchRest = 0.5;

  constructor(problem: Problem, agenda: Agenda, limited: LimitedChain, stepEvent: Int32Array) {
    this.problem = problem;
    this.agenda = agenda;
    this.limited = limited;
    this.stepEvent = stepEvent;
  }

  /** Breaks, stretches and the spread of the day. */
  limitShifts(): void {
    const { problem, agenda, stepEvent } = this;
    const { stints, stintCount, nurse } = agenda.itinerary;
    for (let stint = 0; stint < stintCount; stint++) {
      if (!agenda.isBeyondMending(stint)) this.limitShift(stint, problem.routes[stints[stint].route]);
    }
    if (problem.nurses[nurse].appointments.length > 0) this.keepPointsApart();
    if (problem.maxSpread === Infinity || stintCount === 0) return;
    const [first, last] = [stepEvent[agenda.startStep[0]], stepEvent[agenda.endStep[stintCount - 1]]];
    this.limited.separate(first, last, 0, problem.maxSpread);
  }

  /** Waiting is work: it costs `waitingWeight`, overtime and pay, and counts towards the most. These limits come last. */
  priceWork(waitingWeight: number): void {
    const { agenda, stepEvent } = this;
    const { maxWorkMinutes, contractMinutes, weeklySpareMinutes, minPaidMinutes, payRate } =
      this.problem.nurses[agenda.itinerary.nurse];
    if (maxWorkMinutes < Infinity) this.limitWaiting(maxWorkMinutes - agenda.work, Infinity);
    const weight =
      waitingWeight +
      this.priceBeyond(contractMinutes, this.problem.weights.overtime) +
      this.priceBeyond(weeklySpareMinutes, this.problem.weights.overtime) +
      this.priceBeyond(minPaidMinutes, payRate);
    for (let stint = 0; stint < agenda.itinerary.stintCount; stint++) {
      this.limited.chain.slope[stepEvent[agenda.startStep[stint]]] = -weight;
      this.limited.chain.slope[stepEvent[agenda.endStep[stint]]] = weight;
    }
  }

  /** Prices each minute of work beyond so many. Returns the part of that price which every minute of waiting pays. */
  private priceBeyond(minutes: number, price: number): number {
    const spare = minutes - this.agenda.work;
    if (spare <= 0) return price;
    if (spare < Infinity && price > 0) this.limitWaiting(spare, price);
    return 0;
  }

  private limitWaiting(most: number, price: number): void {
    const { startStep, endStep, itinerary } = this.agenda;
    this.limited.limit(-Infinity, most, price);
    for (let stint = 0; stint < itinerary.stintCount; stint++)
      this.limited.include(this.stepEvent[startStep[stint]], this.stepEvent[endStep[stint]]);
  }

  private limitShift(stint: number, { breakRule, stretchBefore }: Route): void {
    const { breaks, paused, longest, shortest, isListed } = breakRule;
    const hasSpan = shortest > 0 || longest[0] < Infinity;
    if (!hasSpan && this.problem.maxStretch === Infinity) return;
    const { limited, stepEvent } = this;
    const { hasBreak, isRest, stay, startStep, endStep, lateBreakStep } = this.agenda;
    const start = stepEvent[startStep[stint]];
    let taken = 0;
    let rested = 0;
    this.stretchFrom = start;
    this.stretchRest = -stretchBefore;
    for (let step = startStep[stint] + 1; step <= endStep[stint]; step++) {
      if (hasBreak[step]) {
        const { notBefore, after, minutes } = breaks[taken];
        const unworked = rested + paused[taken++];
        if (step === lateBreakStep) this.breakOnArrival(step, minutes);
        else {
          limited.separate(start, stepEvent[step] - 1, notBefore + unworked, after + unworked);
          this.endStretch(stepEvent[step] - 1, minutes);
        }
      }
      if (isRest[step]) this.endStretch(stepEvent[step], stay[step]);
      if (isRest[step] && isListed) rested += stay[step];
    }
    const end = stepEvent[endStep[stint]];
    this.endStretch(end, 0);
    if (hasSpan)
      limited.separate(start, end, (taken > 0 ? longest[taken - 1] : shortest) + rested, longest[taken] + rested);
  }

  /** A break that could not be sooner keeps no other limit. The step before it has a fixed time. */
  private breakOnArrival(step: number, minutes: number): void {
    const { opens, stay, leg } = this.agenda;
    const event = this.stepEvent[step] - 1;
    this.limited.separate(
      event - 1,
      event,
      0,
      Math.max(stay[step - 1], this.problem.now - opens[step - 1]) + leg[step],
    );
    this.stretchFrom = event;
    this.stretchRest = minutes;
  }

  private endStretch(event: number, restMinutes: number): void {
    const { maxStretch } = this.problem;
    if (maxStretch < Infinity) this.limited.separate(this.stretchFrom, event, 0, this.stretchRest + maxStretch);
    this.stretchFrom = event;
    this.stretchRest = restMinutes;
  }

  /** Appointments between two points neither shorten the rest between shifts, nor the drive out or back. */
  private keepPointsApart(): void {
    const { size, kind, apart } = this.agenda;
    for (let step = 0, point = -1; step < size; step++) {
      if (kind[step] === APPOINTMENT) continue;
      if (point >= 0 && apart[step] > 0) this.keepApart(point, step);
      point = step;
    }
  }

  /** The drive back begins when a break after the last visit is over. */
  private keepApart(point: number, next: number): void {
    const { kind, apart, stay, leg, hasBreak } = this.agenda;
    const { offset } = this.limited.chain;
    let from = this.stepEvent[point];
    let between = 0;
    for (let step = point + 1; step <= next; step++) {
      if (hasBreak[step] && kind[next] === END) {
        from = this.stepEvent[step] - 1;
        between = 0;
      }
      between += leg[step] + (step < next ? stay[step] : 0);
    }
    const to = this.stepEvent[next];
    if (apart[next] > between)
      this.limited.separate(from, to, offset[to] - offset[from] + apart[next] - between, Infinity);
  }
}
