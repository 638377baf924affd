import { NONE, type Problem } from "../../problem/problem.ts";
import { loneCost } from "../../problem/staffing-costs.ts";
import { type Neighbours, usualStart } from "../neighbours.ts";
import type { Random } from "../random.ts";
import { IndexSet } from "../state/index-set.ts";
import type { Routes } from "../state/routes.ts";
import { isNarrowLink, type Units } from "../state/units.ts";

/** Small ruins are quick and often kept; large ones reach what small ones cannot. */
const SMALL = { meanRemoved: 5, longestString: 4 };
const LARGE = { meanRemoved: 10, longestString: 10 };
const LARGE_RATE = 0.12;
/** How often a step spares the routes that could not take the seed. */
const CHOOSY_RATE = 0.5;
/** How often it clears the seed's time with a nurse who suits the seed, however far away. */
const MAKE_ROOM_RATE = 0.35;
const NURSES_ASKED_FOR_ROOM = 16;
const SPLIT_RATE = 0.5;
const SPLIT_GROWTH = 0.5;
/** How often, where new faces cost, a visit takes along the others that its nurse makes to that patient. */
const WHOLE_PATIENT_RATE = 0.7;
/** Strings are then shorter, as they bring others with them. */
const WHOLE_PATIENT_SHARE = 0.5;
const MOST_CALLS_TAKEN_ALONG = 12;
/** How often the draft forgets where the ruined routes have their breaks, so that visits may take their place. */
const DROP_BREAK_RATE = 0.2;

/** Removes strings of consecutive visits from routes that pass near a seed (Christiaens and Vanden Berghe, 2020). */
export class Ruin {
  /** The units taken out since `begin`. */
  readonly removed: IndexSet;
  private readonly problem: Problem;
  private readonly routes: Routes;
  private readonly units: Units;
  private readonly neighbours: Neighbours;
  private readonly time: Float64Array;
  private readonly random: Random;
  private readonly ruinedRoutes: IndexSet;
  private readonly string: Int32Array;
  private takesWholePatients = false;
  private dropsBreaks = false;

  constructor(routes: Routes, units: Units, neighbours: Neighbours, time: Float64Array, random: Random) {
    this.problem = routes.problem;
    this.routes = routes;
    this.units = units;
    this.neighbours = neighbours;
    this.time = time;
    this.random = random;
    this.removed = new IndexSet(units.all.length);
    this.ruinedRoutes = new IndexSet(this.problem.routes.length);
    this.string = new Int32Array(this.problem.visitCount);
  }

  begin(): void {
    this.removed.clear();
    this.ruinedRoutes.clear();
    this.takesWholePatients = this.problem.weights.newFaces > 0 && this.random.chance(WHOLE_PATIENT_RATE);
    this.dropsBreaks = this.random.chance(DROP_BREAK_RATE);
  }

  /** `share` scales how many visits go. */
  removeStrings(seed: number, share: number): void {
    const { routeOf, size } = this.routes;
    const near = this.neighbours.of(seed);
    const { meanRemoved, longestString } = this.random.chance(LARGE_RATE) ? LARGE : SMALL;
    const usualSize = routeOf[seed] === NONE ? longestString : size[routeOf[seed]];
    let longest = Math.min(longestString, Math.max(3, usualSize));
    let strings = 1 + this.random.below((4 * meanRemoved * share) / (1 + longest) - 1);
    if (this.takesWholePatients) longest = Math.ceil(longest * WHOLE_PATIENT_SHARE);
    const isChoosy = this.random.chance(CHOOSY_RATE);
    if (this.random.chance(MAKE_ROOM_RATE) && this.ruinRouteAt(this.obstacleTo(seed), longest) && strings > 1)
      strings--;
    for (let index = 0; index < near.length && strings > 0; index++) {
      const route = routeOf[near[index]];
      if (route === NONE || (isChoosy && this.misfit(seed, route) === Infinity)) continue;
      if (this.ruinRouteAt(near[index], longest)) strings--;
    }
  }

