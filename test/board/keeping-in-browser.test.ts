import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { publish, replan } from "../../shared/index.ts";
import { placementsOf } from "../../shared/model/plan.ts";
import { boardHtml } from "../../shared/report/board/board-page.ts";
import { viewOf } from "../../shared/report/view.ts";
import { skipBrowserTests } from "../report/browser.ts";
import { chip, day, drag, labelOf, nameButton, open, press, savedFile, statusOf, useBrowser, view } from "./page.ts";

const QUICK = { seconds: 20, threads: 1, iterations: 30 };
const leftoversOf = (page: Page) => page.locator("#leftovers").allInnerTexts();

async function reissue(page: Page, schedule, of = day) {
  writeFileSync(fileURLToPath(page.url()), await boardHtml(viewOf(of, schedule)));
  await page.reload();
}

describe.skipIf(skipBrowserTests)("the board keeps edits", () => {
  useBrowser();

  it("and speaks of a file only once it has been downloaded", async () => {
    const page = await open(await boardHtml(view));
    await drag(page, "v2", 1, 0);
    await drag(page, "v2", -1, 0);
    expect(await statusOf(page)).toBe("No visit changed.");
    await press(page, "Undo");
    expect(await statusOf(page)).toBe("1 visit changed. Not saved.");
    await savedFile(page);
    expect(await statusOf(page)).toMatch(
      /^1 visit changed\. Downloaded as schedule-2027-01-12\.json\. Nobody has it until/,
    );
    await press(page, "Undo");
    expect(await statusOf(page)).toBe("No visit changed. Not saved.");
  });

  it.each(["awake", "asleep"])("of two tabs, of which one is %s", async (state) => {
    const one = await open(await boardHtml(view));
    const other = await one.context().newPage();
    if (state === "asleep")
      await other.addInitScript(`for (const type of ["storage", "focus", "pageshow"])
        addEventListener(type, (event) => event.stopImmediatePropagation(), true)`);
    await other.goto(one.url());
    await drag(one, "v2", 0, 30);
    await other.waitForFunction("localStorage.length > 0");
    if (state === "awake") await expect.poll(() => labelOf(other, "v2")).toContain("09:10");
    await drag(other, "v3", 0, 60);
    await expect.poll(() => statusOf(one), { timeout: 20_000 }).toBe("3 visits changed. Not saved.");
    for (const page of [one, other]) {
      const saved = placementsOf(await savedFile(page));
      expect([saved.get("v2")?.start, saved.get("v3")?.start]).toEqual([550, 660]);
    }
  });

  it("over a re-plan, and says which of them can no longer be made", async () => {
    const page = await open(await boardHtml(view));
    await drag(page, "v1", 0, -15);
    await drag(page, "v3", 0, 60);
    await chip(page, "v3").click();
    await press(page, "Pin");
    await reissue(page, await replan(day, view.schedule, { ...QUICK, now: 490 }));
    const [text] = await leftoversOf(page);
    expect(text).toMatch(/lacks 5 changes.*not saved.*Anna at 07:45\s+It has begun.*Bea at 11:00\s+Now Bea at 10:00/s);
    expect(await labelOf(page, "v3")).toContain("10:00");
    await press(page, "Make the others here");
    expect(await labelOf(page, "v1")).toContain("08:00");
    expect(await labelOf(page, "v4")).toContain("11:00-11:30 with Cem, 2 nurses, pinned");
    await press(page, "Undo");
    await page.reload();
    expect(await leftoversOf(page)).toEqual([]);
  });

  it("but does not offer those that were published, dropped, or made for another team or day", async () => {
    const page = await open(await boardHtml(view));
    await drag(page, "v2", 0, 30);
    const saved = await savedFile(page);
    const strangers = { ...day, nurses: day.nurses.map((nurse) => ({ ...nurse, name: `Dr ${nurse.name}` })) };
    for (const other of [strangers, { ...day, date: "2027-01-13" }]) {
      await reissue(page, publish(other, { shifts: view.schedule.shifts }), other);
      expect(await leftoversOf(page)).toEqual([]);
    }
    await reissue(page, publish(day, saved));
    expect(await leftoversOf(page)).toEqual([]);

    await nameButton(page, "n3").click();
    await press(page, "Mark nurse away");
    await reissue(page, await replan(day, view.schedule, { ...QUICK, now: 400 }));
    expect(await leftoversOf(page)).toEqual([expect.stringMatching(/lacks 1 change.*Cem is away all day/s)]);
    await reissue(page, await replan(day, view.schedule, { ...QUICK, now: 405 }));
    await press(page, "Drop them");
    await page.reload();
    expect([await leftoversOf(page), await statusOf(page)]).toEqual([[], "No visit changed."]);
  });

  it("in the page alone where the browser stores nothing, and says so", async () => {
    const page = await open(await boardHtml(view));
    await page.addInitScript(`Object.defineProperty(window, "localStorage", { get() { throw new Error("Denied"); } })`);
    await page.reload();
    await drag(page, "v2", 0, 30);
    await drag(page, "v3", 0, 60);
    expect(await statusOf(page)).toBe("3 visits changed. Not saved, and this browser will forget it.");
  });
});
