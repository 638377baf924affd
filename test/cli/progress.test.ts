import { afterEach, expect, test, vi } from "vitest";
import { budgetOf } from "../../cli/common/budget.ts";
import { withMapProgress } from "../../cli/common/progress.ts";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

function terminal() {
  const shown: string[] = [];
  vi.stubEnv("TERM", "xterm");
  vi.spyOn(process, "stderr", "get").mockReturnValue({ isTTY: true, write: (text) => shown.push(text) } as never);
  return shown;
}

test("a terminal shows how far the road times have come", async () => {
  const shown = terminal();
  await withMapProgress(async (follow) => {
    follow(120, 300);
    await vi.waitFor(() => expect(shown.join()).toContain("road times, 40%"), 10_000);
  });
});

test("a slow map lengthens the default budget, and is said to shorten a given one", () => {
  const shown = terminal();
  expect([budgetOf(undefined, 10, 45), budgetOf(100, 10, 45), shown]).toEqual([55, 100, []]);
  expect([budgetOf(50, 10, 45), shown.join()]).toEqual([50, expect.stringContaining("took 45.0 s of --seconds 50")]);
});
