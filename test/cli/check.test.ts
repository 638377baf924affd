import * as XLSX from "@e965/xlsx";
import { expect, it } from "vitest";
import { buildSchedule } from "../../shared/checker/build-schedule.ts";
import { scheduleFiles } from "../../shared/report/files.ts";
import { homerounds } from "../support/command.ts";
import { makeDay, makeShift, UNPROVED } from "../support/days.ts";
import { fixturePath, saved } from "../support/fixtures.ts";

const day = makeDay({ nurses: [{ level: 2 }, {}], visits: [{ level: 2 }, { level: 2 }] });
const schedule = buildSchedule(day, { shifts: [makeShift("n1", { v1: 490, v2: 530 })] }, UNPROVED);

it("finds z1 = 3.84 h and two faults in the paper's printed timetable, and exits 1", async () => {
  const { code, stdout } = await homerounds(
    "check",
    fixturePath("paper-example.json"),
    fixturePath("paper-example.printed.json"),
    "--details",
  );
  expect(code).toBe(1);
  expect(stdout).toMatch(/z1 .* 3\.84 h/);
  expect(stdout).toMatch(/^The schedule has 2 faults:\n {2}n1.* with no break.*\n {2}n2.* has its break after/);
});

it("exits 0 with the score for a schedule that keeps every rule", async () => {
  const { code, stdout } = await homerounds("check", saved(day), saved(schedule), "--format", "json");
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ valid: true, faults: [], objective: 0.08, terms: { travel: 30 } });
});

it("does not let a file leave visits out by saying nothing of them", async () => {
  const { code, stdout } = await homerounds("check", saved(day), saved({ shifts: [] }));
  expect([code, stdout]).toEqual([1, expect.stringContaining("v1 is neither made nor listed")]);
});

it("exits 2, naming the file, when it is no schedule", async () => {
  const { code, stderr } = await homerounds("check", saved(day), saved(day, "other.json"));
  expect([code, stderr]).toEqual([2, expect.stringContaining("other.json: This is not a schedule")]);
});

it("validates a day alone, and names the visits that can never be made", async () => {
  const { code, stdout } = await homerounds(
    "check",
    saved(makeDay({ visits: [{}, { level: 3 }] })),
    "--format",
    "json",
  );
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ valid: true, visits: 2, impossible: [{ visit: "v2", reason: "level" }] });
});

it("lists every problem of a bad day, and exits 2", async () => {
  const visits = [{ id: "v1", patient: "p9", minutes: -5 }];
  const { code, stderr } = await homerounds("check", saved({ ...day, visits }));
  expect(code).toBe(2);
  expect(stderr).toContain("error: visits[0].minutes (v1): ");
  expect(stderr).toContain("error: visits[0].patient (v1): ");
});

it("says which rule a hand edit of the workbook breaks, and what it costs", async () => {
  const file = (await scheduleFiles(day, schedule)).find(({ path }) => path === "schedule.xlsx");
  const book = XLSX.read(file?.body, { cellNF: true });
  const sheet = book.Sheets.Visits;
  const rows = XLSX.utils.sheet_to_json<unknown[]>(sheet, { header: 1, blankrows: true });
  const r = rows.findIndex((row) => row.includes("v2"));
  sheet[XLSX.utils.encode_cell({ r, c: rows[r].indexOf("n1") })] = { t: "s", v: "n2" };
  const paths = [saved(day), saved(XLSX.write(book, { type: "buffer" }), "edited.xlsx")];

  const [text, json] = await Promise.all([
    homerounds("check", ...paths),
    homerounds("check", ...paths, "--format=json"),
  ]);
  expect(text.code).toBe(1);
  expect(text.stdout).toMatch(/Driving, min +30 +40 +\+10/);
  expect(JSON.parse(json.stdout)).toMatchObject({
    faults: [{ rule: "level", nurse: "n2", visits: ["v2"] }],
    change: { terms: { travel: 10 } },
  });
});
