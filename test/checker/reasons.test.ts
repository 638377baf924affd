import { describe, expect, it } from "vitest";
import { buildSchedule } from "../../shared/checker/build-schedule.ts";
import type { Link, Window } from "../../shared/model/day.ts";
import { at, type DaySketch, makeDay, UNPROVED } from "../support/days.ts";

function leftOut(sketch: DaySketch) {
  return buildSchedule(makeDay(sketch), { shifts: [] }, UNPROVED).unassigned;
}

const reasons = (sketch: DaySketch) => leftOut(sketch).map(({ reason }) => reason);
const on = (...windows: Window[]) => ({ shifts: windows.map((available) => ({ available })) });
const link = (first: number, second: number, gap: Window, nurse: Link["nurse"] = "any") => ({
  first: `v${first}`,
  second: `v${second}`,
  gap,
  nurse,
});

describe("a visit without links", () => {
  const demanding = { visits: [{ level: 2, skills: ["wound"] }], patients: [{ languages: ["fa"] }] };
  const able = { level: 2, skills: ["wound"], languages: ["fa"] };

  it.each<[string, string, DaySketch]>([
    ["level", "nobody has the level", { ...demanding, nurses: [{ ...able, level: 1 }] }],
    ["level", "the day has no nurse", { nurses: [] }],
    [
      "skill",
      "only a nurse of too low a level has the skill",
      { ...demanding, nurses: [{ ...able, level: 1 }, { level: 2 }] },
    ],
    [
      "language",
      "only an unskilled nurse speaks it",
      { ...demanding, nurses: [{ level: 2 }, { ...able, languages: ["de"] }] },
    ],
    ["refusal", "the only suitable nurse declines", { ...demanding, nurses: [{}, { ...able, refuses: ["p1"] }] }],
    [
      "level",
      "it is pinned to a nurse below its level",
      { nurses: [{}, able], visits: [{ level: 2, pin: { nurse: "n1" } }] },
    ],
    [
      "time",
      "only an unsuitable nurse is there then",
      { nurses: [{}, { level: 2, ...on([0, 400]) }], visits: [{ level: 2, ...at(500) }] },
    ],
    ["time", "the drive out is a minute too long", { nurses: [on([491, 900])], visits: [at(500)] }],
    ["time", "the drive back is a minute too long", { nurses: [on([400, 539])], visits: [at(500)] }],
    ["capacity", "it fits a shift exactly", { nurses: [on([490, 540])], visits: [at(500)] }],
    [
      "capacity",
      "it fits once the commute is unpaid",
      { nurses: [{ contract: "firstVisit", home: "home", ...on([500, 530]) }], visits: [at(500)] },
    ],
    [
      "capacity",
      "its second window meets a second shift",
      { nurses: [on([200, 300], [690, 800])], visits: [at(100, 700)] },
    ],
    [
      "time",
      "the shifts lie between its windows",
      { nurses: [on([200, 300], [400, 600])], visits: [at(100, 350, 700)] },
    ],
    ["time", "alone it would need a break, for which there is no door", { rules: { breakAfterMinutes: 49 } }],
    [
      "capacity",
      "a shift is exempt from that break",
      { rules: { breakAfterMinutes: 49 }, nurses: [{ shifts: [{ breakAfterMinutes: null }] }] },
    ],
    ["time", "it is more work than allowed", { rules: { maxWorkMinutes: 49 } }],
    ["time", "there is no way back", { drives: { "at-p1>clinic": null } }],
    [
      "time",
      "there is no way for an unpaid commute",
      { nurses: [{ contract: "firstVisit", home: "home" }], drives: { "home>at-p1": null } },
    ],
    [
      "time",
      "it is pinned to a time when nobody works",
      { nurses: [on([400, 600])], visits: [{ pin: { start: 700 } }] },
    ],
    [
      "time",
      "it is pinned to a nurse who is away then",
      { nurses: [on([0, 400]), {}], visits: [{ ...at(500), pin: { nurse: "n1" } }] },
    ],
  ])("has the reason %s when %s", (reason, _, sketch) => {
    expect(reasons(sketch)).toEqual([reason]);
  });

  it("says what is missing", () => {
    const [{ detail }] = leftOut({ ...demanding, nurses: [{ ...able, languages: ["de"] }] });
    expect(detail).toBe("No nurse of level 2 or higher with the skill wound speaks fa.");
  });
});

