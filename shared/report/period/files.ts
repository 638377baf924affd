import { resultJson } from "../../formats/bytes/json.ts";
import type { RoadMap } from "../../maps/road-map.ts";
import type { Patient } from "../../model/day.ts";
import type { InputProblem } from "../../model/errors.ts";
import { byId } from "../../model/lists.ts";
import type { Period } from "../../model/period.ts";
import type { PeriodResult, PlannedDay } from "../../model/period-result.ts";
import type { Effect } from "../../model/revision.ts";
import { calendarOf } from "../calendars.ts";
import { fileNames } from "../file-names.ts";
import { dayFile, filesOfView } from "../files.ts";
import { CONTENT_TYPES, type OutputFile } from "../output-file.ts";
import { nurseDaysPage } from "./nurse-days-page.ts";
import { patientPage } from "./patient-page.ts";
import { periodPage } from "./period-page.ts";
import { dayViewer, periodViewOf } from "./period-view.ts";
import { periodWorkbook } from "./period-workbook.ts";

export const PLAN_FILE = "plan.json";

export function planFile(result: PeriodResult): OutputFile {
  return { path: PLAN_FILE, contentType: CONTENT_TYPES.json, body: resultJson(result) };
}

/** Makes what a day's own folder holds: an ordinary run's files, and the day that they are for. */
export function dayFilesMaker(
  period: Period,
  result: PeriodResult,
  map?: RoadMap,
): (planned: PlannedDay) => Promise<OutputFile[]> {
  const viewOfDay = dayViewer(period, result);
  return async (planned) => [...(await filesOfView(viewOfDay(planned), [], map)), dayFile(planned.day)];
}

/** What a period's folder holds, beside `plan.json` and the days' folders. `warnings` are those from reading it. */
export async function periodFiles(
  period: Period,
  result: PeriodResult,
  warnings: InputProblem[] = [],
  effects?: Effect[],
): Promise<OutputFile[]> {
  const { html, xlsx, calendar } = CONTENT_TYPES;
  const [view, patients, now] = [periodViewOf(period, result), byId(period.patients), new Date()];
  const namesOf = (ids: string[], otherwise: string): Map<string, string> =>
    new Map(fileNames(ids, otherwise).map((name, at) => [ids[at], name]));
  const names = {
    nurses: namesOf(
      period.nurses.map(({ id }) => id),
      "nurse",
    ),
    patients: namesOf(
      result.totals.patients.map(({ patient }) => patient),
      "patient",
    ),
  };
  return [
    { path: "report.html", contentType: html, body: periodPage(view, warnings, names, effects) },
    { path: "plan.xlsx", contentType: xlsx, body: await periodWorkbook(view) },
    ...period.nurses.flatMap((nurse) => [
      {
        path: `calendars/${names.nurses.get(nurse.id)}.ics`,
        contentType: calendar,
        body: calendarOf(nurse, view.days, now),
      },
      { path: `nurses/${names.nurses.get(nurse.id)}.html`, contentType: html, body: nurseDaysPage(view, nurse) },
    ]),
    ...[...names.patients].map(([id, name]) => ({
      path: `patients/${name}.html`,
      contentType: html,
      body: patientPage(view, patients.get(id) as Patient),
    })),
  ];
}
