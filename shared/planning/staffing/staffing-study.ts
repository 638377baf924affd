import { type Day, hasPay } from "../../model/day.ts";
import { EPSILON, SAME_PAY } from "../ranking.ts";
import { type Failed, failedOf, type Outcome, type StaffingScenario, solvedOf } from "../scenario.ts";
import { rowOf, type StaffingRow } from "./rows.ts";
import type { SizeRange } from "./sizes.ts";
import { type SmallestTeam, smallestTeam } from "./smallest.ts";

export interface StaffingStudy {
  version: 1;
  /** Ascending by team size. */
  rows: StaffingRow[];
  /** The size of one of the rows. */
  recommended: number;
  /** How the size was recommended, in words. */
  rule: string;
  /** The smallest team found that makes every visit. It may lie outside the rows. */
  smallestTeam: SmallestTeam | null;
  failed: Failed<StaffingScenario>[];
}

const MINUTES_WORTH_A_NURSE = 30;
const MINUTES_WORTH_AN_UNUSED_HOUR = 15;

const PAY_RULE =
  "Of the sizes that leave out the least, take the one that costs least in pay. Of equals, take the smallest.";

const STRAIN_RULE =
  "Of the sizes that leave out the least, take the smallest from which no larger team is worth it. " +
  `A larger team is worth it if it saves ${MINUTES_WORTH_A_NURSE} minutes per added nurse, and ` +
  `${MINUTES_WORTH_AN_UNUSED_HOUR} per added hour of unused contract time, in overtime, patient timing and nurse timing.`;

function strainOf(row: StaffingRow): number {
  return row.overtimeMinutes + row.visitTimingMinutes + row.nurseTimingMinutes;
}

function isWorthGrowing(row: StaffingRow, larger: StaffingRow): boolean {
  const price = Math.max(
    MINUTES_WORTH_A_NURSE * (larger.nurses - row.nurses),
    (MINUTES_WORTH_AN_UNUSED_HOUR * (larger.unusedContractMinutes - row.unusedContractMinutes)) / 60,
  );
  return larger.nurses > row.nurses && strainOf(row) - strainOf(larger) >= price - EPSILON;
}

function costsLess(row: StaffingRow, other: StaffingRow): boolean {
  return other.schedule.terms.pay < row.schedule.terms.pay - SAME_PAY;
}

function recommend(rows: StaffingRow[], isBeatenBy: (row: StaffingRow, other: StaffingRow) => boolean): number {
  const least = Math.min(...rows.map(({ schedule }) => schedule.unassignedPriority));
  const fullest = rows.filter(({ schedule }) => schedule.unassignedPriority <= least + EPSILON);
  const enough = fullest.filter((row) => !fullest.some((other) => isBeatenBy(row, other)));
  return Math.min(...enough.map((row) => row.nurses));
}

/** Sizes outside `range` get no row, and serve only to find the smallest team. At least one inside must be solved. */
export function mergeStaffing(
  day: Day,
  outcomes: Outcome<StaffingScenario>[],
  [smallest, largest]: SizeRange = [1, Infinity],
): StaffingStudy {
  const solved = solvedOf(outcomes);
  const rows = [...new Set(solved.map(({ scenario }) => scenario.nurses))]
    .filter((nurses) => nurses >= smallest && nurses <= largest)
    .sort((a, b) => a - b)
    .map((nurses) => rowOf(day, nurses, solved));
  return {
    version: 1,
    rows,
    recommended: recommend(rows, hasPay(day) ? costsLess : isWorthGrowing),
    rule: hasPay(day) ? PAY_RULE : STRAIN_RULE,
    smallestTeam: smallestTeam(day, solved),
    failed: failedOf(outcomes),
  };
}
