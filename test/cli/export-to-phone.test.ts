import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { synthesizeApp } from "../../local/app.ts";
import { startPipeline } from "../../local/pipeline.ts";
import { routerFolder } from "../../shared/maps/valhalla.ts";
import { launchBrowser, skipBrowserTests } from "../report/browser.ts";
import { homerounds, type Outcome } from "../support/command.ts";
import { at, TOWN_ROSTER, writeTown } from "../support/town.ts";

const folder = mkdtempSync(join(tmpdir(), "homerounds-"));
const { extract, roster, map } = writeTown(folder);
const out = join(folder, "plan");
const written = (path: string) => readFileSync(join(out, path), "utf8");
let solved: Outcome;
let withoutRouter: Outcome;

beforeAll(async () => {
  // The command under test is built outside the checkout, where no router is installed.
  withoutRouter = await homerounds("map", "build", extract, map);
  vi.stubEnv("HOMEROUNDS_ROUTER", routerFolder());
  expect(await homerounds("map", "build", extract, map)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("10 house numbers"),
  });
  solved = await homerounds("solve", roster, "--map", map, "--time-zone", "Europe/Berlin", "--out", out, "--threads=1");
});
afterAll(() => rmSync(folder, { recursive: true }));

test("without the router, map build says what to install", () => {
  expect(withoutRouter).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("npm install @valhallajs/valhallajs"),
  });
});

test("the plan makes every call on the roads, beside a rota that could not", () => {
  expect(solved).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("4 calls on 2027-03-16, 1 double-handed and 1 uncovered"),
  });
  expect(JSON.parse(written("schedule.json"))).toMatchObject({
    unassigned: [],
    travelEstimated: false,
    timeZone: "Europe/Berlin",
  });
  expect(solved.stdout).toMatch(/cannot be reached in time +1 +0\n +Uncovered calls +1 +0/);
  expect(written("report.html")).toMatch(
    /Your rota and this plan.*Timeline.*class="road rank0".*© OpenStreetMap contributors/s,
  );
  expect(written("calendars/Bea.ics")).toContain("LOCATION:Mühlenstr. 1\\, 1234\\, Ouseby");
  expect(written("schedule.json")).not.toMatch(/Maier|Mühlen|0151|Dog/);
});

test("convert keeps the coordinates and road times, and the other commands read the export too", async () => {
  const day = join(folder, "day.xlsx");
  const reading = ["--map", map, "--time-zone=Europe/Berlin"];
  await homerounds("convert", roster, day, ...reading);
  const schedule = join(out, "schedule.json");
  const outcomes = await Promise.all([
    homerounds("check", day, schedule),
    homerounds("publish", roster, schedule, "--out", join(folder, "published"), ...reading),
    homerounds("replan", roster, schedule, "--now=8:15", "--cancel=Zand", "--threads=1", ...reading),
  ]);
  expect(outcomes.map(({ code }) => code)).toEqual([0, 0, 0]);
});

test.each([
  [["solve", roster, "--map", folder], "This is no map's folder"],
  [["solve", roster, "--time-zone", "BST"], "Europe/London"],
  [["map", "build", roster, map], "not an OpenStreetMap extract"],
  [["map", "build"], "missing required argument"],
])("bad usage %#", async (args, message) => {
  expect(await homerounds(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test.skipIf(skipBrowserTests)(
  "a nurse's page fits a phone, holds that round alone, and navigates and rings",
  async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 320, height: 640 }, offline: true });
    const requests: string[] = [];
    page.on("request", (request) => requests.push(request.url()));
    const url = pathToFileURL(join(out, "nurses/Bea.html")).href;
    await page.goto(url);
    expect(await page.locator("main").innerText()).toMatch(
      /Ida Maier.*Mühlenstr. 1.*<b>Dog<\/b>.*\d+ min drive.*Otto Lang.*Eva Roth.*With Cem.*Hoist/s,
    );
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    const [navigate, ring] = ["Navigate", "Ring"].map((name) => page.getByRole("link", { name }).first());
    expect(await navigate.getAttribute("href")).toContain(`geo:${at(1, -0.2).lat},${at(1, -0.2).lon}`);
    expect(await ring.getAttribute("href")).toBe("tel:01512345");
    expect((await ring.boundingBox()).height).toBeGreaterThanOrEqual(44);
    await page.emulateMedia({ media: "print" });
    expect([await ring.isVisible(), await page.getByText("0151 2345").isVisible()]).toEqual([false, true]);
    expect(requests).toEqual([url]);
    expect(written("nurses/Cem.html")).not.toMatch(/Ida|Otto|Mühlen|0151/);
  },
);

test("a carer who has left keeps no page, and other files stay", async () => {
  writeFileSync(join(out, "nurses/mine.html"), "<title>Mine</title>");
  writeFileSync(join(folder, "later.csv"), TOWN_ROSTER.replace("Cem", "Dan"));
  await homerounds("solve", join(folder, "later.csv"), "--map", map, "--out", out, "--threads=1");
  expect(readdirSync(join(out, "nurses")).sort()).toEqual(["Bea.html", "Dan.html", "mine.html"]);
});

test("the deployed bundles solve an export on the stack's map, and tell nothing of its people", async () => {
  const app = await synthesizeApp({ map, timeZone: "Europe/Berlin" });
  const logs: string[] = [];
  const pipeline = await startPipeline(app, { solveSeconds: 5, onLog: (line) => logs.push(line) });
  onTestFinished(() => pipeline.close());
  await pipeline.upload("roster.csv", TOWN_ROSTER);
  await pipeline.upload("wrong.csv", TOWN_ROSTER.replace("Mill Lane", "Mil Lane"));
  await pipeline.drain();
  const [good, bad] = await Promise.all(
    ["roster", "wrong"].map(async (name) => (await pipeline.store.getJson(`results/${name}.csv/latest.json`)).value),
  );
  expect(good).toMatchObject({ status: "solved", summary: { visitsMade: 5, travelEstimated: false, warnings: 0 } });
  expect(bad).toMatchObject({ status: "rejected", problems: [{ code: "address-unknown" }] });
  expect(await pipeline.store.list(`${good.folder}nurses/`)).toHaveLength(2);
  const told = JSON.stringify([pipeline.notifications, logs]);
  expect(told).toContain("Visits, row 4, column Address");
  expect(told).not.toMatch(/Maier|Mühlen|Mill? Lane|Ouseby|0151 2345|Dog|Hoist/);

  const [layer] = pipeline.stack.resources("AWS::Lambda::LayerVersion");
  const files = readdirSync(app.assetOf(layer.properties.Content.S3Key), { recursive: true }).filter((path) =>
    /valhalla_(node|build_tiles)|^index.js/.test(path),
  );
  expect(files.sort()).toEqual(["index.js", "linux/arm64/valhalla_node.node"]);
  const readers = pipeline.stack.resources("AWS::Lambda::Function").filter(({ properties }) => properties.Layers);
  expect(readers.map(({ properties }) => properties.EphemeralStorage)).toEqual([{ Size: 512 }, { Size: 512 }]);
});
