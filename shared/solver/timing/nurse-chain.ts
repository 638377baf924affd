import type { Problem, Route } from "../problem/problem.ts";
import { workCost } from "../problem/work-cost.ts";
import { Agenda, APPOINTMENT, END, START, VISIT } from "./agenda.ts";
import type { DayTimes } from "./day-times.ts";
import { followTimes } from "./follow-times.ts";
import { type Itinerary, mostBreaks, mostShifts, mostSteps } from "./itinerary.ts";
import { LimitedChain } from "./limited-chain.ts";
import { QuietBands } from "./quiet-bands.ts";
import { WorkingTime } from "./working-time.ts";

/** Waiting always costs a trace, so that among equal timetables the shortest wins. */
const WAITING_TIE_BREAK = 1e-8;

/** Writes an agenda, with its breaks chosen, as a chain of events with their costs and limits. */
export class NurseChain {
  readonly itinerary: Itinerary;
  readonly agenda: Agenda;
  readonly limited: LimitedChain;
  readonly quietBands: QuietBands | undefined;
  /** Events by step and by stop. A break is the event before that of its step. */
  readonly stepEvent: Int32Array;
  readonly stopEvent: Int32Array;
  /** Deviation beyond this many minutes is charged as if that visit were the day's worst. */
  tolerated = Infinity;
  private readonly problem: Problem;
  private readonly workingTime: WorkingTime;
  private readonly softWeight: number;
  private readonly stopOf: Int32Array;
  /** Of the stint being written. */
  private route: Route;
  private lastDoor = 0;
  private breakCount = 0;

  constructor(problem: Problem, itinerary: Itinerary) {
    const { waiting, visitTiming } = problem.weights;
    this.problem = problem;
    this.itinerary = itinerary;
    this.route = problem.routes[0];
    this.agenda = new Agenda(problem, itinerary);
    this.softWeight = Math.max(waiting, visitTiming, 0.01);
    this.limited = new LimitedChain(mostSteps(problem) + mostShifts(problem) * mostBreaks(problem));
    this.quietBands = problem.disturbance && new QuietBands(problem, itinerary);
    this.stepEvent = new Int32Array(mostSteps(problem));
    this.stopEvent = new Int32Array(problem.visitCount + 1);
    this.stopOf = new Int32Array(problem.visitCount);
    this.workingTime = new WorkingTime(problem, this.agenda, this.limited, this.stepEvent);
  }

  /** What the agenda costs with no waiting, beside its drives and its staffing. */
  get lengthCost(): number {
    return workCost(this.problem, this.problem.nurses[this.itinerary.nurse], this.agenda.work);
  }

  /** The cost of the agenda's best times, beside its drives and its staffing; Infinity from `cutoff` on. */
  time(cutoff: number): number {
    const { lengthCost } = this;
    if (this.describe()) return lengthCost + this.limited.minimise(cutoff - lengthCost);
    // Many shifts have billions of choices of doors, which may all fail here.
    this.limited.passesLeft--;
    return Infinity;
  }

  /** A lower bound on `time` for every choice of breaks: none, no limits, and waiting for free. */
  relaxedCost(): number {
    this.addEvents(false);
    return this.limited.chain.feasible ? this.lengthCost + this.limited.chain.minimise() : Infinity;
  }

  /** Writes the itinerary as a chain that has these breaks and times. False if it is plain that no times keep the rules. */
  describeAt(times: DayTimes): boolean {
    const { agenda, stepEvent } = this;
    const { chain } = this.limited;
    followTimes(this.problem, agenda, times);
    const mayHold = this.describe();
    for (let step = 0, stint = 0, taken = 0; step < agenda.size; step++) {
      const kind = agenda.kind[step];
      const index = agenda.index[step];
      if (kind === START) {
        stint = index;
        taken = 0;
      }
      if (agenda.hasBreak[step]) chain.setTime(stepEvent[step] - 1, times.breakStart[stint][taken++]);
      const time = kind === VISIT ? times.starts : kind === START ? times.shiftStart : times.shiftEnd;
      chain.setTime(stepEvent[step], kind === APPOINTMENT ? agenda.opens[step] : time[index]);
    }
    return mayHold && agenda.cost < Infinity;
  }

  /** Copies the described day's breaks, and the time of each event. */
  readTimes(times: DayTimes, clock: { timeOf(event: number): number } = this.limited.chain): void {
    const { agenda, stepEvent, itinerary } = this;
    for (let stop = 0; stop < itinerary.stopCount; stop++) times.starts[stop] = clock.timeOf(this.stopEvent[stop]);
    for (let stint = 0; stint < itinerary.stintCount; stint++) {
      times.shiftStart[stint] = clock.timeOf(stepEvent[agenda.startStep[stint]]);
      times.shiftEnd[stint] = clock.timeOf(stepEvent[agenda.endStep[stint]]);
      times.breakCount[stint] = 0;
      for (let step = agenda.startStep[stint]; step <= agenda.endStep[stint]; step++)
        if (agenda.hasBreak[step]) times.addBreak(stint, agenda.door[step], clock.timeOf(stepEvent[step] - 1));
    }
  }

