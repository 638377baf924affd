import { NONE, type Problem } from "../../problem/problem.ts";
import { APPOINTMENT, END, START, VISIT } from "../../timing/agenda.ts";
import { addChainArcs } from "../../timing/chain-arcs.ts";
import { Tension } from "../../timing/tension.ts";
import type { DraftTimes } from "../draft/draft-times.ts";
import { IndexSet } from "../state/index-set.ts";
import type { Routes } from "../state/routes.ts";
import type { Ties } from "./ties.ts";
import type { Timetable } from "./timetable.ts";

/** Keeps a shift's ends at its visits where waiting is free. */
const SNUGNESS = 1e-4;

/** Times nurses whose visits are tied to one another, all at once, with breaks and appointments where they are. */
export class TeamTimer {
  private readonly problem: Problem;
  private readonly routes: Routes;
  private readonly timetable: Timetable;
  private readonly draftTime: Float64Array;
  private readonly ties: Ties;
  private readonly tension: Tension;
  private readonly nodes: IndexSet;
  private readonly eventOf: Int32Array;
  /** By the break's turn in its shift, then by route. */
  private readonly breakEventOf: Int32Array[];
  private readonly slope: Float64Array;

  constructor(routes: Routes, timetable: Timetable, times: DraftTimes, ties: Ties) {
    this.problem = routes.problem;
    this.routes = routes;
    this.timetable = timetable;
    this.draftTime = times.time;
    this.ties = ties;
    const appointmentCount = this.problem.nurses.reduce((sum, nurse) => sum + nurse.appointments.length, 0);
    this.tension = new Tension(
      routes.nodeCount + timetable.door.length * this.problem.routes.length + appointmentCount,
    );
    this.nodes = new IndexSet(routes.nodeCount);
    this.eventOf = new Int32Array(routes.nodeCount);
    this.breakEventOf = timetable.door.map((door) => new Int32Array(door.length));
    this.slope = timetable.timer.chain.limited.chain.slope;
  }

  begin(): void {
    this.tension.clear();
    this.nodes.clear();
  }

  /** Adds the day that the timetable has just described. */
  addDescribed(): void {
    const { chain: day, itinerary } = this.timetable.timer;
    const first = this.tension.size;
    this.addEvents();
    addChainArcs(this.tension, day.limited, first);
    for (let stop = 0; stop < itinerary.stopCount; stop++) this.addTies(itinerary.visit[stop]);
  }

  /** Stores the best times in the timetable. False if there are none. */
  solve(): boolean {
    const { tension, nodes, eventOf } = this;
    const { firstTail } = this.routes;
    const { start } = this.timetable;
    if (!tension.solve()) return false;
    for (let index = 0; index < nodes.size; index++) {
      const node = nodes.items[index];
      start[node] = tension.time[eventOf[node]];
      if (node >= firstTail) this.storeBreaks(node - firstTail);
    }
    return true;
  }

  private storeBreaks(route: number): void {
    const { door, breakStart } = this.timetable;
    for (let taken = 0; taken < door.length && door[taken][route] !== NONE; taken++)
      breakStart[taken][route] = this.tension.time[this.breakEventOf[taken][route]];
  }

  /** Events begin at the draft's times, which already keep the ties. Among equal timetables, that favours the earliest. */
  private addEvents(): void {
    const { chain: day, itinerary } = this.timetable.timer;
    const { size, kind, index, opens, hasBreak } = day.agenda;
    const { offset } = day.limited.chain;
    for (let step = 0, route = NONE, taken = 0, delay = 0; step < size; step++) {
      const event = day.stepEvent[step];
      if (hasBreak[step]) this.breakEventOf[taken++][route] = this.tension.addEvent(offset[event - 1] + delay, 0);
      if (kind[step] === APPOINTMENT) {
        this.tension.addEvent(opens[step], 0);
        delay = opens[step] - offset[event];
        continue;
      }
      if (kind[step] === START) {
        const { first } = itinerary.stints[index[step]];
        route = itinerary.stints[index[step]].route;
        taken = 0;
        delay = this.draftTime[itinerary.visit[first]] - offset[day.stopEvent[first]];
      }
      const node = this.nodeOf(step, route);
      if (kind[step] === VISIT) delay = Math.max(delay, this.draftTime[node] - offset[event]);
      this.addNode(node, offset[event] + delay, this.slope[event] + this.snugPull(node));
    }
  }

  private nodeOf(step: number, route: number): number {
    const { agenda, itinerary } = this.timetable.timer.chain;
    if (agenda.kind[step] === VISIT) return itinerary.visit[agenda.index[step]];
    return route + (agenda.kind[step] === END ? this.routes.firstTail : this.routes.firstHead);
  }

  private snugPull(node: number): number {
    const { previous, next, firstHead, firstTail } = this.routes;
    if (this.problem.weights.waiting > 0) return 0;
    if (node >= firstHead) return node < firstTail ? -SNUGNESS : SNUGNESS;
    return (previous[node] >= firstHead ? SNUGNESS : 0) - (next[node] >= firstTail ? SNUGNESS : 0);
  }

  private addNode(node: number, time: number, slope: number): void {
    this.nodes.add(node);
    this.eventOf[node] = this.tension.addEvent(time, slope);
  }

  /** A tie is written by the later of its two nurses to be added. */
  private addTies(visit: number): void {
    const { ties, tension, eventOf } = this;
    ties.list(visit);
    for (let index = 0; index < ties.count; index++) {
      const other = ties.other[index];
      if (!this.nodes.has(other)) continue;
      tension.addArc(eventOf[other], eventOf[visit], ties.least[index], Infinity);
      tension.addArc(eventOf[visit], eventOf[other], -ties.most[index], Infinity);
    }
  }
}
