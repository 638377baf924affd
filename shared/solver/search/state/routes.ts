import { allowsNurses } from "../../problem/links.ts";
import { driveMinutes, isTied, NONE, type Problem, TIME_EPSILON } from "../../problem/problem.ts";
import { IndexSet } from "./index-set.ts";
import { Ledger } from "./ledger.ts";

/**
 * Every route as a doubly linked list. Nodes are the visits, then one head for each route, then one tail for each.
 * Whatever a step can change lies in its ledgers, so that `keep` and `undo` cover the whole search.
 */
export class Routes {
  readonly problem: Problem;
  readonly firstHead: number;
  readonly firstTail: number;
  readonly nodeCount: number;
  readonly place: Int32Array;
  /** Minutes from a node's start until its nurse is free. */
  readonly stay: Float64Array;
  readonly nurseOfRoute: Int32Array;
  /** 1 for a visit with a link or a rival. */
  readonly isTied: Uint8Array;

  readonly byNode: Ledger;
  readonly byRoute: Ledger;
  readonly byNurse: Ledger;
  readonly totals = new Ledger(1);

  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** NONE for a visit that is not in a route. */
  readonly routeOf: Int32Array;
  /** The cost of driving to a node, and the least minutes from the start of the one before. 0 in an empty route. */
  readonly legCost: Float64Array;
  readonly gap: Float64Array;
  /** Minutes of break between a node and the next. */
  readonly pause: Float64Array;
  readonly size: Int32Array;
  private readonly visitsOfNurse: Int32Array;
  private readonly working: Int32Array;

  /** Nodes whose earliest start `remove` or `append` may have changed. */
  readonly unsettled: IndexSet;

  constructor(problem: Problem) {
    const { visitCount, routes } = problem;
    this.problem = problem;
    this.firstHead = visitCount;
    this.firstTail = visitCount + routes.length;
    this.nodeCount = visitCount + 2 * routes.length;
    this.place = Int32Array.from([...problem.place, ...routes.map(({ from }) => from), ...routes.map(({ to }) => to)]);
    this.stay = this.perNode(problem.minutes);
    this.nurseOfRoute = Int32Array.from(routes, (route) => route.nurse);
    this.isTied = new Uint8Array(this.nodeCount);
    this.isTied.set(Array.from(problem.minutes, (_, visit) => Number(isTied(problem, visit))));
    this.unsettled = new IndexSet(this.nodeCount);

    this.byNode = new Ledger(this.nodeCount);
    this.byRoute = new Ledger(routes.length);
    this.byNurse = new Ledger(problem.nurses.length);
    this.next = this.byNode.integers();
    this.previous = this.byNode.integers();
    this.routeOf = this.byNode.integers(NONE);
    this.legCost = this.byNode.reals();
    this.gap = this.byNode.reals();
    this.pause = this.byNode.reals();
    this.size = this.byRoute.integers();
    this.visitsOfNurse = this.byNurse.integers();
    this.working = this.totals.integers();
    for (const route of routes.keys()) this.open(route);
    for (const route of routes.keys()) this.fillWithKept(route);
  }

  /** Extends a table of visits to heads and tails, with zeros. */
  perNode(ofVisits: Float64Array): Float64Array {
    const table = new Float64Array(this.nodeCount);
    table.set(ofVisits);
    return table;
  }

  /** NONE for a visit that is not in a route. */
  nurseOf(node: number): number {
    return this.routeOf[node] === NONE ? NONE : this.nurseOfRoute[this.routeOf[node]];
  }

  /** Puts a visit in for a trial, before the break there or after it. To stay, it needs `touch`. */
  link(visit: number, after: number, isBeforeBreak: boolean): void {
    const route = this.routeOf[after];
    const before = this.next[after];
    this.routeOf[visit] = route;
    this.size[route]++;
    if (this.visitsOfNurse[this.nurseOfRoute[route]]++ === 0) this.working[0]++;
    this.pause[visit] = isBeforeBreak ? this.pause[after] : 0;
    this.pause[after] -= this.pause[visit];
    this.join(after, visit);
    this.join(visit, before);
  }

  unlink(visit: number): void {
    const route = this.routeOf[visit];
    const after = this.previous[visit];
    this.routeOf[visit] = NONE;
    if (--this.visitsOfNurse[this.nurseOfRoute[route]] === 0) this.working[0]--;
    this.pause[after] = --this.size[route] === 0 ? 0 : this.pause[after] + this.pause[visit];
    this.join(after, this.next[visit]);
  }

  remove(visit: number): void {
    this.touch(visit);
    this.unsettled.add(this.next[visit]);
    this.unsettleTies(visit);
    this.unlink(visit);
  }

