import { buildSchedule } from "../../shared/checker/build-schedule.ts";
import type { Day } from "../../shared/model/day.ts";
import type { PlannedShift, Proof } from "../../shared/model/plan.ts";
import { teamScenario } from "../../shared/planning/staffing/sizes.ts";
import { at, makeDay, UNPROVED } from "../support/days.ts";

export const OPTIMAL: Proof = { status: "optimal", bound: null, leastUnassignedProved: true };

export function solvedTeam(day: Day, nurses: number, shifts: PlannedShift[], proof = UNPROVED) {
  return { scenario: teamScenario(nurses), schedule: buildSchedule(day, { shifts }, proof) };
}

/**
 * v1 and v2 are both at 08:00, so one nurse leaves one out. Only n2 can make v2, which matters more, and v3 follows
 * either: 90 minutes of work, which only n2's contract holds. The other visit is 50 minutes, which n3's does not.
 */
export const threeNurses = () =>
  makeDay({
    nurses: [{ contractMinutes: 60 }, { contractMinutes: 120, skills: ["wound"] }, { contractMinutes: 30 }],
    visits: [at(480), { ...at(480), skills: ["wound"], priority: 2 }, at(520)],
  });

/**
 * v2 is at 09:00. v1 either comes before it, 90 minutes sooner than its patient likes, or after it, by a road that
 * takes 25 minutes longer. The day's own weights care little for patients.
 */
export const detour = () =>
  makeDay({
    visits: [{ ...at(500, 605), preferred: [590, 640] }, at(540)],
    drives: { "at-p2>at-p1": 35 },
    weights: { visitTiming: 0.01 },
  });
