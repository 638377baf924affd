import type { Day, Nurse, Shift } from "../../model/day.ts";
import { fileError } from "../../model/errors.ts";
import { LIMITS } from "../../model/limits.ts";
import { sum } from "../../model/lists.ts";
import type { Location } from "../../model/location.ts";
import { breakRuleOf, longestSpan } from "../../solver/problem/break-rule.ts";
import { EPSILON } from "../ranking.ts";
import type { StaffingScenario } from "../scenario.ts";

/** The smallest and the largest team to study. */
export type SizeRange = [number, number];

export const MOST_ROWS = 100;
const MOST_DEFAULT_ROWS = 7;

export function teamScenario(nurses: number): StaffingScenario {
  return { study: "staffing", id: `staffing-${nurses}`, nurses };
}

function longestWork(day: Day, shift: Shift): number {
  return Math.min(shift.available[1] - shift.available[0], longestSpan(breakRuleOf(day, shift)));
}

function capacityOf(day: Day, nurse: Nurse): number {
  const inShifts = nurse.shifts.reduce((sum, shift) => sum + longestWork(day, shift), 0);
  return Math.min(
    inShifts,
    day.rules.maxSpreadMinutes ?? Infinity,
    nurse.maxWorkMinutes ?? day.rules.maxWorkMinutes ?? Infinity,
  );
}

/** A smaller team cannot make every visit: the visits alone last longer than it may work. */
export function fewestByHours(day: Day): number {
  const capacities = day.nurses.map((nurse) => capacityOf(day, nurse)).sort((a, b) => b - a);
  let uncovered = sum(day.visits, (visit) => visit.minutes);
  let nurses = 0;
  while (uncovered > EPSILON && nurses < LIMITS.nurses) {
    uncovered -= capacities[nurses] ?? capacities[0] ?? 0;
    nurses += 1;
  }
  return nurses;
}

/** From the fewest that the hours allow to one more than the roster; a wide range is thinned out evenly. */
function defaultSizes(day: Day): number[] {
  const roster = day.nurses.length;
  const smallest = Math.max(1, Math.min(fewestByHours(day), roster - 1));
  const steps = Math.min(roster - smallest, MOST_DEFAULT_ROWS - 2);
  const below = Array.from({ length: steps }, (_, step) => Math.round(smallest + ((roster - smallest) * step) / steps));
  return [...below, roster, roster + 1].filter((size) => size <= LIMITS.nurses);
}

function rangeFault([smallest, largest]: SizeRange): string | undefined {
  if (!Number.isInteger(smallest) || !Number.isInteger(largest) || smallest < 1) {
    return "Team sizes are whole numbers from 1.";
  }
  if (largest < smallest) return `The smaller team comes first: ${largest}..${smallest}.`;
  if (largest > LIMITS.nurses) return `A team has at most ${LIMITS.nurses} nurses.`;
  if (largest - smallest >= MOST_ROWS) return `A study covers at most ${MOST_ROWS} team sizes.`;
  return undefined;
}

export function planStaffing(day: Day, range?: SizeRange): StaffingScenario[] {
  const at: Location = { path: "nurses", spot: { kind: "field", steps: ["studies", "staffing"] } };
  if (day.nurses.length === 0)
    throw fileError("staffing-without-nurses", "The day has no nurse to keep or to copy.", at);
  const fault = range && rangeFault(range);
  if (fault) throw fileError("staffing-range", fault, at);
  if (!range) return defaultSizes(day).map(teamScenario);
  return Array.from({ length: range[1] - range[0] + 1 }, (_, index) => teamScenario(range[0] + index));
}
