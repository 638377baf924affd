import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { homerounds } from "../support/command.ts";
import { makeDay } from "../support/days.ts";
import { fixturePath, ROOT } from "../support/fixtures.ts";
import { periodFile } from "../support/periods.ts";

const folder = mkdtempSync(join(tmpdir(), "homerounds-"));
const PATIENT = { timeout: 100_000 };

/** Stands where the user's own AWS settings point, and must hear nothing. */
let strayRequests = 0;
const decoy = createServer((_, response) => response.writeHead(500).end(String(++strayRequests)));

function start(...args: string[]) {
  const elsewhere = `http://127.0.0.1:${(decoy.address() as AddressInfo).port}`;
  const endpoints = ["", "_S3", "_SQS", "_SNS"].map((service) => [`AWS_ENDPOINT_URL${service}`, elsewhere]);
  const aws = { AWS_PROFILE: "production", AWS_USE_FIPS_ENDPOINT: "true", AWS_EC2_METADATA_DISABLED: "true" };
  const env = { ...process.env, ...Object.fromEntries(endpoints), ...aws, INIT_CWD: folder };
  const child = spawn(process.execPath, ["local/start.ts", ...args], { cwd: ROOT, env });
  const running = { child, output: "", exit: once(child, "close") };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      running.output += text;
    });
  }
  return running;
}

function file(name: string, content: unknown) {
  writeFileSync(join(folder, name), JSON.stringify(content));
  return join(folder, name);
}

const readJson = (path: string) => JSON.parse(readFileSync(join(folder, path), "utf8"));

beforeAll(() => once(decoy.listen(0, "127.0.0.1"), "listening"));
afterAll(() => {
  decoy.close();
  rmSync(folder, { recursive: true, force: true });
});

it("npm start solves its files on the emulator alone, copies the results, and exits with 2 for a rejected one", async () => {
  file("bad.json", { version: 1 });
  const weights = { travel: 0, waiting: 0 };
  file("week.json", periodFile({ date: "2027-01-10", until: "2027-01-11", weights }));
  const days = ["week.json", fixturePath("paper-example.json"), "bad.json"];
  const running = start(...days, "--history", "--seconds", "20", "--out", "batch");
  expect((await running.exit)[0], running.output).toBe(2);
  expect(running.output).toMatch(
    /Subject: Plan for 2027-01-10 to .*Subject: Schedule for .*every visit made.*Subject: No schedule/s,
  );
  const { run } = readJson("batch/paper-example.json/latest.json");
  expect(readJson(`batch/paper-example.json/${run}/schedule.json`).objective).toBeCloseTo(0.941333, 5);
  expect(readJson(`batch/paper-example.json/${run}/schedule.json`).history.dates).toEqual(["2027-01-10", "2027-01-11"]);
  expect(strayRequests).toBe(0);
});

describe("beside npm start --watch", () => {
  let running: ReturnType<typeof start>;
  let local: string[];
  beforeAll(async () => {
    running = start("--watch", "inbox", "--out", "watched");
    local = (await vi.waitUntil(() => /--bucket \S+ --endpoint \S+(?=\n)/.exec(running.output), PATIENT))[0].split(" ");
  });
  afterAll(async () => {
    running.child.kill("SIGINT");
    expect((await running.exit)[0]).toBe(0);
  });

  it("a file saved in the folder is solved, and again when it changes", async () => {
    mkdirSync(join(folder, "inbox/north"));
    for (const date of ["2027-01-12", "2027-01-13"]) {
      file("inbox/north/day.json", makeDay({ date }));
      await vi.waitFor(() => expect(readJson("watched/north/day.json/latest.json").summary.date).toBe(date), PATIENT);
    }
  });

  it("submit --wait fetches its own upload's schedule", async () => {
    const out = join(folder, "fetched");
    const flags = [...local, "--wait", "--format", "json", "--out", out];
    const { code, stdout } = await homerounds("submit", file("a +%.json", makeDay()), ...flags);
    expect([code, JSON.parse(stdout).terms.travel]).toEqual([0, 20]);
    expect(existsSync(join(out, "report.html"))).toBe(true);
  });

  it("submit --wait gives a rejection's problems in full, and exits with 2", async () => {
    const day = { ...makeDay(), visits: [{ id: "v1", patient: "Ida Quill", minutes: 30 }] };
    const { code, stderr } = await homerounds("submit", file("a +%.json", day), ...local, "--wait");
    expect([code, stderr]).toEqual([2, expect.stringContaining('Unknown patient "Ida Quill"')]);
  });

  it("submit says when the bucket does not exist, and when a name would be skipped", async () => {
    const day = file("day.json", makeDay());
    const outcomes = [
      await homerounds("submit", day, ...local, "--bucket", "none"),
      await homerounds("submit", day, ...local, "--name", "~$day.xlsx"),
    ];
    expect(outcomes).toMatchObject([
      { code: 2, stderr: expect.stringContaining("The bucket cannot be used") },
      { code: 2, stderr: expect.stringContaining("skips this name") },
    ]);
  });
});
