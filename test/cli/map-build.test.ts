import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, inject, test, vi } from "vitest";
import { routerFolder } from "../../shared/maps/valhalla.ts";
import { homerounds } from "../support/command.ts";
import { ROOT } from "../support/fixtures.ts";
import { extractOf, grid, writeTown } from "../support/town.ts";

const folder = mkdtempSync(join(tmpdir(), "homerounds-"));
const { extract, roster, map } = writeTown(folder);
/** It lies in other tiles than the town. */
const elsewhere = join(folder, "elsewhere.osm.pbf");
const MAP = ["map.json", "mine.txt", "roads.bin", "streets.tsv", "tiles"];

beforeAll(async () => {
  vi.stubEnv("HOMEROUNDS_ROUTER", routerFolder());
  writeFileSync(elsewhere, extractOf(grid(3, [900, 900]), []));
  await homerounds("map", "build", extract, map);
  writeFileSync(join(map, "mine.txt"), "Mine");
});
afterAll(() => rmSync(folder, { recursive: true }));

function contentsOf(root: string) {
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" });
  const files = paths.filter((path) => statSync(join(root, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(root, path), "latin1")]));
}

/** Replaces a copy of the town's map, and fails at a call as `failing-disk.cjs` is told. */
function failingBuild(failure: string) {
  const copy = mkdtempSync(join(folder, "copy-"));
  cpSync(map, copy, { recursive: true });
  const command = ["--require", `${ROOT}/test/support/failing-disk.cjs`, `${inject("dist")}/cli.js`];
  const options = { env: { ...process.env, FAIL_AT: failure }, encoding: "utf8" } as const;
  return { copy, ...spawnSync(process.execPath, [...command, "map", "build", elsewhere, copy], options) };
}

// The town's five files are moved out, and then four are moved in.
test.each(["writeFile:1", "readFile:1", "renameSync:2", "renameSync:6", "renameSync:9"])(
  "a build that is killed at %s leaves the old map, and nothing else",
  (moment) => {
    const { copy, signal } = failingBuild(`kill:${moment}`);
    expect(signal).toBe("SIGKILL");
    expect(readdirSync(copy).sort()).toEqual(MAP);
    expect(contentsOf(copy)).toEqual(contentsOf(map));
  },
);

test.each(["writeFile:1", "renameSync:7"])("a full disk at %s is said in words, and leaves the old map", (moment) => {
  const { copy, status, stderr } = failingBuild(`ENOSPC:${moment}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining("The disk is full.")]);
  expect(contentsOf(copy)).toEqual(contentsOf(map));
});

test("after a power cut among the moves, whoever opens the map gets the old one back", async () => {
  const { copy } = failingBuild("power:renameSync:7");
  expect(readdirSync(copy)).not.toContain("map.json");
  expect(await homerounds("convert", roster, join(folder, "day.json"), "--map", copy)).toMatchObject({ code: 0 });
  expect(contentsOf(copy)).toEqual(contentsOf(map));
});

test("the next build clears away what a power cut or an earlier release has left, and the old map's tiles", async () => {
  const [{ copy }, fresh] = [failingBuild("power:writeFile:1"), join(folder, "fresh")];
  mkdirSync(join(copy, ".building-a1B2c3/tiles"), { recursive: true });
  expect(readdirSync(copy)).toHaveLength(MAP.length + 2);
  for (const into of [copy, fresh]) await homerounds("map", "build", elsewhere, into);
  expect(readdirSync(copy).sort()).toEqual(MAP);
  expect(contentsOf(copy)).toEqual({ ...contentsOf(fresh), "mine.txt": "Mine" });
});

test("two builds into one folder take turns", async () => {
  const shared = join(folder, "shared");
  const outcomes = await Promise.all([extract, extract].map((each) => homerounds("map", "build", each, shared)));
  expect(outcomes).toMatchObject([{ code: 0 }, { code: 0 }]);
  expect({ ...contentsOf(shared), "mine.txt": "Mine" }).toEqual(contentsOf(map));
});

test("--around reads its file as the other commands do, and says what the map takes", async () => {
  const [renamed, around] = [join(folder, "renamed.csv"), join(folder, "around")];
  writeFileSync(renamed, readFileSync(roster, "utf8").replace("Address", "Wherever").replace("Mill Lane", "Nowhere"));
  const build = (...flags: string[]) =>
    homerounds("map", "build", extract, around, "--column=Wherever=Address", ...flags);
  expect(await build("--around", renamed)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("from latitude 49.95 to 50.06 and longitude 7.93 to 8.17"),
    stderr: expect.stringMatching(/^warning: renamed.csv!B4: This address was not found/),
  });
  expect(await build()).toMatchObject({ code: 2, stderr: expect.stringContaining("--around") });
  expect(await build("--around", "missing.csv")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("missing.csv"),
  });
});
