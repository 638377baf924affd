import { appointmentsInOrder, type Day } from "../shared/model/day.ts";
import { ANY_TIME } from "../shared/model/defaults.ts";
import type { Interval, Plan } from "../shared/model/plan.ts";
import { clockOf } from "../shared/model/watch-clock.ts";

/** The pixels of a minute are those before any zoom. */
export const PIXELS = { perMinute: 2, lane: 44, ruler: 24, names: 160 };
const LABEL_PIXELS = 44;
const MARGIN_MINUTES = 30;
const WORKING_DAY = [480, 1080];

/** The times that the lanes show, and where. */
export class Axis {
  readonly from: number;
  readonly to: number;
  readonly perMinute: number;

  /** It covers all that is planned or asked for. Hours that a day leaves open do not count. */
  constructor(day: Day, plan: Plan, perMinute: number) {
    const stated = [
      ...day.visits.flatMap(({ startWindows, minutes }) => startWindows.map(([from, to]) => [from, to + minutes])),
      ...day.nurses.flatMap((nurse) => [
        ...nurse.shifts.map(({ available }) => available).filter(([from, to]) => from < to),
        ...appointmentsInOrder(nurse).map(({ start, minutes }) => [start, start + minutes]),
      ]),
    ].flatMap(([from, to]) => [...(from > ANY_TIME[0] ? [from] : []), ...(to < ANY_TIME[1] ? [to] : [])]);
    const planned = plan.shifts.flatMap(({ start, end }) => [start, end]);
    const times = [...stated, ...planned, ...(stated.length > 0 ? [] : WORKING_DAY)].sort((a, b) => a - b);
    this.from = clockOf(day).hourBefore(Math.max(0, times[0] - MARGIN_MINUTES));
    this.to = times[times.length - 1] + MARGIN_MINUTES;
    this.perMinute = perMinute;
  }

  /** Every hour, or as many as there is room to name. */
  get hours(): number[] {
    const step = 60 * Math.ceil(LABEL_PIXELS / (60 * this.perMinute));
    return Array.from({ length: Math.ceil((this.to - this.from) / step) }, (_, at) => this.from + step * at);
  }

  x(time: number): number {
    return (Math.max(this.from, Math.min(this.to, time)) - this.from) * this.perMinute;
  }

  timeAt(x: number): number {
    return this.from + x / this.perMinute;
  }

  span({ start, end }: Interval): { left: string; width: string } {
    return { left: `${this.x(start)}px`, width: `${this.x(end) - this.x(start)}px` };
  }
}
