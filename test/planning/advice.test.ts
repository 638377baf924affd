import { expect, test } from "vitest";
import { applyRemedy, solve } from "../../shared/index.ts";
import { placementsOf } from "../../shared/model/plan.ts";
import { scheduleSchema } from "../../shared/model/schedule-schema.ts";
import { withRemedies } from "../../shared/planning/advice/advise.ts";
import { generateRounds } from "../../shared/planning/generate/rounds/generate-rounds.ts";
import { scheduleText } from "../../shared/report/text.ts";
import { solveDay } from "../../shared/solver/solve.ts";
import { forCases, provenOptimum, RUNS, TIMEOUT } from "../solver/properties/harness.ts";
import { nastyCases } from "../solver/properties/nasty-days.ts";
import { at, type DaySketch, makeDay } from "../support/days.ts";

const QUICK = { seconds: 100, threads: 1, iterations: 300 };
const UNHURRIED = { until: Infinity };
const on = (from: number, to: number) => ({ shifts: [{ available: [from, to] as [number, number] }] });
const first = (start: number) => ({ ...at(start), priority: 2 });

test.each<[string, DaySketch, string]>([
  ["a clash", { visits: [first(480), at(505)] }, "If v2 may start 15 min later, at 08:40, n1 can make it at 08:40."],
  [
    "the end of a shift, behind another visit",
    { nurses: [on(1000, 1060)], visits: [first(1020), { startWindows: [[1020, 1080]] }] },
    "If n1 stays until 18:20 (40 min longer), n1 can make it at 17:40.",
  ],
  [
    "the limit on work",
    { rules: { maxWorkMinutes: 80 }, visits: [first(480), {}] },
    expect.stringContaining("If n1 may work 1 h 30 min (10 min over the limit)"),
  ],
  [
    "the break rule",
    { rules: { breakAfterMinutes: 80 }, visits: [first(480), at(520)] },
    "If v2 may start 30 min later, at 09:10, n1 can make it at 09:10.",
  ],
  [
    "a level",
    { visits: [{ ...at(1030), level: 3, minutes: 100 }] },
    "If a nurse of level 3 is added from 17:00 to 19:00, that nurse can make it at 17:10.",
  ],
  [
    "a level, a skill and a language at once",
    {
      nurses: [{ languages: ["de"] }],
      visits: [{ ...at(490), level: 2, skills: ["wound"] }],
      patients: [{ languages: ["fa"] }],
    },
    expect.stringContaining("a nurse of level 2 with the skill wound who speaks fa is added from 08:00 to 08:50"),
  ],
  [
    "a link",
    { visits: [at(480), at(600)], links: [{ first: "v1", second: "v2", gap: [60, 115] }] },
    expect.stringMatching(/5 min|120 min/),
  ],
  [
    "a call for two, with one nurse",
    { visits: [at(490), { ...at(490), patient: "p1" }], links: [{ first: "v1", second: "v2", gap: [0, 0] }] },
    expect.stringContaining("If a nurse is added from 08:00 to 08:50"),
  ],
  [
    "an appointment",
    { nurses: [{ appointments: [{ start: 480, minutes: 30, paid: true }] }], visits: [at(500)] },
    expect.stringContaining("If v1 may start 10 min later"),
  ],
  ["a drive from before midnight", { visits: [at(5)] }, expect.stringContaining("If v1 may start 5 min later")],
])("%s gets the smallest change, and every alternative works", async (_, sketch, remedy) => {
  const day = makeDay(sketch);
  const schedule = await withRemedies(day, await solveDay(day, QUICK), UNHURRIED);
  expect(schedule.unassigned[0].remedy).toEqual(remedy);
  expect(scheduleSchema.safeParse(schedule).error).toBeUndefined();
  for (const each of schedule.unassigned[0].remedies ?? [])
    expect(provenOptimum(applyRemedy(day, each)).unassigned).toEqual([]);
});

test("programs get the change as fields, and people every alternative", async () => {
  const day = makeDay({ visits: [first(480), at(505)] });
  const schedule = await solve(day, QUICK);
  expect(schedule.unassigned[0].remedies?.[0]).toMatchObject({
    changes: [{ kind: "startWindows", visit: "v2", startWindows: [[505, 520]] }],
    nurse: "n1",
    start: 520,
  });
  expect(scheduleText(day, schedule)).toMatch(/If v2 may start.*\n +Or if a nurse is added/);
});

test("without time to check a remedy, only the reason is given", async () => {
  const day = makeDay({ visits: [{ level: 2 }] });
  const { unassigned } = await withRemedies(day, await solveDay(day, QUICK), { until: -Infinity });
  expect(unassigned).toEqual([expect.objectContaining({ reason: "level", remedy: "" })]);
  expect(unassigned[0].remedies).toBeUndefined();
});

test("on rounds that are short of nurses, the visits left out get remedies", async () => {
  const { day: full } = generateRounds({ nurses: 8, visits: 70, window: 15 });
  const day = { ...full, nurses: full.nurses.map((nurse, at) => (at < 2 ? { ...nurse, level: 0 } : nurse)) };
  const solved = await solveDay(day, { ...QUICK, method: "search" });
  const { unassigned } = await withRemedies(day, solved, UNHURRIED);
  expect(unassigned.length).toBeGreaterThan(0);
  expect(unassigned.filter(({ remedy }) => !remedy)).toEqual([]);
});

test("whatever remedy is offered, the MIP can make the visit with it and lose no other", {
  timeout: TIMEOUT,
}, async () => {
  let followed = 0;
  await forCases(nastyCases, 2 * RUNS, async ({ day }) => {
    const schedule = await withRemedies(day, provenOptimum(day), UNHURRIED);
    for (const { visit, remedies = [] } of schedule.unassigned) {
      for (const remedy of remedies) {
        const changed = applyRemedy(day, remedy);
        const needed = [...placementsOf(schedule).keys(), visit];
        const visits = changed.visits.map((each) => ({ ...each, priority: needed.includes(each.id) ? 10 : 1 }));
        const { unassigned } = provenOptimum({ ...changed, visits });
        expect(unassigned.filter((entry) => needed.includes(entry.visit))).toEqual([]);
        expect(remedy.sentence).not.toMatch(/undefined|NaN|Infinity|-\d+:\d\d/);
        followed++;
      }
    }
  });
  expect(followed).toBeGreaterThan(RUNS);
});
