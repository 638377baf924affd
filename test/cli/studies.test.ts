import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { detour, threeNurses } from "../planning/cases.ts";
import { homerounds } from "../support/command.ts";
import { makeDay, makeShift } from "../support/days.ts";
import { saved, scratchFolder } from "../support/fixtures.ts";

test("staffing prints ascending rows as JSON, and writes its page", async () => {
  const out = scratchFolder();
  const flags = ["--nurses", "1..2", "--threads", "1", "--seconds", "100", "--format", "json", "--out", out];
  const { code, stdout } = await homerounds("staffing", saved(threeNurses()), ...flags);
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ rows: [{ nurses: 1 }, { nurses: 2 }], recommended: 2 });
  expect(readdirSync(out).sort()).toEqual(["staffing", "staffing.csv", "staffing.html", "staffing.json"]);
});

test.each([
  ["3-6", "Give team sizes such as 3..6"],
  ["6..3", "The smaller team comes first: 3..6."],
])("staffing refuses the sizes %s", async (nurses, message) => {
  const { code, stderr } = await homerounds("staffing", saved(threeNurses()), "--nurses", nurses);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("tradeoffs finds both schedules of a day that has two, and prints their weights and the trade", async () => {
  const { code, stdout } = await homerounds("tradeoffs", saved(detour()), "--threads", "1", "--seconds", "100");
  expect(code).toBe(0);
  expect(stdout).toContain("25 more minutes of driving spares patients 90 minutes outside their preferred times.");
  expect(stdout).toMatch(/\nA +The day’s weights +30 +90 +0 +0 +yes\nB +All alike +55 +0 +0 +0 +yes\n$/);
  expect(stdout).toContain("0.01 for visitTiming");
});

const day = makeDay({ nurses: [{}, {}], visits: [{}, {}] });
const earlier = { shifts: [makeShift("n1", { v1: 480, v2: 520 })] };

test("replan prints who must be told, and writes a schedule that check accepts", async () => {
  const out = scratchFolder();
  const flags = ["--now", "08:15", "--absent", "n1", "--threads", "1", "--seconds", "1.5", "--out", out];
  const { code, stdout } = await homerounds("replan", saved(day), saved(earlier), ...flags);
  expect(code).toBe(0);
  expect(stdout).toContain("Skip v2 at 08:40: it goes to n2.");
  expect(stdout).toMatch(/Re-planned from 08:15, when [12] visits? had started\. Absent: n1\./);
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain("it goes to n2");
  expect((await homerounds("check", saved(day), join(out, "schedule.json"))).code).toBe(0);
});

test("replan names an unknown nurse and exits with 2", async () => {
  const { code, stderr } = await homerounds("replan", saved(day), saved(earlier), "--now", "12:00", "--absent", "n7");
  expect([code, stderr]).toEqual([
    2,
    expect.stringContaining('absent: No nurse is called "n7". Did you mean n1 or n2?'),
  ]);
});

test("replan takes several absent nurses with commas between them", async () => {
  const flags = ["--now", "08:15", "--absent", "n1,n2", "--threads", "1", "--seconds", "1.5", "--format", "json"];
  const { stdout } = await homerounds("replan", saved(day), saved(earlier), ...flags);
  expect(JSON.parse(stdout).replan.absent).toEqual(["n1", "n2"]);
});
