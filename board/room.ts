import { exceeds } from "../shared/checker/faults.ts";
import { countable, intervalOf } from "../shared/checker/passage.ts";
import { outsetOf } from "../shared/checker/rules/past-kept.ts";
import { paidCommutes } from "../shared/checker/timer/limits.ts";
import type { Nurse, Visit, Window } from "../shared/model/day.ts";
import { breaksOf, type PlacedVisit, placedVisits } from "../shared/model/plan.ts";
import { clipWindows, minutesOutside, withoutStarts } from "../shared/model/window-sets.ts";
import type { Desk, Layout, Move } from "./desk.ts";

/** Guesses where a visit could go in one nurse's lane. Only the checker says whether it can. */
export class Room {
  readonly nurse: Nurse;
  private readonly desk: Desk;
  private readonly layout: Layout;
  private readonly visit: Visit;
  /** Without those of the visit's own call. */
  private readonly stops: PlacedVisit[];

  constructor(desk: Desk, layout: Layout, nurse: Nurse, visit: Visit) {
    const call = desk.index.calls.of(visit.id).map(({ id }) => id);
    this.desk = desk;
    this.layout = layout;
    this.nurse = nurse;
    this.visit = visit;
    this.stops = placedVisits({ shifts: layout.lanes.get(nurse.id) ?? [] }).filter(
      (stop) => !call.includes(stop.visit),
    );
  }

  /** The parts of these windows in which the nurse works and is not elsewhere. */
  onDuty(windows: Window[]): Window[] {
    const { nurse, visit } = this;
    const { index } = this.desk;
    const door = index.placeOf(visit);
    const offered = nurse.shifts.flatMap((shift, at) => {
      const [out, back] = paidCommutes(index, nurse, shift, door).map(countable);
      const [opens, closes] = shift.available;
      return clipWindows(windows, Math.max(this.soonestIn(at), opens + out), closes - back - visit.minutes);
    });
    return (nurse.appointments ?? []).reduce((left, appointment) => {
      const [there, back] = [index.drive(nurse, door, appointment.place), index.drive(nurse, appointment.place, door)];
      return withoutStarts(left, appointment.start - there - visit.minutes, intervalOf(appointment).end + back);
    }, offered);
  }

  /** In each gap: as near as can be to the time that is wanted, and next to the visit before or after. */
  likelyStarts(windows: Window[], wanted: number | undefined): number[] {
    const starts = [undefined, ...this.stops].flatMap((previous, at) => {
      const next = this.stops.at(at);
      const [from, to] = [
        this.arrivalFrom(previous),
        next ? next.start - this.drive(this.visit.id, next.visit) - this.visit.minutes : Infinity,
      ];
      return clipWindows(windows, from, next ? Math.max(from, next.start) : Infinity).flatMap(([opens, closes]) => {
        const latest = Math.max(opens, Math.min(closes, to));
        const rested = Math.min(latest, opens + this.nurse.shifts[0].breakMinutes);
        const edges = previous ? [opens, rested, ...(next ? [latest] : [])] : [next ? latest : opens];
        return [...(wanted === undefined ? [] : [Math.max(opens, Math.min(latest, wanted))]), ...edges];
      });
    });
    return [...new Set(starts)];
  }

  /** The later visits that must make way for a start. Undefined if they cannot, or the nurse cannot be there by then. */
  nudgesFor(start: number): Move[] | undefined {
    const next = this.stops.findIndex((stop) => stop.start >= start);
    const position = next < 0 ? this.stops.length : next;
    if (exceeds(this.arrivalFrom(this.stops[position - 1]), start)) return undefined;
    const nudges: Move[] = [];
    let previous = { visit: this.visit.id, end: start + this.visit.minutes };
    for (const [at, stop] of this.stops.slice(position).entries()) {
      const arrival =
        previous.end + this.drive(previous.visit, stop.visit) + (at > 0 ? this.breakBefore(position + at) : 0);
      if (!exceeds(arrival, stop.start)) break;
      if (!this.mayMove(stop.visit, arrival)) return undefined;
      nudges.push([stop.visit, { nurse: this.nurse.id, start: arrival }]);
      previous = { visit: stop.visit, end: arrival + stop.end - stop.start };
    }
    return nudges;
  }

  /** Roughly what the visit adds to the nurse's driving. An idle nurse comes last. */
  detourAt(start: number): number {
    const nearest = [this.stops.findLast((stop) => stop.start < start), this.stops.find((stop) => stop.start >= start)];
    return Math.min(...nearest.map((stop) => (stop ? this.drive(stop.visit, this.visit.id) : Number.MAX_VALUE)));
  }

  /** On a day under way. A nurse who is on the way to this very visit is there as planned. */
  private soonestIn(shift: number): number {
    const { index, issued } = this.desk;
    if (!index.past.facts) return -Infinity;
    const { time, place } = outsetOf(index, this.nurse, shift);
    const planned = issued.stops.get(this.visit.id);
    const arrival = time + countable(index.drive(this.nurse, place, index.placeOf(this.visit)));
    return Math.min(arrival, planned?.nurse === this.nurse.id ? planned.start : Infinity);
  }

  private drive(from: string, to: string): number {
    const { desk, nurse } = this;
    return desk.index.drive(nurse, desk.index.placeOf(desk.visit(from)), desk.index.placeOf(desk.visit(to)));
  }

  private arrivalFrom(previous: PlacedVisit | undefined): number {
    if (!previous) return -Infinity;
    const { past } = this.desk.index;
    return Math.max(previous.end, past.now, past.heldUntil(this.nurse.id)) + this.drive(previous.visit, this.visit.id);
  }

  private breakBefore(position: number): number {
    const [previous, next] = [this.stops[position - 1], this.stops[position]];
    const breaks = (this.layout.lanes.get(this.nurse.id) ?? []).flatMap(breaksOf);
    const pause = breaks.find(({ start, end }) => !exceeds(previous.end, start) && !exceeds(end, next.start));
    return pause ? pause.end - pause.start : 0;
  }

  private mayMove(id: string, start: number): boolean {
    const { desk, layout } = this;
    const isAlone = desk.index.calls.of(id).length === 1;
    return isAlone && !desk.lockOn(layout, id) && !exceeds(minutesOutside(desk.visit(id).startWindows, start), 0);
  }
}
