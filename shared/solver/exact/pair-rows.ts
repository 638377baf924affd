import type { Entry, LinearModel } from "../mip/linear-model.ts";
import { type Problem, SAME_NURSE, TIME_EPSILON } from "../problem/problem.ts";
import { linkSpacings, nearerOrder, rivalOrders, type Spacing, startsOf } from "../timing/spacings.ts";
import type { Tour } from "../tour.ts";
import type { Column } from "./column.ts";

/** A visit's part in a row: how far its start lies after `limit`, or with a `sign` of -1, before it. */
interface Claim {
  row: number;
  sign: number;
  limit: number;
}

/** Rows under which days, with their times as they are, keep the links and do not overlap rivals. */
export class PairRows {
  private readonly model: LinearModel;
  /** By visit: its first and last start in any of the days. */
  private readonly earliest: Float64Array;
  private readonly latest: Float64Array;
  private readonly claims: Claim[][];
  /** By visit: a row that counts the days with only one of it and a partner who, if made, needs the same nurse. */
  private readonly partings: { row: number; partner: number }[][];

  /** Rivals keep the order that they have in `guide`. */
  constructor(model: LinearModel, problem: Problem, columns: Column[], guide: Tour[]) {
    this.model = model;
    this.earliest = new Float64Array(problem.visitCount).fill(Infinity);
    this.latest = new Float64Array(problem.visitCount).fill(-Infinity);
    this.claims = Array.from(this.earliest, () => []);
    this.partings = Array.from(this.earliest, () => []);
    for (const { tours } of columns) for (const tour of tours) this.noteStarts(tour);
    const guideStarts = startsOf(problem, guide).map((start, visit) =>
      Number.isNaN(start) ? this.earliest[visit] : start,
    );
    for (const spacing of linkSpacings(problem)) this.addSpacing(spacing);
    for (const orders of rivalOrders(problem)) this.addSpacing(nearerOrder(orders, guideStarts));
    this.addPartings(problem);
  }

  entriesOf(column: Column): Entry[] {
    const entries: Entry[] = [];
    for (const { visits, starts } of column.tours) {
      visits.forEach((visit, position) => {
        for (const { row, sign, limit } of this.claims[visit]) {
          entries.push([row, Math.max(0, sign * (starts[position] - limit))]);
        }
        for (const { row, partner } of this.partings[visit])
          if (!column.visits.includes(partner)) entries.push([row, 1]);
      });
    }
    return entries;
  }

  private noteStarts({ visits, starts }: Tour): void {
    visits.forEach((visit, position) => {
      this.earliest[visit] = Math.min(this.earliest[visit], starts[position]);
      this.latest[visit] = Math.max(this.latest[visit], starts[position]);
    });
  }

  /** The two visits share the minutes that both might want. Either fits alone, so one may be left out. */
  private addSpacing({ from, to, least }: Spacing): void {
    const contested = this.latest[from] + least - this.earliest[to];
    if (contested <= TIME_EPSILON) return;
    const row = this.model.addRow(-Infinity, contested + TIME_EPSILON);
    this.claims[from].push({ row, sign: 1, limit: this.earliest[to] - least });
    this.claims[to].push({ row, sign: -1, limit: this.latest[from] + least });
  }

  private addPartings({ links, visitCount }: Problem): void {
    for (let visit = 0; visit < visitCount; visit++) {
      for (let end = links.first[visit]; end < links.first[visit + 1]; end++) {
        const partner = links.other[end];
        if (!links.isOptional[end] || links.rule[end] !== SAME_NURSE || partner < visit) continue;
        const row = this.model.addRow(-Infinity, 1);
        this.partings[visit].push({ row, partner });
        this.partings[partner].push({ row, partner: visit });
      }
    }
  }
}
