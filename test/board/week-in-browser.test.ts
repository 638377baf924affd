import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { beforeAll, describe, expect, it } from "vitest";
import { plan } from "../../shared/index.ts";
import { placementsOf } from "../../shared/model/plan.ts";
import { boardHtml } from "../../shared/report/board/board-page.ts";
import { dayViewer } from "../../shared/report/period/period-view.ts";
import { skipBrowserTests } from "../report/browser.ts";
import { scratchFolder } from "../support/fixtures.ts";
import { makePeriod } from "../support/periods.ts";
import {
  chip,
  labelOf,
  nameButton,
  openFile,
  panelOf,
  placesFound,
  press,
  savedFile,
  statusOf,
  useBrowser,
} from "./page.ts";

const working = (on: string, available: number[], more = {}) => ({ shifts: [{ available, on: [on] }], ...more });

/**
 * On Tuesday only Jo works, with Ida at 08:00 and Max at 09:30. Of those who are off, Amy has used 80 of her week's
 * 180 minutes, Ben worked until 23:10 on Monday, Cem is refused by Ida, and Dan is free.
 */
const period = makePeriod({
  until: "2027-01-13",
  rules: { restMinutes: 660 },
  nurses: [
    working("tue", [420, 720], { name: "Jo" }),
    working("mon", [420, 720], { name: "Amy", maxWeeklyMinutes: 180 }),
    working("mon", [1200, 1430], { name: "Ben" }),
    working("wed", [420, 720], { name: "Cem" }),
    working("wed", [420, 720], { name: "Dan", weeklyContractMinutes: 120 }),
  ],
  patients: [{ name: "Ida", refuses: ["n4"] }, { name: "Max" }],
  visits: [
    { at: 480, on: ["tue"] },
    { at: 570, on: ["tue"] },
    { at: 480, on: ["mon"] },
    { at: 1320, on: ["mon"] },
  ],
});
let result: Awaited<ReturnType<typeof plan>>;

async function openTuesday() {
  const [folder, viewOfDay] = [scratchFolder(), dayViewer(period, result)];
  for (const day of result.days) {
    mkdirSync(join(folder, "days", day.date), { recursive: true });
    writeFileSync(join(folder, "days", day.date, "board.html"), await boardHtml(viewOfDay(day)));
  }
  return openFile(join(folder, "days/2027-01-12/board.html"));
}

async function giveHours(page: Page, nurse: string, from: string, until: string, action = "Call in") {
  await nameButton(page, nurse).click();
  await page.getByLabel("Works from").fill(from);
  await page.getByLabel("Works until").fill(until);
  await press(page, action);
}

async function handJosVisitsTo(page: Page, nurse: string) {
  await nameButton(page, "n1").click();
  await press(page, "Mark nurse away");
  await giveHours(page, nurse, "7", "1200");
  await nameButton(page, "n1").click();
  await press(page, "Hand all over");
}

describe.skipIf(skipBrowserTests)("the board of a period's day", () => {
  useBrowser();
  beforeAll(async () => {
    result = await plan(period, { iterations: 50, threads: 1, seconds: 100 });
  });

  it("has lanes for those who are off, and says who of them could be called in", async () => {
    const page = await openTuesday();
    expect(await page.locator(".lane .who").allInnerTexts()).toEqual([
      "Jo\n2 visits",
      ...["Amy", "Ben", "Cem", "Dan"].map((name) => `${name}\noff`),
    ]);
    await chip(page, "v1").click();
    await placesFound(page);
    expect(await panelOf(page)).toMatch(
      /called in: Amy, Dan\..*Ben: The rest after the last shift lasts until 10:10.*Cem/s,
    );
    await chip(page, "v1").dragTo(nameButton(page, "n5"));
    expect(await panelOf(page)).toMatch(/1 fault\s+Dan is off\./);
  });

  it("goes from day to day, and marks a day whose edits are not saved", async () => {
    const page = await openTuesday();
    await giveHours(page, "n1", "1200", "1400", "Add hours");
    expect(await panelOf(page)).toContain("Available 07:00-14:00");
    await page.getByRole("link", { name: "Mon 11 Jan" }).click();
    await page.getByRole("heading", { name: "Monday 11 January 2027" }).waitFor();
    expect(await statusOf(page)).toBe("No visit changed.");
    await page.getByRole("link", { name: /Tue 12 Jan\s*not saved/ }).click();
    await page.getByRole("heading", { name: "Tuesday 12 January 2027" }).waitFor();
    expect(await panelOf(page)).toContain("Jo can work 12:00-14:00");
  });

  it.each([
    ["n2", "Amy works 2 h 50 min; the most is 1 h 40 min. The weekly limit leaves 1 h 40 min for this day."],
    ["n3", "must lie within 10:10-12:00. The rest after the last shift lasts until 10:10."],
    ["n4", "Ida"],
  ])("holds %s, once called in, to the week's rules and the patients' refusals", async (nurse, fault) => {
    const page = await openTuesday();
    await handJosVisitsTo(page, nurse);
    expect(await page.locator(".panel .notice.bad").innerText()).toMatch(/1 fault/);
    expect(await page.locator(".panel .notice.bad").innerText()).toContain(fault);
  });

  it("saves a sick day with its cover", async () => {
    const page = await openTuesday();
    await handJosVisitsTo(page, "n5");
    await press(page, "Close");
    expect(await panelOf(page)).toContain("Every rule is kept");
    expect(await page.locator(".figures").innerText()).toMatch(/Overtime\s50 min/);
    const saved = await savedFile(page);
    expect(saved.asks).toEqual({ away: ["n1=2027-01-12"], hours: ["n5=2027-01-12T07:00-12:00"] });
    expect([...placementsOf(saved).values()].map(({ nurse }) => nurse)).toEqual(["n5", "n5"]);
  });

  it("marks a nurse away for some hours and a patient for some days, and takes that back", async () => {
    const page = await openTuesday();
    await nameButton(page, "n1").click();
    await page.getByLabel("Away for").selectOption("Some hours");
    await page.getByLabel("Away from").fill("soon");
    await press(page, "Mark nurse away");
    expect(await statusOf(page)).toBe("No visit changed.");
    await page.getByLabel("Away from").fill("9");
    await page.getByLabel("Away until").fill("11");
    await press(page, "Mark nurse away");
    await chip(page, "v1").click();
    await page.getByText("Mark the patient away").click();
    await page.getByLabel("Away for").selectOption("Through Wed 13 Jan");
    await press(page, "Mark patient away");
    await press(page, "Close");
    expect([await labelOf(page, "v1"), await labelOf(page, "v2")]).toEqual([
      "Ida's visit, patient away.",
      "Max's visit, 09:30-10:30 with Jo, needs cover.",
    ]);
    expect(await panelOf(page)).toMatch(/^\W*1 visit needs cover/);
    expect(await page.locator(".figures").innerText()).toContain("0 of 1");
    expect((await savedFile(page)).asks).toEqual({
      away: ["n1=2027-01-12T09:00..2027-01-12T11:00", "p1=2027-01-12..2027-01-13"],
    });
    await page.getByRole("button", { name: "Take back" }).last().click();
    expect(await labelOf(page, "v1")).toBe("Ida's visit, 08:00-09:00 with Jo.");
  });
});
