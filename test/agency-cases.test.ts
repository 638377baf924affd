import { expect, it } from "vitest";
import { solve } from "../shared/index.ts";
import { fixtureJson } from "./support/fixtures.ts";

async function solved(name: string) {
  const schedule = await solve(fixtureJson(`cases/${name}.json`), { seconds: 100, threads: 1, iterations: 3000 });
  expect(schedule.solver?.failure).toBeUndefined();
  return schedule;
}

it("does not overlap a bath and a dressing", async () => {
  const { shifts, objective } = await solved("bath-and-dressing");
  const [first, second] = shifts.flatMap(({ visits }) => visits).sort((a, b) => a.start - b.start);
  expect(second.start).toBeGreaterThanOrEqual(first.end);
  expect(objective).toBeCloseTo(0.216667, 5);
});

it("leaves out only the last dose when nobody works the evening", async () => {
  const { unassigned, objective } = await solved("no-evening-nurse");
  expect(unassigned.map(({ visit }) => visit)).toEqual(["d4"]);
  expect(objective).toBeCloseTo(0.816667, 5);
});

it.each([
  ["four-calls", "sends patients few nurses", 2.773333],
  ["six-equal-nurses", "shares the work", 1.894667],
])("on %s it %s", async (name, _, most) => {
  const { unassigned, objective } = await solved(name);
  expect(unassigned).toEqual([]);
  expect(objective).toBeLessThanOrEqual(most + 1e-6);
});

it.each([
  ["thirteen-hours", "takes two breaks", 0.266667, [], [{ breaks: [{}, {}] }]],
  ["early-break", "takes no early gap for the break", 0.186667, ["first"], [{}]],
  ["break-before-the-drive-home", "breaks last", 0.133333, [], [{ break: { afterVisit: expect.any(String) } }]],
  ["long-sit", "rests during the visit", 0.053333, [], [{ break: null }]],
  ["home-to-office", "starts at home and ends at the clinic", 0.106667, [], [{}]],
  ["least-paid-hours", "calls out one nurse", 0.586667, [], [{}]],
  ["dawn-and-bedtime", "sends two nurses", 0.213333, [], [{}, {}]],
])("on %s it %s", async (name, _, objective, leftOut, shifts) => {
  const schedule = await solved(name);
  expect(schedule).toMatchObject({ objective: expect.closeTo(objective, 5), status: "optimal", shifts });
  expect(schedule.unassigned.map(({ visit }) => visit)).toEqual(leftOut);
});

it("puts the dentist between the two visits, with no trip to the clinic", async () => {
  const { shifts, appointments } = await solved("dentist");
  expect(shifts).toMatchObject([{ visits: [{}, {}] }]);
  expect(appointments).toMatchObject([{ shift: 0 }]);
});
