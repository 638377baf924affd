import { join } from "node:path";
import { Command } from "commander";
import { fieldsOf } from "../shared/checker/past.ts";
import { asIssued, FaultyScheduleError, mayBeForced, publish } from "../shared/planning/publish.ts";
import { paragraphs } from "../shared/report/terminal.ts";
import { faultLines } from "../shared/report/verdict-text.ts";
import { deliver, type OutputFlags } from "./common/deliver.ts";
import { EXIT } from "./common/exit-codes.ts";
import { scheduleTextIn } from "./common/files.ts";
import { DAY_ARGUMENT, type Loading, loadDay, loadSchedule, openResult, type ResultFile } from "./common/input.ts";
import { detailsOption, formatOption, SCHEDULE_FILES } from "./common/options.ts";
import { print, printJson, tell } from "./common/output.ts";
import { assertKindFits } from "./common/plan-folder.ts";
import type { ReadFlags } from "./common/read-flags.ts";

interface PublishFlags extends OutputFlags, ReadFlags {
  out: string;
  force?: boolean;
  since?: string;
}

/** The folder's own schedule is the one that people have, if it is of the same day and team. */
function scheduleIn(text: string, date: unknown, edited: Record<string, unknown>): Record<string, unknown> | undefined {
  try {
    const found = fieldsOf(JSON.parse(text));
    const [theirs, ours] = [fieldsOf(found.calendarKeys), Object.entries(fieldsOf(edited.calendarKeys))];
    const isSameTeam = ours.length === 0 || ours.some(([name, key]) => theirs[name] === key);
    return found.date === date && isSameTeam ? fieldsOf(asIssued(found) ?? found) : undefined;
  } catch {
    return undefined;
  }
}

/** An edit that has lost its record, or never had one, is read as the schedule that it replaces. */
function precedentFor(file: ResultFile, since: ResultFile | undefined, folder: string, held: string): Loading["asFor"] {
  if (file.stated.reading) return file;
  const replaced = since ?? {
    path: join(folder, "schedule.json"),
    stated: scheduleIn(held, file.stated.date, file.stated),
  };
  return replaced.stated ? { path: replaced.path, stated: { ...replaced.stated, ...file.stated } } : file;
}

function refuse({ faults }: FaultyScheduleError, format: string): void {
  if (format === "json") printJson({ valid: false, faults });
  else print(paragraphs([faultLines(faults)]));
  const remedy = mayBeForced(faults)
    ? "Mend the schedule, or add --force to publish it with its faults shown."
    : "Edit the latest schedule, and leave what has happened as it is.";
  tell(`Nothing was published. ${remedy}`);
  process.exitCode = EXIT.brokenRule;
}

async function publishSchedule(dayPath: string, schedulePath: string, flags: PublishFlags): Promise<void> {
  const replacing = await scheduleTextIn(flags.out);
  const file = await openResult(schedulePath);
  const sinceFile = flags.since === undefined ? undefined : await openResult(flags.since);
  const read = await loadDay(dayPath, flags, { asFor: precedentFor(file, sinceFile, flags.out, replacing) });
  const { day, reading } = read;
  await assertKindFits(flags.out, "day", day.date);
  const { schedule: edited } = await loadSchedule(day, file);
  const since = sinceFile ? (await loadSchedule(day, sinceFile)).schedule : scheduleIn(replacing, day.date, edited);
  if (!since && !asIssued(edited))
    tell(
      "warning: the file does not record what it was before the edit, so everyone is told their whole day. Give --since to tell them only what has changed.",
    );
  try {
    await deliver(read, { ...publish(day, edited, { force: flags.force, since }), reading }, { ...flags, replacing });
  } catch (error) {
    if (!(error instanceof FaultyScheduleError)) throw error;
    refuse(error, flags.format);
  }
}

export const publishCommand: Command = new Command("publish")
  .description("check an edited schedule, and write every file from it with who must be told")
  .argument("<day>", DAY_ARGUMENT)
  .argument("<schedule>", "a file saved from the board, or an edited schedule.xlsx or schedule.json")
  .requiredOption("--out <dir>", `write ${SCHEDULE_FILES} to this folder`)
  .option("--force", "publish in spite of faults, and show them on the report and run sheets")
  .option("--since <schedule>", "the schedule that people have (default: the folder's, else the one that was edited)")
  .addOption(formatOption())
  .addOption(detailsOption())
  .action(publishSchedule);
