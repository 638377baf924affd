import { describe, expect, test } from "vitest";
import { buildSchedule } from "../../../shared/checker/build-schedule.ts";
import { readSchedule } from "../../../shared/formats/read-schedule.ts";
import { check, replan } from "../../../shared/index.ts";
import { placedVisits } from "../../../shared/model/plan.ts";
import { situationOf } from "../../../shared/planning/replan/situation.ts";
import { viewOf } from "../../../shared/report/view.ts";
import { scheduleWorkbook } from "../../../shared/report/workbook/schedule-workbook.ts";
import { makeDay, makeShift, UNPROVED } from "../../support/days.ts";

const QUICK = { seconds: 60, threads: 1, iterations: 200 };
const timesOf = (plan) => placedVisits(plan).map(({ nurse, visit, start, end }) => `${nurse} ${visit} ${start}-${end}`);

async function replanned(day, earlier, options) {
  const schedule = await replan(day, earlier, { ...QUICK, ...options });
  expect(check(day, schedule).faults).toEqual([]);
  return schedule;
}

const threeVisits = makeDay({ visits: [{}, {}, {}] });
const round = { shifts: [makeShift("n1", { v1: 480, v2: 520, v3: 560 })] };
const soFar = (options, day = threeVisits, plan = round) => situationOf(day, plan, options);

describe("the day so far", () => {
  test.each([
    [
      "pushes what follows an overrun, as if the nurse had carried on",
      { now: 700, actual: ["v1=8:00-9:00"] },
      ["v1 480-540", "v2 550-580", "v3 590-620"],
    ],
    ["takes a quicker drive as it was", { now: 520, actual: ["v2=8:33"] }, ["v1 480-510", "v2 513-543", "v3 560-590"]],
    [
      "ends a visit when the next is reported to begin",
      { now: 520, actual: ["v2=8:25"] },
      ["v1 480-505", "v2 505-535", "v3 560-590"],
    ],
    [
      "puts a visit that was made out of turn first",
      { now: 530, actual: ["v3=8:40"] },
      ["v1 480-510", "v3 520-550", "v2 560-590"],
    ],
    [
      "holds a nurse who is late in a visit until after it",
      { now: 505, late: ["n1=20"] },
      ["v1 480-510", "v2 540-570", "v3 580-610"],
    ],
    [
      "does not have a late nurse start a visit on time",
      { now: 525, late: ["n1=20"] },
      ["v1 480-510", "v2 540-570", "v3 580-610"],
    ],
    [
      "starts the day of a nurse who rings early that much later",
      { now: 420, late: ["n1=15"] },
      ["v1 495-525", "v2 535-565", "v3 575-605"],
    ],
  ])("%s", (_, options, expected) => {
    expect(timesOf(soFar(options))).toEqual(expected.map((stop) => `n1 ${stop}`));
  });

  test("counts no drive to a visit that is cancelled before the nurse must set off", () => {
    expect([505, 515].map((now) => soFar({ now, cancel: ["v2"] }).past.facts?.cancelled)).toEqual([
      [{ visit: "v2" }],
      [{ visit: "v2", calledAt: 520 }],
    ]);
  });

  const pair = makeDay({
    nurses: [{}, {}],
    visits: [{}, {}, { patient: "p2" }],
    links: [{ first: "v2", second: "v3", gap: [0, 0] }],
  });
  const meeting = { shifts: [makeShift("n1", { v1: 480, v2: 520 }), makeShift("n2", { v3: 520 })] };

  test("has a two-person call wait for its second nurse, and start, be missed or be cancelled as one", () => {
    const call = (options) => timesOf(soFar({ now: 600, ...options }, pair, meeting)).slice(1);
    expect(call({ actual: ["v1=8:00-9:00"] })).toEqual(["n1 v2 550-580", "n2 v3 550-580"]);
    expect(call({ actual: ["v3=8:50-9:30"] })).toEqual(["n1 v2 530-570", "n2 v3 530-570"]);
    expect(soFar({ now: 525, missed: ["p2"] }, pair, meeting).past.facts?.missed).toHaveLength(2);
  });
});

