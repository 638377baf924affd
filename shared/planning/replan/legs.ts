import type { DayIndex } from "../../checker/day-index.ts";
import { countable, type Gap, intervalOf, passageAcross } from "../../checker/passage.ts";
import type { Nurse, Visit } from "../../model/day.ts";
import { breaksOf, type PlannedShift, type PlannedVisit } from "../../model/plan.ts";
import type { StartedShift } from "../../solver/options.ts";

export function doorOf(index: DayIndex, { visit }: PlannedVisit): string {
  return index.placeOf(index.visits.get(visit) as Visit);
}

export function gapBetween(index: DayIndex, nurse: Nurse, last: PlannedVisit, next: PlannedVisit): Gap {
  const [from, to] = [doorOf(index, last), doorOf(index, next)];
  return { start: last.end, end: next.start, from, to, direct: index.drive(nurse, from, to) };
}

/** When the nurse leaves for a shift. On a `firstVisit` contract that is before the shift starts. */
export function settingOff(index: DayIndex, nurse: Nurse, { shift, start, visits: [first] }: PlannedShift): number {
  if (nurse.contract !== "firstVisit") return start;
  const [from] = index.basesOf(nurse, nurse.shifts[shift]);
  return Math.min(start, first.start - index.drive(nurse, from, doorOf(index, first)));
}

/** The earliest arrival if the gap's last drive starts no sooner than `time`. Drives to appointments are the nurse's own affair. */
export function arrivalFrom(index: DayIndex, nurse: Nurse, gap: Gap, time: number): number {
  const away = [...passageAcross(index, nurse, gap).legs.keys()].at(-1);
  const rest = away
    ? { ...gap, start: intervalOf(away).end, from: away.place, direct: index.drive(nurse, away.place, gap.to) }
    : gap;
  return passageAcross(index, nurse, rest, Math.max(rest.start, time)).arrival;
}

/** From where and when a nurse who has left a shift's last door can set off again: the base, or by turning back. */
export function whereabouts(
  index: DayIndex,
  nurse: Nurse,
  shift: PlannedShift,
  now: number,
): StartedShift["whereabouts"] {
  const last = shift.visits[shift.visits.length - 1];
  const [door, base] = [doorOf(index, last), index.basesOf(nurse, nurse.shifts[shift.shift])[1]];
  const left = Math.max(last.end, ...breaksOf(shift).map(({ end }) => end));
  const back = Math.max(shift.end, left + countable(index.drive(nurse, door, base)));
  const turningBack = now < back ? [{ place: door, time: now + (now - left) }] : [];
  return [{ place: base ?? door, time: Math.max(now, back) }, ...turningBack];
}
