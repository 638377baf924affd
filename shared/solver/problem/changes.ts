import { type Day, isInMinutes, TERMS } from "../../model/day.ts";
import { meanHourlyCost } from "../../model/defaults.ts";
import { placementsOf } from "../../model/plan.ts";
import type { Changes, Wish } from "../options.ts";
import type { Indices } from "./commitments.ts";
import type { Problem } from "./problem.ts";

/** At a change weight of 1, in minutes of the day's most heavily weighted term that is in minutes, or of average pay. */
const MINUTES_PER_NURSE_CHANGE = 60;
const MINUTES_PER_MINUTE_MOVED = 0.5;

/** Adds a cost for each visit that gets another nurse than in the earlier schedule, and for each minute that one moves. */
export function priceChanges(
  problem: Problem,
  day: Day,
  indices: Indices,
  { earlier, changeWeight, wishes = {} }: Changes,
): void {
  const nurseCount = problem.nurses.length;
  const hourOfPay = day.weights.pay * meanHourlyCost(day.nurses);
  const heaviest = Math.max(hourOfPay, ...TERMS.filter(isInMinutes).map((term) => day.weights[term]));
  const minuteCost = (changeWeight * (heaviest || 1)) / 60 / problem.objectivePerCost;
  problem.movingWeight = MINUTES_PER_MINUTE_MOVED * minuteCost;
  const kept = [...placementsOf(earlier)].map(([id, { nurse, start }]): [string, Wish] => [
    id,
    { nurses: { [nurse]: 1 }, start },
  ]);
  const wished = new Map(kept);
  for (const [id, wish] of Object.entries(wishes)) wished.set(id, { start: wished.get(id)?.start, ...wish });
  for (const [id, { nurses, start }] of wished) {
    const visit = indices.visit.get(id);
    if (visit === undefined) continue;
    if (start !== undefined) problem.earlierStart[visit] = start;
    for (const [nurse, at] of indices.nurse) {
      const share = 1 - (Object.hasOwn(nurses, nurse) ? nurses[nurse] : 0);
      problem.assignmentCost[visit * nurseCount + at] += share * MINUTES_PER_NURSE_CHANGE * minuteCost;
    }
  }
}
