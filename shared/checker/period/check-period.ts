import type { Day } from "../../model/day.ts";
import { historyIn, NO_HISTORY } from "../../model/history.ts";
import type { Period } from "../../model/period.ts";
import type { PeriodScore } from "../../model/period-result.ts";
import { seriesOf } from "../../model/series.ts";
import { fieldsOf } from "../past.ts";
import { claimFaults } from "../rules/claims.ts";
import type { Wording } from "../wording.ts";
import { periodScore } from "./period-score.ts";
import { checkEachDay, type PeriodFault } from "./stated-days.ts";
import { frequencyFaults, hoursFaults, restFaults } from "./weekly-rules.ts";

export interface PeriodVerdict extends PeriodScore {
  /** There is no fault. */
  valid: boolean;
  faults: PeriodFault[];
  /** The visits that are not made, each with the day that has it. */
  leftOut: { date: string; visit: string }[];
}

/** Checks every rule of each day and of the weeks, and scores the result, whatever its shape or source. */
export function checkPeriod(period: Period, result: unknown, wordingFor?: (day: Day) => Wording): PeriodVerdict {
  const [series, history] = [seriesOf(period), historyIn(result) ?? NO_HISTORY];
  const { days, faults: ofDays } = checkEachDay(period, series, result, wordingFor);
  const score = periodScore(period, days, history);
  const faults = [
    ...ofDays,
    ...restFaults(period, days, history),
    ...hoursFaults(period, days, score.nurses),
    ...frequencyFaults(series, days),
    ...claimFaults(fieldsOf(fieldsOf(result).totals), score),
  ];
  const leftOut = days.flatMap(({ day, verdict }) => verdict.leftOut.map((visit) => ({ date: day.date, visit })));
  return { valid: faults.length === 0, faults, ...score, leftOut };
}
