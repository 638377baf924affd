import fc from "fast-check";
import { expect, test } from "vitest";
import { Desk } from "../../../board/desk.ts";
import { PlaceFinder } from "../../../board/places.ts";
import { describePlan } from "../../../shared/checker/build-schedule.ts";
import { checkSchedule } from "../../../shared/checker/check-schedule.ts";
import { check, FaultyScheduleError, publish, replan } from "../../../shared/index.ts";
import { heritageSchema, parsePlan } from "../../../shared/model/parse-plan.ts";
import { breaksOf, placedVisits, withAttemptsAsVisits } from "../../../shared/model/plan.ts";
import { generateRounds } from "../../../shared/planning/generate/rounds/generate-rounds.ts";
import { viewOf } from "../../../shared/report/view.ts";
import { solveDay } from "../../../shared/solver/solve.ts";
import { checkEdited } from "../../formats/edited-schedule/editing.ts";
import { forCases, RUNS, TIMEOUT } from "../../solver/properties/harness.ts";
import { makeDay, makeShift, UNPROVED } from "../../support/days.ts";

const QUICK = { seconds: 20, threads: 1, iterations: 60 };
const NO_NEWS = { absent: [], actual: [], late: [], missed: [], cancelled: [] };

/** It is 09:00. n1 has made v1, and is on a break at v2's door until 09:20. n2 has not set off for v3. */
const day = makeDay({
  nurses: [{ level: 2 }, {}],
  visits: [{ startWindows: [[400, 450]] }, { level: 2 }, {}],
  rules: { breaks: [{ after: 100, minutes: 30 }] },
});
const pause = { start: 530, end: 560 };
const n1 = (starts: Record<string, number>, rest = {}) =>
  makeShift("n1", { v1: 490, ...starts }, { break: pause, ...rest });
const n2 = makeShift("n2", { v3: 600 });
const issuedWith = (facts: object, shifts = [n1({ v2: 600 }), n2], of = day) =>
  describePlan(of, { shifts, facts: { ...NO_NEWS, now: 540, ...facts } }, UNPROVED).schedule;
const issued = issuedWith({});
const { facts, asIssued } = issued;

const rulesOf = (edit: object, of = day) =>
  checkSchedule(of, { facts, asIssued, ...edit }).faults.map(({ rule }) => rule);

test.each([
  ["nothing changed", [n1({ v2: 600 }), n2], []],
  ["the next visit as soon as the break ends", [n1({ v2: 560 }), n2], []],
  ["another visit after the break and a drive", [n1({ v3: 570, v2: 610 })], []],
  ["the rest of a shift taken off", [n1({}, { end: 570 }), n2], []],
  ["a nurse who sets off now", [n1({ v2: 600 }), makeShift("n2", { v3: 550 })], []],
  ["a visit inside the break", [n1({ v3: 545, v2: 600 })], ["past-changed"]],
  ["no time to drive on from the break", [n1({ v3: 560, v2: 600 })], ["arrival"]],
  ["the break put off", [n1({ v2: 600 }, { break: { start: 550, end: 580 } }), n2], ["past-changed"]],
  [
    "a nurse who would have set off already",
    [n1({ v2: 600 }), makeShift("n2", { v3: 545 })],
    ["past-changed", "arrival"],
  ],
  ["another start of a shift under way", [n1({ v2: 600 }, { start: 470 }), n2], ["past-changed"]],
  ["a made visit at another time", [n1({ v1: 485, v2: 600 }, { start: 480 }), n2], ["past-changed", "start-window"]],
  ["a visit put in the past", [n1({}, { end: 570 }), makeShift("n2", { v2: 500 })], ["past-changed", "level"]],
  ["an end before the nurse can be back", [n1({}, { end: 560 }), n2], ["return"]],
])("on a day under way: %s", (_, shifts, rules) => {
  expect(rulesOf({ shifts })).toEqual(rules);
});

test("a made visit does not pass to another nurse, and a later clock makes nothing true", () => {
  expect(rulesOf({ shifts: [makeShift("n2", { v1: 490 })] })).toEqual(["past-changed", "start-window"]);
  const shifts = [n1({ v2: 600 }), makeShift("n2", { v3: 560 })];
  expect(rulesOf({ shifts, facts: { ...facts, now: 700 } })).toContain("past-changed");
});

test("a second edit does not forget the drive from the break", () => {
  const far = { ...day, travel: makeDay({ visits: [{}, {}, {}], drives: { "at-p1>at-p3": 15 } }).travel };
  const edited = publish(far, { ...issued, shifts: [n1({ v3: 575, v2: 620 })] });
  expect(rulesOf({ shifts: [n1({ v3: 560, v2: 620 })], asIssued: edited.asIssued }, far)).toEqual(["arrival"]);
});

test("without a sound record only what was reported is excused", () => {
  const { shifts } = issued;
  const reported = { ...facts, actual: [{ visit: "v1", start: 490, end: 520 }] };
  for (const lost of [undefined, "[[", '[[["n1",0,"x",1,[],[]]],[]]']) {
    expect(rulesOf({ shifts, asIssued: lost })).toEqual(["start-window"]);
    expect(rulesOf({ shifts, asIssued: lost, facts: reported })).toEqual([]);
  }
});

