import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { reportHtml } from "../../shared/report/html/report.ts";
import { type View, viewOf } from "../../shared/report/view.ts";
import { launchBrowser, NO_BROWSER, skipBrowserTests } from "./browser.ts";
import { AWKWARD_TEXTS, autumnNight, awkward, generatedView, morning, replanned } from "./samples.ts";

if (skipBrowserTests) process.stderr.write(`Skipping the report's browser tests: ${NO_BROWSER}.\n`);

describe.skipIf(skipBrowserTests)("report.html in Chromium", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  /** Every test also fails on a request, a script's error or a breach of the page's security policy. */
  async function open(view: View, { width = 1280, warnings = [], javaScriptEnabled = true } = {}) {
    const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true, javaScriptEnabled });
    const trouble: string[] = [];
    page.on("request", (request) => trouble.push(request.url()));
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (message) => trouble.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(trouble).toEqual([]);
    });
    await page.setContent(reportHtml(view, warnings));
    return page;
  }

  async function textOf(page: Page, selector: string) {
    return (await page.locator(selector).allInnerTexts()).join(" ").replace(/\s+/g, " ");
  }

  async function printedPages(page: Page, format = "A4") {
    return (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g)?.length;
  }

  it("opens with what needs attention", async () => {
    const { day, schedule } = morning();
    const solver = {
      method: "auto",
      seed: 1,
      threads: 1,
      seconds: 1,
      iterations: 1,
      stoppedBy: "failure",
      failure: "Out of memory",
    } as const;
    const warnings = [{ path: "Visits!H1", message: "This column is not read." }];
    const page = await open(viewOf(day, { ...schedule, solver, travelEstimated: true }), { warnings });
    const first = await textOf(page, "main > :first-child");
    const [{ detail, remedy }] = schedule.unassigned;
    for (const text of [
      "1 of 4 visits left out",
      "Eva Roth",
      detail,
      remedy,
      "Out of memory",
      "Visits!H1",
      "estimated",
    ]) {
      expect(first).toContain(text);
    }
  });

  it("says who must be told after a re-plan", async () => {
    expect(await textOf(await open(replanned()), "#attention")).toMatch(
      /09:00: who must be told.*Bea nurse Take over v3.*p9 patient/,
    );
  });

  it("gives the score, hours, unmet wishes and chains of stops, even without JavaScript", async () => {
    const page = await open(morning(), { javaScriptEnabled: false });
    expect(await page.locator(".term").count()).toBe(7);
    expect(await page.locator("#score").textContent()).toMatch(/Travel and waiting z150 min.*Overtime z230 min/);
    expect(await textOf(page, "#nurses tbody")).toBe(
      "Anna 2 1 h 2 min 58 min over 30 min – 1 h 30 min 1 h 30 min – " +
        "Bea 1 30 min 5 min 25 min over 20 min – 50 min 2 h – 1 h 10 min " +
        "n3 0 – 1 h 53 min 1 h 53 min under – – – – – – ",
    );
    expect(await textOf(page, "#wishes tbody")).toMatch(/starts 10 min early.*Bea another nurse.*level 1 level 2/);
    expect(await textOf(page, "#routes .chain")).toMatch(
      /^Clinic 10 min 1 Ida Maier 10 min 2 مریم احمدی 10 min Clinic/,
    );
    expect(await page.locator(".map").count()).toBe(0);
  });

  it("fills each shift of the timeline without gap or overlap, in proportion to the time", async () => {
    const view = generatedView(1, 9);
    const page = await open(view);
    const boxes = await page
      .locator(".track :is(.visit, .drive, .wait, .break)")
      .evaluateAll((blocks) =>
        blocks.map((block) => block.getBoundingClientRect().toJSON()).sort((a, b) => a.left - b.left),
      );
    const [shift] = view.schedule.shifts;
    const gaps = boxes.slice(1).map((box, at) => Math.abs(box.left - boxes[at].right));
    expect(Math.max(...gaps)).toBeLessThan(1);
    const perMinute = (boxes.at(-1).right - boxes[0].left) / (shift.end - shift.start);
    const firstVisit = await page.locator(".track .visit").first().boundingBox();
    expect(firstVisit?.width).toBeCloseTo(perMinute * view.worked[0].stops[0].visit.minutes, 0);
    expect(await page.locator("#routes .map .stop").count()).toBe(9);
  });

  it("keeps a right-to-left name from reordering the figures beside it", async () => {
    const page = await open(morning());
    const node = page.locator(".chain .node", { hasText: "مریم" });
    const [number, name] = await Promise.all(["b", "bdi"].map((part) => node.locator(part).boundingBox()));
    expect(number?.x).toBeLessThan(name?.x as number);
    expect(await node.locator("bdi").evaluate((element) => getComputedStyle(element).direction)).toBe("rtl");
  });

  it("labels the night that the clocks go back", async () => {
    const page = await open(autumnNight());
    expect(await textOf(page, ".ticks")).toBe("23:00 00:00 +1 01:00 +1 02:00 +1 (1st) 02:00 +1 (2nd) 03:00 +1");
    expect(await textOf(page, ".sheet")).toMatch(/clocks go back 1 h.*02:30 \+1 \(1st\).*02:30 \+1 \(2nd\)/);
  });

  it("shows markup in names and ids as text", async () => {
    const page = await open(awkward());
    const names = await page.locator(".sheet h3 > bdi").allTextContents();
    expect(names.map((name) => name.trim())).toEqual(AWKWARD_TEXTS.map((text) => text.trim()));
    expect(await page.locator("img, bdi *").count()).toBe(0);
  });

  it("fits a small phone, with long names too", async () => {
    const view = generatedView(5, 40);
    view.day.nurses[0].name = view.day.patients[0].name = "Wolfeschlegelsteinhausenbergerdorff".repeat(2);
    const page = await open(view, { width: 320 });
    const tooWide = await page
      .locator("html, .scroll")
      .evaluateAll((boxes) =>
        boxes.filter((box) => box.scrollWidth > box.clientWidth + 4).map((box) => box.closest("section")?.id ?? "page"),
      );
    expect(tooWide).toEqual([]);
  });

  it.each([
    [4, 20, "A4"],
    [4, 36, "Letter"],
    [3, 48, "Letter"],
  ])("prints a cover and one page for each of %i nurses with %i visits on %s", async (nurses, visits, format) => {
    expect(await printedPages(await open(generatedView(nurses, visits)), format)).toBe(nurses + 1);
  });

  it("prints one sheet alone, by its button or after a search", async () => {
    const page = await open(morning());
    await page.evaluate("window.print = () => {}");
    await page.getByRole("button").last().click();
    expect(await printedPages(page)).toBe(1);
    await page.getByRole("searchbox").fill("bea");
    expect(await printedPages(page)).toBe(1);
  });

  it("finds one nurse or visit among 1,000 visits", async () => {
    const view = generatedView(130, 1000);
    const page = await open(view);
    expect(await page.locator(".track .visit").count()).toBe(1000);
    await page.getByRole("searchbox").fill("v77");
    expect(await textOf(page, ".sheet:not([hidden]) h3")).toContain(view.stopOf("v77")?.nurse.name);
    expect(await page.locator(".row[data-nurse]:not([hidden]), .route:not([hidden])").count()).toBe(2);
    expect(await textOf(page, "nav output")).toBe("1 of 130 run sheets");
  });
});
