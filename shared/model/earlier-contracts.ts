import { mondayOf } from "./dates.ts";
import type { Day, Nurse, Shift, Window } from "./day.ts";
import { groupBy, sum } from "./lists.ts";
import type { Recurring } from "./period.ts";
import { isFields, valueAt } from "./validate/findings.ts";

/** As an export's reader parts two shifts. */
const PARTING_MINUTES = 120;

type DatedShift = Shift & Recurring;

/** Whether a schedule, or a period's result, has totals and calls no contract in them inferred. */
export function predatesInference(stated: unknown): boolean {
  const totals = isFields(stated) && (stated.nurses ?? valueAt(stated, ["days", 0, "schedule", "nurses"]));
  return Array.isArray(totals) && totals.length > 0 && !totals.some((each) => isFields(each) && each.contractInferred);
}

/** The least that any shift reaches beyond the rota's hours. */
function slackOf(nurses: Nurse[]): number {
  const margins = nurses
    .flatMap(({ shifts }) => shifts)
    .flatMap(({ available, preferred }) =>
      preferred ? [available[1] - preferred[1], available[0] > 0 ? preferred[0] - available[0] : Infinity] : [],
    );
  return Math.min(...margins);
}

function spanning(a: Window | undefined, b: Window | undefined): Window | undefined {
  return a && b ? [a[0], b[1]] : (a ?? b);
}

/** An uncovered call between two shifts used to make one of them. */
function joined(shifts: DatedShift[], slack: number): DatedShift[] {
  const runs: DatedShift[] = [];
  for (const shift of shifts) {
    const last = runs.at(-1);
    const isNear =
      last && last.on?.[0] === shift.on?.[0] && shift.available[0] - last.available[1] + 2 * slack < PARTING_MINUTES;
    if (!isNear) runs.push({ ...shift });
    else
      Object.assign(last, {
        available: spanning(last.available, shift.available),
        preferred: spanning(last.preferred, shift.preferred),
      });
  }
  return runs;
}

function asInferredThen({ contractInferred: _, ...nurse }: Nurse, slack: number): Nurse {
  const shifts = joined(nurse.shifts, slack);
  const minutesOf = ({ available: [from, to], preferred }: Shift): number =>
    to - slack - (from > 0 ? from + slack : Math.min(slack, preferred?.[0] ?? slack));
  const weeks = [...groupBy(shifts, ({ on }) => on && mondayOf(on[0])).values()];
  const minutes = Math.max(...weeks.map((week) => sum(week, minutesOf)));
  return { ...nurse, shifts, [shifts[0].on ? "weeklyContractMinutes" : "contractMinutes"]: minutes };
}

/**
 * The day that such a result was made for. Before contracts were labelled as inferred, an export's uncovered calls
 * counted towards them, and the result keeps the contracts that it was scored with.
 */
export function withEarlierContracts<File extends Day>(day: File): File {
  const inferred = day.nurses.filter(({ contractInferred }) => contractInferred);
  const slack = slackOf(inferred);
  if (!Number.isFinite(slack)) return day;
  return { ...day, nurses: day.nurses.map((nurse) => (nurse.contractInferred ? asInferredThen(nurse, slack) : nurse)) };
}

export function withContractsOf<File extends Day>(stated: unknown, day: File): File {
  return predatesInference(stated) ? withEarlierContracts(day) : day;
}
