import type { InputProblem } from "../../model/errors.ts";
import type { History } from "../../model/history.ts";
import type { Period } from "../../model/period.ts";
import type { ReadingRecord } from "../../model/reading-record.ts";
import { PLAN_FILE } from "../../report/period/files.ts";
import { type RunRef, runFolder, workKey } from "../keys.ts";

/** All that is needed to plan an upload. */
export interface PeriodWork {
  period: Period;
  warnings: InputProblem[];
  /** A run that an earlier release handed over has none. */
  reading?: ReadingRecord;
  history: History;
}

export function planKey(run: RunRef): string {
  return runFolder(run) + PLAN_FILE;
}

/** A run that has this is the state machine's. */
export function handedOverKey(run: RunRef): string {
  return workKey(run, "period.json");
}

/** `part` is `draft`, or a week such as `week-2`. */
export function partKey(run: RunRef, part: string): string {
  return workKey(run, `period/${part}.json`);
}
