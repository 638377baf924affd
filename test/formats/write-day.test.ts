import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readDay } from "../../shared/formats/read-day.ts";
import { readXlsx } from "../../shared/formats/sheets/xlsx-read.ts";
import { csvFiles, FILE_FORMATS, writeDay } from "../../shared/formats/write-day.ts";
import { parseDay } from "../../shared/model/parse-day.ts";
import { dayFile, example } from "../support/day-files.ts";
import { fixtureDay, fixtureJson, SMALL_DAYS } from "../support/fixtures.ts";

const { day: exampleDay } = await readDay(example("day.json"));

test.each([...SMALL_DAYS.map(({ name }) => name), "paper-example.json"])(
  "%s is the same day in every format",
  async (name) => {
    const day = fixtureDay(name);
    for (const format of FILE_FORMATS) {
      const read = await readDay(await writeDay(day, format));
      expect(read.warnings.map(({ message }) => message)).toEqual(parseDay(day).warnings.map(({ message }) => message));
      expect(read.day).toStrictEqual(day);
    }
  },
);

test("the template is current: run `npm run template` if not", async () => {
  expect(await readXlsx(example("template.xlsx"))).toEqual(await readXlsx(await writeDay(exampleDay, "xlsx")));
});

test("the template is the example day", async () => {
  expect(await readDay(example("template.xlsx"))).toStrictEqual({ day: exampleDay, warnings: [], format: "xlsx" });
});

test("the first version's template, saved by LibreOffice, is still that version's day", async () => {
  const file = fixtureJson("released/355f8bb/day.json");
  const bytes = readFileSync(new URL("fixtures/libreoffice.xlsx", import.meta.url));
  expect(await readDay(bytes)).toStrictEqual({ ...parseDay(file), format: "xlsx" });
});

test("a name that looks like a formula cannot run when the CSV is opened", () => {
  const { day } = parseDay(dayFile({ patients: [{ id: "p1", name: "=1+1", place: "door" }] }));
  expect(Buffer.from(csvFiles(day)[0].bytes).toString()).toContain(",'=1+1,");
});

const AWKWARD = [
  "=1+1",
  "'=x",
  "-",
  "a, b",
  'say "hi"',
  '"q"',
  "007",
  "1",
  "1.0",
  "۱۲",
  "__proto__",
  "constructor",
  "Total",
  "#N/A",
  "<b>&amp;",
  "_x000D_",
  "../x",
  "clinic",
  "Clinic",
  "Date",
  "Value",
  "Minutes",
  "From",
  "To",
  "Mode: x",
  "Bicycle",
  "none",
  "a;b",
  "x|y",
  "😀",
  "n home",
  "n",
];
const word = fc.oneof(
  { arbitrary: fc.constantFrom(...AWKWARD), weight: 4 },
  fc.string({ minLength: 1 }).map((text) => text.trim() || "x"),
);
const ids = (minLength: number) => fc.uniqueArray(word, { minLength, maxLength: 3 });
const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });
const minutes = fc.oneof(fc.nat(2880), fc.double({ min: 1e-9, max: 2880, noNaN: true }));
const weight = fc.constantFrom(0, 0.04, 0.05, 2);
const window = fc.tuple(minutes, minutes).map((ends) => ends.sort((a, b) => a - b));
const name = maybe(fc.oneof(word, fc.constantFrom("two\nlines", "tab\there", "پروین\u200cاحمدی")));

const awkwardDay = fc.tuple(ids(1), ids(0), ids(1), ids(0), word).chain(([places, nurses, patients, visits, mode]) => {
  const each = (list: string[], fields: Record<string, fc.Arbitrary<unknown>>) =>
    fc.tuple(...list.map((id) => fc.record({ id: fc.constant(id), ...fields })));
  const place = fc.constantFrom(...places);
  const row = fc.array(fc.option(minutes), { minLength: places.length, maxLength: places.length });
  const shift = fc.record({
    available: maybe(window),
    preferred: maybe(window),
    preferredBreak: maybe(window),
    breakMinutes: maybe(minutes),
    breakAfterMinutes: maybe(fc.constantFrom(null, 200)),
  });
  return fc.record({
    version: fc.constantFrom(1, 2),
    date: fc.constantFrom("2027-03-27", "2027-10-30", "2027-10-31"),
    timeZone: fc.constantFrom("UTC", "Europe/Vienna"),
    clinic: place,
    rules: fc.record({ maxWorkMinutes: maybe(minutes), oneAtATime: maybe(fc.boolean()) }),
    weights: fc.record({ travel: maybe(minutes), newFaces: maybe(weight), imbalance: maybe(weight) }),
    solver: maybe(fc.record({ seed: maybe(fc.nat()) })),
    studies: maybe(
      fc.record({ staffing: fc.constantFrom(undefined, {}, { nurses: [2, 5] }), tradeoffs: maybe(fc.boolean()) }),
    ),
    replan: maybe(fc.record({ run: fc.constant("0012e5"), now: minutes, absent: fc.subarray(nurses) })),
    places: fc.tuple(...places.map((id) => fc.constantFrom({ id }, { id, lat: -33.456, lon: -70.6 }))),
    travel: fc
      .array(row, { minLength: places.length, maxLength: places.length })
      .map((matrix) => Object.fromEntries([[mode, matrix]])),
    nurses: each(nurses, {
      name,
      mode: fc.constant(mode),
      home: maybe(place),
      contract: fc.constantFrom("clinic", "firstVisit"),
      skills: ids(0),
      refuses: fc.subarray(patients),
      shifts: fc.array(shift, { minLength: 1, maxLength: 2 }),
    }),
    patients: each(patients, {
      name,
      place,
      languages: ids(0),
      refuses: fc.subarray(nurses),
      knownNurses: fc.subarray(nurses),
    }),
    visits: each(visits, {
      patient: fc.constantFrom(...patients),
      minutes,
      skills: ids(0),
      startWindows: maybe(fc.array(window, { minLength: 1, maxLength: 3 })),
      pin: maybe(fc.record({ start: minutes })),
    }),
    links: maybe(fc.boolean()).map((whenBothMade) =>
      visits.length > 1 ? [{ first: visits[0], second: visits[1], gap: [-7.125, 1e9], whenBothMade }] : [],
    ),
  });
});

test("nothing is lost from days with awkward ids, names and times", async () => {
  const roundTrip = fc.asyncProperty(awkwardDay, fc.constantFrom("xlsx", "zip"), async (file, format) => {
    const { day } = parseDay(file);
    expect((await readDay(await writeDay(day, format))).day).toEqual(day);
  });
  await fc.assert(roundTrip, { seed: 1, numRuns: 100 });
});
