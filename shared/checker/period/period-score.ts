import { mondayOf } from "../../model/dates.ts";
import { TERMS, type Terms } from "../../model/day.ts";
import { type History, knownIn } from "../../model/history.ts";
import { groupBy, sum } from "../../model/lists.ts";
import type { Period } from "../../model/period.ts";
import type { PeriodNurseTotals, PeriodScore, WeekTotals } from "../../model/period-result.ts";
import type { PatientTotals } from "../../model/schedule.ts";
import { rounded, roundedFields, roundedPriority } from "../rounded.ts";
import { objectiveOf } from "../totals.ts";
import { periodShares } from "./shares.ts";
import type { CheckedDay } from "./stated-days.ts";

function nurseTotals(period: Period, days: CheckedDay[], history: History): PeriodNurseTotals[] {
  const care = sum(days, ({ day }) => sum(day.visits, ({ minutes }) => minutes));
  const shares = periodShares(
    period,
    days.map(({ day }) => day),
    care,
  );
  const weeks = [...groupBy(days, ({ day }) => mondayOf(day.date))];
  const before = new Map(history.nurses.map(({ nurse, weekMinutes }) => [nurse, weekMinutes]));
  return period.nurses.map(({ id, weeklyContractMinutes: contract = Infinity }, at) => {
    const total = (some: CheckedDay[], figure: "workMinutes" | "visitMinutes"): number =>
      sum(some, ({ shifts }) => sum(shifts.get(id) ?? [], ({ figures }) => figures[figure]));
    const weekOf = ([monday, own]: (typeof weeks)[number], week: number): WeekTotals => {
      const [workMinutes, earlierMinutes] = [total(own, "workMinutes"), week === 0 ? (before.get(id) ?? 0) : 0];
      const overtimeMinutes = Math.max(0, workMinutes - Math.max(0, contract - earlierMinutes));
      return roundedFields({ monday, workMinutes, earlierMinutes, overtimeMinutes });
    };
    return roundedFields({
      nurse: id,
      visitMinutes: total(days, "visitMinutes"),
      shareMinutes: shares[at],
      weeks: weeks.map(weekOf),
    });
  });
}

/** With the number of days on which each has a visit. */
function patientTotals(period: Period, days: CheckedDay[], history: History): [PatientTotals, days: number][] {
  const byPatient = groupBy(
    days.flatMap(({ verdict }) => verdict.patients),
    ({ patient }) => patient,
  );
  const knownTo = knownIn(history);
  return period.patients.flatMap(({ id, knownNurses = [] }): [PatientTotals, number][] => {
    const own = byPatient.get(id);
    if (!own) return [];
    const nurses = [...new Set(own.flatMap((totals) => totals.nurses))];
    const newFaces = nurses.filter((nurse) => !knownNurses.includes(nurse) && !knownTo(id).includes(nurse));
    return [[{ patient: id, visitCount: sum(own, ({ visitCount }) => visitCount), nurses, newFaces }, own.length]];
  });
}

/** The sum over the days, but for faces, imbalance and weekly overtime. */
export function periodScore(period: Period, days: CheckedDay[], history: History): PeriodScore {
  const [nurses, seen] = [nurseTotals(period, days, history), patientTotals(period, days, history)];
  const patients = seen.map(([totals]) => totals);
  const summed = Object.fromEntries(
    TERMS.map((term) => [term, sum(days, ({ verdict }) => verdict.terms[term])]),
  ) as Terms;
  const terms = {
    ...summed,
    overtime: summed.overtime + sum(nurses, ({ weeks }) => sum(weeks, (week) => week.overtimeMinutes)),
    newFaces: sum(seen, ([{ newFaces }, count]) => newFaces.length * count),
    imbalance: sum(nurses, ({ visitMinutes, shareMinutes }) => Math.abs(visitMinutes - shareMinutes)),
  };
  return {
    objective: rounded(objectiveOf(period.weights, terms)),
    unassignedPriority: roundedPriority(sum(days, ({ verdict }) => verdict.unassignedPriority)),
    terms: roundedFields(terms),
    visitsMade: sum(patients, ({ visitCount }) => visitCount),
    visitsLeftOut: sum(days, ({ verdict }) => verdict.leftOut.length),
    faces: sum(patients, (patient) => patient.nurses.length),
    nurses,
    patients,
  };
}
