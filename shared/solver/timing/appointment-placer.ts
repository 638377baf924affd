import { type FixedStop, NONE, type Problem, TIME_EPSILON } from "../problem/problem.ts";
import type { Agenda } from "./agenda.ts";
import { mostSteps } from "./itinerary.ts";

/** Lists the ways to fit a nurse's appointments among the points of an itinerary, as far as windows alone tell. */
export class AppointmentPlacer {
  private readonly problem: Problem;
  private readonly agenda: Agenda;
  /** Called with the agenda's slots set. False ends the list. */
  private readonly onPlaced: () => boolean;
  private appointments: FixedStop[] = [];
  private pointCount = 0;
  /** By point. */
  private readonly opens: Float64Array;
  private readonly latest: Float64Array;
  private readonly stay: Float64Array;

  constructor(problem: Problem, agenda: Agenda, onPlaced: () => boolean) {
    this.problem = problem;
    this.agenda = agenda;
    this.onPlaced = onPlaced;
    this.opens = new Float64Array(mostSteps(problem));
    this.latest = new Float64Array(this.opens.length);
    this.stay = new Float64Array(this.opens.length);
  }

  run(): void {
    this.appointments = this.problem.nurses[this.agenda.itinerary.nurse].appointments;
    if (this.appointments.length > 0) this.listPoints();
    this.place(0, 0, -Infinity);
  }

  private listPoints(): void {
    const { itinerary } = this.agenda;
    const { latest, stay } = this;
    this.pointCount = 0;
    for (let index = 0; index < itinerary.stintCount; index++) {
      const { route, first, end } = itinerary.stints[index];
      const { startRange, endRange } = this.problem.routes[route];
      this.addPoint(startRange[0], startRange[1], 0);
      for (let stop = first; stop < end; stop++)
        this.addPoint(itinerary.opens[stop], itinerary.closes[stop], this.problem.minutes[itinerary.visit[stop]]);
      this.addPoint(endRange[0], endRange[1], 0);
    }
    latest[this.pointCount] = Infinity;
    for (let point = this.pointCount - 1; point >= 0; point--)
      latest[point] = Math.min(latest[point], latest[point + 1] - stay[point]);
  }

  private addPoint(opens: number, closes: number, stay: number): void {
    const point = this.pointCount++;
    this.opens[point] = opens;
    this.latest[point] = closes;
    this.stay[point] = stay;
  }

  /** Later slots come first: they leave most room for the appointments that follow. */
  private place(index: number, firstSlot: number, freeAt: number): boolean {
    if (index === this.appointments.length) return this.onPlaced();
    const { start, end } = this.appointments[index];
    let slot = firstSlot;
    for (let clock = freeAt; slot < this.pointCount; slot++) {
      clock = Math.max(clock, this.opens[slot]) + this.stay[slot];
      if (clock > start + TIME_EPSILON) break;
    }
    for (; slot >= firstSlot && end <= this.latest[slot] + TIME_EPSILON; slot--) {
      this.agenda.slot[index] = slot;
      if (!this.chooseDrive(index, slot)) return false;
    }
    return true;
  }

  /** One without a place is spent before the drive to the next point, or after it. */
  private chooseDrive(index: number, slot: number): boolean {
    const { arriveBy } = this.agenda;
    const { start, end, place } = this.appointments[index];
    const hasArrived = index > 0 && this.agenda.slot[index - 1] === slot && arriveBy[index - 1] < Infinity;
    if (hasArrived && place !== NONE) return true;
    arriveBy[index] = hasArrived ? arriveBy[index - 1] : Infinity;
    if (!this.place(index + 1, slot, end)) return false;
    if (hasArrived || place !== NONE || !this.mayDrive(index, slot)) return true;
    arriveBy[index] = start;
    return this.place(index + 1, slot, end);
  }

  /** Before the day's first point, a drive comes only from an earlier appointment's place. */
  private mayDrive(index: number, slot: number): boolean {
    if (slot === 0) return this.appointments.some(({ place }, earlier) => earlier < index && place !== NONE);
    return slot < this.pointCount;
  }
}
