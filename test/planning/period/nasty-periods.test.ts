import fc from "fast-check";
import { expect, test } from "vitest";
import { writeDay } from "../../../shared/formats/write-day.ts";
import { check, plan, readPeriod } from "../../../shared/index.ts";
import { parsePeriod } from "../../../shared/model/parse-day.ts";
import { periodFiles } from "../../../shared/report/period/files.ts";
import { forCases, RUNS, TIMEOUT } from "../../solver/properties/harness.ts";
import { nastyCases } from "../../solver/properties/nasty-days.ts";

const DAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const maybe = (...values: unknown[]) => fc.constantFrom(undefined, ...values);
const some = <Value>(item: fc.Arbitrary<Value>) => fc.array(item, { minLength: 12, maxLength: 12 });
const days = fc.option(fc.subarray(DAYS, { minLength: 3 }), { nil: undefined, freq: 2 });

/** Days that mix every rule, made to recur over a Sunday on which the clocks go forward. */
const periods = fc
  .record({
    given: nastyCases,
    until: fc.constantFrom("2027-03-28", "2027-03-30"),
    restMinutes: maybe(660, 1200, 1400),
    hours: some(fc.record({ weeklyContractMinutes: maybe(0, 200), maxWeeklyMinutes: maybe(150, 400) })),
    visitDays: some(days),
    shiftDays: some(days),
    isFlexible: some(fc.boolean()),
  })
  .map(({ given: { day }, until, restMinutes, hours, visitDays, shiftDays, isFlexible }) => {
    const isLinked = ({ id }) => day.links.some(({ first, second }) => first === id || second === id);
    const file = {
      ...day,
      date: "2027-03-24",
      until,
      timeZone: "Europe/Vienna",
      rules: { ...day.rules, restMinutes },
      nurses: day.nurses.map((nurse, at) => ({
        ...nurse,
        ...hours[at],
        shifts: nurse.shifts.map((shift, number) => ({ ...shift, on: shiftDays[3 * at + number] })),
      })),
      visits: day.visits.map((visit, at) => ({
        ...visit,
        ...(isFlexible[isLinked(visit) ? 0 : at] ? { timesPerWeek: 3, minDaysApart: 2 } : { on: visitDays[at] }),
      })),
    };
    return JSON.parse(JSON.stringify(file));
  });

test("any period gets a plan that keeps its rules, whose days stand alone", { timeout: TIMEOUT }, () =>
  forCases(periods, RUNS / 2, async (file) => {
    const result = JSON.parse(JSON.stringify(await plan(file, { iterations: 2500, threads: 2, seconds: 100 })));
    expect(result.solver.failure).toBeUndefined();
    expect(check(file, result).faults).toEqual([]);
    for (const { day, schedule } of result.days) expect(check(day, schedule).faults).toEqual([]);
    expect((await periodFiles(parsePeriod(file).period, result)).length).toBeGreaterThan(2);
  }),
);

test("any period comes back from a workbook as it was", { timeout: TIMEOUT }, () =>
  forCases(periods, RUNS, async (file) => {
    const { period } = parsePeriod(file);
    expect((await readPeriod(await writeDay(period, "zip"))).period).toEqual(period);
  }),
);
