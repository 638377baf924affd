import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDay } from "../../../shared/model/parse-day.ts";
import { loadHighs } from "../../../shared/solver/highs.ts";
import { compile } from "../../../shared/solver/problem/compile.ts";
import { nurseCost } from "../../../shared/solver/solution.ts";
import { NurseTimer } from "../../../shared/solver/timing/nurse-timer.ts";
import { chooseAndTimeTogether } from "../../../shared/solver/timing/time-together.ts";
import { at, makeDay } from "../../support/days.ts";
import { seededRuns } from "../../support/properties.ts";
import { nastyCases } from "../properties/nasty-days.ts";
import { checked } from "../support.ts";

const highs = await loadHighs();

/** `shifts` lists the visits of each of the first nurse's shifts. */
function timed(problem, shifts, passes = 1e6) {
  const timer = new NurseTimer(problem, passes);
  timer.itinerary.begin(0);
  shifts.forEach((visits, route) => {
    for (const visit of visits) timer.itinerary.add(visit);
    if (visits.length > 0) timer.itinerary.endShift(route);
  });
  const cost = timer.time(Infinity);
  return { cost, timer, tours: cost < Infinity ? timer.tours() : null };
}

test("a nurse leaves as late as the first visit allows", () => {
  const { cost, tours } = timed(compile(makeDay({ visits: [at(500)] })), [[0]]);
  expect(tours).toMatchObject([{ start: 490, starts: [500], end: 540, breaks: [] }]);
  expect(cost).toBeCloseTo(20);
});

test("a long gap takes the break, at its preferred time", () => {
  const nurses = [{ shifts: [{ preferredBreak: [600, 610] }] }];
  const day = makeDay({ rules: { breakAfterMinutes: 180 }, nurses, visits: [at(500), at(700)] });
  const { cost, tours } = timed(compile(day), [[0, 1]]);
  expect(tours).toMatchObject([{ start: 490, end: 740, breaks: [{ door: 1, start: 600 }] }]);
  // 30 minutes of driving, and 250 of span less 60 of visits, 30 of driving and 30 of break.
  expect(cost).toBeCloseTo(30 + 130);
});

test("overtime tips the balance from waiting for a preferred time to coming early", () => {
  const visits = [at(500), { preferred: [600, 700] }];
  const weights = { waiting: 1, travel: 1, visitTiming: 2, overtime: 2 };
  const start = (contractMinutes) =>
    timed(compile(makeDay({ nurses: [{ contractMinutes }], visits, weights })), [[0, 1]]).tours[0].starts[1];
  expect(start(480)).toBeCloseTo(600);
  // The day lasts 90 minutes without waiting, so 25 minutes of it are free of overtime.
  expect(start(115)).toBeCloseTo(565);
});

test("a start between two windows moves to the cheaper of them", () => {
  const visits = [
    {
      startWindows: [
        [480, 490],
        [560, 600],
      ],
      preferred: [540, 570],
    },
  ];
  expect(timed(compile(makeDay({ visits })), [[0]]).tours[0].starts).toEqual([560]);
});

/** The first nurse's one shift with all the day's visits in order, as the checker describes it; null if it has no times. */
function scheduled(sketch) {
  const day = makeDay(sketch);
  const problem = compile(day);
  const { cost, tours } = timed(problem, [[...day.visits.keys()]]);
  if (!tours) return null;
  const schedule = checked(day, problem, tours);
  expect(schedule.objective).toBeCloseTo(cost * problem.objectivePerCost, 5);
  return { ...schedule.shifts[0], terms: schedule.terms };
}

test("two listed breaks take the two long gaps", () => {
  const breaks = [
    { after: 120, minutes: 30 },
    { after: 200, minutes: 15 },
  ];
  const visits = [at(500), at(540), at(610), at(650), at(705), at(745)];
  const { breaks: taken, terms } = scheduled({ rules: { breaks }, visits });
  expect(taken).toMatchObject([
    { start: 580, beforeVisit: "v3" },
    { start: 690, beforeVisit: "v5" },
  ]);
  expect(terms.waiting).toBe(0);
});

test("a limit on the stretch pushes a visit later, to make room for the break before it", () => {
  const rules = { breaks: [{ after: 100, minutes: 20 }] };
  const visits = [at(500), { preferred: [540, 570] }, { preferred: [580, 610] }];
  expect(scheduled({ rules, visits }).break.start).toBe(580);
  expect(scheduled({ rules: { ...rules, maxStretchMinutes: 85 }, visits }).break.start).toBe(540);
  expect(scheduled({ rules: { ...rules, maxStretchMinutes: 45 }, visits })).toBeNull();
});

test("the drive goes on whichever side of an appointment without a place has room for it", () => {
  const drivesAround = (start) =>
    scheduled({ nurses: [{ appointments: [{ start, minutes: 20 }] }], visits: [at(500), at(560)] })?.drives[1];
  expect(drivesAround(530)).toEqual({ start: 550, end: 560 });
  expect(drivesAround(540)).toEqual({ start: 530, end: 540 });
  expect(drivesAround(535)).toBeUndefined();
});

