import { DayIndex } from "../checker/day-index.ts";
import { eligibleNurses } from "../checker/reasons/eligible.ts";
import type { Day, Nurse, Visit } from "../model/day.ts";
import type { DayChange } from "../model/remedy.ts";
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

/** Longer hours are no remedy where other days have cut them. */
function cutsInto(free: Map<string, Nurse>, { nurses }: DayIndex, change: DayChange): boolean {
  if (change.kind !== "available" && change.kind !== "maxWork") return false;
  const limitsOf = (nurse?: Nurse): unknown =>
    change.kind === "maxWork" ? nurse?.maxWorkMinutes : nurse?.shifts[change.shift].available[0];
  return limitsOf(free.get(change.nurse)) !== limitsOf(nurses.get(change.nurse));
}

/** Says so where other days are a reason that a visit is left out. `own` is the day as it would be without them. */
export function explainHeldBack<Result extends Schedule>(own: Day, day: Day, schedule: Result): Result {
  if (own === day || schedule.unassigned.length === 0) return schedule;
  const [index, free] = [new DayIndex(day), new DayIndex(own).nurses];
  const wanted = new Set(leftOutOf(schedule));
  const unassigned = schedule.unassigned.map((entry) => {
    if (!wanted.has(entry)) return entry;
    const { remedies: found = [], ...told } = entry;
    const visit = index.visits.get(entry.visit) as Visit;
    const isHeld = [...eligibleNurses(index, visit)].some((nurse) => isHeldBack(free.get(nurse.id), nurse, visit));
    const remedies = found.filter(({ changes }) => !changes.some((change) => cutsInto(free, index, change)));
    return {
      ...told,
      detail: entry.detail + (isHeld ? HELD_BACK : ""),
      remedy: remedies[0]?.sentence ?? "",
      ...(remedies.length > 0 && { remedies }),
    };
  });
  return { ...schedule, unassigned };
}
