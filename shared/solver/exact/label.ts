import type { Completions } from "./completions.ts";

/**
 * The least cost of the beginning of a nurse's day, by the cell in which its last event has happened at the latest.
 * Only cells from which the day can still end below the threshold count; they lie from `first` to `last`.
 */
class Front {
  /** Beyond the grid while no cell counts. */
  first: number;
  last = -1;
  least = Infinity;
  private readonly costs: Float64Array;

  constructor(cells: number) {
    this.first = cells;
    this.costs = new Float64Array(cells);
  }

  clear(): void {
    this.first = this.costs.length;
    this.last = -1;
    this.least = Infinity;
  }

  upTo(cell: number): number {
    return cell < this.first ? Infinity : cell >= this.last ? this.least : this.costs[cell];
  }

  /** Cells come in ascending order. */
  offer(cell: number, cost: number): void {
    if (cost >= this.least) return;
    if (this.last < 0) this.first = cell;
    else for (let between = this.last + 1; between < cell; between++) this.costs[between] = this.least;
    this.last = cell;
    this.least = this.costs[cell] = cost;
  }
}

/** A beginning of a nurse's day on the grid, with a front for each number of breaks taken in the present shift. */
export class Label {
  /** The least cells from the event before to this label's. */
  delay = 0;
  /** Only the fronts from `fewest` to `most` hold. Between shifts that is the first alone. */
  private fewest = 0;
  private most = 0;
  private readonly fronts: Front[];
  private readonly none: Front;

  constructor(cells: number, mostBreaks: number) {
    this.fronts = Array.from({ length: mostBreaks + 1 }, () => new Front(cells));
    this.none = new Front(cells);
  }

  /** Of a day that ends with this label's shift. */
  get cost(): number {
    return this.fronts[0].least;
  }

  /** A quick lower bound on any day that goes on from this label's stop to the next, in this state. */
  hope(shift: Completions, stop: number, state: number): number {
    const next = state >> shift.recall.bits;
    const gap = shift.grid.gapCells[stop * shift.grid.visits.length + next];
    let hope = Infinity;
    for (let taken = this.fewest; taken <= this.most; taken++) {
      const { first, least } = this.fronts[taken];
      if (first + gap <= shift.grid.lastCell[next])
        hope = Math.min(hope, least + shift.fromArrival[taken][state * shift.cells + first + gap]);
    }
    return shift.legCost(stop, next) + hope;
  }

  /** The cell of the cheapest beginning without a break whose last event is in `latest` or before. */
  cheapestCell(latest: number): number {
    const [front] = this.fronts;
    let cell = Math.min(latest, front.last);
    while (cell > front.first && front.upTo(cell - 1) === front.upTo(cell)) cell--;
    return cell;
  }

  /** Becomes the label of a shift's first stop, after `earlier` (a closed shift) and `rest` cells, or after nothing. */
  open(shift: Completions, state: number, earlier: Label | undefined, rest: number, threshold: number): boolean {
    const { grid, cells, ownCost } = shift;
    const stop = state >> shift.recall.bits;
    const lead = grid.leadCells[stop] + rest;
    const before = earlier?.fronts[0];
    const ahead = shift.fromStart[0];
    const front = this.onlyFront(lead);
    for (
      let cell = Math.max(grid.firstCell[stop], before ? before.first + lead : 0);
      cell <= grid.lastCell[stop];
      cell++
    ) {
      const cost = (before ? before.upTo(cell - lead) : 0) + shift.opening(stop, cell);
      if (cost + ahead[state * cells + cell] < threshold) front.offer(cell, cost + ownCost[stop * cells + cell]);
    }
    return front.last >= 0;
  }

  /** Becomes the label of `state` after `stop`. So many breaks must have been taken on arriving, and by the visit's end. */
  extend(
    shift: Completions,
    from: Label,
    stop: number,
    state: number,
    dueOnArrival: number,
    dueByEnd: number,
    threshold: number,
  ): boolean {
    this.delay = shift.grid.gapCells[stop * shift.grid.visits.length + (state >> shift.recall.bits)];
    this.fewest = Math.max(from.fewest, dueByEnd);
    this.most = -1;
    for (let taken = this.fewest; taken <= Math.min(from.most + 1, shift.grid.limits.mostBreaks); taken++) {
      const resting = taken > dueOnArrival ? from.front(taken - 1) : this.none;
      this.arrive(shift, from.front(taken), resting, stop, state, taken, threshold);
      if (this.fronts[taken].last >= 0) this.most = taken;
    }
    return this.most >= 0;
  }

