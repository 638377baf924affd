import type { Day } from "../../model/day.ts";
import type { Schedule } from "../../model/schedule.ts";
import type { StaffingStudy } from "../../planning/staffing/staffing-study.ts";
import type { Studies } from "../../planning/studies.ts";
import type { TradeoffStudy } from "../../planning/tradeoffs/tradeoff-study.ts";
import { reportHtml } from "../html/report.ts";
import { CONTENT_TYPES, indentedJson, type OutputFile } from "../output-file.ts";
import { viewOf } from "../view.ts";
import { pointFolder, teamFolder } from "./parts.ts";
import { staffingPage } from "./staffing-page.ts";
import { pointLetter, STAFFING_MINUTES } from "./study-sentences.ts";
import { tradeoffsPage } from "./tradeoffs-page.ts";

function page(path: string, body: string): OutputFile {
  return { path, contentType: CONTENT_TYPES.html, body };
}

function filesOfSchedule(folder: string, day: Day, schedule: Schedule): OutputFile[] {
  return [
    indentedJson(`${folder}/schedule.json`, schedule),
    page(`${folder}/report.html`, reportHtml(viewOf(day, schedule), [])),
  ];
}

/** It holds no text of the user's, so nothing needs quoting. */
function staffingCsv({ rows, recommended }: StaffingStudy): OutputFile {
  const fields = ["nurses", "visitsLeftOut", ...STAFFING_MINUTES.map(([, field]) => field), "proved"] as const;
  const paid = rows[0].pay === undefined ? [] : ["pay"];
  const titles = [...fields, "recommended", ...paid].map((field) => field.replace(/[A-Z]/g, "_$&").toLowerCase());
  const lines = rows.map((row) => [
    ...fields.map((field) => row[field]),
    row.nurses === recommended,
    ...paid.map(() => row.pay),
  ]);
  const body = [titles, ...lines].map((cells) => `${cells.join(",")}\r\n`).join("");
  return { path: "staffing.csv", contentType: CONTENT_TYPES.csv, body };
}

export function staffingFiles(day: Day, study: StaffingStudy): OutputFile[] {
  return [
    indentedJson("staffing.json", study),
    page("staffing.html", staffingPage(day, study)),
    staffingCsv(study),
    ...study.rows.flatMap((row) => filesOfSchedule(teamFolder(row.nurses), row.day ?? day, row.schedule)),
  ];
}

export function tradeoffFiles(day: Day, study: TradeoffStudy): OutputFile[] {
  return [
    indentedJson("tradeoffs.json", study),
    page("tradeoffs.html", tradeoffsPage(day, study)),
    ...study.points.flatMap(({ weights, schedule }, position) =>
      filesOfSchedule(pointFolder(pointLetter(position)), { ...day, weights }, schedule),
    ),
  ];
}

export function studyFiles(day: Day, { staffing, tradeoffs, seeds }: Studies): OutputFile[] {
  return [
    ...(staffing ? staffingFiles(day, staffing) : []),
    ...(tradeoffs ? tradeoffFiles(day, tradeoffs) : []),
    ...(seeds ? [indentedJson("seeds.json", seeds)] : []),
  ];
}
