import { NOWHERE } from "../problem/geography.ts";
import {
  driveMinutes,
  type FixedStop,
  NO_WAY,
  NONE,
  type Problem,
  type Route,
  TIME_EPSILON,
} from "../problem/problem.ts";
import { type Itinerary, mostAppointments, mostShifts, mostSteps, type Stint } from "./itinerary.ts";

/** The kinds of step. All but appointments are also called points. */
export const START = 0;
export const VISIT = 1;
export const END = 2;
export const APPOINTMENT = 3;

/** An itinerary as the steps that its nurse takes, with a place among them for each appointment, and every drive. */
export class Agenda {
  readonly itinerary: Itinerary;
  /** To be set before `lay`, by appointment: how many points come before it. */
  readonly slot: Int32Array;
  /** The same, for one without a place: when the drive to the next point must be over. */
  readonly arriveBy: Float64Array;
  /** To be set after `lay`, by step: 1 if a break comes before it. */
  readonly hasBreak: Uint8Array;

  size = 0;
  /** By step. `index` is that of its stint, stop or appointment. */
  readonly kind: Int8Array;
  readonly index: Int32Array;
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  readonly stay: Float64Array;
  /** Minutes that must pass before it: a drive, or the rest between two shifts. */
  readonly leg: Float64Array;
  /** For a point that follows an appointment: minutes that must pass since the point before, whatever lies between. */
  readonly apart: Float64Array;
  /** When re-planning: how soon the nurse can be there. */
  readonly arrival: Float64Array;
  /** Where a break before it would be, as in a tour, or NONE. After the last visit it comes before the leg. */
  readonly door: Int32Array;
  /** 1 for what is no time worked, and ends a stretch. */
  readonly isRest: Uint8Array;
  /** By stint. */
  readonly startStep: Int32Array;
  readonly endStep: Int32Array;
  /** The minutes of work with no waiting at a door, and what the drives and appointments among them cost. */
  work = 0.5;
  cost = 0.5;

  /** The step before which a break is as soon as it can be, if the shift's next break may be late. Otherwise NONE. */
  lateBreakStep = NONE;

  private readonly problem: Problem;
  private appointments: FixedStop[] = [];
  private appointmentCount = 0;
  private pointCount = 0;
  private route: Route;
  private here = 0;
  /** Of the last way from point to point: its first step, the steps that its first and last drives lead to, and minutes. */
  private firstOnWay = 0;
  private firstDrive = 0;
  private lastDrive = 0;
  private driven = 0.5;

  constructor(problem: Problem, itinerary: Itinerary) {
    const steps = mostSteps(problem);
    this.problem = problem;
    this.itinerary = itinerary;
    this.route = problem.routes[0];
    this.slot = new Int32Array(mostAppointments(problem));
    this.arriveBy = new Float64Array(this.slot.length);
    this.hasBreak = new Uint8Array(steps);
    this.kind = new Int8Array(steps);
    this.index = new Int32Array(steps);
    this.opens = new Float64Array(steps);
    this.closes = new Float64Array(steps);
    this.stay = new Float64Array(steps);
    this.leg = new Float64Array(steps);
    this.apart = new Float64Array(steps);
    this.arrival = new Float64Array(steps);
    this.door = new Int32Array(steps);
    this.isRest = new Uint8Array(steps);
    this.startStep = new Int32Array(mostShifts(problem));
    this.endStep = new Int32Array(this.startStep.length);
  }

  /** Lays out the steps, with no break yet. The cost is Infinity if a drive has no way. */
  lay(): void {
    const { itinerary } = this;
    this.appointments = this.problem.nurses[itinerary.nurse].appointments;
    this.size = this.appointmentCount = this.pointCount = 0;
    this.work = this.cost = 0;
    this.here = NOWHERE;
    this.lateBreakStep = NONE;
    for (let index = 0; index < itinerary.stintCount; index++) this.layShift(index, itinerary.stints[index]);
    if (this.appointmentCount === this.appointments.length) return;
    this.travelTo(NOWHERE, 0);
    this.size--;
  }

  /** A shift that is off its rule on breaks can do nothing about that without a further visit. */
  isBeyondMending(stint: number): boolean {
    const { route, first, end } = this.itinerary.stints[stint];
    return this.problem.routes[route].areBreaksExcused && end - first === 1;
  }

  private layShift(index: number, { route: routeIndex, first, end }: Stint): void {
    const { problem, itinerary } = this;
    const rest = index === 0 ? 0 : this.route.restMinutes;
    const route = problem.routes[routeIndex];
    const firstPlace = problem.place[itinerary.visit[first]];
    this.route = route;
    const start = this.travelTo(route.commuteShare > 0 ? route.from : firstPlace, 0);
    this.setStep(start, START, index, route.startRange[0], route.startRange[1], 0);
    if (start === this.firstOnWay) this.leg[start] = rest;
    else this.apart[start] = rest;
    this.startStep[index] = start;

    const out = driveMinutes(problem, route, route.from, firstPlace);
    const opening = this.addVisit(first, this.commute(firstPlace, out));
    if (route.kept.length === 0) this.arrival[opening] = problem.now + out;
    for (let stop = first + 1; stop < end; stop++) this.goOn(stop, stop - first);
    this.endStep[index] = this.goHome(index, end - first);
  }

