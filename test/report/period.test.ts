import { beforeAll, expect, test } from "vitest";
import { readXlsx } from "../../shared/formats/sheets/xlsx-read.ts";
import { plan, readDay } from "../../shared/index.ts";
import { againstRota } from "../../shared/report/against-rota.ts";
import { rotaRows } from "../../shared/report/period/figures.ts";
import { dayFilesMaker, periodFiles } from "../../shared/report/period/files.ts";
import { patientPage } from "../../shared/report/period/patient-page.ts";
import { periodViewOf } from "../../shared/report/period/period-view.ts";
import { makePeriod } from "../support/periods.ts";

const HOSTILE = "=<script>alert(1)</script>";
const period = makePeriod({
  until: "2027-01-13",
  nurses: [
    { name: "Anna", weeklyContractMinutes: 100, shifts: [{ on: ["mon", "tue"] }] },
    { id: "../#ben", name: HOSTILE, shifts: [{ on: ["wed"] }] },
  ],
  patients: [{ name: "Ida", notes: "Key safe 1234" }, { name: "Olga" }, { name: "Max" }],
  visits: [{ at: 482 }, { at: 600, on: ["wed"] }, { level: 9, on: ["tue"] }],
});
let result: Awaited<ReturnType<typeof plan>>;
let files: Map<string, string | Uint8Array>;
const textOf = (path: string) =>
  String(files.get(path))
    .replace(/<style>.*<\/style>/s, "")
    .replace(/<[^>]+>/g, " ")
    .replace(/\s+/g, " ");

beforeAll(async () => {
  result = await plan(period, { iterations: 100, threads: 1, seconds: 100 });
  files = new Map((await periodFiles(period, result)).map(({ path, body }) => [path, body]));
});

test("the page has what is left out, hours against contracts and carers per patient, and each link leads to a file", async () => {
  const text = textOf("report.html");
  expect(text).toContain("1 visit left out Tue 12 Jan : Max's visit . No nurse has level 9");
  expect(text).toContain("Anna 07:52–09:12 1 visit 07:52–09:12 1 visit off 2 h 40 min 1 h 40 min 1 h over");
  expect(text).toContain("Ida 3 2 2 Anna (2)");
  const paths = new Set(files.keys());
  for (const day of result.days)
    for (const { path } of await dayFilesMaker(period, result)(day)) paths.add(`days/${day.date}/${path}`);
  const links = [...String(files.get("report.html")).matchAll(/<a href="([^"]+)"/g)].map(([, href]) =>
    decodeURIComponent(href),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter((link) => !paths.has(link))).toEqual([]);
});

test("a nurse has one page and one calendar, with her own patients alone", async () => {
  expect(textOf("nurses/n1.html")).toMatch(
    /Monday 11 January.*Ida.*Tuesday 12 January.*Ida.*Wednesday 13 January · No visits/,
  );
  expect(textOf("nurses/n1.html")).not.toMatch(/Olga|Max/);
  const uidsIn = (body) => String(body).match(/^UID:\S+/gm);
  const ofMonday = (await dayFilesMaker(period, result)(result.days[0])).find(
    ({ path }) => path === "calendars/n1.ics",
  );
  expect(new Set(uidsIn(files.get("calendars/n1.ics"))).size).toBe(2);
  expect(uidsIn(files.get("calendars/n1.ics"))[0]).toBe(uidsIn(ofMonday.body)[0]);
});

test("a patient is told who comes and about when, and nothing else", () => {
  expect(textOf("patients/p1.html")).toMatch(
    /Who is coming this week Ida.*Monday 11 January 08:00 Anna Tuesday 12 January 08:00 Anna/,
  );
  expect(textOf("patients/p1.html")).not.toMatch(/Olga|1234/);
  expect(textOf("patients/p3.html")).toContain(
    "Monday 11 January No visit Tuesday 12 January A visit is still being arranged.",
  );
});

test("users' text stays text, and the workbook is not taken for an input", async () => {
  for (const [path, body] of files)
    expect([path, path.includes(".."), path.endsWith(".html") && String(body).includes("<script")]).toEqual([
      path,
      false,
      false,
    ]);
  const sheets = await readXlsx(files.get("plan.xlsx") as Uint8Array);
  expect(sheets.map(({ name }) => name)).toEqual([
    "Nurses by day",
    "Left out",
    "All visits",
    "Hours",
    "Who comes",
    "Summary",
  ]);
  expect(sheets[0].rows[2]).toContain(HOSTILE);
  expect(sheets[2].rows).toHaveLength(5);
  await expect(readDay(files.get("plan.xlsx") as Uint8Array)).rejects.toThrow(/finished plan/);
});

async function planned(sketch: object) {
  const period = makePeriod({ until: "2027-01-12", ...sketch });
  return periodViewOf(period, await plan(period, { iterations: 200, threads: 1, seconds: 100 }));
}

test("a nurse is new to a patient whose known nurse is off, and not if the rota sends her or nothing is known", async () => {
  const { days } = await planned({
    until: "2027-01-13",
    nurses: ["mon", "tue", "wed"].map((day) => ({ shifts: [{ on: [day] }] })),
    patients: [{ knownNurses: ["n3"] }],
    visits: [{}, {}, { patient: "p1", on: ["wed"], planned: { nurse: "n2", start: 600 } }],
  });
  const strangers = days.map((view) => view.worked[0].stops.filter(view.isStranger).map(({ visit }) => visit.id));
  expect(strangers).toEqual([["v1"], [], []]);
});

test("the rota is not blamed for hours that the plan uses on another day", async () => {
  const { days } = await planned({
    nurses: [{ maxWeeklyMinutes: 80 }, { level: 2 }],
    patients: [{ knownNurses: ["n2"] }, { knownNurses: ["n1"] }],
    weights: { newFaces: 10 },
    visits: [
      { at: 480, on: ["mon"], planned: { nurse: "n1", start: 480 } },
      { at: 480, on: ["tue"], planned: { nurse: "n2", start: 480 } },
    ],
  });
  expect(days[0].day.nurses[0].maxWorkMinutes).toBe(0);
  expect(againstRota(days[0]).faults).toEqual([]);
});

test("a week's rota is measured as a day's is: an uncovered call of two counts once a day", async () => {
  const { period, result } = await planned({
    nurses: [{}, {}],
    visits: [{ at: 480 }, { at: 480, patient: "p1" }, { at: 600, planned: { nurse: "n1", start: 600 } }],
    links: [{ first: "v1", second: "v2", gap: [0, 0] }],
  });
  expect(rotaRows(period, result)).toContainEqual(["Uncovered calls", "2", "0"]);
});

test("a patient is told on which day a call after midnight is", async () => {
  const view = await planned({ visits: [{ at: 1530, on: ["mon"] }] });
  expect(patientPage(view, view.period.patients[0]).replace(/<[^>]+>/g, "")).toMatch(
    /01:30 n1 · on Tuesday 12 January/,
  );
});
