import type { Day } from "../../shared/model/day.ts";
import { usageError } from "../../shared/model/errors.ts";
import { isPeriod } from "../../shared/model/period.ts";
import type { Schedule } from "../../shared/model/schedule.ts";
import { changedFile } from "../../shared/planning/revise/changed-file.ts";
import { daysOf } from "../../shared/planning/revise/days.ts";
import { momentText } from "../../shared/planning/revise/moments.ts";
import { editedDay } from "../../shared/planning/revise/one-day.ts";
import type { ReviseOptions } from "../../shared/planning/revise/revise.ts";
import { fileOf } from "../../shared/planning/revise/revisions.ts";
import { type OutputFlags, showSchedule } from "./deliver.ts";
import { loadDay, type ResultFile } from "./input.ts";
import { assertKindFits, kindIn, periodAround } from "./plan-folder.ts";
import type { ReadFlags } from "./read-flags.ts";
import { reviseFolder } from "./revise-folder.ts";
import { type Head, headOf, revisionsIn } from "./revisions.ts";

/** A day's file knows nothing of the hours that its folder's plan has been given since. */
export function dayAfter(head: Head | undefined, day: Day): Day {
  const { file, changes = [] } = head?.revision ?? {};
  return file && !isPeriod(file) && file.date === day.date ? changedFile(day, changes) : day;
}

/** Whether the folder is that of a period which holds its revisions, or one of its days'. */
export async function isInPeriodsPlan(folder: string): Promise<boolean> {
  const whole = (await periodAround(folder)) ?? folder;
  return (await kindIn(whole)) === "period" && (await revisionsIn(whole)).length > 0;
}

/** `publish` and `replan` on a day of a plan: the whole plan is revised, and that day's schedule is shown. */
export async function reviseOneDay(
  out: string,
  dayPath: string,
  file: ResultFile,
  flags: OutputFlags & ReadFlags,
  asks: ReviseOptions | ((day: Day) => ReviseOptions),
): Promise<void> {
  const folder = (await periodAround(out)) ?? out;
  const { day } = await loadDay(dayPath, { ...flags, out: undefined }, { asFor: file });
  if (folder !== out) await assertKindFits(out, "day", day.date);
  const { revision: head } = await headOf(folder);
  if (!head)
    throw usageError(
      "This edit asks for hours or an absence. Give it to revise --edit, with its plan's folder.",
      file.path,
    );
  const planDay = daysOf(head).find(({ own: { date } }) => date === day.date);
  if (!planDay) throw usageError(`The folder's plan has no day ${day.date}.`, "--out");
  const edited = editedDay(planDay, day);
  const update = edited && { file: edited, warnings: head.warnings, reading: head.reading };
  // These commands have never looked at the clock.
  const now = momentText(head.now ?? { date: head.file.date, minutes: 0 });
  const revised = await reviseFolder(
    folder,
    { format: flags.format, map: flags.map },
    { now, update, ...(typeof asks === "function" ? asks(day) : asks) },
  );
  if (!revised) return;
  const { revision, result } = revised;
  const own =
    "days" in result ? result.days.find(({ date }) => date === day.date) : { day: fileOf(revision), schedule: result };
  showSchedule(own?.day as Day, own?.schedule as Schedule, flags);
}
