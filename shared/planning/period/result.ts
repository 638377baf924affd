import { BrokenPlanError, buildSchedule } from "../../checker/build-schedule.ts";
import { checkPeriod } from "../../checker/period/check-period.ts";
import { mayServe } from "../../model/barriers.ts";
import type { Day, Patient, Visit } from "../../model/day.ts";
import { type History, knowing, knownIn } from "../../model/history.ts";
import { byId } from "../../model/lists.ts";
import { existsOn, type Period, type PeriodNurse } from "../../model/period.ts";
import type { PeriodPlan, PeriodResult, PlannedDay } from "../../model/period-result.ts";
import { NO_PROOF, type SolverReport } from "../../model/plan.ts";
import { leftOutOf, type Schedule, type UnassignedVisit } from "../../model/schedule.ts";
import { planOf } from "../../solver/plans.ts";
import { ALL_OFF, explainHeldBack } from "../held-back.ts";
import type { Draft } from "./draft.ts";
import type { Horizon } from "./horizon.ts";
import { daysWithinRooms } from "./rooms.ts";

export function planOfDraft({ days }: Horizon, draft: Draft): PeriodPlan {
  return {
    days: days.map(({ day, problem }, at) => {
      const { tours, leftOut } = draft.days[at];
      const unassigned = leftOut.map((visit) => ({ visit: day.visits[visit].id }));
      return { date: day.date, schedule: { ...planOf(day, problem, tours), unassigned } };
    }),
  };
}

/** A day does not know of the nurses who are off, and would blame the qualifications of those who are not. */
function explainDaysOff(period: Period, day: Day, schedule: Schedule): Schedule {
  const [visits, patients, wanted] = [byId(day.visits), byId(period.patients), leftOutOf(schedule)];
  const works = ({ shifts }: PeriodNurse): boolean => shifts.some(existsOn(day.date));
  const unassigned = schedule.unassigned.map((entry): UnassignedVisit => {
    const visit = visits.get(entry.visit) as Visit;
    const able = period.nurses.filter((nurse) => mayServe(nurse, visit, patients.get(visit.patient) as Patient));
    const isAllOff = wanted.includes(entry) && able.length > 0 && !able.some(works);
    return isAllOff ? { ...entry, reason: "time", detail: ALL_OFF } : entry;
  });
  return { ...schedule, unassigned };
}

/**
 * Each day of a plan with its schedule, which `describe` makes. A patient knows the nurses of earlier days, so that each
 * day's report shows who is new on it.
 */
export function plannedDays(
  period: Period,
  plan: PeriodPlan,
  history: History,
  describe: (day: Day, at: number, rooms: History) => Schedule = (day, at) =>
    buildSchedule(day, plan.days[at].schedule, NO_PROOF),
): PlannedDay[] {
  const [knownBefore, met] = [knownIn(history), new Map<string, string[]>()];
  return daysWithinRooms(period, plan, history).map(({ own, cut, rooms }, at) => {
    const day = { ...cut, patients: knowing(own, (patient) => [...knownBefore(patient), ...(met.get(patient) ?? [])]) };
    const schedule = explainDaysOff(period, day, explainHeldBack(own, day, describe(day, at, rooms)));
    for (const { patient, newFaces } of schedule.patients) met.set(patient, [...(met.get(patient) ?? []), ...newFaces]);
    return { date: day.date, day, schedule: { ...schedule, history: rooms } };
  });
}

/** Checks and scores the days as a whole. Throws if they break a rule, unless their faults are known and shown. */
export function resultOf(
  period: Period,
  days: PlannedDay[],
  history: History,
  solver: SolverReport,
  mayHaveFaults = false,
): PeriodResult {
  const { date, until, timeZone } = period;
  const planned = { ...(history.dates.length > 0 && { history }), days };
  const { valid, faults, leftOut, ...score } = checkPeriod(period, planned);
  if (!valid && !mayHaveFaults) throw new BrokenPlanError(faults);
  // No term is negative. The search proves nothing else of a period.
  const status = valid && leftOut.length === 0 && score.objective === 0 ? "optimal" : "feasible";
  return { version: 1, date, until, timeZone, totals: { status, ...score }, solver, ...planned };
}
