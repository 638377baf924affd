import type { Day } from "../model/day.ts";
import type { InputProblem } from "../model/errors.ts";
import type { Schedule } from "../model/schedule.ts";
import { boardHtml } from "./board/board-page.ts";
import { calendarNames, calendarOf } from "./calendars.ts";
import { reportHtml } from "./html/report.ts";
import { viewOf } from "./view.ts";
import { visitsCsv } from "./visits-csv.ts";
import { scheduleWorkbook } from "./workbook/schedule-workbook.ts";

const HTML = "text/html; charset=utf-8";
const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

export interface OutputFile {
  /** Relative, with `/` between folders. */
  path: string;
  contentType: string;
  body: Uint8Array | string;
}

/** Everything that a run's folder holds. `warnings` are those from reading the day. */
export async function scheduleFiles(
  day: Day,
  schedule: Schedule,
  warnings: InputProblem[] = [],
): Promise<OutputFile[]> {
  const view = viewOf(day, schedule);
  const names = calendarNames(day.nurses.map((nurse) => nurse.id));
  const now = new Date();
  return [
    { path: "schedule.json", contentType: "application/json", body: `${JSON.stringify(schedule, null, 2)}\n` },
    { path: "report.html", contentType: HTML, body: reportHtml(view, warnings) },
    { path: "board.html", contentType: HTML, body: await boardHtml(view) },
    { path: "schedule.xlsx", contentType: XLSX, body: await scheduleWorkbook(view) },
    { path: "visits.csv", contentType: "text/csv; charset=utf-8", body: visitsCsv(view) },
    ...view.rounds.map((round) => ({
      path: `calendars/${names[round.index]}`,
      contentType: "text/calendar; charset=utf-8",
      body: calendarOf(view, round, now),
    })),
  ];
}
