import type { Window } from "../../model/day.ts";
import type { Entry, LinearModel } from "./linear-model.ts";

/** Sums of fractional minutes may miss a limit by a rounding error and still meet it. */
export const ROUNDING = 1e-9;

/** A linear expression over columns. */
export type Sum = Entry[];

export function times(factor: number, sum: Sum): Sum {
  return sum.map(([column, value]) => [column, value * factor]);
}

export function minus(left: Sum, right: Sum): Sum {
  return [...left, ...times(-1, right)];
}

/** How many of these are taken. */
export function takenOf(choices: { taken: Sum }[]): Sum {
  return choices.flatMap(({ taken }) => taken);
}

export function total(figures: number[]): number {
  return figures.reduce((sum, figure) => sum + figure, 0);
}

export function evaluate(sum: Sum, values: Float64Array): number {
  return sum.reduce((result, [column, value]) => result + value * values[column], 0);
}

export function addAtMost(model: LinearModel, left: Sum, right: Sum): void {
  model.addRow(-Infinity, 0, minus(left, right));
}

export function addEqual(model: LinearModel, left: Sum, right: Sum): void {
  model.addRow(0, 0, minus(left, right));
}

export function addBinary(model: LinearModel): Sum {
  return [[model.addColumn({ upper: 1, integer: true }), 1]];
}

/** A time inside `window` when `switchedOn` is 1, and 0 when it is 0. Such times need no big-M. */
export function addSwitchedTime(model: LinearModel, switchedOn: Sum, [from, to]: Window): Sum {
  if (to <= from) return times(from, switchedOn);
  const delay: Sum = [[model.addColumn({ upper: to - from }), 1]];
  addAtMost(model, delay, times(to - from, switchedOn));
  return [...times(from, switchedOn), ...delay];
}

/** The positive part of `sum`, provided that it is minimised. */
export function addExcess(model: LinearModel, sum: Sum, allowance = 0): Sum {
  const excess: Sum = [[model.addColumn(), 1]];
  model.addRow(-Infinity, allowance, minus(sum, excess));
  return excess;
}

/** Minutes by which a switched `start` comes before the window, plus those by which `end` comes after it. */
export function addDeviation(model: LinearModel, switchedOn: Sum, start: Sum, end: Sum, window?: Window): Sum {
  if (!window) return [];
  return [
    ...addExcess(model, minus(times(window[0], switchedOn), start)),
    ...addExcess(model, minus(end, times(window[1], switchedOn))),
  ];
}
