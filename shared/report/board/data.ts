import type { Day } from "../../model/day.ts";
import type { History } from "../../model/history.ts";
import type { Heritage } from "../../model/parse-plan.ts";
import type { Plan } from "../../model/plan.ts";

export const DATA_ID = "board-data";

/** What a board knows of the period that its day belongs to. */
export interface BoardPeriod {
  days: { date: string; label: string; link: string }[];
  /** The work and the times that the other days leave each nurse, also those who are off. */
  otherDays: NonNullable<History["otherDays"]>;
  /** The minutes of a weekly contract that the other days have not used. */
  contractsLeft: [nurse: string, minutes: number][];
}

/** All that the board's script gets. */
export interface BoardData {
  /** In a period it also has the nurses who are off, each with one shift that cannot be worked. */
  day: Day;
  period?: BoardPeriod;
  /** With attempts among the visits. */
  plan: Plan;
  /** A saved file hands it on. */
  heritage: Heritage;
  /** For each visit that is not made: why, and what would let it in. */
  notes: [visit: string, sentences: string[]][];
  /** Tells this schedule's unsaved edits from another's. */
  key: string;
  /** A mark of each nurse. Boards that share most of them are one team's. */
  team: string[];
  /** Ids that a nurse and a patient of the plan both have. */
  sharedIds: string[];
}
