import { describe, expect, test } from "vitest";
import { check, replan } from "../../../shared/index.ts";
import type { Day } from "../../../shared/model/day.ts";
import { type PlannedShift, placementsOf } from "../../../shared/model/plan.ts";
import { generateRounds } from "../../../shared/planning/generate/rounds/generate-rounds.ts";
import { at, type DaySketch, makeDay, makeShift } from "../../support/days.ts";

const QUICK = { seconds: 60, threads: 1, iterations: 300 };

async function replanned(day: Day, shifts: PlannedShift[], now: number, options = {}) {
  const schedule = await replan(day, { shifts }, { ...QUICK, now, ...options });
  expect(check(day, schedule).faults).toEqual([]);
  expect(schedule.solver?.failure).toBeUndefined();
  return { ...schedule, placed: Object.fromEntries(placementsOf(schedule)) };
}

describe("a spaced dose", () => {
  const doses = (second: object, sketch: DaySketch = {}) =>
    makeDay({
      visits: [{}, second],
      links: [{ first: "v1", second: "v2", gap: [240, 600], whenBothMade: true }],
      ...sketch,
    });
  const first = [makeShift("n1", { v1: 480 })];

  test("keeps its gap to one that has started", async () => {
    expect((await replanned(doses({}), first, 490)).placed.v2.start).toBeGreaterThanOrEqual(720);
  });

  test("is left out, with the link as its reason, if it no longer fits", async () => {
    const { unassigned } = await replanned(doses({ startWindows: [[500, 700]] }), first, 490);
    expect(unassigned).toMatchObject([
      { visit: "v2", reason: "link", detail: expect.stringContaining("gap of 240 min") },
    ]);
  });

  test("is left out if nobody works by the time that the gap allows", async () => {
    const { unassigned } = await replanned(doses({}, { nurses: [{ shifts: [{ available: [0, 700] }] }] }), first, 490);
    expect(unassigned).toMatchObject([{ visit: "v2", reason: "link", conflictsWith: ["v1"] }]);
  });

  test("goes ahead, with its nurse on the road, when the other is left out", async () => {
    const { placed } = await replanned(doses({ level: 3 }), first, 475);
    expect(placed).toEqual({ v1: { nurse: "n1", start: 480 } });
  });
});

describe("one call at a time", () => {
  const calls = (visits: object[], links: DaySketch["links"] = []) =>
    makeDay({
      nurses: [{}, {}, {}],
      visits: visits.map((visit) => ({ ...visit, patient: "p1" })),
      links,
      rules: { oneAtATime: true },
    });
  const together = (second: string) => ({
    first: "v1",
    second,
    gap: [0, 0] as [number, number],
    nurse: "different" as const,
  });
  const both = [makeShift("n1", { v1: 480 }), makeShift("n2", { v2: 480 })];

  test("an urgent call waits for a double-handed one that is under way", async () => {
    const day = calls([{}, {}, { preferred: [490, 520] }], [together("v2")]);
    expect((await replanned(day, both, 485)).placed.v3.start).toBe(510);
  });

  test("a call that cannot wait is left out, and the rule is named", async () => {
    const day = calls([{}, { startWindows: [[495, 505]] }], []);
    const { unassigned } = await replanned(day, both.slice(0, 1), 485);
    expect(unassigned).toMatchObject([{ visit: "v2", detail: expect.stringContaining("rules.oneAtATime") }]);
  });

  test("colleagues still join a nurse who has already set off for their call", async () => {
    const day = calls([{}, {}, {}], [together("v2"), together("v3")]);
    const earlier = [makeShift("n1", { v1: 480 }, { start: 400 }), both[1], makeShift("n3", { v3: 480 })];
    expect(Object.values((await replanned(day, earlier, 410)).placed).map(({ start }) => start)).toEqual([
      480, 480, 480,
    ]);
  });

  test("calls planned to overlap are parted, unless both have started", async () => {
    const { placed } = await replanned(calls([{}, {}]), both, 475);
    expect(Math.abs(placed.v1.start - placed.v2.start)).toBeGreaterThanOrEqual(30);
    expect((await replanned(calls([{}, {}]), both, 485)).happened).toMatchObject([{ rule: "one-at-a-time" }]);
  });
});

test("a nurse who has been is no new face for the rest of the day", async () => {
  const day = makeDay({
    nurses: [{}, {}],
    visits: [{}, { ...at(900), patient: "p1" }],
    rules: { oneAtATime: true },
    weights: { newFaces: 5 },
  });
  expect((await replanned(day, [makeShift("n1", { v1: 480 })], 490)).terms.newFaces).toBe(1);
});

test("the weight of a new face does not make changes dearer", async () => {
  const day = makeDay({ visits: [{ preferred: [600, 630] }], weights: { newFaces: 5 } });
  expect((await replanned(day, [makeShift("n1", { v1: 480 })], 300)).placed.v1.start).toBe(600);
});

test.each([450, 700, 1000])(
  "rounds are re-planned at minute %d, and shares stay those of the whole day",
  async (now) => {
    const { day, plan } = generateRounds({ nurses: 8, visits: 60 });
    const { nurses } = await replanned(day, plan.shifts, now, { absent: ["n5"], iterations: 100 });
    const shares = check(day, plan).nurses.map(({ shareMinutes }) => shareMinutes);
    expect(nurses.map(({ shareMinutes }) => shareMinutes)).toEqual(shares);
  },
);
