import { expect, test } from "vitest";
import { check, plan, publish, replan, solve } from "../../../shared/index.ts";
import { NO_HISTORY } from "../../../shared/model/history.ts";
import { planIn } from "../../../shared/model/period-result.ts";
import { generateRounds } from "../../../shared/planning/generate/rounds/generate-rounds.ts";
import { ALL_OFF, HELD_BACK } from "../../../shared/planning/held-back.ts";
import { Horizon } from "../../../shared/planning/period/horizon.ts";
import { joinWeeks, weekOf } from "../../../shared/planning/period/weeks.ts";
import { within } from "../../../shared/solver/problem/surroundings.ts";
import { madeIn, makePeriod, periodFile } from "../../support/periods.ts";

const EFFORT = { iterations: 1500, threads: 1, seconds: 100 };
const rulesOf = ({ faults }) => faults.map(({ rule }) => rule);

test("a night on which the clocks go forward is an hour short of rest, and the times stay on the clock", async () => {
  const sketch = {
    timeZone: "Europe/Vienna",
    rules: { restMinutes: 600 },
    visits: [
      { at: "20:30", on: ["sat"] },
      { at: "08:00", on: ["sun"], priority: 2 },
    ],
  };
  const usual = await plan(periodFile({ ...sketch, date: "2027-03-20", until: "2027-03-21" }), EFFORT);
  expect(usual.totals.visitsLeftOut).toBe(0);
  const short = await plan(periodFile({ ...sketch, date: "2027-03-27", until: "2027-03-28" }), EFFORT);
  expect(short.days[1].schedule.shifts[0].visits[0]).toMatchObject({
    start: 420,
    startsAt: "2027-03-28T08:00:00+02:00",
  });
  expect(short.days[0].schedule.unassigned).toMatchObject([
    { visit: "v1", detail: expect.stringContaining(HELD_BACK) },
  ]);
});

test("a day of the result keeps the weekly rules through an edit and a re-plan", async () => {
  const file = periodFile({
    until: "2027-01-12",
    rules: { restMinutes: 660 },
    nurses: [{ level: 2 }, { shifts: [{ on: ["tue"] }] }],
    visits: [
      { at: 1260, on: ["mon"] },
      { at: 420, on: ["tue"] },
    ],
  });
  const result = await plan(file, EFFORT);
  expect(madeIn(result)).toEqual(["2027-01-11 v1 n1", "2027-01-12 v2 n2"]);
  const { day, schedule } = result.days[1];
  const edited = { shifts: [{ ...schedule.shifts[0], nurse: "n1" }] };
  expect(() => publish(day, edited)).toThrow(/n1/);
  expect(rulesOf(check(file, { days: [result.days[0], { date: day.date, schedule: edited }] }))).toEqual(["rest"]);
  const again = await replan(day, schedule, { now: 0, absent: ["n2"], ...EFFORT });
  expect(again.unassigned).toMatchObject([{ visit: "v2" }]);
});

test("the checker names each rule of the weeks that a result breaks, and trusts none of its days", async () => {
  const visits = [
    { at: 480, timesPerWeek: 2, minDaysApart: 3 },
    { at: 480, timesPerWeek: 2 },
  ];
  const sketch = { nurses: [{}, {}], visits, links: [{ first: "v1", second: "v2", gap: [0, 0] }] };
  const result = await plan(periodFile(sketch), EFFORT);
  const faultsUnder = (changes, stated = result) => rulesOf(check(periodFile({ ...sketch, ...changes }), stated));
  expect(faultsUnder({})).toEqual([]);
  const decisions = planIn(result);
  expect(faultsUnder({ nurses: [{ maxWeeklyMinutes: 10 }, { maxWeeklyMinutes: 10 }] }, decisions)).toContain(
    "max-weekly",
  );
  expect(faultsUnder({ visits: visits.map((visit) => ({ ...visit, timesPerWeek: 3 })) }, decisions)).toContain(
    "times-per-week",
  );
  expect(faultsUnder({ visits: visits.map((visit) => ({ ...visit, at: 500 })) }, result)).toContain("start-window");
  expect(faultsUnder({}, { ...result, totals: { ...result.totals, objective: 0 } })).toEqual(["claim"]);
  expect(faultsUnder({}, { days: [...decisions.days.slice(1), { date: "2027-02-01" }] })).toContain("malformed");

  const { schedule } = decisions.days.find((each) => each.schedule.shifts.length > 0);
  const only = (schedules) => ({
    days: decisions.days.map(({ date }, at) => ({ date, schedule: schedules[at] ?? { shifts: [] } })),
  });
  expect(faultsUnder({}, only([schedule, schedule]))).toEqual(["days-apart", "days-apart"]);
  const [one, other] = schedule.shifts.map((shift) => ({ shifts: [shift] }));
  expect(faultsUnder({}, only([one, other, undefined, one, other]))).toEqual(["same-days"]);
});

