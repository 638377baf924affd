import type { Day } from "./day.ts";
import type { History } from "./history.ts";
import type { Plan, Proof, SolverReport } from "./plan.ts";
import type { ReadingRecord } from "./reading-record.ts";
import type { PatientTotals, Schedule, Score } from "./schedule.ts";
import type { ToTell } from "./to-tell.ts";
import { isFields } from "./validate/findings.ts";

/** One nurse's work in the part of a week that the period has. */
export interface WeekTotals {
  monday: string;
  workMinutes: number;
  /** Of this week, before the period began. */
  earlierMinutes: number;
  /** Beyond the weekly contract. The days' own overtime comes on top. */
  overtimeMinutes: number;
}

export interface PeriodNurseTotals {
  nurse: string;
  visitMinutes: number;
  /** The minutes of visits that would be fair for this nurse. */
  shareMinutes: number;
  weeks: WeekTotals[];
}

export interface PeriodScore extends Score {
  visitsMade: number;
  visitsLeftOut: number;
  /** Pairs of a patient and a nurse who visits them, known or not, each counted once. */
  faces: number;
  nurses: PeriodNurseTotals[];
  /** Every patient who has a visit in the period. */
  patients: PatientTotals[];
}

export interface PlannedDay {
  date: string;
  /** An ordinary day, whose nurses' limits keep to what the other days leave them. */
  day: Day;
  schedule: Schedule;
}

/** A plan for a period that has passed the checker. */
export interface PeriodResult {
  version: 1;
  date: string;
  until: string;
  timeZone: string;
  totals: PeriodScore & Pick<Proof, "status">;
  solver: SolverReport;
  /** What it took from earlier runs. */
  history?: History;
  /** How its file was read. */
  reading?: ReadingRecord;
  /** How many plans came before this one. Older results have none. */
  revision?: number;
  /** Who has yet to be told what, over all the days. */
  toTell?: ToTell[];
  days: PlannedDay[];
}

/** The decisions of a result, and nothing else. */
export interface PeriodPlan {
  days: { date: string; schedule: Plan & { unassigned?: { visit: string }[] } }[];
}

/** Tells a period's result from a day's schedule, whatever else is wrong with it. */
export function isPeriodResult(stated: unknown): boolean {
  return isFields(stated) && "days" in stated && !("shifts" in stated);
}

export function planIn({ days }: PeriodResult): PeriodPlan {
  return {
    days: days.map(({ date, schedule: { shifts, unassigned } }) => ({ date, schedule: { shifts, unassigned } })),
  };
}

/** Each day's schedule can be handed on alone, so each has the record too, with its own date. */
export function periodWithReading(result: PeriodResult, reading: ReadingRecord | undefined): PeriodResult {
  if (!reading) return result;
  const { until: _, ...options } = reading.options;
  const days = result.days.map((day) => ({
    ...day,
    schedule: { ...day.schedule, reading: { ...reading, options: { ...options, date: day.date } } },
  }));
  return { ...result, reading, days };
}
