import { expect, it } from "vitest";
import { buildSchedule } from "../../shared/checker/build-schedule.ts";
import { at, type DaySketch, makeDay, makeShift, UNPROVED } from "../support/days.ts";

const leftOut = (sketch: DaySketch, shifts = [makeShift("n1", { v1: 490 })]) =>
  buildSchedule(makeDay(sketch), { shifts }, UNPROVED).unassigned;
const dose: DaySketch["links"] = [{ first: "v1", second: "v2", gap: [240, 300], whenBothMade: true }];
const atOnce: DaySketch = { visits: [at(490), { ...at(500), patient: "p1" }], rules: { oneAtATime: true } };

it("blames the link for a dose that cannot follow the one that is made", () => {
  const detail =
    "v1 is made, and even on an otherwise empty day v2 cannot be made as well with a gap of 240 min to 300 min between their starts.";
  expect(leftOut({ visits: [at(490), at(600)], links: dose })).toMatchObject([{ reason: "link", detail }]);
});

it("does not blame a dose's link when the other dose cannot be made", () => {
  const entries = leftOut({ visits: [{}, { level: 3 }], links: dose }, []);
  expect(entries.map(({ reason }) => reason)).toEqual(["capacity", "level"]);
  expect(entries[0].detail).not.toContain("linked");
});

it("names the rule for two calls that cannot both fit", () => {
  expect(leftOut({ ...atOnce, nurses: [{}, {}] })).toMatchObject([
    { reason: "capacity", detail: expect.stringContaining("rules.oneAtATime"), conflictsWith: ["v1"] },
  ]);
});

it("does not name the rule where a nurse is lacking anyway", () => {
  expect(leftOut(atOnce)[0].detail).toContain("no room was found");
});

it("names the rule for linked visits that could only be made overlapping", () => {
  const links: DaySketch["links"] = ["v1", "v2"].map((first) => ({ first, second: "v3", gap: [0, 600] }));
  const entries = leftOut({ ...atOnce, visits: [...(atOnce.visits ?? []), {}], nurses: [{}, {}], links }, []);
  expect(entries).toMatchObject(Array(3).fill({ reason: "link", detail: expect.stringContaining("rules.oneAtATime") }));
});
