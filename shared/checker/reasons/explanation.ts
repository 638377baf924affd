import type { UnassignedVisit } from "../../model/schedule.ts";

export type Explanation = Pick<UnassignedVisit, "reason" | "detail" | "conflictsWith">;

/** Forgives the noise of floating-point sums when asking whether something fits. */
export const NOISE = 1e-6;
