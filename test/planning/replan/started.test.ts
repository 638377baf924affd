import { describe, expect, test } from "vitest";
import { situationOf } from "../../../shared/planning/replan/situation.ts";
import { beginningsOf } from "../../../shared/planning/replan/started.ts";
import { makeDay, makeShift } from "../../support/days.ts";

const fourVisits = [{}, {}, {}, {}];
const rules = { breakAfterMinutes: 100 };
/** 07:50 to 11:10, with the break from 09:20 at v3's door. */
const round = makeShift("n1", { v1: 480, v2: 520, v3: 590, v4: 630 }, { break: { start: 560, end: 590 } });

function without(day, ...ids: string[]) {
  return { ...day, visits: day.visits.filter(({ id }) => !ids.includes(id)) };
}

function keptAt(now: number, { day = makeDay({ visits: fourVisits, rules }), shifts = [round], absent = [] } = {}) {
  const started = beginningsOf(situationOf(day, { shifts }, { now, absent })).flatMap((each) => each.started);
  return started.map(({ visits, break: pause, end }) => ({
    visits: visits.map(({ visit }) => visit).join(" "),
    break: pause?.start ?? null,
    end,
  }));
}

describe("a nurse who is present", () => {
  test.each([
    ["has not set off", 470, []],
    ["is driving to the first visit", 475, [{ visits: "v1", break: null, end: null }]],
    ["is in a visit", 500, [{ visits: "v1", break: null, end: null }]],
    ["has just finished a visit", 510, [{ visits: "v1", break: null, end: null }]],
    ["is driving to a later visit", 515, [{ visits: "v1 v2", break: null, end: null }]],
    ["is driving to the break's door", 555, [{ visits: "v1 v2 v3", break: 560, end: null }]],
    ["is on the break", 570, [{ visits: "v1 v2 v3", break: 560, end: null }]],
    ["is in the last visit", 640, [{ visits: "v1 v2 v3 v4", break: 560, end: null }]],
    ["is driving back", 665, [{ visits: "v1 v2 v3 v4", break: 560, end: 670 }]],
    ["has finished", 800, [{ visits: "v1 v2 v3 v4", break: 560, end: 670 }]],
  ])("and %s keeps what is under way", (_, now, kept) => {
    expect(keptAt(now)).toEqual(kept);
  });

  test("has set off once the unpaid commute has begun", () => {
    const day = makeDay({ nurses: [{ contract: "firstVisit", home: "home" }] });
    const shifts = [makeShift("n1", { v1: 480 }, { start: 480, end: 510 })];
    expect([470, 471].map((now) => keptAt(now, { day, shifts }).length)).toEqual([0, 1]);
  });

  test("is not bound to a next visit that is cancelled or has another time now", () => {
    const moved = makeDay({ visits: [{}, { startWindows: [[700, 800]] }, {}, {}], rules });
    for (const day of [moved, without(moved, "v2")]) {
      expect(keptAt(515, { day })).toEqual([{ visits: "v1", break: null, end: null }]);
    }
  });

  test("is not bound to a next visit whose partner has lost its nurse", () => {
    const links = [{ first: "v2", second: "v3", gap: [0, 0] as [number, number] }];
    const day = makeDay({ nurses: [{}, {}], visits: [{}, {}, {}], links });
    const shifts = [makeShift("n1", { v1: 480, v2: 520 }), makeShift("n2", { v3: 520 })];
    expect(keptAt(515, { day, shifts }).map(({ visits }) => visits)).toEqual(["v1 v2", "v3"]);
    expect(keptAt(515, { day, shifts, absent: ["n2"] }).map(({ visits }) => visits)).toEqual(["v1"]);
  });

  test("keeps a break that has begun at the door of a cancelled visit", () => {
    const day = without(makeDay({ visits: fourVisits, rules }), "v3");
    expect(keptAt(570, { day })).toEqual([{ visits: "v1 v2 v4", break: 560, end: null }]);
  });

  test("ends the shift within the break rule if no visit is left to take the break before", () => {
    const day = without(makeDay({ visits: fourVisits, rules }), "v3", "v4");
    expect(keptAt(580, { day })).toEqual([{ visits: "v1 v2", break: null, end: 570 }]);
  });

  test("keeps the next visit and its break if the way back would take too long without one", () => {
    const day = makeDay({ visits: fourVisits, rules, drives: { "at-p2>clinic": 25 } });
    expect(keptAt(530, { day })).toEqual([{ visits: "v1 v2 v3", break: 560, end: null }]);
  });
});

describe("an absent nurse", () => {
  test.each([
    ["on the way to the first visit does not work", 475, []],
    ["finishes the visit under way and drives back", 500, [{ visits: "v1", break: null, end: 520 }]],
    ["between visits has worked until now, and drives back", 515, [{ visits: "v1", break: null, end: 525 }]],
    ["on a break ends the shift as one without a break", 580, [{ visits: "v1 v2", break: null, end: 570 }]],
    ["keeps a break that is over", 600, [{ visits: "v1 v2 v3", break: 560, end: 630 }]],
  ])("%s", (_, now, kept) => {
    expect(keptAt(now, { absent: ["n1"] })).toEqual(kept);
  });

  test("who has had a break has a shift as long as one with a break must be", () => {
    const day = makeDay({ visits: fourVisits, rules: { breakAfterMinutes: 180 } });
    expect(keptAt(600, { day, absent: ["n1"] })).toEqual([{ visits: "v1 v2 v3", break: 560, end: 470 + 180 }]);
  });
});

describe("a day that has lost its past is refused", () => {
  const day = makeDay({ nurses: [{}, {}], visits: fourVisits, rules });

  test.each([
    [without(day, "v1"), "visits (v1): This visit started at 08:00, so it cannot be deleted."],
    [{ ...day, nurses: day.nurses.slice(1) }, "nurses (n1): This nurse has worked in a shift since 08:00."],
  ])("with the place and the cause (%#)", (changed, message) => {
    expect(() => keptAt(530, { day: changed })).toThrow(message);
  });
});
