import { expect, test } from "vitest";
import { readSchedule } from "../../shared/formats/read-schedule.ts";
import { check, plan, publish, replan, solve, staffing } from "../../shared/index.ts";
import { historyOf, runsIn } from "../../shared/model/earlier-runs.ts";
import { HELD_BACK } from "../../shared/planning/held-back.ts";
import { viewOf } from "../../shared/report/view.ts";
import { scheduleWorkbook } from "../../shared/report/workbook/schedule-workbook.ts";
import { makeDay, makeShift } from "../support/days.ts";
import { madeIn, periodFile } from "../support/periods.ts";

const QUICK = { threads: 1, seconds: 20, iterations: 50 };
const run = (date: string, nurse: string, start = 490) => ({ date, shifts: [makeShift(nurse, { v1: start })] });
const morning = { visits: [{ startWindows: [[420, 420]] }] };
/** On Tuesday 12 January. n2 is the dearer nurse. */
const dayWith = (n1: object, rest = {}) => makeDay({ ...morning, nurses: [n1, { level: 2 }], ...rest });
const nurseOf = ({ shifts }) => shifts.map(({ nurse }) => nurse).join();

test("later runs are ignored, the last of a date counts, only this week's hours count, and those who left are no error", () => {
  const runs = [
    run("2027-01-10", "n2"),
    run("2027-01-11", "n2"),
    run("2027-01-11", "n1"),
    run("2027-01-12", "n2"),
    run("2027-01-09", "gone"),
  ];
  expect(historyOf(dayWith({}), runs.flatMap(runsIn))).toEqual({
    dates: ["2027-01-09", "2027-01-10", "2027-01-11"],
    patients: [{ patient: "p1", knownNurses: ["n2", "n1"] }],
    nurses: [
      { nurse: "n1", weekMinutes: 50, lastEnd: 530 - 1440 },
      { nurse: "n2", weekMinutes: 0, lastEnd: 530 - 2880 },
    ],
  });
});

test("yesterday's end is in true time when the clocks have gone back", () => {
  const day = makeDay({ date: "2027-11-01", timeZone: "Europe/Vienna" });
  expect(historyOf(day, runsIn(run("2027-10-31", "n1", 1300))).nurses[0].lastEnd).toBe(1340 - 1500);
});

test.each([
  ["a known face", dayWith({}, { weights: { newFaces: 0.2 } }), run("2027-01-04", "n2")],
  ["the weekly maximum", dayWith({ maxWeeklyMinutes: 90 }), run("2027-01-11", "n1")],
  ["the weekly contract", dayWith({ weeklyContractMinutes: 50 }), run("2027-01-11", "n1")],
  ["the rest", dayWith({}, { rules: { restMinutes: 660 } }), run("2027-01-11", "n1", 1300)],
])(
  "%s sends the dearer nurse, and the schedule passes the check of the day as it was given",
  async (_, day, earlier) => {
    const alone = { shifts: [makeShift("n1", { v1: 420 })] };
    const schedule = await solve(day, { ...QUICK, history: [earlier] });
    expect(nurseOf(schedule)).toBe("n2");
    expect(check(day, alone).objective).toBeLessThan(check(day, { shifts: schedule.shifts }).objective);
    expect(check(day, JSON.parse(JSON.stringify(schedule))).faults).toEqual([]);
  },
);

test("edits and re-plans keep to the schedule's history", async () => {
  const day = dayWith({}, { rules: { restMinutes: 660 } });
  const schedule = await solve(day, { ...QUICK, history: [run("2027-01-11", "n1", 1300)] });
  expect(() => publish(day, { ...schedule, shifts: [makeShift("n1", { v1: 420 })] })).toThrow(/n1/);
  expect(publish(day, schedule).history).toEqual(schedule.history);
  const again = await replan(day, schedule, { ...QUICK, now: 0, absent: ["n2"] });
  expect([again.unassigned.length, again.history]).toEqual([1, schedule.history]);
  expect(again.unassigned[0].remedies?.flatMap(({ changes }) => changes)).not.toContainEqual(
    expect.objectContaining({ kind: "available", nurse: "n1" }),
  );
});

