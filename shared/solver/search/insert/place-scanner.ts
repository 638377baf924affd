import { NONE, type Problem, type Route, TIME_EPSILON } from "../../problem/problem.ts";
import { faceCost, imbalanceCost } from "../../problem/staffing-costs.ts";
import { topUpCost } from "../../problem/work-cost.ts";
import type { Draft } from "../draft/draft.ts";
import type { Summaries } from "../draft/summaries.ts";
import type { Random } from "../random.ts";
import { IndexSet } from "../state/index-set.ts";
import type { Routes } from "../state/routes.ts";
import type { PlacePrices } from "./place-prices.ts";
import { Shortlist } from "./shortlist.ts";

/** The chance of overlooking a place, which lets the same removals be repaired in different ways. */
const BLINK_RATE = 0.01;
/** How far an estimate may fall short: a miss is passed on down the route, and a push through ties to other routes. */
const MISSES_PER_MISS = 3;
const PUSH_DOUBT_MINUTES = 10;

/** Walks routes for the places where one visit might go, and lists the cheapest. */
export class PlaceScanner {
  private readonly problem: Problem;
  private readonly routes: Routes;
  private readonly draft: Draft;
  private readonly summaries: Summaries;
  private readonly prices: PlacePrices;
  private readonly random: Random;
  private readonly time: Float64Array;
  private readonly easyLatest: Float64Array;
  private readonly pushDoubt: number;
  private readonly missWeight: number;
  private readonly mostBusy: Float64Array;
  /** By route: the node after which visits may go. */
  private readonly anchor: Int32Array;

  private visit = 0;
  private list = new Shortlist(0);
  private doubt = 0.5;
  /** The visit's range of starts, and the start that it wants, given its links. */
  private opens = 0.5;
  private closes = 0.5;
  private wanted = 0.5;
  /** In the route being walked: what its nurse costs, the pay that is due anyway, and the most that filling both can save. */
  private staffing = 0.5;
  private topUp = 0.5;
  private mostSaved = 0.5;
  /** The nurses who already come to its patient. */
  private readonly familiar: IndexSet;

  constructor(routes: Routes, draft: Draft, prices: PlacePrices, random: Random) {
    const { problem } = routes;
    this.problem = problem;
    this.routes = routes;
    this.draft = draft;
    this.summaries = draft.summaries;
    this.prices = prices;
    this.random = random;
    this.time = draft.times.time;
    this.easyLatest = draft.summaries.easyLatest;
    this.missWeight = prices.missWeight;
    this.pushDoubt = routes.isTied.includes(1) ? PUSH_DOUBT_MINUTES * prices.missWeight : 0;
    this.mostBusy = Float64Array.from(problem.routes, (route) => mostBusyMinutes(problem, route) + TIME_EPSILON);
    this.anchor = Int32Array.from(problem.routes, (route, index) => route.kept.at(-1) ?? routes.firstHead + index);
    this.familiar = new IndexSet(problem.nurses.length);
  }

  /** A place is listed unless another is likely to cost at least `doubt` less. */
  begin(visit: number, list: Shortlist, doubt: number): void {
    this.visit = visit;
    this.list = list;
    this.doubt = doubt;
    this.opens = this.problem.opens[visit];
    this.closes = this.problem.closes[visit];
    this.wanted = this.draft.wishes.from[visit];
    this.followLinksOf(visit);
    if (this.problem.weights.newFaces > 0) this.findFamiliar(visit);
  }

