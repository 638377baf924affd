import { NONE, type Problem, type Route, TIME_EPSILON } from "../problem/problem.ts";
import type { Agenda } from "./agenda.ts";
import { mostSteps } from "./itinerary.ts";

/** Whom the placer works for. */
export interface BreakClient {
  /** Whether breaks that cost at least this much are worth trying. */
  isHopeful(cost: number): boolean;
  /** Called with the agenda's breaks set. */
  examineBreaks(): void;
}

/** Lists the ways to take each shift's breaks, less those that plainly break a rule or cost too much. */
export class BreakPlacer {
  private readonly problem: Problem;
  private readonly agenda: Agenda;
  private readonly client: BreakClient;
  /** By step, with no break: the soonest that the nurse can be there, and the latest that it can start. */
  private readonly earliest: Float64Array;
  private readonly latest: Float64Array;
  /** The same: the least time from the shift's start to being there, and the rests in it that stop the break clock. */
  private readonly elapsed: Float64Array;
  private readonly rested: Float64Array;

  constructor(problem: Problem, agenda: Agenda, client: BreakClient) {
    this.problem = problem;
    this.agenda = agenda;
    this.client = client;
    this.earliest = new Float64Array(mostSteps(problem));
    this.latest = new Float64Array(this.earliest.length);
    this.elapsed = new Float64Array(this.earliest.length);
    this.rested = new Float64Array(this.earliest.length);
  }

  run(): void {
    if (this.boundTimes()) this.chooseCount(0, 0);
  }

  /** False if the agenda has no times even without breaks. */
  private boundTimes(): boolean {
    const { size, opens, closes, stay, leg } = this.agenda;
    const { earliest, latest } = this;
    for (let step = size - 1, next = Infinity; step >= 0; step--) {
      latest[step] = Math.min(closes[step], next - stay[step]);
      next = latest[step] - leg[step];
    }
    for (let step = 0, free = -Infinity; step < size; step++) {
      earliest[step] = free + leg[step];
      const start = Math.max(earliest[step], opens[step]);
      if (start > latest[step] + 2 * TIME_EPSILON) return false;
      free = start + stay[step];
    }
    return true;
  }

  private measureShift(stint: number, isListed: boolean): void {
    const { startStep, endStep, stay, leg, isRest } = this.agenda;
    const { elapsed, rested } = this;
    elapsed[startStep[stint]] = rested[startStep[stint]] = 0;
    for (let step = startStep[stint]; step < endStep[stint]; step++) {
      elapsed[step + 1] = elapsed[step] + stay[step] + leg[step + 1];
      rested[step + 1] = rested[step] + (isListed && isRest[step] ? stay[step] : 0);
    }
  }

  private routeOf(stint: number): Route {
    return this.problem.routes[this.agenda.itinerary.stints[stint].route];
  }

  /** The breaks chosen for the earlier stints cost at least `sunk`. */
  private chooseCount(stint: number, sunk: number): void {
    if (stint === this.agenda.itinerary.stintCount) {
      this.client.examineBreaks();
      return;
    }
    const { breakRule, keptBreaks, closed } = this.routeOf(stint);
    const { breaks, paused, longest, isListed } = breakRule;
    if (breaks.length === 0) {
      this.chooseCount(stint + 1, sunk);
      return;
    }
    const start = this.agenda.startStep[stint];
    const end = this.agenda.endStep[stint];
    this.measureShift(stint, isListed);
    const forced = this.earliest[end] - this.latest[start] - this.rested[end];
    const available = this.latest[end] - this.agenda.opens[start] - this.rested[end];
    if (this.agenda.isBeyondMending(stint)) {
      this.chooseDoor(stint, 0, keptBreaks.length, start, sunk);
      return;
    }
    for (let count = keptBreaks.length; count <= (closed ? keptBreaks.length : breaks.length); count++) {
      const busy = this.elapsed[end] - this.rested[end] + paused[count];
      const shortest = count === 0 ? 0 : longest[count - 1];
      if (shortest > available + TIME_EPSILON) return;
      if (Math.max(busy, forced) > longest[count] + TIME_EPSILON) continue;
      this.chooseDoor(stint, 0, count, start, sunk + this.problem.weights.waiting * Math.max(0, shortest - busy));
    }
  }

  /** Places the breaks from `taken` up to `count`, at doors beyond that of the step `after`. */
  private chooseDoor(stint: number, taken: number, count: number, after: number, sunk: number): void {
    if (taken === count) {
      this.chooseCount(stint + 1, sunk);
      return;
    }
    const { door, leg, hasBreak, startStep, endStep, itinerary } = this.agenda;
    const route = this.routeOf(stint);
    const { minutes } = route.breakRule.breaks[taken];
    const due = route.areBreaksExcused && taken === 0 ? Infinity : route.breakRule.breaks[taken].after;
    const lastDoor = itinerary.stints[stint].end - itinerary.stints[stint].first;
    const startedBy = this.latest[startStep[stint]] + route.breakRule.paused[taken];
    for (let step = after + 1; step <= endStep[stint]; step++) {
      if (door[step] === NONE || door[step] === door[after] || !isOpenDoor(route, taken, door[step])) continue;
      const onward = door[step] === lastDoor ? leg[step] : 0;
      const soonest = this.earliest[step] - onward;
      if (Math.max(this.elapsed[step] - onward, soonest - startedBy) - this.rested[step] > due + TIME_EPSILON) return;
      const latest = this.latest[step] - onward - minutes;
      if (soonest > latest + TIME_EPSILON) continue;
      const missed = taken > 0 ? 0 : Math.max(0, route.preferredBreak[0] - latest, soonest - route.preferredBreak[1]);
      const cost = sunk + this.problem.weights.nurseTiming * missed;
      if (!this.client.isHopeful(cost)) continue;
      hasBreak[step] = 1;
      this.chooseDoor(stint, taken + 1, count, step, cost);
      hasBreak[step] = 0;
    }
  }
}

/** A break that has begun keeps its door, and no other goes before a visit that has. */
function isOpenDoor({ keptBreaks, firstOpenDoor }: Route, taken: number, door: number): boolean {
  return taken < keptBreaks.length ? door === keptBreaks[taken].door : door >= firstOpenDoor;
}
