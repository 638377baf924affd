import type { Day } from "../../model/day.ts";
import type { Wording } from "../wording.ts";

/** Rules that a trial can leave aside, to learn whether they are what stands in the way. */
export const OBSTACLES = ["oneAtATime", "appointments", "spread", "stretch", "work", "breaks"] as const;

export type Obstacle = (typeof OBSTACLES)[number];

export function obstaclesOf({ rules, nurses }: Day): Obstacle[] {
  const levels = [rules, ...nurses.flatMap(({ shifts }) => shifts)];
  const isInForce: Record<Obstacle, boolean> = {
    oneAtATime: rules.oneAtATime === true,
    appointments: nurses.some(({ appointments }) => appointments),
    spread: rules.maxSpreadMinutes !== undefined,
    stretch: rules.maxStretchMinutes !== undefined,
    work: [rules, ...nurses].some(({ maxWorkMinutes }) => maxWorkMinutes !== undefined),
    breaks: levels.some(({ breaks, breakAfterMinutes }) => breaks?.length || breakAfterMinutes),
  };
  return OBSTACLES.filter((obstacle) => isInForce[obstacle]);
}

/** Reads after "while". */
export function obstacleClause(say: Wording, obstacle: Obstacle): string {
  return {
    oneAtATime: `no two calls overlap${say.reference("rules.oneAtATime")}`,
    appointments: "appointments are kept",
    spread: `the day's spread stays within its limit${say.reference("rules.maxSpreadMinutes")}`,
    stretch: `each stretch without a rest stays within its limit${say.reference("rules.maxStretchMinutes")}`,
    work: `work stays within its limit${say.reference("maxWorkMinutes")}`,
    breaks: "breaks are taken in time",
  }[obstacle];
}
