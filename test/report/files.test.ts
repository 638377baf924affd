import { expect, it } from "vitest";
import { publish, replan } from "../../shared/index.ts";
import { duration, figure } from "../../shared/model/display-text.ts";
import { clockOf } from "../../shared/model/watch-clock.ts";
import { scheduleFiles } from "../../shared/report/files.ts";
import { visitsCsv } from "../../shared/report/visits-csv.ts";
import { makeDay, makeShift } from "../support/days.ts";
import { autumnNight, awkward, morning, springNight, viewWith } from "./samples.ts";

it("gives a run its files, with a calendar and a page for every nurse", async () => {
  const { day, schedule } = morning();
  const files = await scheduleFiles(day, schedule);
  expect(files.map(({ path }) => path).join(" ")).toBe(
    "schedule.json report.html board.html schedule.xlsx visits.csv calendars/n1.ics calendars/n2.ics calendars/n3.ics nurses/n1.html nurses/n2.html nurses/n3.html",
  );
  expect(JSON.parse(files[0].body as string)).toEqual(schedule);
});

it.each([[[]], [[{ level: 2 }]]])("writes them for a day on which nobody works (%j)", async (visits) => {
  const { day, schedule } = viewWith(makeDay({ visits }));
  const files = await scheduleFiles(day, schedule);
  expect(files).toHaveLength(7);
  expect(files[1].body).not.toMatch(/NaN|Infinity|>undefined/);
});

it("puts every visit into visits.csv, made or not", () => {
  const lines = visitsCsv(morning()).split("\r\n");
  expect(lines[0]).toMatch(/^\ufeffvisit,patient,/);
  expect(lines[1]).toBe(
    "v1,p1,Ida Maier,at-p1,30,made,n1,Anna,1,1,08:10,08:40,2027-01-12T08:10:00+00:00,2027-01-12T08:40:00+00:00,10,0,10,0,no,no,,,",
  );
  expect(lines[4]).toMatch(/^v4,p4,Eva Roth,at-p4,30,unassigned,+level,/);
});

it("keeps a spreadsheet from running a name in visits.csv", () => {
  expect(visitsCsv(awkward()).split("\r\n")[1]).toMatch(/^'=1\+1,'=1\+1,'=1\+1,.*,made,'=1\+1,'=1\+1,/);
});

it("shows times as the clock does when it changes", () => {
  const [autumn, spring] = [clockOf(autumnNight().day), clockOf(springNight().day)];
  const shown = [
    autumn.time(1439.6),
    autumn.time(1590),
    autumn.time(1650),
    autumn.time(1680),
    spring.span([1500, 1590]),
  ];
  expect(shown.join(", ").replaceAll("\u00a0", " ")).toBe(
    "00:00 +1, 02:30 +1 (1st), 02:30 +1 (2nd), 03:00 +1, 01:00 +1–03:30 +1",
  );
  expect(spring.note([1500, 1590])).toBe("+1 is the next day. The clocks go forward 1 h in the night.");
  expect(spring.note([480, 960])).toBe("");
});

it("words durations and figures", () => {
  expect([0, 0.2, 59.6, 65, 60_030].map(duration)).toEqual(["0 min", "<1 min", "1 h", "1 h 05 min", "1,000 h 30 min"]);
  expect(figure(1234.5678, 2)).toBe("1,234.57");
});

const textsOf = async (day, schedule) =>
  new Map((await scheduleFiles(day, schedule)).map(({ path, body }) => [path, String(body)]));
const couple = (gap: [number, number]) =>
  makeDay({
    nurses: [{ name: "Anna" }, { name: "Ben" }],
    patients: [{ name: "Ida" }, { name: "Olga" }],
    visits: [{}, {}],
    links: [{ first: "v1", second: "v2", gap }],
  });
const together = { shifts: [makeShift("n1", { v1: 490 }), makeShift("n2", { v2: 490 })] };

it("keeps a broken rule that names another nurse's patient off a nurse's page and calendar", async () => {
  const day = couple([60, 90]);
  const texts = await textsOf(day, publish(day, together, { force: true }));
  expect(texts.get("report.html")).toMatch(/Olga[^<]*Ida|Ida[^<]*Olga/);
  for (const path of ["nurses/n1.html", "calendars/n1.ics"])
    expect(texts.get(path).replace(/\r\n /g, "")).not.toContain("Olga");
});

it("tells a nurse who starts at the same time with another patient", async () => {
  const day = couple([0, 0]);
  expect((await textsOf(day, publish(day, together))).get("nurses/n1.html")).toMatch(/Starts together with .?Ben/);
});

it("does not show a cancelled visit as left out", async () => {
  const day = makeDay({ visits: [{}, {}] });
  const schedule = await replan(
    day,
    { shifts: [makeShift("n1", { v1: 490, v2: 530 })] },
    { now: 60, cancel: ["v2"], iterations: 10, threads: 1 },
  );
  expect((await textsOf(day, schedule)).get("report.html")).not.toContain("1 visit left out");
});
