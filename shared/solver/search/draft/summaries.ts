import type { Problem } from "../../problem/problem.ts";
import { StaffingCosts } from "../../problem/staffing-costs.ts";
import { DayTotal } from "../state/day-total.ts";
import type { Routes } from "../state/routes.ts";
import type { DraftTimes } from "./draft-times.ts";
import type { Wishes } from "./wishes.ts";
import { WorkGuess } from "./work-guess.ts";

/** What the draft of each nurse's day costs, and how much room it leaves at each node. */
export class Summaries {
  readonly total: DayTotal;
  readonly guess: WorkGuess;
  /** By node: the range of starts that the hard windows of its own route leave it. */
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  /** By node: the last start at which nothing in its route gets later than it wishes, or than it is. */
  readonly easyLatest: Float64Array;
  /** By node: the gaps of its route so far, summed. */
  readonly busyTo: Float64Array;
  /** By route. `rested` is the minutes of visits that include a break, and `workCost` the guess for waiting and breaks. */
  readonly pause: Float64Array;
  readonly rested: Float64Array;
  readonly work: Float64Array;
  readonly workCost: Float64Array;
  readonly earlyCount: Int32Array;
  /** By nurse. `dayCost` is the guess for the day's length. */
  readonly dayBegin: Float64Array;
  readonly dayEnd: Float64Array;
  readonly dayCost: Float64Array;
  readonly dayWork: Float64Array;
  readonly visitMinutes: Float64Array;

  private readonly problem: Problem;
  private readonly routes: Routes;
  private readonly wishes: Wishes;
  private readonly times: DraftTimes;
  private readonly staffing: StaffingCosts;
  /** Of the nurse in hand. */
  private readonly visits: Int32Array;
  private visitCount = 0;
  private worst = 0.5;

  constructor(routes: Routes, wishes: Wishes, times: DraftTimes) {
    const { problem, byNode, byRoute, byNurse } = routes;
    this.problem = problem;
    this.routes = routes;
    this.wishes = wishes;
    this.times = times;
    this.total = new DayTotal(routes);
    this.guess = new WorkGuess(problem);
    this.staffing = new StaffingCosts(problem);
    this.visits = new Int32Array(problem.visitCount);
    this.earliest = byNode.reals();
    this.latest = byNode.reals();
    this.easyLatest = byNode.reals();
    this.busyTo = byNode.reals();
    this.pause = byRoute.reals();
    this.rested = byRoute.reals();
    this.work = byRoute.reals();
    this.workCost = byRoute.reals();
    this.earlyCount = byRoute.integers();
    this.dayBegin = byNurse.reals();
    this.dayEnd = byNurse.reals();
    this.dayCost = byNurse.reals();
    this.dayWork = byNurse.reals();
    this.visitMinutes = byNurse.reals();
  }

  refresh(nurse: number): void {
    const { firstRoute, routeCount } = this.problem.nurses[nurse];
    let cost = 0;
    this.visitCount = 0;
    this.worst = 0;
    this.dayBegin[nurse] = Infinity;
    this.dayEnd[nurse] = -Infinity;
    this.dayWork[nurse] = 0;
    this.visitMinutes[nurse] = 0;
    for (let route = firstRoute; route < firstRoute + routeCount; route++) {
      cost += this.passForward(route, nurse);
      this.passBack(route);
      if (this.wishes.blocked.isAny[route]) this.avoidAppointments(route);
      cost += this.guessWork(route, nurse);
    }
    this.dayCost[nurse] = this.guess.ofNurse(nurse, this.dayWork[nurse], this.dayEnd[nurse] - this.dayBegin[nurse]);
    cost += this.dayCost[nurse] + this.staffing.of(nurse, this.visits, this.visitCount);
    this.total.set(nurse, cost, this.worst);
  }

