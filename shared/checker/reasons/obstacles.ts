import type { Day } from "../../model/day.ts";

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

/** Each reads after "while". */
export const OBSTACLE_CLAUSES: Record<Obstacle, string> = {
  oneAtATime: "no two calls overlap (rules.oneAtATime)",
  appointments: "appointments are kept",
  spread: "the day's spread stays within its limit (rules.maxSpreadMinutes)",
  stretch: "each stretch without a rest stays within its limit (rules.maxStretchMinutes)",
  work: "work stays within its limit (maxWorkMinutes)",
  breaks: "breaks are taken in time",
};
