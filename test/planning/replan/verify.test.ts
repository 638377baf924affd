import { expect, test } from "vitest";
import { situationOf } from "../../../shared/planning/replan/situation.ts";
import { beginningsOf } from "../../../shared/planning/replan/started.ts";
import { replanFaults } from "../../../shared/planning/replan/verify.ts";
import { makeDay, makeShift } from "../../support/days.ts";

const day = makeDay({ nurses: [{}, {}, { contract: "firstVisit", home: "home" }], visits: [{}, {}, {}] });
const first = makeShift("n1", { v1: 480 }, { end: 525 });
const second = makeShift("n2", { v2: 470 });
/** At 08:35, n2 has finished, and n1 has finished v1 and has lost the next visit. */
const earlier = { shifts: [makeShift("n1", { v1: 480, cancelled: 600 }), second] };

function faultsOf(shifts, absent: string[] = []) {
  const situation = situationOf(day, earlier, { now: 515, absent });
  return replanFaults(
    situation,
    beginningsOf(situation).flatMap(({ started }) => started),
    { shifts },
  );
}

test("a plan that goes on from now has no fault", () => {
  expect(faultsOf([makeShift("n1", { v1: 480, v3: 525 }), second])).toEqual([]);
});

test.each([
  ["n1's started shift has changed.", [makeShift("n1", { v1: 481 }, { start: 470 }), second]],
  ["n2's started shift has changed.", [first]],
  ["n1's started shift has changed.", [{ ...first, start: 460 }, second]],
  ["n2 cannot be back for v3.", [first, makeShift("n2", { v2: 470, v3: 520 })]],
  ["n1 sets off for v3 in the past.", [makeShift("n1", { v1: 480, v3: 520 }), second]],
  ["n3 sets off for v3 in the past.", [first, second, makeShift("n3", { v3: 520 }, { start: 520 })]],
  [
    "n1 takes a break in the past.",
    [makeShift("n1", { v1: 480, v3: 600 }, { break: { start: 512, end: 542 } }), second],
  ],
])("it is found that %s", (fault, shifts) => {
  expect(faultsOf(shifts)).toContain(fault);
});

test("it is found that an absent nurse starts a visit", () => {
  expect(faultsOf([first, second, makeShift("n3", { v3: 600 })], ["n3"])).toEqual(["n3 is absent, and starts v3."]);
});
