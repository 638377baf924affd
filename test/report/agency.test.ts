import { read, utils } from "@e965/xlsx";
import { expect, it } from "vitest";
import { buildSchedule } from "../../shared/checker/build-schedule.ts";
import { reportHtml } from "../../shared/report/html/report.ts";
import { scheduleText } from "../../shared/report/text.ts";
import { viewOf } from "../../shared/report/view.ts";
import { scheduleWorkbook } from "../../shared/report/workbook/schedule-workbook.ts";
import { makeDay, makeShift, UNPROVED } from "../support/days.ts";

const day = makeDay({
  nurses: [{ name: "Anna" }, { name: "<b>Bea</b>" }, {}],
  visits: [{}, { patient: "p1" }],
  patients: [{ knownNurses: ["n1"] }],
  weights: { newFaces: 0.05, imbalance: 0.04 },
});
const schedule = buildSchedule(day, { shifts: [makeShift("n1", { v1: 480 }), makeShift("n2", { v2: 500 })] }, UNPROVED);
const view = viewOf(day, schedule);

it("the terminal shows who comes, the shares, a count of faces, and the overlap with its rule", () => {
  const text = scheduleText(day, schedule);
  expect(text).toMatch(/p1 +2 visits +Anna, <b>Bea<\/b> \(new\)/);
  expect(text).toContain("with patients 30 min against a share of 20 min");
  expect(text).toMatch(/New faces: 1\./);
  expect(text).toMatch(/p1: v1 and v2, by 10 min\n.*rules\.oneAtATime/);
});

it("the report shows the same, with names as text", () => {
  const html = reportHtml(view, []);
  const words = html.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
  expect(html).not.toContain("<b>Bea");
  expect(words).toMatch(/Anna 08:00 \S*Bea\S* new 08:20/);
  expect(words).toContain("20 min 10 min over");
  expect(words).toContain("New faces 1 Each");
  expect(words).toContain("1 pair of calls on one patient overlaps To keep");
  expect(words.match(/New to this patient/g)).toHaveLength(1);
});

it("the workbook shows the same", async () => {
  const { Sheets } = read(await scheduleWorkbook(view));
  const rows = (name: string) => utils.sheet_to_json(Sheets[name]);
  expect(rows("Nurses per patient")).toMatchObject([{ Patient: "p1", Nurses: 2, "Who is new": "<b>Bea</b>" }]);
  expect(rows("Nurses")[2]).toMatchObject({ "With patients (min)": 0, "Fair share (min)": 20 });
  expect(rows("Summary")).toContainEqual({ "Before any edit": "New faces", Value: 1 });
});
