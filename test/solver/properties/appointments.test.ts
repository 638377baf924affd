import { expect, test } from "vitest";
import { checkSchedule } from "../../../shared/checker/check-schedule.ts";
import { solveDay } from "../../../shared/solver/solve.ts";
import { bruteForce, candidateDays, candidateShifts } from "./brute-force.ts";
import { gridDays } from "./grid-days.ts";
import {
  expectConsistent,
  expectValid,
  forCases,
  OBJECTIVE_TOLERANCE,
  provenOptimum,
  RUNS,
  TIMEOUT,
} from "./harness.ts";
import { Simulation } from "./simulation.ts";

const SAMPLE_SIZE = 80;

function sampleOf(items) {
  const step = Math.max(1, items.length / SAMPLE_SIZE);
  return Array.from({ length: Math.min(items.length, SAMPLE_SIZE) }, (_, at) => items[Math.floor(at * step)]);
}

/** Some of all the shifts that can be laid out, most of them faulty, and some of the days whose shifts are sound. */
function plansFor(simulation) {
  const { day, nurse } = simulation;
  const lone = nurse.shifts.flatMap((_, shift) => [...candidateShifts(day, nurse, shift)]);
  const days = sampleOf(candidateDays(simulation)).map(({ shifts }) => shifts.map(({ planned }) => planned));
  return [...sampleOf(lone).map((shift) => [shift]), ...days];
}

test("the checker and a simulation agree on which plans are valid, and on their cost", {
  timeout: TIMEOUT,
}, async () => {
  const verdicts = new Set();
  await forCases(gridDays, RUNS, async (day) => {
    const simulation = new Simulation(day, day.nurses[0]);
    for (const shifts of plansFor(simulation)) {
      const accounts = shifts.map((shift) => simulation.shift(shift));
      const cost = accounts.includes(null) ? Infinity : simulation.cost(accounts);
      const { valid, objective, faults } = checkSchedule(day, { shifts });
      expect(valid ? objective : Infinity, JSON.stringify({ shifts, faults })).toBeCloseTo(cost, 5);
      verdicts.add(valid);
    }
  });
  expect(verdicts.size).toBe(2);
});

test("the MIP proves the optimum that brute force finds", { timeout: TIMEOUT }, () =>
  forCases(gridDays, 2 * RUNS, async (day) => expectConsistent(provenOptimum(day), bruteForce(day))),
);

// A search can miss a visit that only another makes reachable, so it is held to the optimum on most days, not on all.
test.each(["auto", "search"])(
  "the %s method claims nothing false, and finds that optimum",
  { timeout: TIMEOUT },
  async (method) => {
    let misses = 0;
    await forCases(gridDays, RUNS, async (day) => {
      const schedule = await solveDay(day, { method, threads: 1, seconds: 100, iterations: 500 });
      const optimum = bruteForce(day);
      expectValid(day, schedule);
      expectConsistent(schedule, optimum);
      const isWorse = schedule.objective > optimum.objective + OBJECTIVE_TOLERANCE;
      if (isWorse || schedule.unassignedPriority > optimum.unassignedPriority) misses++;
    });
    expect(misses).toBeLessThanOrEqual(RUNS / 10);
  },
);
