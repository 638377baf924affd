import { expect, test } from "vitest";
import { placementsOf } from "../../../shared/model/plan.ts";
import { replan } from "../../../shared/planning/replan/replan.ts";
import { at, makeDay, makeShift } from "../../support/days.ts";

const REQUEST = { seconds: 60, threads: 1, iterations: 500, now: 0, absent: ["n1"], changeWeight: 100 };
const COUNTED = { disturbance: { excused: ["v1"] } };

async function placed(day, earlier, options = {}) {
  const schedule = await replan(day, earlier, { ...REQUEST, ...options });
  return Object.fromEntries([...placementsOf(schedule)].map(([id, { nurse, start }]) => [id, `${nurse} ${start}`]));
}

/** n1 is off. With v1 at this time, n2's three visits all go later, or else v2 alone goes to the end. */
function squeezed(start: number, rules = {}) {
  const from = (soonest: number) => ({ startWindows: [[soonest, 900]] });
  const day = makeDay({ nurses: [{}, {}], visits: [at(start), from(600), from(640), from(680)], rules });
  return [day, { shifts: [makeShift("n1", { v1: start }), makeShift("n2", { v2: 600, v3: 640, v4: 680 })] }] as const;
}

test("one visit moves far so that three need not move by a quarter of an hour", async () => {
  expect(await placed(...squeezed(575), COUNTED)).toEqual({ v1: "n2 575", v3: "n2 640", v4: "n2 680", v2: "n2 720" });
});

test("a re-plan still prices each minute alike", async () => {
  expect(await placed(...squeezed(575))).toEqual({ v1: "n2 575", v2: "n2 615", v3: "n2 655", v4: "n2 695" });
});

test.each([
  [570, {}],
  [575, { quietMinutes: 15 }],
])("moves within the quiet minutes disturb nobody, and go no further than they must: %i, %o", async (start, rules) => {
  const times = await placed(...squeezed(start, rules), COUNTED);
  expect(Object.values(times)).toEqual([0, 40, 80, 120].map((later) => `n2 ${start + later}`));
});

test("the wished cover is taken where it disturbs nobody, and not where it would", async () => {
  const wishes = { v1: { nurses: { n3: 1 } } };
  const coverWith = async (start: number) => {
    const day = makeDay({ nurses: [{}, {}, {}], visits: [at(600), at(700), at(start)] });
    const shifts = [makeShift("n1", { v1: 600 }), makeShift("n2", { v2: 700 }), makeShift("n3", { v3: start })];
    return (await placed(day, { shifts }, { ...COUNTED, wishes })).v1;
  };
  expect([await coverWith(800), await coverWith(600)]).toEqual(["n3 600", "n2 600"]);
});
