import { expect, test } from "vitest";
import { Desk, shiftsIn } from "../../board/desk.ts";
import { PlaceFinder } from "../../board/places.ts";
import { publish } from "../../shared/index.ts";
import { generateRounds } from "../../shared/planning/generate/rounds/generate-rounds.ts";
import { makeDay, makeShift } from "../support/days.ts";

const deskFor = (day, shifts, heritage = {}) => new Desk({ day, plan: { shifts }, heritage, notes: [], key: "" });

function answersFor(desk: Desk, visit: string, layout = desk.issued) {
  const finder = new PlaceFinder(desk, layout, visit);
  return desk.index.day.nurses.map((nurse) => finder.answerFor(nurse));
}

test("every place that is offered passes the whole checker, at the cost that is promised", () => {
  const { day, plan } = generateRounds({ nurses: 8, visits: 50, seed: 3 });
  const desk = deskFor(day, plan.shifts);
  let offered = 0;
  for (const { id } of day.visits) {
    const inTray = desk.moved(desk.issued, new PlaceFinder(desk, desk.issued, id).movesTo(null));
    for (const layout of [desk.issued, inTray]) {
      const before = desk.judge(shiftsIn(layout)).objective;
      for (const { place } of answersFor(desk, id, layout).filter((answer) => "place" in answer)) {
        expect(publish(day, desk.fileOf(desk.moved(layout, place.moves))).objective).toBeCloseTo(
          before + place.cost,
          5,
        );
        offered++;
      }
    }
    expect(
      answersFor(desk, id, inTray).some((answer) => "place" in answer),
      id,
    ).toBe(true);
  }
  expect(offered).toBeGreaterThan(2 * day.visits.length);
});

test("each other nurse has a reason, and a later visit makes way unless it is pinned", () => {
  const day = makeDay({
    nurses: [{ level: 2 }, { level: 2 }, {}, { level: 2, shifts: [{ available: [900, 1000] }] }],
    visits: [{ level: 2, startWindows: [[480, 480]] }, { startWindows: [[490, 540]] }],
  });
  const shifts = [makeShift("n1", { v1: 480 }), makeShift("n2", { v2: 500 })];
  expect(answersFor(deskFor(day, shifts), "v1")).toMatchObject([
    { whyNot: "n1 has no other gap for it." },
    {
      place: {
        moves: [
          ["v1", { nurse: "n2", start: 480 }],
          ["v2", { nurse: "n2", start: 520 }],
        ],
      },
    },
    { whyNot: "v1 needs level 2, and n3 has level 1." },
    { isOffDuty: true },
  ]);
  expect(answersFor(deskFor(day, shifts, { pins: ["v2"] }), "v1")[1]).toMatchObject({
    whyNot: "n2 has no gap for it.",
  });
});

test("on a day under way the past is locked, no place lies in it, and an edit keeps the facts", () => {
  const day = makeDay({ nurses: [{}, {}], visits: [{}, {}, {}] });
  const facts = { now: 525, absent: [], actual: [], late: [], missed: [{ visit: "v2", calledAt: 520 }], cancelled: [] };
  const shift = makeShift("n1", { v1: 480, v2: 520, v3: 560 });
  shift.visits[1].end = 525;
  const desk = deskFor(day, [shift], { facts });
  expect(["v1", "v2", "v3"].map((id) => desk.lockOn(desk.issued, id))).toEqual([
    expect.stringContaining("begun"),
    "It was missed.",
    undefined,
  ]);
  const [, { place }] = answersFor(desk, "v3");
  expect(place.start).toBeGreaterThanOrEqual(535);
  expect(publish(day, desk.fileOf(desk.moved(desk.issued, place.moves)))).toMatchObject({
    facts,
    shifts: [{ start: 470, end: 535, attempts: [{ visit: "v2" }] }, { visits: [{ visit: "v3" }] }],
  });
});
