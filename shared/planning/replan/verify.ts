import { differs, exceeds } from "../../checker/faults.ts";
import type { Nurse } from "../../model/day.ts";
import { breaksOf, type Plan, type PlannedShift, withAttemptsAsVisits } from "../../model/plan.ts";
import type { StartedShift } from "../../solver/options.ts";
import { counterpartIn } from "../news/changes.ts";
import { arrivalFrom, doorOf, gapBetween, settingOff } from "./legs.ts";
import type { Scene } from "./situation.ts";

/** In any order, since a schedule does not say which of two stops of no minutes at one time came first. */
function beginsWith<Item>(items: Item[], first: Item[], isSame: (a: Item, b: Item) => boolean): boolean {
  return first.every((item) => items.slice(0, first.length).some((other) => isSame(item, other)));
}

function* keptFaults(kept: StartedShift, shift: PlannedShift | undefined): Generator<string> {
  const countOf = (own: StartedShift): number => own.visits.length + breaksOf(own).length;
  const mayGoOn = kept.end === null || kept.whereabouts !== undefined;
  const lastStart = kept.visits[kept.visits.length - 1].start;
  const breaks = breaksOf(kept).filter(({ start }) => !kept.ending || start < lastStart);
  const isKept =
    shift !== undefined &&
    !differs(shift.start, kept.start) &&
    (mayGoOn || (!differs(shift.end, kept.end as number) && countOf(shift) === countOf(kept))) &&
    beginsWith(breaksOf(shift), breaks, (a, b) => !differs(a.start, b.start)) &&
    beginsWith(shift.visits, kept.visits, (a, b) => a.visit === b.visit && !differs(a.start, b.start));
  if (!isKept) yield `${kept.nurse}'s started shift has changed.`;
}

function* futureFaults({ index, now, absent }: Scene, shift: PlannedShift, kept?: StartedShift): Generator<string> {
  const nurse = index.nurses.get(shift.nurse) as Nurse;
  const [last, next] = [kept?.visits.at(-1), shift.visits[kept?.visits.length ?? 0]];
  if (kept?.whereabouts) {
    const arrivals = kept.whereabouts.map(
      ({ place, time }) => next && time + index.drive(nurse, place, doorOf(index, next)),
    );
    if (next && exceeds(Math.min(...arrivals), next.start)) yield `${nurse.id} cannot be back for ${next.visit}.`;
    return;
  }
  const newBreak = breaksOf(shift).at(kept ? breaksOf(kept).length : 0);
  if (newBreak && exceeds(now, newBreak.start)) yield `${nurse.id} takes a break in the past.`;
  if (!next) return;
  if (absent.has(nurse.id)) yield `${nurse.id} is absent, and starts ${next.visit}.`;
  const atDoor = Math.min(next.start, newBreak?.start ?? Infinity);
  const isTooSoon = last
    ? exceeds(arrivalFrom(index, nurse, gapBetween(index, nurse, last, next), now), atDoor)
    : exceeds(now, settingOff(index, nurse, shift));
  if (isTooSoon) yield `${nurse.id} sets off for ${next.visit} in the past.`;
}

/** What a new plan does that a day under way forbids. It shares no code with the solver. */
export function replanFaults(scene: Scene, started: StartedShift[], plan: Plan): string[] {
  const shifts = plan.shifts.map(withAttemptsAsVisits);
  return [
    ...started.flatMap((kept) => [...keptFaults(kept, counterpartIn(shifts, kept))]),
    ...shifts.flatMap((shift) => [...futureFaults(scene, shift, counterpartIn(started, shift))]),
  ];
}
