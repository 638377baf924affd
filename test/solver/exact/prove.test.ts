import fc from "fast-check";
import { expect, test } from "vitest";
import { buildSchedule } from "../../../shared/checker/build-schedule.ts";
import { TERMS } from "../../../shared/model/day.ts";
import { Effort } from "../../../shared/solver/effort.ts";
import { Prover } from "../../../shared/solver/exact/prove.ts";
import { chooseScale } from "../../../shared/solver/exact/resolution.ts";
import { simpleBound } from "../../../shared/solver/exact/simple-bound.ts";
import { TimeScale } from "../../../shared/solver/exact/time-scale.ts";
import { loadHighs } from "../../../shared/solver/highs.ts";
import { solveMip } from "../../../shared/solver/mip/solve-mip.ts";
import { compile } from "../../../shared/solver/problem/compile.ts";
import { Incumbent } from "../../../shared/solver/run/incumbent.ts";
import { solutionOf } from "../../../shared/solver/solution.ts";
import { makeDay } from "../../support/days.ts";
import { fixtureDay, PATIENT_DAYS, SMALL_DAYS } from "../../support/fixtures.ts";
import { seededRuns } from "../../support/properties.ts";
import { nastyCases } from "../properties/nasty-days.ts";
import { tiedCases } from "../properties/tied-days.ts";
import { checked, UNLIMITED } from "../support.ts";

const highs = await loadHighs();

/** Starts from the empty schedule, so the exact method must find the optimum as well as prove it. */
function proved(problem, scale, allowance = UNLIMITED, mostListed = undefined) {
  const incumbent = new Incumbent(problem, solutionOf(problem, []));
  const channel = { report: (finding) => incumbent.learn(finding), news: () => undefined };
  new Prover(highs, problem, scale, new Effort(allowance), channel, incumbent.best, mostListed).run();
  return incumbent;
}

test.for([...SMALL_DAYS, ...PATIENT_DAYS])(
  "$name is proved at its known optimum with no help from the search",
  ({ name, ...optimum }) => {
    const day = fixtureDay(name);
    const problem = compile(day);
    const incumbent = proved(problem, chooseScale(problem, Infinity));
    const schedule = checked(day, problem, incumbent.best.tours);
    expect(incumbent.proof().status).toBe("optimal");
    expect(schedule.unassignedPriority).toBe(optimum.unassignedPriority);
    expect(schedule.objective).toBeCloseTo(optimum.objective, 5);
    expect(simpleBound(problem, incumbent.best.leftOut)).toBeLessThanOrEqual(incumbent.best.cost);
  },
);

test("the simple bound counts a face for each visit that needs a nurse of its own", () => {
  const boundOf = (links) => {
    const weights = { ...Object.fromEntries(TERMS.map((term) => [term, 0])), newFaces: 1 };
    const nurses = [
      { shifts: [{ available: [400, 700] }] },
      { shifts: [{ available: [400, 700] }] },
      { shifts: [{ available: [900, 1200] }] },
    ];
    const visits = [500, 500, 600, 1000].map((start) => ({ patient: "p1", startWindows: [[start, start + 60]] }));
    const problem = compile(makeDay({ nurses, visits, links, weights }));
    return simpleBound(problem, 0) * problem.objectivePerCost;
  };
  expect(boundOf([])).toBeCloseTo(2, 9);
  expect(boundOf([{ first: "v1", second: "v2", gap: [0, 0] }])).toBeCloseTo(3, 9);
});

test("nothing is claimed when the effort runs out", () => {
  const problem = compile(fixtureDay("paper-example.json"));
  const proof = proved(problem, chooseScale(problem, Infinity), { until: Infinity, steps: 1 }).proof();
  expect(proof).toMatchObject({ status: "feasible", leastUnassignedProved: false });
});

test("a day on which two visits can start in the same minute has no time grid", () => {
  const day = makeDay({ visits: [{ minutes: 0 }, {}], patients: [{}, { place: "at-p1" }] });
  expect(chooseScale(compile(day), Infinity)).toBeNull();
});

/** `mostListed` of 0 makes the exact method branch for as long as it can. */
function expectProofsEqualMip(cases, runs, mostListed = undefined) {
  const property = fc.property(cases, fc.constantFrom(1, 3, 10), ({ day: drawn, teamSize }, step) => {
    const day = { ...drawn, visits: drawn.visits.map((visit) => ({ ...visit, minutes: visit.minutes || 10 })) };
    const problem = compile(day, teamSize);
    fc.pre(problem.groups.length > 0);
    const incumbent = proved(problem, new TimeScale(step, 0, 2880), UNLIMITED, mostListed);
    const { plan, proof } = solveMip(highs, day, { seconds: 100, seed: 1, teamSize });
    const [ours, theirs] = [checked(day, problem, incumbent.best.tours), buildSchedule(day, plan, proof)];
    expect([incumbent.proof().status, theirs.status]).toEqual(["optimal", "optimal"]);
    expect(ours.unassignedPriority).toBeCloseTo(theirs.unassignedPriority, 6);
    expect(ours.objective).toBeCloseTo(theirs.objective, 3);
    expect(incumbent.proof().bound).toBeCloseTo(theirs.objective, 3);
    expect(simpleBound(problem, incumbent.best.leftOut)).toBeLessThan(incumbent.best.cost + 1e-4);
  });
  fc.assert(property, { ...seededRuns(runs), endOnFailure: true });
}

test("on fine and coarse grids, proofs of random days equal the MIP's", () => {
  expectProofsEqualMip(nastyCases, 30);
}, 900_000);

test("with tolls and branching, proofs of random days of tied nurses equal the MIP's", () => {
  expectProofsEqualMip(tiedCases, 8, 0);
}, 900_000);
