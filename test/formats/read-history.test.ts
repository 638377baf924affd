import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readHistoryAt } from "../../shared/formats/read-history.ts";
import { makeShift } from "../support/days.ts";
import { scratchFolder } from "../support/fixtures.ts";

function folderWith(name: string, content: string) {
  const folder = scratchFolder();
  mkdirSync(join(folder, "bad"));
  writeFileSync(join(folder, "bad", name), content);
  writeFileSync(
    join(folder, "good.json"),
    JSON.stringify({ date: "2027-01-11", shifts: [makeShift("n1", { v1: 490 })] }),
  );
  return { folder, good: join(folder, "good.json"), bad: join(folder, "bad", name) };
}

test.each([
  ["schedule.json", ""],
  ["schedule.json", '{"date": "2027-01-10", "shi'],
  ["schedule.json", "\0\0\0\0"],
  ["schedule.json", "null"],
  ["plan.json", '{"days": [{"date": "2027-01-10"}]}'],
  ["monday.json", '{"date": "2027-01-10", "shifts": [{"nurse": 1}]}'],
])("%s that holds %j is skipped by name, in a folder or by itself", async (name, content) => {
  const { folder, good, bad } = folderWith(name, content);
  for (const paths of [[folder], [bad, good]])
    expect(await readHistoryAt(paths)).toMatchObject({
      runs: [{ date: "2027-01-11" }],
      warnings: [{ path: expect.stringContaining(bad), message: expect.stringContaining("not used as history") }],
    });
});

test("so is a broken link, while other JSON is passed over in a folder and refused by itself", async () => {
  const { folder, bad } = folderWith("notes.json", "{}");
  symlinkSync("gone", join(folder, "schedule.json"));
  expect((await readHistoryAt([folder])).warnings).toMatchObject([{ path: join(folder, "schedule.json") }]);
  await expect(readHistoryAt([bad])).rejects.toThrow(`${bad}: This is neither a schedule`);
});
