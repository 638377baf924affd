import type { DayIndex } from "../../checker/day-index.ts";
import type { Issued } from "../../model/issued.ts";
import {
  breaksOf,
  type Placement,
  type Plan,
  type PlannedShift,
  placedVisits,
  placementsOf,
} from "../../model/plan.ts";
import type { ShiftChange, VisitChange } from "../../model/replan-summary.ts";

/** Nobody is told of a move by less than this many minutes. */
const NOTICEABLE_MINUTES = 0.5;

export function hasMoved(before: number, after: number): boolean {
  return Math.abs(before - after) >= NOTICEABLE_MINUTES;
}

function kindOfChange(before: Placement | null, after: Placement | null): VisitChange["change"] | undefined {
  if (!after) return "leftOut";
  if (!before) return "added";
  if (before.nurse !== after.nurse) return "reassigned";
  return hasMoved(before.start, after.start) ? "moved" : undefined;
}

/** In the order of the day. A visit that was left out before and still is has not changed. */
export function visitChanges(index: DayIndex, earlier: Issued, plan: Plan): VisitChange[] {
  const [was, is] = [placementsOf(earlier), placementsOf(plan)];
  const wasLeftOut = new Set(earlier.unassigned?.map(({ visit }) => visit));
  const changed = index.day.visits.flatMap(({ id: visit, patient }): VisitChange[] => {
    const [before, after] = [was.get(visit) ?? null, is.get(visit) ?? null];
    const change = (!after && index.past.calledOff.get(visit)?.how) || kindOfChange(before, after);
    return !change || (!after && !before && wasLeftOut.has(visit)) ? [] : [{ visit, patient, change, before, after }];
  });
  const deleted = placedVisits(earlier)
    .filter(({ visit }) => !index.visits.has(visit))
    .map(
      ({ visit, nurse, start, patient = null }): VisitChange => ({
        visit,
        patient,
        change: "cancelled",
        before: { nurse, start },
        after: null,
      }),
    );
  const timeOf = ({ before, after }: VisitChange): number => (after ?? before)?.start ?? Number.MAX_VALUE;
  return [...changed, ...deleted].sort((a, b) => timeOf(a) - timeOf(b));
}

export function counterpartIn<Shift extends Pick<PlannedShift, "nurse" | "shift">>(
  shifts: Shift[],
  { nurse, shift }: Pick<PlannedShift, "nurse" | "shift">,
): Shift | undefined {
  return shifts.find((other) => other.nurse === nurse && other.shift === shift);
}

function hoursOf(shift: PlannedShift | undefined): ShiftChange["before"] {
  return shift ? { start: shift.start, end: shift.end, breaks: breaksOf(shift).map(({ start }) => start) } : null;
}

function hasChanged({ before, after }: ShiftChange): boolean {
  if (!before || !after || before.breaks.length !== after.breaks.length) return true;
  const [was, is] = [before, after].map(({ start, end, breaks }) => [start, end, ...breaks]);
  return was.some((time, at) => hasMoved(time, is[at]));
}

export function shiftChanges(earlier: Plan, plan: Plan): ShiftChange[] {
  const dropped = earlier.shifts.filter((shift) => !counterpartIn(plan.shifts, shift));
  return [...dropped, ...plan.shifts]
    .map((worked) => ({
      nurse: worked.nurse,
      shift: worked.shift,
      before: hoursOf(counterpartIn(earlier.shifts, worked)),
      after: hoursOf(counterpartIn(plan.shifts, worked)),
    }))
    .filter(hasChanged);
}
