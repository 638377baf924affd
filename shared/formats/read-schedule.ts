import { fieldsOf } from "../checker/past.ts";
import type { Wording } from "../checker/wording.ts";
import type { Day } from "../model/day.ts";
import { InputError, type InputProblem, usageError } from "../model/errors.ts";
import { type Heritage, heritageSchema } from "../model/parse-plan.ts";
import { isPeriodResult } from "../model/period-result.ts";
import { withCurrentIds } from "../model/row-ids.ts";
import type { Score } from "../model/schedule.ts";
import { isZip } from "./bytes/buffer.ts";
import { readJson, readResultJson } from "./bytes/json.ts";

export interface ReadSchedule {
  /** As the file states it, for the checker to judge. */
  schedule: Record<string, unknown>;
  /** The score that a workbook had before it was edited. */
  original?: Score;
  /** What was edited in a workbook, in words. */
  edits?: (say: Wording) => string[];
  warnings: InputProblem[];
}

/** A schedule file lists what it leaves out, so one without the list says that it leaves out nothing. */
export function asScheduleFile(day: Day, json: unknown): Record<string, unknown> {
  return withCurrentIds(day, { ...fieldsOf(json), unassigned: fieldsOf(json).unassigned ?? [] });
}

/** Reads schedule JSON or a schedule workbook. Throws an InputError only for what is no schedule at all. */
export async function readSchedule(day: Day, bytes: Uint8Array): Promise<ReadSchedule> {
  if (isZip(bytes)) {
    const { readScheduleWorkbook } = await import("./edited-schedule/read-workbook.ts");
    const { plan, original, heritage, edits, warnings } = await readScheduleWorkbook(day, bytes);
    return { schedule: { ...heritage, shifts: plan.shifts }, original, edits, warnings };
  }
  const { json, warnings } = await readJson(bytes);
  const { shifts, version = 1, date = day.date } = fieldsOf(json);
  if (isPeriodResult(json))
    throw usageError("This is a period's plan. Give one day's files, from its folder under days/.");
  if (!Array.isArray(shifts)) throw usageError("This is not a schedule: it has no list of shifts.");
  if (version !== 1) throw usageError("Only schedules of version 1 can be read.", "version");
  if (date !== day.date)
    warnings.push({ path: "date", message: `The schedule is not for the day's date, ${day.date}.` });
  return { schedule: asScheduleFile(day, json), warnings };
}

async function jsonIn(bytes: Uint8Array): Promise<unknown> {
  if (!isZip(bytes)) return readResultJson(bytes);
  const [{ originalIn }, { readXlsx }] = await Promise.all([
    import("./edited-schedule/read-workbook.ts"),
    import("./sheets/xlsx-read.ts"),
  ]);
  return originalIn(await readXlsx(bytes));
}

/** What a schedule's file or a period's result says, as far as that needs no day. Empty if it cannot be read. */
export async function statedIn(bytes: Uint8Array): Promise<Record<string, unknown>> {
  try {
    return fieldsOf(await jsonIn(bytes));
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof InputError) return {};
    throw error;
  }
}

/** The pipeline's run that a schedule came from, if it says. */
export async function readOrigin(bytes: Uint8Array): Promise<Heritage["origin"]> {
  return heritageSchema.shape.origin.safeParse((await statedIn(bytes)).origin).data;
}
