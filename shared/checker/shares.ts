import type { Day, Nurse } from "../model/day.ts";
import { sum } from "./measure.ts";

export function sizeOf({ rules }: Day, nurse: Nurse): number {
  const offered = sum(nurse.shifts, ({ available: [from, to] }) => to - from);
  return nurse.contractMinutes ?? Math.min(offered, nurse.maxWorkMinutes ?? rules.maxWorkMinutes ?? Infinity);
}

export function divided(minutes: number, sizes: number[]): number[] {
  const team = sum(sizes, (size) => size);
  return sizes.map((size) => (team === 0 ? 0 : (minutes * size) / team));
}

/** Each nurse's fair part of the minutes of all the day's visits, made or not, in the order of the nurses. */
export function sharesOf(day: Day): number[] {
  const sizes = day.nurses.map((nurse) => sizeOf(day, nurse));
  return divided(
    sum(day.visits, (visit) => visit.minutes),
    sizes,
  );
}