describe("linked visits", () => {
  const pair = (gap: Window, nurse: Link["nurse"] = "any") => ({ visits: [{}, {}], links: [link(1, 2, gap, nurse)] });
  const trio = [{}, {}, {}];
  const atOnce = [link(1, 2, [0, 0]), link(2, 3, [0, 0])];

  it.each<[string, string, DaySketch]>([
    ["link", "two are needed at once and there is one nurse", pair([0, 0])],
    ["capacity", "two are needed at once and there are two", { ...pair([0, 0]), nurses: [{}, {}] }],
    ["link", "the two nurses' hours do not meet", { ...pair([0, 0]), nurses: [on([0, 500]), on([460, 900])] }],
    ["link", "different nurses are needed and there is one", pair([0, 500], "different")],
    ["link", "their windows contradict the gap", { ...pair([0, 99]), nurses: [{}, {}], visits: [at(500), at(600)] }],
    ["capacity", "their later windows suit the gap", { ...pair([90, 99]), visits: [at(500, 800), at(600, 895)] }],
    [
      "link",
      "pins contradict the gap",
      { ...pair([0, 0]), nurses: [{}, {}], visits: [{ pin: { start: 500 } }, { pin: { start: 501 } }] },
    ],
    ["link", "one nurse has a minute too little to drive between them", { ...pair([0, 39], "same"), nurses: [{}, {}] }],
    ["capacity", "one nurse has just the time to drive between them", pair([0, 40], "same")],
    ["capacity", "one nurse can make them in reverse order", pair([-40, 0], "same")],
    [
      "link",
      "no one nurse has both skills",
      {
        ...pair([0, 500], "same"),
        nurses: [{ skills: ["a"] }, { skills: ["b"] }],
        visits: [{ skills: ["a"] }, { skills: ["b"] }],
      },
    ],
    [
      "link",
      "the gap leaves no room for the break that the two need",
      { ...pair([0, 69]), rules: { breakAfterMinutes: 60 } },
    ],
    ["capacity", "the gap has just room for that break", { ...pair([0, 70]), rules: { breakAfterMinutes: 60 } }],
    ["link", "the gap is longer than a shift with a break", { ...pair([71, 80]), rules: { breakAfterMinutes: 60 } }],
    [
      "capacity",
      "a second shift bridges that gap",
      { ...pair([71, 80]), rules: { breakAfterMinutes: 60 }, nurses: [{ shifts: [{}, {}] }] },
    ],
    [
      "link",
      "the rest between those shifts is too short",
      { ...pair([71, 79]), rules: { breakAfterMinutes: 60 }, nurses: [{ shifts: [{}, {}] }] },
    ],
    [
      "link",
      "the two shifts are too much work",
      { ...pair([500, 600]), rules: { maxWorkMinutes: 99 }, nurses: [{ shifts: [{}, {}] }] },
    ],
    [
      "link",
      "two links between them contradict each other",
      { visits: [{}, {}], links: [link(1, 2, [60, 90]), link(2, 1, [60, 90])] },
    ],
    ["link", "three are needed at once and there are two nurses", { nurses: [{}, {}], visits: trio, links: atOnce }],
    ["capacity", "three are needed at once and there are three", { nurses: trio, visits: trio, links: atOnce }],
    [
      "link",
      "each gap of a chain fits and their sum does not",
      { visits: [at(500), {}, at(650)], links: [link(1, 2, [100, 200]), link(2, 3, [100, 200])] },
    ],
  ])("all have the reason %s when %s", (reason, _, sketch) => {
    expect(new Set(reasons(sketch))).toEqual(new Set([reason]));
  });

  it("keep their own reason, and pass `link` down a chain that names the cause", () => {
    const entries = leftOut({
      visits: [{}, {}, { level: 2 }, {}],
      links: [link(1, 2, [60, 90]), link(2, 3, [60, 90])],
    });
    expect(entries.map(({ reason }) => reason)).toEqual(["link", "link", "level", "capacity"]);
    expect(entries[0].detail).toBe("v1 is made only together with v3, which cannot be made.");
  });

  it("find the one impossible pair in a long chain", () => {
    const visits = Array.from({ length: 40 }, () => ({}));
    const links = visits.slice(1).map((_, k) => link(k + 1, k + 2, k === 30 ? [0, 0] : [40, 50]));
    const entries = leftOut({ visits, links });
    expect(entries.every(({ reason }) => reason === "link")).toBe(true);
    expect(entries[30].detail).toBe("v31 and v32 could each be made alone, but not at the same time.");
  });
});
