import type { Window } from "../../../model/day.ts";
import { disturbanceAt } from "../../problem/disturbance.ts";
import { firstStartFrom, lastStartUpTo, NONE, type Problem, TIME_EPSILON } from "../../problem/problem.ts";
import type { Routes } from "../state/routes.ts";
import { BlockedStarts } from "./blocked-starts.ts";

/** When each node must start, and, as one window and weight, when it would like to. */
export class Wishes {
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  /** `from` is in one of its windows, and `to` is not before it. */
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly weight: Float64Array;
  readonly blocked: BlockedStarts;
  /** Whether `disturbanceAt` is worth asking. */
  readonly countsDisturbed: boolean;
  /** Without any, the hottest calls stay small enough to be inlined. */
  private readonly hasAppointments: boolean;
  private readonly routeOf: Int32Array;
  private readonly isSplit: Uint8Array;
  private readonly problem: Problem;

  constructor(routes: Routes) {
    const { problem, nodeCount, firstHead, firstTail } = routes;
    const { nurseTiming } = problem.weights;
    this.problem = problem;
    this.blocked = new BlockedStarts(problem);
    this.hasAppointments = this.blocked.isAny.includes(1);
    this.countsDisturbed = problem.disturbance !== undefined;
    this.routeOf = routes.routeOf;
    this.opens = routes.perNode(problem.opens);
    this.closes = routes.perNode(problem.closes);
    this.from = new Float64Array(nodeCount);
    this.to = new Float64Array(nodeCount);
    this.weight = new Float64Array(nodeCount);
    this.isSplit = new Uint8Array(nodeCount);
    this.isSplit.set(problem.windows.map((windows) => Number(windows.length > 1)));
    for (let visit = 0; visit < firstHead; visit++) this.describeVisit(visit);
    problem.routes.forEach(({ startRange, endRange, preferred }, route) => {
      const first = Math.min(...startRange, endRange[1]);
      [this.opens[firstHead + route], this.closes[firstHead + route]] = [first, Math.max(first, startRange[1])];
      [this.opens[firstTail + route], this.closes[firstTail + route]] = [first, endRange[1]];
      this.wish(firstHead + route, [nurseTiming > 0 ? preferred[0] : -Infinity, Infinity], nurseTiming);
      this.wish(firstTail + route, [-Infinity, nurseTiming > 0 ? preferred[1] : Infinity], nurseTiming);
    });
  }

  /** Minutes by which a start misses the node's wish. */
  missedBy(node: number, time: number): number {
    return time > this.to[node] ? time - this.to[node] : time < this.from[node] ? this.from[node] - time : 0;
  }

  /** What a start costs beside its weighted miss, if it is a far move. */
  disturbanceAt(node: number, time: number, route: number = this.routeOf[node]): number {
    const { problem } = this;
    return node < problem.visitCount ? disturbanceAt(problem, node, problem.routes[route].nurse, time) : 0;
  }

  /** The least weight of any wish that can be missed. */
  leastWeight(): number {
    const minded = this.weight.filter(
      (_, node) => this.from[node] > this.opens[node] || this.to[node] < this.closes[node],
    );
    return minded.length === 0 ? 0 : minded.reduce((least, weight) => Math.min(least, weight));
  }

  /** Whether appointments rule out some of the starts that a node would have on a route. */
  isBlocked(node: number, route: number): boolean {
    return (
      route !== NONE &&
      this.blocked.isAny[route] === 1 &&
      node < this.problem.visitCount &&
      this.problem.groupOf[node] !== NONE
    );
  }

  /** The first start at or after `time` that the node's windows and its nurse's appointments allow, or Infinity. */
  allowedFrom(node: number, time: number, route?: number): number {
    return this.hasAppointments ? this.freeFrom(node, time, route) : this.inWindowFrom(node, time);
  }

  /** The last start at or before `time` that they allow, or -Infinity. */
  allowedUpTo(node: number, time: number, route?: number): number {
    return this.hasAppointments ? this.freeUpTo(node, time, route) : this.inWindowUpTo(node, time);
  }

  private freeFrom(node: number, time: number, route: number = this.routeOf[node]): number {
    let start = this.inWindowFrom(node, time);
    while (this.isBlocked(node, route) && start < Infinity) {
      const free = this.blocked.firstFreeFrom(route, node, start);
      if (free <= start + TIME_EPSILON) break;
      start = this.inWindowFrom(node, free);
    }
    return start;
  }

  private freeUpTo(node: number, time: number, route: number = this.routeOf[node]): number {
    let start = this.inWindowUpTo(node, time);
    while (this.isBlocked(node, route) && start > -Infinity) {
      const free = this.blocked.lastFreeUpTo(route, node, start);
      if (free >= start - TIME_EPSILON) break;
      start = this.inWindowUpTo(node, free);
    }
    return start;
  }

  private inWindowFrom(node: number, time: number): number {
    if (time > this.closes[node] + TIME_EPSILON) return Infinity;
    if (time < this.opens[node]) return this.opens[node];
    return this.isSplit[node] ? firstStartFrom(this.problem.windows[node], time) : time;
  }

  private inWindowUpTo(node: number, time: number): number {
    if (time < this.opens[node] - TIME_EPSILON) return -Infinity;
    if (time > this.closes[node]) return this.closes[node];
    return this.isSplit[node] ? lastStartUpTo(this.problem.windows[node], time) : time;
  }

  private describeVisit(visit: number): void {
    const { weights, earlyBefore, lateAfter, earlierStart, movingWeight, disturbance } = this.problem;
    const isMinded = weights.visitTiming + weights.worstVisitTiming > 0;
    const from = isMinded ? Math.min(earlyBefore[visit], lateAfter[visit]) : -Infinity;
    const to = isMinded ? Math.max(earlyBefore[visit], lateAfter[visit]) : Infinity;
    const earlier = earlierStart[visit];
    if (movingWeight === 0 || Number.isNaN(earlier)) this.wish(visit, [from, to], weights.visitTiming);
    else {
      const best = movingWeight >= weights.visitTiming ? earlier : Math.max(from, Math.min(to, earlier));
      const quiet = disturbance?.quietMinutes ?? 0;
      this.wish(
        visit,
        [best - quiet, best + quiet],
        movingWeight + (Number.isFinite(to) ? weights.visitTiming / 2 : 0),
      );
    }
  }

  private wish(node: number, [from, to]: Window, weight: number): void {
    const later = this.inWindowFrom(node, from);
    const earlier = this.inWindowUpTo(node, from);
    this.from[node] = later === Infinity || later - to > from - earlier ? earlier : later;
    this.to[node] = Math.max(this.from[node], to);
    this.weight[node] = weight;
  }
}
