import { spawnSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { homerounds } from "../support/command.ts";
import { makeDay } from "../support/days.ts";
import { ROOT } from "../support/fixtures.ts";
import { periodFile } from "../support/periods.ts";

const home = mkdtempSync(join(tmpdir(), "homerounds-"));
afterAll(() => rmSync(home, { recursive: true }));
const at = (...path: string[]) => join(home, ...path);
const QUICK = ["--threads", "1", "--iterations", "20"];
const [first, second, week] = ["first.json", "second.json", "week.json"].map((name) => at(name));

function contentsOf(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name), "latin1")]));
}

let copies = 0;
function copyOf(name: string): string {
  cpSync(at(name), at(`copy-${++copies}`), { recursive: true });
  return at(`copy-${copies}`);
}

function failing(failure: string, ...args: string[]) {
  const command = ["--require", `${ROOT}/test/support/failing-disk.cjs`, `${inject("dist")}/cli.js`, ...args];
  return spawnSync(process.execPath, command, { env: { ...process.env, FAIL_AT: failure }, encoding: "utf8" });
}

beforeAll(async () => {
  writeFileSync(first, JSON.stringify(makeDay({ nurses: [{ id: "Ann" }, { id: "Bea" }], visits: [{}, {}] })));
  writeFileSync(second, JSON.stringify(makeDay({ nurses: [{ id: "Ann" }, { id: "Cy" }], visits: [{}, {}, {}] })));
  writeFileSync(week, JSON.stringify(periodFile({ until: "2027-01-12" })));
  await homerounds("solve", first, ...QUICK, "--out", at("day"));
  await homerounds("plan", week, ...QUICK, "--out", at("week"));
  await homerounds("convert", first, at("sheets"));
  for (const name of ["notes.txt", "nurses/mine.html"]) writeFileSync(at("day", name), "Mine");
});

// The second day's files take 11 renames: 2 removals, and 9 files.
test.each(["open:3", "rename:1", "renameSync:1", "renameSync:4", "renameSync:9", "renameSync:11"])(
  "a kill or a full disk at %s leaves the old plan, whole",
  (moment) => {
    const [out, old] = [copyOf("day"), contentsOf(at("day"))];
    expect(failing(`kill:${moment}`, "solve", second, ...QUICK, "--out", out).signal).toBe("SIGKILL");
    expect(contentsOf(out)).toEqual(old);
    const { status, stderr } = failing(`ENOSPC:${moment}`, "solve", second, ...QUICK, "--out", out);
    expect([status, stderr]).toEqual([2, expect.stringContaining("The disk is full.")]);
    expect(contentsOf(out)).toEqual(old);
  },
);

test("a period and its days change as one", () => {
  const out = copyOf("week");
  expect(failing("kill:renameSync:20", "plan", week, ...QUICK, "--out", out).signal).toBe("SIGKILL");
  expect(contentsOf(out)).toEqual(contentsOf(at("week")));
});

test("a limit on the size of files is said in words, and costs nothing", () => {
  const out = copyOf("day");
  const command = [process.execPath, `${inject("dist")}/cli.js`, "solve", second, ...QUICK, "--out", out];
  const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 40; exec "$@"', "sh", ...command], { encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/\.html: The file is larger/)]);
  expect(contentsOf(out)).toEqual(contentsOf(at("day")));
});

test("after a power cut the result is still the old one, and the next command puts the rest back", async () => {
  const [out, old] = [copyOf("day"), contentsOf(at("day"))];
  failing("power:renameSync:9", "solve", second, ...QUICK, "--out", out);
  expect(contentsOf(out)).not.toEqual(old);
  expect(contentsOf(out)["schedule.json"]).toBe(old["schedule.json"]);
  await homerounds("convert", first, join(out, "day.json"));
  expect(contentsOf(out)).toEqual({ ...old, "day.json": expect.any(String) });
});

test("convert leaves the old file or the old sheets", async () => {
  const [out, old] = [copyOf("sheets"), contentsOf(at("sheets"))];
  for (const failure of ["kill:renameSync:3", "ENOSPC:open:2"]) {
    expect(failing(failure, "convert", second, out).status).not.toBe(0);
    expect(contentsOf(out)).toEqual(old);
  }
  failing("power:renameSync:4", "convert", second, out);
  expect((await homerounds("check", out)).stdout).toContain("2 visits");
  expect(contentsOf(out)).toEqual(old);
  writeFileSync(join(out, "day.xlsx"), "Old");
  expect(failing("ENOSPC:open:1", "convert", second, join(out, "day.xlsx")).status).toBe(2);
  expect(contentsOf(out)).toEqual({ ...old, "day.xlsx": "Old" });
});

