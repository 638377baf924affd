import { periodShares } from "../../checker/period/shares.ts";
import { datesOf, midnightOf, weeksOf } from "../../model/dates.ts";
import type { Day } from "../../model/day.ts";
import { dayOf } from "../../model/day-of-period.ts";
import { type History, knownIn } from "../../model/history.ts";
import { numbered } from "../../model/lists.ts";
import type { Period } from "../../model/period.ts";
import { type Series, seriesOf, visitsOwed } from "../../model/series.ts";
import { compile } from "../../solver/problem/compile.ts";
import { NONE, type Problem } from "../../solver/problem/problem.ts";
import { kinNames } from "./kin.ts";

/** One date, with every visit that could be on it. */
export interface HorizonDay {
  day: Day;
  problem: Problem;
  /** The same without faces and imbalance, which the period counts as a whole. */
  ownCosts: Problem;
  /** Minutes from the midnight that starts the period to the one that starts this day. */
  midnight: number;
  /** The positions of the days of its week. */
  week: number[];
  /** By the day's nurses and patients: their positions in the period. */
  nurses: number[];
  patients: number[];
  /** By the period's nurses: their positions in the day, or NONE. */
  nurseInDay: Int32Array;
  /** By visit: a number that the same call has on every day. And the other way round. */
  kin: number[];
  visitOfKin: Map<number, number>;
  /** By visit: its series, if it has one. */
  seriesOfVisit: (number | undefined)[];
}

/** A nurse's limits, and what was worked before the period. */
export interface NurseTerms {
  weeklyContract: number;
  weeklyMost: number;
  share: number;
  workedBefore: number;
  lastEndBefore: number;
}

/** All of a period that stays the same while it is searched. Days, nurses and patients are known by their positions. */
export class Horizon {
  readonly period: Period;
  readonly series: Series[];
  readonly weeks: number[][];
  readonly days: HorizonDay[];
  readonly nurses: NurseTerms[];
  /** The pairs that cost nothing. */
  readonly known: Set<number>;

  constructor(period: Period, history: History) {
    const dates = datesOf(period);
    const [nurseAt, patientAt] = [positionsOf(period.nurses), positionsOf(period.patients)];
    this.period = period;
    this.series = seriesOf(period);
    this.weeks = weeksOf(dates);
    const seriesAt = new Map(this.series.flatMap(({ visits }, at) => visits.map(({ id }) => [id, at])));
    const kinAt = new Map<string, number>();
    this.days = dates.map((date, position) => {
      const day = withVisitedPatientsOnly(dayOf(period, date));
      const problem = compile(day);
      const kin = kinNames(day).map((name) => numbered(kinAt, name));
      const inDay = positionsOf(day.nurses);
      return {
        nurseInDay: Int32Array.from(period.nurses, ({ id }) => inDay.get(id) ?? NONE),
        kin,
        visitOfKin: new Map(kin.map((each, visit) => [each, visit])),
        day,
        problem,
        ownCosts: { ...problem, weights: { ...problem.weights, newFaces: 0, imbalance: 0 } },
        midnight: midnightOf(date, period.timeZone) - midnightOf(period.date, period.timeZone),
        week: this.weeks.find((week) => week.includes(position)) as number[],
        nurses: day.nurses.map(({ id }) => nurseAt.get(id) as number),
        patients: day.patients.map(({ id }) => patientAt.get(id) as number),
        seriesOfVisit: day.visits.map(({ id }) => seriesAt.get(id)),
      };
    });
    this.nurses = termsOf(period, history, this.days);
    const knownTo = knownIn(history);
    this.known = new Set(
      period.patients.flatMap(({ id, knownNurses = [] }, patient) =>
        [...knownNurses, ...knownTo(id)].flatMap((nurse) =>
          nurseAt.has(nurse) ? this.pair(patient, nurseAt.get(nurse) as number) : [],
        ),
      ),
    );
  }

  /** On one day. */
  get mostVisits(): number {
    return Math.max(...this.days.map(({ problem }) => problem.visitCount));
  }

  /** One number for a patient and a nurse. */
  pair(patient: number, nurse: number): number {
    return patient * this.period.nurses.length + nurse;
  }

  peopleOf(pair: number): [patient: number, nurse: number] {
    const { length } = this.period.nurses;
    return [Math.floor(pair / length), pair % length];
  }
}

function positionsOf(items: { id: string }[]): Map<string, number> {
  return new Map(items.map(({ id }, position) => [id, position]));
}

/** The search has a table of patients by nurses for each day. */
function withVisitedPatientsOnly(day: Day): Day {
  const visited = new Set(day.visits.map(({ patient }) => patient));
  return { ...day, patients: day.patients.filter(({ id }) => visited.has(id)) };
}

function termsOf(period: Period, history: History, days: HorizonDay[]): NurseTerms[] {
  const shares = periodShares(
    period,
    days.map(({ day }) => day),
    visitsOwed(period, ({ minutes }) => minutes),
  );
  const past = new Map(history.nurses.map((entry) => [entry.nurse, entry]));
  return period.nurses.map(({ id, weeklyContractMinutes, maxWeeklyMinutes }, nurse) => ({
    weeklyContract: weeklyContractMinutes ?? Infinity,
    weeklyMost: maxWeeklyMinutes ?? Infinity,
    share: shares[nurse],
    workedBefore: past.get(id)?.weekMinutes ?? 0,
    lastEndBefore: past.get(id)?.lastEnd ?? -Infinity,
  }));
}