  private goOn(stop: number, position: number): void {
    const { problem, route } = this;
    const place = problem.place[this.itinerary.visit[stop]];
    const step = this.addVisit(stop, this.travelTo(place, driveMinutes(problem, route, this.here, place)));
    this.work += this.driven;
    this.cost += route.driveWeight * this.driven;
    for (let atDoor = this.lastDrive; atDoor <= step; atDoor++) this.door[atDoor] = position;
    for (let between = this.firstOnWay; between < step; between++) this.countAppointment(between);
    if (route.areBreaksExcused && position === 1 && this.drivesAtOnce()) this.lateBreakStep = this.lastDrive;
    if (position !== route.kept.length) return;
    if (route.whereabouts.length === 0) this.setOffNow(step);
    else this.arrival[step] = this.recallTo(place);
  }

  /** Whether the way's last drive follows straight on the place that it leaves. */
  private drivesAtOnce(): boolean {
    return this.lastDrive === this.firstOnWay || this.appointments[this.index[this.lastDrive - 1]].place !== NONE;
  }

  /** How soon a nurse who has left the last door can be at a place. */
  private recallTo(place: number): number {
    const { problem, route } = this;
    let soonest = Infinity;
    for (const from of route.whereabouts)
      soonest = Math.min(soonest, from.time + driveMinutes(problem, route, from.place, place));
    return soonest;
  }

  private countAppointment(step: number): void {
    if (this.appointments[this.index[step]].paid) {
      this.work += this.stay[step];
      this.cost += this.problem.nurses[this.itinerary.nurse].payRate * this.stay[step];
    } else this.isRest[step] = 1;
  }

  private goHome(index: number, visitCount: number): number {
    const { route } = this;
    const back = driveMinutes(this.problem, route, this.here, route.to);
    const step = this.commute(route.commuteShare > 0 ? route.to : this.here, back);
    this.setStep(step, END, index, route.endRange[0], route.endRange[1], 0);
    if (route.breakRule.isListed) this.door.fill(visitCount, this.firstOnWay, this.firstDrive + 1);
    if (visitCount === route.kept.length && !route.closed && route.whereabouts.length === 0) this.setOffNow(step);
    return step;
  }

  /** Appointments on the way out or back only block time: the drive counts as if they were not there, the rest as waiting. */
  private commute(place: number, direct: number): number {
    const { route } = this;
    const paid = direct * route.commuteShare;
    const step = this.travelTo(place, paid);
    let minutes = this.driven;
    for (let between = this.firstOnWay; between < step; between++) minutes += this.stay[between];
    if (step > this.firstOnWay) this.apart[step] = paid;
    this.work += minutes;
    this.cost += direct >= NO_WAY ? Infinity : route.commuteWeight * direct + route.waitWeight * (minutes - paid);
    return step;
  }

  private setOffNow(step: number): void {
    const { now } = this.problem;
    this.arrival[step] = now;
    if (this.leg[this.lastDrive] > 0) this.arrival[this.lastDrive] = now + this.leg[this.lastDrive];
  }

  private addVisit(stop: number, step: number): number {
    const { problem, itinerary } = this;
    const visit = itinerary.visit[stop];
    this.setStep(step, VISIT, stop, itinerary.opens[stop], itinerary.closes[stop], problem.minutes[visit]);
    this.isRest[step] = problem.includesBreak[visit];
    this.work += problem.minutes[visit];
    return step;
  }

  /** Adds the appointments before the next point, and a step for that point, which it returns. */
  private travelTo(place: number, direct: number): number {
    this.firstOnWay = this.size;
    this.firstDrive = NONE;
    this.driven = 0;
    let firstAtDoor = this.size;
    while (this.appointmentCount < this.appointments.length && this.slot[this.appointmentCount] === this.pointCount) {
      const step = this.addAppointment(this.appointmentCount);
      const { place: its, start } = this.appointments[this.appointmentCount++];
      if (its === NONE) continue;
      this.drive(firstAtDoor, step, driveMinutes(this.problem, this.route, this.here, its), start);
      this.here = its;
      firstAtDoor = this.size;
    }
    const step = this.addStep();
    const minutes = this.firstDrive === NONE ? direct : driveMinutes(this.problem, this.route, this.here, place);
    this.drive(firstAtDoor, step, minutes, firstAtDoor < step ? this.arriveBy[this.appointmentCount - 1] : Infinity);
    this.here = place;
    this.pointCount++;
    return step;
  }

  /** Puts a drive before the last of these steps where it fits and is over by `deadline`, or else before the first. */
  private drive(first: number, last: number, minutes: number, deadline: number): void {
    let step = last;
    for (let until = deadline; step > first; step--) {
      const free = this.opens[step - 1] + this.stay[step - 1];
      if (free + minutes <= until + TIME_EPSILON) break;
      until = Math.min(until, this.opens[step - 1]);
    }
    this.leg[step] = minutes;
    this.driven += minutes;
    this.lastDrive = step;
    if (this.firstDrive === NONE) this.firstDrive = step;
    if (minutes >= NO_WAY) this.cost = Infinity;
  }

  private addAppointment(index: number): number {
    const { start, end } = this.appointments[index];
    const step = this.addStep();
    this.setStep(step, APPOINTMENT, index, start, start, end - start);
    return step;
  }

  private addStep(): number {
    const step = this.size++;
    this.leg[step] = 0;
    this.apart[step] = 0;
    this.arrival[step] = -Infinity;
    this.door[step] = NONE;
    this.isRest[step] = 0;
    this.hasBreak[step] = 0;
    return step;
  }

  private setStep(step: number, kind: number, index: number, opens: number, closes: number, stay: number): void {
    this.kind[step] = kind;
    this.index[step] = index;
    this.opens[step] = opens;
    this.closes[step] = closes;
    this.stay[step] = stay;
  }
}
