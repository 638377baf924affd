import { utils } from "@e965/xlsx";
import { expect, it } from "vitest";
import { buildSchedule } from "../../../shared/checker/build-schedule.ts";
import { checkSchedule } from "../../../shared/checker/check-schedule.ts";
import { DayIndex } from "../../../shared/checker/day-index.ts";
import { refitShifts } from "../../../shared/formats/edited-schedule/refit.ts";
import { viewOf } from "../../../shared/report/view.ts";
import { planOf } from "../../../shared/solver/plans.ts";
import { compile } from "../../../shared/solver/problem/compile.ts";
import { longDay } from "../../report/samples.ts";
import { forCases, RUNS, TIMEOUT } from "../../solver/properties/harness.ts";
import { nastyCases } from "../../solver/properties/nasty-days.ts";
import { constructed } from "../../solver/support.ts";
import { UNPROVED } from "../../support/days.ts";
import { checkEdited } from "./editing.ts";

it("keeps both breaks and the pay when another nurse's visit moves", async () => {
  const result = await checkEdited(longDay(), ({ row }) => Object.assign(row("v5"), { Start: "11:00" }));
  expect(result).toMatchObject({ faults: [], warnings: [], terms: { pay: 180 } });
  expect(result.plan.shifts[0].breaks).toMatchObject([{ start: 530 }, { start: 700 }]);
});

it("keeps both breaks when the nurse's own last visit moves", async () => {
  const result = await checkEdited(longDay(), ({ row }) => Object.assign(row("v4"), { Start: "12:15" }));
  expect(result.faults).toEqual([]);
  expect(result.plan.shifts[0].breaks).toMatchObject([{ start: 530 }, { start: 700 }]);
});

it("drops the second break of a shift that no longer owes it", async () => {
  const result = await checkEdited(longDay(), ({ row }) => Object.assign(row("v4"), { Nurse: "n2", Start: "10:40" }));
  expect(result.faults).toEqual([]);
  expect(result.plan.shifts[0].breaks ?? [result.plan.shifts[0].break]).toMatchObject([{ start: 530 }]);
});

it("holds to a second break that is typed or deleted", async () => {
  const typed = (time: string) => checkEdited(longDay(), ({ shifts }) => Object.assign(shifts[0], { "Break 2": time }));
  expect((await typed("")).rules).toEqual(["break-missing"]);
  expect((await typed("11:10")).rules).toContain("break-place");
});

it("finds a visit that is moved onto an appointment", async () => {
  const { rules } = await checkEdited(longDay(), ({ row }) => Object.assign(row("v3"), { Start: "10:20" }));
  expect(rules).toContain("appointment");
});

it("warns that an appointment cannot be moved here", async () => {
  const { warnings, faults } = await checkEdited(longDay(), ({ book }) =>
    utils.sheet_add_aoa(book.Sheets.Appointments, [["10:15"]], { origin: "C2" }),
  );
  expect(faults).toEqual([]);
  expect(warnings).toMatchObject([{ path: "Appointments!C2", message: expect.stringContaining("belong to the day") }]);
});

function firstView(day) {
  const problem = compile(day);
  return viewOf(day, buildSchedule(day, planOf(day, problem, constructed(problem).tours()), UNPROVED));
}

it("any schedule comes back from its workbook as it was", { timeout: TIMEOUT }, () =>
  forCases(nastyCases, 3 * RUNS, async ({ day }) => {
    const view = firstView(day);
    const { faults, warnings, objective } = await checkEdited(view, () => {});
    expect([...faults, ...warnings]).toEqual([]);
    expect(objective).toBeCloseTo(view.schedule.objective, 4);
  }),
);

it("any nurse's only shift is rebuilt from its visits alone, without a fault", { timeout: TIMEOUT }, () =>
  forCases(nastyCases, 20 * RUNS, async ({ day: any }) => {
    const day = { ...any, nurses: any.nurses.map((nurse) => ({ ...nurse, shifts: nurse.shifts.slice(0, 1) })) };
    const shifts = firstView(day).rounds.flatMap(({ nurse, stops }) =>
      refitShifts(new DayIndex(day), { nurse, visits: stops.map(({ made }) => made), typed: new Map(), original: [] }),
    );
    expect(checkSchedule(day, { shifts }).faults).toEqual([]);
  }),
);
