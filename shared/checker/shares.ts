import { type Day, mostWorkOf, type Nurse } from "../model/day.ts";
import { sum } from "../model/lists.ts";

export function sizeOf(day: Day, nurse: Nurse): number {
  return nurse.contractMinutes ?? mostWorkOf(day, nurse);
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
