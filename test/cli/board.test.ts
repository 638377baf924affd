import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { placementsOf } from "../../shared/model/plan.ts";
import { handleUploads } from "../../shared/pipeline/uploads.ts";
import { boardHtml } from "../../shared/report/board/board-page.ts";
import { chip, day, drag, labelOf, open, press, type, useBrowser, view } from "../board/page.ts";
import { events, lambdaContext, published, sqsEvent, upload, useEmulator, world } from "../pipeline/harness.ts";
import { skipBrowserTests } from "../report/browser.ts";
import { AWKWARD_TEXTS, awkward } from "../report/samples.ts";
import { homerounds } from "../support/command.ts";
import { scratchFolder } from "../support/fixtures.ts";

describe.skipIf(skipBrowserTests)("board.html in Chromium", () => {
  useBrowser();

  describe("from the pipeline", () => {
    useEmulator();
    const receive = (message: string) => handleUploads(sqsEvent(message), lambdaContext(900, 1769));

    it("shows a dragged visit's fault, undoes it, and saves a valid move that publish, solve and the bucket take", async () => {
      await receive(await upload("day.json", day));
      const page = await open((await world.store.getBytes(events()[0].files["board.html"]))?.value as Uint8Array);
      await drag(page, "v1", 1, 0);
      expect(await page.locator(".visit.faulty").getAttribute("title")).toContain(
        "Ida Maier's visit needs level 2, and Bea has level 1.",
      );
      expect(await page.locator(".panel").innerText()).toContain("1 fault");
      await press(page, "Undo");
      expect([await labelOf(page, "v1"), await page.locator(".faulty").count()]).toEqual([
        expect.stringContaining("with Anna"),
        0,
      ]);

      await drag(page, "v2", 1, 30);
      expect(await page.locator(".panel").innerText()).toContain("Every rule is kept");
      expect(await page.locator(".figures").innerText()).toMatch(/Early or late\s30 min\+30 min.*Cost\s25\.00−20\.00/s);
      const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save")]);
      const [saved, dayPath, out] = [await download.path(), join(scratchFolder(), "day.json"), scratchFolder()];
      writeFileSync(dayPath, JSON.stringify(day));

      const told = "The visit at 08:40 moves to 09:10 and is made by Bea instead of Anna.";
      expect(await homerounds("publish", dayPath, saved, "--out", out)).toMatchObject({
        code: 0,
        stdout: expect.stringContaining(told),
      });
      expect(placementsOf(JSON.parse(readFileSync(join(out, "schedule.json"), "utf8"))).get("v2")).toEqual({
        nurse: "n2",
        start: 550,
      });
      expect((await homerounds("solve", dayPath, "--start", saved, "--threads=1")).stdout).toContain(
        "The start kept every rule.",
      );
      await receive(await upload(download.suggestedFilename(), readFileSync(saved, "utf8")));
      expect(events()[1]).toMatchObject({
        status: "partial",
        edited: { path: "day.json" },
        summary: { patientsToTell: 1 },
      });
      expect(published("people")[1].Subject).toMatch(/^Edited schedule/);
    });
  });

  it("moves a two-person call as one, to another time and to the tray and back", async () => {
    const page = await open(await boardHtml(view));
    await drag(page, "v3", 0, 60);
    expect(await labelOf(page, "v4")).toContain("11:00-11:30 with Cem");
    await chip(page, "v3").dragTo(page.locator(".tray h2"));
    expect(await page.locator(".tray .visit").count()).toBe(3);
    await chip(page, "v3").click();
    await page.locator("#places[aria-busy=false] button").first().click();
    expect([await labelOf(page, "v3"), await labelOf(page, "v4")]).toEqual([
      expect.stringContaining("10:00-10:30 with Bea"),
      expect.stringContaining("10:00-10:30 with Cem"),
    ]);
  });

  it("works by keyboard, with redo and pins, and keeps unsaved edits over a reload", async () => {
    const page = await open(await boardHtml(view));
    await page.getByRole("searchbox").fill("hofler");
    await type(page, "Enter", "Enter", "ArrowDown", "ArrowRight", "Enter", "Control+z");
    expect(await labelOf(page, "v2")).toContain("08:40-09:10 with Anna");
    await type(page, "Control+y");
    await chip(page, "v2").focus();
    await type(page, "Enter", "p", "ArrowDown", "Enter");
    await page.reload();
    expect(await labelOf(page, "v2")).toContain("08:45-09:15 with Bea, pinned");
    expect(await page.getByRole("status").last().innerText()).toBe("1 visit changed. Not saved.");
    await press(page, "Undo");
    expect(await labelOf(page, "v2")).not.toContain("pinned");
  });

  it("shows where a visit can go, best first, and why not elsewhere", async () => {
    const page = await open(await boardHtml(view));
    await chip(page, "v2").click();
    expect(await page.locator("#places[aria-busy=false] ol").innerText()).toMatch(
      /^1\. Bea at 08:40.*2\. Cem at 08:40.*3\. Anna at 09:10\nearly or late \+30 min/s,
    );
    await chip(page, "v5").click();
    expect(await page.locator("#places[aria-busy=false]").innerText()).toContain("needs level 3, and Cem has level 1.");
  });

  it("keeps users' text as text", async () => {
    const page = await open(await boardHtml(awkward()));
    for (const visit of await page.locator(".visit").all()) await visit.dispatchEvent("click");
    const shown = await page.locator(".visit bdi").allTextContents();
    expect(shown.sort()).toEqual(AWKWARD_TEXTS.map((text) => text.trim()).sort());
    for (const name of await page.locator("button.who").all()) await name.dispatchEvent("click");
    expect(await page.locator("#board img, #board script").count()).toBe(0);
  });
});