  append(route: number, visit: number): void {
    this.link(visit, this.previous[this.firstTail + route], false);
    this.touch(visit);
    this.unsettled.add(visit);
    this.unsettled.add(this.firstTail + route);
    this.unsettleTies(visit);
  }

  setPause(node: number, minutes: number): void {
    if (this.pause[node] === minutes) return;
    this.touch(node);
    this.pause[node] = minutes;
    this.join(node, this.next[node]);
    this.unsettled.add(this.next[node]);
  }

  /** Notes that this step changes a node in a route, and with it the whole of its nurse's day. */
  touch(node: number): void {
    this.byNode.changed.add(node);
    const nurse = this.nurseOf(node);
    if (!this.byNurse.changed.add(nurse)) return;
    const { firstRoute, routeCount } = this.problem.nurses[nurse];
    for (let route = firstRoute; route < firstRoute + routeCount; route++) this.touchRoute(route);
  }

  keep(): void {
    this.totals.changed.add(0);
    this.totals.keep();
    this.byNode.keep();
    this.byRoute.keep();
    this.byNurse.keep();
  }

  undo(): void {
    this.totals.changed.add(0);
    this.totals.undo();
    this.byNode.undo();
    this.byRoute.undo();
    this.byNurse.undo();
    this.unsettled.clear();
  }

  /** Whether the team's size and the visit's links let this route's nurse take it. */
  admits(route: number, visit: number): boolean {
    const nurse = this.nurseOfRoute[route];
    if (this.working[0] >= this.problem.teamSize && this.visitsOfNurse[nurse] === 0) return false;
    const { first, other, rule } = this.problem.links;
    for (let end = first[visit]; end < first[visit + 1]; end++) {
      const theirs = this.routeOf[other[end]];
      if (theirs !== NONE && !allowsNurses(rule[end], nurse, this.nurseOfRoute[theirs])) return false;
    }
    return true;
  }

  /** Like `admits`, for a visit that may not even be a candidate for the route. */
  mayTake(route: number, visit: number): boolean {
    return this.routeOf[visit] === NONE && this.isCandidate(route, visit) && this.admits(route, visit);
  }

  isCandidate(route: number, visit: number): boolean {
    const { assignmentCost, nurses, routes, groupOf, opens, closes, minutes } = this.problem;
    const { nurse, closed, startRange, endRange } = routes[route];
    if (closed || groupOf[visit] === NONE || assignmentCost[visit * nurses.length + nurse] === Infinity) return false;
    return closes[visit] >= startRange[0] - TIME_EPSILON && opens[visit] + minutes[visit] <= endRange[1] + TIME_EPSILON;
  }

  visitsOf(route: number): number[] {
    const visits: number[] = [];
    for (let node = this.next[this.firstHead + route]; node < this.firstHead; node = this.next[node]) visits.push(node);
    return visits;
  }

  private open(route: number): void {
    this.routeOf[this.firstHead + route] = route;
    this.routeOf[this.firstTail + route] = route;
    this.join(this.firstHead + route, this.firstTail + route);
    this.unsettled.add(this.firstHead + route);
    this.unsettled.add(this.firstTail + route);
  }

  private fillWithKept(route: number): void {
    const { kept, whereabouts } = this.problem.routes[route];
    const last = kept.at(-1);
    // Nobody sets off before now.
    if (last !== undefined && whereabouts.length === 0)
      this.stay[last] = Math.max(this.stay[last], this.problem.now - this.problem.opens[last]);
    this.touch(this.firstHead + route);
    for (const visit of kept) this.append(route, visit);
  }

  private touchRoute(route: number): void {
    const { next, firstTail } = this;
    const { changed } = this.byNode;
    this.byRoute.changed.add(route);
    for (let node = this.firstHead + route; node < firstTail; node = next[node]) changed.add(node);
    changed.add(firstTail + route);
  }

  private unsettleTies(visit: number): void {
    if (!this.isTied[visit]) return;
    const { first, other } = this.problem.links;
    for (let end = first[visit]; end < first[visit + 1]; end++) this.unsettled.add(other[end]);
    for (const rival of this.problem.rivals[visit]) this.unsettled.add(rival);
  }

  private join(from: number, to: number): void {
    const { problem, firstHead } = this;
    this.next[from] = to;
    this.previous[to] = from;
    const route = problem.routes[this.routeOf[from]];
    const isCommute = from >= firstHead || to >= firstHead;
    const isEmpty = from >= firstHead && to >= firstHead;
    const leg = isEmpty ? 0 : driveMinutes(problem, route, this.place[from], this.place[to]);
    this.legCost[to] = leg * (isCommute ? route.commuteWeight : route.driveWeight);
    this.gap[to] = this.stay[from] + this.pause[from] + (isCommute ? leg * route.commuteShare : leg);
  }
}
