import { describe, expect, test } from "vitest";
import { buildSchedule } from "../../../shared/checker/build-schedule.ts";
import { TERMS } from "../../../shared/model/day.ts";
import { DEFAULT_WEIGHTS } from "../../../shared/model/defaults.ts";
import { generateDay } from "../../../shared/planning/generate/generate-day.ts";
import { loadHighs } from "../../../shared/solver/highs.ts";
import { fitsMip, solveMip } from "../../../shared/solver/mip/solve-mip.ts";
import { at, makeDay, UNPROVED } from "../../support/days.ts";
import { fixtureDay, fixtureJson } from "../../support/fixtures.ts";

const highs = await loadHighs();
const PAPER_TERMS = TERMS.filter((term) => DEFAULT_WEIGHTS[1][term] > 0);

function solve(day, options = {}) {
  const { plan, proof } = solveMip(highs, day, { seconds: 100, seed: 1, ...options });
  return buildSchedule(day, plan, proof);
}

/** The objective of such a day is the plain sum of its minutes. */
const tinyDay = (sketch) => makeDay({ weights: Object.fromEntries(PAPER_TERMS.map((term) => [term, 60])), ...sketch });
const leftOut = (schedule) => schedule.unassigned.map(({ visit }) => visit);

describe("known optima", () => {
  test("the paper's example is proved at 0.941333", () => {
    const schedule = solve(fixtureDay("paper-example.json"));
    expect(schedule.status).toBe("optimal");
    expect(schedule.objective).toBeCloseTo(0.941333, 5);
    expect(schedule.bound).toBeCloseTo(0.941333, 5);
  });

  test.each([
    ...["02", "03", "05", "14", "15", "22", "23", "30"].map((number) => ["small", number]),
    ...["01", "02", "06", "08", "10", "14", "18", "19"].map((number) => ["patients", number]),
  ])("%s-%s is proved at its optimum", (folder, number) => {
    const name = `${folder}-${number}.json`;
    const { objective, unassignedPriority } = fixtureJson(`${folder}/optima.json`)[name];
    const schedule = solve(fixtureDay(`${folder}/${name}`));
    expect(schedule).toMatchObject({ status: "optimal", unassignedPriority });
    expect(schedule.objective).toBeCloseTo(objective, 5);
  });
});

describe("days worked out by hand", () => {
  test("visits that take no time cannot form a cycle without a nurse", () => {
    const patients = [{}, { place: "at-p1" }];
    const schedule = solve(tinyDay({ patients, visits: [{ minutes: 0 }, { minutes: 0 }, {}] }));
    expect(schedule).toMatchObject({ status: "optimal", objective: 30, unassigned: [] });
  });

  test("a door with no direct way is reached through other visits", () => {
    const drives = { "clinic>at-p2": null, "at-p2>clinic": null, "clinic>at-p3": 900 };
    const schedule = solve(tinyDay({ drives, visits: [{}, at(50), {}] }));
    expect(schedule).toMatchObject({ status: "optimal", objective: 40, unassigned: [] });
  });

  test("a shift is stretched to B when only a break keeps the work within T", () => {
    const rules = { breakAfterMinutes: 130, maxWorkMinutes: 100 };
    const schedule = solve(tinyDay({ rules, visits: [at(500), at(570)] }));
    expect(schedule.shifts[0].break).toMatchObject({ start: 540, end: 570 });
    expect(schedule).toMatchObject({ status: "optimal", terms: { travel: 30, waiting: 10 } });
  });

  test("the least priority is left out, however small the difference and whatever it costs", () => {
    const drives = { "clinic>at-p2": 200 };
    const visits = [
      { ...at(500), priority: 0.001 },
      { ...at(500), priority: 0.001001 },
    ];
    expect(leftOut(solve(tinyDay({ drives, visits })))).toEqual(["v1"]);
  });

  test("pins bind the nurse and the start", () => {
    const visits = [{ preferredNurses: ["n1"], preferred: [480, 600], pin: { nurse: "n2", start: 590 } }];
    const schedule = solve(tinyDay({ visits, nurses: [{}, {}] }));
    expect(schedule.shifts).toMatchObject([{ nurse: "n2", visits: [{ start: 590 }] }]);
    expect(schedule.objective).toBe(20 + 30 + 20);
  });

  test("a team of one cannot make a visit for two, and picks its best nurse", () => {
    const day = tinyDay({
      nurses: [{}, {}],
      visits: [{}, {}, { preferredNurses: ["n2"] }],
      links: [{ first: "v1", second: "v2", gap: [0, 0] }],
    });
    expect(leftOut(solve(day))).toEqual([]);
    const schedule = solve(day, { teamSize: 1 });
    expect(leftOut(schedule)).toEqual(["v1", "v2"]);
    expect(schedule).toMatchObject({ status: "optimal", shifts: [{ nurse: "n2" }] });
  });

  test.each([0.01, 1e-4, 1e-5])("visits that clash by %d minutes are not both made", (clash) => {
    const visits = [{}, at(2000), { startWindows: [[0, 2040 - clash]] }];
    const schedule = solve(tinyDay({ visits, links: [{ first: "v2", second: "v3", gap: [0, 600] }] }));
    expect(leftOut(schedule)).toEqual(["v2", "v3"]);
    expect(schedule).toMatchObject({ status: "optimal", objective: 20 });
  });

  test("weights that lie far apart are both respected", () => {
    const weights = { travel: 6e4, waiting: 0, otherNurse: 6e-3 };
    const schedule = solve(tinyDay({ weights, nurses: [{}, {}], visits: [{}, { preferredNurses: ["n2"] }] }));
    expect(schedule).toMatchObject({ status: "optimal", objective: 30_000, shifts: [{ nurse: "n2" }] });
  });

  test("nobody waits for nothing when waiting is free", () => {
    const day = tinyDay({ visits: [{}, {}], weights: { waiting: 0 } });
    expect(solve(day).terms.waiting).toBe(0);
  });
});

describe("limits", () => {
  const { day, plan } = generateDay({ nurses: 4, visits: 16, seed: 3 });

  test("with no time, a valid start comes back no worse and unproved", () => {
    const schedule = solve(day, { seconds: 0, start: plan });
    expect(schedule).toMatchObject({ status: "feasible", bound: null, unassigned: [] });
    expect(schedule.objective).toBeLessThanOrEqual(buildSchedule(day, plan, UNPROVED).objective + 1e-9);
  });

  test("a start that breaks a rule is ignored", () => {
    const start = { shifts: plan.shifts.map((shift) => ({ ...shift, visits: shift.visits.toReversed() })) };
    expect(solve(day, { seconds: 0, start })).toMatchObject({ ...UNPROVED, bound: 0, shifts: [] });
  });

  test("each plan reported on the way is valid, and the last is the result", () => {
    const small = fixtureDay("small/small-05.json");
    const reported = [];
    const schedule = solve(small, { onPlan: (found) => reported.push(buildSchedule(small, found, UNPROVED)) });
    expect(reported.at(-1).shifts).toEqual(schedule.shifts);
  });

  test("a day far too large gets no plan and no claim", () => {
    const large = generateDay({ nurses: 40, visits: 200 }).day;
    expect([fitsMip(day), fitsMip(large)]).toEqual([true, false]);
    expect(solveMip(highs, large, { seconds: 100, seed: 1 })).toEqual({ plan: null, proof: UNPROVED });
  });
});
