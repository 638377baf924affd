import type { Problem } from "../problem/problem.ts";
import type { Tour } from "../tour.ts";
import { type Itinerary, mostBreaks, mostShifts } from "./itinerary.ts";

/** Several times quicker than spreading a subarray. */
function listed(values: ArrayLike<number>, first: number, end: number): number[] {
  const list: number[] = [];
  for (let at = first; at < end; at++) list.push(values[at]);
  return list;
}

/** The times and breaks of an itinerary. Like it, they are refilled in place. */
export class DayTimes {
  /** By stop. */
  readonly starts: Float64Array;
  /** By stint. */
  readonly shiftStart: Float64Array;
  readonly shiftEnd: Float64Array;
  readonly breakCount: Int32Array;
  /** By stint, then in the order of the day. */
  readonly door: Int32Array[];
  readonly breakStart: Float64Array[];

  constructor(problem: Problem) {
    const [shifts, breaks] = [mostShifts(problem), mostBreaks(problem)];
    this.starts = new Float64Array(problem.visitCount + 1);
    this.shiftStart = new Float64Array(shifts);
    this.shiftEnd = new Float64Array(shifts);
    this.breakCount = new Int32Array(shifts);
    this.door = Array.from({ length: shifts }, () => new Int32Array(breaks));
    this.breakStart = Array.from({ length: shifts }, () => new Float64Array(breaks));
  }

  addBreak(stint: number, door: number, start: number): void {
    const taken = this.breakCount[stint]++;
    this.door[stint][taken] = door;
    this.breakStart[stint][taken] = start;
  }

  /** Takes the times of one nurse's tours, in the order of the day. */
  fill(tours: Tour[]): void {
    this.starts.set(tours.flatMap((tour) => tour.starts));
    for (const [stint, { start, end, breaks }] of tours.entries()) {
      this.shiftStart[stint] = start;
      this.shiftEnd[stint] = end;
      this.breakCount[stint] = 0;
      for (const pause of breaks) this.addBreak(stint, pause.door, pause.start);
    }
  }

  tours({ stints, stintCount, visit }: Itinerary): Tour[] {
    return stints.slice(0, stintCount).map(({ route, first, end }, stint) => ({
      route,
      visits: listed(visit, first, end),
      starts: listed(this.starts, first, end),
      start: this.shiftStart[stint],
      end: this.shiftEnd[stint],
      breaks: Array.from({ length: this.breakCount[stint] }, (_, taken) => ({
        door: this.door[stint][taken],
        start: this.breakStart[stint][taken],
      })),
    }));
  }
}
