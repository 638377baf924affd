import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { checkSchedule } from "../../shared/checker/check-schedule.ts";
import { parseDay } from "../../shared/model/parse-day.ts";
import { scheduleSchema } from "../../shared/model/schedule-schema.ts";
import { homerounds, startCommand } from "../support/command.ts";
import { makeDay } from "../support/days.ts";
import { fixturePath, saved, scratchFolder } from "../support/fixtures.ts";

const PAPER = fixturePath("paper-example.json");

async function generatedDay(): Promise<string> {
  return saved(JSON.parse((await homerounds("generate", "--nurses=15", "--visits=90")).stdout));
}

it("proves the paper's example, and prints nothing but the schedule", async () => {
  const { code, stdout, stderr } = await homerounds("solve", PAPER, "--seconds=60", "--threads=1", "--format=json");
  expect([code, stderr]).toEqual([0, ""]);
  expect(scheduleSchema.parse(JSON.parse(stdout))).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(0.941333, 5),
  });
});

it("exits 0 with a partial schedule, and says why", async () => {
  const { code, stdout } = await homerounds("solve", saved(makeDay({ visits: [{}, { level: 2 }] })), "--threads=1");
  expect(code).toBe(0);
  expect(stdout).toContain("Left out\n  v2\n    No nurse has level 2 or higher.");
});

it("repeats a run that has a seed and an iteration limit", async () => {
  const args = [
    "solve",
    await generatedDay(),
    "--method=search",
    "--iterations=200",
    "--seed=7",
    "--threads=1",
    "--format=json",
  ];
  const [first, second] = (await Promise.all([homerounds(...args), homerounds(...args)])).map(({ stdout }) =>
    JSON.parse(stdout),
  );
  expect(first.solver).toMatchObject({ seed: 7, stoppedBy: "iterations" });
  expect(second.shifts).toEqual(first.shifts);
});

it("replaces an earlier run's calendars in --out, and leaves other files alone", async () => {
  const out = join(scratchFolder(), "out");
  const solveFor = (id: string) =>
    homerounds("solve", saved(makeDay({ nurses: [{ id }] })), "--threads=1", "--out", out);
  await solveFor("ann");
  writeFileSync(join(out, "calendars/holidays.ics"), "BEGIN:VCALENDAR\r\nPRODID:another\r\nEND:VCALENDAR\r\n");
  await solveFor("bob");
  expect(readdirSync(out)).toEqual([
    "board.html",
    "calendars",
    "nurses",
    "report.html",
    "revisions",
    "schedule.json",
    "schedule.xlsx",
    "visits.csv",
  ]);
  expect(readdirSync(join(out, "calendars"))).toEqual([expect.stringMatching(/^bob/), "holidays.ics"]);
});

it.each([
  ["--out cannot be a folder", ["--out", PAPER]],
  ["--format hhcrsp is asked of an ordinary day", ["--format=hhcrsp"]],
])("exits 2 before solving when %s", async (_, flags) => {
  expect(await homerounds("solve", PAPER, ...flags)).toMatchObject({ code: 2, stdout: "" });
});

it("prints and writes the best schedule so far on Ctrl-C", async () => {
  const [day, out] = [await generatedDay(), join(scratchFolder(), "out")];
  const { child, outcome } = startCommand("solve", day, "--seconds=600", "--threads=1", "--format=json", "--out", out);
  await vi.waitUntil(() => existsSync(out), { timeout: 60_000 });
  child.kill("SIGINT");
  const { code, stdout } = await outcome;
  const schedule = JSON.parse(stdout);
  expect([code, schedule.solver.stoppedBy]).toEqual([0, "interrupt"]);
  expect(checkSchedule(parseDay(JSON.parse(readFileSync(day, "utf8"))).day, schedule).faults).toEqual([]);
  expect(JSON.parse(readFileSync(join(out, "schedule.json"), "utf8"))).toEqual(schedule);
});

it("warns of overlapping calls on a version 1 day, as check does, and both exit 0", async () => {
  const atEight = { patient: "p1", startWindows: [[480, 480]] as [number, number][] };
  const day = saved(makeDay({ nurses: [{}, {}], visits: [atEight, atEight] }));
  const solved = await homerounds("solve", day, "--threads=1", "--format=json");
  expect(solved).toMatchObject({ code: 0, stderr: expect.stringContaining("rules.oneAtATime") });
  expect(JSON.parse(solved.stdout).overlaps).toMatchObject([{ patient: "p1", minutes: 30 }]);
  const checked = await homerounds("check", day, saved(JSON.parse(solved.stdout)));
  expect(checked).toMatchObject({ code: 0, stdout: expect.stringContaining("rules.oneAtATime") });
});

it.each(["schedule.json", "schedule.xlsx"])("starts from a %s, and says whether it was valid", async (file) => {
  const out = scratchFolder();
  const dayAt = (start: number) => saved(makeDay({ visits: [{ startWindows: [[start, start]] }] }));
  await homerounds("solve", dayAt(480), "--threads=1", "--out", out);
  const from = async (start: number) =>
    (await homerounds("solve", dayAt(start), "--threads=1", "--start", join(out, file))).stdout;
  expect(await from(480)).toMatch(/The start kept every rule.*\nNo visit changed/);
  expect(await from(600)).toMatch(/The start had 1 fault.*1 at another time.*n1 08:00 +-> +n1 10:00/s);
});

it("refuses a change weight without a start, and a start that is no schedule", async () => {
  const alone = await homerounds("solve", PAPER, "--change-weight=1");
  expect(alone).toMatchObject({ code: 2, stderr: expect.stringContaining("needs --start") });
  const wrong = await homerounds("solve", PAPER, "--start", saved({ shifts: [{ nurse: 1 }] }));
  expect(wrong).toMatchObject({ code: 2, stderr: expect.stringContaining("day.json, shifts[0].nurse") });
});
