import { NONE, type Problem, TIME_EPSILON } from "../../problem/problem.ts";
import type { Draft } from "../draft/draft.ts";
import { IndexSet } from "../state/index-set.ts";
import type { Routes } from "../state/routes.ts";
import { TeamTimer } from "./team-timer.ts";
import { Ties } from "./ties.ts";
import type { Timetable } from "./timetable.ts";

/** A tie with less slack than this in the draft brings its other nurse into the timing. */
const CLOSE_TIE_MINUTES = 10;

/** Finds the true times and cost of what a step has changed in the draft. All other nurses keep their times. */
export class Retimer {
  private readonly problem: Problem;
  private readonly routes: Routes;
  private readonly draft: Draft;
  private readonly timetable: Timetable;
  private readonly ties: Ties;
  private readonly team: TeamTimer;
  private readonly keptNext: Int32Array;
  private readonly keptTime: Float64Array;
  /** The nurses to be timed, and those of them whose routes have changed and have yet to be given breaks. */
  private readonly nurses: IndexSet;
  private readonly isUntimed: Uint8Array;

  constructor(routes: Routes, draft: Draft, timetable: Timetable) {
    this.problem = routes.problem;
    this.routes = routes;
    this.draft = draft;
    this.timetable = timetable;
    this.ties = new Ties(routes, draft.times);
    this.team = new TeamTimer(routes, timetable, draft.times, this.ties);
    this.keptNext = routes.byNode.keptOf(routes.next);
    this.keptTime = routes.byNode.keptOf(draft.times.time);
    this.nurses = new IndexSet(this.problem.nurses.length);
    this.isUntimed = new Uint8Array(this.problem.nurses.length);
  }

  /** Finds the nurses whom the step concerns. False if it has put everything back where it was. */
  gather(): boolean {
    const { nurses, isUntimed, keptNext, keptTime } = this;
    const { next, byNode } = this.routes;
    const { time } = this.draft.times;
    let isRerouted = false;
    for (let index = 0; index < nurses.size; index++) isUntimed[nurses.items[index]] = 0;
    nurses.clear();
    for (let index = 0; index < byNode.changed.size; index++) {
      const node = byNode.changed.items[index];
      const hasNewNext = next[node] !== keptNext[node];
      if (!hasNewNext && Math.abs(time[node] - keptTime[node]) <= TIME_EPSILON) continue;
      const nurse = this.routes.nurseOf(node);
      if (nurse === NONE) continue;
      nurses.add(nurse);
      if (hasNewNext) isUntimed[nurse] = 1;
      isRerouted ||= hasNewNext;
    }
    return isRerouted;
  }

  /**
   * Times the gathered nurses, and prices them. False if they have no times. A visit that misses its wish by more than
   * `tolerated` is timed as if it were the day's worst.
   */
  retime(tolerated: number): boolean {
    const { nurses, timetable } = this;
    for (let index = 0, count = nurses.size; index < count; index++) {
      if (this.isUntimed[nurses.items[index]]) this.gatherClose(nurses.items[index]);
    }
    timetable.timer.chain.tolerated = this.problem.weights.worstVisitTiming > 0 ? tolerated : Infinity;
    this.team.begin();
    for (let index = 0; index < nurses.size; index++) if (!this.prepare(nurses.items[index])) return false;
    if (!this.team.solve()) return false;
    for (let index = 0; index < nurses.size; index++) timetable.price(nurses.items[index]);
    return true;
  }

  /** Brings the draft into line with the true times. On false, the caller must undo the step. */
  updateDraft(): boolean {
    for (let index = 0; index < this.nurses.size; index++) {
      const { firstRoute, routeCount } = this.problem.nurses[this.nurses.items[index]];
      for (let route = firstRoute; route < firstRoute + routeCount; route++) this.updateRoute(route);
    }
    return this.draft.settle();
  }

