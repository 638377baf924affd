import type { Day } from "../model/day.ts";
import { type Plan, placementsOf } from "../model/plan.ts";

/** The day with these visits pinned to the nurse and start that a plan gives them. */
export function withPins(day: Day, plan: Plan, pins: string[]): Day {
  if (pins.length === 0) return day;
  const [placements, pinned] = [placementsOf(plan), new Set(pins)];
  const visits = day.visits.map((visit) => {
    const pin = pinned.has(visit.id) && placements.get(visit.id);
    return pin ? { ...visit, pin } : visit;
  });
  return { ...day, visits };
}
