import { expect, test } from "vitest";
import { Effort } from "../../../shared/solver/effort.ts";
import { columnOf } from "../../../shared/solver/exact/column.ts";
import { Pool } from "../../../shared/solver/exact/pool.ts";
import { recombine } from "../../../shared/solver/exact/recombine.ts";
import { loadHighs } from "../../../shared/solver/highs.ts";
import { compile } from "../../../shared/solver/problem/compile.ts";
import { solutionOf } from "../../../shared/solver/solution.ts";
import { makeDay } from "../../support/days.ts";
import { checked, UNLIMITED } from "../support.ts";

const highs = await loadHighs();

/** Two visits back to back from `start`, over a drive of `between` minutes. */
function tour(route, visits, start, between) {
  const starts = [start + 10, start + 40 + between];
  return { route, visits, starts, start, end: starts[1] + 40, breaks: [] };
}

/** Each of two solutions has one good route (a drive of 1 minute) and one bad (10 minutes). */
function recombined(links, more = {}) {
  const drives = { "at-p1>at-p2": 1, "at-p3>at-p4": 1 };
  const day = makeDay({ nurses: [{}, {}], visits: [{}, {}, {}, {}], drives, links, ...more });
  const problem = compile(day);
  const first = [tour(0, [0, 1], 480, 1), tour(1, [3, 2], 440, 10)];
  const second = [tour(0, [1, 0], 560, 10), tour(1, [2, 3], 610, 1)];
  const pool = new Pool(problem, 10);
  for (const tours of [first, second, first]) pool.addSolution(tours, 0);
  expect(pool.best()).toHaveLength(4);
  const tours = recombine(highs, problem, pool.best(), solutionOf(problem, first), new Effort(UNLIMITED));
  return tours && checked(day, problem, tours);
}

test("the good routes of two solutions make a better third", () => {
  expect(recombined([]).terms.travel).toBe(42);
});

test("a pool keeps the days of the best solutions, and never grows beyond twice its size", () => {
  const problem = compile(makeDay({ visits: Array.from({ length: 12 }, () => ({})) }));
  const [own, merged] = [new Pool(problem, 3), new Pool(problem, 3)];
  for (const visit of [7, 1, 11, 4, 9, 3, 10, 8, 6, 2, 5]) {
    const single = new Pool(problem, 3);
    for (const pool of [own, single]) pool.addSolution([tour(0, [0, visit], 480, 10)], visit);
    merged.addAll(single.best());
    expect(Math.max(own.days.size, merged.days.size)).toBeLessThanOrEqual(6);
  }
  for (const pool of [own, merged]) expect(pool.best().map(({ visits }) => visits[1])).toEqual([1, 2, 3]);
});

test("routes whose times would break a link are not combined", () => {
  expect(recombined([{ first: "v1", second: "v3", gap: [0, 20] }])).toBeNull();
  expect(recombined([{ first: "v1", second: "v3", gap: [0, 200] }]).terms.travel).toBe(42);
});

test("a link that binds when both are made keeps its gap", () => {
  const link = { first: "v1", second: "v3", whenBothMade: true };
  expect(recombined([{ ...link, gap: [0, 20] }])).toBeNull();
  expect(recombined([{ ...link, gap: [0, 200] }]).terms.travel).toBe(42);
});

test("routes that would overlap at one patient are not combined", () => {
  const sketch = { nurses: [{}, {}], visits: [{}, {}, { patient: "p1" }], drives: { "at-p1>at-p2": 1 } };
  const alone = { route: 1, visits: [2], starts: [600], start: 590, end: 640, breaks: [] };
  const travelWithShortRouteAt = (start) => {
    const day = makeDay({ ...sketch, rules: { oneAtATime: true } });
    const problem = compile(day);
    const best = solutionOf(problem, [tour(0, [1, 0], 400, 10), alone]);
    const pooled = [columnOf(problem, [tour(0, [0, 1], start, 1)])];
    const tours = recombine(highs, problem, pooled, best, new Effort(UNLIMITED));
    return tours && checked(day, problem, tours).terms.travel;
  };
  expect(travelWithShortRouteAt(560)).toBe(41);
  expect(travelWithShortRouteAt(561)).toBeNull();
});
