import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { edited } from "../planning/revise/support.ts";
import { homerounds } from "../support/command.ts";
import { ROOT } from "../support/fixtures.ts";

const [WEEK, DAY] = ["week.csv", "export.csv"].map((name) => join(ROOT, "examples/days", name));
const QUICK = ["--iterations", "200", "--threads", "1"];
const NOW = ["--now", "2027-03-15T05:00"];
let folder: string;
let copies = 0;
const at = (...parts: string[]) => join(folder, ...parts);
const json = (...parts: string[]) => JSON.parse(readFileSync(join(...parts), "utf8"));
const worksOn = (plan, name) =>
  plan.days.map(({ schedule }) => Number(schedule.shifts.some(({ nurse }) => nurse.startsWith(name)))).join("");

function copyOf(name: string) {
  cpSync(at(name), at(`copy-${++copies}`), { recursive: true });
  return at(`copy-${copies}`);
}

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "revise-"));
  await homerounds("plan", WEEK, ...QUICK, "--out", at("week"));
  await homerounds("solve", DAY, ...QUICK, "--out", at("day"));
}, 120_000);
afterAll(() => rmSync(folder, { recursive: true }));

test("a sick week takes one step, after a dry run that writes nothing, and can be undone", async () => {
  const out = copyOf("week");
  const [first, args] = [json(out, "plan.json"), [...NOW, ...QUICK, "--away", "Anna=2027-03-17..2027-03-19"]];
  expect((await homerounds("revise", out, ...args, "--dry-run")).stdout).toMatch(/^Revision 1\..*Who must be told/s);
  expect(json(out, "plan.json")).toEqual(first);
  const { code, stdout } = await homerounds("revise", out, ...args, "--format", "json");
  expect([code, JSON.parse(stdout)]).toEqual([0, json(out, "plan.json")]);
  expect(worksOn(json(out, "plan.json"), "Anna").slice(2, 5)).toBe("000");
  expect((await homerounds("check", WEEK, join(out, "plan.json"))).code).toBe(0);
  await homerounds("revise", out, ...NOW, "--undo");
  expect(json(out, "plan.json")).toMatchObject({
    revision: 2,
    toTell: [],
    totals: { objective: first.totals.objective },
  });
});

test("of several changes at once, none is lost", async () => {
  const out = copyOf("week");
  const asks = ["Josef=2027-03-16", "Karl=2027-03-17", "Maria=2027-03-18"];
  const outcomes = await Promise.all(asks.map((ask) => homerounds("revise", out, ...NOW, ...QUICK, "--away", ask)));
  const { revision, days } = json(out, "plan.json");
  expect([outcomes.map(({ code }) => code), revision]).toEqual([[0, 0, 0], 3]);
  expect(
    days.map(({ schedule }) => Number(schedule.unassigned.some(({ reason }) => reason === "cancelled"))).join(""),
  ).toBe("0111000");
});

test("a re-plan of one day in its own folder revises the week", async () => {
  const out = copyOf("week");
  const own = join(out, "days/2027-03-16");
  const args = [
    join(own, "day.json"),
    join(own, "schedule.json"),
    "--now",
    "05:00",
    "--absent",
    "Anna",
    "--seconds",
    "2",
  ];
  const { code, stdout } = await homerounds("replan", ...args, "--out", own, "--format", "json");
  expect([code, JSON.parse(stdout).replan.absent]).toEqual([0, ["Anna Gruber"]]);
  expect(worksOn(json(out, "plan.json"), "Anna")[1]).toBe("0");
  expect(readFileSync(join(out, "nurses", readdirSync(join(out, "nurses"))[0]), "utf8")).toContain("You are off");
});

test("a board from before a re-plan neither undoes it nor wipes its list", async () => {
  const out = copyOf("day");
  const morning = json(out, "schedule.json");
  await homerounds(
    "replan",
    DAY,
    join(out, "schedule.json"),
    "--now",
    "05:00",
    "--absent",
    "Anna",
    "--seconds",
    "2",
    "--out",
    out,
  );
  const { toTell } = json(out, "schedule.json");
  writeFileSync(at("stale.json"), edited(morning, {}));
  expect((await homerounds("publish", DAY, at("stale.json"), "--out", out)).code).toBe(0);
  const after = json(out, "schedule.json");
  expect([after.revision, after.toTell, after.shifts.map(({ nurse }) => nurse)]).toEqual([2, toTell, ["Elif Yılmaz"]]);
  expect(toTell.length).toBeGreaterThan(2);
});

test("a folder without revisions becomes a plan when it is given its file, and publish makes one of a result", async () => {
  const out = copyOf("week");
  rmSync(join(out, "revisions"), { recursive: true });
  expect(await homerounds("revise", out, "--told", "all")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--update FILE"),
  });
  expect((await homerounds("revise", out, ...NOW, "--update", WEEK)).code).toBe(0);
  expect((await homerounds("publish", WEEK, join(out, "plan.json"), "--out", at("anew"))).code).toBe(0);
  for (const plan of [out, at("anew")])
    expect((await homerounds("revise", plan, ...NOW, ...QUICK, "--away", "Karl=2027-03-17")).code).toBe(0);
  expect([json(out, "plan.json").revision, json(at("anew"), "plan.json").revision]).toEqual([2, 1]);
});

test("a change typed into the folder's schedule is not lost, and a damaged revision is named", async () => {
  const out = copyOf("day");
  const schedule = json(out, "schedule.json");
  schedule.shifts[0].visits.pop();
  writeFileSync(join(out, "schedule.json"), JSON.stringify(schedule));
  expect((await homerounds("revise", out, "--told", "all")).stderr).toContain("has been edited here");
  writeFileSync(join(out, "revisions/0.json.gz"), "oops");
  expect(await homerounds("revise", out, "--told", "all")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("0.json.gz: This revision is damaged"),
  });
});
