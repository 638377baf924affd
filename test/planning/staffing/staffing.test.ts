import { expect, test } from "vitest";
import { check, InputError, solve, staffing } from "../../../shared/index.ts";
import { at, makeDay } from "../../support/days.ts";
import { fixtureDay } from "../../support/fixtures.ts";
import { threeNurses } from "../cases.ts";

const QUICK = { seconds: 100, threads: 1 };

test("each size keeps the nurses who help most, and an idle member's contract counts as unused", async () => {
  const day = threeNurses();
  const study = await staffing(day, { ...QUICK, nurses: [1, 3] });
  const table = study.rows.map((row) => [
    row.team.map(({ nurse, unusedContractMinutes }) => `${nurse}: ${unusedContractMinutes}`),
    row.visitsLeftOut,
    row.unusedContractMinutes,
    row.proved,
  ]);
  expect(table).toEqual([
    [["n2: 30"], 1, 30, true],
    [["n1: 10", "n2: 30"], 0, 40, true],
    [["n1: 10", "n2: 30", "n3: 30"], 0, 70, true],
  ]);
  expect(study).toMatchObject({ recommended: 2, smallestTeam: { nurses: 2, proved: true }, failed: [] });
  for (const { nurses, schedule } of study.rows) {
    expect(check(day, schedule).faults).toEqual([]);
    expect(schedule).toMatchObject({ status: "optimal", teamSize: nurses });
  }
});

test("past the roster, the kind of nurse that is short is copied", async () => {
  const wound = { ...at(480), skills: ["wound"] };
  const day = makeDay({ nurses: [{}, { skills: ["wound"] }], visits: [at(480), wound, wound] });
  const { rows, smallestTeam, recommended } = await staffing(day, { ...QUICK, nurses: [2, 3] });
  expect(rows[0].shortages).toMatchObject([{ kind: "skill", skill: "wound", nurses: 1 }]);
  expect(rows[1]).toMatchObject({
    visitsLeftOut: 0,
    proved: true,
    shortages: [],
    added: [{ id: "n2+1", skills: ["wound"] }],
  });
  expect(rows[1].team.map(({ copyOf }) => copyOf)).toEqual([undefined, undefined, "n2"]);
  expect(check(rows[1].day, rows[1].schedule).faults).toEqual([]);
  expect([smallestTeam, recommended]).toEqual([{ nurses: 3, proved: true }, 3]);
});

test("the smallest team is found below or above the sizes asked for, and gets no row", async () => {
  const fewer = await staffing(threeNurses(), { ...QUICK, nurses: [3, 3] });
  expect([fewer.rows.length, fewer.smallestTeam]).toEqual([1, { nurses: 2, proved: true }]);
  const more = await staffing(makeDay({ visits: [at(480), at(480), at(480)] }), { ...QUICK, nurses: [1, 1] });
  expect([more.rows.length, more.smallestTeam]).toEqual([1, { nurses: 3, proved: true }]);
});

test("no team makes a visit in a language that nobody speaks, and the language is named", async () => {
  const day = makeDay({ nurses: [{ languages: ["de"] }], visits: [{}, {}], patients: [{ languages: ["fa"] }] });
  const { rows, smallestTeam, recommended } = await staffing(day, QUICK);
  expect([rows.map(({ nurses }) => nurses), smallestTeam, recommended]).toEqual([[1, 2], null, 1]);
  expect(rows[1].shortages).toEqual([{ kind: "language", languages: ["fa"], visits: ["v1"], nurses: 0 }]);
});

test("a team of one is as good as the best of the days that have only one of the nurses", async () => {
  const day = fixtureDay("paper-example.json");
  const alone = [];
  for (const { id } of day.nurses) {
    const nurses = day.nurses.map((nurse) => (nurse.id === id ? nurse : { ...nurse, maxWorkMinutes: 1 }));
    alone.push(await solve({ ...day, nurses }, QUICK));
  }
  const [best] = alone.sort((a, b) => a.unassignedPriority - b.unassignedPriority || a.objective - b.objective);
  const { rows } = await staffing(day, { ...QUICK, nurses: [1, 2] });
  expect(rows[0].schedule.unassignedPriority).toBe(best.unassignedPriority);
  expect(rows[0].schedule.objective).toBeCloseTo(best.objective, 5);
  expect(rows[1].schedule.objective).toBeCloseTo(0.941333, 5);
});

test.each([
  [[0, 2], "whole numbers from 1"],
  [[4, 2], "smaller team comes first: 2..4"],
  [[1, 101], "at most 100 team sizes"],
  [[600, 601], "at most 600 nurses"],
])("the range %j is refused", async (nurses, message) => {
  const error = await staffing(threeNurses(), { nurses }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
