import { NONE, type Problem, TIME_EPSILON } from "../../problem/problem.ts";
import type { Routes } from "../state/routes.ts";
import type { Wishes } from "./wishes.ts";

const MOVES_PER_NODE = 6;

/**
 * A timetable that keeps every window, drive, link and rival, with each visit about as early as it wishes to be.
 * When a visit is moved, the push spreads along its route, and through its ties to other routes.
 */
export class DraftTimes {
  readonly time: Float64Array;
  /** Of two rivals, the one with the lower rank goes first. Outside a trial it is the middle of the visit. */
  readonly rank: Float64Array;
  /** What the trial has added to the cost of missed wishes, and the most by which a visit now misses its own. */
  added = 0.5;
  worst = 0.5;
  /** The nodes that the trial has moved, some of them twice. */
  readonly moved: Int32Array;
  movedCount = 0;
  /** Whether the trial has broken a rule, rather than only cost too much. */
  isBroken = false;
  private readonly movedFrom: Float64Array;
  private readonly pending: Int32Array;
  private pendingCount = 0;
  private originStart = 0.5;
  private hasJumped = false;
  private readonly problem: Problem;
  private readonly routes: Routes;
  private readonly wishes: Wishes;

  constructor(routes: Routes, wishes: Wishes) {
    this.problem = routes.problem;
    this.routes = routes;
    this.wishes = wishes;
    this.time = routes.byNode.reals();
    this.time.set(wishes.from);
    this.rank = routes.byNode.reals();
    this.moved = new Int32Array(MOVES_PER_NODE * routes.nodeCount);
    this.movedFrom = new Float64Array(MOVES_PER_NODE * routes.nodeCount);
    this.pending = new Int32Array(MOVES_PER_NODE * routes.nodeCount + 1);
  }

  /** Starts a trial, on a day whose worst visit misses its wish by this much. */
  begin(worst: number): void {
    this.movedCount = 0;
    this.added = 0;
    this.worst = worst;
    this.isBroken = false;
  }

  cost(): number {
    return this.added + this.problem.weights.worstVisitTiming * this.worst;
  }

  /** Starts a visit that was just linked in at `start`. False if a rule breaks or `cost` reaches `cutoff`. */
  place(visit: number, start: number, cutoff: number): boolean {
    this.time[visit] = this.wishes.from[visit];
    if (!this.move(visit, this.wishes.allowedFrom(visit, start)) || !this.pushLater(visit, cutoff)) return false;
    return this.required(visit) <= this.time[visit] + TIME_EPSILON || this.pushEarlier(visit, cutoff);
  }

  /** Makes a node start no sooner than `start`. False if a rule breaks. */
  delay(node: number, start: number): boolean {
    return this.raise(node, start) ? this.pushLater(node, Infinity) : !this.isBroken;
  }

  /** Takes back every move since `begin`. */
  undo(): void {
    for (let index = this.movedCount - 1; index >= 0; index--) this.time[this.moved[index]] = this.movedFrom[index];
    this.movedCount = 0;
  }

  /** The first start that the node before it and its ties allow, as they stand. */
  required(node: number): number {
    const { previous, gap, isTied } = this.routes;
    const arrival = this.time[previous[node]] + gap[node];
    return isTied[node] ? Math.max(arrival, this.afterLinks(node), this.afterRivals(node)) : arrival;
  }

  private afterLinks(visit: number): number {
    const { first, other, least } = this.problem.links;
    let start = -Infinity;
    for (let end = first[visit]; end < first[visit + 1]; end++) {
      if (this.routes.routeOf[other[end]] !== NONE) start = Math.max(start, this.time[other[end]] + least[end]);
    }
    return start;
  }

  private afterRivals(visit: number): number {
    const rivals = this.problem.rivals[visit];
    let start = -Infinity;
    for (let index = 0; index < rivals.length; index++) {
      const rival = rivals[index];
      if (this.routes.routeOf[rival] !== NONE && this.precedes(rival, visit))
        start = Math.max(start, this.time[rival] + this.problem.minutes[rival]);
    }
    return start;
  }

  precedes(visit: number, rival: number): boolean {
    return this.rank[visit] < this.rank[rival] || (this.rank[visit] === this.rank[rival] && visit < rival);
  }

