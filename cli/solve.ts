import { Command, Option } from "commander";
import type { Benchmark } from "../shared/formats/benchmark/instance.ts";
import { toBenchmarkSolution } from "../shared/formats/benchmark/solution.ts";
import type { Day } from "../shared/model/day.ts";
import { counted } from "../shared/model/display-text.ts";
import { InputError, usageError } from "../shared/model/errors.ts";
import type { Plan } from "../shared/model/plan.ts";
import type { Schedule } from "../shared/model/schedule.ts";
import { comparedWithStart } from "../shared/planning/start.ts";
import { OVERLAP_ADVICE, overlapHeading } from "../shared/report/overlap-text.ts";
import { startSentences } from "../shared/report/start-text.ts";
import { scheduleText } from "../shared/report/text.ts";
import type { SolveOptions } from "../shared/solver/options.ts";
import { outputSeconds, secondsLeft } from "./common/budget.ts";
import { prepareFolder, writeFiles } from "./common/files.ts";
import { DAY_ARGUMENT, loadDay, loadPlan } from "./common/input.ts";
import { interruptSignal } from "./common/interrupt.ts";
import {
  formatOption,
  outOption,
  parseWeight,
  secondsOption,
  seedOption,
  threadsOption,
  wholeNumber,
} from "./common/options.ts";
import { print, printJson, tell } from "./common/output.ts";
import { progressText, withProgress } from "./common/progress.ts";

interface SolveFlags
  extends Pick<SolveOptions, "seconds" | "threads" | "seed" | "method" | "iterations" | "changeWeight"> {
  start?: string;
  format: "text" | "json" | "hhcrsp";
  out?: string;
}

async function solveInTime(
  day: Day,
  { format: _, out, ...options }: SolveFlags,
  start: Plan | undefined,
  signal: AbortSignal,
): Promise<Schedule> {
  const { defaultSeconds } = await import("../shared/solver/solve.ts");
  const { solveWithAdvice } = await import("../shared/planning/advice/solve-with-advice.ts");
  const budget = options.seconds ?? defaultSeconds(day);
  const seconds = secondsLeft(budget, outputSeconds(day.visits.length, out !== undefined));
  const schedule = await withProgress(budget, (show) =>
    solveWithAdvice(day, {
      ...options,
      start,
      seconds,
      signal,
      onProgress: (progress) => show(progressText(progress)),
    }),
  );
  return start ? comparedWithStart(day, schedule, start, options.changeWeight) : schedule;
}

/** What the chosen format would not show, or would show only to a program. */
function tellCaveats(
  { solver, unassigned, overlaps, start }: Schedule,
  { format, iterations, method }: SolveFlags,
): void {
  if (method === "mip" && solver?.method !== "mip")
    tell("warning: the day is too large for --method mip, so it was searched.");
  if (iterations !== undefined && solver?.stoppedBy === "deadline") {
    tell("warning: time ran out before --iterations did, so another run may differ. Give more --seconds.");
  }
  if (format === "text") return;
  if (solver?.failure) tell(`warning: the solver failed after it had this schedule: ${solver.failure}`);
  if (unassigned.length > 0) tell(`warning: the schedule leaves out ${counted(unassigned.length, "visit")}.`);
  if (overlaps.length > 0) tell(`warning: ${overlapHeading(overlaps)}. ${OVERLAP_ADVICE}`);
  if (start && !start.valid) tell(`warning: ${startSentences(start).join(" ")}`);
}

function printSchedule(day: Day, schedule: Schedule, format: SolveFlags["format"], benchmark?: Benchmark): void {
  if (format === "text") print(scheduleText(day, schedule));
  else printJson(format === "hhcrsp" && benchmark ? toBenchmarkSolution(benchmark, schedule) : schedule);
}

async function solve(path: string, flags: SolveFlags): Promise<void> {
  if (flags.changeWeight !== undefined && flags.start === undefined) {
    throw new InputError([{ path: "--change-weight", message: "This needs --start, to count changes from." }]);
  }
  const { day, warnings, benchmark } = await loadDay(path);
  if (flags.format === "hhcrsp" && !benchmark) {
    throw usageError("--format hhcrsp needs a benchmark instance as the day. Use --format json.", path);
  }
  const start = flags.start === undefined ? undefined : await loadPlan(day, flags.start);
  const signal = interruptSignal();
  if (flags.out !== undefined) await prepareFolder(flags.out);
  const schedule = await solveInTime(day, flags, start, signal);
  printSchedule(day, schedule, flags.format, benchmark);
  tellCaveats(schedule, flags);
  if (flags.out === undefined) return;
  const { scheduleFiles } = await import("../shared/report/files.ts");
  await writeFiles(flags.out, await scheduleFiles(day, schedule, warnings));
}

export const solveCommand: Command = new Command("solve")
  .description("schedule a day")
  .argument("<day>", DAY_ARGUMENT)
  .addOption(secondsOption())
  .addOption(threadsOption())
  .addOption(seedOption())
  .addOption(new Option("--method <method>", "how to solve (default: auto)").choices(["auto", "mip", "search"]))
  .option("--iterations <n>", "search steps per thread, for a run that can be repeated", wholeNumber(0))
  .option("--start <schedule>", "a schedule.json or schedule.xlsx to begin from; it is repaired if it breaks a rule")
  .option("--change-weight <n>", "how much a change to the start costs (default: 0)", parseWeight)
  .addOption(outOption("the schedule, its report, workbook, CSV and calendars"))
  .addOption(formatOption("hhcrsp"))
  .action(solve);
