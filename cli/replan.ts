import { Command } from "commander";
import type { Day } from "../shared/model/day.ts";
import { usageError } from "../shared/model/errors.ts";
import type { Plan } from "../shared/model/plan.ts";
import { clockFor } from "../shared/model/time.ts";
import type { ReplanOptions } from "../shared/planning/replan/replan.ts";
import type { ReviseOptions } from "../shared/planning/revise/revise.ts";
import { budgetOf, outputSeconds, secondsLeft } from "./common/budget.ts";
import { deliver, type OutputFlags } from "./common/deliver.ts";
import { prepareFolder } from "./common/files.ts";
import { DAY_ARGUMENT, loadDay, loadSchedule, openResult } from "./common/input.ts";
import { interruptSignal } from "./common/interrupt.ts";
import { dayAfter, isInPeriodsPlan, reviseOneDay } from "./common/one-day.ts";
import {
  collect,
  detailsOption,
  formatOption,
  outOption,
  parseWeight,
  SCHEDULE_FILES,
  secondsOption,
  seedOption,
  threadsOption,
} from "./common/options.ts";
import { progressText, withProgress } from "./common/progress.ts";
import { type ReadFlags, splitReadFlags } from "./common/read-flags.ts";
import { headOf } from "./common/revisions.ts";

type ReplanFlags = Partial<ReplanOptions> & OutputFlags & ReadFlags;

/** Without --now, the day's own settings for a re-plan count too. */
function requestOf({ replan }: Day, options: Partial<ReplanOptions>): ReplanOptions {
  if (options.now !== undefined) return { ...options, now: options.now };
  if (!replan) throw usageError("Give the time, such as --now 09:20, or the setting Replan now in the day.", "--now");
  const { run: _, ...stated } = replan;
  const lists = (["absent", "back", "actual", "late", "missed", "cancel"] as const).map((name) => [
    name,
    [...(stated[name] ?? []), ...(options[name] ?? [])],
  ]);
  return { ...stated, ...options, ...Object.fromEntries(lists) };
}

/** The same request, as a revision takes it. */
function asksOf(
  day: Day,
  { now, absent = [], back = [], start: _, changeWeight = 1, ...others }: ReplanOptions,
): ReviseOptions {
  const time = typeof now === "string" ? now : clockFor(day).clock(now);
  const each = (names: string[]): string[] =>
    names.flatMap((text) => text.split(",")).map((name) => `nurse:${name}=${day.date}`);
  return {
    ...others,
    changeWeight,
    now: `${day.date}T${time}`,
    away: each(absent),
    back: each(back).map((ask) => `${ask}..${day.date}`),
  };
}

async function replanDay(dayPath: string, schedulePath: string, flags: ReplanFlags): Promise<void> {
  const { format: _format, details: _details, out, ...options } = splitReadFlags(flags)[1];
  const head = out === undefined ? undefined : await headOf(out);
  const file = await openResult(schedulePath);
  if (out !== undefined && (await isInPeriodsPlan(out)))
    return reviseOneDay(out, dayPath, file, flags, (day) => asksOf(day, requestOf(day, options)));
  const read = await loadDay(dayPath, flags, { asFor: file });
  const [day, { reading }] = [dayAfter(head, read.day), read];
  const request = requestOf(day, options);
  const earlier: unknown = (await loadSchedule(day, file)).schedule;
  if (out !== undefined) await prepareFolder(out, "day", day.date);
  const signal = interruptSignal();
  const { defaultReplanSeconds, replan } = await import("../shared/planning/replan/replan.ts");
  const budget = budgetOf(options.seconds, defaultReplanSeconds(day), read.mapSeconds);
  // The result is checked twice: by the solver, and against the day so far.
  const seconds = secondsLeft(budget, outputSeconds(2 * day.visits.length, out !== undefined, read.map));
  const schedule = await withProgress(budget, (show) =>
    replan(day, earlier as Plan, { ...request, seconds, signal, onProgress: (best) => show(progressText(best)) }),
  );
  await deliver(read, { ...schedule, reading }, { ...flags, head });
}

export const replanCommand: Command = new Command("replan")
  .description("plan the rest of a day that has changed, keeping what has happened")
  .argument("<day>", `${DAY_ARGUMENT}, as it is now`)
  .argument("<schedule>", "the earlier schedule")
  .option("--now <hh:mm>", "the time; what starts before it has started (required, unless the day gives it)")
  .option("--actual <visit=start[-end]>", "a visit as it went, by id or patient: Gruber@09:00=09:10-10:15", collect)
  .option("--late <nurse=minutes>", "a nurse who is behind, by id or name: Anna=20", collect)
  .option("--missed <visit>", "a visit at which nobody answered", collect)
  .option("--cancel <visit>", "a visit that is cancelled", collect)
  .option("--absent <nurse>", "a nurse who starts nothing more (repeat it, or list several with commas)", collect)
  .option("--back <nurse>", "a nurse who was absent in the earlier schedule and can work again", collect)
  .option("--change-weight <n>", "how much a change costs; 0 plans the rest afresh (default: 1)", parseWeight)
  .addOption(secondsOption())
  .addOption(threadsOption())
  .addOption(seedOption())
  .addOption(outOption(SCHEDULE_FILES))
  .addOption(formatOption())
  .addOption(detailsOption())
  .action(replanDay);
