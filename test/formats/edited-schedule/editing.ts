import { type CellObject, read, utils, type WorkBook, write } from "@e965/xlsx";
import { checkSchedule } from "../../../shared/checker/check-schedule.ts";
import { Wording } from "../../../shared/checker/wording.ts";
import { readScheduleWorkbook } from "../../../shared/formats/edited-schedule/read-workbook.ts";
import type { View } from "../../../shared/report/view.ts";
import { scheduleWorkbook } from "../../../shared/report/workbook/schedule-workbook.ts";

export type Row = Record<string, string | number | CellObject | undefined>;

export interface Sheets {
  visits: Row[];
  shifts: Row[];
  book: WorkBook;
  /** The row of a visit. */
  row(visit: string): Row;
}

/** Writes the workbook, changes it with another library as a person would, and checks the result. */
export async function checkEdited(view: View, edit: (sheets: Sheets) => unknown, day = view.day) {
  const book = read(await scheduleWorkbook(view));
  const [visits, shifts] = ["Visits", "Shifts"].map((name) =>
    utils.sheet_to_json<Row>(book.Sheets[name], { defval: "" }),
  );
  edit({ visits, shifts, book, row: (visit) => visits.find((row) => row.Visit === visit) as Row });
  book.Sheets.Visits = utils.json_to_sheet(visits);
  book.Sheets.Shifts = utils.json_to_sheet(shifts);
  const workbook = await readScheduleWorkbook(day, write(book, { type: "buffer" }));
  const verdict = checkSchedule(day, workbook.plan);
  const starts = workbook.plan.shifts.flatMap((shift) => shift.visits.map(({ visit, start }) => [visit, start]));
  return {
    ...workbook,
    edits: workbook.edits(new Wording(day)),
    ...verdict,
    rules: verdict.faults.map(({ rule }) => rule),
    starts: Object.fromEntries(starts),
  };
}

export function dropOriginal({ book }: Sheets) {
  book.SheetNames.pop();
  book.Workbook = undefined;
}