  /** Returns the cost of the route's drives and missed wishes. */
  private passForward(route: number, nurse: number): number {
    const { next, previous, gap, legCost, stay, pause, isTied, firstHead, firstTail } = this.routes;
    const { opens, from, weight } = this.wishes;
    const { time, rank } = this.times;
    const [head, tail] = [firstHead + route, firstTail + route];
    if (next[head] === tail) time[head] = from[head];
    let cost = weight[head] * (from[head] > time[head] ? from[head] - time[head] : 0);
    let earlyCount = time[head] < from[head] ? 1 : 0;
    let earliest = opens[head];
    let busy = 0;
    let paused = pause[head];
    let minutes = 0;
    let rested = 0;
    this.earliest[head] = earliest;
    for (let visit = next[head]; visit < firstHead; visit = next[visit]) {
      const missed = this.wishes.missedBy(visit, time[visit]);
      cost += legCost[visit] + weight[visit] * missed;
      if (this.wishes.countsDisturbed) cost += this.wishes.disturbanceAt(visit, time[visit]);
      if (missed > this.worst) this.worst = missed;
      if (time[visit] < from[visit]) earlyCount++;
      earliest += gap[visit];
      if (earliest < opens[visit]) earliest = opens[visit];
      // A tie may be what holds the visit up. Its partner is guessed to have as much to give as it has itself.
      if (isTied[visit]) earliest = Math.max(earliest, time[visit] - from[visit] + opens[visit]);
      busy += gap[visit];
      paused += pause[visit];
      minutes += stay[visit];
      if (this.problem.includesBreak[visit]) rested += stay[visit];
      this.earliest[visit] = earliest;
      this.busyTo[visit] = busy;
      rank[visit] = time[visit] + stay[visit] / 2;
      this.visits[this.visitCount++] = visit;
    }
    time[tail] = time[previous[tail]] + gap[tail];
    this.busyTo[tail] = busy + gap[tail];
    this.pause[route] = paused;
    this.rested[route] = rested;
    this.earlyCount[route] = earlyCount;
    this.visitMinutes[nurse] += minutes;
    return next[head] === tail ? 0 : cost + legCost[tail] + weight[tail] * this.wishes.missedBy(tail, time[tail]);
  }

  private passBack(route: number): void {
    const { previous, gap, firstHead, firstTail } = this.routes;
    const { closes, to } = this.wishes;
    const { time } = this.times;
    let latest = Infinity;
    let easy = Infinity;
    for (let node = firstTail + route; ; node = previous[node]) {
      if (closes[node] < latest) latest = closes[node];
      const wished = Math.max(time[node], to[node]);
      if (wished < easy) easy = wished;
      if (latest < easy) easy = latest;
      this.latest[node] = latest;
      this.easyLatest[node] = easy;
      if (node === firstHead + route) return;
      latest -= gap[node];
      easy -= gap[node];
    }
  }

  /** Narrows each range to the starts that its nurse's appointments allow, which the draft's own start is one of. */
  private avoidAppointments(route: number): void {
    const { next, previous, gap, firstHead, firstTail } = this.routes;
    const { wishes, earliest, latest, easyLatest } = this;
    const { time } = this.times;
    for (let node = next[firstHead + route]; node < firstHead; node = next[node]) {
      const soonest = Math.max(earliest[node], earliest[previous[node]] + gap[node]);
      earliest[node] = Math.min(time[node], wishes.allowedFrom(node, soonest));
    }
    for (let after = firstTail + route; after !== firstHead + route; after = previous[after]) {
      const node = previous[after];
      latest[node] = Math.max(time[node], wishes.allowedUpTo(node, Math.min(latest[node], latest[after] - gap[after])));
      const easy = Math.min(easyLatest[node], easyLatest[after] - gap[after]);
      easyLatest[node] = Math.max(time[node], wishes.allowedUpTo(node, easy));
    }
  }

  private guessWork(route: number, nurse: number): number {
    const { guess } = this;
    const { firstHead, firstTail, size } = this.routes;
    if (size[route] === 0) {
      this.work[route] = this.workCost[route] = 0;
      return 0;
    }
    guess.begin = this.easyLatest[firstHead + route];
    guess.end = this.times.time[firstTail + route];
    guess.busy = this.busyTo[firstTail + route];
    guess.pause = this.pause[route];
    guess.rested = this.rested[route];
    this.workCost[route] = guess.ofShift(route);
    this.work[route] = guess.work;
    this.dayWork[nurse] += guess.work;
    this.dayBegin[nurse] = Math.min(this.dayBegin[nurse], guess.begin);
    this.dayEnd[nurse] = guess.end;
    return this.workCost[route];
  }
}
