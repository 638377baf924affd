import { BrokenPlanError, buildSchedule } from "../../checker/build-schedule.ts";
import { checkPeriod } from "../../checker/period/check-period.ts";
import { roundedFields } from "../../checker/rounded.ts";
import type { Day } from "../../model/day.ts";
import { dayOf } from "../../model/day-of-period.ts";
import { type History, knowing, knownIn, NO_HISTORY, withinOtherDays } from "../../model/history.ts";
import { byId } from "../../model/lists.ts";
import type { PeriodPlan, PeriodResult, PlannedDay } from "../../model/period-result.ts";
import { NO_PROOF, type SolverReport } from "../../model/plan.ts";
import type { Schedule } from "../../model/schedule.ts";
import { elsewhereThan } from "../../model/series.ts";
import { planOf } from "../../solver/plans.ts";
import { explainHeldBack } from "../held-back.ts";
import type { Draft } from "./draft.ts";
import type { Horizon } from "./horizon.ts";
import { leewayOf } from "./surroundings.ts";

export function planOfDraft({ days }: Horizon, draft: Draft): PeriodPlan {
  return {
    days: days.map(({ day, problem }, at) => {
      const { tours, leftOut } = draft.days[at];
      const unassigned = leftOut.map((visit) => ({ visit: day.visits[visit].id }));
      return { date: day.date, schedule: { ...planOf(day, problem, tours), unassigned } };
    }),
  };
}

/** With these, whatever is later done to the day alone, on the board or in a re-plan, keeps the weekly rules too. */
function roomsOn(horizon: Horizon, draft: Draft, at: number, { nurses }: Day): NonNullable<History["otherDays"]> {
  const present = byId(nurses);
  return horizon.period.nurses.flatMap(({ id }, nurse) => {
    const { minutes, from, to } = leewayOf(horizon, draft, at, nurse);
    const limits = Object.entries(roundedFields({ minutes, from, to })).filter(([, limit]) => Number.isFinite(limit));
    return present.has(id) && limits.length > 0 ? { nurse: id, ...Object.fromEntries(limits) } : [];
  });
}

/** A patient knows the nurses of earlier days, so that each day's report shows who is new on it. */
function plannedDays(horizon: Horizon, draft: Draft, history: History): PlannedDay[] {
  const { period, series } = horizon;
  const [knownBefore, met] = [knownIn(history), new Map<string, string[]>()];
  return planOfDraft(horizon, draft).days.map(({ date, schedule: plan }, at) => {
    const own = dayOf(period, date, elsewhereThan(at, series, draft.choice));
    const patients = knowing(own, (patient) => [...knownBefore(patient), ...(met.get(patient) ?? [])]);
    const otherDays = roomsOn(horizon, draft, at, own);
    const day = { ...withinOtherDays(own, otherDays), patients };
    const schedule: Schedule = explainHeldBack(own, day, buildSchedule(day, plan, NO_PROOF));
    for (const { patient, newFaces } of schedule.patients) met.set(patient, [...(met.get(patient) ?? []), ...newFaces]);
    return { date, day, schedule: { ...schedule, history: { ...NO_HISTORY, otherDays } } };
  });
}

/** Checks, scores and describes a draft. Throws if it breaks a rule. */
export function resultOf(horizon: Horizon, draft: Draft, history: History, solver: SolverReport): PeriodResult {
  const { date, until, timeZone } = horizon.period;
  const planned = { ...(history.dates.length > 0 && { history }), days: plannedDays(horizon, draft, history) };
  const { valid, faults, leftOut, ...score } = checkPeriod(horizon.period, planned);
  if (!valid) throw new BrokenPlanError(faults);
  // No term is negative. The search proves nothing else of a period.
  const status = leftOut.length === 0 && score.objective === 0 ? "optimal" : "feasible";
  return { version: 1, date, until, timeZone, totals: { status, ...score }, solver, ...planned };
}
