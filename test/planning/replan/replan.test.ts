import { describe, expect, test } from "vitest";
import { buildSchedule } from "../../../shared/checker/build-schedule.ts";
import { check, InputError, replan, solve } from "../../../shared/index.ts";
import { placementsOf } from "../../../shared/model/plan.ts";
import { at, makeDay, makeShift, UNPROVED } from "../../support/days.ts";
import { fixtureDay, SMALL_DAYS } from "../../support/fixtures.ts";

const QUICK = { seconds: 60, threads: 1, iterations: 300 };

const placements = (schedule) =>
  Object.fromEntries([...placementsOf(schedule)].map(([visit, { nurse, start }]) => [visit, `${nurse} ${start}`]));

/** n1 makes v1 and v2, and n2 makes v3, from 08:00. */
const twoRounds = { shifts: [makeShift("n1", { v1: 480, v2: 520 }), makeShift("n2", { v3: 480 })] };
const twoNurses = (sketch = {}) => makeDay({ nurses: [{}, {}], visits: [{}, {}, {}], ...sketch });

test("an absent nurse's visit goes to a colleague, and those concerned are told", async () => {
  const day = twoNurses({ nurses: [{}, { name: "Bea" }], drives: { "at-p3>at-p2": 15 } });
  const schedule = await replan(day, twoRounds, { ...QUICK, now: "08:15", absent: ["n1"] });
  expect(placements(schedule)).toEqual({ v1: "n1 480", v3: "n2 480", v2: "n2 525" });
  expect(check(day, schedule).faults).toEqual([]);
  expect(schedule).toMatchObject({ status: "feasible", bound: null });
  expect(schedule.replan.notices).toEqual([
    {
      to: "nurse",
      id: "n1",
      messages: ["The shift ends at 08:40 instead of 09:20.", "Skip v2 at 08:40: it goes to Bea."],
    },
    { to: "nurse", id: "n2", messages: ["Take on v2 at 08:45 from n1.", "The shift ends at 09:25 instead of 08:40."] },
    { to: "patient", id: "p2", messages: ["The visit at 08:40 (v2) moves to 08:45 and is made by Bea instead of n1."] },
  ]);
});

test("a day that has not changed needs nobody to be told", async () => {
  const { replan: summary } = await replan(twoNurses(), twoRounds, { ...QUICK, now: 495 });
  expect(summary).toMatchObject({ changes: [], notices: [], remainingVisits: 1, keptWithNurse: 1 });
});

test("an urgent visit takes a cancelled one's place, and the nurse sets off no sooner than now", async () => {
  const whole = makeDay({ visits: [{}, {}, {}] });
  const earlier = buildSchedule(whole, { shifts: [makeShift("n1", { v1: 480, v2: 600 })] }, UNPROVED);
  const day = { ...whole, visits: whole.visits.filter(({ id }) => id !== "v2") };
  const { replan: summary } = await replan(day, earlier, { ...QUICK, now: 540 });
  expect(summary.changes).toEqual([
    { visit: "v3", patient: "p3", change: "added", before: null, after: { nurse: "n1", start: 550 } },
    { visit: "v2", patient: "p2", change: "cancelled", before: { nurse: "n1", start: 600 }, after: null },
  ]);
});

// Giving both visits to one nurse saves 10 minutes of driving, and a change of nurse counts as 60 at a weight of 1.
test.each([
  [0.2, 2],
  [0.15, 1],
])("at a change weight of %f, %i nurses work", async (changeWeight, nurses) => {
  const day = twoNurses({ visits: [at(600), at(640)] });
  const earlier = { shifts: [makeShift("n1", { v1: 600 }), makeShift("n2", { v2: 640 })] };
  expect((await replan(day, earlier, { ...QUICK, now: 400, changeWeight })).shifts).toHaveLength(nurses);
});

