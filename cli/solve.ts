import { Command, Option } from "commander";
import { fieldsOf } from "../shared/checker/past.ts";
import { toBenchmarkSolution } from "../shared/formats/benchmark/solution.ts";
import { usageError } from "../shared/model/errors.ts";
import type { History } from "../shared/model/history.ts";
import type { Schedule } from "../shared/model/schedule.ts";
import { type Start, solveFrom } from "../shared/planning/start.ts";
import type { SolveOptions } from "../shared/solver/options.ts";
import { budgetOf, outputSeconds, secondsLeft, warnIfUnrepeatable } from "./common/budget.ts";
import { deliver, type OutputFlags } from "./common/deliver.ts";
import { prepareFolder } from "./common/files.ts";
import {
  DAY_ARGUMENT,
  type LoadedDay,
  loadDay,
  loadHistory,
  loadStart,
  openResult,
  type ResultFile,
} from "./common/input.ts";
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
  { day, map, mapSeconds }: LoadedDay,
  { format: _format, details: _details, start: _start, history: _history, out, ...options }: SolveFlags,
  start: Start | undefined,
  history: History | undefined,
  signal: AbortSignal,
): Promise<Schedule> {
  const { defaultSeconds } = await import("../shared/solver/solve.ts");
  const budget = budgetOf(options.seconds, defaultSeconds(day), mapSeconds);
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

/** A start may be another day's, so only the flag or the file says which day this is. */
function undated({ stated: { date: _date, reading, ...stated }, ...file }: ResultFile): ResultFile {
  const { date: _, ...options } = fieldsOf(fieldsOf(reading).options);
  return { ...file, stated: { ...stated, reading: reading && { ...reading, options } } };
}

async function solve(path: string, flags: SolveFlags): Promise<void> {
  if (flags.changeWeight !== undefined && flags.start === undefined) {
    throw usageError("This needs --start, to count changes from.", "--change-weight");
  }
  const file = flags.start === undefined ? undefined : await openResult(flags.start);
  const read = await loadDay(path, flags, { asFor: file && (flags.date === undefined ? undated(file) : file) });
  const { day, benchmark, reading } = read;
  if (flags.format === "hhcrsp" && !benchmark) {
    throw usageError("--format hhcrsp needs a benchmark instance as the day. Use --format json.", path);
  }
  const start = file && (await loadStart(day, file));
  const history = await loadHistory(day, flags.history);
  const signal = interruptSignal();
  if (flags.out !== undefined) await prepareFolder(flags.out, "day", day.date);
  const schedule = { ...(await solveInTime(read, splitReadFlags(flags)[1], start, history, signal)), reading };
  warnOfUnmetOptions(schedule, flags);
  const json = flags.format === "hhcrsp" && benchmark ? toBenchmarkSolution(benchmark, schedule) : undefined;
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
