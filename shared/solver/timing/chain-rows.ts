import type { Entry, LinearModel } from "../mip/linear-model.ts";
import { NONE } from "../problem/problem.ts";
import type { Chain } from "./chain.ts";
import type { Limit, LimitedChain } from "./limited-chain.ts";

/** The part of a chain's cost that its rows lack, as its slopes count from each event's offset. */
export function constantCost({ size, slope, offset }: Chain): number {
  return slope.subarray(0, size).reduce((cost, own, event) => cost - own * offset[event], 0);
}

/**
 * Writes a chain's gaps, ranges, costs and limits as a linear program, with a column for the time of each event.
 * `taken` is NONE, or a yes-or-no column that scales every constant, so that all times are 0 where it says no.
 */
export class ChainRows {
  readonly columns: number[] = [];
  private readonly model: LinearModel;
  private readonly taken: number;

  constructor(model: LinearModel, limited: LimitedChain, taken: number) {
    this.model = model;
    this.taken = taken;
    for (let event = 0; event < limited.chain.size; event++) this.addEvent(limited.chain, event);
    for (const limit of limited.limits.slice(0, limited.limitCount)) this.addLimit(limited.chain, limit);
  }

  private addEvent(chain: Chain, event: number): void {
    const offset = chain.offset[event];
    const [lower, upper] = [offset + chain.lowest[event], offset + chain.highest[event]];
    const cost = chain.slope[event];
    const time = this.model.addColumn(this.taken === NONE ? { cost, lower, upper } : { cost });
    this.columns.push(time);
    if (this.taken !== NONE) this.keepWithin([[time, 1]], lower, upper, Infinity);
    if (event > 0)
      this.keepWithin(this.between(event - 1, event), offset - chain.offset[event - 1], Infinity, Infinity);
    for (let band = event === 0 ? 0 : chain.bandsEnd[event - 1]; band < chain.bandsEnd[event]; band++)
      this.keepWithin([[time, 1]], offset + chain.bandFrom[band], offset + chain.bandTo[band], chain.bandWeight[band]);
  }

  private addLimit({ offset }: Chain, { stretches, stretchCount, least, most, price }: Limit): void {
    const sum: Entry[] = [];
    let fixed = 0;
    for (let at = 0; at < stretchCount; at += 2) {
      sum.push(...this.between(stretches[at], stretches[at + 1]));
      fixed += offset[stretches[at + 1]] - offset[stretches[at]];
    }
    this.keepWithin(sum, least > 0 ? fixed + least : -Infinity, fixed + most, price);
  }

  private between(from: number, to: number): Entry[] {
    return [
      [this.columns[to], 1],
      [this.columns[from], -1],
    ];
  }

  /** Each unit by which the sum lies below `least`, or above `most`, costs `price`. */
  private keepWithin(sum: Entry[], least: number, most: number, price: number): void {
    this.keepBelow(sum, most, price);
    this.keepBelow(
      sum.map(([column, factor]) => [column, -factor]),
      -least,
      price,
    );
  }

  private keepBelow(sum: Entry[], most: number, price: number): void {
    if (most === Infinity) return;
    const entries: Entry[] = price < Infinity ? [...sum, [this.model.addColumn({ cost: price }), -1]] : sum;
    if (this.taken === NONE) this.model.addRow(-Infinity, most, entries);
    else this.model.addRow(-Infinity, 0, [...entries, [this.taken, -most]]);
  }
}