test("only a plan that costs nothing is called optimal", async () => {
  expect((await plan(periodFile(), EFFORT)).totals.status).toBe("feasible");
  const free = await plan(periodFile({ weights: { travel: 0, waiting: 0 } }), { seconds: 100, threads: 1 });
  expect([free.totals.status, free.solver.stoppedBy]).toEqual(["optimal", "proof"]);
});

test("days without visits or nurses, and an interrupt, still give a result", async () => {
  const file = periodFile({
    nurses: [{ shifts: [{ on: ["mon"] }] }],
    visits: [{ on: ["mon", "tue"], preferredNurses: ["n1"] }],
  });
  const { days, totals, solver } = await plan(file, { seconds: 100, signal: AbortSignal.abort() });
  expect([days.length, totals.visitsMade, totals.visitsLeftOut, solver.stoppedBy]).toEqual([7, 1, 1, "interrupt"]);
});

test("a week of rounds has far fewer faces than its days alone, and can be repeated", async () => {
  const { day } = generateRounds({ nurses: 6, visits: 40, seed: 1 });
  const off = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
  const withDays = (nurse, on) => ({ ...nurse, shifts: nurse.shifts.map((shift) => ({ ...shift, on })) });
  const file = {
    ...day,
    date: "2027-01-11",
    until: "2027-01-17",
    patients: day.patients.map((patient) => ({ ...patient, knownNurses: [] })),
    nurses: day.nurses.flatMap((nurse, at) => [
      withDays(
        nurse,
        off.filter((_, each) => (each + at) % 7 > 1),
      ),
      withDays(
        { ...nurse, id: `relief ${at}`, name: undefined },
        off.filter((_, each) => (each + at) % 7 <= 2),
      ),
    ]),
  };
  const options = { iterations: 8000, threads: 2, seconds: 100 };
  const [first, second] = [await plan(file, options), await plan(file, options)];
  const apart = await plan({ ...file, weights: { ...day.weights, newFaces: 0 } }, { ...options, iterations: 1000 });
  expect(madeIn(second)).toEqual(madeIn(first));
  expect(first.totals.visitsLeftOut).toBe(0);
  expect(first.totals.faces).toBeLessThan(0.85 * apart.totals.faces);
});

test("each date of a period can be solved alone, and together they owe what it does", async () => {
  const file = periodFile({ until: "2027-01-14", visits: [{ at: 480, timesPerWeek: 4, minDaysApart: 2 }] });
  await expect(solve(file)).rejects.toThrow(/Use plan/);
  await expect(solve(file, { date: "2027-01-20" })).rejects.toThrow(/outside/);
  const days = [];
  for (const date of ["11", "12", "13", "14"].map((day) => `2027-01-${day}`))
    days.push({ date, schedule: await solve(file, { date, ...EFFORT, iterations: 0, method: "search" }) });
  expect(check(file, { days })).toMatchObject({ valid: true, visitsMade: 2 });
});

test("a week that is improved alone knows the others' faces and rest, and a seam that it breaks is mended", async () => {
  const sketch = { date: "2027-01-17", until: "2027-01-18", rules: { restMinutes: 660 }, nurses: [{}, {}] };
  const period = makePeriod({
    ...sketch,
    visits: [
      { at: 1260, on: ["sun"] },
      { at: 420, on: ["mon"] },
    ],
  });
  const draft = planIn(await plan(period, EFFORT));
  const [{ nurse }] = draft.days[0].schedule.shifts;
  const [week, { history }] = weekOf(period, NO_HISTORY, draft, 1);
  expect([week.date, week.patients[0].knownNurses]).toEqual(["2027-01-18", [nurse]]);
  expect(history.nurses).toEqual([{ nurse, weekMinutes: 0, lastEnd: 1330 - 1440 }]);

  const clash = { date: "2027-01-18", schedule: { shifts: [{ ...draft.days[1].schedule.shifts[0], nurse }] } };
  const start = joinWeeks([draft, { days: [clash] }]);
  expect(rulesOf(check(period, start))).toEqual(["rest"]);
  expect((await plan(period, { ...EFFORT, iterations: 0, start })).totals.visitsMade).toBe(2);
});

