import { Command } from "commander";
import { indexFor, inspectSchedule } from "../shared/checker/check-schedule.ts";
import { PlainWording } from "../shared/checker/plain-wording.ts";
import { impossibleVisits } from "../shared/checker/reasons/explain.ts";
import { rounded } from "../shared/checker/rounded.ts";
import type { ReadDay } from "../shared/formats/read-day.ts";
import { type Day, TERMS, type Terms } from "../shared/model/day.ts";
import { counted } from "../shared/model/display-text.ts";
import type { Score } from "../shared/model/schedule.ts";
import { listed, paragraphs } from "../shared/report/terminal.ts";
import { verdictText } from "../shared/report/verdict-text.ts";
import { EXIT } from "./common/exit-codes.ts";
import { DAY_ARGUMENT, loadDay, loadSchedule } from "./common/input.ts";
import { detailsOption, formatOption } from "./common/options.ts";
import { print, printJson } from "./common/output.ts";
import type { ReadFlags } from "./common/read-flags.ts";

interface CheckFlags extends ReadFlags {
  format: "text" | "json";
  details?: boolean;
}

function describeDay({ day, warnings }: ReadDay, { format }: CheckFlags): void {
  const [nurses, visits] = [day.nurses.length, day.visits.length];
  if (format === "json") {
    printJson({ valid: true, date: day.date, nurses, visits, warnings, impossible: impossibleVisits(day) });
    return;
  }
  const say = new PlainWording(day);
  const valid = `The day is valid: ${day.date}, ${counted(nurses, "nurse")}, ${counted(visits, "visit")}.`;
  const lines = impossibleVisits(day, say).map(({ visit, detail }) => `${say.visit(visit)}: ${detail}`);
  print(paragraphs([[valid], listed("These visits cannot be made even on an empty day", lines)]));
}

function changeFrom(original: Score, edited: Score): Score {
  const terms = TERMS.map((term) => [term, rounded(edited.terms[term] - original.terms[term])]);
  return {
    objective: rounded(edited.objective - original.objective),
    unassignedPriority: rounded(edited.unassignedPriority - original.unassignedPriority),
    terms: Object.fromEntries(terms) as Terms,
  };
}

async function judgeSchedule(day: Day, path: string, { format, details }: CheckFlags): Promise<void> {
  const read = await loadSchedule(day, path);
  const index = indexFor(day, read.schedule, format === "text" ? new PlainWording(day) : undefined);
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

async function check(dayPath: string, schedulePath: string | undefined, flags: CheckFlags): Promise<void> {
  const read = await loadDay(dayPath, flags);
  if (schedulePath === undefined) describeDay(read, flags);
  else await judgeSchedule(read.day, schedulePath, flags);
}

export const checkCommand: Command = new Command("check")
  .description("validate a day, or check and score a schedule for it")
  .argument("<day>", DAY_ARGUMENT)
  .argument("[schedule]", "a schedule.json, or a schedule.xlsx that may have been edited")
  .addOption(formatOption())
  .addOption(detailsOption())
  .action(check);
