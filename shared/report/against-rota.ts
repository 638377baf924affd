import { inspectSchedule, type Verdict } from "../checker/check-schedule.ts";
import { DayIndex } from "../checker/day-index.ts";
import { sum } from "../checker/measure.ts";
import { duration, figure, money } from "../model/display-text.ts";
import type { VisitChange } from "../model/replan-summary.ts";
import { visitChanges } from "../planning/news/changes.ts";
import { rotaOf } from "../planning/rota.ts";
import { keyFiguresOf } from "./key-figures.ts";
import type { View } from "./view.ts";

/** Below this, a visit's other time is not worth a line. */
const LISTED_MINUTES = 1;

export const ROTA_HEADING = "Your rota and this plan";

export interface RotaComparison {
  rows: [label: string, rota: string, plan: string][];
  /** What cannot work in the rota. */
  faults: string[];
  changes: VisitChange[];
}

/** A two-person call counts once. */
function callCount(index: DayIndex, visits: string[]): string {
  return figure(new Set(visits.map((visit) => index.calls.of(visit)[0].id)).size);
}

function figuresOf(index: DayIndex, verdict: Verdict): Record<string, string | false> {
  const { faults, leftOut, terms, nurses } = verdict;
  const { nursesPerPatient = 0, pay } = keyFiguresOf(index.day, verdict);
  const late = faults.filter(({ rule }) => rule === "arrival" || rule === "no-way");
  return {
    Driving: duration(terms.travel),
    "Calls that cannot be reached in time": callCount(
      index,
      late.flatMap(({ visits = [] }) => visits.slice(-1)),
    ),
    "Uncovered calls": callCount(index, leftOut),
    "Carers per client": figure(nursesPerPatient, 1),
    "Hours worked": duration(sum(nurses, ({ workMinutes }) => workMinutes)),
    "Of that, waiting": duration(terms.waiting),
    "Other broken rules": figure(faults.length - late.length),
    Cost: pay !== undefined && money(pay),
  };
}

function isWorthALine({ change, before, after }: VisitChange): boolean {
  return change !== "moved" || Math.abs((after?.start ?? 0) - (before?.start ?? 0)) >= LISTED_MINUTES;
}

/** The checker measures both on the same travel times. Once the day is under way, the rota is history. */
export function againstRota({ day, schedule, say }: View): RotaComparison | undefined {
  const rota = schedule.facts || schedule.replan ? undefined : rotaOf(day);
  if (!rota) return undefined;
  const index = new DayIndex(day, { say });
  const [theirs, ours] = [rota, schedule].map(({ shifts }) => inspectSchedule(index, { shifts }).verdict);
  const [before, after] = [theirs, ours].map((verdict) => figuresOf(index, verdict));
  const rows = Object.entries(before).flatMap(([label, value]): RotaComparison["rows"] =>
    value === false || (label.startsWith("Other") && value === "0" && after[label] === "0")
      ? []
      : [[label, value, after[label] as string]],
  );
  const unassigned = theirs.leftOut.map((visit) => ({ visit }));
  const changes = visitChanges(index, { ...rota, unassigned }, schedule).filter(isWorthALine);
  return { rows, faults: theirs.faults.map(({ message }) => message), changes };
}
