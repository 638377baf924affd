import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, globSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import type { App } from "aws-cdk-lib";
import { afterAll, expect, test } from "vitest";
import { writeRouter } from "../../infra/router-layer.ts";
import { SharedObject } from "../../infra/shared-object.ts";
import { routerFolder } from "../../shared/maps/valhalla.ts";
import { fixturePath, ROOT } from "../support/fixtures.ts";
import { pipelineStack } from "./template.ts";

const scratch = mkdtempSync(join(tmpdir(), "homerounds-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const released = (name: string) => fixturePath(`released/3b2381e/${name}`);
const app = pipelineStack(() => ({ map: released("town-map") })).node.root as App;
const layer = dirname(globSync(join(app.outdir, "*/index.js"))[0]);
const paths = globSync("linux/**/*.{so*,node}", { cwd: layer });
const objectAt = (...path: string[]) => new SharedObject(readFileSync(join(...path)));
const objects = paths.map((path) => objectAt(layer, path));
const packed = paths.map((path) => basename(path));

test("the layer needs only libraries that Amazon Linux 2023 always has", () => {
  const needed = new Set(objects.flatMap(({ libraries }) => libraries));
  expect([...needed].filter((name) => !packed.includes(name)).sort()).toEqual([
    "ld-linux-aarch64.so.1",
    "libc.so.6",
    "libdl.so.2",
    "libgcc_s.so.1",
    "libm.so.6",
    "libpthread.so.0",
    "libresolv.so.2",
    "librt.so.1",
    "libselinux.so.1",
    "libstdc++.so.6",
  ]);
  expect(packed.filter((name) => !needed.has(name))).toEqual(["valhalla_node.node"]);
});

test("it is for arm64 alone, and leaves room for the function", () => {
  expect(readdirSync(join(layer, "linux"))).toEqual(["arm64"]);
  expect(paths.reduce((total, path) => total + statSync(join(layer, path)).size, 0)).toBeLessThan(50 * 2 ** 20);
});

test("of all the symbols that its libraries have and ask for, one is changed and none is libcrypt's", () => {
  const changes = paths.flatMap((path, at) => {
    const [before, after] = [objectAt(routerFolder(), path).symbols, objects[at].symbols];
    return before.flatMap((name, index) => (name === after[index] ? [] : [[basename(path), name, after[index]]]));
  });
  expect(changes).toEqual([["libminizip.so.2.5", "arc4random_buf", "getentropy"]]);
  expect(
    objects.flatMap(({ symbols }) => symbols).filter((name) => /^(x?crypt|f?crypt_|setkey|encrypt(_r)?$)/.test(name)),
  ).toEqual([]);
});

test.skipIf(spawnSync("readelf", ["--version"]).error)("readelf reads the same needs", () => {
  for (const [at, path] of paths.entries()) {
    const listing = execFileSync("readelf", ["--dynamic", "--version-info", "--wide", join(layer, path)], {
      encoding: "utf8",
    });
    const found = (pattern: RegExp) => Array.from(listing.matchAll(pattern), ([, name]) => name);
    expect(objects[at].libraries).toEqual(found(/\(NEEDED\).*\[(.*)\]/g));
    expect(objects[at].versions.map(({ version }) => version)).toEqual(found(/Name: (\S+) +Flags/g));
  }
});

test.each([
  ["libc.so.6", "libq.so.6"],
  ["GLIBC_2.17", "GLIBC_2.35"],
])("a router that needs another %s stops the synthesis", (name, newer) => {
  const router = mkdtempSync(join(scratch, "router-"));
  cpSync(layer, router, { recursive: true });
  const deepest = join(router, "linux/arm64/lib/libbrotlicommon.so.1");
  const object = objectAt(deepest);
  object.rename(name, newer);
  writeFileSync(deepest, object.bytes);
  expect(() => writeRouter(router, join(router, "out"), "arm64")).toThrow(`needs ${newer}, which Lambda lacks`);
});

test.runIf(process.platform === "linux")("this machine's build, packed the same way, routes without the two", () => {
  const folder = join(scratch, "own");
  writeRouter(routerFolder(), folder, process.arch as "x64");
  const script = `
    import { readFileSync } from "node:fs";
    import { readDay } from "./shared/index.ts";
    const { day } = await readDay(readFileSync(process.argv[1]), { map: process.argv[2] });
    console.log(JSON.stringify({ car: day.travel.car, loaded: process.report.getReport().sharedObjects.join() }));`;
  const [mended, installed] = [folder, routerFolder()].map((HOMEROUNDS_ROUTER) => {
    const args = ["--input-type=module", "--eval", script, released("town.csv"), released("town-map")];
    const env = { ...process.env, HOMEROUNDS_ROUTER, LD_BIND_NOW: "1" };
    return JSON.parse(execFileSync(process.execPath, args, { cwd: ROOT, env, encoding: "utf8" }));
  });
  expect(mended.car).toHaveLength(4);
  expect(mended.car).toEqual(installed.car);
  expect(mended.loaded).toContain("libminizip");
  expect(mended.loaded).not.toMatch(/libbsd|libcrypt\.so/);
});
