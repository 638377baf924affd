import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readDay, solve } from "../../../shared/index.ts";
import { placedVisits } from "../../../shared/model/plan.ts";
import { fixturePath } from "../../support/fixtures.ts";

const read = (name: string) => readDay(readFileSync(fixturePath(`files/${name}.xlsx`)));

async function starts(name: string) {
  const { day } = await read(name);
  const schedule = await solve(day, { threads: 1, seconds: 30 });
  expect([day.date, schedule.unassigned]).toEqual(["2027-03-16", []]);
  return placedVisits(schedule).map(({ start }) => start);
}

test("a one-sheet export has four calls of three clients, one double-handed and one uncovered, and all are made", async () => {
  const { day } = await read("one-sheet-export");
  expect([day.version, day.patients.length, day.nurses.length, day.links.length]).toEqual([2, 3, 2, 1]);
  expect(day.visits.map(({ planned }) => planned?.nurse)).toEqual([
    "Carer 1",
    "Carer 1",
    "Carer 2",
    "Carer 2",
    undefined,
  ]);
  expect(await starts("one-sheet-export")).toHaveLength(5);
});

test.each(["german-headers", "persian", "weekday-column", "east-asian-date-format"])(
  "%s has three visits in their windows",
  async (name) => {
    const { day } = await read(name);
    expect(day.visits.map(({ minutes, startWindows }) => [minutes, ...startWindows.flat()]).join(" ")).toBe(
      "30,420,480 45,480,540 30,720,780",
    );
    expect(day.nurses[0].shifts[0].available).toEqual([390, 900]);
    expect(await starts(name)).toHaveLength(3);
  },
);

test.each(["date-time-cells", "unknown-time-column"])("%s has its visits at 07:00, 08:00 and 12:00", async (name) => {
  expect((await read(name)).day.visits.map(({ minutes }) => minutes)).toEqual([30, 45, 30]);
  expect(await starts(name)).toEqual([420, 480, 720]);
});

test.each([
  ["uncalculated-formula", /^Visits!F4.*never calculated/],
  ["zone-abbreviation", /^Settings!B2: "BST".*Europe\/London/],
])("%s is refused", async (name, message) => {
  await expect(read(name)).rejects.toThrow(message);
});
