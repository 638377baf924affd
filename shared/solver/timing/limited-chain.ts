import { TIME_EPSILON } from "../problem/problem.ts";
import { Chain } from "./chain.ts";

const VALUE_EPSILON = 1e-7;

/** Bounds on the waiting inside some stretches of a chain, summed. Each minute outside them costs `price`. */
export class Limit {
  least = 0.5;
  most = 0.5;
  price = 0.5;
  stretchCount = 0;
  /** Pairs of events. */
  readonly stretches: Int32Array;
  /** The delays of the latest solutions on either side of the limit. */
  readonly beyond: Float64Array;
  readonly within: Float64Array;

  constructor(capacity: number) {
    this.stretches = new Int32Array(capacity);
    this.beyond = new Float64Array(capacity);
    this.within = new Float64Array(capacity);
  }
}

/**
 * A chain with limits across its events: spans, breaks' leads, links, overtime.
 *
 * Most limits hold unasked. One that does not is priced into the chain's slopes. The right price is where the cost
 * lines of a solution on either side of the limit cross, and a mix of those two solutions is then optimal.
 */
export class LimitedChain {
  readonly chain: Chain;
  /** Passes over the chain that may still be spent; below zero, results are no longer exact. */
  passesLeft = 0.5;
  readonly limits: Limit[] = [];
  limitCount = 0;

  constructor(capacity: number) {
    this.chain = new Chain(capacity);
  }

  clear(): void {
    this.chain.clear();
    this.limitCount = 0;
  }

  /** Starts a limit, to which `include` adds stretches. Those that sum several stretches must come last. */
  limit(least: number, most: number, price: number): void {
    if (this.limitCount === this.limits.length) this.limits.push(new Limit(this.chain.delay.length));
    if (most < -TIME_EPSILON && price === Infinity) this.chain.feasible = false;
    const limit = this.limits[this.limitCount++];
    limit.least = least;
    limit.most = most;
    limit.price = price;
    limit.stretchCount = 0;
  }

  include(from: number, to: number): void {
    const limit = this.limits[this.limitCount - 1];
    limit.stretches[limit.stretchCount++] = from;
    limit.stretches[limit.stretchCount++] = to;
  }

  /** Event `to` must lie between `least` and `most` minutes after event `from`. */
  separate(from: number, to: number, least: number, most: number): void {
    const fixed = this.chain.offset[to] - this.chain.offset[from];
    this.limit(least - fixed, most - fixed, Infinity);
    this.include(from, to);
  }

  /** Sets the chain's best delays and returns their cost, or Infinity if that is not below `cutoff`. */
  minimise(cutoff: number): number {
    return this.chain.feasible ? this.solve(this.limitCount, cutoff) : Infinity;
  }

  /** The cost of the present delays, which must keep the limits that have no price. */
  cost(): number {
    let cost = this.chain.cost();
    for (let index = 0; index < this.limitCount; index++) {
      const limit = this.limits[index];
      if (limit.price < Infinity) cost += limit.price * Math.max(0, this.excess(limit, 1), this.excess(limit, -1));
    }
    return cost;
  }

  /** Solves under the first `count` limits. */
  private solve(count: number, cutoff: number): number {
    let cost = this.passesLeft-- > 0 ? this.chain.minimise() : Infinity;
    for (let index = 0; index < count && cost < cutoff; index++) {
      const limit = this.limits[index];
      const waiting = this.waiting(limit);
      if (waiting > limit.most + TIME_EPSILON) cost = this.enforce(index, 1, cost, cutoff);
      else if (waiting < limit.least - TIME_EPSILON) cost = this.enforce(index, -1, cost, cutoff);
    }
    return cost < cutoff ? cost : Infinity;
  }

  /** The chain's delays cost `freeCost` and pass one end of a limit: its most if `side` is 1, its least if -1. */
  private enforce(index: number, side: number, freeCost: number, cutoff: number): number {
    const limit = this.limits[index];
    let beyondCost = freeCost;
    let beyondExcess = this.excess(limit, side);
    this.remember(limit.beyond);

    let price = Math.min(limit.price, 2 * this.chain.steepness() + 1);
    let value = this.solvePriced(index, side, price, cutoff);
    if (value === Infinity) return Infinity;
    let withinExcess = this.excess(limit, side);
    if (withinExcess > TIME_EPSILON) return value + (limit.price - price) * withinExcess;
    let withinCost = value - price * withinExcess;
    this.remember(limit.within);

    for (;;) {
      price = (withinCost - beyondCost) / (beyondExcess - withinExcess);
      value = this.solvePriced(index, side, price, cutoff);
      if (value === Infinity) return Infinity;
      if (value >= beyondCost + price * beyondExcess - VALUE_EPSILON) break;
      const excess = this.excess(limit, side);
      if (excess > TIME_EPSILON) {
        beyondCost = value - price * excess;
        beyondExcess = excess;
        this.remember(limit.beyond);
      } else {
        withinCost = value - price * excess;
        withinExcess = excess;
        this.remember(limit.within);
      }
    }
    const share = Math.min(1, beyondExcess / (beyondExcess - withinExcess));
    this.mix(limit, share);
    return beyondCost + share * (withinCost - beyondCost);
  }

  /** The least of cost plus `price` times the excess over a limit: a lower bound on the cost under it. */
  private solvePriced(index: number, side: number, price: number, cutoff: number): number {
    const limit = this.limits[index];
    const allowance = side * price * (side > 0 ? limit.most : limit.least);
    this.tilt(limit, side * price);
    const value = this.solve(index, cutoff + allowance);
    this.tilt(limit, -side * price);
    return value - allowance;
  }

  private tilt({ stretches, stretchCount }: Limit, price: number): void {
    for (let at = 0; at < stretchCount; at += 2) {
      this.chain.slope[stretches[at]] -= price;
      this.chain.slope[stretches[at + 1]] += price;
    }
  }

  /** The waiting inside a limit's stretches. */
  waiting({ stretches, stretchCount }: Limit): number {
    const { delay } = this.chain;
    let total = 0;
    for (let at = 0; at < stretchCount; at += 2) total += delay[stretches[at + 1]] - delay[stretches[at]];
    return total;
  }

  private excess(limit: Limit, side: number): number {
    return side > 0 ? this.waiting(limit) - limit.most : limit.least - this.waiting(limit);
  }

  private remember(target: Float64Array): void {
    for (let event = 0; event < this.chain.size; event++) target[event] = this.chain.delay[event];
  }

  private mix({ beyond, within }: Limit, share: number): void {
    for (let event = 0; event < this.chain.size; event++) {
      this.chain.delay[event] = beyond[event] + share * (within[event] - beyond[event]);
    }
  }
}
