import { type Day, isInMinutes, TERMS } from "../../model/day.ts";
import { meanHourlyCost } from "../../model/defaults.ts";
import type { Changes } from "../options.ts";
import type { Indices } from "./commitments.ts";
import type { Problem } from "./problem.ts";

/** At a change weight of 1, in minutes of the day's most heavily weighted term that is in minutes, or of average pay. */
const MINUTES_PER_NURSE_CHANGE = 60;
const MINUTES_PER_MINUTE_MOVED = 0.5;

/** Adds a cost for each visit that gets another nurse than in the earlier schedule, and for each minute that one moves. */
export function priceChanges(problem: Problem, day: Day, indices: Indices, { earlier, changeWeight }: Changes): void {
  const nurseCount = problem.nurses.length;
  const hourOfPay = day.weights.pay * meanHourlyCost(day.nurses);
  const heaviest = Math.max(hourOfPay, ...TERMS.filter(isInMinutes).map((term) => day.weights[term]));
  const minuteCost = (changeWeight * (heaviest || 1)) / 60 / problem.objectivePerCost;
  problem.movingWeight = MINUTES_PER_MINUTE_MOVED * minuteCost;
  for (const shift of earlier.shifts) {
    const earlierNurse = indices.nurse.get(shift.nurse);
    for (const stop of shift.visits) {
      const visit = indices.visit.get(stop.visit);
      if (visit === undefined) continue;
      problem.earlierStart[visit] = stop.start;
      for (let nurse = 0; nurse < nurseCount; nurse++) {
        if (nurse !== earlierNurse)
          problem.assignmentCost[visit * nurseCount + nurse] += MINUTES_PER_NURSE_CHANGE * minuteCost;
      }
    }
  }
}
