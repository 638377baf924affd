import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readDayAt } from "../../../shared/formats/read-path.ts";
import { check, readDay, readPeriod, solve } from "../../../shared/index.ts";
import { placedVisits } from "../../../shared/model/plan.ts";
import { rotaOf, rotaOfPeriod } from "../../../shared/planning/rota.ts";
import { fixturePath } from "../../support/fixtures.ts";
import { calls, said } from "./support.ts";

const open = (name: string, options = {}) => readDayAt(fixturePath(`exports/${name}`), options);
const bytes = (name: string) => readFileSync(fixturePath(`exports/${name}`));

/** `71 540` by patient, or by visit where a patient has several. */
async function plan(name: string) {
  const { day } = await open(name);
  const schedule = await solve(day, { threads: 1, seconds: 30 });
  const made = schedule.shifts.flatMap(({ nurse, visits }) =>
    visits.map(({ patient, start }) => ({ nurse, patient, start })),
  );
  return { day, schedule, made };
}

// biome-ignore format: a file a line
test.each([
  ["statuses.csv", ["A Planned 08:00 30 Amy", "I CarerCanc 16:00 30 -"]],
  ["cancelled-column.csv", ["Josef Brandl 07:00 45 Anna"]],
  ["cancelled-table.csv", ["Josef Brandl 07:00 45 Anna"]],
  ["sick-carer.csv", ["Rosa Beck 08:00 30 Amy", "Irma Vogt 08:00 30 -", "Karl Nigg 09:00 30 -"]],
  ["double-up-column.csv", ["Josef Brandl 07:00 45 Anna", "Josef Brandl 07:00 45 -", "Ayse Demir 09:00 30 Anna"]],
  ["note-with-date.csv", ["Josef Brandl 07:00 45 Anna", "Maria Hofler 09:30 30 Anna"]],
  ["actual-before-planned.csv", ["Josef Brandl 07:00 45 Anna", "Ayse Demir 08:00 30 Elif"]],
  ["break-row.csv", ["11 08:00 30 7", "12 12:00 30 7"]],
  ["clients-sheet.xlsx", ["Rosa Beck 08:00 30 Amy"]],
  ["id-headers.xlsx", ["501 08:00 30 71", "502 09:00 30 72"]],
  ["float-ids", ["11 08:00 30 7"]],
  ["shift-columns.csv", ["X1 08:00 30 Lou", "X2 15:10 20 Lou"]],
  ["seconds.csv", ["Ada Kern 08:00 15 Lou"]],
  ["iso-duration.csv", ["X1 08:00 45 Lou"]],
  ["odd-hyphens.csv", ["X1 08:00 30 Tur A"]],
  ["grouped-by-carer.csv", ["Josef Brandl 07:00 45 Anna Gruber", "Maria Hofler 08:00 30 Anna Gruber", "Ayse Demir 07:00 30 Elif Yilmaz", "Franz Leitner 08:00 30 Elif Yilmaz"]],
  ["page-headers.csv", ["Josef Brandl 07:00 45 Anna", "Ayse Demir 08:00 30 Elif"]],
  ["two-row-header.csv", ["Josef Brandl 07:00 45 Anna"]],
  ["blank-below.csv", ["Josef Brandl 07:00 45 Anna", "Josef Brandl 12:00 30 Anna", "Josef Brandl 18:00 30 Elif", "Ayse Demir 08:00 30 Elif"]],
])("%s has its calls, on 16 March", async (name, expected) => {
  const result = await open(name);
  expect([result.day.date, ...calls(result)]).toEqual(["2027-03-16", ...expected]);
  const rostered = new Set(result.day.visits.flatMap(({ planned }) => planned?.nurse ?? []));
  expect(result.day.nurses.map(({ id }) => id)).toEqual([...rostered]);
});

test.each([
  ["weekend-live-in.csv", /^weekend-live-in.csv!E2: This row runs from 2027-03-20 to 2027-03-22/],
  ["same-start-and-end.csv", /^same-start-and-end.csv!F2: This call has no length/],
  ["odd-tick.csv", /^odd-tick.csv!H3: This cell holds "x2"/],
  ["female-only", /^visits.csv!F1: .*"Preferred carer gender".*"Female".*--column "Preferred carer gender=ignore"/],
  ["licence-and-ticks.xlsx", /"Permis".*"Non".*"Véhicule personnel".*"2027-03-16"/s],
])("%s is refused", async (name, message) => {
  await expect(open(name)).rejects.toThrow(message);
});

