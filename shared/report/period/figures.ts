import { Calls } from "../../checker/calls.ts";
import { checkPeriod } from "../../checker/period/check-period.ts";
import type { Nurse } from "../../model/day.ts";
import { duration } from "../../model/display-text.ts";
import { sum } from "../../model/lists.ts";
import type { Period } from "../../model/period.ts";
import type { PeriodResult, PeriodScore, WeekTotals } from "../../model/period-result.ts";
import { rotaOfPeriod } from "../../planning/rota.ts";
import { type RotaRow, rowsSideBySide, type Side } from "../against-rota.ts";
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

function sideOf(period: Period, score: PeriodScore, found: Pick<Side, "faults" | "leftOut">): Side {
  const workMinutes = sum(score.nurses, ({ weeks }) => sum(weeks, (week) => week.workMinutes));
  return {
    ...periodFigures(period, score),
    terms: score.terms,
    workMinutes,
    faults: found.faults,
    leftOut: found.leftOut,
  };
}

/** The agency's own rota beside the plan, both measured by the checker. None without a rota. */
export function rotaRows(period: Period, { totals, history, days }: PeriodResult): RotaRow[] {
  // Once somebody is away or a day is under way, the rota is history.
  const rota = days.some(({ schedule }) => schedule.facts) ? undefined : rotaOfPeriod(period);
  if (!rota) return [];
  const theirs = checkPeriod(period, { ...rota, history });
  const leftOut = days.flatMap(({ date, schedule }) => schedule.unassigned.map(({ visit }) => ({ date, visit })));
  return rowsSideBySide(
    new Calls(period),
    sideOf(period, theirs, theirs),
    sideOf(period, totals, { faults: [], leftOut }),
  );
}
