import { expect, test } from "vitest";
import { buildSchedule } from "../../shared/checker/build-schedule.ts";
import { readSchedule } from "../../shared/formats/read-schedule.ts";
import { check, publish, readDay } from "../../shared/index.ts";
import { withCurrentIds } from "../../shared/model/row-ids.ts";
import { calendarOf } from "../../shared/report/calendars.ts";
import { viewOf } from "../../shared/report/view.ts";
import { scheduleWorkbook } from "../../shared/report/workbook/schedule-workbook.ts";
import { zipOf } from "../support/day-files.ts";
import { makeShift, UNPROVED } from "../support/days.ts";

async function dayOf(rows: string[], links?: string) {
  const sheets = {
    "settings.csv": "Date,2027-03-16\nTime zone,UTC",
    "nurses.csv": "Nurse,Contract\nn1,first visit",
    "visits.csv": [
      "Patient,Minutes,Earliest start,Latest start,Latitude,Longitude",
      ...rows.map((row) => `p1,${row},48.2,16.3`),
    ].join("\n"),
    ...(links && { "links.csv": links }),
  };
  return (await readDay(zipOf(sheets))).day;
}

const idsOf = async (rows: string[]) => (await dayOf(rows)).visits.map(({ id }) => id);
const ROWS = ["30,7:00,7:30", "30,12:00,12:30", "30,14:00,14:15"];

/** As an earlier release stored it, with a patient's rows numbered. The third is left out. */
async function numbered() {
  const day = await dayOf(ROWS);
  const old = { ...day, visits: day.visits.map((visit, at) => ({ ...visit, id: `p1-${at + 1}` })) };
  const { asIssued: _, ...schedule } = buildSchedule(
    old,
    { shifts: [makeShift("n1", { "p1-1": 420, "p1-2": 720 })] },
    UNPROVED,
  );
  return { day, schedule, view: viewOf(old, schedule) };
}

test("a row's id does not change when another row is deleted, whatever the rows have in common", async () => {
  const rows = [...ROWS, "20,,", "45,,", "15,18:00,19:00", "60,18:00,19:00", "90,18:00,19:00"];
  const ids = await idsOf(rows);
  expect(ids.slice(0, 3)).toEqual(["p1-0700", "p1-1200", "p1-1400"]);
  for (const gone of rows.keys()) expect(await idsOf(rows.toSpliced(gone, 1))).toEqual(ids.toSpliced(gone, 1));
  expect(new Set(await idsOf([ROWS[0], ROWS[0]])).size).toBe(2);
});

test("a Links sheet may still name rows by number", async () => {
  const { links } = await dayOf(ROWS, "First,Second,Min gap,Max gap\np1-1,p1-3,240,600");
  expect(links).toMatchObject([{ first: "p1-0700", second: "p1-1400" }]);
});

test("a schedule that was stored with numbered rows opens, as JSON and as a workbook, and keeps its UIDs", async () => {
  const { day, schedule, view } = await numbered();
  const uids = (shown) => calendarOf(shown.rounds[0].nurse, [shown], new Date()).match(/^UID:\S+/gm);
  expect(check(day, schedule)).toMatchObject({ valid: true, objective: schedule.objective, leftOut: ["p1-1400"] });
  const workbook = await readSchedule(day, await scheduleWorkbook(view));
  expect(workbook.warnings).toEqual([]);
  for (const stored of [schedule, workbook.schedule])
    expect(uids(viewOf(day, publish(day, stored)))).toEqual(uids(view));
});

test("numbered rows are told by their times once one has been deleted", async () => {
  const { schedule } = await numbered();
  const { shifts, unassigned } = withCurrentIds(await dayOf(ROWS.slice(1)), schedule);
  expect([...shifts[0].visits, ...unassigned].map(({ visit }) => visit)).toEqual(["p1-1", "p1-1200", "p1-1400"]);
});

test("a row whose window is moved a little is the same visit, and one that is hours away is another", async () => {
  const schedule = { shifts: [makeShift("n1", { "p1-1200": 720 })] };
  const idAfter = async (row: string) => withCurrentIds(await dayOf([row]), schedule).shifts[0].visits[0].visit;
  expect([await idAfter("30,12:15,12:45"), await idAfter("30,17:00,17:30")]).toEqual(["p1-1215", "p1-1200"]);
});
