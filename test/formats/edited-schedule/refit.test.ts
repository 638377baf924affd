import { expect, it } from "vitest";
import { checkSchedule } from "../../../shared/checker/check-schedule.ts";
import { DayIndex } from "../../../shared/checker/day-index.ts";
import { refitShifts } from "../../../shared/formats/edited-schedule/refit.ts";
import { generatedView, viewWith } from "../../report/samples.ts";
import { makeDay, makeShift } from "../../support/days.ts";
import { checkEdited } from "./editing.ts";

function withBreak() {
  const day = makeDay({
    rules: { breakAfterMinutes: 180 },
    nurses: [{ shifts: [{ preferredBreak: [570, 600] }] }, {}],
    visits: [{}, {}, {}],
  });
  return viewWith(day, makeShift("n1", { v1: 490, v2: 530, v3: 700 }, { break: { start: 570, end: 600 } }));
}

it("moves a break that a moved visit displaces", async () => {
  const result = await checkEdited(withBreak(), ({ row }) => Object.assign(row("v2"), { Start: "9:40" }));
  expect(result.faults).toEqual([]);
  expect(result.plan.shifts[0].break).toEqual({ start: 550, end: 580 });
});

it("drops the break of a shift that has become short", async () => {
  const result = await checkEdited(withBreak(), ({ row }) => Object.assign(row("v3"), { Nurse: "n2" }));
  expect(result.faults).toEqual([]);
  expect(result.plan.shifts[0]).toMatchObject({ start: 480, end: 570, break: null });
});

it("holds to the times typed on the Shifts sheet", async () => {
  const moved = await checkEdited(withBreak(), ({ shifts }) =>
    Object.assign(shifts[0], { Start: "7:45", Break: "10:30" }),
  );
  expect(moved.plan.shifts[0]).toMatchObject({ start: 465, end: 740, break: { start: 630, end: 660 } });
  const removed = await checkEdited(withBreak(), ({ shifts }) => Object.assign(shifts[0], { Break: "" }));
  expect([moved.rules, removed.rules]).toEqual([[], ["break-missing"]]);
});

it("puts a visit into the shift in which the nurse is available", async () => {
  const day = makeDay({
    nurses: [{ shifts: [{ available: [420, 720] }, { available: [900, 1200] }] }],
    visits: [{}, {}],
  });
  const view = viewWith(day, makeShift("n1", { v1: 490, v2: 530 }));
  const result = await checkEdited(view, ({ row }) => Object.assign(row("v2"), { Start: "16:00" }));
  expect(result.faults).toEqual([]);
  expect(result.plan.shifts).toEqual([makeShift("n1", { v1: 490 }), makeShift("n1", { v2: 960 }, { shift: 1 })]);
});

it("rebuilds any valid schedule from its visits alone, without a fault and at no higher cost", () => {
  for (let seed = 1; seed <= 15; seed++) {
    const { day, schedule, rounds } = generatedView(8, 40 + 4 * seed, seed);
    const shifts = rounds.flatMap(({ nurse, stops }) =>
      refitShifts(new DayIndex(day), { nurse, visits: stops.map(({ made }) => made), typed: new Map(), original: [] }),
    );
    const verdict = checkSchedule(day, { shifts });
    expect(verdict.faults).toEqual([]);
    expect(verdict.objective).toBeLessThanOrEqual(schedule.objective + 1e-6);
  }
});