  /** What the described day costs at its present times, beyond its nurse being idle. */
  cost(): number {
    const { agenda, stepEvent, itinerary } = this;
    const { delay } = this.limited.chain;
    let waiting = 0;
    for (let stint = 0; stint < itinerary.stintCount; stint++)
      waiting += delay[stepEvent[agenda.endStep[stint]]] - delay[stepEvent[agenda.startStep[stint]]];
    const ofTimes = this.limited.cost() + (this.quietBands?.correction(this.limited.chain, this.stopEvent) ?? 0);
    return itinerary.staffingCost + agenda.cost + this.lengthCost + ofTimes - WAITING_TIE_BREAK * waiting;
  }

  /** False if it is plain already that no times keep the rules. */
  private describe(): boolean {
    const { workingTime } = this;
    this.addEvents(true);
    workingTime.limitShifts();
    if (this.problem.links.other.length > 0) this.addOwnLinks();
    workingTime.priceWork(this.problem.weights.waiting + WAITING_TIE_BREAK);
    return this.limited.chain.feasible;
  }

  private addEvents(withBreaks: boolean): void {
    const { size, kind, stay, leg, hasBreak } = this.agenda;
    this.limited.clear();
    for (let step = 0, before = 0; step < size; before = stay[step++]) {
      if (kind[step] === START) this.beginStint(this.agenda.index[step]);
      this.addStep(step, withBreaks && hasBreak[step] ? this.addBreak(step, before) : before + leg[step]);
    }
  }

  private beginStint(index: number): void {
    const { route, first, end } = this.itinerary.stints[index];
    this.route = this.problem.routes[route];
    this.lastDoor = end - first;
    this.breakCount = 0;
  }

  /** Returns the gap from the break to its step. */
  private addBreak(step: number, stayBefore: number): number {
    const { agenda, route, problem } = this;
    const { chain } = this.limited;
    const taken = this.breakCount++;
    const isOnArrival = agenda.door[step] < this.lastDoor;
    const gap = isOnArrival ? stayBefore + agenda.leg[step] : stayBefore;
    if (taken < route.keptBreaks.length) chain.add(gap, route.keptBreaks[taken].start, route.keptBreaks[taken].start);
    else chain.add(gap, this.soonestBreak(step, isOnArrival), route.endRange[1]);
    if (taken === 0) chain.prefer(route.preferredBreak[0], route.preferredBreak[1], problem.weights.nurseTiming);
    return route.breakRule.breaks[taken].minutes + (isOnArrival ? 0 : agenda.leg[step]);
  }

  /** A nurse who is called back has been resting since the last visit. */
  private soonestBreak(step: number, isOnArrival: boolean): number {
    const { agenda, route, problem } = this;
    if (route.whereabouts.length > 0 && agenda.door[step] === route.kept.length) return route.startRange[0];
    return isOnArrival ? Math.max(problem.now, agenda.arrival[step]) : problem.now;
  }

  private addStep(step: number, gap: number): void {
    const { agenda, route } = this;
    const { chain } = this.limited;
    const kind = agenda.kind[step];
    this.stepEvent[step] = chain.size;
    if (kind === VISIT) {
      this.addVisit(agenda.index[step], gap, agenda.arrival[step]);
      return;
    }
    chain.add(gap, Math.max(agenda.arrival[step], agenda.opens[step]), agenda.closes[step]);
    if (kind === START) chain.prefer(route.preferred[0], Infinity, this.problem.weights.nurseTiming);
    if (kind === END) chain.prefer(route.earlyEnd, route.preferred[1], this.problem.weights.nurseTiming);
  }

  private addVisit(stop: number, gap: number, arrival: number): void {
    const { itinerary, problem, tolerated } = this;
    const { chain } = this.limited;
    const visit = itinerary.visit[stop];
    const early = problem.earlyBefore[visit];
    const late = problem.lateAfter[visit];
    this.stopOf[visit] = stop;
    this.stopEvent[stop] = chain.add(gap, Math.max(arrival, itinerary.opens[stop]), itinerary.closes[stop]);
    chain.prefer(early, late, problem.weights.visitTiming);
    if (tolerated < Infinity) chain.prefer(early - tolerated, late + tolerated, problem.weights.worstVisitTiming);
    const { softFrom, softTo } = itinerary;
    chain.prefer(Math.min(softFrom[stop], softTo[stop]), softTo[stop], this.softWeight);
    if (problem.movingWeight > 0) this.preferEarlierStart(problem.earlierStart[visit]);
    this.quietBands?.add(chain, stop);
  }

  private preferEarlierStart(start: number): void {
    if (!Number.isNaN(start)) this.limited.chain.prefer(start, start, this.problem.movingWeight);
  }

  /** Links between two of this nurse's own visits. */
  private addOwnLinks(): void {
    const { first, other, least, most } = this.problem.links;
    const { visit, stopCount } = this.itinerary;
    for (let stop = 0; stop < stopCount; stop++) {
      for (let end = first[visit[stop]]; end < first[visit[stop] + 1]; end++) {
        const earlier = this.stopOf[other[end]];
        if (earlier >= stop || visit[earlier] !== other[end]) continue;
        this.limited.separate(this.stopEvent[earlier], this.stopEvent[stop], least[end], most[end]);
      }
    }
  }
}
