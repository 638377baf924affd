import { join } from "node:path";
import { Command } from "commander";
import { fieldsOf } from "../shared/checker/past.ts";
import { LIMITS } from "../shared/model/limits.ts";
import { isPeriodResult } from "../shared/model/period-result.ts";
import { asIssued, FaultyScheduleError, publish } from "../shared/planning/publish.ts";
import { isSameDay, resultOfRevision } from "../shared/planning/revise/revisions.ts";
import { deliver, type OutputFlags, refuseFaults, writeRevision } from "./common/deliver.ts";
import { prepareFolder, scheduleTextIn } from "./common/files.ts";
import {
  DAY_ARGUMENT,
  type Loading,
  loadDay,
  loadPeriod,
  loadSchedule,
  openResult,
  type ResultFile,
} from "./common/input.ts";
import { dayAfter, isInPeriodsPlan, reviseOneDay } from "./common/one-day.ts";
import { detailsOption, formatOption, SCHEDULE_FILES } from "./common/options.ts";
import { tell } from "./common/output.ts";
import { assertKindFits } from "./common/plan-folder.ts";
import type { ReadFlags } from "./common/read-flags.ts";
import { showRevised } from "./common/revise-folder.ts";
import { type Head, headOf } from "./common/revisions.ts";

interface PublishFlags extends OutputFlags, ReadFlags {
  out: string;
  force?: boolean;
  since?: string;
}

/** The folder's own schedule is the one that people have, if it is of the same day and team. */
function scheduleIn(text: string, date: unknown, edited: Record<string, unknown>): Record<string, unknown> | undefined {
  try {
    const found = fieldsOf(JSON.parse(text));
    return isSameDay(found, { ...edited, date: date as string }) ? fieldsOf(asIssued(found) ?? found) : undefined;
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

/** A period's result from anywhere, such as the agency's own rota, begins a plan. */
async function publishPeriod(path: string, file: ResultFile, flags: PublishFlags): Promise<void> {
  const { day: period, warnings, reading, map, roads } = await loadPeriod(path, flags, file);
  await prepareFolder(flags.out, "period");
  const { publishedPeriod } = await import("../shared/planning/revise/first-revision.ts");
  const revision = { ...publishedPeriod(period, file.stated, flags.force), warnings, reading };
  const revised = { revision, result: resultOfRevision(revision), warnings: [] };
  await showRevised(revised, flags);
  await writeRevision(flags.out, revised, { map, roads });
}

async function publishDay(dayPath: string, file: ResultFile, flags: PublishFlags, head: Head): Promise<void> {
  const held = await scheduleTextIn(flags.out);
  const sinceFile = flags.since === undefined ? undefined : await openResult(flags.since);
  const read = await loadDay(dayPath, flags, { asFor: precedentFor(file, sinceFile, flags.out, held) });
  const day = dayAfter(head, read.day);
  await assertKindFits(flags.out, "day", day.date);
  const { schedule: edited } = await loadSchedule(day, file);
  const since = sinceFile ? (await loadSchedule(day, sinceFile)).schedule : scheduleIn(held, day.date, edited);
  if (!since && !asIssued(edited))
    tell(
      "warning: the file does not record what it was before the edit, so everyone is told their whole day. Give --since to tell them only what has changed.",
    );
  await deliver(
    read,
    { ...publish(day, edited, { force: flags.force, since }), reading: read.reading },
    { ...flags, head },
  );
}

async function publishSchedule(path: string, schedulePath: string, flags: PublishFlags): Promise<void> {
  const head = await headOf(flags.out);
  const file = await openResult(schedulePath, LIMITS.resultBytes);
  try {
    if (isPeriodResult(file.stated)) return await publishPeriod(path, file, flags);
    const asksMore = Object.values(fieldsOf(file.stated.asks)).flat().length > 0;
    if (!asksMore && !(await isInPeriodsPlan(flags.out))) return await publishDay(path, file, flags, head);
    await reviseOneDay(flags.out, path, file, flags, { edit: file.bytes, force: flags.force });
  } catch (error) {
    if (!(error instanceof FaultyScheduleError)) throw error;
    refuseFaults(error, flags.format);
  }
}

export const publishCommand: Command = new Command("publish")
  .description("check an edited schedule, and write every file from it with who must be told")
  .argument("<day>", DAY_ARGUMENT)
  .argument("<schedule>", "a file saved from the board, an edited schedule.xlsx or schedule.json, or a period's result")
  .requiredOption("--out <dir>", `write ${SCHEDULE_FILES} to this folder`)
  .option("--force", "publish in spite of faults, and show them on the report and run sheets")
  .option("--since <schedule>", "the schedule that people have (default: the folder's, else the one that was edited)")
  .addOption(formatOption())
  .addOption(detailsOption())
  .action(publishSchedule);