describe("names", () => {
  const day = makeDay({
    nurses: [{ name: "Anna Gruber" }, { name: "Anna Höfler" }],
    patients: [{ name: "Ida Maier" }, { name: "Otto Maier" }],
    visits: [{}, {}, { patient: "p1" }],
  });
  const facts = (options) => soFar({ now: 600, ...options }, day).past.facts;

  test.each([
    ["v3", "v3"],
    ["otto", "v2"],
    ["Maier, Otto", "v2"],
    ["Ida Maier@09:20", "v3"],
    ["ida 8:00", "v1"],
    ["Ida at ۹:۲۰", "v3"],
  ])("%s is the visit %s", (name, visit) => {
    expect(facts({ cancel: [name] })?.cancelled).toMatchObject([{ visit }]);
  });

  test.each(["n2", "Anna Höfler", "hofler", "Anna Höfler (n2)"])("%s is the second nurse", (name) => {
    expect(facts({ absent: [name] })?.absent).toEqual(["n2"]);
  });

  test("a visit can be reported for another nurse", () => {
    expect(timesOf(soFar({ now: 600, actual: ["Otto=8:45 by Höfler"] }, day))).toContain("n2 v2 525-555");
  });

  test.each([
    [{ late: ["Anna=5"] }, '"Anna" could be Anna Gruber (n1) or Anna Höfler (n2).'],
    [{ absent: ["Grubber"] }, 'No nurse is called "Grubber". Did you mean Anna Gruber (n1)?'],
    [{ missed: ["Ida"] }, '"Ida" could be Ida Maier@08:00 (v1) or Ida Maier@09:20 (v3).'],
    [{ missed: ["Oto"] }, "Did you mean Otto Maier@08:40 (v2)?"],
    [{ missed: ["Ida@15:00"] }, "Did you mean Ida Maier@08:00 (v1) or Ida Maier@09:20 (v3)?"],
    [{ actual: ["v1=9:00-8:30"] }, "cannot have its end, 08:30, before its start, 09:00."],
    [{ actual: ["v1=10:01"] }, "cannot have started at 10:01, since it is now 10:00."],
    [{ actual: ["v1=soon"] }, '"soon" is not a time.'],
    [{ actual: ["v1"] }, "as VISIT=START or VISIT=START-END"],
    [{ actual: ["v1=8:00", "v1=8:05"] }, "is given two sets of times"],
    [{ actual: ["v1=8:00"], missed: ["v1"] }, "cannot be both made and missed."],
    [{ late: ["n1=-5"] }, "as NURSE=MINUTES"],
  ])("%j is refused", (options, message) => {
    expect(() => facts(options)).toThrow(message);
  });

  test("a visit in the night may end after midnight", () => {
    const night = { shifts: [makeShift("n1", { v1: 1420 })] };
    expect(timesOf(soFar({ now: "24:30", actual: ["v1=23:45-00:20"] }, threeVisits, night))).toEqual([
      "n1 v1 1425-1460",
    ]);
  });
});

test("a visit that began outside its window is recorded and shown, and a later re-plan remembers every fact", async () => {
  const day = makeDay({ visits: [{ startWindows: [[470, 490]] }, {}, {}, {}] });
  const earlier = { shifts: [makeShift("n1", { v1: 480, v2: 520, v3: 560, v4: 700 })] };
  const first = await replanned(day, earlier, { now: 555, actual: ["v1=8:20-9:00"], missed: ["v2"], cancel: ["v4"] });
  expect(first.happened?.map(({ rule }) => rule)).toEqual(["visit-length", "start-window"]);
  const workbook = (await readSchedule(day, await scheduleWorkbook(viewOf(day, first)))).schedule;
  for (const stored of [first, workbook]) {
    const second = await replanned(day, stored, { now: 560, missed: ["v2"] });
    expect(second).toMatchObject({
      shifts: first.shifts,
      unassigned: first.unassigned,
      facts: { ...first.facts, now: 560 },
    });
    expect(second.replan.notices).toEqual([]);
  }
  await expect(replan(day, first, { now: 500 })).rejects.toThrow("records what had happened by 09:15");
});

