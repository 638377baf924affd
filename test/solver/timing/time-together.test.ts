import { expect, test } from "vitest";
import { loadHighs } from "../../../shared/solver/highs.ts";
import { compile } from "../../../shared/solver/problem/compile.ts";
import { chooseAndTimeTogether, timeTogether } from "../../../shared/solver/timing/time-together.ts";
import { makeDay } from "../../support/days.ts";
import { checked } from "../support.ts";

const highs = await loadHighs();

/** Two nurses call on one patient, in the opposite order to the one preferred. */
const day = makeDay({
  nurses: [{}, {}],
  visits: [{ preferred: [520, 550] }, { patient: "p1", preferred: [500, 530] }],
  rules: { oneAtATime: true },
});
const problem = compile(day);
const tours = [400, 700].map((start, index) => ({
  route: index,
  visits: [index],
  starts: [start],
  start: start - 10,
  end: start + 40,
  breaks: [],
}));
const deviationAfter = (time) => checked(day, problem, time(highs, problem, tours, Infinity).tours).terms.visitTiming;

test("rivals keep their order", () => {
  expect(deviationAfter(timeTogether)).toBe(50);
});

test("rivals change their order when choices are free", () => {
  expect(deviationAfter(chooseAndTimeTogether)).toBe(10);
});
