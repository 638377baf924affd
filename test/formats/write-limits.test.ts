import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { readDay } from "../../shared/formats/read-day.ts";
import { readSchedule } from "../../shared/formats/read-schedule.ts";
import { readXlsx } from "../../shared/formats/sheets/xlsx-read.ts";
import { writeDay } from "../../shared/formats/write-day.ts";
import { assertSheetsFit, unpackedSize } from "../../shared/formats/write-limits.ts";
import { writeDayAt } from "../../shared/formats/write-path.ts";
import { scheduleWorkbook } from "../../shared/report/workbook/schedule-workbook.ts";
import { viewWith } from "../report/samples.ts";
import { refusal, zipOf } from "../support/day-files.ts";
import { makeDay, makeShift } from "../support/days.ts";

/** Skills that take this many characters in a cell. */
function skillsOf(characters: number) {
  const skills = Array.from({ length: Math.floor(characters / 100) }, (_, at) => `s${at}`.padEnd(98, "x"));
  return [...skills, "z".repeat(characters % 100)];
}

test.each(["xlsx", "zip"] as const)("the fullest cell comes back from %s", async (format) => {
  const day = makeDay({ nurses: [{ skills: skillsOf(32_767) }] });
  expect((await readDay(await writeDay(day, format))).day).toEqual(day);
});

test("no row is taller than 409 points", async () => {
  const parts = unzipSync(await writeDay(makeDay({ nurses: [{ skills: skillsOf(9050) }] }), "xlsx"));
  expect(strFromU8(parts["xl/worksheets/sheet2.xml"]).match(/(?<= ht=")[\d.]+/g)).toEqual(["409"]);
});

test.each(["day.xlsx", "day.zip", "csv"])("one character more is refused before %s is written", async (name) => {
  const folder = mkdtempSync(join(tmpdir(), "homerounds-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const day = makeDay({ nurses: [{ skills: skillsOf(32_768) }] });
  expect(await refusal(() => writeDayAt(join(folder, name), day))).toEqual([
    expect.stringMatching(/Nurses![A-Z]2.*Skills would need 32,768 characters.*use JSON/),
  ]);
  expect(existsSync(join(folder, name))).toBe(false);
});

test("more line breaks than a cell holds are refused for a workbook, and kept in CSV", async () => {
  const day = makeDay({ nurses: [{ name: `${"a\n".repeat(254)}z` }] });
  expect(await refusal(() => writeDay(day, "xlsx"))).toEqual([expect.stringMatching(/Nurses!B2.*254 line breaks/)]);
  expect((await readDay(await writeDay(day, "zip"))).day).toEqual(day);
});

test("more cells than the CSV reader takes are refused", async () => {
  const sheet = { name: "Travel car", rows: Array(5001).fill(Array(5001).fill(1)) };
  expect(await refusal(() => assertSheetsFit([sheet, sheet], "csv"))).toEqual([expect.stringContaining("30,000,000")]);
});

test("a workbook is measured by what it unpacks to", () => {
  expect(unpackedSize(zipOf({ a: "x".repeat(5000), b: "yz" }))).toBe(5002);
});

test("a schedule's workbook cuts what no cell holds, and still reads back", async () => {
  const skills = skillsOf(40_050);
  const day = makeDay({ nurses: [{ name: `${"a\n".repeat(300)}z`, skills }], visits: [{ skills }] });
  const bytes = await scheduleWorkbook(viewWith(day, makeShift("n1", { v1: 600 })));
  const cells = (await readXlsx(bytes)).flatMap(({ rows }) => rows.flat()).map(String);
  expect(cells.filter(({ length }) => length >= 32_767)).toEqual([expect.stringMatching(/^.{32766}…$/)]);
  expect(Math.max(...cells.map((text) => text.split("\n").length - 1))).toBe(253);
  expect(await readSchedule(day, bytes)).toMatchObject({ original: expect.anything(), warnings: [] });
});