test("a dose that slips moves the next one", async () => {
  const day = makeDay({ visits: [{}, { patient: "p1" }], links: [{ first: "v1", second: "v2", gap: [240, 600] }] });
  const schedule = await replanned(
    day,
    { shifts: [makeShift("n1", { v1: 480, v2: 720 })] },
    { now: 530, actual: ["v1=8:45"] },
  );
  expect(timesOf(schedule)).toEqual(["n1 v1 525-555", "n1 v2 765-795"]);
});

test.each([{ breakAfterMinutes: 100 }, { breaks: [{ after: 100, minutes: 30 }], maxStretchMinutes: 100 }])(
  "a break that an overrun has made late is taken at the next door, and the round goes on: %j",
  async (rules) => {
    const day = makeDay({ visits: [{}, {}, {}], rules });
    const earlier = { shifts: [makeShift("n1", { v1: 480, v2: 520, v3: 590 }, { break: { start: 560, end: 590 } })] };
    const schedule = await replanned(day, earlier, { now: 560, actual: ["v2=8:40-9:40"] });
    expect(schedule.shifts).toMatchObject([{ break: { start: 590 }, visits: [{}, {}, { start: 620 }] }]);
    expect(schedule.happened).toContainEqual(expect.objectContaining({ rule: "break-late" }));
  },
);

test("a nurse whose overrun has used up her hours takes no further visit", async () => {
  const day = makeDay({ nurses: [{ maxWorkMinutes: 130 }, {}], visits: [{}, {}, {}] });
  const schedule = await replanned(day, round, { now: 500, actual: ["v1=8:00-10:30"] });
  expect(placedVisits(schedule).map(({ nurse }) => nurse)).toEqual(["n1", "n2", "n2"]);
  expect(schedule.happened).toContainEqual(expect.objectContaining({ rule: "max-work" }));
});

test("a nurse who is called back comes from the base, and has had her break while she was there", async () => {
  const day = makeDay({
    visits: [{}, { startWindows: [[700, 900]] }],
    rules: { breakAfterMinutes: 180 },
    drives: { "clinic>at-p2": 25 },
  });
  const [shift] = (await replanned(day, { shifts: [makeShift("n1", { v1: 480 })] }, { now: 700 })).shifts;
  expect(shift.visits[1].start).toBe(725);
  expect(shift.break?.start).toBeLessThanOrEqual(650);
});

test("facts excuse only the past: the checker still finds every fault in what is to come", async () => {
  const day = makeDay({ nurses: [{}, {}], visits: [{}, {}, { startWindows: [[560, 600]] }] });
  const facts = {
    now: 515,
    absent: ["n2"],
    actual: [],
    late: [{ nurse: "n1", minutes: 30, until: 540 }],
    missed: [],
    cancelled: [{ visit: "v2" }],
  };
  const rulesOf = (...shifts) =>
    check(day, { facts, shifts, unassigned: undefined })
      .faults.filter(({ message }) => !message.includes("neither"))
      .map(({ rule }) => rule);
  expect(rulesOf(makeShift("n1", { v1: 480, v3: 560 }))).toEqual([]);
  expect(rulesOf(makeShift("n1", { v1: 480, v3: 610 }))).toEqual(["start-window"]);
  expect(rulesOf(makeShift("n1", { v1: 480, v2: 560 }))).toEqual(["unaccounted"]);
  expect(rulesOf(makeShift("n1", { v1: 520 }))).toEqual(["arrival"]);
  expect(rulesOf(makeShift("n2", { v3: 560 }))).toEqual(["availability"]);
});

test("a pin from the board holds in a re-plan", async () => {
  const day = makeDay({ visits: [{ preferred: [600, 630] }] });
  const earlier = { ...buildSchedule(day, { shifts: [makeShift("n1", { v1: 480 })] }, UNPROVED), pins: ["v1"] };
  const schedule = await replanned(day, earlier, { now: 300, changeWeight: 0 });
  expect([timesOf(schedule), schedule.pins]).toEqual([["n1 v1 480-510"], ["v1"]]);
});
