import { DAYS_PER_WEEK } from "../../model/dates.ts";
import type { Day } from "../../model/day.ts";
import type { Period } from "../../model/period.ts";
import { divided, sizeOf } from "../shares.ts";

/** Each nurse's fair part of a period's minutes of visits: by the weekly contract, or else by the sizes of the days. */
export function periodShares({ nurses }: Period, days: Day[], careMinutes: number): number[] {
  const summed = new Map<string, number>();
  for (const day of days) {
    for (const nurse of day.nurses) summed.set(nurse.id, (summed.get(nurse.id) ?? 0) + sizeOf(day, nurse));
  }
  const sizes = nurses.map(({ id, weeklyContractMinutes: weekly }) =>
    weekly === undefined ? (summed.get(id) ?? 0) : (weekly * days.length) / DAYS_PER_WEEK,
  );
  return divided(careMinutes, sizes);
}
