import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { PIXELS } from "../../board/geometry.ts";
import { launchBrowser } from "../report/browser.ts";
import { viewWith } from "../report/samples.ts";
import { makeDay, makeShift } from "../support/days.ts";
import { scratchFolder } from "../support/fixtures.ts";

/** Anna has Ida at 08:00 and Otto at 08:40. Bea and Cem have Eva together at 10:00, and Udo needs too high a level. */
export const day = makeDay({
  nurses: [{ name: "Anna", level: 2, hourlyCost: 30 }, { name: "Bea" }, { name: "Cem" }],
  patients: ["Ida Maier", "Otto Höfler", "Eva Roth", "", "Udo Zand"].map((name) => ({ name })),
  visits: [
    { level: 2, preferred: [480, 510] },
    { preferred: [520, 550], preferredNurses: ["n1"] },
    { preferred: [600, 630], preferredNurses: ["n2"] },
    { patient: "p3", preferred: [600, 630], preferredNurses: ["n3"] },
    { level: 3 },
  ],
  links: [{ first: "v3", second: "v4", gap: [0, 0] }],
  weights: { otherNurse: 5, visitTiming: 5 },
});
export const view = viewWith(
  day,
  makeShift("n1", { v1: 480, v2: 520 }),
  makeShift("n2", { v3: 600 }),
  makeShift("n3", { v4: 600 }),
);

let browser: Browser;

export function useBrowser() {
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());
}

/** In a laptop's browser of its own. The test also fails on a request, a script's error or a breach of the page's security policy. */
export async function openFile(path: string) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 680 }, offline: true });
  const trouble: string[] = [];
  context.setDefaultTimeout(30_000);
  context.on("request", (request) => /^file:.*\/board\.html$/.test(request.url()) || trouble.push(request.url()));
  context.on("weberror", (error) => trouble.push(error.error().message));
  context.on("console", (message) => trouble.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(trouble).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(pathToFileURL(path).href);
  return page;
}

export function open(html: string | Uint8Array) {
  const path = join(scratchFolder(), "board.html");
  writeFileSync(path, html);
  return openFile(path);
}

export const chip = (page: Page, visit: string) => page.locator(`[data-visit="${visit}"]`);
export const nameButton = (page: Page, nurse: string) => page.locator(`[data-name="${nurse}"]`);
export const labelOf = (page: Page, visit: string) => chip(page, visit).getAttribute("aria-label");
export const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
export const statusOf = (page: Page) => page.getByRole("status").last().innerText();
export const panelOf = (page: Page) => page.locator(".panel").innerText();
export const placesFound = (page: Page) => page.waitForSelector("#places[aria-busy=false]");

export async function type(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Leaves the button down. */
export async function carry(page: Page, visit: string, lanes: number, minutes: number) {
  await chip(page, visit).hover();
  const { x, y, width, height } = (await chip(page, visit).boundingBox()) as DOMRect;
  await page.mouse.down();
  if (await page.locator("#places").count()) await placesFound(page);
  await page.mouse.move(x + width / 2 + minutes * PIXELS.perMinute, y + height / 2 + lanes * PIXELS.lane, { steps: 3 });
}

export async function drag(page: Page, visit: string, lanes: number, minutes: number) {
  await carry(page, visit, lanes, minutes);
  await page.mouse.up();
}

export async function savedFile(page: Page) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save")]);
  return JSON.parse(readFileSync(await download.path(), "utf8"));
}