  /** Gives the draft of a route its true breaks, and lets it be as early as its true times. */
  updateRoute(route: number): void {
    const { routes } = this;
    const { start, door } = this.timetable;
    const { breaks } = this.problem.routes[route].breakRule;
    if (routes.size[route] === 0) return;
    let taken = 0;
    for (
      let node = routes.firstHead + route, position = 0;
      node < routes.firstTail;
      node = routes.next[node], position++
    ) {
      routes.setPause(node, taken < breaks.length && door[taken][route] === position ? breaks[taken++].minutes : 0);
      this.draft.follow(node, start[node]);
    }
  }

  private gatherClose(nurse: number): void {
    const { next, isTied, firstHead } = this.routes;
    const { firstRoute, routeCount } = this.problem.nurses[nurse];
    for (let route = firstRoute; route < firstRoute + routeCount; route++) {
      for (let visit = next[firstHead + route]; visit < firstHead; visit = next[visit]) {
        if (isTied[visit]) this.gatherCloseTo(visit);
      }
    }
  }

  private gatherCloseTo(visit: number): void {
    const { ties, routes } = this;
    ties.list(visit);
    for (let index = 0; index < ties.count; index++) {
      const other = ties.other[index];
      const gap = this.draft.times.time[visit] - this.timetable.start[other];
      const slack = Math.min(gap - ties.least[index], ties.most[index] - gap);
      if (slack < CLOSE_TIE_MINUTES && this.nurses.add(routes.nurseOf(other))) routes.touch(other);
    }
  }

  /** Times a nurse who is tied to no other of those gathered. Any other chooses breaks and windows, and joins the team. */
  private prepare(nurse: number): boolean {
    const { timetable } = this;
    const { itinerary } = timetable.timer;
    const isChoosing = this.isUntimed[nurse] === 1;
    timetable.list(nurse);
    let isInTeam = false;
    for (let stop = 0; stop < itinerary.stopCount; stop++) if (this.applyTies(stop, isChoosing)) isInTeam = true;
    if ((isChoosing || !isInTeam) && !timetable.timeListed()) return false;
    this.isUntimed[nurse] = 0;
    if (!isInTeam) return true;
    for (let stop = 0; stop < itinerary.stopCount; stop++) this.holdInWindow(stop);
    if (!timetable.describeListed()) return false;
    this.team.addDescribed();
    return true;
  }

  /** True if the stop is tied to a nurse who is being timed too. */
  private applyTies(stop: number, isChoosing: boolean): boolean {
    const { ties } = this;
    const { itinerary } = this.timetable.timer;
    let isInTeam = false;
    ties.list(itinerary.visit[stop]);
    for (let index = 0; index < ties.count; index++) {
      const other = ties.other[index];
      const nurse = this.routes.nurseOf(other);
      const start = this.timetable.start[other];
      if (!this.nurses.has(nurse)) itinerary.narrow(stop, start + ties.least[index], start + ties.most[index]);
      else if (isChoosing && this.isUntimed[nurse])
        itinerary.nudge(stop, this.draft.times.time[other] + ties.least[index], Infinity);
      else if (isChoosing) itinerary.nudge(stop, start + ties.least[index], start + ties.most[index]);
      isInTeam ||= this.nurses.has(nurse);
    }
    return isInTeam;
  }

  /** A tied visit takes the window that it has in the draft, which its partners agree with. */
  private holdInWindow(stop: number): void {
    const { itinerary } = this.timetable.timer;
    const visit = itinerary.visit[stop];
    const windows = this.problem.windows[visit];
    itinerary.softFrom[stop] = -Infinity;
    itinerary.softTo[stop] = Infinity;
    if (windows.length === 1) return;
    const start = (this.routes.isTied[visit] ? this.draft.times.time : this.timetable.start)[visit];
    const [opens, closes] = windows.find((window) => start <= window[1] + 2 * TIME_EPSILON) ?? windows[0];
    itinerary.narrow(stop, opens, closes);
  }
}
