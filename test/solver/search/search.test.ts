import fc from "fast-check";
import { expect, test } from "vitest";
import { TERMS } from "../../../shared/model/day.ts";
import { generateDay } from "../../../shared/planning/generate/generate-day.ts";
import { generateRounds } from "../../../shared/planning/generate/rounds/generate-rounds.ts";
import { toursOf } from "../../../shared/solver/plans.ts";
import { compile } from "../../../shared/solver/problem/compile.ts";
import { anneal } from "../../../shared/solver/search/anneal.ts";
import { restrict, split, toursIn } from "../../../shared/solver/search/part.ts";
import { Random } from "../../../shared/solver/search/random.ts";
import { Search } from "../../../shared/solver/search/search.ts";
import { solutionOf } from "../../../shared/solver/solution.ts";
import { makeDay } from "../../support/days.ts";
import { seededRuns } from "../../support/properties.ts";
import { nastyCases } from "../properties/nasty-days.ts";
import { annealed, checked, constructed } from "../support.ts";

const RUNS = seededRuns(100);

/** Strips a day of all that makes a later start worthwhile. */
function plain(day) {
  return {
    ...day,
    rules: {},
    weights: { ...day.weights, waiting: 0, overtime: 0, nurseTiming: 0 },
    nurses: day.nurses.map((nurse) => ({
      ...nurse,
      contract: nurse.home ? "home" : "clinic",
      maxWorkMinutes: undefined,
      shifts: [{ ...nurse.shifts[0], breaks: undefined, breakAfterMinutes: null }],
    })),
    visits: day.visits.map((visit) => ({ ...visit, preferred: visit.preferred && [0, visit.preferred[1]] })),
  };
}

function expectHonestSearch(day, teamSize) {
  const problem = compile(day, teamSize);
  const search = constructed(problem);
  const { current, best } = annealed(search, 150);
  for (const { tours, cost } of [current, best]) {
    expect(checked(day, problem, tours).objective).toBeCloseTo(cost * problem.objectivePerCost, 3);
  }
  expect(search.cost).toBeCloseTo(search.current().cost, 2);
  expect(search.resume(best.tours)).toBe(true);
  expect(search.cost).toBeCloseTo(best.cost, 2);
}

test("on random days the search keeps every rule, and its running cost is the checker's", () => {
  fc.assert(
    fc.property(nastyCases, ({ day, teamSize }) => expectHonestSearch(day, teamSize)),
    RUNS,
  );
}, 600_000);

test("so it does on days where earliest starts are best", () => {
  fc.assert(
    fc.property(nastyCases, ({ day, teamSize }) => expectHonestSearch(plain(day), teamSize)),
    RUNS,
  );
}, 600_000);

test("two nurses never wait for each other in a circle", () => {
  const weights = { ...Object.fromEntries(TERMS.map((term) => [term, 0])), travel: 1 };
  // Each nurse's cheap order is the opposite of the other's.
  const drives = { "at-p1>at-p3": 1, "at-p4>at-p2": 1 };
  const visits = ["a", "b", "a", "b"].map((skill) => ({ skills: [skill] }));
  const links = [
    { first: "v1", second: "v2", gap: [0, 0] },
    { first: "v3", second: "v4", gap: [0, 0] },
  ];
  const day = makeDay({ weights, drives, visits, links, nurses: [{ skills: ["a"] }, { skills: ["b"] }] });
  const problem = compile(day);
  expect(checked(day, problem, annealed(constructed(problem), 100).best.tours).terms.travel).toBe(51);
});

test("a start that no longer fits keeps the visits that still do", () => {
  const visits = [{ startWindows: [[500, 500]] }, { startWindows: [[540, 540]] }, { startWindows: [[600, 600]] }];
  const earlier = constructed(compile(makeDay({ visits }))).tours();
  const search = new Search(compile(makeDay({ visits, drives: { "at-p1>at-p2": 25 } })), new Random(1));
  expect(search.load(earlier)).toBe(false);
  expect(search.tours().map((tour) => tour.visits)).toEqual([[0, 2]]);
});

test("parts that are searched apart join into a valid, better whole", () => {
  const generated = generateDay({ nurses: 14, visits: 90, seed: 3 }).day;
  const unlinked = compile({ ...generated, links: [] });
  const first = constructed(unlinked).current();
  const links = first.tours.slice(1).map((tour, index) => {
    const other = first.tours[index];
    const gap = tour.starts[0] - other.starts[0];
    return {
      first: generated.visits[other.visits[0]].id,
      second: generated.visits[tour.visits[0]].id,
      gap: [gap, gap],
      nurse: "any",
    };
  });
  const day = { ...generated, links: links.filter((_, index) => index % 2 === 0) };
  const problem = compile(day);
  const whole = split(problem, first.tours, 3, new Random(1));
  const tours = [0, 1, 2].flatMap((part) => {
    const search = new Search(restrict(problem, whole, part), new Random(1));
    return annealed(search, 300, toursIn(problem, whole, part)).best.tours;
  });
  expect(checked(day, problem, tours).unassignedPriority).toBeLessThanOrEqual(first.leftOut);
  expect(solutionOf(problem, tours).cost).toBeLessThan(first.cost);
});

