import { expect, onTestFinished, test, vi } from "vitest";
import type { Day } from "../../shared/model/day.ts";
import { threadsFor } from "../../shared/pipeline/budget.ts";
import { makeDay } from "../support/days.ts";

/** Only the sizes are read, so the matrices stay empty. */
function largest(givenModes: string[]): Day {
  const { places, nurses, visits, ...day } = makeDay();
  const modes = [...givenModes, "car", "bike", "walk", "transit"];
  return {
    ...day,
    places: Array(3601).fill(places[0]),
    visits: Array(3000).fill(visits[0]),
    nurses: Array.from({ length: 600 }, (_, index) => ({ ...nurses[0], mode: modes[index % modes.length] })),
    travel: Object.fromEntries(givenModes.map((mode) => [mode, []])),
  };
}

test.each([
  [[], 3008, 2],
  [["a", "b"], 3008, 2],
  [["a", "b", "c", "d", "e"], 3008, 1],
  [["a", "b", "c", "d", "e"], 7076, 4],
  [["a", "b", "c", "d", "e"], 512, 1],
])("the largest day with the matrices %j and %i MB gets %i threads", (modes, memory, threads) => {
  const invocation = { memoryLimitInMB: String(memory), getRemainingTimeInMillis: () => 0 };
  expect(threadsFor(invocation, largest(modes))).toBe(threads);
});

test("a period's days are all held at once, so a long one gets fewer threads", () => {
  const invocation = { memoryLimitInMB: "3008", getRemainingTimeInMillis: () => 0 };
  const day = largest([]);
  const sized = { ...day, visits: day.visits.slice(0, 1000) };
  expect([sized, { ...sized, until: "2027-02-15" }].map((file) => threadsFor(invocation, file))).toEqual([2, 1]);
});

test.each([
  ["", "", 2],
  ["http://127.0.0.1:8002", "", 2],
  ["s3://assets/map.zip", "", 1],
  ["s3://assets/map.zip", "1", 2],
])("the map %j with a pool of %j leaves room for %i threads", (map, pool, threads) => {
  vi.stubEnv("HOMEROUNDS_MAP", map).stubEnv("UV_THREADPOOL_SIZE", pool);
  onTestFinished(() => void vi.unstubAllEnvs());
  const invocation = { memoryLimitInMB: "3008", getRemainingTimeInMillis: () => 0 };
  expect(threadsFor(invocation, largest(["a", "b"]))).toBe(threads);
});
