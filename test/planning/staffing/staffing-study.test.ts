import { expect, test } from "vitest";
import { withCopies } from "../../../shared/planning/staffing/copies.ts";
import { fewestByHours, planStaffing } from "../../../shared/planning/staffing/sizes.ts";
import { mergeStaffing } from "../../../shared/planning/staffing/staffing-study.ts";
import { at, makeDay, makeShift, UNPROVED } from "../../support/days.ts";
import { OPTIMAL, solvedTeam, threeNurses } from "../cases.ts";

const day = threeNurses();
const alone = [makeShift("n2", { v2: 480, v3: 520 })];
const pair = [makeShift("n1", { v1: 480 }), ...alone];
const worsePair = [makeShift("n3", { v1: 480 }), ...alone];

test("a larger team that did worse takes the smaller team's schedule, but not its proof", () => {
  const { rows } = mergeStaffing(day, [solvedTeam(day, 2, pair, OPTIMAL), solvedTeam(day, 3, worsePair)]);
  expect(rows[1]).toMatchObject({ overtimeMinutes: 0, proved: false, schedule: { status: "feasible", bound: null } });
});

test("an optimum that leaves a nurse idle proves the smaller team too", () => {
  const { rows } = mergeStaffing(day, [solvedTeam(day, 2, worsePair), solvedTeam(day, 3, pair, OPTIMAL)]);
  expect(rows[0]).toMatchObject({ nurses: 2, overtimeMinutes: 0, proved: true });
});

test("the smallest team is proved only if one nurse fewer is proved to leave something out", () => {
  const smallestWith = (proof) =>
    mergeStaffing(day, [solvedTeam(day, 1, alone, proof), solvedTeam(day, 2, pair)]).smallestTeam;
  expect(smallestWith(UNPROVED)).toEqual({ nurses: 2, proved: false });
  expect(smallestWith({ ...UNPROVED, leastUnassignedProved: true })).toEqual({ nurses: 2, proved: true });
});

test("an optimum for one choice of copies proves neither its row nor that the team is too small", () => {
  const crowded = makeDay({ nurses: [{}, { level: 2 }], visits: [at(480), at(480), at(480), at(480)] });
  const shifts = ["n1", "n2", "n1+1", "n1+2"].map((nurse, index) => makeShift(nurse, { [`v${index + 1}`]: 480 }));
  const hired = (copies: string[]) => ({
    ...solvedTeam(withCopies(crowded, copies), 2 + copies.length, shifts.slice(0, 2 + copies.length), OPTIMAL),
    hiring: { copies, bestProved: false, leastUnassignedProved: false },
  });
  const { rows, smallestTeam } = mergeStaffing(crowded, [hired(["n1"]), hired(["n1", "n1"])]);
  expect(rows.map(({ proved, schedule }) => [proved, schedule.status])).toEqual([
    [false, "optimal"],
    [false, "optimal"],
  ]);
  expect(smallestTeam).toEqual({ nurses: 4, proved: false });
});

// Alone, n1 works 90 minutes. With n2, each works 50, so n1 has no overtime and both have time unused.
test.each([
  [61, 60, 1],
  [60, 60, 2],
  [60, 160, 2],
  [60, 161, 1],
])("with contracts of %i and %i minutes, a team of %i is recommended", (first, second, size) => {
  const nurses = [{ contractMinutes: first }, { contractMinutes: second }];
  const short = makeDay({ nurses, visits: [at(480), at(520)] });
  const one = solvedTeam(short, 1, [makeShift("n1", { v1: 480, v2: 520 })]);
  const two = solvedTeam(short, 2, [makeShift("n1", { v1: 480 }), makeShift("n2", { v2: 520 })]);
  expect(mergeStaffing(short, [one, two]).recommended).toBe(size);
});

test("a copy has an id of its own and its original's refusals, and is nobody's preferred nurse", () => {
  const roster = makeDay({
    nurses: [{ refuses: ["p2"] }, { id: "n1+1" }],
    visits: [{}, {}, { preferredNurses: ["n1"] }],
    patients: [{ refuses: ["n1"] }],
  });
  const larger = withCopies(roster, ["n1"]);
  expect(larger.nurses[2]).toMatchObject({ id: "n1+2", refuses: ["p2"] });
  expect(larger.patients[0].refuses).toEqual(["n1", "n1+2"]);
  expect(larger.visits[2].preferredNurses).toEqual(["n1"]);
});

test("the default sizes run from what the hours allow to one past the roster, and are few", () => {
  const large = makeDay({ nurses: Array(30).fill({ maxWorkMinutes: 100 }), visits: Array(31).fill({}) });
  expect(fewestByHours(large)).toBe(10);
  expect(planStaffing(large).map(({ nurses }) => nurses)).toEqual([10, 14, 18, 22, 26, 30, 31]);
});