  private move(node: number, start: number): boolean {
    const { time, wishes } = this;
    if (!Number.isFinite(start) || this.movedCount === this.moved.length) {
      this.isBroken = true;
      return false;
    }
    const missed = wishes.missedBy(node, start);
    this.added += wishes.weight[node] * (missed - wishes.missedBy(node, time[node]));
    if (wishes.countsDisturbed)
      this.added += wishes.disturbanceAt(node, start) - wishes.disturbanceAt(node, time[node]);
    if (missed > this.worst && node < this.routes.firstHead) this.worst = missed;
    this.moved[this.movedCount] = node;
    this.movedFrom[this.movedCount++] = time[node];
    time[node] = start;
    return true;
  }

  /** True if the node had to move, and could. */
  private raise(node: number, start: number): boolean {
    if (start <= this.time[node] + TIME_EPSILON) return false;
    const allowed = this.wishes.allowedFrom(node, start);
    if (allowed !== start) this.hasJumped = true;
    return this.move(node, allowed);
  }

  private lower(node: number, start: number): boolean {
    if (start >= this.time[node] - TIME_EPSILON) return false;
    const allowed = this.wishes.allowedUpTo(node, start);
    if (allowed !== start) this.hasJumped = true;
    return this.move(node, allowed);
  }

  private beginPush(origin: number): void {
    this.originStart = this.time[origin];
    this.hasJumped = false;
    this.pending[0] = origin;
    this.pendingCount = 1;
  }

  /** A push that comes back to its origin would go round for ever, unless it grew by a jump to another window. */
  private mayGoOn(origin: number): boolean {
    if (this.time[origin] === this.originStart) return !this.isBroken;
    this.isBroken ||= !this.hasJumped;
    this.originStart = this.time[origin];
    this.hasJumped = false;
    return !this.isBroken;
  }

  private pushLater(origin: number, cutoff: number): boolean {
    const { time } = this;
    const { next, gap, isTied, firstTail } = this.routes;
    this.beginPush(origin);
    while (this.pendingCount > 0) {
      for (let node = this.pending[--this.pendingCount]; node < firstTail; node = next[node]) {
        if (isTied[node]) this.raiseTies(node);
        if (!this.raise(next[node], time[node] + gap[next[node]])) break;
      }
      if (!this.mayGoOn(origin) || this.cost() >= cutoff) return false;
    }
    return true;
  }

  private pushEarlier(origin: number, cutoff: number): boolean {
    const { time } = this;
    const { previous, gap, isTied, firstHead } = this.routes;
    this.beginPush(origin);
    while (this.pendingCount > 0) {
      for (let node = this.pending[--this.pendingCount]; node < firstHead; node = previous[node]) {
        if (isTied[node]) this.lowerTies(node);
        if (!this.lower(previous[node], time[node] - gap[node])) break;
      }
      if (!this.mayGoOn(origin) || this.cost() >= cutoff) return false;
    }
    return true;
  }

  private raiseTies(visit: number): void {
    const { first, other, most } = this.problem.links;
    const { routeOf } = this.routes;
    const start = this.time[visit];
    for (let end = first[visit]; end < first[visit + 1]; end++) {
      const partner = other[end];
      if (routeOf[partner] !== NONE && this.raise(partner, start - most[end])) this.follow(partner);
    }
    const rivals = this.problem.rivals[visit];
    for (let index = 0; index < rivals.length; index++) {
      const rival = rivals[index];
      const comesAfter = routeOf[rival] !== NONE && this.precedes(visit, rival);
      if (comesAfter && this.raise(rival, start + this.problem.minutes[visit])) this.follow(rival);
    }
  }

  private lowerTies(visit: number): void {
    const { first, other, least } = this.problem.links;
    const { routeOf } = this.routes;
    const start = this.time[visit];
    for (let end = first[visit]; end < first[visit + 1]; end++) {
      const partner = other[end];
      if (routeOf[partner] !== NONE && this.lower(partner, start - least[end])) this.follow(partner);
    }
    const rivals = this.problem.rivals[visit];
    for (let index = 0; index < rivals.length; index++) {
      const rival = rivals[index];
      const comesBefore = routeOf[rival] !== NONE && this.precedes(rival, visit);
      if (comesBefore && this.lower(rival, start - this.problem.minutes[rival])) this.follow(rival);
    }
  }

  private follow(visit: number): void {
    this.pending[this.pendingCount++] = visit;
  }
}
