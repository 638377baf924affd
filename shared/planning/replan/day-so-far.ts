import type { DayIndex } from "../../checker/day-index.ts";
import { exceeds } from "../../checker/faults.ts";
import { countable } from "../../checker/passage.ts";
import { Past } from "../../checker/past.ts";
import type { Nurse } from "../../model/day.ts";
import type { CalledOff, Delay, Facts } from "../../model/facts.ts";
import { groupBy } from "../../model/lists.ts";
import { breaksOf, type PlannedVisit, placedVisits, withAttemptsAsVisits } from "../../model/plan.ts";
import { minutesOutside } from "../../model/window-sets.ts";
import type { Earlier, EarlierShift } from "../earlier.ts";
import { doorOf } from "./legs.ts";
import type { Reports } from "./reports.ts";
import { type ShiftSoFar, ShiftWalk } from "./shift-walk.ts";

/** Each round passes a delay on through one more two-person call. */
const MOST_ROUNDS = 30;

/** The earlier schedule as the day has really gone: each stop before `now` has begun, and no other has. */
export interface DaySoFar {
  /** With attempts among the visits. */
  shifts: ShiftSoFar[];
  facts: Facts;
}

class Replay {
  private readonly index: DayIndex;
  private readonly reports: Reports;
  private readonly now: number;
  private readonly known: Past;
  private readonly planned: Map<string, EarlierShift[]>;
  private readonly notBefore = new Map<string, number>();
  /** Only those that are news. */
  private readonly calledOff: Reports["calledOff"];

  constructor(index: DayIndex, earlier: Earlier, reports: Reports, now: number) {
    const shifts = earlier.shifts.filter(({ nurse, shift }) => index.nurses.get(nurse)?.shifts[shift]);
    this.index = index;
    this.reports = reports;
    this.now = now;
    this.known = new Past(earlier.facts);
    this.planned = groupBy(shifts.map(withAttemptsAsVisits), ({ nurse }) => nurse);
    this.calledOff = new Map([...reports.calledOff].filter(([visit]) => !this.known.calledOff.has(visit)));
  }

  /** Every nurse's shifts, with the halves of each two-person call kept together. */
  shifts(): ShiftSoFar[] {
    for (let round = 1; ; round++) {
      const shifts = this.index.day.nurses.flatMap((nurse) => this.shiftsOf(nurse));
      if (round === MOST_ROUNDS || !this.joinCalls(shifts)) return shifts;
    }
  }

  /**
   * The nurse comes that much later to the next visit, or leaves the present one that much later. A visit that was to
   * begin within those minutes has not.
   */
  holdUp(nurse: Nurse, minutes: number): Delay {
    const { index, now, notBefore } = this;
    const isAhead = ({ visit, start, end }: PlannedVisit): boolean =>
      !this.isFact(visit) && (start >= now || (end > now && start + minutes >= now && start >= this.known.now));
    const shifts = this.shiftsOf(nurse).map((shift) => ({
      ...shift,
      visits: shift.visits.filter(({ visit }) => !shift.lapsed.has(visit)),
    }));
    const shift = shifts.find(({ visits }) => visits.some(({ end }) => end > now) || visits.some(isAhead));
    const at = shift?.visits.findIndex(isAhead) ?? -1;
    const [previous, next] = at < 0 ? [shift?.visits.at(-1), undefined] : [shift?.visits[at - 1], shift?.visits[at]];
    if (!shift || !next) return { nurse: nurse.id, minutes, until: Math.max(now, previous?.end ?? now) + minutes };
    const [base] = index.basesOf(nurse, nurse.shifts[shift.shift]);
    const door = doorOf(index, next);
    const drive = countable(
      previous ? index.drive(nurse, doorOf(index, previous), door) : index.paidCommute(nurse, base, door),
    );
    const pause =
      previous && breaksOf(shift).find(({ start, end }) => !exceeds(previous.end, start) && !exceeds(end, next.start));
    const resting = pause && pause.start >= now ? pause.end - pause.start : 0;
    const leaves = previous && previous.end > now ? previous.end : next.start - resting - drive;
    notBefore.set(next.visit, leaves + minutes + drive + resting);
    return { nurse: nurse.id, minutes, until: leaves + minutes };
  }

  facts(shifts: ShiftSoFar[], delays: Delay[], absent: string[]): Facts {
    const { index, known, reports, now } = this;
    const stops = shifts.flatMap(({ visits, lapsed }) => visits.filter(({ visit }) => !lapsed.has(visit)));
    const startOf = new Map(stops.map(({ visit, start }) => [visit, start]));
    const hows = new Map([
      ...[...known.calledOff].map(([visit, { how }]) => [visit, how] as const),
      ...reports.calledOff,
    ]);
    const calledOff = (how: string): CalledOff[] =>
      [...hows]
        .filter(([visit, own]) => own === how && index.visits.has(visit) && !reports.actual.has(visit))
        .map(([visit]) => ({ visit, ...(startOf.has(visit) && { calledAt: startOf.get(visit) }) }));
    const isActual = (visit: string): boolean =>
      reports.actual.has(visit) || (known.isReported(visit) && !hows.has(visit));
    return {
      now,
      absent,
      actual: stops.filter(({ visit }) => isActual(visit)).map(({ visit, start, end }) => ({ visit, start, end })),
      late: [...(known.facts?.late ?? []).map((delay) => this.overtaken(delay)), ...delays],
      missed: calledOff("missed"),
      cancelled: calledOff("cancelled"),
    };
  }

