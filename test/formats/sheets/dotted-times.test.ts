import { expect, test } from "vitest";
import { readDay } from "../../../shared/formats/read-day.ts";
import { describeProblem } from "../../../shared/model/errors.ts";
import { morning } from "../../report/samples.ts";
import { refusal, workbookOf } from "../../support/day-files.ts";
import { checkEdited } from "../edited-schedule/editing.ts";

const days = (v: number, z = "h:mm") => ({ t: "n", v, z }) as const;

function read(minutes: unknown, latest: unknown, others: Record<string, unknown[][]> = {}) {
  const Visits = [
    ["Visit", "Latitude", "Longitude", "Minutes", "Latest start"],
    ["v1", 48.2, 16.3, minutes, latest],
  ];
  const Nurses = [Visits[0].slice(0, 3).with(0, "Nurse"), ["n1", 48.2, 16.3]];
  const Settings = Object.entries({ Date: "2027-01-12", "Time zone": "UTC" });
  return readDay(workbookOf({ Visits, Nurses, Settings, ...others }));
}

test.each([1.3, 2.3, 2.45, 8.3])("%d typed into an h:mm cell is refused", async (typed) => {
  expect(await refusal(() => read(30, days(typed)))).toEqual([expect.stringMatching(/Visits!E2.*number of days/)]);
});

test.each([
  [days(0.3), "9:00", /Visits!D2.*07:12.*0\.30/],
  [days(0.25), "9:00", /Visits!D2.*06:00.*0\.25/],
  [30, days(0.45), /Visits!E2.*10:48.*0\.45/],
  [30, days(2.5), /Visits!E2.*60:00.*2\.50/],
  [30, days(2.3, "[h]:mm"), /Visits!E2.*55:12.*2\.30/],
])("a cell that may be meant or mistyped gets a warning: %j, %j", async (minutes, latest, expected) => {
  expect((await read(minutes, latest)).warnings.map(describeProblem)).toEqual([expect.stringMatching(expected)]);
});

test.each([
  [720, "h:mm"],
  [1440, "h:mm"],
  [1530, "h:mm"],
  [1800, "[h]:mm:ss"],
])("%d minutes typed with a colon into an %s cell are read without a word", async (minutes, format) => {
  const { day, warnings } = await read(days(45 / 1440), days(minutes / 1440, format));
  expect(day.visits[0]).toMatchObject({ minutes: 45, startWindows: [[0, minutes]] });
  expect(warnings).toEqual([]);
});

test.each([
  [
    ["", "n1", "v1"],
    ["n1", 0, days(0.15)],
    ["v1", days(0.2), 0],
  ],
  [
    ["From", "To", "Minutes"],
    ["n1", "v1", days(0.15)],
    ["v1", "n1", days(0.2)],
  ],
])("a travel sheet gets one such warning", async (...Travel) => {
  const { warnings } = await read(30, "9:00", { Travel });
  const aboutCells = warnings.map(describeProblem).filter((line) => line.startsWith("Travel!"));
  expect(aboutCells).toEqual([expect.stringMatching(/Travel!C2.*03:36.*0\.15/)]);
});

test("an edited schedule is held to the same", async () => {
  const retyped = (typed: number) =>
    checkEdited(morning(), ({ row }) => Object.assign(row("v3"), { Start: days(typed) }));
  expect(await refusal(() => retyped(2.3))).toEqual([expect.stringMatching(/Visits!C5.*number of days/)]);
  expect((await retyped(0.3)).warnings.map(describeProblem)).toEqual([expect.stringMatching(/Visits!C5.*0\.30/)]);
});