  /** Takes a visit out with its unit, and with those that must start about when it does, unless it may not move. */
  removeUnitOf(visit: number): void {
    const unit = this.units.unitOf[visit];
    if (unit === NONE || !this.removed.add(unit)) return;
    const { visits } = this.units.all[unit];
    for (let index = 0; index < visits.length; index++) {
      if (this.routes.routeOf[visits[index]] !== NONE) this.routes.remove(visits[index]);
    }
    for (let index = 0; index < visits.length; index++) this.removeClosePartners(visits[index]);
  }

  private removeClosePartners(visit: number): void {
    const { first, other } = this.problem.links;
    for (let end = first[visit]; end < first[visit + 1]; end++) {
      const isClose = this.routes.routeOf[other[end]] !== NONE && isNarrowLink(this.problem, end);
      if (isClose && this.random.chance(0.5)) this.removeUnitOf(other[end]);
    }
  }

  /** The visit that a nurse who suits the seed well is making at the seed's time, or NONE. */
  private obstacleTo(seed: number): number {
    const { next, firstHead } = this.routes;
    const favourites = this.neighbours.favouritesOf(seed);
    const candidates = favourites.length > 0 ? favourites : this.problem.candidates[seed];
    let best = candidates[this.random.below(candidates.length)];
    for (let asked = Math.min(NURSES_ASKED_FOR_ROOM, candidates.length); asked > 1; asked--) {
      const route = candidates[this.random.below(candidates.length)];
      if (this.misfit(seed, route) < this.misfit(seed, best)) best = route;
    }
    const time = usualStart(this.problem, seed);
    let node = next[firstHead + best];
    while (node < firstHead && next[node] < firstHead && this.time[next[node]] < time) node = next[node];
    return node < firstHead ? node : NONE;
  }

  private misfit(visit: number, route: number): number {
    return loneCost(this.problem, visit, this.routes.nurseOfRoute[route]);
  }

  /** Removes a string around a visit, unless its route has already lost one. */
  private ruinRouteAt(visit: number, longest: number): boolean {
    const route = visit === NONE ? NONE : this.routes.routeOf[visit];
    if (route === NONE || !this.ruinedRoutes.add(route)) return false;
    this.removeString(visit, 1 + this.random.below(Math.min(longest, this.routes.size[route])));
    if (this.dropsBreaks) this.dropBreak(route);
    return true;
  }

  private dropBreak(route: number): void {
    const { routes } = this;
    for (let node = routes.firstHead + route; node < routes.firstTail; node = routes.next[node])
      routes.setPause(node, 0);
  }

  /** Removes `length` visits around one, now and then sparing a few in their middle. */
  private removeString(visit: number, length: number): void {
    const { random, string } = this;
    const nurse = this.routes.nurseOf(visit);
    const size = this.routes.size[this.routes.routeOf[visit]];
    let spared = length > 1 && length < size && random.chance(SPLIT_RATE) ? 1 : 0;
    while (spared > 0 && length + spared < size && random.chance(SPLIT_GROWTH)) spared++;
    const sparedFrom = 1 + random.below(length - 1);
    let node = this.stringStart(visit, length + spared);
    for (let index = 0; index < length + spared; index++, node = this.routes.next[node]) string[index] = node;
    for (let index = 0; index < length + spared; index++) {
      if (index >= sparedFrom && index < sparedFrom + spared) continue;
      this.removeUnitOf(string[index]);
      if (this.takesWholePatients) this.removeCalls(string[index], nurse);
    }
  }

  private removeCalls(visit: number, nurse: number): void {
    const calls = this.problem.visitsOfPatient[this.problem.patientOf[visit]];
    if (calls.length > MOST_CALLS_TAKEN_ALONG) return;
    for (let index = 0; index < calls.length; index++) {
      if (this.routes.nurseOf(calls[index]) === nurse) this.removeUnitOf(calls[index]);
    }
  }

  /** The first node of a random stretch of this length that holds the visit. */
  private stringStart(visit: number, length: number): number {
    const { previous, routeOf, size, firstHead } = this.routes;
    let position = 0;
    for (let node = previous[visit]; node < firstHead; node = previous[node]) position++;
    const least = Math.max(0, length - (size[routeOf[visit]] - position));
    const most = Math.min(position, length - 1);
    let node = visit;
    for (let back = least + this.random.below(most - least + 1); back > 0; back--) node = previous[node];
    return node;
  }
}
