import { expect, test } from "vitest";
import type { Ask } from "../../board/asks.ts";
import { Desk, shiftsIn, unedited } from "../../board/desk.ts";
import { PlaceFinder } from "../../board/places.ts";
import { packIssued } from "../../shared/model/issued.ts";
import { makeDay, makeShift } from "../support/days.ts";

function deskFor(day, shifts, asks: Ask[], heritage = {}, sharedIds: string[] = []) {
  const data = { day, plan: { shifts }, heritage, notes: [], key: "", team: [], sharedIds };
  const desk = new Desk(data, asks);
  const layout = desk.layOut(unedited(data));
  return { desk, layout, faults: desk.judge(shiftsIn(layout)).faults };
}

const hours = (id: string, from: number, to: number): Ask => ({ kind: "hours", role: "nurse", id, window: [from, to] });
const away = (role: Ask["role"], id: string, when = {}): Ask => ({ kind: "away", role, id, ...when });
const factsAt = (now: number) => ({ now, absent: [], actual: [], late: [], missed: [], cancelled: [] });

const split = makeDay({
  nurses: [{ shifts: [{ available: [460, 600] }, { available: [700, 800] }] }],
  visits: [{}, {}],
});
const rounds = [makeShift("n1", { v1: 480 }), makeShift("n1", { v2: 720 }, { shift: 1 })];

test.each([
  [
    "before the others",
    hours("n1", 300, 400),
    [
      [1, "v1"],
      [2, "v2"],
    ],
  ],
  [
    "between them",
    hours("n1", 630, 660),
    [
      [0, "v1"],
      [2, "v2"],
    ],
  ],
  ["that join two shifts", hours("n1", 600, 700), [[0, "v1", "v2"]]],
])("hours %s keep each visit in its shift, also on a day under way", (_, ask, expected) => {
  for (const heritage of [{}, { facts: factsAt(490), asIssued: packIssued({ shifts: rounds }) }]) {
    const { layout, faults } = deskFor(split, rounds, [ask], heritage);
    expect(shiftsIn(layout).map(({ shift, visits }) => [shift, ...visits.map(({ visit }) => visit)])).toEqual(expected);
    expect(faults).toEqual([]);
  }
});

test("more hours do not reach into the rest after an earlier run's shift", () => {
  const history = { dates: ["2027-01-11"], patients: [], nurses: [{ nurse: "n1", weekMinutes: 0, lastEnd: -240 }] };
  const { desk } = deskFor({ ...split, rules: { restMinutes: 660 } }, rounds, [hours("n1", 300, 500)], { history });
  expect(desk.index.day.nurses[0].shifts[0].available).toEqual([420, 600]);
});

test("no place is offered while a nurse is away, and no visit is pushed into that time", () => {
  const day = makeDay({
    nurses: [{}, {}, {}, {}],
    visits: [{ startWindows: [[480, 620]], preferred: [480, 510] }, {}],
  });
  const asks = [
    away("nurse", "n1"),
    away("nurse", "n2", { window: [470, 600] }),
    away("nurse", "n3", { window: [530, 700] }),
  ];
  const { desk, layout } = deskFor(day, [makeShift("n1", { v1: 480 }), makeShift("n3", { v2: 500 })], asks);
  const finder = new PlaceFinder(desk, layout, "v1");
  expect(desk.uncovered(layout)).toEqual(["v1"]);
  expect(desk.index.day.nurses.map((nurse) => finder.answerFor(nurse))).toMatchObject([
    { whyNot: "n1 is away." },
    { place: { start: 610 } },
    { whyNot: "n3 has no gap for it." },
    { place: { start: 480 } },
  ]);
});

test("a patient who is away loses the visits of that time, but none that has begun", () => {
  const day = makeDay({ visits: [{}, { patient: "p1" }, { patient: "p1" }, {}] });
  const shifts = [makeShift("n1", { v1: 480, v2: 520, v3: 600, v4: 640 })];
  const heritage = { facts: factsAt(490), asIssued: packIssued({ shifts }) };
  const { desk, layout, faults } = deskFor(day, shifts, [away("patient", "p1", { window: [400, 600] })], heritage);
  expect([[...layout.stops.keys()], faults]).toEqual([["v1", "v3", "v4"], []]);
  expect(desk.fileOf(layout)).toMatchObject({ unassigned: [{ visit: "v2" }] });
});

test("a saved file has the asks in the words of the command line, on the clock of a night that is an hour short", () => {
  const day = makeDay({ date: "2027-03-27", timeZone: "Europe/Vaduz", nurses: [{}, {}] });
  const asks = [
    away("nurse", "n1"),
    away("patient", "p1", { until: "2027-03-29" }),
    away("nurse", "n2", { window: [1320, 1620] }),
    hours("n1", 1320, 1740),
  ];
  const { desk, layout } = deskFor(day, [], asks, {}, ["n2"]);
  expect(desk.fileOf(layout)).toHaveProperty("asks", {
    away: ["n1=2027-03-27", "p1=2027-03-27..2027-03-29", "nurse:n2=2027-03-27T22:00..2027-03-27T28:00"],
    hours: ["n1=2027-03-27T22:00-06:00"],
  });
  const plain = deskFor(day, [], []);
  expect(plain.desk.fileOf(plain.layout)).not.toHaveProperty("asks");
});