test("a visit that the rest keeps out says so, and is not advised to cut the rest", async () => {
  const day = makeDay({ ...morning, rules: { restMinutes: 660 } });
  const schedule = await solve(day, { ...QUICK, history: [run("2027-01-11", "n1", 1300)] });
  const { unassigned } = schedule;
  for (const each of [schedule, publish(day, schedule)]) expect(each.unassigned[0].detail).toContain(HELD_BACK);
  expect(unassigned[0].remedies?.flatMap(({ changes }) => changes.map(({ kind }) => kind))).not.toContain("available");
});

test("no remedy takes rest or weekly hours that the shift as it stands leaves alone, and a later end is still advised", async () => {
  const changesFor = async (nurse: object, start: number) => {
    const day = makeDay({ rules: { restMinutes: 660 }, nurses: [nurse], visits: [{ startWindows: [[start, start]] }] });
    const { unassigned } = await solve(day, { ...QUICK, history: [run("2027-01-11", "n1", 1280)] });
    return unassigned[0].remedies.flatMap(({ changes }) => changes.map(({ kind }) => kind));
  };
  expect(await changesFor({ shifts: [{ available: [600, 960] }] }, 480)).not.toContain("available");
  expect(await changesFor({ maxWorkMinutes: 30, maxWeeklyMinutes: 90 }, 700)).not.toContain("maxWork");
  expect(await changesFor({ shifts: [{ available: [420, 960] }] }, 950)).toContain("available");
});

test("a study does not take a history that it would ignore", async () => {
  await expect(staffing(makeDay(), { history: [] } as object)).rejects.toThrow(/history/);
});

test("nothing is proved where daily and weekly overtime would add up", async () => {
  const day = makeDay({ nurses: [{ contractMinutes: 40, weeklyContractMinutes: 60 }] });
  expect(await solve(day, { ...QUICK, history: [run("2027-01-11", "n1")] })).toMatchObject({
    status: "feasible",
    bound: null,
  });
});

test("a period follows a history too, and its result serves as one", async () => {
  const file = periodFile({
    date: "2027-01-12",
    until: "2027-01-13",
    nurses: [{ maxWeeklyMinutes: 140 }, { level: 2 }],
    visits: [{ at: 480 }],
  });
  const result = await plan(file, { ...QUICK, iterations: 500, history: [run("2027-01-11", "n1")] });
  expect(
    madeIn(result)
      .map((line) => line.slice(-2))
      .sort(),
  ).toEqual(["n1", "n2"]);
  expect(result.totals.nurses[0].weeks).toMatchObject([{ earlierMinutes: 50, workMinutes: 80 }]);
  expect(historyOf(makeDay({ date: "2027-01-14" }), runsIn(result)).nurses[0].weekMinutes).toBe(80);
});

test("what is no run is named", async () => {
  await expect(solve(makeDay(), { history: [run("2027-01-11", "n1"), { shifts: [] }] })).rejects.toThrow(
    /^options\.history\[1\], date/,
  );
});

test("the workbook of a day with a history, or of a period's day, reads back as it was solved", async () => {
  const day = dayWith({}, { rules: { restMinutes: 660 } });
  const schedule = await solve(day, { ...QUICK, history: [run("2027-01-11", "n1", 1300)] });
  for (const solved of [{ day, schedule }, (await plan(periodFile(), QUICK)).days[1]]) {
    const bytes = await scheduleWorkbook(viewOf(solved.day, solved.schedule));
    const { schedule: read } = await readSchedule(solved.day, bytes);
    expect(publish(solved.day, read)).toMatchObject({
      shifts: solved.schedule.shifts,
      history: solved.schedule.history,
    });
  }
});
