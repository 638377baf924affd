import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { Command } from "commander";
import { resultJson } from "../shared/formats/bytes/json.ts";
import { datesOf } from "../shared/model/dates.ts";
import { counted, listText } from "../shared/model/display-text.ts";
import { type PeriodResult, periodWithReading } from "../shared/model/period-result.ts";
import { visitsOwed } from "../shared/model/series.ts";
import { isIsoDate } from "../shared/model/time.ts";
import type { PlanOptions } from "../shared/planning/period/plan-period.ts";
import { firstRevision, numberedFirst } from "../shared/planning/revise/revisions.ts";
import { budgetOf, outputSeconds, secondsLeft, warnIfUnrepeatable } from "./common/budget.ts";
import { type OutputFlags, writeRevision } from "./common/deliver.ts";
import { prepareFolder } from "./common/files.ts";
import { type LoadedPeriod, loadHistory, loadPeriod } from "./common/input.ts";
import { interruptSignal } from "./common/interrupt.ts";
import {
  detailsOption,
  formatOption,
  historyOption,
  iterationsOption,
  outOption,
  secondsOption,
  seedOption,
  threadsOption,
} from "./common/options.ts";
import { print, tell } from "./common/output.ts";
import { progressText, withProgress } from "./common/progress.ts";
import type { ReadFlags } from "./common/read-flags.ts";

interface PlanFlags extends Pick<PlanOptions, "seconds" | "threads" | "seed" | "iterations">, OutputFlags, ReadFlags {
  history?: string[];
}

async function writePlan(
  out: string,
  { day: period, warnings, map, roads }: LoadedPeriod,
  result: PeriodResult,
): Promise<void> {
  await writeRevision(out, { revision: firstRevision(period, result, warnings), result }, { map, roads });
  const others = (await readdir(join(out, "days"))).filter(
    (name) => isIsoDate(name) && (name < period.date || name > period.until),
  );
  if (others.length > 0)
    tell(
      `warning: ${join(out, "days")} also has ${listText(others, "and")}, of an earlier plan. --history counts them until they are deleted.`,
    );
}

async function show(
  { day: period }: LoadedPeriod,
  result: PeriodResult,
  { format, details, iterations }: PlanFlags,
): Promise<void> {
  const { solver, totals } = result;
  warnIfUnrepeatable(iterations, solver);
  if (format === "text")
    return print((await import("../shared/report/period/text.ts")).periodText(period, result, details));
  process.stdout.write(resultJson(result));
  if (solver.failure) tell(`warning: the solver failed after it had this plan: ${solver.failure}`);
  if (totals.visitsLeftOut > 0) tell(`warning: the plan leaves out ${counted(totals.visitsLeftOut, "visit")}.`);
}

async function plan(path: string, flags: PlanFlags): Promise<void> {
  const { threads, seed, iterations, out } = flags;
  const read = await loadPeriod(path, flags);
  const { day: period, map } = read;
  const history = await loadHistory(period, flags.history);
  const signal = interruptSignal();
  if (out !== undefined) await prepareFolder(out, "period");
  const { defaultPlanSeconds, planPeriod } = await import("../shared/planning/period/plan-period.ts");
  const budget = budgetOf(flags.seconds, defaultPlanSeconds(period), read.mapSeconds);
  // Each visit is written for its day and for the whole. However long that takes, most of the time is the search's.
  const days = datesOf(period).length;
  const writing = days * outputSeconds((1.5 * visitsOwed(period)) / days, out !== undefined, map);
  const seconds = secondsLeft(budget, Math.min(budget / 3, writing));
  const planned = await withProgress(budget, (status) =>
    planPeriod(period, {
      seconds,
      threads,
      seed,
      iterations,
      signal,
      history,
      onProgress: (best) => status(progressText(best)),
    }),
  );
  const result = numberedFirst(periodWithReading(planned, read.reading));
  await show(read, result, flags);
  if (out !== undefined) await writePlan(out, read, result);
}

export const planCommand: Command = new Command("plan")
  .description("plan a week, or up to 35 days, with weekly hours, rest and the same faces")
  .argument("<period>", "the period: JSON or a workbook with a last date, or your own export with several dates")
  .addOption(secondsOption())
  .addOption(threadsOption())
  .addOption(seedOption())
  .addOption(iterationsOption())
  .addOption(historyOption())
  .addOption(outOption("the plan, its page and workbook, the nurses' and patients' pages, and each day's files"))
  .addOption(formatOption())
  .addOption(detailsOption())
  .action(plan);
