import { Command } from "commander";
import { indexFor, inspectSchedule } from "../shared/checker/check-schedule.ts";
import { checkPeriod } from "../shared/checker/period/check-period.ts";
import { PlainWording } from "../shared/checker/plain-wording.ts";
import { impossibleVisits } from "../shared/checker/reasons/explain.ts";
import { rounded } from "../shared/checker/rounded.ts";
import type { ReadDay } from "../shared/formats/read-day.ts";
import { datesOf } from "../shared/model/dates.ts";
import { type Day, TERMS, type Terms } from "../shared/model/day.ts";
import { dayOf } from "../shared/model/day-of-period.ts";
import { counted } from "../shared/model/display-text.ts";
import { asSolved } from "../shared/model/history.ts";
import { LIMITS } from "../shared/model/limits.ts";
import { isPeriod, type Period } from "../shared/model/period.ts";
import { isPeriodResult } from "../shared/model/period-result.ts";
import type { Score } from "../shared/model/schedule.ts";
import { seriesOf, visitsOwed } from "../shared/model/series.ts";
import { listed, paragraphs } from "../shared/report/terminal.ts";
import { verdictText } from "../shared/report/verdict-text.ts";
import { EXIT } from "./common/exit-codes.ts";
import {
  DAY_ARGUMENT,
  loadDay,
  loadDayOrPeriod,
  loadPeriod,
  loadSchedule,
  openResult,
  type ResultFile,
} from "./common/input.ts";
import { detailsOption, formatOption } from "./common/options.ts";
import { print, printJson } from "./common/output.ts";
import type { ReadFlags } from "./common/read-flags.ts";

interface CheckFlags extends ReadFlags {
  format: "text" | "json";
  details?: boolean;
}

const IMPOSSIBLE = "These visits cannot be made even on an empty day";

function impossibleLines(day: Day): string[] {
  const say = new PlainWording(day);
  return impossibleVisits(day, say).map(({ visit, detail }) => `${say.visit(visit)}: ${detail}`);
}

function describeDay({ day, warnings }: ReadDay, { format }: CheckFlags): void {
  const [nurses, visits] = [day.nurses.length, day.visits.length];
  if (format === "json") {
    printJson({ valid: true, date: day.date, nurses, visits, warnings, impossible: impossibleVisits(day) });
    return;
  }
  const valid = `The day is valid: ${day.date}, ${counted(nurses, "nurse")}, ${counted(visits, "visit")}.`;
  print(paragraphs([[valid], listed(IMPOSSIBLE, impossibleLines(day))]));
}

function changeFrom(original: Score, edited: Score): Score {
  const terms = TERMS.map((term) => [term, rounded(edited.terms[term] - original.terms[term])]);
  return {
    objective: rounded(edited.objective - original.objective),
    unassignedPriority: rounded(edited.unassignedPriority - original.unassignedPriority),
    terms: Object.fromEntries(terms) as Terms,
  };
}

async function judgeSchedule(day: Day, file: ResultFile, { format, details }: CheckFlags): Promise<void> {
  const read = await loadSchedule(day, file);
  const index = indexFor(
    asSolved(day, read.schedule),
    read.schedule,
    format === "text" ? new PlainWording(day) : undefined,
  );
  const [{ verdict }, original, edits] = [
    inspectSchedule(index, read.schedule),
    read.original,
    read.edits?.(index.say),
  ];
  if (format === "json")
    printJson({ ...verdict, ...(original && { original, edits, change: changeFrom(original, verdict) }) });
  else print(verdictText(index, verdict, { original, edits }, details));
  if (!verdict.valid) process.exitCode = EXIT.brokenRule;
}

/** A visit whose days the plan chooses may well have some on which it cannot be made. */
function fixedDaysOf(period: Period): Day[] {
  const flexible = new Set(seriesOf(period).flatMap(({ visits }) => visits.map(({ id }) => id)));
  return datesOf(period).map((date) => dayOf(period, date, flexible));
}

function describePeriod(period: Period, { warnings }: ReadDay, { format }: CheckFlags): void {
  const { date, until } = period;
  const [days, nurses, visits] = [fixedDaysOf(period), period.nurses.length, visitsOwed(period)];
  if (format === "json") {
    const impossible = days.flatMap((day) => impossibleVisits(day).map((entry) => ({ date: day.date, ...entry })));
    printJson({ valid: true, date, until, nurses, visits, warnings, impossible });
    return;
  }
  const valid = `The period is valid: ${date} to ${until}, ${counted(nurses, "nurse")}, ${counted(visits, "visit")}.`;
  const lines = days.flatMap((day) => impossibleLines(day).map((line) => `${day.date}: ${line}`));
  print(paragraphs([[valid], listed(IMPOSSIBLE, lines)]));
}

async function judgeResult(period: Period, result: unknown, { format, details }: CheckFlags): Promise<void> {
  const verdict = checkPeriod(period, result, format === "text" ? (day) => new PlainWording(day) : undefined);
  if (format === "json") printJson(verdict);
  else print((await import("../shared/report/period/text.ts")).periodVerdictText(period, verdict, details));
  if (!verdict.valid) process.exitCode = EXIT.brokenRule;
}

async function check(dayPath: string, statedPath: string | undefined, flags: CheckFlags): Promise<void> {
  if (statedPath === undefined) {
    const read = await loadDayOrPeriod(dayPath, flags);
    return isPeriod(read.day) ? describePeriod(read.day, read, flags) : describeDay(read, flags);
  }
  const file = await openResult(statedPath, LIMITS.resultBytes);
  // What is no JSON is taken for a schedule, whose reader says what is wrong with it.
  if (isPeriodResult(file.stated)) await judgeResult((await loadPeriod(dayPath, flags, file)).day, file.stated, flags);
  else await judgeSchedule((await loadDay(dayPath, flags, { asFor: file })).day, file, flags);
}

export const checkCommand: Command = new Command("check")
  .description("validate a day or a period, or check and score a schedule or a plan for it")
  .argument("<day>", DAY_ARGUMENT)
  .argument("[schedule]", "a schedule.json, a schedule.xlsx that may have been edited, or a period's plan.json")
  .addOption(formatOption())
  .addOption(detailsOption())
  .action(check);
