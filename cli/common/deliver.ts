import type { Day } from "../../shared/model/day.ts";
import { counted } from "../../shared/model/display-text.ts";
import type { Revision } from "../../shared/model/revision.ts";
import { leftOutOf, type Schedule } from "../../shared/model/schedule.ts";
import { type FaultyScheduleError, mayBeForced } from "../../shared/planning/publish.ts";
import type { Revised } from "../../shared/planning/revise/revise.ts";
import { fileOf, firstRevision, following, resultOfRevision } from "../../shared/planning/revise/revisions.ts";
import type { OutputFile } from "../../shared/report/output-file.ts";
import { OVERLAP_ADVICE, overlapHeading } from "../../shared/report/overlap-text.ts";
import { roadsFiles } from "../../shared/report/roads-file.ts";
import { startSentences } from "../../shared/report/start-text.ts";
import { paragraphs } from "../../shared/report/terminal.ts";
import { scheduleText } from "../../shared/report/text.ts";
import { faultLines } from "../../shared/report/verdict-text.ts";
import { EXIT } from "./exit-codes.ts";
import { type WriteOptions, writeFiles } from "./files.ts";
import type { LoadedDay } from "./input.ts";
import { print, printJson, tell } from "./output.ts";
import type { Head } from "./revisions.ts";

export interface OutputFlags {
  format: string;
  details?: boolean;
  out?: string;
}

/** What JSON shows only to a program. */
function tellCaveats(schedule: Schedule): void {
  const { solver, overlaps, start, edit } = schedule;
  const leftOut = leftOutOf(schedule).length;
  if (solver?.failure) tell(`warning: the solver failed after it had this schedule: ${solver.failure}`);
  if (edit?.faults.length) tell(`warning: the schedule has ${counted(edit.faults.length, "fault")}.`);
  if (leftOut > 0) tell(`warning: the schedule leaves out ${counted(leftOut, "visit")}.`);
  if (overlaps.length > 0) tell(`warning: ${overlapHeading(overlaps)}. ${OVERLAP_ADVICE}`);
  if (start && !start.valid) tell(`warning: ${startSentences(start).join(" ")}`);
}

export function refuseFaults({ faults }: FaultyScheduleError, format: string): void {
  if (format === "json") printJson({ valid: false, faults });
  else print(paragraphs([faultLines(faults)]));
  const remedy = mayBeForced(faults)
    ? "Mend the schedule, or add --force to publish it with its faults shown."
    : "Edit the latest schedule, and leave what has happened as it is.";
  tell(`Nothing was published. ${remedy}`);
  process.exitCode = EXIT.brokenRule;
}

interface RevisionOptions extends Pick<LoadedDay, "map" | "roads">, Pick<WriteOptions, "replacing"> {
  /** Earlier revisions that the folder does not hold yet. */
  kept?: Revision[];
}

/** Writes a revision with all of its pages. */
export async function writeRevision(
  folder: string,
  { revision, result }: Pick<Revised, "revision" | "result">,
  { map, roads, replacing, kept = [] }: RevisionOptions,
): Promise<void> {
  const { revisionFile, revisionFiles } = await import("../../shared/report/revision-files.ts");
  async function* files(): AsyncGenerator<OutputFile[]> {
    yield [...roadsFiles(roads), ...kept.map(revisionFile)];
    yield* revisionFiles(revision, result, map);
  }
  await writeFiles(folder, files(), { date: "days" in result ? undefined : result.date, replacing });
}

/** Prints a schedule, as `json` unless text is asked for. */
export function showSchedule(
  day: Day,
  schedule: Schedule,
  { format, details }: OutputFlags,
  json: unknown = schedule,
): void {
  if (format === "text") print(scheduleText(day, schedule, details));
  else {
    printJson(json);
    tellCaveats(schedule);
  }
}

/** Prints a day's schedule and writes its files. It begins a plan, unless it follows the `head` of the folder's. */
export async function deliver(
  { day, warnings, map, roads }: LoadedDay,
  given: Schedule,
  { head, ...flags }: OutputFlags & { head?: Head },
  json?: unknown,
): Promise<void> {
  const revision = following(head?.revision, firstRevision(day, given, warnings));
  const result = resultOfRevision(revision) as Schedule;
  showSchedule(fileOf(revision), result, flags, json);
  if (flags.out === undefined) return;
  const isSamePlan = revision.parent !== undefined || !head?.revision;
  await writeRevision(flags.out, { revision, result }, { map, roads, replacing: isSamePlan ? head?.mark : undefined });
}
