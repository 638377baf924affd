import type { Link, Nurse, Visit } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import type { DayIndex } from "../day-index.ts";
import { MIDNIGHT, NOISE, TimeNetwork } from "../timer/time-network.ts";
import { allowedStarts } from "./eligible.ts";
import type { Obstacle } from "./obstacles.ts";
import { type Course, TrialShift } from "./trial-shift.ts";

/** A visit and the nurses who may make it. */
export interface Member {
  visit: Visit;
  eligible: Set<Nurse>;
}

/** A shift being tried. `stops` index the members. */
interface Route {
  shift: TrialShift;
  stops: number[];
  course: Course;
}

/** A start, an end, and a break after the last visit. */
const MOMENTS_PER_SHIFT = 3;

function startOf(member: number): number {
  return 1 + member;
}

/**
 * Tries every way to make a few visits on an otherwise empty day. It gives the first visit still open a shift,
 * fills that shift in each order, with breaks at each door and appointments in each gap, and goes on to the next.
 */
export class Trial {
  private readonly index: DayIndex;
  private readonly members: Member[];
  private readonly links: (Link & { from: number; to: number })[];
  /** Pairs of members that must not overlap. */
  private readonly rivals: [number, number][];
  private readonly lifted: Obstacle | undefined;
  /** How many are left. */
  steps: number;

  constructor(index: DayIndex, members: Member[], links: Link[], steps: number, lifted?: Obstacle) {
    const oneAtATime = index.day.rules.oneAtATime && lifted !== "oneAtATime";
    const position = (id: string): number => members.findIndex(({ visit }) => visit.id === id);
    this.index = index;
    this.members = members;
    this.links = links.map((link) => ({ ...link, from: position(link.first), to: position(link.second) }));
    this.rivals = (oneAtATime ? members : []).flatMap(({ visit }, a) =>
      members.flatMap((other, b): [number, number][] =>
        a < b && index.calls.areSeparate(visit, other.visit) ? [[a, b]] : [],
      ),
    );
    this.lifted = lifted;
    this.steps = steps;
  }

  /** True only if the search ended within its steps and found no way. */
  provesImpossible(): boolean {
    const network = new TimeNetwork(1 + (2 + MOMENTS_PER_SHIFT) * this.members.length);
    for (const { from, to, gap } of this.links) network.limit(startOf(from), startOf(to), gap[0], gap[1]);
    for (const member of this.members.keys()) this.limitToWorkingHours(network, member);
    return !network.consistent || this.overlapsForOneNurse(network) || !this.chooseWindows(network, 0);
  }

  private limitToWorkingHours(network: TimeNetwork, member: number): void {
    const { visit, eligible } = this.members[member];
    let [opens, closes] = [Infinity, -Infinity];
    for (const nurse of eligible) {
      for (const { available } of nurse.shifts) {
        opens = Math.min(opens, available[0]);
        closes = Math.max(closes, available[1]);
      }
    }
    network.limit(MIDNIGHT, startOf(member), opens, closes - visit.minutes);
  }

  /** Holds whoever the nurse is, so it spares trying each. */
  private overlapsForOneNurse(network: TimeNetwork): boolean {
    const cannotPrecede = (early: number, late: number): boolean =>
      network.mostGap(startOf(early), startOf(late)) < this.members[early].visit.minutes - NOISE;
    return this.links.some(
      ({ from, to, nurse }) => nurse === "same" && cannotPrecede(from, to) && cannotPrecede(to, from),
    );
  }

  private chooseWindows(network: TimeNetwork, member: number): boolean {
    if (member === this.members.length) return this.orderRivals(network, 0);
    return allowedStarts(this.members[member].visit).some(([from, to]) =>
      this.attempt(network.copy().limit(MIDNIGHT, startOf(member), from, to), (next) =>
        this.chooseWindows(next, member + 1),
      ),
    );
  }

