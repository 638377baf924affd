import { describePlan } from "../../checker/build-schedule.ts";
import { checkPeriod } from "../../checker/period/check-period.ts";
import { PlainWording } from "../../checker/plain-wording.ts";
import type { Day } from "../../model/day.ts";
import { historyIn, NO_HISTORY } from "../../model/history.ts";
import { parsePeriodPlan } from "../../model/parse-plan.ts";
import type { Period } from "../../model/period.ts";
import { NO_PROOF } from "../../model/plan.ts";
import type { Revision } from "../../model/revision.ts";
import type { Schedule } from "../../model/schedule.ts";
import { parseEarlier } from "../earlier.ts";
import { plannedDays } from "../period/result.ts";
import { FaultyScheduleError, publish } from "../publish.ts";
import { firstRevision } from "./revisions.ts";

/** A period's result from any source as a plan's first revision. Throws a FaultyScheduleError if it breaks a rule. */
export function publishedPeriod(period: Period, stated: Record<string, unknown>, force = false): Revision {
  const { days } = stated as unknown as { days: { date: string; schedule: unknown }[] };
  const [plan, history] = [parsePeriodPlan(stated), historyIn(stated)];
  const { faults } = checkPeriod(period, { days, history }, (day) => new PlainWording(day));
  if (faults.length > 0 && (!force || faults.some(({ rule }) => rule === "malformed")))
    throw new FaultyScheduleError(
      faults.map((fault) => ({ ...fault, message: `${fault.date ? `${fault.date}: ` : ""}${fault.message}` })),
    );
  const planned = plannedDays(period, plan, history ?? NO_HISTORY, (day): Schedule => {
    const { shifts, facts, pins, calendarKeys, withdrawn } = parseEarlier(
      day,
      days.find(({ date }) => date === day.date)?.schedule,
    );
    const { schedule, faults: own } = describePlan(day, { shifts, facts }, NO_PROOF);
    const edit = faults.length > 0 && { edit: { changes: [], notices: [], takenOut: [], faults: own } };
    return { ...schedule, pins, withdrawn, calendarKeys: { ...schedule.calendarKeys, ...calendarKeys }, ...edit };
  });
  return {
    version: 1,
    number: 0,
    file: period,
    changes: [],
    schedules: planned.map(({ schedule }) => schedule),
    warnings: [],
    history,
  };
}

/** The same for a day's schedule. */
export function publishedDay(day: Day, stated: Record<string, unknown>): Revision {
  const {
    edit: _edit,
    told: _told,
    toTell: _toTell,
    supersedes: _marks,
    revision: _number,
    ...schedule
  } = publish(day, stated, { since: stated });
  return firstRevision(day, schedule);
}
