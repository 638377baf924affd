import { expect, test } from "vitest";
import { check, replan } from "../../../shared/index.ts";
import { placedVisits } from "../../../shared/model/plan.ts";
import { at, makeDay, makeShift } from "../../support/days.ts";

const QUICK = { seconds: 60, threads: 1, iterations: 100 };
const visits = [{}, {}, {}];
const round = makeShift("n1", { v1: 480, v2: 520, v3: 560 });
const rulesBroken = ({ happened = [] }: { happened?: { rule: string }[] }) => happened.map(({ rule }) => rule).sort();

async function replanned(day, shifts, options) {
  const schedule = await replan(day, { shifts }, { ...QUICK, ...options });
  expect(check(day, schedule).faults).toEqual([]);
  expect(schedule.solver?.failure).toBeUndefined();
  return schedule;
}

test.each(["maxWorkMinutes", "maxStretchMinutes", "maxSpreadMinutes"])(
  "an overrun counts towards %s to the minute",
  async (rule) => {
    const madeUnder = async (limit: number) => {
      const day = makeDay({ visits, rules: { [rule]: limit } });
      return placedVisits(await replanned(day, [round], { now: 500, actual: ["v1=8:00-9:00"] })).length;
    };
    // All three keep the nurse out from 07:50 to 10:30.
    expect([await madeUnder(160), await madeUnder(159)]).toEqual([3, 2]);
  },
);

test("an unpaid appointment that the nurse is late for stops the clock of a listed break", async () => {
  const appointments = [{ start: 520, minutes: 30, paid: false }];
  const day = makeDay({ nurses: [{ appointments }], visits, rules: { breaks: [{ after: 140, minutes: 30 }] } });
  const earlier = makeShift("n1", { v1: 480, v2: 560, v3: 600 });
  const schedule = await replanned(day, [earlier], { now: 500, actual: ["v1=8:00-8:45"] });
  expect(schedule.shifts).toMatchObject([{ end: 640, workMinutes: 140, breaks: [] }]);
  expect(rulesBroken(schedule)).toEqual(["appointment", "visit-length"]);
});

test("the second listed break is due by the work since the shift began", async () => {
  const breaks = [
    { after: 50, minutes: 10 },
    { after: 110, minutes: 10, notBefore: 110 },
  ];
  const day = makeDay({ visits, rules: { breaks } });
  const first = { start: 520, end: 530 };
  const earlier = makeShift("n1", { v1: 480, v2: 530, v3: 600 }, { breaks: [first, { start: 590, end: 600 }] });
  const schedule = await replanned(day, [earlier], { now: 540, actual: ["v2=8:50-9:25"], changeWeight: 0 });
  expect(schedule.shifts[0].breaks).toMatchObject([first, { start: 590 }]);
  expect(rulesBroken(schedule)).toEqual(["visit-length"]);
});

test("a late break is taken at the first door after an appointment elsewhere", async () => {
  const appointments = [{ start: 590, minutes: 20, paid: true, place: "home" }];
  const day = makeDay({ nurses: [{ appointments }], visits, rules: { breaks: [{ after: 100, minutes: 20 }] } });
  const earlier = makeShift("n1", { v1: 480, v2: 540, v3: 640 }, { breaks: [{ start: 520, end: 540 }] });
  const schedule = await replanned(day, [earlier], { now: 500, actual: ["v1=8:00-9:35"] });
  expect(schedule.shifts).toMatchObject([{ breaks: [{ start: 620 }], visits: [{}, { start: 640 }, {}] }]);
});

test("an overrun through most of an appointment, with a break overdue, still gives a plan", async () => {
  const appointments = [{ start: 560, minutes: 30, paid: true }];
  const day = makeDay({ nurses: [{ appointments }, {}], visits: [{}, {}], rules: { breakAfterMinutes: 100 } });
  const earlier = makeShift("n1", { v1: 480, v2: 590 }, { break: { start: 520, end: 550 } });
  const schedule = await replanned(day, [earlier], { now: 500, actual: ["v1=8:00-9:40"] });
  expect(schedule.unassigned).toEqual([]);
});

test("a nurse who must leave too soon to be owed the break that she has had keeps it, and her visits", async () => {
  const day = makeDay({ nurses: [{ shifts: [{ available: [400, 640] }] }], visits, rules: { breakAfterMinutes: 200 } });
  const earlier = makeShift("n1", { v1: 480, v2: 550, v3: 590 }, { end: 670, break: { start: 520, end: 550 } });
  const schedule = await replanned(day, [earlier], { now: 560 });
  expect(schedule.shifts).toMatchObject([{ end: 630, break: { start: 520 }, visits: [{}, {}, { start: 590 }] }]);
  expect(rulesBroken(schedule)).toEqual(["break-span"]);
});

test("a break of no minutes stays behind a nurse", async () => {
  const day = makeDay({ nurses: [{ shifts: [{ breakMinutes: 0 }] }], visits, rules: { breakAfterMinutes: 100 } });
  const schedule = await replanned(day, [{ ...round, break: { start: 520, end: 520 } }], { now: 530 });
  expect(schedule.shifts).toMatchObject([{ break: { start: 520 }, visits: round.visits }]);
});

test("a nurse whose spread is used up, and who would like to start later still, holds up nobody", async () => {
  const shifts = [{}, { preferred: [700, 800] as [number, number] }];
  const day = makeDay({ nurses: [{ shifts }, {}], visits: [at(480), at(700)], rules: { maxSpreadMinutes: 100 } });
  const schedule = await replanned(day, [makeShift("n1", { v1: 480 })], { now: 560 });
  expect(placedVisits(schedule).map(({ nurse }) => nurse)).toEqual(["n1", "n2"]);
});

test("advice asks for no change to what has happened, and states a nurse's real hours", async () => {
  const day = makeDay({ nurses: [{ shifts: [{ available: [470, 570] }] }], visits: [at(480), at(550)] });
  const { unassigned } = await replanned(day, [makeShift("n1", { v1: 480 })], { now: 490, actual: ["v1=7:50-8:40"] });
  expect(unassigned[0].remedies?.map(({ changes }) => changes)).toContainEqual([
    { kind: "available", nurse: "n1", shift: 0, available: [470, 590] },
  ]);
});
