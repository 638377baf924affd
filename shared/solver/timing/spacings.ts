import type { Problem } from "../problem/problem.ts";
import type { Tour } from "../tour.ts";

/** If both visits are made, `to` starts at least `least` minutes after `from`. `least` may be negative. */
export interface Spacing {
  from: number;
  to: number;
  least: number;
}

/** By visit: its start, or NaN if it is not made. */
export function startsOf(problem: Problem, tours: Tour[]): Float64Array {
  const startOf = new Float64Array(problem.visitCount).fill(Number.NaN);
  for (const { visits, starts } of tours) {
    for (let position = 0; position < visits.length; position++) startOf[visits[position]] = starts[position];
  }
  return startOf;
}

/** Two for each link. */
export function linkSpacings({ links, visitCount }: Problem): Spacing[] {
  const spacings: Spacing[] = [];
  for (let to = 0; to < visitCount; to++) {
    for (let end = links.first[to]; end < links.first[to + 1]; end++) {
      spacings.push({ from: links.other[end], to, least: links.least[end] });
    }
  }
  return spacings;
}

/** For each pair of rivals, its two orders. One of them must hold. */
export function rivalOrders({ rivals, minutes }: Problem): [Spacing, Spacing][] {
  const order = (from: number, to: number): Spacing => ({ from, to, least: minutes[from] });
  return rivals.flatMap((others, visit) =>
    others
      .filter((other) => visit < other)
      .map((other): [Spacing, Spacing] => [order(visit, other), order(other, visit)]),
  );
}

/** The minutes by which these starts miss a spacing; NaN unless both visits are made. */
export function shortfall({ from, to, least }: Spacing, starts: Float64Array): number {
  return starts[from] + least - starts[to];
}

/** The order that these starts keep, or come nearer to keeping. */
export function nearerOrder([one, other]: [Spacing, Spacing], starts: Float64Array): Spacing {
  return shortfall(other, starts) < shortfall(one, starts) ? other : one;
}
