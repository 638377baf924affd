import fc from "fast-check";
import { expect } from "vitest";
import { buildSchedule } from "../../../shared/checker/build-schedule.ts";
import { checkSchedule } from "../../../shared/checker/check-schedule.ts";
import { loadHighs } from "../../../shared/solver/highs.ts";
import { solveMip } from "../../../shared/solver/mip/solve-mip.ts";
import { SEED } from "../../support/properties.ts";

export const RUNS = Number(process.env.PROPERTY_RUNS ?? 8);
export const TIMEOUT = 120_000 + RUNS * 10_000;
const PRIORITY_TOLERANCE = 1e-6;
export const OBJECTIVE_TOLERANCE = 1e-4;
export const highs = await loadHighs();

/** A failure shows the shrunk case as JSON, which can be saved as a day file. */
export function forCases(cases, runs, property) {
  return fc.assert(fc.asyncProperty(cases, property), {
    seed: SEED,
    numRuns: Math.ceil(runs),
    interruptAfterTimeLimit: TIMEOUT - 30_000,
    markInterruptAsFailure: true,
    asyncReporter: async ({ failed, counterexample, errorInstance }) => {
      if (failed) throw new Error(`Fails on ${JSON.stringify(counterexample?.[0])}`, { cause: errorInstance });
    },
  });
}

export function expectValid(day, schedule, teamSize = Infinity) {
  expect(schedule.solver?.failure).toBeUndefined();
  expect(checkSchedule(day, schedule).faults).toEqual([]);
  expect(new Set(schedule.shifts.map(({ nurse }) => nurse)).size).toBeLessThanOrEqual(teamSize);
}

export function provenOptimum(day, teamSize) {
  const { plan, proof } = solveMip(highs, day, { seconds: 100, seed: 1, teamSize });
  const schedule = buildSchedule(day, plan, proof);
  expectValid(day, schedule, teamSize);
  expect(schedule.status).toBe("optimal");
  return schedule;
}

/** The schedule is no better than the optimum, and whatever it claims is true. */
export function expectConsistent(schedule, optimum) {
  const extraLeftOut = schedule.unassignedPriority - optimum.unassignedPriority;
  const extraCost = schedule.objective - optimum.objective;
  expect(extraLeftOut).toBeGreaterThan(-PRIORITY_TOLERANCE);
  if (extraLeftOut < PRIORITY_TOLERANCE) expect(extraCost).toBeGreaterThan(-OBJECTIVE_TOLERANCE);
  if (schedule.leastUnassignedProved || schedule.status === "optimal")
    expect(extraLeftOut).toBeLessThan(PRIORITY_TOLERANCE);
  if (schedule.status === "optimal") expect(extraCost).toBeLessThan(OBJECTIVE_TOLERANCE);
  expect(schedule.bound ?? 0).toBeLessThan(optimum.objective + OBJECTIVE_TOLERANCE);
}
