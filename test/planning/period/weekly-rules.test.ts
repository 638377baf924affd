import fc from "fast-check";
import { expect, test } from "vitest";
import { check, plan } from "../../../shared/index.ts";
import { forCases, RUNS, TIMEOUT } from "../../solver/properties/harness.ts";
import { periodFile } from "../../support/periods.ts";
import { asResult, bruteForce, everyPlan, scoreOf } from "./brute-force.ts";

const EFFORT = { iterations: 9000, threads: 1, seconds: 100 };
const on = (...days: string[]) => ({ shifts: [{ on: days }] });

/** Each sketch with its rule, and the change that takes the rule away. */
const CASES: Record<string, [sketch: object, without: object]> = {
  "rest sends another nurse to the early call": [
    {
      nurses: [{}, { level: 2, ...on("mon") }],
      visits: [
        { at: 1260, on: ["mon"] },
        { at: 420, on: ["tue"] },
      ],
      rules: { restMinutes: 660 },
    },
    { rules: {} },
  ],
  "rest gives up the lesser of two calls, though it comes first": [
    {
      visits: [
        { at: 1260, on: ["mon"] },
        { at: 420, on: ["tue"], priority: 3 },
      ],
      rules: { restMinutes: 660 },
    },
    { rules: {} },
  ],
  "the weekly maximum saves hours for Friday's urgent call": [
    {
      nurses: [{ maxWeeklyMinutes: 170 }],
      visits: [
        { at: 480, on: ["mon", "tue"] },
        { at: 480, on: ["fri"], priority: 5 },
      ],
    },
    { nurses: [{}] },
  ],
  "the weekly maximum starts afresh on Monday": [
    { date: "2027-01-16", until: "2027-01-19", nurses: [{ maxWeeklyMinutes: 80 }], visits: [{ at: 480 }] },
    { date: "2027-01-18", until: "2027-01-21" },
  ],
  "weekly overtime adds to daily overtime": [
    {
      until: "2027-01-14",
      nurses: [{ weeklyContractMinutes: 160, contractMinutes: 70 }, { level: 2 }],
      visits: [{ at: 480 }],
    },
    { nurses: [{ contractMinutes: 70 }, { level: 2 }] },
  ],
  "a face counts once for each of its patient's days": [
    {
      nurses: [{ level: 2 }, on("mon", "tue")],
      visits: [{ at: 480, on: ["mon", "tue", "wed"] }],
      weights: { newFaces: 0.2 },
    },
    { weights: {} },
  ],
  "shares follow the weekly contracts, over the whole period": [
    {
      nurses: [{ weeklyContractMinutes: 1800 }, { weeklyContractMinutes: 600, level: 2 }],
      visits: [{ at: 480, on: ["mon", "tue", "wed", "thu"] }],
      weights: { imbalance: 0.3 },
    },
    { weights: {} },
  ],
  "a visit twice a week joins the days on which the nurse is out": [
    {
      visits: [
        { at: 480, on: ["wed", "sat"] },
        { at: 550, timesPerWeek: 2 },
      ],
    },
    {
      visits: [
        { at: 480, on: ["wed", "sat"] },
        { at: 550, on: ["mon", "thu"] },
      ],
    },
  ],
  "the days apart hold across two weeks": [
    {
      until: "2027-01-24",
      visits: [
        { at: 480, on: ["2027-01-17", "2027-01-18"] },
        { at: 550, timesPerWeek: 1, minDaysApart: 3, on: ["mon", "thu", "sun"] },
      ],
    },
    {
      visits: [
        { at: 480, on: ["2027-01-17", "2027-01-18"] },
        { at: 550, timesPerWeek: 1, on: ["mon", "thu", "sun"] },
      ],
    },
  ],
  "a part of a week owes its share, rounded down": [
    { until: "2027-01-15", visits: [{ at: 480, timesPerWeek: 4 }] },
    { until: "2027-01-16" },
  ],
};

async function expectOptimum(file) {
  const [{ totals, solver }, best] = [await plan(file, EFFORT), bruteForce(file)];
  expect(solver.failure).toBeUndefined();
  expect(totals.unassignedPriority).toBe(best.unassignedPriority);
  expect(totals.objective).toBeCloseTo(best.objective, 5);
}

test.each(Object.entries(CASES))("%s", async (_, [sketch, without]) => {
  const file = periodFile(sketch);
  expect(bruteForce(periodFile({ ...sketch, ...without }))).not.toEqual(bruteForce(file));
  await expectOptimum(file);
});

test.each(Object.entries(CASES))("the checker judges every plan as the brute force does: %s", (_, [sketch]) => {
  const file = periodFile(sketch);
  for (const candidate of [...everyPlan(file)].filter((_, at, all) => at % Math.ceil(all.length / 30) === 0)) {
    const [verdict, { objective, unassignedPriority }] = [
      check(file, asResult(file, candidate)),
      scoreOf(file, candidate),
    ];
    expect(verdict.valid).toBe(objective < Infinity);
    if (verdict.valid) expect(verdict).toMatchObject({ unassignedPriority, objective: expect.closeTo(objective, 6) });
  }
});

const DAYS = ["mon", "tue", "wed", "thu"];
const maybe = (...values: unknown[]) => fc.constantFrom(undefined, ...values);
const nurses = fc.record({
  level: maybe(2),
  contractMinutes: maybe(100),
  weeklyContractMinutes: maybe(100, 200),
  maxWeeklyMinutes: maybe(90, 170, 250),
  shifts: fc.subarray(DAYS, { minLength: 2 }).map((days) => [{ on: days }]),
});
const times = {
  at: fc.constantFrom(420, 500, 590, 1260),
  priority: maybe(2, 5),
  level: maybe(undefined, 2),
  patient: maybe("p1"),
};
const visit = (days: object) =>
  fc.record({ ...times, ...days }).map(({ patient, ...rest }) => ({ ...rest, ...(patient && { patient }) }));
const fixed = visit({ on: fc.subarray(DAYS, { minLength: 1, maxLength: 2 }) });
const flexible = visit({ on: fc.constant(DAYS), timesPerWeek: fc.constantFrom(1, 2), minDaysApart: maybe(2) });
const periods = fc
  .record({
    nurses: fc.array(nurses, { minLength: 1, maxLength: 2 }),
    visits: fc.tuple(fixed, fixed, fc.oneof(fixed, flexible)),
    rules: fc.record({ restMinutes: maybe(660) }),
    weights: fc.record({ newFaces: fc.constantFrom(0, 0.05, 0.2), imbalance: fc.constantFrom(0, 0.1) }),
  })
  .map(periodFile);

test("tiny periods that mix the rules come out at their optimum", { timeout: TIMEOUT }, () =>
  forCases(periods, RUNS / 2, expectOptimum),
);
