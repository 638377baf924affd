import { NONE, type Problem, TIME_EPSILON } from "../../problem/problem.ts";
import { IndexSet } from "../state/index-set.ts";
import type { Routes } from "../state/routes.ts";
import { DraftTimes } from "./draft-times.ts";
import { Summaries } from "./summaries.ts";
import { Wishes } from "./wishes.ts";

/** The quick timetable that a step works on, and its cost. Both are close to the best for the routes, not exact. */
export class Draft {
  readonly wishes: Wishes;
  readonly times: DraftTimes;
  readonly summaries: Summaries;
  private readonly problem: Problem;
  private readonly routes: Routes;
  private readonly outdated: IndexSet;

  constructor(routes: Routes) {
    this.problem = routes.problem;
    this.routes = routes;
    this.wishes = new Wishes(routes);
    this.times = new DraftTimes(routes, this.wishes);
    this.summaries = new Summaries(routes, this.wishes, this.times);
    this.outdated = new IndexSet(this.problem.nurses.length);
  }

  get cost(): number {
    return this.summaries.total.cost;
  }

  /** Appends a visit to a route, to start no later than it wishes or than `start` if nothing holds it up. */
  append(route: number, visit: number, start: number): void {
    this.routes.append(route, visit);
    this.times.time[visit] = start;
    this.times.rank[visit] = start + this.routes.stay[visit] / 2;
  }

  /** Lets a node come as early as a start that is known to be good, and no earlier. */
  follow(node: number, start: number): void {
    const drafted = this.times.time[node];
    if (Math.abs(start - drafted) <= TIME_EPSILON || (start > drafted && drafted >= this.wishes.from[node])) return;
    this.times.time[node] = start;
    this.routes.touch(node);
    this.routes.unsettled.add(node);
  }

  /** Times again all that was removed, appended or moved. On false, the caller must undo the step. */
  settle(): boolean {
    const { routes, outdated } = this;
    const { unsettled, routeOf } = routes;
    outdated.clear();
    for (let index = 0; index < unsettled.size; index++) {
      if (routeOf[unsettled.items[index]] !== NONE) this.release(unsettled.items[index]);
    }
    for (let index = 0; index < unsettled.size; index++) {
      if (routeOf[unsettled.items[index]] !== NONE && !this.holdUp(unsettled.items[index])) return false;
    }
    unsettled.clear();
    for (let index = 0; index < outdated.size; index++) this.summaries.refresh(outdated.items[index]);
    if (this.easeEarlyVisits()) this.refreshOutdated();
    outdated.clear();
    return true;
  }

  /** Keeps the times of a trial. */
  adopt(): void {
    this.noteMoved();
    this.refreshOutdated();
    this.outdated.clear();
  }

  private refreshOutdated(): void {
    for (let index = 0; index < this.outdated.size; index++) this.summaries.refresh(this.outdated.items[index]);
  }

  private note(node: number): void {
    if (this.outdated.add(this.routes.nurseOf(node))) this.routes.touch(node);
  }

  private noteMoved(): void {
    for (let index = 0; index < this.times.movedCount; index++) this.note(this.times.moved[index]);
  }

  /** Takes a node back to the start that it wishes, and unsettles those that it may have held up. */
  private release(node: number): void {
    const { next, isTied, unsettled, firstTail } = this.routes;
    const { time } = this.times;
    const { from } = this.wishes;
    this.note(node);
    if (node < firstTail && time[next[node]] > from[next[node]]) unsettled.add(next[node]);
    if (isTied[node]) this.releaseTies(node);
    const isAtWish = time[node] >= from[node] && !this.wishes.isBlocked(node, this.routes.routeOf[node]);
    time[node] = isAtWish ? from[node] : this.nearestAllowed(node, Math.min(time[node], from[node]));
  }

  /** -Infinity if there is none, which `holdUp` then finds. */
  private nearestAllowed(node: number, time: number): number {
    const later = this.wishes.allowedFrom(node, time);
    return later < Infinity ? later : this.wishes.allowedUpTo(node, time);
  }

  private releaseTies(visit: number): void {
    const { links, rivals, minutes } = this.problem;
    const start = this.times.time[visit];
    for (let end = links.first[visit]; end < links.first[visit + 1]; end++)
      this.releaseIfHeld(links.other[end], start - links.most[end]);
    for (let index = 0; index < rivals[visit].length; index++) {
      if (this.times.precedes(visit, rivals[visit][index]))
        this.releaseIfHeld(rivals[visit][index], start + minutes[visit]);
    }
  }

  private releaseIfHeld(visit: number, heldUntil: number): void {
    const start = this.times.time[visit];
    if (start > this.wishes.from[visit] && start <= this.wishes.allowedFrom(visit, heldUntil) + TIME_EPSILON)
      this.routes.unsettled.add(visit);
  }

  private holdUp(node: number): boolean {
    const { times, routes } = this;
    if (node >= routes.firstHead && node < routes.firstTail) return true;
    const start = times.required(node);
    if (start <= times.time[node] + TIME_EPSILON) return true;
    times.begin(0);
    const fits = times.delay(node, start);
    this.noteMoved();
    return fits;
  }

  /** Moves visits that are early into the room that has opened behind them. True if any moved. */
  private easeEarlyVisits(): boolean {
    let hasMoved = false;
    for (let index = 0, count = this.outdated.size; index < count; index++) {
      const { firstRoute, routeCount } = this.problem.nurses[this.outdated.items[index]];
      for (let route = firstRoute; route < firstRoute + routeCount; route++) {
        if (this.summaries.earlyCount[route] > 0 && this.easeRoute(route)) hasMoved = true;
      }
    }
    return hasMoved;
  }

  private easeRoute(route: number): boolean {
    const { times } = this;
    const { next, firstHead, firstTail } = this.routes;
    let hasMoved = false;
    for (let node = firstHead + route; node < firstTail; node = next[node]) {
      const start = Math.min(this.wishes.from[node], this.summaries.easyLatest[node]);
      if (start <= times.time[node] + TIME_EPSILON) continue;
      times.begin(0);
      if (!times.delay(node, start) || times.added > 0) times.undo();
      hasMoved ||= times.movedCount > 0;
      this.noteMoved();
    }
    return hasMoved;
  }
}