test("commands in one folder take turns, and leave one plan with the user's files and permissions", async () => {
  const out = copyOf("day");
  chmodSync(join(out, "visits.csv"), 0o600);
  const runs = [first, second, first, second].map((day) => homerounds("solve", day, ...QUICK, "--out", out));
  expect((await Promise.all(runs)).map(({ code }) => code)).toEqual([0, 0, 0, 0]);
  const files = contentsOf(out);
  const [stays, left] = files["schedule.json"].includes('"Cy"') ? ["Cy", "Bea"] : ["Bea", "Cy"];
  expect(readdirSync(join(out, "nurses")).sort()).toEqual(["Ann.html", `${stays}.html`, "mine.html"]);
  expect(files["board.html"]).not.toContain(`"${left}"`);
  expect([files["notes.txt"], Object.keys(files).length]).toEqual(["Mine", 12]);
  expect(statSync(join(out, "visits.csv")).mode & 0o777).toBe(0o600);
});

test("of two re-plans at once, none is lost in silence", async () => {
  const out = copyOf("day");
  const replan = (nurse: string) =>
    homerounds("replan", first, join(out, "schedule.json"), "--now", "05:00", "--absent", nurse, "--out", out);
  const outcomes = await Promise.all(["Ann", "Bea"].map(replan));
  const done = ["Ann", "Bea"].filter((_, at) => outcomes[at].code === 0);
  expect(JSON.parse(contentsOf(out)["schedule.json"]).facts.absent.sort()).toEqual(done);
  for (const { stderr } of outcomes.filter(({ code }) => code !== 0)) expect(stderr).toContain("Run this one again");
});

test.each(["visits.csv", "schedule.xlsx", "schedule.json", "report.html", "nurses/Ann.html"])(
  "a user's own %s is not replaced",
  async (name) => {
    const out = at(`copy-${++copies}`);
    mkdirSync(join(out, "nurses"), { recursive: true });
    writeFileSync(join(out, name), readFileSync(name.endsWith("xlsx") ? `${ROOT}/examples/days/template.xlsx` : first));
    const old = contentsOf(out);
    const { code, stderr } = await homerounds("solve", first, ...QUICK, "--out", out);
    expect([code, stderr]).toEqual([2, expect.stringContaining(`${name}: homerounds did not write this file`)]);
    expect(contentsOf(out)).toEqual(old);
  },
);

test("our own files are replaced, damaged or not, and a study lies beside them", async () => {
  const out = copyOf("day");
  writeFileSync(join(out, "schedule.json"), "{");
  writeFileSync(join(out, "visits.csv"), "");
  expect((await homerounds("solve", second, ...QUICK, "--out", out)).code).toBe(0);
  for (const study of ["staffing", "tradeoffs", "staffing", "tradeoffs"])
    expect((await homerounds(study, first, "--seconds", "1", "--threads", "1", "--out", out)).code).toBe(0);
  expect(readdirSync(join(out, "nurses"))).toHaveLength(3);
  expect((await homerounds("plan", week, ...QUICK, "--out", copyOf("week"))).code).toBe(0);
});

test("a day and a period do not take each other's folders", async () => {
  const [out, single] = [copyOf("week"), copyOf("day")];
  const [monday, tuesday] = ["2027-01-11", "2027-01-12"].map((date) => join(out, "days", date));
  const files = [join(monday, "day.json"), join(monday, "schedule.json")];
  const refused: [string[], string][] = [
    [["solve", files[0], "--out", out], "holds a period's plan"],
    [["publish", ...files, "--out", tuesday], "another day of the period"],
    [["plan", week, "--out", monday], "a single day's plan"],
    [["plan", week, "--out", single], "a single day's plan"],
    [["convert", first, single], "a file of a plan"],
    [["convert", week, join(out, "plan.xlsx")], "a file of a plan"],
  ];
  for (const [args, words] of refused)
    expect(await homerounds(...args)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(words) });
  expect([contentsOf(out), contentsOf(single)]).toEqual([contentsOf(at("week")), contentsOf(at("day"))]);
  expect((await homerounds("publish", ...files, "--out", monday)).code).toBe(0);
  expect((await homerounds("publish", ...files, "--out", out)).code).toBe(0);
  const pagesIn = (folder) => Object.keys(contentsOf(folder)).filter((path) => !path.startsWith("revisions"));
  expect(pagesIn(out)).toEqual(pagesIn(at("week")));
  expect(contentsOf(monday)["schedule.json"]).toContain('"edit"');
});

test("convert does not write over the export that it reads", async () => {
  mkdirSync(at("export"));
  cpSync(`${ROOT}/examples/days/export.csv`, at("export/visits.csv"));
  const { code, stderr } = await homerounds("convert", at("export/visits.csv"), at("export"));
  expect([code, stderr]).toEqual([2, expect.stringContaining("the export that is being read")]);
});
