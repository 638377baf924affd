import { Command, Option } from "commander";
import { toBenchmarkSolution } from "../shared/formats/benchmark/solution.ts";
import { usageError } from "../shared/model/errors.ts";
import type { History } from "../shared/model/history.ts";
import type { Schedule } from "../shared/model/schedule.ts";
import { type Start, solveFrom } from "../shared/planning/start.ts";
import type { SolveOptions } from "../shared/solver/options.ts";
import { outputSeconds, secondsLeft, warnIfUnrepeatable } from "./common/budget.ts";
import { deliver, type OutputFlags } from "./common/deliver.ts";
import { prepareFolder } from "./common/files.ts";
import { DAY_ARGUMENT, type LoadedDay, loadDay, loadHistory, loadStart } from "./common/input.ts";
import { interruptSignal } from "./common/interrupt.ts";
import {
  detailsOption,
  formatOption,
  historyOption,
  iterationsOption,
  outOption,
  parseWeight,
  SCHEDULE_FILES,
  secondsOption,
  seedOption,
  threadsOption,
} from "./common/options.ts";
import { tell } from "./common/output.ts";
import { progressText, withProgress } from "./common/progress.ts";
import { type ReadFlags, splitReadFlags } from "./common/read-flags.ts";

interface SolveFlags
  extends Pick<SolveOptions, "seconds" | "threads" | "seed" | "method" | "iterations" | "changeWeight">,
    OutputFlags,
    ReadFlags {
  start?: string;
  history?: string[];
}

async function solveInTime(
  { day, map }: LoadedDay,
  { format: _format, details: _details, start: _start, history: _history, out, ...options }: SolveFlags,
  start: Start | undefined,
  history: History | undefined,
  signal: AbortSignal,
): Promise<Schedule> {
  const { defaultSeconds } = await import("../shared/solver/solve.ts");
  const budget = options.seconds ?? defaultSeconds(day);
  const seconds = secondsLeft(budget, outputSeconds(day.visits.length, out !== undefined, map));
  return withProgress(budget, (show) =>
    solveFrom(
      day,
      start,
      { ...options, seconds, signal, onProgress: (progress) => show(progressText(progress)) },
      history,
    ),
  );
}

function warnOfUnmetOptions({ solver }: Schedule, { iterations, method }: SolveFlags): void {
  if (method === "mip" && solver?.method !== "mip")
    tell("warning: the day is too large for --method mip, so it was searched.");
  warnIfUnrepeatable(iterations, solver);
}

async function solve(path: string, flags: SolveFlags): Promise<void> {
  if (flags.changeWeight !== undefined && flags.start === undefined) {
    throw usageError("This needs --start, to count changes from.", "--change-weight");
  }
  const read = await loadDay(path, flags);
  const { day, benchmark } = read;
  if (flags.format === "hhcrsp" && !benchmark) {
    throw usageError("--format hhcrsp needs a benchmark instance as the day. Use --format json.", path);
  }
  const start = flags.start === undefined ? undefined : await loadStart(day, flags.start);
  const history = await loadHistory(day, flags.history);
  const signal = interruptSignal();
  if (flags.out !== undefined) await prepareFolder(flags.out, "day", day.date);
  const schedule = await solveInTime(read, splitReadFlags(flags)[1], start, history, signal);
  warnOfUnmetOptions(schedule, flags);
  const json = flags.format === "hhcrsp" && benchmark ? toBenchmarkSolution(benchmark, schedule) : schedule;
  await deliver(read, schedule, flags, json);
}

export const solveCommand: Command = new Command("solve")
  .description("schedule a day")
  .argument("<day>", DAY_ARGUMENT)
  .addOption(secondsOption())
  .addOption(threadsOption())
  .addOption(seedOption())
  .addOption(new Option("--method <method>", "how to solve (default: auto)").choices(["auto", "mip", "search"]))
  .addOption(iterationsOption())
  .addOption(historyOption())
  .option(
    "--start <schedule>",
    "a schedule.json, schedule.xlsx or board's file to begin from; it is repaired if it breaks a rule",
  )
  .option("--change-weight <n>", "how much a change to the start costs (default: 0)", parseWeight)
  .addOption(outOption(SCHEDULE_FILES))
  .addOption(formatOption("hhcrsp"))
  .addOption(detailsOption())
  .action(solve);
