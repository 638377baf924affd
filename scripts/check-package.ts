// Installs the package outside the checkout, from `npm pack` or with --git from the last commit, and uses it there.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  copyFileSync,
  globSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { writeTown } from "../test/support/town.ts";
import { ROOT } from "./node-bundle.ts";

const PAPER_OPTIMUM = "0.941333";

/** The machine's own Node, which started npm, rather than the newer one that the checkout brings along. */
const NODE = process.env.npm_node_execpath ?? process.execPath;

const LIBRARY_USER = `
import { check, type DayFile, plan, type Schedule, solve } from "homerounds";
import file from "./day.json" with { type: "json" };
const day = file as unknown as DayFile;
const schedule: Schedule = await solve(day, { seconds: 60 });
// @ts-expect-error The types are real, not any.
schedule.shifts[0].visits[0].nothing;
console.log(schedule.objective, check(day, schedule).valid, check(day, JSON.parse(JSON.stringify(schedule))).overlaps);
const result = await plan(day, { iterations: 100 });
console.log(check(day, result).faces === result.totals.faces ? "planned" : "");
`;

const CONSTRUCT_USER = `
import { App, Stack } from "aws-cdk-lib";
import { SchedulingPipeline } from "homerounds/cdk";
const app = new App({ outdir: "cdk.out" });
new SchedulingPipeline(new Stack(app, "Agency"), "Scheduling");
app.synth();
`;

const folder = mkdtempSync(join(tmpdir(), "homerounds-package-"));

function run(program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

function packedTarball(): string {
  run("npm", "pack", ROOT, "--loglevel=error");
  return `./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`;
}

function compile(name: string, source: string, ...flags: string[]): void {
  writeFileSync(join(folder, `${name}.ts`), source);
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const settings = ["--strict", "--module", "nodenext", "--target", "es2022", "--outDir", "built"];
  execFileSync(process.execPath, [tsc, ...settings, ...flags, `${name}.ts`], { cwd: folder, stdio: "inherit" });
}

function compileAndRun(name: string, source: string, ...flags: string[]): string {
  compile(name, source, ...flags);
  return run(NODE, `built/${name}.js`);
}

try {
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  copyFileSync(join(ROOT, "test/fixtures/paper-example.json"), join(folder, "day.json"));
  const source = process.argv.includes("--git") ? `git+${pathToFileURL(join(ROOT, ".git"))}` : packedTarball();
  run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source);

  const command = "node_modules/.bin/homerounds";
  assert.ok(run(NODE, command, "solve", "day.json", "--seconds=60", "--details", "--out=out").includes(PAPER_OPTIMUM));
  assert.match(run(NODE, command, "check", "day.json", "out/schedule.xlsx"), /keeps every rule/);
  assert.match(compileAndRun("library", LIBRARY_USER), new RegExp(`^${PAPER_OPTIMUM}.*true.*\\nplanned`));
  const { extract, roster, map } = writeTown(folder);
  run(NODE, command, "map", "build", extract, map);
  assert.match(run(NODE, command, "solve", roster, "--map", map, "--out=plan"), /every visit is made/);

  for (const peer of ["aws-cdk-lib", "constructs"]) {
    symlinkSync(join(ROOT, "node_modules", peer), join(folder, "node_modules", peer), "junction");
  }
  compileAndRun("construct", CONSTRUCT_USER, "--skipLibCheck");
  assert.ok(readdirSync(join(folder, "cdk.out"), { recursive: true }).some((path) => path.includes("highs.wasm")));
  for (const program of globSync(join(ROOT, "test/fixtures/released/*/program.ts"))) {
    compile("released", readFileSync(program, "utf8"), "--skipLibCheck");
  }
  console.log(`The command, the library and the construct work on Node ${run(NODE, "--version").trim()}.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