  /** False if the route was ruled out at a glance. */
  scan(route: number): boolean {
    const { visit, summaries, routes } = this;
    const head = routes.firstHead + route;
    const tail = routes.firstTail + route;
    const minutes = routes.stay[visit];
    if (summaries.earliest[head] > this.closes + TIME_EPSILON) return false;
    if (summaries.latest[tail] < this.opens + minutes - TIME_EPSILON) return false;
    if (summaries.busyTo[tail] - summaries.pause[route] + minutes > this.mostBusy[route]) return false;
    const nurse = routes.nurseOfRoute[route];
    const staffing = this.staffingCost(nurse);
    const topUp = topUpCost(this.problem.nurses[nurse], summaries.dayWork[nurse]);
    const mostSaved = this.prices.fillingShare * summaries.workCost[route] + topUp;
    if (!(staffing - mostSaved < this.list.bar) || !routes.admits(route, visit)) return false;
    this.staffing = staffing;
    this.topUp = topUp;
    this.mostSaved = mostSaved;
    this.walk(route);
    return true;
  }

  /** Narrows the starts to those that this visit's links allow: it is the one being placed, or its twin. */
  followLinksOf(visit: number): void {
    const { first, other, least, most } = this.problem.links;
    for (let end = first[visit]; end < first[visit + 1]; end++) {
      const partner = other[end];
      if (this.routes.routeOf[partner] === NONE) continue;
      this.opens = Math.max(this.opens, this.summaries.earliest[partner] + least[end]);
      this.closes = Math.min(this.closes, this.summaries.latest[partner] + most[end]);
      this.wanted = Math.max(this.wanted, this.draft.times.time[partner] + least[end]);
    }
  }

  private findFamiliar(visit: number): void {
    const visits = this.problem.visitsOfPatient[this.problem.patientOf[visit]];
    this.familiar.clear();
    for (let index = 0; index < visits.length; index++) {
      const nurse = this.routes.nurseOf(visits[index]);
      if (nurse !== NONE) this.familiar.add(nurse);
    }
  }

  private staffingCost(nurse: number): number {
    const { problem, visit } = this;
    let cost = problem.assignmentCost[visit * problem.nurses.length + nurse];
    if (problem.weights.newFaces > 0 && !this.familiar.has(nurse)) cost += faceCost(problem, visit, nurse);
    if (problem.weights.imbalance === 0) return cost;
    const minutes = this.summaries.visitMinutes[nurse];
    return (
      cost + imbalanceCost(problem, nurse, minutes + problem.minutes[visit]) - imbalanceCost(problem, nurse, minutes)
    );
  }

  /** Passes over the places that are at the wrong time of day, without reading the matrices: they do not fit the cache. */
  private walk(route: number): void {
    const { list, missWeight, time, easyLatest } = this;
    const { next, stay, firstHead } = this.routes;
    const { earliest, latest } = this.summaries;
    const earliestEnd = this.opens + stay[this.visit] - TIME_EPSILON;
    const wantedEnd = this.wanted + stay[this.visit];
    const closes = this.closes + TIME_EPSILON;
    const lateAfter = this.draft.wishes.to[this.visit];
    const least = this.staffing - this.mostSaved;
    let after = this.anchor[route];
    do {
      const before = next[after];
      if (latest[before] >= earliestEnd && least + missWeight * (wantedEnd - easyLatest[before]) < list.bar) {
        if (earliest[after] + stay[after] > closes) return;
        if (least + missWeight * (time[after] + stay[after] - lateAfter) >= list.bar) return;
        this.measure(route, after);
      }
      after = before;
    } while (after < firstHead);
  }

