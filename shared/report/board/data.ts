import type { Day } from "../../model/day.ts";
import type { Heritage } from "../../model/parse-plan.ts";
import type { Plan } from "../../model/plan.ts";

export const DATA_ID = "board-data";

/** All that the board's script gets. */
export interface BoardData {
  day: Day;
  /** With attempts among the visits. */
  plan: Plan;
  /** A saved file hands it on. */
  heritage: Heritage;
  /** For each visit that is not made: why, and what would let it in. */
  notes: [visit: string, sentences: string[]][];
  /** Tells this schedule's unsaved edits from another's. */
  key: string;
}
