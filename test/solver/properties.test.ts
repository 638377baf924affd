import { expect, test } from "vitest";
import { buildSchedule } from "../../shared/checker/build-schedule.ts";
import { solveMip } from "../../shared/solver/mip/solve-mip.ts";
import { solveDay } from "../../shared/solver/solve.ts";
import {
  expectConsistent,
  expectValid,
  forCases,
  highs,
  OBJECTIVE_TOLERANCE,
  provenOptimum,
  RUNS,
  TIMEOUT,
} from "./properties/harness.ts";
import { nastyCases } from "./properties/nasty-days.ts";

test(
  "the MIP proves the same optimum when the day is listed backwards, and its bound is the checker's score",
  { timeout: TIMEOUT },
  () =>
    forCases(nastyCases, 2 * RUNS, async ({ day, teamSize }) => {
      const optimum = provenOptimum(day, teamSize);
      const backwards = { ...day, nurses: day.nurses.toReversed(), visits: day.visits.toReversed() };
      expect(Math.abs(optimum.bound - optimum.objective)).toBeLessThan(OBJECTIVE_TOLERANCE);
      expectConsistent(provenOptimum(backwards, teamSize), optimum);
    }),
);

test("the search's schedules pass the checker, fit the MIP and never beat its optimum", { timeout: TIMEOUT }, () =>
  forCases(nastyCases, RUNS, async ({ day, teamSize }) => {
    const schedule = await solveDay(day, { method: "search", threads: 1, seconds: 100, iterations: 300, teamSize });
    expectValid(day, schedule, teamSize);
    expectConsistent(schedule, provenOptimum(day, teamSize));
    const { plan, proof } = solveMip(highs, day, { seconds: 0, seed: 1, teamSize, start: schedule });
    const retimed = buildSchedule(day, plan, proof);
    expect(retimed.unassignedPriority).toBe(schedule.unassignedPriority);
    expect(retimed.objective).toBeLessThan(schedule.objective + OBJECTIVE_TOLERANCE);
  }),
);

test("the default method's proofs and bounds agree with the MIP's optimum", { timeout: TIMEOUT }, async () => {
  let proofs = 0;
  await forCases(nastyCases, RUNS, async ({ day, teamSize }) => {
    const schedule = await solveDay(day, { threads: 1, seconds: 100, iterations: 2000, teamSize });
    expectValid(day, schedule, teamSize);
    expectConsistent(schedule, provenOptimum(day, teamSize));
    if (schedule.status === "optimal") proofs++;
  });
  expect(proofs).toBeGreaterThan(0);
});

test("a seed with an iteration limit gives the same schedule again", { timeout: TIMEOUT }, () =>
  forCases(nastyCases, RUNS / 5, async ({ day, teamSize }) => {
    const options = { threads: 2, seconds: 100, iterations: 300, seed: 5, teamSize };
    expect((await solveDay(day, options)).shifts).toEqual((await solveDay(day, options)).shifts);
  }),
);
