import * as z from "zod";
import { assertOptions, optionsSchema, type SolveOptions } from "./library.ts";
import { readingOf } from "./library-record.ts";
import type { Day } from "./model/day.ts";
import { type DayFile, parseDay, parseFile, parsePeriod } from "./model/parse-day.ts";
import { isPeriodResult } from "./model/period-result.ts";
import type { Revision } from "./model/revision.ts";
import { publishedDay, publishedPeriod } from "./planning/revise/first-revision.ts";
import type { Revised, ReviseOptions as ReviseSettings } from "./planning/revise/revise.ts";

export interface ReviseOptions extends Omit<ReviseSettings, "update">, Pick<SolveOptions, "onWarning"> {
  /** A newer day or period, for some or all of the plan's days. */
  update?: DayFile | Day;
}

const texts = z.array(z.string()).optional();
const reviseSchema = optionsSchema
  .pick({
    seconds: true,
    threads: true,
    seed: true,
    iterations: true,
    signal: true,
    changeWeight: true,
    onWarning: true,
  })
  .extend({
    now: z.string().optional(),
    ...{ away: texts, back: texts, hours: texts, told: texts, missed: texts, cancel: texts },
    ...{ actual: z.array(z.unknown()).optional(), late: z.array(z.unknown()).optional() },
    ...{ undo: z.boolean().optional(), force: z.boolean().optional() },
    edit: z.instanceof(Uint8Array).optional(),
    update: z.unknown().optional(),
    recall: z.custom((value) => typeof value === "function", "Must be a function").optional(),
  });

/**
 * Makes a day's schedule, or a period's result, a plan's revision 0. A revision is plain JSON, and holds all that
 * `revise` needs. Throws a FaultyScheduleError if the result breaks a rule.
 */
export function firstRevision(file: DayFile | Day, result: object): Revision {
  const stated = result as Record<string, unknown>;
  const revision = isPeriodResult(stated)
    ? publishedPeriod(parsePeriod(file).period, stated)
    : publishedDay(parseDay(file).day, stated);
  return { ...revision, reading: readingOf(file, result) };
}

/**
 * Gives a plan's next revision, and its schedule or result.
 *
 * @example
 * const { revision, result } = await revise(firstRevision(week, planned), { away: ["Jo=2027-03-17..2027-03-19"] });
 */
export async function revise(previous: Revision, options: ReviseOptions): Promise<Omit<Revised, "warnings">> {
  assertOptions(options, reviseSchema);
  const { update: newer, onWarning, ...asks } = options;
  const parsed = newer && parseFile(newer);
  const update = parsed && {
    file: parsed.day,
    warnings: parsed.warnings,
    reading: readingOf(newer) ?? previous.reading,
  };
  const { warnings, ...revised } = await (await import("./planning/revise/revise.ts")).revise(previous, {
    ...asks,
    update,
  });
  for (const warning of [...(update?.warnings ?? []), ...warnings]) onWarning?.(warning);
  return revised;
}
