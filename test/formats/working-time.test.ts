import fc from "fast-check";
import { expect, test } from "vitest";
import { readDay } from "../../shared/formats/read-day.ts";
import { guideSheet } from "../../shared/formats/workbook/guide.ts";
import { csvFiles, FILE_FORMATS, writeDay } from "../../shared/formats/write-day.ts";
import { longDay } from "../report/samples.ts";
import { nastyCases } from "../solver/properties/nasty-days.ts";
import { refusal, workbookOf, zipOf } from "../support/day-files.ts";

interface Typed {
  settings?: object;
  nurse?: object;
  visit?: object;
  appointments?: object[];
}

const sheetOf = (rows: object[]) => [Object.keys(rows[0]), ...rows.map(Object.values)];

async function read({ settings, nurse, visit, appointments }: Typed) {
  const clinic = { "Clinic latitude": 48.2, "Clinic longitude": 16.35 };
  const { day } = await readDay(
    workbookOf({
      Visits: sheetOf([{ Visit: "v1", Patient: "p1", Latitude: 48.2, Longitude: 16.3, Minutes: 30, ...visit }]),
      Nurses: sheetOf([{ Nurse: "anna", Latitude: 48.2, Longitude: 16.4, ...nurse }]),
      ...(appointments && { Appointments: sheetOf(appointments.map((row) => ({ Nurse: "anna", ...row }))) }),
      Settings: Object.entries({ Date: "2027-01-12", "Time zone": "UTC", ...clinic, ...settings }),
    }),
  );
  return day;
}

const owed = (minutes: number, after: number) => ({ after, minutes });

test.each([
  [{ "Break law": "United Kingdom" }, { breaks: [owed(20, 360)] }],
  [{ "Break law": "germany" }, { breaks: [owed(30, 360), owed(15, 540)], maxStretchMinutes: 360 }],
  [{ "Break law": "California" }, { breaks: [owed(30, 300), owed(30, 600)] }],
  [
    { "Break law": "Germany", "Max stretch minutes": 300 },
    { breaks: [owed(30, 360), owed(15, 540)], maxStretchMinutes: 300 },
  ],
  [{ "Breaks owed": "30 after 360,15 after 540" }, { breaks: [owed(30, 360), owed(15, 540)] }],
  [{ "Breaks owed": "30 min after 6 h, not before 2 h" }, { breaks: [{ ...owed(30, 360), notBefore: 120 }] }],
  [{ "Max spread minutes": "13:00" }, { maxSpreadMinutes: 780 }],
])("the settings %j are read", async (settings, rules) => {
  expect((await read({ settings })).rules).toEqual(rules);
});

test("a nurse's row holds pay, breaks and the shift's ends, and a visit's that it includes a break", async () => {
  const pay = { "Hourly cost": "€24.50", "Callout cost": 10, "Min paid minutes": "3:00" };
  const nurse = { ...pay, "Breaks owed": "none", "Start place": "home", "End place": "p1" };
  const { nurses, visits, patients } = await read({ nurse, visit: { "Includes break": "yes" } });
  expect(nurses[0]).toMatchObject({ hourlyCost: 24.5, calloutCost: 10, minPaidMinutes: 180 });
  expect(nurses[0].shifts).toMatchObject([{ breaks: [], from: nurses[0].home, to: patients[0].place }]);
  expect(visits[0].includesBreak).toBe(true);
});

test("an appointment is at a named place, at coordinates, or nowhere", async () => {
  const row = (Start: string, Place = "", Latitude: unknown = "", Longitude: unknown = "", Paid = "") => ({
    Start,
    Minutes: 30,
    Place,
    Latitude,
    Longitude,
    Paid,
  });
  const day = await read({ appointments: [row("9:00", "clinic"), row("11:00", "", 48.25, 16.3, "no"), row("13:00")] });
  const [meeting, dentist, call] = day.nurses[0].appointments ?? [];
  expect([meeting, dentist.paid, call.place]).toMatchObject([{ start: 540, place: day.clinic }, false, undefined]);
  expect(day.places.find(({ id }) => id === dentist.place)).toMatchObject({ lat: 48.25 });
});

test.each<[Typed, RegExp]>([
  [{ settings: { "Break law": "France" } }, /Settings!B5.*United Kingdom.*Germany.*California/],
  [{ settings: { "Break law": "UK", "Breaks owed": "30 after 300" } }, /Settings!B[56]/],
  [{ settings: { "Break law": "UK", "Break after minutes": 300 } }, /Settings!B[56].*Settings!B[56]/],
  [{ settings: { "Breaks owed": "30" } }, /Settings!B5.*like 30 after 360/],
  [{ settings: { "Breaks owed": "15 after 540, 30 after 360" } }, /Settings!B5.*rising/],
  [{ nurse: { "End place": "pub" } }, /Nurses!D2.*"pub"/],
  [{ appointments: [{ Nurse: "ana", Start: "9:00", Minutes: 30 }] }, /Appointments!A2: Unknown nurse "ana"/],
  [
    { appointments: ["9:00", "9:15"].map((Start) => ({ Start, Minutes: 30 })) },
    /Appointments!B3.*overlaps.*Appointments!B2/,
  ],
])("%j is refused with its cell and cause", async (typed, expected) => {
  expect(await refusal(() => read(typed))).toEqual([expect.stringMatching(expected)]);
});

test("the guide explains each column of working time and pay", () => {
  expect(guideSheet().rows.map(([sheet, column]) => `${sheet}: ${column}`)).toEqual(
    expect.arrayContaining([
      "Visits: Includes break",
      ...["Hourly cost", "Callout cost", "Min paid minutes", "Breaks owed", "Start place", "End place"].map(
        (column) => `Nurses: ${column}`,
      ),
      ...["Start", "Minutes", "Place", "Paid"].map((column) => `Appointments: ${column}`),
    ]),
  );
});

test.each(FILE_FORMATS)("a day with breaks, appointments and pay is the same as %s", async (format) => {
  const { day } = longDay();
  expect((await readDay(await writeDay(day, format))).day).toEqual(day);
});

test("any mix of the rules is the same after a trip through the sheets", async () => {
  const property = fc.asyncProperty(nastyCases, async ({ day }) => {
    const files = Object.fromEntries(csvFiles(day).map(({ name, bytes }) => [name, bytes]));
    const { rules, nurses, weights } = (await readDay(zipOf(files))).day;
    const toSeconds = (value: unknown) =>
      JSON.parse(JSON.stringify(value, (_, item) => (typeof item === "number" ? Number(item.toFixed(6)) : item)));
    expect(toSeconds({ rules, nurses, weights })).toEqual(
      toSeconds({ rules: day.rules, nurses: day.nurses, weights: day.weights }),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