test.each([
  ["one-ended-window.csv", ["450,510", "540,600", "1170,1210"]],
  ["own-leeway.csv", ["480,480", "490,610"]],
])("%s has its windows", async (name, windows) => {
  expect((await open(name)).day.visits.map(({ startWindows }) => startWindows.join())).toEqual(windows);
});

test("long headers are taken apart, and the cancelled call is left", async () => {
  async function locate({ places }) {
    for (const place of places) Object.assign(place, { lat: 47.1, lon: 9.5 });
  }
  const result = await open("long-headers.csv", { locate });
  expect(calls(result)).toEqual(["Kern, Ada 08:00 45 Moor, Lou", "Lind, Bo 09:00 60 Moor, Lou"]);
  expect(result.day.patients[0].address).toBe("Herrengasse 9, Vaduz");
});

test("recurring rows count on their days, and a round stands for its carer", async () => {
  expect(calls(await open("recurring-rows.csv", { date: "2027-03-16" }))).toEqual([
    "X1 08:10 25 Tur A",
    "X2 09:20 35 Tur A",
  ]);
  const { period } = await readPeriod(bytes("recurring-rows.csv"), { date: "2027-03-15" });
  expect(period.visits).toHaveLength(5 + 2 + 7 + 1);
});

test("a range in the title dates the days of the week", async () => {
  const { period } = await readPeriod(bytes("range-in-title.csv"));
  expect(period.visits.map(({ on }) => on)).toEqual([["2027-03-15"], ["2027-03-21"]]);
});

test("an offset tells the two calls of a repeated hour apart", async () => {
  const { day } = await open("repeated-hour.csv", { timeZone: "Europe/London" });
  expect(day.visits.map(({ planned, minutes }) => [planned.start, minutes].join())).toEqual([
    "70,30",
    "130,30",
    "540,30",
  ]);
});

test("a sheet of carers with offsets gives their hours and their way of travel", async () => {
  const { nurses } = (await open("float-ids", { timeZone: "Europe/Stockholm" })).day;
  expect(nurses).toMatchObject([{ id: "7", mode: "walk", shifts: [{ available: [420, 900] }] }]);
});

test("a sheet of skills is the whole truth, and the rota's fault is listed", async () => {
  const { day, made } = await plan("wrongly-rostered.xlsx");
  const needy = day.visits.filter(({ skills }) => skills.length > 0).map(({ patient }) => patient);
  expect(day.nurses.find(({ id }) => id === "Ben Roth").skills).toEqual([]);
  expect(made.filter(({ patient }) => needy.includes(patient)).map(({ nurse }) => nurse)).toEqual([
    "Amy Smith",
    "Amy Smith",
  ]);
  expect(
    check(day, rotaOf(day))
      .faults.map(({ message }) => message)
      .join(),
  ).toMatch(/needs female, which Ben Roth lacks/);
});

test("the carer who gave a call up does not get it back", async () => {
  const { schedule } = await plan("statuses.csv");
  expect(schedule.unassigned).toHaveLength(1);
});

test("hoist calls are made during a live-in stay", async () => {
  const { schedule } = await plan("live-in-and-hoist.csv");
  expect(
    placedVisits(schedule)
      .map(({ start }) => start)
      .sort((a, b) => a - b),
  ).toEqual([480, 540, 780, 1080]);
});

test("one carer takes a group at once", async () => {
  const { day, schedule, made } = await plan("group-outing.csv");
  expect([made, schedule.unassigned]).toMatchObject([[{ nurse: "Lou", start: 540 }], []]);
  expect(day.visits).toMatchObject([{ minutes: 120, notes: "Together with Bo Lind." }]);
});

test.each([
  ["training-row.xlsx", "900"],
  ["service-is-skill.xlsx", "502"],
  ["far-home.xlsx", "502"],
])("in %s, %s stays with 71 at 09:00", async (name, patient) => {
  const { schedule, made } = await plan(name);
  expect(made).toContainEqual({ nurse: "71", patient, start: 540 });
  expect([schedule.unassigned, schedule.terms.overtime]).toEqual([[], 0]);
});

test("a rota that cannot be driven has no negative waiting, and an uncovered call adds nothing to a contract", async () => {
  const { period } = await readPeriod(bytes("negative-wait.csv"));
  expect(check(period, rotaOfPeriod(period)).terms.waiting).toBe(0);
  expect(period.nurses).toMatchObject([{ weeklyContractMinutes: 100, contractInferred: true }]);
});

test("what was skipped is said", async () => {
  expect(said(await readDay(bytes("statuses.csv")))).toContain("Ignored: 7 cancelled calls.");
  expect(said(await readDay(bytes("sick-carer.csv")))).toContain('"SICK" leaves a call uncovered');
});
