import { dayJson } from "../formats/day-json.ts";
import { drawingOf } from "../maps/drawing.ts";
import type { RoadMap } from "../maps/road-map.ts";
import type { Day } from "../model/day.ts";
import type { InputProblem } from "../model/errors.ts";
import type { Schedule } from "../model/schedule.ts";
import { boardHtml } from "./board/board-page.ts";
import { calendarOf } from "./calendars.ts";
import { fileNames } from "./file-names.ts";
import { legsOf } from "./html/map.ts";
import { reportHtml } from "./html/report.ts";
import { nursePage } from "./nurse-page.ts";
import { CONTENT_TYPES, indentedJson, type OutputFile } from "./output-file.ts";
import { type View, viewOf } from "./view.ts";
import { visitsCsv } from "./visits-csv.ts";
import { scheduleWorkbook } from "./workbook/schedule-workbook.ts";

export function dayFile(day: Day): OutputFile {
  return { path: "day.json", contentType: CONTENT_TYPES.json, body: dayJson(day) };
}

/** Everything that a run's folder holds. `warnings` are those from reading the day. */
export function scheduleFiles(
  day: Day,
  schedule: Schedule,
  warnings: InputProblem[] = [],
  map?: RoadMap,
): Promise<OutputFile[]> {
  return filesOfView(viewOf(day, schedule), warnings, map);
}

export async function filesOfView(view: View, warnings: InputProblem[], map?: RoadMap): Promise<OutputFile[]> {
  const { html, xlsx, csv, calendar } = CONTENT_TYPES;
  const names = fileNames(view.day.nurses.map((nurse) => nurse.id));
  const now = new Date();
  const drawing = map && (await drawingOf(map, legsOf(view)));
  return [
    indentedJson("schedule.json", view.schedule),
    { path: "report.html", contentType: html, body: reportHtml(view, warnings, drawing) },
    { path: "board.html", contentType: html, body: await boardHtml(view) },
    { path: "schedule.xlsx", contentType: xlsx, body: await scheduleWorkbook(view) },
    { path: "visits.csv", contentType: csv, body: visitsCsv(view) },
    ...view.rounds.map((round) => ({
      path: `calendars/${names[round.index]}.ics`,
      contentType: calendar,
      body: calendarOf(round.nurse, [view], now),
    })),
    ...view.rounds.map((round) => ({
      path: `nurses/${names[round.index]}.html`,
      contentType: html,
      body: nursePage(view, round),
    })),
  ];
}
