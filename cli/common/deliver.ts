import { counted } from "../../shared/model/display-text.ts";
import { leftOutOf, type Schedule } from "../../shared/model/schedule.ts";
import { OVERLAP_ADVICE, overlapHeading } from "../../shared/report/overlap-text.ts";
import { roadsFiles } from "../../shared/report/roads-file.ts";
import { startSentences } from "../../shared/report/start-text.ts";
import { scheduleText } from "../../shared/report/text.ts";
import { type WriteOptions, writeFiles } from "./files.ts";
import type { LoadedDay } from "./input.ts";
import { print, printJson, tell } from "./output.ts";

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

/** Prints a schedule, as `json` unless text is asked for, and writes its files. */
export async function deliver(
  { day, warnings, map, roads }: LoadedDay,
  schedule: Schedule,
  { format, details, out, replacing }: OutputFlags & Pick<WriteOptions, "replacing">,
  json: unknown = schedule,
): Promise<void> {
  if (format === "text") print(scheduleText(day, schedule, details));
  else {
    printJson(json);
    tellCaveats(schedule);
  }
  if (out === undefined) return;
  const { scheduleFiles } = await import("../../shared/report/files.ts");
  const files = [...(await scheduleFiles(day, schedule, warnings, map)), ...roadsFiles(roads)];
  await writeFiles(out, files, { date: day.date, replacing });
}
