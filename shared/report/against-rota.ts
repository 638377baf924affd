import type { Calls } from "../checker/calls.ts";
import { inspectSchedule, type Verdict } from "../checker/check-schedule.ts";
import { DayIndex } from "../checker/day-index.ts";
import type { Fault } from "../checker/faults.ts";
import type { Day, Terms } from "../model/day.ts";
import { duration, figure, money } from "../model/display-text.ts";
import { sum } from "../model/lists.ts";
import type { VisitChange } from "../model/replan-summary.ts";
import { visitChanges } from "../planning/news/changes.ts";
import { rotaOf } from "../planning/rota.ts";
import { type KeyFigures, keyFiguresOf } from "./key-figures.ts";
import type { View } from "./view.ts";

/** Below this, a visit's other time is not worth a line. */
const LISTED_MINUTES = 1;

export const ROTA_HEADING = "Your rota and this plan";

export type RotaRow = [label: string, rota: string, plan: string];

export interface RotaComparison {
  rows: RotaRow[];
  /** What cannot work in the rota. */
  faults: string[];
  changes: VisitChange[];
}

/** A rota or a plan, of a day or a period, as the checker has measured it. */
export interface Side extends Pick<KeyFigures, "nursesPerPatient" | "pay"> {
  terms: Terms;
  workMinutes: number;
  faults: (Fault & { date?: string })[];
  leftOut: { visit: string; date?: string }[];
}

/** A two-person call counts once. */
function callCount(calls: Calls, visits: Side["leftOut"]): string {
  return figure(new Set(visits.map(({ visit, date }) => `${date} ${calls.of(visit)[0].id}`)).size);
}

function figuresOf(calls: Calls, side: Side): Record<string, string | false> {
  const { faults, leftOut, terms, workMinutes, nursesPerPatient = 0, pay } = side;
  const late = faults.filter(({ rule }) => rule === "arrival" || rule === "no-way");
  const unreached = late.flatMap(({ date, visits = [] }) => visits.slice(-1).map((visit) => ({ visit, date })));
  return {
    Driving: duration(terms.travel),
    "Calls that cannot be reached in time": callCount(calls, unreached),
    "Uncovered calls": callCount(calls, leftOut),
    "Carers per client": figure(nursesPerPatient, 1),
    "Hours worked": duration(workMinutes),
    "Of that, waiting": duration(terms.waiting),
    "Other broken rules": figure(faults.length - late.length),
    Cost: pay !== undefined && money(pay),
  };
}

export function rowsSideBySide(calls: Calls, theirs: Side, ours: Side): RotaRow[] {
  const [before, after] = [theirs, ours].map((side) => figuresOf(calls, side));
  return Object.entries(before).flatMap(([label, value]): RotaRow[] =>
    value === false || (label.startsWith("Other") && value === "0" && after[label] === "0")
      ? []
      : [[label, value, after[label] as string]],
  );
}

function sideOf(day: Day, verdict: Verdict): Side {
  const { terms, faults, leftOut, nurses } = verdict;
  const workMinutes = sum(nurses, (nurse) => nurse.workMinutes);
  return { ...keyFiguresOf(day, verdict), terms, faults, workMinutes, leftOut: leftOut.map((visit) => ({ visit })) };
}

function isWorthALine({ change, before, after }: VisitChange): boolean {
  return change !== "moved" || Math.abs((after?.start ?? 0) - (before?.start ?? 0)) >= LISTED_MINUTES;
}

/** The checker measures both on the same travel times. Once the day is under way, the rota is history. */
export function againstRota({ dayOfRota, schedule, say }: View): RotaComparison | undefined {
  const day = dayOfRota();
  const rota = schedule.facts || schedule.replan ? undefined : rotaOf(day);
  if (!rota) return undefined;
  const index = new DayIndex(day, { say });
  const [theirs, ours] = [rota, schedule].map(({ shifts }) => sideOf(day, inspectSchedule(index, { shifts }).verdict));
  const changes = visitChanges(index, { ...rota, unassigned: theirs.leftOut }, schedule).filter(isWorthALine);
  return {
    rows: rowsSideBySide(index.calls, theirs, ours),
    faults: theirs.faults.map(({ message }) => message),
    changes,
  };
}
