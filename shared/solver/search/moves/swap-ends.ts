import { NONE, type Problem } from "../../problem/problem.ts";
import { faceCost } from "../../problem/staffing-costs.ts";
import type { Draft } from "../draft/draft.ts";
import type { Neighbours } from "../neighbours.ts";
import type { Random } from "../random.ts";
import type { Routes } from "../state/routes.ts";
import type { Ruin } from "./ruin.ts";

const NEAR_ENOUGH = 20;
const WHOLE_ROUTE_RATE = 0.25;
/** More visits than this that the other nurse cannot take make a swap hopeless. */
const MOST_MISFITS = 4;
const TAKERS_ASKED = 4;
/** What a visit is guessed to cost when it must find another route. */
const MISFIT_MINUTES = 80;
/** How often two teams swap as teams. */
const TEAM_RATE = 0.7;

/** Has two nurses swap the rest of their routes, or the beginnings, or all: a change too long for strings to make. */
export class SwapEnds {
  private readonly problem: Problem;
  private readonly routes: Routes;
  private readonly draft: Draft;
  private readonly ruin: Ruin;
  private readonly neighbours: Neighbours;
  private readonly random: Random;

  constructor(routes: Routes, draft: Draft, ruin: Ruin, neighbours: Neighbours, random: Random) {
    this.problem = routes.problem;
    this.routes = routes;
    this.draft = draft;
    this.ruin = ruin;
    this.neighbours = neighbours;
    this.random = random;
  }

  /** Swaps at the seed's time. False, with nothing changed, if the route drawn does not suit. */
  apply(seed: number): boolean {
    const { routes, random } = this;
    const ours = routes.routeOf[seed];
    if (ours === NONE) return false;
    if (random.chance(WHOLE_ROUTE_RATE)) return this.swap(ours, this.taker(seed), -Infinity, true);
    const near = this.neighbours.of(seed);
    const theirs = routes.routeOf[near[random.below(Math.min(NEAR_ENOUGH, near.length))]];
    if (theirs === NONE) return false;
    const time = this.draft.times.time[seed];
    const swapsTails = random.chance(0.5);
    const ourMate = this.mateOf(ours, time);
    const theirMate = this.mateOf(theirs, time);
    if (!this.swap(ours, theirs, time, swapsTails)) return false;
    const areTeams = ourMate !== NONE && theirMate !== NONE && ourMate !== theirs && theirMate !== ours;
    if (areTeams && random.chance(TEAM_RATE)) this.swap(ourMate, theirMate, time, swapsTails);
    return true;
  }

  /** Of a few routes that could make the seed, the one whose nurse gains most by swapping whole routes with the seed's. */
  private taker(seed: number): number {
    const candidates = this.problem.candidates[seed];
    const ours = this.routes.routeOf[seed];
    let [best, least] = [NONE, Infinity];
    for (let asked = 0; asked < TAKERS_ASKED; asked++) {
      const theirs = candidates[this.random.below(candidates.length)];
      if (theirs === ours) continue;
      const change = this.fit(ours, theirs) + this.fit(theirs, ours) - this.fit(theirs, theirs);
      if (change < least) [best, least] = [theirs, change];
    }
    return best;
  }

  /** Roughly what one route's visits cost in the shift of another, apart from the drives between them. */
  private fit(route: number, shift: number): number {
    const { problem, routes } = this;
    const { next, previous, place, firstHead, firstTail } = routes;
    const { from: origin, to: destination, mode, commuteWeight, nurse } = problem.routes[shift];
    const [first, last] = [next[firstHead + route], previous[firstTail + route]];
    if (first >= firstHead) return 0;
    const { from } = problem.travel[mode];
    const misfit = MISFIT_MINUTES * Math.max(1, problem.weights.travel);
    let cost =
      commuteWeight *
      (from[origin * problem.placeCount + place[first]] + from[place[last] * problem.placeCount + destination]);
    for (let visit = first; visit < firstHead; visit = next[visit]) {
      // Two calls tend to share a face.
      const own = problem.assignmentCost[visit * problem.nurses.length + nurse] + faceCost(problem, visit, nurse) / 2;
      cost += routes.isCandidate(shift, visit) ? own : misfit;
    }
    return cost;
  }

  /** The route that makes the first visit from `time` on together with this one, or NONE. */
  private mateOf(route: number, time: number): number {
    const { next, routeOf, firstHead } = this.routes;
    const { first, other, least, most } = this.problem.links;
    let visit = next[firstHead + route];
    while (visit < firstHead && this.draft.times.time[visit] < time) visit = next[visit];
    if (visit >= firstHead) return NONE;
    for (let end = first[visit]; end < first[visit + 1]; end++)
      if (least[end] === most[end]) return routeOf[other[end]];
    return NONE;
  }

  private swap(ours: number, theirs: number, time: number, swapsTails: boolean): boolean {
    const { routes } = this;
    if (theirs === NONE || ours === theirs) return false;
    const [ourHead, ourTail] = this.cut(ours, time);
    const [theirHead, theirTail] = this.cut(theirs, time);
    const given = swapsTails ? ourTail : ourHead;
    const taken = swapsTails ? theirTail : theirHead;
    if (this.misfits(given, theirs) + this.misfits(taken, ours) > MOST_MISFITS) return false;
    const lifted = swapsTails ? given.concat(taken) : ourHead.concat(ourTail, theirHead, theirTail);
    if (lifted.some((visit) => this.problem.groupOf[visit] === NONE)) return false;

    const pauses = lifted.map((visit) => routes.pause[visit]);
    for (const visit of lifted) routes.setPause(visit, 0);
    for (const visit of lifted) routes.remove(visit);
    this.appendAll(ours, swapsTails ? taken : taken.concat(ourTail));
    this.appendAll(theirs, swapsTails ? given : given.concat(theirTail));
    lifted.forEach((visit, index) => {
      if (routes.routeOf[visit] === NONE) this.ruin.removeUnitOf(visit);
      else if (pauses[index] > 0) this.restoreBreak(visit);
    });
    return true;
  }

  private restoreBreak(visit: number): void {
    const { routeOf, pause, firstHead } = this.routes;
    const { breaks, paused } = this.problem.routes[routeOf[visit]].breakRule;
    const present = this.routes
      .visitsOf(routeOf[visit])
      .reduce((sum, own) => sum + pause[own], pause[firstHead + routeOf[visit]]);
    const next = breaks.find((_, taken) => paused[taken] >= present);
    if (next) this.routes.setPause(visit, next.minutes);
  }

  private cut(route: number, time: number): [number[], number[]] {
    const visits = this.routes.visitsOf(route);
    let early = 0;
    while (early < visits.length && this.draft.times.time[visits[early]] < time) early++;
    return [visits.slice(0, early), visits.slice(early)];
  }

  private misfits(visits: number[], route: number): number {
    let count = 0;
    for (const visit of visits) if (!this.routes.isCandidate(route, visit)) count++;
    return count;
  }

  private appendAll(route: number, visits: number[]): void {
    for (const visit of visits) if (this.routes.mayTake(route, visit)) this.routes.append(route, visit);
  }
}
