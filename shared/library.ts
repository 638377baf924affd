import * as z from "zod";
import { checkSchedule, type Verdict } from "./checker/check-schedule.ts";
import { checkPeriod, type PeriodVerdict } from "./checker/period/check-period.ts";
import { dateOption } from "./formats/read-options.ts";
import { asScheduleFile } from "./formats/read-schedule.ts";
import { inZoneOf, readLike, withReading } from "./library-record.ts";
import type { Day } from "./model/day.ts";
import { withContractsOf } from "./model/earlier-contracts.ts";
import { historyOf, runsIn } from "./model/earlier-runs.ts";
import { InputError, type InputProblem, rethrowIn } from "./model/errors.ts";
import type { History } from "./model/history.ts";
import { OPTION_LIMITS } from "./model/option-limits.ts";
import { type DayFile, parseDay, parseFile, parsePeriod } from "./model/parse-day.ts";
import { isPeriod, type Period } from "./model/period.ts";
import { isPeriodResult, type PeriodPlan } from "./model/period-result.ts";
import { type Remedy, withChanges } from "./model/remedy.ts";
import type { Schedule } from "./model/schedule.ts";
import { formatPath } from "./model/validate/findings.ts";
import { parseStart, solveFrom } from "./planning/start.ts";
import type { SolveOptions as SolverOptions } from "./solver/options.ts";

export interface SolveOptions extends SolverOptions {
  /** `YYYY-MM-DD`: the day to solve, of a period. */
  date?: string;
  /** Earlier schedules and results of `plan`, the earliest first. Known faces, the week's hours and rest follow from them. */
  history?: unknown[];
  /** Called, before solving, for each thing in the day that is allowed but looks like a slip. */
  onWarning?: (warning: InputProblem) => void;
}

const callback = z.custom((value) => typeof value === "function", "Must be a function").optional();

export const optionsSchema = z.strictObject({
  seconds: z.number().positive().max(OPTION_LIMITS.seconds).optional(),
  threads: z.int().min(1).max(OPTION_LIMITS.threads).optional(),
  seed: z.int().min(0).optional(),
  method: z.enum(["auto", "mip", "search"]).optional(),
  iterations: z.int().min(0).optional(),
  start: z.unknown().optional(),
  changeWeight: z.number().min(0).optional(),
  teamSize: z.int().min(1).optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: callback,
  date: dateOption,
  history: z.array(z.unknown()).optional(),
  onWarning: callback,
} satisfies Record<keyof SolveOptions, z.ZodType>);

export function assertOptions(options: unknown, schema: z.ZodType = optionsSchema): void {
  const issues = schema.safeParse(options).error?.issues;
  if (!issues) return;
  throw new InputError(issues.map(({ path, message }) => ({ path: formatPath(["options", ...path]), message })));
}

export function historyFrom(day: Day, given: unknown[] = []): History {
  const runs = given.flatMap((run, at) => {
    try {
      return runsIn(run);
    } catch (error) {
      return rethrowIn(`options.history[${at}]`, error);
    }
  });
  return historyOf(day, runs);
}

/**
 * Returns the best schedule found by the deadline, or sooner once it is proved optimal. The schedule has passed the
 * checker. Rejects with an InputError if the day or the options are wrong.
 */
export async function solve(day: DayFile | Day, options: SolveOptions = {}): Promise<Schedule> {
  assertOptions(options);
  const { onWarning, start, date, history, ...solverOptions } = options;
  if (options.changeWeight !== undefined && !start) {
    throw new InputError([{ path: "options.changeWeight", message: "This needs a start to count changes from." }]);
  }
  const parsed = parseDay(day, date);
  for (const warning of parsed.warnings) onWarning?.(warning);
  const solved = await solveFrom(
    parsed.day,
    start && parseStart(parsed.day, start),
    solverOptions,
    historyFrom(parsed.day, history),
  );
  const schedule = withReading(solved, day);
  return options.teamSize === undefined ? schedule : { ...schedule, teamSize: options.teamSize };
}

/** A copy of the day with the changes of a remedy from one of its schedules. */
export function applyRemedy(day: DayFile | Day, { changes }: Pick<Remedy, "changes">): Day {
  return readLike(parseDay(withChanges(parseDay(day).day, changes)).day, day);
}

/** Keeps a result of the type `any`, such as parsed JSON, with the signature for a day, which programs have relied on. */
type Known<Result> = 0 extends 1 & Result ? never : unknown;

/** Checks and scores a period's result from any source, with the weekly rules. */
export function check<Result extends PeriodPlan>(
  period: DayFile | Period,
  result: Result & Known<Result>,
): PeriodVerdict;
/** Checks and scores a schedule from any source. A wrong schedule gives faults; a wrong day throws an InputError. */
export function check(day: DayFile | Day, schedule: unknown): Verdict;
export function check(given: DayFile | Day, stated: unknown): Verdict | PeriodVerdict {
  const file = inZoneOf(stated, given);
  const day = withContractsOf(stated, isPeriodResult(stated) ? parsePeriod(file).period : parseFile(file).day);
  return isPeriod(day) ? checkPeriod(day, stated) : checkSchedule(day, asScheduleFile(day, stated));
}