  /** Becomes the label of the shift's end after `stop`, by when so many breaks must have been taken. */
  close(shift: Completions, from: Label, stop: number, due: number, threshold: number): boolean {
    const { grid } = shift;
    const lag = grid.lagCells[stop];
    const front = this.onlyFront(lag);
    // A break after the last visit gains nothing, so it is tried only where it is needed.
    const resting = grid.route.breakRule.isListed ? from.front(due - 1) : this.none;
    const pause = resting.last < 0 ? 0 : grid.breakCells[due - 1];
    let [first, last, least] = [resting.first, resting.last + pause, resting.least];
    for (let taken = Math.max(due, from.fewest); taken <= from.most; taken++) {
      first = Math.min(first, from.fronts[taken].first);
      last = Math.max(last, from.fronts[taken].last);
      least = Math.min(least, from.fronts[taken].least);
    }
    // Ending later is never cheaper.
    if (least + shift.closing(stop, first, 0) + shift.afterEnd(first + lag) >= threshold) return false;
    for (let cell = first; cell <= last && cell + lag < shift.cells; cell++) {
      let cost = from.leastUpTo(cell, due) + shift.closing(stop, cell, 0);
      if (cell - pause >= resting.first) {
        const lateness = grid.lastBreakCost(due - 1, stop, cell - pause);
        cost = Math.min(cost, resting.upTo(cell - pause) + lateness + shift.closing(stop, cell - pause, pause));
      }
      if (cost + shift.afterEnd(cell + lag) < threshold) front.offer(cell + lag, cost);
    }
    return front.last >= 0;
  }

  private front(taken: number): Front {
    return taken >= this.fewest && taken <= this.most ? this.fronts[taken] : this.none;
  }

  private leastUpTo(cell: number, due: number): number {
    let least = Infinity;
    for (let taken = Math.max(due, this.fewest); taken <= this.most; taken++)
      least = Math.min(least, this.fronts[taken].upTo(cell));
    return least;
  }

  private onlyFront(delay: number): Front {
    this.delay = delay;
    this.fewest = this.most = 0;
    this.fronts[0].clear();
    return this.fronts[0];
  }

  /** Fills the front of `taken` breaks: from the last stop's with as many, or from `resting` by a break at this door. */
  private arrive(
    shift: Completions,
    direct: Front,
    resting: Front,
    stop: number,
    state: number,
    taken: number,
    threshold: number,
  ): void {
    const { grid, cells, ownCost } = shift;
    const next = state >> shift.recall.bits;
    const gap = this.delay;
    const leg = shift.legCost(stop, next);
    const mayRest = resting.last >= 0;
    const pause = mayRest ? grid.breakCells[taken - 1] : 0;
    const refund = mayRest ? shift.breakRefund(taken - 1) : 0;
    const cheapest = leg + Math.min(direct.least, resting.least - refund);
    const fromStart = shift.fromStart[taken];
    const fromArrival = shift.fromArrival[taken];
    const front = this.fronts[taken];
    let breakCell = resting.first + gap;
    let viaBreak = Infinity;
    front.clear();
    const first = Math.max(grid.firstCell[next], Math.min(direct.first + gap, breakCell + pause));
    for (let cell = first; cell <= grid.lastCell[next]; cell++) {
      const at = state * cells + cell;
      if (cheapest + fromArrival[at] >= threshold) break;
      for (; breakCell + pause <= cell; breakCell++)
        viaBreak = Math.min(viaBreak, resting.upTo(breakCell - gap) + grid.breakCost[taken - 1][breakCell] - refund);
      const cost = leg + Math.min(direct.upTo(cell - gap), viaBreak);
      if (cost + fromStart[at] < threshold) front.offer(cell, cost + ownCost[next * cells + cell]);
    }
  }
}