test("a nurse stays absent in a later re-plan until named as back", async () => {
  const day = twoNurses({ visits: [{}, { ...at(700), pin: { nurse: "n1" } }] });
  const earlier = { shifts: [makeShift("n1", { v2: 700 }), makeShift("n2", { v1: 480 })] };
  const first = await replan(day, earlier, { ...QUICK, now: 490, absent: ["n1"] });
  const second = await replan(day, first, { ...QUICK, now: 500 });
  expect(second.unassigned).toMatchObject([{ reason: "time", detail: "Only n1 may make v2, and is absent." }]);
  expect(placements(await replan(day, second, { ...QUICK, now: 510, back: ["n1"] })).v2).toBe("n1 700");
});

test("a nurse who has left the day before starting counts as absent", async () => {
  const schedule = await replan(makeDay({ visits: [{}, {}, {}] }), twoRounds, { ...QUICK, now: 400 });
  expect([schedule.unassigned, schedule.replan.absent]).toEqual([[], ["n2"]]);
});

test("a visit whose window has passed is left out for that reason", async () => {
  const day = twoNurses({ visits: [{}, {}, {}, { startWindows: [[420, 490]] }] });
  const { unassigned } = await replan(day, twoRounds, { ...QUICK, now: 495 });
  expect(unassigned).toMatchObject([{ reason: "time", detail: "v4 had to start by 08:10, and it is now 08:15." }]);
});

describe("a link with one visit started", () => {
  const linked = (link, sketch = {}) => twoNurses({ links: [{ first: "v1", second: "v2", ...link }], ...sketch });
  const sick = { ...QUICK, now: 495, absent: ["n1"] };

  test("gets its other visit made, even at the cost of one of a higher priority", async () => {
    const day = linked({ gap: [45, 50] }, { visits: [{}, {}, {}, { ...at(530), priority: 9 }] });
    expect(placements(await replan(day, twoRounds, sick))).toEqual({ v1: "n1 480", v3: "n2 480", v2: "n2 525" });
  });

  test("keeps its nurses different", async () => {
    const day = linked({ gap: [0, 100], nurse: "different" });
    expect(placements(await replan(day, twoRounds, { ...QUICK, now: 495 })).v2).toBe("n2 520");
  });

  test.each([{ gap: [40, 60], nurse: "same" }, { gap: [0, 10] }, { gap: [20, 30] }])(
    "leaves its other visit out if it cannot be kept, and says so: %j",
    async (link) => {
      const schedule = await replan(linked(link), twoRounds, sick);
      const detail = expect.stringContaining("v1 began at 08:00, and v2 no longer fits");
      expect(schedule.unassigned).toMatchObject([{ visit: "v2", reason: "link", detail }]);
      expect(check(linked(link), schedule)).toMatchObject({ valid: true, happened: [{ rule: "link-half" }] });
    },
  );
});

test("every fault in the request is reported at once", async () => {
  const earlier = { ...twoRounds, date: "2027-01-11" };
  const error = await replan(twoNurses(), earlier, { now: "noon", absent: ["n9"], changeWeight: -1 }).catch((e) => e);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems.map(({ path }) => path)).toEqual(["now", "changeWeight", "schedule.date", "absent"]);
});

test.each(SMALL_DAYS.slice(0, 2))("$name keeps its past when its first nurse falls ill", async ({ name }) => {
  const day = { ...fixtureDay(name), links: [] };
  const earlier = await solve(day, { ...QUICK, method: "search" });
  const [{ nurse, visits }] = earlier.shifts;
  const now = visits[0].start + 1;
  const schedule = await replan(day, earlier, { ...QUICK, now, absent: [nurse] });
  const begun = (plan) => [...placementsOf(plan)].filter(([, { start }]) => start < now);
  expect(begun(schedule)).toEqual(begun(earlier));
  expect(schedule.nurses.find((totals) => totals.nurse === nurse).visitCount).toBe(1);
  expect(check(day, schedule).faults).toEqual([]);
});
