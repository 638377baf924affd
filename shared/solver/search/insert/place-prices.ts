import { type Problem, TIME_EPSILON } from "../../problem/problem.ts";
import type { Draft } from "../draft/draft.ts";
import type { Summaries } from "../draft/summaries.ts";
import type { Wishes } from "../draft/wishes.ts";
import type { Routes } from "../state/routes.ts";
import type { Place } from "./place.ts";

/** Prices a start in a place by what it does to its own route. Ties to other routes can only make it dearer. */
export class PlacePrices {
  /**
   * How much of the waiting that a visit fills counts in its favour. With all of it, a detour into a gap is free, though
   * a nearer visit may be about to fill the gap.
   */
  fillingShare = 0.5;
  /** Of the pushes since `beginPushes`: their cost, and the most by which they make a visit miss its wish. */
  pushCost = 0.5;
  worst = 0.5;
  /** The least that it costs to push anything past its wish by a minute. */
  readonly missWeight: number;
  private readonly problem: Problem;
  private readonly routes: Routes;
  private readonly wishes: Wishes;
  private readonly summaries: Summaries;
  private readonly time: Float64Array;

  constructor(routes: Routes, draft: Draft) {
    this.problem = routes.problem;
    this.routes = routes;
    this.wishes = draft.wishes;
    this.summaries = draft.summaries;
    this.missWeight = draft.wishes.leastWeight();
    this.time = draft.times.time;
  }

  /** Gives a place the allowed start nearest after `wanted`, and prices its nurse's work. False if there is none. */
  setStart(place: Place, wanted: number): boolean {
    const { visit, route } = place;
    let start = this.wishes.allowedFrom(visit, wanted, route);
    if (start > place.latest + TIME_EPSILON) start = this.wishes.allowedUpTo(visit, place.latest, route);
    else if (start > wanted && this.wishes.isBlocked(visit, route)) start = this.nearerSide(place, wanted, start);
    if (start < place.soonest - TIME_EPSILON) return false;
    if (start === place.start) return true;
    place.start = start;
    this.priceWork(place);
    return true;
  }

  beginPushes(): void {
    this.pushCost = 0;
    this.worst = 0;
  }

  /** Adds what the place's start makes its visit, and those around it, miss their wishes by. False from `cutoff` on. */
  addPushes(place: Place, cutoff: number): boolean {
    const missed = this.wishes.missedBy(place.visit, place.start);
    this.pushCost += this.wishes.weight[place.visit] * missed;
    if (this.wishes.countsDisturbed) this.pushCost += this.wishes.disturbanceAt(place.visit, place.start, place.route);
    if (missed > this.worst) this.worst = missed;
    if (place.start < place.unhurried) this.priceHurry(place);
    if (place.start > place.easy) this.priceDelays(place, cutoff);
    return this.pushCost < cutoff;
  }

  /** An appointment is in the way of the wanted start, and the visit may fit before it. */
  private nearerSide({ visit, route, soonest }: Place, wanted: number, later: number): number {
    const earlier = this.wishes.allowedUpTo(visit, wanted, route);
    return earlier >= soonest && wanted - earlier < later - wanted ? earlier : later;
  }

  private priceWork(place: Place): void {
    const { busyTo, easyLatest, pause, rested, guess } = this.summaries;
    const { next, gap, stay, firstHead, firstTail } = this.routes;
    const { visit, route, after, start, lead, lag } = place;
    const before = next[after];
    const tail = firstTail + route;
    const pushedEnd = start + lag + busyTo[tail] - busyTo[before];
    const easy = Math.max(start, Math.min(place.easy, place.latest));
    guess.begin = Math.min(easyLatest[firstHead + route], easy - lead - busyTo[after]);
    guess.end = before === tail ? pushedEnd : Math.max(pushedEnd, this.time[tail]);
    guess.busy = busyTo[tail] + lead + lag - gap[before];
    guess.pause = pause[route];
    guess.rested = this.problem.includesBreak[visit] ? rested[route] + stay[visit] : rested[route];
    place.workCost = this.guessChange(route);
  }

  /** What the shift that the guess has been given costs beyond the route as it is. */
  private guessChange(route: number): number {
    const { work, workCost, dayWork, dayBegin, dayEnd, dayCost, guess } = this.summaries;
    const nurse = this.routes.nurseOfRoute[route];
    const ofShift = guess.ofShift(route) - workCost[route];
    const spread = Math.max(dayEnd[nurse], guess.end) - Math.min(dayBegin[nurse], guess.begin);
    const ofNurse = guess.ofNurse(nurse, dayWork[nurse] + guess.work - work[route], spread) - dayCost[nurse];
    return ofNurse + (ofShift < 0 ? this.fillingShare * ofShift : ofShift);
  }

  private priceDelays(place: Place, cutoff: number): void {
    const { next, gap, firstTail } = this.routes;
    let start = place.start + place.lag;
    for (let node = next[place.after]; start > this.time[node] + TIME_EPSILON; node = next[node]) {
      this.charge(node, start);
      if (node >= firstTail || this.pushCost >= cutoff) return;
      start += gap[next[node]];
    }
  }

  private priceHurry(place: Place): void {
    const { previous, gap, firstHead } = this.routes;
    let start = place.start - place.lead;
    for (let node = place.after; start < this.time[node] - TIME_EPSILON; node = previous[node]) {
      this.charge(node, start);
      if (node >= firstHead) return;
      start -= gap[node];
    }
  }

  private charge(node: number, start: number): void {
    const { wishes } = this;
    const missed = wishes.missedBy(node, start);
    this.pushCost += wishes.weight[node] * (missed - wishes.missedBy(node, this.time[node]));
    if (wishes.countsDisturbed)
      this.pushCost += wishes.disturbanceAt(node, start) - wishes.disturbanceAt(node, this.time[node]);
    if (missed > this.worst && node < this.problem.visitCount) this.worst = missed;
  }
}
