import { BrokenPlanError, buildSchedule } from "../../checker/build-schedule.ts";
import { checkPeriod } from "../../checker/period/check-period.ts";
import { rounded, roundedFields } from "../../checker/rounded.ts";
import { mayServe } from "../../model/barriers.ts";
import type { Day, Patient, Visit } from "../../model/day.ts";
import { dayOf } from "../../model/day-of-period.ts";
import { type History, knowing, knownIn, NO_HISTORY, withContractLeft, withinOtherDays } from "../../model/history.ts";
import { byId } from "../../model/lists.ts";
import { existsOn, type Period, type PeriodNurse } from "../../model/period.ts";
import type { PeriodPlan, PeriodResult, PlannedDay } from "../../model/period-result.ts";
import { NO_PROOF, type SolverReport } from "../../model/plan.ts";
import type { Schedule, UnassignedVisit } from "../../model/schedule.ts";
import { elsewhereThan } from "../../model/series.ts";
import { planOf } from "../../solver/plans.ts";
import { ALL_OFF, explainHeldBack } from "../held-back.ts";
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

/** Work that is added to the day later is overtime, once the week's contract is used up. */
function withContractsLeft(horizon: Horizon, draft: Draft, at: number, day: Day): Day {
  const positions = new Map(horizon.period.nurses.map(({ id }, nurse) => [id, nurse]));
  const nurses = day.nurses.map((nurse) => {
    const position = positions.get(nurse.id) as number;
    const planned = draft.days[at].workdays.get(position)?.workMinutes ?? 0;
    const left = Math.max(planned, leewayOf(horizon, draft, at, position).weeklySpareMinutes);
    return withContractLeft(day, nurse, rounded(left));
  });
  return { ...day, nurses };
}

/** A day does not know of the nurses who are off, and would blame the qualifications of those who are not. */
function explainDaysOff(period: Period, day: Day, schedule: Schedule): Schedule {
  const [visits, patients] = [byId(day.visits), byId(period.patients)];
  const works = ({ shifts }: PeriodNurse): boolean => shifts.some(existsOn(day.date));
  const unassigned = schedule.unassigned.map((entry): UnassignedVisit => {
    const visit = visits.get(entry.visit) as Visit;
    const able = period.nurses.filter((nurse) => mayServe(nurse, visit, patients.get(visit.patient) as Patient));
    return able.length === 0 || able.some(works) ? entry : { ...entry, reason: "time", detail: ALL_OFF };
  });
  return { ...schedule, unassigned };
}

/** A patient knows the nurses of earlier days, so that each day's report shows who is new on it. */
function plannedDays(horizon: Horizon, draft: Draft, history: History): PlannedDay[] {
  const { period, series } = horizon;
  const [knownBefore, met] = [knownIn(history), new Map<string, string[]>()];
  return planOfDraft(horizon, draft).days.map(({ date, schedule: plan }, at) => {
    const own = dayOf(period, date, elsewhereThan(at, series, draft.choice));
    const patients = knowing(own, (patient) => [...knownBefore(patient), ...(met.get(patient) ?? [])]);
    const otherDays = roomsOn(horizon, draft, at, own);
    const day = { ...withContractsLeft(horizon, draft, at, withinOtherDays(own, otherDays)), patients };
    const schedule = explainDaysOff(period, day, explainHeldBack(own, day, buildSchedule(day, plan, NO_PROOF)));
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
