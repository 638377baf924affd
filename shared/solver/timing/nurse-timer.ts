import { firstStartFrom, NONE, type Problem, TIME_EPSILON } from "../problem/problem.ts";
import type { Tour } from "../tour.ts";
import { AppointmentPlacer } from "./appointment-placer.ts";
import { type BreakClient, BreakPlacer } from "./break-placer.ts";
import { DayTimes } from "./day-times.ts";
import { Itinerary } from "./itinerary.ts";
import { NurseChain } from "./nurse-chain.ts";

/** The passes that the search allows for one nurse's day. */
export const PASSES_PER_TIMING = 400;
/** Many shifts have billions of choices of doors, which may all fail before they are timed. */
const PASSES_PER_DOOR = 1 / 32;

/** Finds the cheapest times for one nurse's itinerary, among all layouts of appointments and breaks, and start windows. */
export class NurseTimer implements BreakClient {
  readonly itinerary: Itinerary;
  readonly chain: NurseChain;
  /** The result of the last `time` that was not Infinity. */
  readonly times: DayTimes;
  private readonly problem: Problem;
  private readonly passLimit: number;
  private readonly hasSplitWindows: boolean;
  private readonly appointments: AppointmentPlacer;
  private readonly breaks: BreakPlacer;
  private onLayout: (() => void) | undefined;
  /** The cost to beat; what the agenda in hand costs whatever its times; and the least that they add with any breaks. */
  private best = 0.5;
  private staffingCost = 0.5;
  private fixedCost = 0.5;
  private floor = 0.5;
  private found = false;
  private takesFirst = false;

  /** Shifts, windows and links multiply the choices, so one call makes at most `passLimit` passes. */
  constructor(problem: Problem, passLimit: number) {
    this.problem = problem;
    this.passLimit = passLimit;
    this.hasSplitWindows = problem.windows.some((windows) => windows.length > 1);
    this.itinerary = new Itinerary(problem);
    this.chain = new NurseChain(problem, this.itinerary);
    this.times = new DayTimes(problem);
    this.appointments = new AppointmentPlacer(problem, this.chain.agenda, () => this.examineAppointments());
    this.breaks = new BreakPlacer(problem, this.chain.agenda, this);
  }

  /** Whether the last `time` tried everything, so that its result is the true least. */
  get wasExact(): boolean {
    return this.chain.limited.passesLeft >= 0;
  }

  /** The itinerary's least cost, or Infinity if it has no timetable that costs less than `cutoff`. */
  time(cutoff: number): number {
    this.chain.limited.passesLeft = this.passLimit;
    if (this.itinerary.stintCount === 0) return cutoff > 0 ? 0 : Infinity;
    this.best = cutoff;
    this.found = false;
    this.staffingCost = this.itinerary.staffingCost;
    this.appointments.run();
    return this.found ? this.best : Infinity;
  }

  /** Whether `time` would find any. It stops at the first timetable, and leaves `times` as they were. */
  hasTimes(): boolean {
    this.takesFirst = true;
    this.time(Infinity);
    this.takesFirst = false;
    return this.found || this.itinerary.stintCount === 0;
  }

  /** Has the chain describe, in turn, each layout that has times if every visit has one wide window. See `wasExact`. */
  listLayouts(onLayout: () => void): void {
    this.onLayout = onLayout;
    this.time(Infinity);
    this.onLayout = undefined;
  }

  tours(): Tour[] {
    return this.times.tours(this.itinerary);
  }

  isHopeful(breakCost: number): boolean {
    this.chain.limited.passesLeft -= PASSES_PER_DOOR;
    const room = this.best - this.fixedCost - breakCost;
    if (room <= 0 || !this.wasExact) return false;
    if (room === Infinity) return true;
    if (Number.isNaN(this.floor)) this.floor = this.chain.relaxedCost();
    return this.floor < room;
  }

  /** Times the chain as if each visit had one wide window, and branches on a start that falls between two. */
  examineBreaks(): void {
    const cost = this.fixedCost + this.chain.time(this.best - this.fixedCost);
    if (cost === Infinity) return;
    const stop = this.hasSplitWindows ? this.stopBetweenWindows() : NONE;
    if (this.onLayout) this.onLayout();
    else if (stop === NONE) this.record(cost);
    else this.branch(stop);
  }

  private examineAppointments(): boolean {
    const { agenda, limited } = this.chain;
    agenda.lay();
    this.fixedCost = this.staffingCost + agenda.cost;
    this.floor = Number.NaN;
    if (this.fixedCost < this.best) this.breaks.run();
    // Many appointments have millions of layouts, which may all fail before they are timed.
    return --limited.passesLeft >= 0;
  }

  private startOf(stop: number): number {
    return this.chain.limited.chain.timeOf(this.chain.stopEvent[stop]);
  }

  private stopBetweenWindows(): number {
    for (let stop = 0; stop < this.itinerary.stopCount; stop++) {
      const start = this.startOf(stop);
      if (firstStartFrom(this.problem.windows[this.itinerary.visit[stop]], start) > start + TIME_EPSILON) return stop;
    }
    return NONE;
  }

  private branch(stop: number): void {
    const { opens, closes, visit } = this.itinerary;
    const windows = this.problem.windows[visit[stop]];
    const start = this.startOf(stop);
    const later = windows.findIndex((window) => window[0] > start);
    if (later <= 0) return;
    const from = opens[stop];
    const to = closes[stop];
    closes[stop] = windows[later - 1][1];
    this.examineBreaks();
    closes[stop] = to;
    opens[stop] = windows[later][0];
    this.examineBreaks();
    opens[stop] = from;
  }

  private record(cost: number): void {
    this.best = this.takesFirst ? -Infinity : cost;
    this.found = true;
    if (!this.takesFirst) this.chain.readTimes(this.times);
  }
}
