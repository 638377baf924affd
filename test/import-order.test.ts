import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/fixtures.ts";

/** A room of shared/ imports only those before it. The files that lie directly in shared/ come after all of them. */
const ROOMS = ["model", "checker", "formats", "maps", "solver", "planning", "report", "pipeline"];
const STRICTER: Record<string, string[]> = { solver: ["model", "checker"] };
const SOURCE_FOLDERS = ["shared", "board", "cli", "functions", "infra", "local", "bench", "scripts", "examples"];

type Imports = Map<string, string[]>;

/** Types, re-exports and `import()` count too. */
function importsIn(file: string, source: string): string[] {
  const relative = source.matchAll(/\b(?:from|import)\s*\(?\s*"(\.[^"]*\.tsx?)"/g);
  return Array.from(relative, ([, path]) => posix.join(posix.dirname(file), path));
}

function projectImports(): Imports {
  const files = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(`${ROOT}/${folder}`, { recursive: true, encoding: "utf8" }).map((name) => `${folder}/${name}`),
  );
  const sources = files.filter((file) => /\.tsx?$/.test(file)).map((file) => file.replaceAll("\\", "/"));
  return new Map(sources.map((file) => [file, importsIn(file, readFileSync(`${ROOT}/${file}`, "utf8"))]));
}

const roomOf = (file: string) => /^shared\/([^/]+)\//.exec(file)?.[1];

function mayImport(file: string, target: string): boolean {
  const room = roomOf(file);
  if (room === undefined) return !file.startsWith("shared/") || target.startsWith("shared/");
  const allowed = STRICTER[room] ?? ROOMS.slice(0, Math.max(0, ROOMS.indexOf(room)));
  return [room, ...allowed].includes(roomOf(target) ?? "");
}

function againstTheOrder(imports: Imports): string[] {
  return [...imports].flatMap(([file, targets]) =>
    targets.filter((target) => !mayImport(file, target)).map((target) => `${file} > ${target}`),
  );
}

function circles(imports: Imports): string[] {
  const [found, seen] = [[] as string[], new Set<string>()];
  const follow = (file: string, trail: string[]) => {
    if (trail.includes(file)) found.push([...trail.slice(trail.indexOf(file)), file].join(" > "));
    if (seen.has(file)) return;
    seen.add(file);
    for (const target of imports.get(file) ?? []) follow(target, [...trail, file]);
  };
  for (const file of imports.keys()) follow(file, []);
  return found;
}

function reachedFrom(imports: Imports, files: string[]): string[] {
  const reached = new Set(files);
  for (const file of reached) for (const target of imports.get(file) ?? []) reached.add(target);
  return [...reached];
}

const imports = projectImports();

test("every folder of shared/ is a room", () => {
  expect(new Set([...imports.keys()].flatMap((file) => roomOf(file) ?? []))).toEqual(new Set(ROOMS));
});

test("no import runs against the order of the rooms", () => {
  expect(againstTheOrder(imports)).toEqual([]);
});

test("no imports make a circle", () => {
  expect(circles(imports)).toEqual([]);
});

test("the checker's rules owe nothing to the timer, whose times they judge", () => {
  const timerBehind = (...files: string[]) =>
    reachedFrom(imports, files).filter((file) => file.startsWith("shared/checker/timer/"));
  const rules = [...imports.keys()].filter((file) => /^shared\/checker\/(rules\/|.*check-)/.test(file));
  expect(rules).toContain("shared/checker/check-schedule.ts");
  expect(timerBehind(...rules)).toEqual([]);
  expect(timerBehind("shared/checker/build-schedule.ts")).toContain("shared/checker/timer/limits.ts");
});

test.each([
  ["shared/model/a.ts", 'import type { A } from "../checker/b.ts";'],
  ["shared/solver/run/a.ts", 'await import("../../formats/b.ts");'],
  ["shared/report/a.ts", 'export { b } from "../library.ts";'],
  ["shared/index.ts", 'import "../cli/b.ts";'],
])("%s would be refused for: %s", (file, source) => {
  expect(againstTheOrder(new Map([[file, importsIn(file, source)]]))).toHaveLength(1);
});

test("a circle through three files would be refused", () => {
  expect(circles(new Map(Object.entries({ a: ["b"], b: ["c"], c: ["a"] })))).toEqual(["a > b > c > a"]);
});