test("a day alone gets a flexible visit only if it has a nurse whom the patient accepts", async () => {
  const file = periodFile({
    nurses: ["mon", "tue"].map((day) => ({ shifts: [{ on: [day] }] })),
    patients: [{ refuses: ["n1"] }],
    visits: [{ timesPerWeek: 1 }],
  });
  expect((await solve(file, { ...EFFORT, iterations: 10, date: "2027-01-12" })).shifts).toHaveLength(1);
});

test("a face that another day has paid for is free in the least that a visit can cost, too", () => {
  const { problem } = new Horizon(makePeriod({ weights: { newFaces: 1 } }), NO_HISTORY).days[0];
  const free = { from: 0, to: Infinity, minutes: Infinity, weeklySpareMinutes: Infinity, share: 0 };
  const { leastAssignment } = within(problem, { newness: new Float32Array(1), nurses: [free], elsewhere: [] });
  expect([problem.leastAssignment[0], leastAssignment[0]]).toEqual([problem.weights.newFaces, 0]);
});

test("a visit that is left out gets remedies, and neither they nor a re-plan's cut into the rest before another day", async () => {
  const file = periodFile({
    until: "2027-01-12",
    rules: { restMinutes: 660 },
    nurses: [{ shifts: [{ available: [420, 1080] }] }],
    visits: [
      { at: 430, on: ["tue"], priority: 9 },
      { at: 1090, on: ["mon"] },
      { at: 1300, on: ["mon"] },
    ],
  });
  const [{ day, schedule }] = (await plan(file, EFFORT)).days;
  for (const { unassigned } of [schedule, await replan(day, schedule, { ...EFFORT, now: 60 })]) {
    const staysLonger = unassigned.map(({ remedies }) =>
      remedies.some(({ changes }) => changes[0].kind === "available"),
    );
    expect([unassigned.map(({ visit }) => visit), staysLonger]).toEqual([
      ["v2", "v3"],
      [true, false],
    ]);
  }
});

test.each([1, 2, 3])(
  "a row of days with just enough rest moves as a whole for an early call after it (seed %i)",
  async (seed) => {
    const file = periodFile({
      until: "2027-01-15",
      rules: { restMinutes: 720 },
      nurses: [{ contract: "firstVisit" }],
      visits: [
        { minutes: 720, startWindows: [[420, 540]], preferred: [480, 1200], on: ["mon-thu"] },
        { at: 420, on: ["fri"] },
      ],
    });
    expect((await plan(file, { ...EFFORT, seed })).totals.visitsLeftOut).toBe(0);
  },
);

test("a reason names the days off, or the week's hours, and not what they leave of the day", async () => {
  const file = periodFile({
    until: "2027-01-12",
    nurses: [
      { level: 2, shifts: [{ on: ["mon"] }] },
      { maxWeeklyMinutes: 80, skills: ["s"] },
    ],
    visits: [
      { level: 2, on: ["tue"] },
      { skills: ["s"], on: ["mon"], priority: 2 },
      { skills: ["s"], on: ["tue"] },
    ],
  });
  expect((await plan(file, EFFORT)).days[1].schedule.unassigned).toMatchObject([
    { reason: "time", detail: ALL_OFF },
    { reason: "capacity", detail: expect.stringContaining(HELD_BACK) },
  ]);
});

test("a re-plan of one day pays for work beyond the weekly contract", async () => {
  const file = periodFile({
    until: "2027-01-12",
    weights: { overqualified: 0.01 },
    nurses: [{ weeklyContractMinutes: 80 }, { level: 2, shifts: [{ on: ["tue"] }] }],
  });
  const { day, schedule } = (await plan(file, EFFORT)).days[1];
  expect((await replan(day, schedule, { ...EFFORT, now: 0, changeWeight: 0 })).shifts).toMatchObject([{ nurse: "n2" }]);
});
