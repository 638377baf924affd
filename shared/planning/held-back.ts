import { DayIndex } from "../checker/day-index.ts";
import { eligibleNurses } from "../checker/reasons/eligible.ts";
import type { Day, Nurse, Visit } from "../model/day.ts";
import { leftOutOf, type Schedule } from "../model/schedule.ts";

export const HELD_BACK = " Weekly hours, or the rest between two days, hold back a nurse who could make it.";

function isHeldBack(own: Nurse | undefined, nurse: Nurse, { startWindows, minutes }: Visit): boolean {
  const [opens, ends] = [startWindows[0][0], startWindows[startWindows.length - 1][1] + minutes];
  return (own?.shifts ?? []).some(({ available: [from, to] }, shift) => {
    const left = nurse.shifts[shift].available;
    const isCut = left[0] > Math.max(from, opens) || left[1] < Math.min(to, ends);
    return from <= ends && opens <= to && (isCut || own?.maxWorkMinutes !== nurse.maxWorkMinutes);
  });
}

/** Says so where other days are a reason that a visit is left out. `own` is the day as it would be without them. */
export function explainHeldBack<Result extends Schedule>(own: Day, day: Day, schedule: Result): Result {
  if (own === day || schedule.unassigned.length === 0) return schedule;
  const [index, free] = [new DayIndex(day), new DayIndex(own).nurses];
  const wanted = new Set(leftOutOf(schedule));
  const unassigned = schedule.unassigned.map((entry) => {
    const visit = index.visits.get(entry.visit) as Visit;
    const isHeld = (nurse: Nurse): boolean => isHeldBack(free.get(nurse.id), nurse, visit);
    return wanted.has(entry) && [...eligibleNurses(index, visit)].some(isHeld)
      ? { ...entry, detail: entry.detail + HELD_BACK }
      : entry;
  });
  return { ...schedule, unassigned };
}
