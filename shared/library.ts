import * as z from "zod";
import { checkSchedule, type Verdict } from "./checker/check-schedule.ts";
import { asScheduleFile } from "./formats/read-schedule.ts";
import type { Day } from "./model/day.ts";
import { InputError, type InputProblem } from "./model/errors.ts";
import { OPTION_LIMITS } from "./model/option-limits.ts";
import { type DayFile, parseDay } from "./model/parse-day.ts";
import { type Remedy, withChanges } from "./model/remedy.ts";
import type { Schedule } from "./model/schedule.ts";
import { formatPath } from "./model/validate/findings.ts";
import { parseStart, solveFrom } from "./planning/start.ts";
import type { SolveOptions as SolverOptions } from "./solver/options.ts";

export interface SolveOptions extends SolverOptions {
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
  onWarning: callback,
} satisfies Record<keyof SolveOptions, z.ZodType>);

export function assertOptions(options: unknown, schema: z.ZodType = optionsSchema): void {
  const issues = schema.safeParse(options).error?.issues;
  if (!issues) return;
  throw new InputError(issues.map(({ path, message }) => ({ path: formatPath(["options", ...path]), message })));
}

/**
 * Returns the best schedule found by the deadline, or sooner once it is proved optimal. The schedule has passed the
 * checker. Rejects with an InputError if the day or the options are wrong.
 */
export async function solve(day: DayFile | Day, options: SolveOptions = {}): Promise<Schedule> {
  assertOptions(options);
  const { onWarning, start, ...solverOptions } = options;
  if (options.changeWeight !== undefined && !start) {
    throw new InputError([{ path: "options.changeWeight", message: "This needs a start to count changes from." }]);
  }
  const parsed = parseDay(day);
  for (const warning of parsed.warnings) onWarning?.(warning);
  const schedule = await solveFrom(parsed.day, start && parseStart(parsed.day, start), solverOptions);
  return options.teamSize === undefined ? schedule : { ...schedule, teamSize: options.teamSize };
}

/** A copy of the day with the changes of a remedy from one of its schedules. */
export function applyRemedy(day: DayFile | Day, { changes }: Pick<Remedy, "changes">): Day {
  return parseDay(withChanges(parseDay(day).day, changes)).day;
}

/** Checks and scores a schedule from any source. A wrong schedule gives faults; a wrong day throws an InputError. */
export function check(day: DayFile | Day, schedule: unknown): Verdict {
  const parsed = parseDay(day).day;
  return checkSchedule(parsed, asScheduleFile(parsed, schedule));
}
