import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatClock } from "../../shared/model/clock-text.ts";
import { placedVisits } from "../../shared/model/plan.ts";
import { homerounds } from "../support/command.ts";
import { fixturePath, scratchFolder } from "../support/fixtures.ts";

const QUICK = ["--threads=1", "--seconds=1.5"];
const file = (name: string) => fixturePath(`replan/${name}`);
const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));
const timetable = (schedule) =>
  placedVisits(schedule).map(({ nurse, visit, start }) => `${nurse} ${visit} ${formatClock(start)}`);
const patientsIn = ({ notices }) => notices.filter(({ to }) => to === "patient").map(({ id }) => id);

async function replanned(day: string, earlier: string, options: string) {
  const { code, stdout } = await homerounds("replan", day, earlier, ...options.split(" "), ...QUICK, "--format=json");
  expect(code).toBe(0);
  const path = join(scratchFolder(), "schedule.json");
  writeFileSync(path, stdout);
  expect(await homerounds("check", day, path)).toMatchObject({ code: 0 });
  return JSON.parse(stdout);
}

const caseOf = (day: string, earlier: string, options: string) =>
  replanned(file(`${day}.json`), file(`${earlier}.schedule.json`), options);

describe("nurse a makes x at 09:00, y at 09:40 and z at 10:20", () => {
  test.each([
    ["--now 09:50 --actual x=09:00-10:15", ["a x 09:00", "a y 10:25", "a z 11:05"]],
    ["--now 09:35 --late a=20", ["a x 09:00", "a y 10:00", "a z 10:40"]],
  ])("%s moves both later visits, and their patients are told", async (options, expected) => {
    const schedule = await caseOf("round", "round", options);
    expect(timetable(schedule)).toEqual(expected);
    expect(patientsIn(schedule.replan)).toEqual(["p2", "p3"]);
  });

  test.each([
    ["--missed", "missed"],
    ["--cancel", "cancelled"],
  ])("%s y lists it as %s, counts the drive to it and leaves z alone", async (flag, reason) => {
    const schedule = await caseOf("round", "round", `--now 09:45 ${flag} y`);
    expect(timetable(schedule)).toEqual(["a x 09:00", "a z 10:20"]);
    expect(schedule).toMatchObject({ unassigned: [{ visit: "y", reason }], terms: { travel: 40 } });
  });

  test("on the way back, a makes an urgent visit", async () => {
    expect(timetable(await caseOf("urgent", "round", "--now 10:55")).at(-1)).toBe("a u 11:15");
  });

  test("b, who has finished, covers for a", async () => {
    expect(timetable(await caseOf("cover", "cover", "--now 09:50 --absent a")).at(-1)).toBe("b z 10:20");
  });
});

test("a dose that slips leaves the next one out, and the reason says so", async () => {
  const schedule = await caseOf("doses", "doses", "--now 10:20 --actual d1=09:45-10:15");
  expect(timetable(schedule)).toEqual(["a d1 09:45"]);
  const detail = "d1 began at 09:45, and d2 no longer fits at a gap of 240 min to 1440 min from it.";
  expect(schedule.unassigned).toMatchObject([{ visit: "d2", reason: "link", detail }]);
});

test("deleting a row without an id cancels that call, and leaves the one below it alone", async () => {
  const out = scratchFolder();
  await homerounds("solve", file("no-ids-before.xlsx"), "--threads=1", "--out", out);
  const [first, , last] = timetable(readJson(join(out, "schedule.json")));
  for (const name of ["schedule.json", "schedule.xlsx"]) {
    const schedule = await replanned(file("no-ids-after.xlsx"), join(out, name), "--now 09:00");
    expect(schedule.replan.changes).toMatchObject([{ visit: "p1-1200", patient: "p1", change: "cancelled" }]);
    expect(timetable(schedule)).toEqual([first, last]);
  }
});

test("without --now, a re-plan takes its time and facts from the day", async () => {
  const day = join(scratchFolder(), "day.json");
  writeFileSync(
    day,
    JSON.stringify({ ...readJson(file("round.json")), replan: { now: "09:35", late: ["Nurse A=20"] } }),
  );
  const workbook = join(scratchFolder(), "day.xlsx");
  await homerounds("convert", day, workbook);
  const schedule = await replanned(workbook, file("round.schedule.json"), "--cancel z");
  expect(timetable(schedule)).toEqual(["a x 09:00", "a y 10:00"]);
  expect(await homerounds("replan", file("round.json"), file("round.schedule.json"))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--now"),
  });
});

describe("publish", () => {
  const day = file("cover.json");

  /** The issued plan's folder, and a copy of its schedule in which z has another start and nurse. */
  async function edited(start: number) {
    const [issued, path] = [scratchFolder(), join(scratchFolder(), "edited.json")];
    await homerounds("publish", day, file("cover.schedule.json"), "--out", issued);
    const schedule = readJson(join(issued, "schedule.json"));
    const [a, b] = schedule.shifts;
    b.visits.push({ ...a.visits.pop(), start, end: start + 30 });
    [a.end, b.end] = [620, start + 40];
    writeFileSync(path, JSON.stringify(schedule));
    return { issued, path };
  }

  test("writes every file from an edit, and says who must be told", async () => {
    const [{ path }, out] = [await edited(630), join(scratchFolder(), "out")];
    const { code, stdout } = await homerounds("publish", day, path, "--out", out);
    expect([code, stdout]).toEqual([
      0,
      expect.stringContaining("The visit at 10:20 moves to 10:30 and is made by Nurse B"),
    ]);
    expect(readFileSync(join(out, "report.html"), "utf8")).toContain("Edited by hand: who must be told");
    expect(await homerounds("check", day, join(out, "schedule.json"))).toMatchObject({ code: 0 });
  });

  test("into the plan's own folder keeps whom to tell until they are told, also of a schedule that is edited in place", async () => {
    const { issued, path } = await edited(630);
    copyFileSync(path, join(issued, "schedule.json"));
    const publishing = async (from: string) => (await homerounds("publish", day, from, "--out", issued)).stdout;
    expect(await publishing(join(issued, "schedule.json"))).toContain("2 nurses and 1 patient must be told.");
    expect(await publishing(path)).toContain("2 nurses and 1 patient must be told.");
    await homerounds("revise", issued, "--told", "all");
    expect(await publishing(path)).toContain("Nobody needs to be told anything.");
  });

  test("writes nothing and exits 1 with a fault, and with --force shows it on the sheet concerned", async () => {
    const [{ path }, out] = [await edited(800), join(scratchFolder(), "out")];
    const fault = "visit starts at 13:20, but must start within 10:20-12:20.";
    expect(await homerounds("publish", day, path, "--out", out)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(fault),
    });
    expect(existsSync(out)).toBe(false);
    expect(await homerounds("publish", day, path, "--out", out, "--force")).toMatchObject({ code: 0 });
    const parts = readFileSync(join(out, "report.html"), "utf8").split("<article");
    expect(parts.map((part) => part.includes(fault))).toEqual([true, false, true]);
  });
});
