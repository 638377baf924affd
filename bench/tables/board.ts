import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { PIXELS } from "../../board/geometry.ts";
import { launchBrowser } from "../../test/report/browser.ts";
import type { Measurement } from "../results.ts";
import { THREADS } from "../solve.ts";
import { atMost, type Bench, column, largest, median, rounded, type Table } from "../table.ts";
import { roundsDay } from "./rounds.ts";

const OPENINGS = 3;
const DROPS = 20;

/** A timer that is set in a frame's callback runs once that frame is painted. */
const PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))";
const TIME_NEXT_DROP = `window.dropped = new Promise((done) => addEventListener("pointerup", ({ timeStamp }) =>
  ${PAINTED}.then((now) => done(now - timeStamp)), { once: true, capture: true })), null`;

async function openingSeconds(page: Page, url: string): Promise<number> {
  await page.goto(url);
  await page.waitForSelector(".lane .visit");
  return (await page.evaluate<number>(PAINTED)) / 1000;
}

/** Drags a visit to the next lane, a quarter of an hour later. */
async function dropMilliseconds(page: Page, position: number): Promise<number> {
  const chip = page.locator(".lane .visit").nth(position);
  await chip.evaluate((element) => element.scrollIntoView({ block: "center", inline: "center" }));
  await chip.hover();
  const box = (await chip.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  const [x, y] = [box.x + box.width / 2 + 15 * PIXELS.perMinute, box.y + box.height / 2 + PIXELS.lane];
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 4 });
  await page.evaluate(TIME_NEXT_DROP);
  await page.mouse.up();
  return page.evaluate<number>("window.dropped");
}

async function openAndDrag(bench: Bench, name: string): Promise<Measurement> {
  const out = bench.path(name);
  await bench.command("solve", roundsDay(bench, name), ...THREADS, "--seconds", bench.budget(10), "--out", out);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1600, height: 1000 } });
    const [openings, drops]: number[][] = [[], []];
    while (openings.length < OPENINGS)
      openings.push(await openingSeconds(page, pathToFileURL(join(out, "board.html")).href));
    while (drops.length < DROPS) drops.push(await dropMilliseconds(page, 47 * (drops.length + 1)));
    const moved = await page.locator(".visit.moved").count();
    return {
      figures: {
        "opens s": rounded(largest(openings), 2),
        "median drop ms": rounded(median(drops), 0),
        "slowest drop ms": rounded(largest(drops), 0),
      },
      faults: moved < DROPS ? [`${DROPS} drops moved only ${moved} visits`] : [],
    };
  } finally {
    await browser.close();
  }
}

export const board: Table = {
  name: "board",
  cases: (bench) => ["rounds-1140.v2"].map((name) => ({ name, measure: () => openAndDrag(bench, name) })),
  targets: (rows) => [
    atMost("opening", largest(column(rows, "opens s")), 2, " s"),
    atMost("median drop", largest(column(rows, "median drop ms")), 100, " ms"),
    atMost("slowest drop", largest(column(rows, "slowest drop ms")), 100, " ms"),
  ],
};
