import { type Day, hasPay } from "../model/day.ts";
import { counted, duration, figure, money } from "../model/display-text.ts";
import { sum } from "../model/lists.ts";
import type { Notice } from "../model/replan-summary.ts";
import type { Schedule } from "../model/schedule.ts";
import { hasInferredContracts, markInferred } from "./contract-text.ts";

/** What a coordinator judges a plan by. */
export interface KeyFigures {
  visitsMade: number;
  /** Those that are cancelled do not count. */
  visitsWanted: number;
  travelMinutes: number;
  /** Outside the patients' preferred times. */
  earlyOrLateMinutes?: number;
  /** The mean over the patients who are seen. */
  nursesPerPatient?: number;
  overtimeMinutes: number;
  /** Some of the contracts that overtime counts from were read off a rota. */
  contractInferred?: boolean;
  pay?: number;
}

export function keyFiguresOf(
  day: Day,
  { patients, terms, facts }: Pick<Schedule, "patients" | "terms" | "facts">,
): KeyFigures {
  const seen = patients.filter(({ visitCount }) => visitCount > 0);
  return {
    visitsMade: sum(patients, ({ visitCount }) => visitCount),
    visitsWanted: day.visits.length - (facts?.cancelled.length ?? 0),
    travelMinutes: terms.travel,
    earlyOrLateMinutes: terms.visitTiming,
    nursesPerPatient:
      seen.length > 0 ? Number((sum(seen, ({ nurses }) => nurses.length) / seen.length).toFixed(2)) : undefined,
    overtimeMinutes: terms.overtime,
    contractInferred: hasInferredContracts(day) || undefined,
    pay: hasPay(day) ? terms.pay : undefined,
  };
}

/** In the order in which they are read. */
export function keyFigureRows(figures: KeyFigures): [label: string, value: string][] {
  const { earlyOrLateMinutes, nursesPerPatient, pay } = figures;
  const rows: [string, string | false][] = [
    ["Visits made", `${figure(figures.visitsMade)} of ${figure(figures.visitsWanted)}`],
    ["Driving", duration(figures.travelMinutes)],
    ["Visits early or late", earlyOrLateMinutes !== undefined && duration(earlyOrLateMinutes)],
    ["Nurses per patient", nursesPerPatient !== undefined && figure(nursesPerPatient, 1)],
    [markInferred("Overtime", figures), duration(figures.overtimeMinutes)],
    ["Cost", pay !== undefined && money(pay)],
  ];
  return rows.filter((row): row is [string, string] => row[1] !== false);
}

/** `2 nurses and 1 patient must be told.` */
export function toTellSentence(nurses: number, patients: number): string {
  const people = [nurses > 0 && counted(nurses, "nurse"), patients > 0 && counted(patients, "patient")].filter(Boolean);
  return people.length > 0 ? `${people.join(" and ")} must be told.` : "Nobody needs to be told anything.";
}

/** How many nurses, and how many patients. */
export function countsToTell(notices: Pick<Notice, "to">[]): [nurses: number, patients: number] {
  const nurses = notices.filter(({ to }) => to === "nurse").length;
  return [nurses, notices.length - nurses];
}
