import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { homerounds } from "../support/command.ts";
import { ROOT } from "../support/fixtures.ts";

const WEEK = join(ROOT, "examples/days/week.csv");
const QUICK = ["--iterations", "300", "--threads", "1"];
let folder: string;
const at = (...parts: string[]) => join(folder, ...parts);

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "week-"));
  const { code, stdout } = await homerounds("plan", WEEK, ...QUICK, "--out", at("plan"));
  expect([code, stdout.split("\n")[0]]).toEqual([0, "Monday 15 March to Sunday 21 March 2027: every visit is made."]);
});
afterAll(() => rm(folder, { recursive: true }));

test("a week goes from an export to phones, and check judges the plan", async () => {
  expect(await readdir(at("plan"))).toEqual([
    "calendars",
    "days",
    "nurses",
    "patients",
    "plan.json",
    "plan.xlsx",
    "report.html",
    "revisions",
  ]);
  expect((await homerounds("check", WEEK, at("plan/plan.json"))).code).toBe(0);
  const { days } = JSON.parse(await readFile(at("plan/plan.json"), "utf8"));
  await writeFile(at("short.json"), JSON.stringify({ days: days.slice(1) }));
  expect(await homerounds("check", WEEK, at("short.json"))).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("no schedule for 2027-03-15"),
  });
});

test("a day of it is re-planned from its own folder", async () => {
  const [day, schedule] = ["day.json", "schedule.json"].map((name) => at("plan/days/2027-03-16", name));
  const { code, stdout } = await homerounds(
    "replan",
    day,
    schedule,
    "--now",
    "7:40",
    "--late",
    "Anna=10",
    "--seconds",
    "1",
  );
  expect([code, stdout]).toEqual([0, expect.stringContaining("Re-planned from 07:40")]);
});

test("solve says to use plan, and takes a folder as history", async () => {
  expect(await homerounds("solve", WEEK)).toMatchObject({ code: 2, stderr: expect.stringContaining("Use plan") });
  await writeFile(at("plan/notes.json"), "{ oops");
  await writeFile(at("plan/rota.json"), JSON.stringify({ shifts: [{ id: 1 }] }));
  await mkdir(at("plan/staffing/4"), { recursive: true });
  await writeFile(at("plan/staffing/4/schedule.json"), JSON.stringify({ date: "2027-03-14", shifts: [] }));
  const { stdout, stderr } = await homerounds(
    "solve",
    WEEK,
    "--date",
    "2027-03-17",
    "--history",
    at("plan"),
    ...QUICK,
    "--format",
    "json",
  );
  expect(JSON.parse(stdout).history.dates).toEqual(["2027-03-15", "2027-03-16"]);
  for (const name of ["notes", "rota"])
    expect(stderr).toMatch(new RegExp(`warning: .*${name}.json.*not used as history`));
});

test.each(["nowhere", "plan/plan.xlsx", "plan/days/2027-03-15/day.json"])(
  "a history of %s is refused by name",
  async (path) => {
    const { code, stderr } = await homerounds("plan", WEEK, "--history", at(path));
    expect([code, stderr]).toEqual([2, expect.stringContaining(`error: ${at(path)}: `)]);
  },
);
