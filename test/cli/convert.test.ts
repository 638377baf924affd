import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseDay } from "../../shared/model/parse-day.ts";
import { homerounds } from "../support/command.ts";
import { fixtureDay, fixturePath, scratchFolder } from "../support/fixtures.ts";

const DAY = "small/small-07.json";

test("a day passes through every format and is the same at the end", async () => {
  const folder = scratchFolder();
  let from = fixturePath(DAY);
  for (const name of ["day.xlsx", "csv", "day.ZIP", "day.json.gz", "new/day.json"]) {
    const to = join(folder, name);
    expect(await homerounds("convert", from, to)).toEqual({ code: 0, stdout: "", stderr: `Wrote ${to}\n` });
    from = to;
  }
  expect(parseDay(JSON.parse(readFileSync(from, "utf8"))).day).toEqual(fixtureDay(DAY));
});

test("an unknown ending is bad usage", async () => {
  const { code, stderr } = await homerounds("convert", fixturePath(DAY), join(scratchFolder(), "day.pdf"));
  expect([code, stderr]).toEqual([2, expect.stringContaining("End the name in .json")]);
});

test("a folder with another day's sheet is refused, since that would become part of this day", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "links.csv"), "First,Second");
  const { code, stderr } = await homerounds("convert", fixturePath(DAY), folder);
  expect([code, stderr]).toEqual([2, expect.stringContaining("links.csv")]);
});
