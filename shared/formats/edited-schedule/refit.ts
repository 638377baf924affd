import { inspectSchedule } from "../../checker/check-schedule.ts";
import type { DayIndex } from "../../checker/day-index.ts";
import { TOLERANCE } from "../../checker/faults.ts";
import { shiftChoices, type TypedShift } from "../../checker/timer/shift-times.ts";
import type { Nurse, Visit } from "../../model/day.ts";
import { breaksOf, type PlannedShift, type PlannedVisit } from "../../model/plan.ts";

/** What a workbook says about one nurse. */
export interface EditedRound {
  nurse: Nurse;
  visits: PlannedVisit[];
  /** By index into the nurse's shifts. */
  typed: Map<number, TypedShift>;
  /** The nurse's shifts before the edit. */
  original: PlannedShift[];
}

interface Attempt {
  shifts: PlannedShift[];
  /** Faults, visits that change shift, the objective. Earlier entries count first, and less is better. */
  rank: number[];
}

const NO_SHIFTS: Attempt = { shifts: [], rank: [0, 0, 0] };

function isBetter(attempt: Attempt, best: Attempt | undefined): boolean {
  const difference = best && attempt.rank.map((value, at) => value - best.rank[at]).find((gap) => Math.abs(gap) > 1e-9);
  return !best || (difference ?? 0) < 0;
}

function sameVisits(a: PlannedVisit[], b: PlannedVisit[]): boolean {
  const same = (one: PlannedVisit, other: PlannedVisit): boolean =>
    one.visit === other.visit && one.start === other.start && one.end === other.end;
  return a.length === b.length && a.every((visit, at) => same(visit, b[at]));
}

/** By start. Visits of no length can start together, and then keep the order that they had. */
function inOrder({ visits, original }: EditedRound): PlannedVisit[] {
  const earlier = original.flatMap((shift) => shift.visits.map(({ visit }) => visit));
  const order = (a: PlannedVisit, b: PlannedVisit): number =>
    Math.abs(a.start - b.start) > TOLERANCE ? a.start - b.start : earlier.indexOf(a.visit) - earlier.indexOf(b.visit);
  return visits.toSorted(order);
}

/**
 * Builds a nurse's shifts around visits whose times are given: which visits fall in which shift, and each shift's
 * start, end and breaks. A shift that the edit has not touched stays exactly as it was.
 */
export function refitShifts(whole: DayIndex, round: EditedRound): PlannedShift[] {
  const { nurse, typed, original } = round;
  const visits = inOrder(round);
  if (
    typed.size === 0 &&
    sameVisits(
      visits,
      original.flatMap((shift) => shift.visits),
    )
  )
    return original;

  const index = whole.partFor(nurse, [...new Set(visits.map(({ visit }) => whole.visits.get(visit) as Visit))]);
  const shiftBefore = new Map(original.flatMap(({ shift, visits }) => visits.map(({ visit }) => [visit, shift])));

  function judged(shifts: PlannedShift[]): Attempt {
    const { faults, objective } = inspectSchedule(index, { shifts }).verdict;
    const moved = shifts.flatMap(({ shift, visits }) =>
      visits.filter(({ visit }) => (shiftBefore.get(visit) ?? shift) !== shift),
    );
    return { shifts, rank: [faults.length, moved.length, objective] };
  }

  function choices(shift: number, run: PlannedVisit[]): PlannedShift[] {
    const before = original.find((worked) => worked.shift === shift);
    if (before && sameVisits(before.visits, run) && !typed.has(shift)) return [before];
    const earlierBreaks = before && breaksOf(before).map(({ start }) => start);
    const hasBegun = before && index.past.holds(run[0].visit, run[0].start) && run[0].start === before.visits[0].start;
    const given = {
      ...typed.get(shift),
      ...(hasBegun && typed.get(shift)?.start === undefined && { start: before.start }),
    };
    return shiftChoices(index, { nurse, shift, visits: run, typed: given, earlierBreaks });
  }

  // Shifts keep their order, so each takes a run of the visits. `best[n]` covers the first n with the shifts so far.
  const best: (Attempt | undefined)[] = [NO_SHIFTS];
  for (const shift of nurse.shifts.keys()) {
    const fewest = shift === nurse.shifts.length - 1 ? visits.length : 1;
    for (let to = visits.length; to >= fewest; to--) {
      for (const [from, before] of best.slice(0, to).entries()) {
        if (!before) continue;
        for (const choice of choices(shift, visits.slice(from, to))) {
          const attempt = judged([...before.shifts, choice]);
          if (isBetter(attempt, best[to])) best[to] = attempt;
        }
      }
    }
  }
  return best[visits.length]?.shifts ?? [];
}
