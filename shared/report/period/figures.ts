import { sum } from "../../checker/measure.ts";
import { checkPeriod } from "../../checker/period/check-period.ts";
import type { Nurse } from "../../model/day.ts";
import { duration, figure } from "../../model/display-text.ts";
import type { Period } from "../../model/period.ts";
import type { PeriodResult, PeriodScore, WeekTotals } from "../../model/period-result.ts";
import { rotaOfPeriod } from "../../planning/rota.ts";
import { type KeyFigures, keyFiguresOf } from "../key-figures.ts";

export function periodFigures(period: Period, score: PeriodScore): KeyFigures {
  return { ...keyFiguresOf(period, score), visitsWanted: score.visitsMade + score.visitsLeftOut };
}

/** How a week's work stands to the contract: `2 h over`, `6 h to spare`, or nothing without one. */
export function againstContract({ weeklyContractMinutes }: Nurse, { workMinutes, earlierMinutes }: WeekTotals): string {
  if (weeklyContractMinutes === undefined) return "";
  const over = Math.round(earlierMinutes + workMinutes - weeklyContractMinutes);
  return over === 0 ? "met" : `${duration(Math.abs(over))} ${over > 0 ? "over" : "to spare"}`;
}

/** The agency's own rota beside the plan, both measured by the checker. None without a rota. */
export function rotaRows(
  period: Period,
  { totals, history }: PeriodResult,
): [label: string, rota: string, plan: string][] {
  const rota = rotaOfPeriod(period);
  if (!rota) return [];
  const figuresOf = (score: PeriodScore, faults: number): Record<string, string> => ({
    Driving: duration(score.terms.travel),
    "Uncovered visits": figure(totals.visitsMade + totals.visitsLeftOut - score.visitsMade),
    "Carers per client": figure(periodFigures(period, score).nursesPerPatient ?? 0, 1),
    "Hours worked": duration(sum(score.nurses, ({ weeks }) => sum(weeks, ({ workMinutes }) => workMinutes))),
    "Broken rules": figure(faults),
  });
  const theirs = checkPeriod(period, { ...rota, history });
  const ours = figuresOf(totals, 0);
  return Object.entries(figuresOf(theirs, theirs.faults.length)).map(([label, value]) => [label, value, ours[label]]);
}
