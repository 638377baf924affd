import { differs, exceeds } from "../../checker/faults.ts";
import type { Nurse } from "../../model/day.ts";
import { breaksOf, type Plan, type PlannedShift } from "../../model/plan.ts";
import type { StartedShift } from "../../solver/options.ts";
import { placementsOf } from "./earlier.ts";
import { arrivalFrom, gapBetween, settingOff } from "./legs.ts";
import type { Situation } from "./situation.ts";

function* pastFaults({ earlier, now }: Situation, plan: Plan): Generator<string> {
  const after = placementsOf(plan);
  for (const [visit, before] of placementsOf(earlier)) {
    const { nurse, start = Infinity } = after.get(visit) ?? {};
    if (before.start < now && (nurse !== before.nurse || differs(start, before.start))) {
      yield `${visit} had started, and has changed.`;
    }
  }
}

function beginsWith<Item>(items: Item[], first: Item[], isSame: (a: Item, b: Item) => boolean): boolean {
  return first.length <= items.length && first.every((item, at) => isSame(item, items[at]));
}

function* keptFaults(kept: StartedShift, shift: PlannedShift | undefined): Generator<string> {
  const countOf = (own: StartedShift): number => own.visits.length + breaksOf(own).length;
  const isKept =
    shift !== undefined &&
    !differs(shift.start, kept.start) &&
    (kept.end === null || (!differs(shift.end, kept.end) && countOf(shift) === countOf(kept))) &&
    beginsWith(breaksOf(shift), breaksOf(kept), (a, b) => !differs(a.start, b.start)) &&
    beginsWith(shift.visits, kept.visits, (a, b) => a.visit === b.visit && !differs(a.start, b.start));
  if (!isKept) yield `${kept.nurse}'s started shift has changed.`;
}

function* futureFaults({ index, now, absent }: Situation, shift: PlannedShift, kept?: StartedShift): Generator<string> {
  const nurse = index.nurses.get(shift.nurse) as Nurse;
  const [last, next] = [kept?.visits.at(-1), shift.visits[kept?.visits.length ?? 0]];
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
export function replanFaults(situation: Situation, started: StartedShift[], plan: Plan): string[] {
  const counterpart = <Shift extends StartedShift>(
    shifts: Shift[],
    { nurse, shift }: StartedShift,
  ): Shift | undefined => shifts.find((other) => other.nurse === nurse && other.shift === shift);
  return [
    ...pastFaults(situation, plan),
    ...started.flatMap((kept) => [...keptFaults(kept, counterpart(plan.shifts, kept))]),
    ...plan.shifts.flatMap((shift) => [...futureFaults(situation, shift, counterpart(started, shift))]),
  ];
}
