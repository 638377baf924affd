import { TIME_EPSILON } from "../problem/problem.ts";

/** Converts minutes to cells. */
export class TimeScale {
  readonly step: number;
  readonly cells: number;
  readonly origin: number;

  constructor(step: number, from: number, to: number) {
    this.step = step;
    this.origin = Math.floor(from / step) * step;
    this.cells = this.above(to) + 1;
  }

  below(time: number): number {
    return Math.floor((time - this.origin) / this.step + TIME_EPSILON / 100);
  }

  above(time: number): number {
    return Math.ceil((time - this.origin) / this.step - TIME_EPSILON / 100);
  }

  timeOf(cell: number): number {
    return this.origin + cell * this.step;
  }

  length(minutes: number): number {
    return Math.floor(minutes / this.step + TIME_EPSILON / 100);
  }

  /** Minutes by which a cell lies before `from` plus those after `to`, both rounded outwards. */
  outside(cell: number, from: number, to: number): number {
    return this.step * (Math.max(0, this.below(from) - cell) + Math.max(0, cell - this.above(to)));
  }
}
