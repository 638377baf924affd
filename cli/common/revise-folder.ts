import { join } from "node:path";
import { fieldsOf } from "../../shared/checker/past.ts";
import { resultJson } from "../../shared/formats/bytes/json.ts";
import { readBytesAt } from "../../shared/formats/read-path.ts";
import { openMap } from "../../shared/maps/open-map.ts";
import { isServer, type RoadMap } from "../../shared/maps/road-map.ts";
import { InputError, inFile, usageError } from "../../shared/model/errors.ts";
import { LIMITS } from "../../shared/model/limits.ts";
import { parsePeriodPlan, parsePlan } from "../../shared/model/parse-plan.ts";
import type { Period } from "../../shared/model/period.ts";
import type { Revision } from "../../shared/model/revision.ts";
import { FaultyScheduleError } from "../../shared/planning/publish.ts";
import type { Revised, ReviseOptions } from "../../shared/planning/revise/revise.ts";
import { fileOf, firstRevision, type PlanResult } from "../../shared/planning/revise/revisions.ts";
import { issueOf } from "../../shared/planning/stale-edit.ts";
import { outputSeconds, secondsLeft } from "./budget.ts";
import { type OutputFlags, refuseFaults, writeRevision } from "./deliver.ts";
import { OvertakenError } from "./files.ts";
import { type LoadedDay, loadDay, openResult, type ResultFile } from "./input.ts";
import { interruptSignal } from "./interrupt.ts";
import { print, printJson, tell, warn } from "./output.ts";
import { FILES_OF, kindIn, periodAround } from "./plan-folder.ts";
import { type ReadFlags, splitReadFlags } from "./read-flags.ts";
import { headOf, revisionAt } from "./revisions.ts";

/** Each further attempt follows another command's revision, so this many may run at once. */
const MOST_ATTEMPTS = 12;
/** As the options of `revise` are called in problems. */
const OPTION_PATHS = /^(now|away|back|hours|actual|late|missed|cancel|edit|update|undo|told)$/;

export interface ReviseFlags
  extends Omit<ReviseOptions, "edit" | "update" | "recall">,
    Omit<OutputFlags, "out">,
    ReadFlags {
  edit?: string;
  update?: string;
  dryRun?: boolean;
}

/** The result that the folder shows, and for a period the days as their own folders have them. */
async function resultIn(folder: string): Promise<ResultFile> {
  const kind = await kindIn(folder);
  if (!kind) throw usageError("This folder holds no plan. Make one with solve, plan or publish, and --out.", folder);
  const file = await openResult(join(folder, FILES_OF[kind][0]), LIMITS.resultBytes);
  if (kind === "day") parsePlan(file.stated);
  for (const [at, { date }] of kind === "period" ? parsePeriodPlan(file.stated).days.entries() : []) {
    const own = await openResult(join(folder, "days", date, FILES_OF.day[0])).catch(() => undefined);
    if (own?.stated.date === date) fieldsOf((file.stated.days as unknown[])[at]).schedule = own.stated;
  }
  return file;
}

/** A change that was typed into the folder's own schedule would be lost without a word. */
function assertUntouched({ path, stated }: ResultFile, { schedules, number }: Revision): void {
  const shown = "days" in stated ? parsePeriodPlan(stated).days.map(({ schedule }) => schedule) : [parsePlan(stated)];
  const edited = schedules.find((schedule, at) => !shown[at] || issueOf(schedule) !== issueOf(shown[at]));
  if (edited && stated.revision === number)
    throw usageError(`The schedule for ${edited.date} has been edited here. Give it with --edit.`, path);
}

function loadUpdate(path: string, flags: ReadFlags, folder: string, shown: ResultFile): Promise<LoadedDay> {
  // The newer file tells its own days.
  const { date: _date, until: _until, ...options } = fieldsOf(fieldsOf(shown.stated.reading).options);
  const isOfPeriod = "days" in shown.stated;
  const reading =
    shown.stated.reading && isOfPeriod ? { ...fieldsOf(shown.stated.reading), options } : shown.stated.reading;
  const asFor = { path: shown.path, stated: { ...shown.stated, reading } };
  const date = flags.date ?? (isOfPeriod ? undefined : String(shown.stated.date));
  return loadDay(path, { ...flags, date, out: folder }, { period: isOfPeriod ? "always" : undefined, asFor });
}

