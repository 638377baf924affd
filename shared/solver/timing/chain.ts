import { TIME_EPSILON } from "../problem/problem.ts";

const BANDS_PER_EVENT = 5;
const SLOPE_EPSILON = 1e-10;

/**
 * Events in a fixed order, each with a least gap to the one before, a range, and a convex piecewise-linear cost.
 *
 * An event's time is kept as its `offset` (the sum of the gaps so far) plus a `delay`. Delays may never fall along
 * the chain, which makes the best ones an isotonic regression: one pass forward over the kinks of the cost, one back.
 */
export class Chain {
  size = 0;
  feasible = true;
  readonly offset: Float64Array;
  readonly delay: Float64Array;
  /** What a minute of each event's delay costs, beside its bands. */
  readonly slope: Float64Array;
  readonly lowest: Float64Array;
  readonly highest: Float64Array;

  private bandCount = 0;
  readonly bandsEnd: Int32Array;
  readonly bandFrom: Float64Array;
  readonly bandTo: Float64Array;
  readonly bandWeight: Float64Array;

  /** The cost so far falls with the last event's delay, less steeply after each of these ascending kinks. */
  private kinkCount = 0;
  private readonly kinkAt: Float64Array;
  private readonly kinkWeight: Float64Array;

  constructor(capacity: number) {
    const reals = (perEvent: number): Float64Array => new Float64Array(capacity * perEvent);
    this.offset = reals(1);
    this.delay = reals(1);
    this.slope = reals(1);
    this.lowest = reals(1);
    this.highest = reals(1);
    this.bandsEnd = new Int32Array(capacity);
    this.bandFrom = reals(BANDS_PER_EVENT);
    this.bandTo = reals(BANDS_PER_EVENT);
    this.bandWeight = reals(BANDS_PER_EVENT);
    this.kinkAt = reals(2 * BANDS_PER_EVENT + 2);
    this.kinkWeight = reals(2 * BANDS_PER_EVENT + 2);
  }

  clear(): void {
    this.size = 0;
    this.bandCount = 0;
    this.feasible = true;
  }

  /** Appends an event that lies in `[from, to]`, at least `gap` after the last. */
  add(gap: number, from: number, to: number): number {
    const event = this.size++;
    const offset = event === 0 ? 0 : this.offset[event - 1] + gap;
    const lowest = event === 0 ? from : Math.max(from - offset, this.lowest[event - 1]);
    if (lowest > to - offset + TIME_EPSILON) this.feasible = false;
    this.offset[event] = offset;
    this.lowest[event] = lowest;
    this.highest[event] = Math.max(lowest, to - offset);
    this.slope[event] = 0;
    this.bandsEnd[event] = this.bandCount;
    return event;
  }

  /** Each minute that the last event lies before `from`, and each after `to`, costs `weight`. */
  prefer(from: number, to: number, weight: number): void {
    if (weight === 0 || (from === -Infinity && to === Infinity)) return;
    const event = this.size - 1;
    const band = this.bandCount++;
    this.bandFrom[band] = from - this.offset[event];
    this.bandTo[band] = to - this.offset[event];
    this.bandWeight[band] = weight;
    this.bandsEnd[event] = this.bandCount;
  }

  timeOf(event: number): number {
    return this.offset[event] + this.delay[event];
  }

  setTime(event: number, time: number): void {
    this.delay[event] = time - this.offset[event];
  }

  /** No change of delays by a minute changes the cost by more than this. */
  steepness(): number {
    let total = 0;
    for (let band = 0; band < this.bandCount; band++) total += 2 * this.bandWeight[band];
    for (let event = 0; event < this.size; event++) total += Math.abs(this.slope[event]);
    return total;
  }

  /** Sets the cheapest delays, the earliest among equals, and returns their cost. */
  minimise(): number {
    const { delay, size } = this;
    this.kinkCount = 0;
    for (let event = 0; event < size; event++) this.absorb(event);
    for (let event = size - 2; event >= 0; event--)
      if (delay[event] > delay[event + 1]) delay[event] = delay[event + 1];
    return this.cost();
  }

  /** Adds an event's cost to the kinks, and notes the delay that would be best if the chain ended with it. */
  private absorb(event: number): void {
    const lowest = this.lowest[event];
    const highest = this.highest[event];
    let rise = this.slope[event];
    this.capKinks(highest);
    for (let band = event === 0 ? 0 : this.bandsEnd[event - 1]; band < this.bandsEnd[event]; band++) {
      const weight = this.bandWeight[band];
      const from = this.bandFrom[band];
      const to = this.bandTo[band];
      if (from > lowest) this.addKink(Math.min(from, highest), weight);
      if (to >= highest) continue;
      if (to > lowest) this.addKink(to, weight);
      rise += weight;
    }
    if (rise < 0) this.addKink(highest, -rise);
    else this.flatten(rise);
    const top = this.kinkCount - 1;
    this.delay[event] = top >= 0 && this.kinkAt[top] > lowest ? this.kinkAt[top] : lowest;
  }

  private addKink(at: number, weight: number): void {
    const { kinkAt, kinkWeight } = this;
    let slot = this.kinkCount++;
    for (; slot > 0 && kinkAt[slot - 1] > at; slot--) {
      kinkAt[slot] = kinkAt[slot - 1];
      kinkWeight[slot] = kinkWeight[slot - 1];
    }
    kinkAt[slot] = at;
    kinkWeight[slot] = weight;
  }

  private capKinks(highest: number): void {
    for (let slot = this.kinkCount - 1; slot >= 0 && this.kinkAt[slot] > highest; slot--) this.kinkAt[slot] = highest;
  }

  /** A cost that rises at this rate cancels the last kinks. */
  private flatten(rise: number): void {
    let left = rise;
    let top = this.kinkCount - 1;
    for (; top >= 0 && this.kinkWeight[top] <= left + SLOPE_EPSILON; top--) left -= this.kinkWeight[top];
    if (top >= 0) this.kinkWeight[top] -= left;
    this.kinkCount = top + 1;
  }

  /** The cost of the present delays. */
  cost(): number {
    let cost = 0;
    for (let event = 0, band = 0; event < this.size; event++) {
      const delay = this.delay[event];
      cost += this.slope[event] * delay;
      for (; band < this.bandsEnd[event]; band++) {
        if (delay < this.bandFrom[band]) cost += this.bandWeight[band] * (this.bandFrom[band] - delay);
        if (delay > this.bandTo[band]) cost += this.bandWeight[band] * (delay - this.bandTo[band]);
      }
    }
    return cost;
  }
}