test("dropping the second half of a link, or a call at a door, has not happened", () => {
  const linked = makeDay({ visits: [{}, {}], links: [{ first: "v1", second: "v2", gap: [60, 200] }] });
  const planned = issuedWith({}, [makeShift("n1", { v1: 490, v2: 600 })], linked);
  const shifts = [makeShift("n1", { v1: 490 })];
  expect(rulesOf({ shifts, asIssued: planned.asIssued }, linked)).toEqual(["link-half"]);
  const missed = issuedWith(
    { missed: [{ visit: "v2", calledAt: 530 }] },
    [makeShift("n1", { v1: 490, v2: 530 })],
    linked,
  );
  expect(rulesOf({ shifts: missed.shifts, facts: missed.facts, asIssued: missed.asIssued }, linked)).toEqual([]);
  const withoutCall = [{ ...missed.shifts[0], attempts: [] }];
  expect(rulesOf({ shifts: withoutCall, facts: missed.facts, asIssued: missed.asIssued }, linked)).toEqual([
    "past-changed",
  ]);
});

test("force goes past a fault, but not into the past", () => {
  const forced = (shifts) => () => publish(day, { ...issued, shifts }, { force: true });
  expect(forced([n1({}, { end: 570 }), makeShift("n2", { v2: 600 })])().edit.faults).toMatchObject([{ rule: "level" }]);
  expect(forced([n1({ v2: 600 }), makeShift("n2", { v3: 500 })])).toThrow(FaultyScheduleError);
});

test("an edit of an earlier schedule is held to what is known since, and a later re-plan to its own", () => {
  const since = issuedWith({ absent: ["n2"] }, [n1({ v2: 600 })]);
  for (const stale of [issued, { ...issued, facts: undefined }, { ...issued, facts: { ...facts, now: 400 } }]) {
    expect(() => publish(day, stale, { since })).toThrow("n2 is absent");
    expect(publish(day, { ...stale, shifts: [n1({ v2: 620 })] }, { since }).facts).toEqual(since.facts);
  }
  expect(publish(day, since, { since: issued }).facts).toEqual(since.facts);
  expect(publish(day, issuedWith({ now: 610 }), { since }).facts?.now).toBe(610);
});

test("a workbook is held to the same, and keeps a break that has begun", async () => {
  const edited = async (edit) => {
    const { plan, heritage, original } = await checkEdited(viewOf(day, issued), edit);
    expect(original?.objective).toBe(issued.objective);
    return { ...heritage, ...plan };
  };
  const moved = (visit: string, cells: object) => edited(({ row }) => Object.assign(row(visit), cells));
  for (const edit of [
    await moved("v1", { Nurse: "" }),
    await moved("v3", { Start: "08:00", End: "" }),
    await moved("v3", { Nurse: "n1", Start: "09:05", End: "" }),
  ])
    expect(rulesOf(edit)).toContain("past-changed");
  const sound = publish(day, await moved("v3", { Nurse: "n1", Start: "11:00", End: "" }));
  expect(sound.shifts).toMatchObject([{ start: 480, break: pause }]);
});

function deskOf(of, schedule) {
  const plan = parsePlan({ shifts: schedule.shifts.map(withAttemptsAsVisits) });
  return new Desk({ day: of, plan, heritage: heritageSchema.parse(schedule), notes: [], key: "" });
}

function placesFor(desk: Desk, visit: string) {
  const finder = new PlaceFinder(desk, desk.issued, visit);
  return desk.index.day.nurses
    .map((nurse) => finder.answerFor(nurse))
    .flatMap((each) => ("place" in each ? each.place : []));
}

test("the board offers a place after the break and the drive, and none in it", () => {
  const wishing = { ...day, visits: day.visits.map((visit) => ({ ...visit, preferred: [540, 570] })) };
  const starts = placesFor(deskOf(wishing, issued), "v3").map(({ nurse, start }) => [nurse, start]);
  expect(starts).toEqual([
    ["n1", 570],
    ["n2", 550],
  ]);
});

test(
  "every place on the board of a re-plan keeps the past, publishes and can be re-planned",
  { timeout: TIMEOUT },
  () =>
    forCases(
      fc.tuple(fc.nat(20), fc.boolean(), fc.nat(40), fc.nat(25)),
      RUNS / 4,
      async ([seed, listed, pick, after]) => {
        const rounds = generateRounds({ nurses: 5, visits: 30, seed });
        const rules = {
          breakAfterMinutes: listed ? undefined : 200,
          breaks: listed ? [{ after: 200, minutes: 30 }] : undefined,
        };
        const of = { ...rounds.day, rules: { ...rounds.day.rules, ...rules } };
        const first = await solveDay(of, { ...QUICK, method: "search", start: rounds.plan });
        const moments = [...first.shifts.flatMap(breaksOf), ...placedVisits(first).slice(0, 2)];
        const now = moments[pick % moments.length].start + after;
        const schedule = await replan(of, first, { ...QUICK, now });
        const pastOf = (plan) =>
          [...placedVisits(plan), ...plan.shifts.flatMap(breaksOf)].flatMap(({ start, end }) =>
            start < now ? [[start, end]] : [],
          );
        const desk = deskOf(of, schedule);
        const places = of.visits
          .filter(({ id }) => !desk.lockOn(desk.issued, id))
          .flatMap(({ id }) => placesFor(desk, id));
        const edits = places.map(({ moves }) => publish(of, desk.fileOf(desk.moved(desk.issued, moves))));
        for (const edit of edits) {
          expect(pastOf(edit)).toEqual(pastOf(schedule));
          for (const shift of edit.shifts)
            for (const { start, end } of breaksOf(shift))
              expect(shift.visits.filter((stop) => stop.start < end - 0.01 && stop.end > start + 0.01)).toEqual([]);
        }
        for (const edit of edits.slice(pick % 5, (pick % 5) + 1))
          expect(check(of, await replan(of, edit, { ...QUICK, now: now + 10 })).faults).toEqual([]);
      },
    ),
);
