/** Forgives the noise of floating-point sums when asking whether something fits. */
export const NOISE = 1e-6;

/** The moment that is midnight. */
export const MIDNIGHT = 0;

/** `to` lies from `least` to `most` minutes after `from`. */
export type Limit = [from: number, to: number, least: number, most?: number];

/** Moments with limits on their differences, and every limit that follows from those. */
export class TimeNetwork {
  private readonly size: number;
  /** At `from * size + to`: the most that `to` can lie after `from`. */
  private readonly most: number[];
  consistent = true;

  constructor(size: number, most?: number[]) {
    this.size = size;
    this.most = most ?? new Array(size * size).fill(Infinity);
    for (let moment = 0; moment < size; moment++) this.most[moment * size + moment] = 0;
  }

  copy(): TimeNetwork {
    return new TimeNetwork(this.size, this.most.slice());
  }

  /** A copy that keeps these limits too. */
  within(limits: Limit[]): TimeNetwork {
    const next = this.copy();
    for (const [from, to, least, most] of limits) next.limit(from, to, least, most);
    return next;
  }

  mostGap(from: number, to: number): number {
    return this.most[from * this.size + to];
  }

  leastGap(from: number, to: number): number {
    return -this.mostGap(to, from);
  }

  /** Requires `to` to lie from `least` to `most` minutes after `from`. */
  limit(from: number, to: number, least: number, most = Infinity): this {
    if (least === Infinity || most === -Infinity) this.consistent = false;
    this.cap(from, to, most);
    this.cap(to, from, -least);
    return this;
  }

  private cap(from: number, to: number, minutes: number): void {
    if (!this.consistent || minutes >= this.mostGap(from, to)) return;
    const least = this.leastGap(from, to);
    if (minutes < least - NOISE) {
      this.consistent = false;
      return;
    }
    const { size, most } = this;
    const step = Math.max(minutes, least);
    for (let before = 0; before < size; before++) {
      const reach = most[before * size + from] + step;
      if (reach === Infinity) continue;
      for (let after = 0; after < size; after++) {
        most[before * size + after] = Math.min(most[before * size + after], reach + most[to * size + after]);
      }
    }
  }
}
