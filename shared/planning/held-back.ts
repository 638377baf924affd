import { DayIndex } from "../checker/day-index.ts";
import { eligibleNurses } from "../checker/reasons/eligible.ts";
import { explainUnassigned } from "../checker/reasons/explain.ts";
import type { Day, Nurse, Visit } from "../model/day.ts";
import { leftOutOf, type Schedule, type UnassignedVisit } from "../model/schedule.ts";

export const HELD_BACK = " Weekly hours, or the rest between two days, hold back a nurse who could make it.";
export const ALL_OFF = "Every nurse who may make it is off on this day.";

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
  const [index, free] = [new DayIndex(day), new DayIndex(own)];
  const ids = leftOutOf(schedule).map(({ visit }) => visit);
  // On a day under way it may be too late, whatever other days leave.
  const otherwise = schedule.facts ? [] : explainUnassigned(free, ids);
  const fitting = new Set(otherwise.flatMap(({ visit, reason }) => (reason === "capacity" ? visit : [])));
  const unassigned = schedule.unassigned.map((entry): UnassignedVisit => {
    const visit = index.visits.get(entry.visit) as Visit;
    const isHeld = (nurse: Nurse): boolean => isHeldBack(free.nurses.get(nurse.id), nurse, visit);
    if (!ids.includes(entry.visit) || ![...eligibleNurses(index, visit)].some(isHeld)) return entry;
    if (entry.reason === "capacity" || !fitting.has(entry.visit)) return { ...entry, detail: entry.detail + HELD_BACK };
    return { ...entry, reason: "capacity", detail: `No room was found for it.${HELD_BACK}` };
  });
  return { ...schedule, unassigned };
}