test("a free visit goes on the side of a meeting that saves the drive to it", () => {
  const nurses = [{ appointments: [{ start: 560, minutes: 60, place: "clinic" }] }];
  const { visits, terms } = scheduled({ nurses, visits: [at(480), {}] });
  expect(visits[1].start).toBe(520);
  expect(terms).toMatchObject({ travel: 30, waiting: 0 });
});

test("a nurse who is paid for three hours anyway waits for a preferred time", () => {
  const weights = { waiting: 0, visitTiming: 0.1 };
  const visits = [at(500), { preferred: [720, 750] }];
  const secondStart = (minPaidMinutes) =>
    scheduled({ nurses: [{ hourlyCost: 20, minPaidMinutes }], visits, weights }).visits[1].start;
  expect(secondStart(0)).toBeCloseTo(540);
  expect(secondStart(180)).toBeCloseTo(630);
});

test("a timing that runs out of passes says that it is not exact", () => {
  const problem = compile(makeDay({ rules: { breakAfterMinutes: 200 }, visits: [{}, at(900)] }));
  expect(timed(problem, [[0, 1]], 0).timer.wasExact).toBe(false);
  expect(timed(problem, [[0, 1]]).timer.wasExact).toBe(true);
});

test("any itinerary costs what a MIP over its times, doors and windows costs", () => {
  let feasible = 0;
  const property = fc.property(nastyCases, fc.array(fc.nat(3), { minLength: 6, maxLength: 6 }), ({ day }, shiftOf) => {
    const problem = compile({ ...day, weights: { ...day.weights, worstVisitTiming: 0 } });
    const byOpening = [...day.visits.keys()].sort((a, b) => problem.opens[a] - problem.opens[b] || 0);
    const shifts = day.nurses[0].shifts.map((_, route) =>
      byOpening.filter((visit) => shiftOf[visit] >> 1 === route && problem.candidates[visit].includes(route)),
    );
    const { cost, tours, timer } = timed(problem, shifts);
    fc.pre(timer.itinerary.stopCount > 0);
    const untimed = shifts
      .map((visits, route) => ({ route, visits, starts: [] }))
      .filter(({ visits }) => visits.length);
    const joint = chooseAndTimeTogether(highs, problem, untimed, 100);
    // Many limits that bind at once can use up the passes that list the layouts.
    fc.pre(joint.status !== "stopped");
    expect(joint.status).toBe(tours ? "optimal" : "infeasible");
    if (!tours) return;
    feasible++;
    expect(nurseCost(problem, tours)).toBeCloseTo(cost, 3);
    expect(nurseCost(problem, joint.tours)).toBeCloseTo(cost, 3);
  });
  fc.assert(property, seededRuns(200));
  expect(feasible).toBeGreaterThan(50);
}, 600_000);

test("it gives up in good time on a day whose many choices of doors all fail", () => {
  // Each shift is busy for 130 minutes, and the last has no time for its break.
  const shifts = Array.from({ length: 12 }, (_, at) => ({ available: [200 * at, 200 * at + (at < 11 ? 170 : 150)] }));
  const visits = Array.from({ length: 96 }, () => ({ minutes: 5 }));
  const problem = compile(makeDay({ rules: { breakAfterMinutes: 120 }, nurses: [{ shifts }], visits }));
  const timer = new NurseTimer(problem, 400);
  timer.itinerary.begin(0);
  for (const visit of visits.keys()) {
    if (timer.itinerary.add(visit) % 8 === 7) timer.itinerary.endShift(timer.itinerary.stintCount);
  }
  expect(timer.time(Infinity)).toBe(Infinity);
  expect(timer.wasExact).toBe(false);
});

test("the drive back counts from the end of a last break, even where an appointment lies on a short cut", () => {
  const shift = { from: "hall", breaks: [{ after: 120, minutes: 30, notBefore: 60 }] };
  const { day } = parseDay({
    version: 1,
    date: "2027-01-12",
    places: [{ id: "hall" }, { id: "home" }, { id: "door" }],
    travel: {
      car: [
        [0, 0, 5],
        [0, 0, 90],
        [0, 90, 0],
      ],
    },
    nurses: [
      {
        id: "n1",
        home: "home",
        contract: "home",
        shifts: [shift],
        appointments: [{ place: "hall", start: 820, minutes: 10 }],
      },
    ],
    patients: [{ id: "p1", place: "door" }],
    visits: [{ id: "v1", patient: "p1", minutes: 45, ...at(710) }],
  });
  const problem = compile(day);
  const { tours } = timed(problem, [[0]]);
  const [worked] = checked(day, problem, tours).shifts;
  expect(worked.end - worked.break.end).toBeCloseTo(90);
});
