import { datesOf, weeksOf } from "../../model/dates.ts";
import { historyOf, runsIn } from "../../model/earlier-runs.ts";
import { type History, knowing, knownIn } from "../../model/history.ts";
import { groupBy } from "../../model/lists.ts";
import type { Period } from "../../model/period.ts";
import type { PeriodPlan } from "../../model/period-result.ts";
import { placedVisits } from "../../model/plan.ts";
import type { PlanOptions } from "./plan-period.ts";

export function weekCount(period: Period): number {
  return weeksOf(datesOf(period)).length;
}

/** One week as a period of its own, to be improved while the others are. It knows the faces that a draft has in those. */
export function weekOf(
  whole: Period,
  history: History,
  draft: PeriodPlan,
  week: number,
): [Period, Pick<PlanOptions, "history" | "starts">] {
  const all = datesOf(whole);
  const dates = weeksOf(all)[week].map((day) => all[day]);
  const patientOf = new Map(whole.visits.map(({ id, patient }) => [id, patient]));
  const elsewhere = draft.days.flatMap(({ date, schedule }) => (dates.includes(date) ? [] : placedVisits(schedule)));
  const [met, knownBefore] = [groupBy(elsewhere, ({ visit }) => patientOf.get(visit)), knownIn(history)];
  const period = {
    ...whole,
    date: dates[0],
    until: dates[dates.length - 1],
    // A new face counts on each of its patient's days, of which the whole has more.
    weights: { ...whole.weights, newFaces: (whole.weights.newFaces * all.length) / dates.length },
    patients: knowing(whole, (patient) => [
      ...knownBefore(patient),
      ...(met.get(patient) ?? []).map(({ nurse }) => nurse),
    ]),
  };
  return [period, { history: week === 0 ? history : historyOf(period, runsIn(draft)), starts: [draft] }];
}

/** Each day from the last part that has it. Where they meet, it may break rules. */
export function joinWeeks(parts: PeriodPlan[]): PeriodPlan {
  const days = new Map(parts.flatMap((plan) => plan.days.map((day) => [day.date, day])));
  return { days: [...days.values()] };
}
