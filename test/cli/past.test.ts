import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { homerounds } from "../support/command.ts";
import { fixturePath, scratchFolder } from "../support/fixtures.ts";

const [day, replanned] = ["day", "replanned"].map((name) => fixturePath(`edits/${name}.json`));

test.each([
  ["into-the-past", "is put at 07:20, but had not begun by 08:45"],
  ["past-dropped", "began at 08:10 with Anna, and an edit cannot change that"],
])("%s is refused by check, publish and replan", async (name, words) => {
  const [edit, out] = [fixturePath(`edits/${name}.json`), scratchFolder()];
  for (const args of [["check"], ["publish", "--out", out], ["publish", "--force", "--out", out]]) {
    const { code, stdout } = await homerounds(...args, day, edit);
    expect([code, stdout.replace(/\s+/g, " ")]).toEqual([1, expect.stringContaining(words)]);
  }
  const { code, stderr } = await homerounds("replan", day, edit, "--now", "09:00", "--out", out);
  expect([code, stderr, readdirSync(out)]).toEqual([2, expect.stringContaining(words), []]);
});

test("the re-plan itself passes", async () => {
  expect((await homerounds("check", day, replanned)).code).toBe(0);
  expect((await homerounds("publish", day, replanned, "--out", scratchFolder())).code).toBe(0);
});