  private orderRivals(network: TimeNetwork, pair: number): boolean {
    if (pair === this.rivals.length) return this.openRoute(network, []);
    const [a, b] = this.rivals[pair];
    const inOrder = (early: number, late: number): boolean =>
      this.attempt(network.copy().limit(startOf(early), startOf(late), this.members[early].visit.minutes), (next) =>
        this.orderRivals(next, pair + 1),
      );
    return inOrder(a, b) || inOrder(b, a);
  }

  /** Once the steps run out everything counts as possible, since only a finished search proves the opposite. */
  private attempt(network: TimeNetwork, goOn: (network: TimeNetwork) => boolean): boolean {
    return this.steps-- <= 0 || (network.consistent && goOn(network));
  }

  private nurseOf(member: number, routes: Route[]): Nurse | undefined {
    return routes.find(({ stops }) => stops.includes(member))?.shift.nurse;
  }

  private mayTake(nurse: Nurse, member: number, routes: Route[]): boolean {
    if (!this.members[member].eligible.has(nurse) || this.nurseOf(member, routes)) return false;
    return this.links.every(({ from, to, nurse: rule }) => {
      if (rule === "any" || (from !== member && to !== member)) return true;
      const other = this.nurseOf(from === member ? to : from, routes);
      return !other || (other === nurse) === (rule === "same");
    });
  }

  private openRoute(network: TimeNetwork, routes: Route[]): boolean {
    const anchor = this.members.findIndex((_, member) => !this.nurseOf(member, routes));
    if (anchor < 0) return this.keepsWorkLimits(network, routes);
    const { visit, eligible } = this.members[anchor];
    const [earliest, latest] = [
      network.leastGap(MIDNIGHT, startOf(anchor)),
      network.mostGap(MIDNIGHT, startOf(anchor)),
    ];
    const count = this.members.length;
    const start = 1 + 2 * count + MOMENTS_PER_SHIFT * routes.length;
    for (const nurse of eligible) {
      for (const [position, { available }] of nurse.shifts.entries()) {
        if (available[0] > latest + NOISE || available[1] < earliest + visit.minutes - NOISE) continue;
        const others = routes.map(({ shift }) => shift).filter((shift) => shift.nurse === nurse);
        if (!this.mayTake(nurse, anchor, routes) || others.some(({ shift }) => shift === position)) continue;
        const shift = new TrialShift(this.index, nurse, position, start, count, this.lifted);
        const { limits, course } = shift.opening(others);
        const route = { shift, stops: [], course };
        if (this.attempt(network.within(limits), (next) => this.addStop(next, routes, route, anchor))) return true;
      }
    }
    return false;
  }

  private addStop(network: TimeNetwork, routes: Route[], route: Route, anchor: number): boolean {
    const { shift, stops } = route;
    for (const { limits, course } of stops.includes(anchor) ? shift.waysHome(route.course) : []) {
      if (this.attempt(network.within(limits), (next) => this.openRoute(next, [...routes, { ...route, course }])))
        return true;
    }
    for (const [member, { visit }] of this.members.entries()) {
      if (!this.mayTake(shift.nurse, member, [...routes, route])) continue;
      const stop = { visit, start: startOf(member), pause: startOf(member) + this.members.length };
      for (const { limits, course } of shift.waysTo(stop, route.course)) {
        const longer = { shift, stops: [...stops, member], course };
        if (this.attempt(network.within(limits), (next) => this.addStop(next, routes, longer, anchor))) return true;
      }
    }
    return false;
  }

  /** Adds up each shift's own shortest span, which errs towards "possible" when a nurse's shifts constrain each other. */
  private keepsWorkLimits(network: TimeNetwork, routes: Route[]): boolean {
    const workOf = ({ shift, course }: Route): number =>
      network.leastGap(shift.start, shift.end) - shift.unpaidMinutes(course);
    return routes.every(({ shift: { nurse, maxWork } }) => {
      const own = routes.filter(({ shift }) => shift.nurse === nurse);
      return sum(own, workOf) <= maxWork + NOISE;
    });
  }
}