test("on random days, parts that are searched apart join into a valid whole", () => {
  const property = fc.property(nastyCases, ({ day }) => {
    const problem = compile(day);
    const first = constructed(problem).current();
    const whole = split(problem, first.tours, 2, new Random(1));
    const tours = [0, 1].flatMap((part) => {
      const search = new Search(restrict(problem, whole, part), new Random(1));
      return annealed(search, 60, toursIn(problem, whole, part)).current.tours;
    });
    checked(day, problem, tours);
    expect(solutionOf(problem, tours).leftOut).toBeLessThanOrEqual(first.leftOut + 1e-9);
  });
  fc.assert(property, RUNS);
}, 600_000);

test("a two-person call pushes the calls of a third nurse, through a link, to get in", () => {
  const fixed = (skill, from, to) => ({ skills: [skill], startWindows: [[from, to]] });
  const visits = [
    { ...fixed("a", 480, 600), preferred: [480, 510] },
    { ...fixed("c", 480, 600), preferred: [480, 510] },
    fixed("a", 480, 480),
    fixed("b", 480, 480),
  ];
  const links = [
    { first: "v1", second: "v2", gap: [0, 0] },
    { first: "v3", second: "v4", gap: [0, 0] },
  ];
  const nurses = ["a", "b", "c"].map((skill) => ({ skills: [skill] }));
  const problem = compile(makeDay({ visits, links, nurses }));
  const search = new Search(problem, new Random(1));
  search.load([0, 2].map((route) => ({ route, visits: [route / 2], starts: [480] })));
  search.complete(Infinity);
  expect(search.tours().map(({ starts }) => starts)).toEqual([[480, 520], [480], [520]]);
});

test("a team moves its whole round later together, rather than wait", () => {
  const visits = [{}, {}, { startWindows: [[700, 700]] }, { startWindows: [[700, 700]] }].map((visit, at) => ({
    startWindows: [[480, 690]],
    skills: ["ab"[at % 2]],
    ...visit,
  }));
  const links = [
    { first: "v1", second: "v2", gap: [0, 0] },
    { first: "v3", second: "v4", gap: [0, 0] },
  ];
  const day = makeDay({ visits, links, nurses: [{ skills: ["a"] }, { skills: ["b"] }] });
  const problem = compile(day);
  expect(checked(day, problem, constructed(problem).tours()).terms.waiting).toBe(0);
});

test.each([{ doubleHanded: 0.4 }, { window: 30, clinic: false }])(
  "from cold it beats the rota of rounds with %j",
  (shape) => {
    const { day, plan } = generateRounds({ nurses: 8, visits: 72, ...shape });
    const problem = compile(day);
    const rota = solutionOf(problem, toursOf(day, problem, plan));
    const search = constructed(problem);
    const stretch = {
      start: search.tours(),
      seeds: [1],
      temperatures: [60, 8],
      allowance: { until: Infinity, steps: 30_000 },
    };
    const { best } = anneal(search, stretch);
    expect(checked(day, problem, best.tours).unassigned).toEqual([]);
    expect(best.cost).toBeLessThan(rota.cost);
  },
);

test("it makes every call of rounds around meetings, under German breaks and with pay", () => {
  const { day } = generateRounds({ nurses: 8, visits: 60, window: 90 });
  const breaks = [
    { after: 360, minutes: 30 },
    { after: 540, minutes: 15 },
  ];
  const nurses = day.nurses.map((nurse, at) => ({
    ...nurse,
    hourlyCost: 20 + at,
    minPaidMinutes: 180,
    appointments: [
      {
        start: nurse.shifts[0].available[0] + 240,
        minutes: 30,
        paid: at % 3 > 0,
        ...(at % 2 && { place: day.clinic }),
      },
    ],
  }));
  const lawful = { ...day, nurses, rules: { breaks, maxStretchMinutes: 360 }, weights: { ...day.weights, pay: 0.007 } };
  const problem = compile(lawful);
  const schedule = checked(lawful, problem, annealed(constructed(problem), 3000).best.tours);
  expect(schedule.unassigned).toEqual([]);
  expect(schedule.appointments.filter(({ shift }) => shift !== null).length).toBeGreaterThan(0);
});