/** A picture is no reason to fail, and coordinates go to no server that the user has not named now. */
async function mapToDraw({ reading }: Revision, given: string | undefined): Promise<RoadMap | undefined> {
  const source = given ?? (reading?.map && !isServer(reading.map) ? reading.map : undefined);
  return source === undefined ? undefined : openMap(source).catch(() => undefined);
}

function withFlagNames(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  throw new InputError(
    error.problems.map((problem) => ({ ...problem, path: problem.path.replace(OPTION_PATHS, "--$1") })),
  );
}

async function attempt(folder: string, flags: ReviseFlags, given: Partial<ReviseOptions>): Promise<Revised> {
  const [readFlags, { edit: editPath, update: updatePath, dryRun, ...options }] = splitReadFlags(flags);
  const head = await headOf(folder);
  const shown = await resultIn(folder);
  const read = updatePath === undefined ? undefined : await loadUpdate(updatePath, readFlags, folder, shown);
  if (!head.revision && !read)
    throw usageError(
      "This folder does not hold the file that its plan was made from. Give that once, with --update FILE.",
      folder,
    );
  if (head.revision && editPath === undefined && !given.edit) assertUntouched(shown, head.revision);
  const previous = head.revision ?? firstRevision((read as LoadedDay).day, shown.stated as unknown as PlanResult);
  const update = read && { file: read.day, warnings: read.warnings, reading: read.reading };
  const edit = editPath === undefined ? undefined : await readBytesAt(editPath);
  const map = dryRun ? undefined : (read?.map ?? (await mapToDraw(previous, flags.map)));
  const visits = previous.schedules.map(({ shifts }) => shifts.flatMap((shift) => shift.visits).length);
  const writing = visits.reduce((seconds, count) => seconds + outputSeconds(2 * count, !dryRun, map), 0);
  const seconds =
    flags.seconds && Math.max(flags.seconds / 4, secondsLeft(flags.seconds, Math.min(flags.seconds / 2, writing)));

  const { revise } = await import("../../shared/planning/revise/revise.ts");
  const recall = (number: number): Promise<Revision> => revisionAt(folder, number);
  const revised = await revise(previous, { ...options, edit, update, seconds, recall, ...given }).catch(withFlagNames);
  warn(revised.warnings.map((warning) => inFile(editPath ?? "edit", warning)));
  if (dryRun) tell("This was a dry run, and nothing was written.");
  else if (revised.revision !== previous && (revised.revision.number !== previous.number || flags.told)) {
    const kept = head.revision ? [] : [previous];
    await writeRevision(folder, revised, { map, roads: read?.roads, replacing: head.mark, kept });
  }
  return revised;
}

/**
 * Revises the plan in a folder. If another command comes first, it does so again on that one's revision, so that neither
 * change is lost. Undefined if an edit was refused for its faults, which have then been shown.
 */
export async function reviseFolder(
  given: string,
  flags: ReviseFlags,
  options: Partial<ReviseOptions> = {},
): Promise<Revised | undefined> {
  const [folder, signal] = [(await periodAround(given)) ?? given, interruptSignal()];
  for (let attempts = 1; ; attempts++) {
    try {
      return await attempt(folder, flags, { ...options, signal });
    } catch (error) {
      if (error instanceof FaultyScheduleError) return void refuseFaults(error, flags.format);
      // An undo was meant for the revision that the user saw.
      if (!(error instanceof OvertakenError) || attempts === MOST_ATTEMPTS || flags.undo) throw error;
      tell("Another command has revised this plan meanwhile, so this change is made again on top of it.");
    }
  }
}

export async function showRevised({ revision, result }: Revised, { format, details }: OutputFlags): Promise<void> {
  if (format !== "text") return "days" in result ? void process.stdout.write(resultJson(result)) : printJson(result);
  const { effectTexts } = await import("../../shared/report/effect-text.ts");
  const file = fileOf(revision);
  const effects = effectTexts(file, revision.effects).flatMap(([sentence, ...ways]) => [
    sentence,
    ...ways.map((way) => `  ${way}`),
  ]);
  const whole =
    "days" in result
      ? (await import("../../shared/report/period/text.ts")).periodText(file as Period, result, details)
      : (await import("../../shared/report/text.ts")).scheduleText(file, result, details);
  print([[`Revision ${revision.number}.`, ...effects].join("\n"), whole].join("\n\n"));
}
