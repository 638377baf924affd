import fc from "fast-check";
import { expect, test } from "vitest";
import { Effort } from "../../../shared/solver/effort.ts";
import { prizeOf } from "../../../shared/solver/exact/column.ts";
import { DayLister } from "../../../shared/solver/exact/day-lister.ts";
import { NurseBounds } from "../../../shared/solver/exact/nurse-bounds.ts";
import { PASSES_PER_EXACT_TIMING } from "../../../shared/solver/exact/pricer.ts";
import { shortened, visitsByRoute } from "../../../shared/solver/exact/resolution.ts";
import { leastVisitCosts } from "../../../shared/solver/exact/simple-bound.ts";
import { TimeScale } from "../../../shared/solver/exact/time-scale.ts";
import { compile } from "../../../shared/solver/problem/compile.ts";
import { routesOf } from "../../../shared/solver/problem/problem.ts";
import { idleCost } from "../../../shared/solver/problem/staffing-costs.ts";
import { NurseTimer } from "../../../shared/solver/timing/nurse-timer.ts";
import { makeDay } from "../../support/days.ts";
import { seededRuns } from "../../support/properties.ts";
import { UNLIMITED } from "../support.ts";
import { workingDays } from "./working-days.ts";

const MARGIN = 1e-3;
const keyOf = (shifts) => shifts.map(({ route, visits }) => `${route}:${visits}`).join(" ");

/** Every day that the first nurse can work, timed with no pruning at all. */
function everyDay(problem) {
  const timer = new NurseTimer(problem, PASSES_PER_EXACT_TIMING);
  const days = [];
  function grow(shifts, routes) {
    const made = shifts.flatMap(({ visits }) => visits);
    if (made.length > 0) {
      timer.itinerary.list(shifts);
      days.push({ key: keyOf(shifts), made, cost: timer.time(Infinity) });
    }
    for (const [at, route] of routes.entries()) {
      const [before, own] = shifts.at(-1)?.route === route ? [shifts.slice(0, -1), shifts.at(-1).visits] : [shifts, []];
      for (const visit of visitsByRoute(problem)[route])
        if (!made.includes(visit)) grow([...before, { route, visits: [...own, visit] }], routes.slice(at));
    }
  }
  grow([], routesOf(problem.nurses[0]));
  return days.filter(({ cost }) => cost < Infinity);
}

function listerOf(problem, step, passes = PASSES_PER_EXACT_TIMING) {
  const effort = new Effort(UNLIMITED);
  const scale = shortened(new TimeScale(step, 0, 2880), problem);
  const bounds = new NurseBounds(problem, 0, visitsByRoute(problem), scale, effort);
  const lister = new DayLister(problem, new NurseTimer(problem, passes), effort, scale.cells);
  function below(threshold) {
    const keys = [];
    const isComplete = lister.list(bounds, threshold, Infinity, ({ tours }) => {
      keys.push(keyOf(tours));
      return threshold;
    });
    return isComplete ? keys : null;
  }
  return { bounds, below };
}

test("under every rule on working time, no bound exceeds a day's cost and no pruning loses a day", () => {
  const markups = fc.array(fc.constantFrom(1, 0, 1.5, 3, 10), { minLength: 4, maxLength: 4 });
  const [steps, recalls] = [fc.constantFrom(10, 3, 1), fc.constantFrom(0, 3)];
  const property = fc.property(workingDays, markups, steps, recalls, (day, markup, step, recalled) => {
    const problem = compile(day);
    const days = everyDay(problem);
    fc.pre(days.length > 0);
    const least = leastVisitCosts(problem);
    const prizes = least.map((cost, visit) => markup[visit] * (10 + Math.min(cost, 1000)));
    const { bounds, below } = listerOf(problem, step);
    bounds.recall(recalled);
    const bound = bounds.fill({ prizes, priorityPrice: 0 });
    const ranked = days
      .map(({ key, made, cost }) => ({ key, value: cost - prizeOf(made, prizes) }))
      .sort((a, b) => a.value - b.value);
    expect(days.filter(({ made, cost }) => prizeOf(made, least) > idleCost(problem) + cost + MARGIN)).toEqual([]);
    expect(bound).toBeLessThan(ranked[0].value + MARGIN);
    // Each threshold leaves one day next to no room.
    for (const { key, value } of ranked.filter((_, rank) => rank < 8 || rank % 16 === 0))
      expect(below(value + MARGIN)).toContain(key);
    expect(below(1e9)).toHaveLength(days.length);
  });
  fc.assert(property, { ...seededRuns(150), endOnFailure: true });
}, 900_000);

test("a list is not complete if a timing was cut short", () => {
  const { bounds, below } = listerOf(compile(makeDay()), 10, 0);
  bounds.fill({ prizes: new Float64Array(1), priorityPrice: 0 });
  expect(below(1e9)).toBeNull();
});