  /** Fills the spare place with the drives there and on, and considers it unless they alone rule it out. */
  private measure(routeIndex: number, after: number): void {
    const { problem, visit, list } = this;
    const { next, stay, legCost, gap, pause, place, firstHead } = this.routes;
    const route = problem.routes[routeIndex];
    const { from, into } = problem.travel[route.mode];
    const before = next[after];
    const row = place[visit] * problem.placeCount;
    const approach = into ? into[row + place[after]] : from[place[after] * problem.placeCount + place[visit]];
    const onward = from[row + place[before]];
    const driving =
      approach * (after < firstHead ? route.driveWeight : route.commuteWeight) +
      onward * (before < firstHead ? route.driveWeight : route.commuteWeight);
    const fixedCost = this.staffing + driving - legCost[before];
    if (fixedCost - this.mostSaved >= list.bar) return;
    const lead = stay[after] + (after < firstHead ? approach : approach * route.commuteShare);
    const lag = stay[visit] + (before < firstHead ? onward : onward * route.commuteShare);
    const start = Math.max(this.wanted, this.time[after] + lead);
    const missed = Math.max(0, start - this.draft.wishes.to[visit], start + lag - this.easyLatest[before]);
    const filled = this.prices.fillingShare * route.waitWeight * (lead + lag + pause[after] - gap[before]);
    const saved = Math.min(this.mostSaved, Math.max(0, filled) + this.topUp);
    if (fixedCost + this.missWeight * missed - saved >= list.bar) return;
    list.spare.fixedCost = fixedCost;
    list.spare.lead = lead;
    list.spare.lag = lag;
    this.considerAround(routeIndex, after);
  }

  /** Considers the spare place, on either side of a break if there is one. */
  private considerAround(route: number, after: number): void {
    const { list } = this;
    const pause = this.routes.pause[after];
    const { fixedCost, lead, lag } = list.spare;
    const busier = lead + lag + pause - this.routes.gap[this.routes.next[after]];
    const busy = this.summaries.busyTo[this.routes.firstTail + route] - this.summaries.pause[route];
    if (busy + busier > this.mostBusy[route]) return;
    list.spare.lead = lead + pause;
    this.consider(route, after, false);
    if (pause === 0) return;
    list.spare.fixedCost = fixedCost;
    list.spare.lead = lead;
    list.spare.lag = lag + pause;
    this.consider(route, after, true);
  }

  private consider(route: number, after: number, isBeforeBreak: boolean): void {
    const { list, summaries } = this;
    const place = list.spare;
    const before = this.routes.next[after];
    place.soonest = Math.max(this.opens, summaries.earliest[after] + place.lead);
    place.latest = Math.min(this.closes, summaries.latest[before] - place.lag);
    if (place.soonest > place.latest + TIME_EPSILON) return;
    place.visit = this.visit;
    place.route = route;
    place.after = after;
    place.isBeforeBreak = isBeforeBreak;
    place.unhurried = Math.max(this.wanted, this.draft.times.time[after] + place.lead);
    place.easy = Math.min(this.draft.wishes.to[this.visit], this.easyLatest[before] - place.lag);
    place.start = Number.NaN;
    if (!this.prices.setStart(place, Math.min(place.unhurried, place.latest))) return;
    const missCost = this.missWeight * Math.max(0, Math.max(place.start, place.unhurried) - place.easy);
    const estimate = place.fixedCost + place.workCost + missCost;
    if (estimate >= list.bar || this.random.chance(BLINK_RATE)) return;
    place.estimate = estimate;
    list.addSpare();
    const pushes = place.start + place.lag > this.time[before] || place.start < place.unhurried;
    list.bar = Math.min(list.bar, estimate + MISSES_PER_MISS * missCost + this.doubt + (pushes ? this.pushDoubt : 0));
  }
}

function mostBusyMinutes(problem: Problem, { nurse, startRange, endRange, breakRule, closed }: Route): number {
  if (closed) return -Infinity;
  const { maxWorkMinutes, appointments } = problem.nurses[nurse];
  const available = Math.min(endRange[1] - startRange[0], problem.maxSpread);
  const mayRestOtherwise = problem.includesBreak.includes(1) || appointments.some(({ paid }) => !paid);
  const byCount = breakRule.paused.map((paused, count) => {
    const span = mayRestOtherwise && breakRule.isListed ? available : Math.min(available, breakRule.longest[count]);
    return Math.min(span - paused, mayRestOtherwise ? Infinity : (count + 1) * problem.maxStretch);
  });
  return Math.min(maxWorkMinutes, Math.max(...byCount));
}
