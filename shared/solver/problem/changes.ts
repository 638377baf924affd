import { type Day, isInMinutes, TERMS } from "../../model/day.ts";
import { meanHourlyCost } from "../../model/defaults.ts";
import { placementsOf } from "../../model/plan.ts";
import { DEFAULT_QUIET_MINUTES } from "../../model/to-tell.ts";
import type { Changes, Wish } from "../options.ts";
import type { Indices } from "./commitments.ts";
import type { Problem } from "./problem.ts";
import { sharedSingles } from "./shared-arrays.ts";

/** At a change weight of 1, in minutes of the day's most heavily weighted term that is in minutes, or of average pay. */
const MINUTES_PER_NURSE_CHANGE = 60;
const MINUTES_PER_MINUTE_MOVED = 0.5;
/** Where disturbed visits are counted, minutes only keep still what need not move. */
const MINUTES_PER_MINUTE_BESIDE_COUNT = 0.1;
/** The wished cover for an excused visit is worth this share of disturbing another. */
const COVER_SHARE = 0.3;

/** Adds a cost for each visit that gets another nurse than in the earlier schedule, and for each minute that one moves. */
export function priceChanges(
  problem: Problem,
  day: Day,
  indices: Indices,
  { earlier, changeWeight, wishes = {}, disturbance }: Changes,
): void {
  const nurseCount = problem.nurses.length;
  const hourOfPay = day.weights.pay * meanHourlyCost(day.nurses);
  const heaviest = Math.max(hourOfPay, ...TERMS.filter(isInMinutes).map((term) => day.weights[term]));
  const minuteCost = (changeWeight * (heaviest || 1)) / 60 / problem.objectivePerCost;
  problem.movingWeight = (disturbance ? MINUTES_PER_MINUTE_BESIDE_COUNT : MINUTES_PER_MINUTE_MOVED) * minuteCost;
  const fullCost = MINUTES_PER_NURSE_CHANGE * minuteCost;
  const excused = new Set(disturbance?.excused);
  if (disturbance && changeWeight > 0) {
    const quietMinutes = day.rules.quietMinutes ?? DEFAULT_QUIET_MINUTES;
    problem.disturbance = { quietMinutes, cost: sharedSingles(problem.assignmentCost.length), fullCost };
  }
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
      const cell = visit * nurseCount + at;
      problem.assignmentCost[cell] += (excused.has(id) ? COVER_SHARE : 1) * share * fullCost;
      if (problem.disturbance && start !== undefined && !excused.has(id))
        problem.disturbance.cost[cell] = (1 - share) * fullCost;
    }
  }
}
