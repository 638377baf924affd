import { type Appointment, appointmentsInOrder, type Nurse, type Window } from "../../model/day.ts";
import { ROUNDING } from "./sums.ts";

/** Minutes between two places: Infinity for no way, and 0 if either is none. */
export type Between = (from?: string, to?: string) => number;

/** One way to get from a place in one lull to a place in the same or a later one. */
export interface Crossing {
  driven: number;
  /** When the nurse must be free to set off. */
  leaveBy: number;
  /** The nurse is not there sooner, however early the start. */
  arrivesAt: number;
}

/** A nurse's appointments cut the day into lulls. Lull `k` ends as appointment `k` starts, and the last never ends. */
export class Diary {
  readonly appointments: Appointment[];
  readonly lulls: Window[];
  readonly between: Between;

  constructor(nurse: Nurse, between: Between) {
    const appointments = appointmentsInOrder(nurse);
    const opens = [0, ...appointments.map(({ start, minutes }) => start + minutes)];
    this.appointments = appointments;
    this.lulls = opens.map((time, lull) => [time, appointments[lull]?.start ?? Infinity]);
    this.between = between;
  }

  lullAt(time: number): number {
    return this.appointments.filter(({ start, minutes }) => start + minutes / 2 < time).length;
  }

  /** The numbers of the lulls from `first` to `last`. */
  lullsFrom(first: number, last: number = this.appointments.length): number[] {
    return Array.from({ length: last - first + 1 }, (_, step) => first + step);
  }

  /** The numbers of the appointments that have a place and lie between two lulls. */
  outingsBetween(first: number, last: number = this.appointments.length): number[] {
    return this.lullsFrom(first, last - 1).filter((at) => this.appointments[at].place !== undefined);
  }

  /** `direct` is the drive if no outing lies between. A way that cannot be driven arrives at Infinity. */
  crossings(from: string | undefined, to: string | undefined, direct: number, [first, last]: Window): Crossing[] {
    if (first === last) return [{ driven: direct, leaveBy: Infinity, arrivesAt: 0 }];
    const outings = this.outingsBetween(first, last);
    if (outings.length > 0) return [this.#crossingBy(outings, from, to, first)];
    const closes = this.lulls[first][1];
    const atOnce = { driven: direct, leaveBy: closes - direct, arrivesAt: 0 };
    const afterwards = { driven: direct, leaveBy: closes, arrivesAt: this.#soonestArrival(first + 1, direct) };
    return direct > 0 ? [atOnce, afterwards] : [atOnce];
  }

  /** When a nurse who is at `place` in this lull must be free, to reach the next outing. */
  leaveBy(place: string | undefined, lull: number, outing: number): number {
    const minutes = this.between(place, this.appointments[outing].place);
    const fitsLater = lull < outing && this.#soonestArrival(lull + 1, minutes) < Infinity;
    return this.lulls[lull][1] - (fitsLater ? 0 : minutes);
  }

  arrivalFrom(outing: number, place: string | undefined): number {
    return this.#soonestArrival(outing + 1, this.between(this.appointments[outing].place, place));
  }

  #crossingBy(outings: number[], from: string | undefined, to: string | undefined, lull: number): Crossing {
    const places = [from, ...outings.map((at) => this.appointments[at].place), to];
    const arrivals = outings.map((outing, at) => this.arrivalFrom(outing, places[at + 2]));
    return {
      driven: places.slice(1).reduce((total, place, at) => total + this.between(places[at], place), 0),
      leaveBy: this.leaveBy(from, lull, outings[0]),
      arrivesAt: Math.max(...arrivals),
    };
  }

  /** A drive is never split, so it takes the first lull from `first` on that holds it. It cannot pass an outing. */
  #soonestArrival(first: number, minutes: number): number {
    const [opens, closes] = this.lulls[first];
    if (opens + minutes <= closes + ROUNDING) return opens + minutes;
    return this.appointments[first].place === undefined ? this.#soonestArrival(first + 1, minutes) : Infinity;
  }
}