  /** A nurse who is reported at a visit is no longer held up. */
  private overtaken(delay: Delay): Delay {
    const since = [...this.reports.actual.values()].filter(
      ({ nurse, start }) => nurse === delay.nurse && start >= this.known.now,
    );
    return { ...delay, until: Math.min(delay.until, ...since.map(({ start }) => start)) };
  }

  private isRecorded(visit: string): boolean {
    return this.known.isReported(visit) || this.known.calledOff.has(visit);
  }

  private isFact(visit: string): boolean {
    return this.isRecorded(visit) || this.reports.actual.has(visit) || this.calledOff.has(visit);
  }

  /** By shift: the visits that are reported for it. Each goes to the worked shift, or else the offered one, nearest in time. */
  private reportedFor(nurse: Nurse, worked: EarlierShift[]): Map<number, PlannedVisit[]> {
    const own = [...this.reports.actual].filter(([, report]) => report.nurse === nurse.id);
    const shiftAt = (time: number): number => {
      const distances = nurse.shifts.map(({ available }, at) => {
        const planned = worked.find(({ shift }) => shift === at);
        return (
          minutesOutside([available], time) + (planned ? minutesOutside([[planned.start, planned.end]], time) / 1e4 : 1)
        );
      });
      return distances.indexOf(Math.min(...distances));
    };
    return groupBy(
      own.map(([visit, { start, end }]) => ({ visit, start, end })),
      ({ start }) => shiftAt(start),
    );
  }

  private shiftsOf(nurse: Nurse): ShiftSoFar[] {
    const { index, now, notBefore, calledOff, reports } = this;
    const worked = this.planned.get(nurse.id) ?? [];
    const reported = this.reportedFor(nurse, worked);
    const shifts: ShiftSoFar[] = [];
    let freeFrom = -Infinity;
    for (const at of nurse.shifts.keys()) {
      const unplanned = { nurse: nurse.id, shift: at, start: Infinity, end: -Infinity, break: null, visits: [] };
      const planned = worked.find(({ shift }) => shift === at) ?? unplanned;
      const events = {
        now,
        lastReplan: this.known.now,
        reported: reported.get(at) ?? [],
        isRecorded: (visit: string) => this.isRecorded(visit),
        isReported: (visit: string) => reports.actual.has(visit),
        calledOff,
        notBefore,
      };
      const shift = new ShiftWalk(index, nurse, planned, events, freeFrom).walk();
      if (shift.visits.length > 0) shifts.push(shift);
      if (shift.visits.length > shift.lapsed.size) freeFrom = shift.end;
    }
    return shifts;
  }

  /** A call that was to have begun waits for its last nurse. True if that changes anything. */
  private joinCalls(shifts: ShiftSoFar[]): boolean {
    const { index, now, notBefore } = this;
    const starts = new Map(
      shifts.flatMap(({ visits, lapsed }) =>
        visits.map(({ visit, start }) => [visit, lapsed.has(visit) ? Infinity : start]),
      ),
    );
    const planned = new Map(
      placedVisits({ shifts: [...this.planned.values()].flat() }).map((stop) => [stop.visit, stop.start]),
    );
    const isDelayed = (id: string): boolean =>
      !this.isFact(id) && exceeds(starts.get(id) ?? 0, planned.get(id) ?? Infinity);
    let hasChanged = false;
    for (const [visit, start] of starts) {
      if (start >= now || this.isFact(visit)) continue;
      const partners = index.calls.of(visit).filter(({ id }) => isDelayed(id));
      const latest = Math.max(...partners.map(({ id }) => starts.get(id) as number));
      if (!exceeds(latest, start)) continue;
      notBefore.set(visit, latest);
      hasChanged = true;
    }
    return hasChanged;
  }
}

export function daySoFar(index: DayIndex, earlier: Earlier, reports: Reports, now: number, absent: string[]): DaySoFar {
  const replay = new Replay(index, earlier, reports, now);
  const delays = index.day.nurses.flatMap((nurse) => {
    const minutes = reports.late.get(nurse.id);
    return minutes === undefined ? [] : [replay.holdUp(nurse, minutes)];
  });
  const shifts = replay.shifts();
  return { shifts, facts: replay.facts(shifts, delays, absent) };
}
