import fc from "fast-check";
import { expect, test } from "vitest";
import { check, replan } from "../../../shared/index.ts";
import { placementsOf } from "../../../shared/model/plan.ts";
import { withChanges } from "../../../shared/model/remedy.ts";
import { solveDay } from "../../../shared/solver/solve.ts";
import { longDay } from "../../report/samples.ts";
import { expectValid, forCases, RUNS, TIMEOUT } from "../../solver/properties/harness.ts";
import { nastyCases } from "../../solver/properties/nasty-days.ts";
import { at, makeDay, makeShift } from "../../support/days.ts";

const QUICK = { seconds: 60, threads: 1, iterations: 200 };

test.each([
  [540, "in the first break", [530]],
  [620, "in the meeting", [530]],
  [705, "in the second break", [530, 700]],
  [800, "after work", [530, 700]],
])("at minute %d, %s, the breaks that have begun stay", async (now, _, begun) => {
  const { day, schedule } = longDay();
  const replanned = await replan(day, schedule, { ...QUICK, now, changeWeight: 0 });
  expectValid(day, replanned);
  expect(replanned.unassigned).toEqual([]);
  expect(replanned.shifts[0].breaks?.slice(0, begun.length).map(({ start }) => start)).toEqual(begun);
});

test("a new appointment hands the visit that it displaces to a colleague", async () => {
  const appointments = [{ start: 600, minutes: 60, paid: true }];
  const day = makeDay({ nurses: [{ appointments }, {}], visits: [at(490), at(620)] });
  const replanned = await replan(day, { shifts: [makeShift("n1", { v1: 490, v2: 620 })] }, { ...QUICK, now: 500 });
  expect(placementsOf(replanned).get("v2")).toEqual({ nurse: "n2", start: 620 });
});

test("advice never lies in the past, and works when followed", async () => {
  const day = makeDay({ visits: [at(490), { startWindows: [[400, 510]] }] });
  const [earlier, options] = [{ shifts: [makeShift("n1", { v1: 490 })] }, { ...QUICK, now: 505 }];
  const [{ remedies = [] }] = (await replan(day, earlier, options)).unassigned;
  expect(remedies[0].sentence).toBe("If v2 may start 20 min later, at 08:50, n1 can make it at 08:50.");
  for (const { changes } of remedies)
    expect((await replan(withChanges(day, changes), earlier, options)).unassigned).toEqual([]);
});

test("an unchanged day can be re-planned at any time, and loses nothing", { timeout: TIMEOUT }, () =>
  forCases(fc.tuple(nastyCases, fc.integer({ min: 450, max: 800 })), RUNS, async ([{ day }, now]) => {
    const earlier = await solveDay(day, { ...QUICK, method: "search" });
    const replanned = await replan(day, earlier, { ...QUICK, now });
    expect(check(day, replanned).faults).toEqual([]);
    expect(replanned.solver?.failure).toBeUndefined();
    expect(replanned.unassignedPriority).toBeLessThanOrEqual(earlier.unassignedPriority + 1e-9);
  }),
);
