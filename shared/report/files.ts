import { drawingOf } from "../maps/drawing.ts";
import type { RoadMap } from "../maps/road-map.ts";
import type { Day } from "../model/day.ts";
import type { InputProblem } from "../model/errors.ts";
import type { Schedule } from "../model/schedule.ts";
import { boardHtml } from "./board/board-page.ts";
import { calendarOf } from "./calendars.ts";
import { nurseFileNames } from "./file-names.ts";
import { legsOf } from "./html/map.ts";
import { reportHtml } from "./html/report.ts";
import { nursePage } from "./nurse-page.ts";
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
  map?: RoadMap,
): Promise<OutputFile[]> {
  const view = viewOf(day, schedule);
  const names = nurseFileNames(day.nurses.map((nurse) => nurse.id));
  const now = new Date();
  const drawing = map && (await drawingOf(map, legsOf(view)));
  return [
    { path: "schedule.json", contentType: "application/json", body: `${JSON.stringify(schedule, null, 2)}\n` },
    { path: "report.html", contentType: HTML, body: reportHtml(view, warnings, drawing) },
    { path: "board.html", contentType: HTML, body: await boardHtml(view) },
    { path: "schedule.xlsx", contentType: XLSX, body: await scheduleWorkbook(view) },
    { path: "visits.csv", contentType: "text/csv; charset=utf-8", body: visitsCsv(view) },
    ...view.rounds.map((round) => ({
      path: `calendars/${names[round.index]}.ics`,
      contentType: "text/calendar; charset=utf-8",
      body: calendarOf(view, round, now),
    })),
    ...view.rounds.map((round) => ({
      path: `nurses/${names[round.index]}.html`,
      contentType: HTML,
      body: nursePage(view, round),
    })),
  ];
}
