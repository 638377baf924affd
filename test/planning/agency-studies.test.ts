import { expect, test } from "vitest";
import { check, staffing, tradeoffs } from "../../shared/index.ts";
import { planTradeoffs } from "../../shared/planning/tradeoffs/weightings.ts";
import { staffingFiles, tradeoffFiles } from "../../shared/report/studies/files.ts";
import { makeDay } from "../support/days.ts";

const BUDGET = { seconds: 100, threads: 1 };

test("no team is better for its size alone, and each row's schedule is true to its day", async () => {
  const day = makeDay({ nurses: [{}, {}], visits: [{}, {}], weights: { imbalance: 1 } });
  const { rows, recommended } = await staffing(day, { ...BUDGET, nurses: [1, 3] });
  expect(recommended).toBe(1);
  expect(rows).toMatchObject(Array(3).fill({ objective: 0.08, proved: true }));
  for (const { schedule, day: own = day } of rows) {
    expect(check(own, schedule).faults).toEqual([]);
    expect(schedule).toMatchObject({ status: "feasible", bound: 0.08, shifts: [expect.anything()] });
  }
});

test("a copy is a new face to those who know its original", async () => {
  const together = { startWindows: [[480, 480]] as [number, number][] };
  const patients = [{ knownNurses: ["n1"] }, { knownNurses: ["n1"] }];
  const day = makeDay({ visits: [together, together], patients, weights: { newFaces: 0.05 } });
  const { rows } = await staffing(day, { ...BUDGET, nurses: [2, 2] });
  expect(rows).toMatchObject([{ visitsLeftOut: 0, schedule: { terms: { newFaces: 1 } } }]);
});

test("faces are traded for patients, as a count", async () => {
  const day = makeDay({
    nurses: [{}, { contract: "home", home: "home" }],
    patients: [{ knownNurses: ["n2"] }],
    drives: { "home>at-p1": 40 },
    weights: { newFaces: 0.05 },
  });
  const study = await tradeoffs(day, BUDGET);
  expect(study.points).toMatchObject([
    { minutes: { agency: 20, patients: 0 }, newFaces: 1 },
    { label: "Patients first", newFaces: 0, sentence: "30 more minutes of driving spares patients 1 new face." },
  ]);
  expect(tradeoffFiles(day, study).find(({ path }) => path === "tradeoffs.html")?.body).toContain(
    "Agency and new faces",
  );
});

test("uneven shares are borne by nurses", async () => {
  const { points } = await tradeoffs(
    makeDay({ nurses: [{}, {}], visits: [{}, {}], weights: { imbalance: 0.01 } }),
    BUDGET,
  );
  expect(points[1].sentence).toBe("10 more minutes of driving spares nurses 60 minutes of uneven shares.");
});

test("a day that weighs neither is studied without them", () => {
  const weights = planTradeoffs(makeDay()).map((scenario) => scenario.weights);
  expect(weights).toMatchObject(Array(7).fill({ newFaces: 0, imbalance: 0 }));
});

test("with costs, the cheapest team that makes every visit is recommended", async () => {
  const apart = [480, 900].map((start) => ({ startWindows: [[start, start]] as [number, number][] }));
  const recommendedWith = async (calloutCost: number) => {
    const day = makeDay({ nurses: [0, 1].map(() => ({ hourlyCost: 60, calloutCost })), visits: apart });
    const study = await staffing(day, { ...BUDGET, nurses: [1, 2] });
    const files = Object.fromEntries(staffingFiles(day, study).map(({ path, body }) => [path, body]));
    expect(files["staffing.csv"]).toMatch(new RegExp(`recommended,pay\r\n.*,${470 + calloutCost}\r\n`));
    expect(files["staffing.html"]).toContain("in pay");
    return [study.recommended, ...study.rows.map(({ pay }) => pay)];
  };
  expect(await recommendedWith(10)).toEqual([2, 480, 120]);
  expect(await recommendedWith(400)).toEqual([1, 870, 900]);
});

test("a copy has none of its original's appointments", async () => {
  const nurses = [{ appointments: [{ start: 400, minutes: 200, paid: true }] }];
  const { rows } = await staffing(makeDay({ nurses, visits: [{ startWindows: [[480, 480]] }] }), {
    ...BUDGET,
    nurses: [1, 2],
  });
  expect(rows.map(({ visitsLeftOut }) => visitsLeftOut)).toEqual([1, 0]);
});

test("pay is traded for the agency, in money", async () => {
  const day = makeDay({ nurses: [{ hourlyCost: 12 }, { hourlyCost: 60 }], visits: [{ preferredNurses: ["n2"] }] });
  expect((await tradeoffs(day, BUDGET)).points).toMatchObject([
    { pay: 10 },
    { pay: 50, sentence: "40.00 more in pay spares patients 30 minutes without their preferred nurse." },
  ]);
});
