import type { ReadDay } from "./formats/read-day.ts";
import { dateOption } from "./formats/read-options.ts";
import { assertOptions, historyFrom, optionsSchema, type SolveOptions } from "./library.ts";
import { type ReadOptions, readOptionsSchema } from "./library-reading.ts";
import { readAndRecord, readingOf } from "./library-record.ts";
import { type DayFile, parsePeriod } from "./model/parse-day.ts";
import { parsePeriodPlan } from "./model/parse-plan.ts";
import type { Period } from "./model/period.ts";
import { type PeriodPlan, type PeriodResult, periodWithReading } from "./model/period-result.ts";
import type { PlanOptions as PlanSettings } from "./planning/period/plan-period.ts";

export interface ReadPeriodOptions extends ReadOptions {
  /** `YYYY-MM-DD`. The last date, in place of the file's own. `date` is then the first. */
  until?: string;
}

export interface ReadPeriod extends Pick<ReadDay, "warnings" | "format"> {
  period: Period;
}

export interface PlanOptions
  extends Omit<PlanSettings, "history" | "starts">,
    Pick<SolveOptions, "history" | "onWarning"> {
  /** An earlier result to start from, less what no longer fits the period. Default: the period's own rota. */
  start?: PeriodPlan;
}

const readSchema = readOptionsSchema.extend({ until: dateOption });
const planSchema = optionsSchema.omit({ method: true, changeWeight: true, teamSize: true, date: true });

/** Reads a period in any format, or an export with several dates. Rejects with an InputError that lists every problem. */
export async function readPeriod(bytes: Uint8Array, options: ReadPeriodOptions = {}): Promise<ReadPeriod> {
  assertOptions(options, readSchema);
  const { day, warnings, format } = await readAndRecord(bytes, options, "always");
  return { period: day as Period, warnings, format };
}

/**
 * Returns the best plan for a whole period that is found by the deadline. It has passed the checker. Bytes are read as
 * `readPeriod` reads them without options. Rejects with an InputError if the period or the options are wrong.
 */
export async function plan(given: DayFile | Period | Uint8Array, options: PlanOptions = {}): Promise<PeriodResult> {
  assertOptions(options, planSchema);
  const { onWarning, history, start, ...settings } = options;
  const { period, warnings } = given instanceof Uint8Array ? await readPeriod(given) : parsePeriod(given);
  for (const warning of warnings) onWarning?.(warning);
  const { planPeriod } = await import("./planning/period/plan-period.ts");
  const result = await planPeriod(period, {
    ...settings,
    history: historyFrom(period, history),
    starts: start && [parsePeriodPlan(start)],
  });
  return periodWithReading(result, readingOf(given instanceof Uint8Array ? period : given));
}
