import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { boardHtml } from "../../shared/report/board/board-page.ts";
import { skipBrowserTests } from "../report/browser.ts";
import { viewWith } from "../report/samples.ts";
import { at, makeDay, makeShift } from "../support/days.ts";
import {
  carry,
  chip,
  drag,
  labelOf,
  nameButton,
  open,
  panelOf,
  placesFound,
  press,
  statusOf,
  type,
  useBrowser,
} from "./page.ts";

/** Zoë has Ayşe at 08:00. With Élise that would push two visits back, and the others are free until the evening. */
const day = makeDay({
  nurses: [
    { name: "Zoë", shifts: [{ available: [400, 1300] }] },
    { name: "Élise", shifts: [{ available: [420, 1300] }] },
    { name: "Nurse 10", shifts: [{ available: [410, 1300] }] },
    { name: "Nurse 9", shifts: [{ available: [1000, 1300] }] },
  ],
  patients: [{ name: "Ayşe Yılmaz", address: "Feldweg 3, Schaan", phone: "+423 555 01" }],
  visits: [{ ...at(480), callType: "Breakfast", notes: "Key in the box" }, {}, {}, {}],
});
const view = viewWith(
  day,
  makeShift("n1", { v1: 480 }),
  makeShift("n2", { v2: 500, v3: 540 }),
  makeShift("n4", { v4: 1200 }),
);
const focused = (page: Page) =>
  page.evaluate<string>("document.activeElement.dataset.visit ?? document.activeElement.innerText");
const names = (page: Page) => page.locator(".lane .who bdi").allInnerTexts();

describe.skipIf(skipBrowserTests)("moving visits on the board", () => {
  useBrowser();

  it("shows every visit that a drop would move before the button is released", async () => {
    const page = await open(await boardHtml(view));
    await carry(page, "v1", -3, 5);
    expect(await page.locator(".ghost").allInnerTexts()).toEqual([
      "Ayşe Yılmaz\n08:00\nMoves 2 other visits",
      "p2\n08:40",
      "p3\n09:20",
    ]);
    expect(await statusOf(page)).toBe("No visit changed.");
    await page.mouse.up();
    expect(await labelOf(page, "v3")).toContain("09:20-09:50");
  });

  it("moves no other visit for a typed time, which may be 0800 or 1715", async () => {
    const page = await open(await boardHtml(view));
    for (const [visit, time] of [
      ["v1", "0800"],
      ["v4", "1715"],
    ]) {
      await chip(page, visit).click();
      await placesFound(page);
      await page.getByLabel("Nurse", { exact: true }).selectOption("n2");
      await page.getByLabel("Start", { exact: true }).fill(time);
      await press(page, "Move");
    }
    expect(await labelOf(page, "v4")).toContain("17:15-17:45 with Élise");
    expect(await statusOf(page)).toMatch(/^2 visits changed, 1 fault/);
  });

  it("takes a numbered place on a click, and shows it first", async () => {
    const page = await open(await boardHtml(view));
    await chip(page, "v1").click();
    await placesFound(page);
    const first = await page.locator("#places li").first().innerText();
    const [free, crowded] = first.includes("Nurse 10") ? [0, 1] : [1, 0];
    await page.locator(".place b").nth(crowded).hover();
    expect(await page.locator(".ghost").count()).toBe(3);
    await page.locator(".place b").nth(crowded).click();
    expect(await statusOf(page)).toMatch(/^3 visits changed\./);
    await press(page, "Undo");
    await chip(page, "v1").click();
    await placesFound(page);
    await page.locator(".place").nth(free).click({ force: true });
    expect(await labelOf(page, "v1")).toContain("08:00-08:30 with Nurse 10");
  });

  it("keeps the time of a visit that is dropped on a name, however far the lanes are scrolled", async () => {
    const page = await open(await boardHtml(view));
    await chip(page, "v4").dragTo(nameButton(page, "n3"));
    expect(await labelOf(page, "v4")).toContain("20:00-20:30 with Nurse 10");
    await chip(page, "v1").dragTo(page.locator(".tray h2"));
    await chip(page, "v1").dragTo(nameButton(page, "n3"));
    expect(await labelOf(page, "v1")).toContain("08:00-08:30 with Nurse 10");
  });

  it("has the places one Tab away, and keeps the focus on the visit", async () => {
    const page = await open(await boardHtml(view));
    const pickUp = async () => {
      await type(page, "Enter");
      await placesFound(page);
    };
    await page.getByRole("searchbox").fill("Yilmaz");
    await type(page, "Enter");
    await pickUp();
    await type(page, "Tab");
    expect(await focused(page)).toMatch(/^1\. /);
    await type(page, "Escape");
    expect(await focused(page)).toBe("v1");
    for (const keys of [["Tab", "Enter"], ["2"], ["Delete"]]) {
      const before = await labelOf(page, "v1");
      await pickUp();
      await type(page, ...keys);
      expect(await labelOf(page, "v1")).not.toBe(before);
      expect(await focused(page)).toBe("v1");
      await type(page, "Control+z");
      expect([await labelOf(page, "v1"), await focused(page)]).toEqual([before, "v1"]);
    }
    await type(page, "ArrowUp");
    expect(await focused(page)).toMatch(/^Nurse 10/);
    await type(page, "Enter", "Tab", "Tab", "Enter", "Escape");
    expect(await focused(page)).toMatch(/^Nurse 10\naway/);
  });

  it("zooms to the whole day, drags rightly there, and remembers the zoom", async () => {
    const page = await open(await boardHtml(view));
    const overflow = () => page.locator(".lanes").evaluate((lanes) => lanes.scrollWidth - lanes.clientWidth);
    const widthOf = async () => (await chip(page, "v4").boundingBox())?.width as number;
    expect(await overflow()).toBeGreaterThan(500);
    await press(page, "Whole day");
    await page.reload();
    expect(await overflow()).toBeLessThanOrEqual(1);
    const narrow = await widthOf();
    await drag(page, "v4", 0, -narrow);
    expect(await labelOf(page, "v4")).toContain("19:00-19:30");
    await chip(page, "v4").click();
    const before = await chip(page, "v4").boundingBox();
    await press(page, "Zoom in");
    expect(await widthOf()).toBeCloseTo(1.5 * narrow, 0);
    expect((await chip(page, "v4").boundingBox())?.x).toBeCloseTo(before?.x as number, -1);
  });

  it("orders the lanes by name or by hours, and has the address and the call type", async () => {
    const page = await open(await boardHtml(view));
    expect(await names(page)).toEqual(["Élise", "Nurse 9", "Nurse 10", "Zoë"]);
    await page.getByLabel("Order of the lanes").selectOption("start");
    expect(await names(page)).toEqual(["Zoë", "Nurse 10", "Élise", "Nurse 9"]);
    await chip(page, "v1").click();
    expect(await panelOf(page)).toMatch(/Breakfast · Feldweg 3, Schaan · \+423 555 01.*Key in the box/s);
    await type(page, "ArrowDown", "Enter");
    expect(await labelOf(page, "v1")).toContain("with Nurse 10");
  });
});
