import type { UnassignedVisit } from "../../model/schedule.ts";

export type Explanation = Pick<UnassignedVisit, "reason" | "detail" | "conflictsWith">;
