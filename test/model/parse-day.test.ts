import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describeProblem, InputError } from "../../shared/model/errors.ts";
import { parseDay } from "../../shared/model/parse-day.ts";
import { dayFile, example, refusal, withVisit } from "../support/day-files.ts";
import { makeDay } from "../support/days.ts";
import { fixtureJson, SMALL_DAYS } from "../support/fixtures.ts";

const problems = (file: unknown) => refusal(() => parseDay(file));
const warnings = (file: unknown) => parseDay(file).warnings.map(describeProblem);
const windows = (startWindows: unknown, changes = {}) =>
  parseDay(withVisit({ startWindows }, changes)).day.visits[0].startWindows;
const link = (fields: object) =>
  dayFile({
    visits: ["v1", "v2"].map((id) => ({ id, patient: "p1", minutes: 30 })),
    links: [{ first: "v1", second: "v2", gap: [0, 0], ...fields }],
  });

describe("a valid day", () => {
  test("gets the model's defaults", () => {
    const { day, warnings } = parseDay(dayFile());
    expect(warnings).toEqual([]);
    expect(day.timeZone).toBe("UTC");
    expect(day.weights).toMatchObject({ travel: 0.16, unpaidTravel: 0.16, worstVisitTiming: 0 });
    expect(day.nurses[0]).toMatchObject({ contract: "clinic", mode: "car", level: 1 });
    expect(day.nurses[0].shifts).toStrictEqual([{ available: [0, 2880], breakMinutes: 30 }]);
    expect(day.visits[0]).toMatchObject({ level: 1, startWindows: [[0, 2880]], priority: 1 });
  });

  test("is plain JSON that parses to itself, with warnings only of wishes that cannot be met", () => {
    for (const { name } of SMALL_DAYS) {
      const { day, warnings } = parseDay(fixtureJson(name));
      expect(warnings.filter(({ path }) => !path.includes(".preferred"))).toEqual([]);
      expect(parseDay(JSON.parse(JSON.stringify(day))).day).toStrictEqual(day);
    }
  });

  test("has its repeated and overlapping windows merged, and night windows carried over midnight", () => {
    expect(
      windows([
        ["22:00", "06:00"],
        [500, 600],
        ["8:00", "9:00 AM"],
        [500, 600],
        [600, 610],
      ]),
    ).toEqual([
      [480, 610],
      [1320, 1800],
    ]);
  });

  test("has a night of 7 hours in spring and of 9 in autumn", () => {
    const night = (date: string) => windows([["22:00", "06:00"]], { date, timeZone: "Europe/Vienna" });
    expect(night("2027-03-27")).toEqual([[1320, 1320 + 7 * 60]]);
    expect(night("2027-10-30")).toEqual([[1320, 1320 + 9 * 60]]);
  });

  test("takes null as left out, but on a shift's break rule as no break", () => {
    const { day } = parseDay(
      dayFile({ links: null, nurses: [{ id: "n1", level: null, shifts: [{ breakAfterMinutes: null }] }] }),
    );
    expect(day.nurses[0]).toMatchObject({ level: 1, shifts: [{ breakAfterMinutes: null }] });
  });

  test("may have numbers and names of JavaScript's own as ids", () => {
    const file = dayFile({
      nurses: [{ id: "__proto__", mode: "constructor" }],
      patients: [{ id: 7, place: "door", refuses: ["__proto__"] }],
      visits: [{ id: "toString", patient: "7", minutes: 30 }],
      travel: {
        constructor: [
          [0, 1],
          [1, 0],
        ],
      },
    });
    expect(parseDay(file).day.patients[0]).toMatchObject({ id: "7", refuses: ["__proto__"] });
  });

  test("has the times of its pins and requests in minutes", () => {
    const requests = {
      solver: { seconds: 5 },
      studies: { staffing: {}, seeds: 3 },
      replan: { run: "r", now: "12:00" },
    };
    const { day } = parseDay(withVisit({ pin: { nurse: "n1", start: "09:15" } }, requests));
    expect(day).toMatchObject({ ...requests, replan: { run: "r", now: 720, absent: [] } });
    expect(day.visits[0].pin).toEqual({ nurse: "n1", start: 555 });
  });
});

describe("bad input", () => {
  test("gets every problem at once, with path, id and cause, and no name", async () => {
    const file = dayFile({
      date: "2027-02-30",
      travel: { car: [[0]] },
      nurses: [{ id: "n1", contract: "hme" }, { id: "n1" }],
      visits: [
        { id: "v1", patient: "p1", minutes: -5, prefered: [1, 2] },
        { id: "v2", patient: "p9", minutes: "Maria Secret" },
      ],
    });
    expect((await problems(file)).sort()).toEqual([
      'date: "2027-02-30" is not a date written as year-month-day, such as 2027-04-03.',
      'nurses[0].contract (n1): Must be clinic or home or firstVisit, not "hme". Did you mean "home"?',
      'nurses[1].id (n1): Duplicate nurse id "n1": nurses[0].id has it too.',
      "travel.car: The matrix has 1 rows, but needs 2: one for each place.",
      "visits[0].minutes (v1): Must not be negative, but is -5.",
      'visits[0].prefered (v1): Unknown field "prefered". Did you mean "preferred"?',
      "visits[1].minutes (v2): Must be a number, not text.",
      'visits[1].patient (v2): Unknown patient "p9".',
    ]);
  });

  test.each([
    ["a field in other words", withVisit({ duration: 30 }), /visits\[0\].duration \(v1\).*"minutes"/],
    [
      "a field named __proto__",
      JSON.parse(`{"__proto__": {}, ${JSON.stringify(dayFile()).slice(1)}`),
      /Unknown field "__proto__"/,
    ],
    ["a misspelt place", dayFile({ clinic: "clinik" }), /^clinic: Unknown place "clinik". Did you mean "clinic"/],
    ["an infinite number", withVisit({ minutes: Infinity }), /Must be a number, not Infinity/],
    ["an absurd time", withVisit({ preferred: [0, 1e12] }), /preferred\[1\].*within 20160 minutes/],
    ["a time that is none", withVisit({ preferred: ["8:75", "9:00"] }), /"8:75" is not a time/],
    ["a reversed window", withVisit({ preferred: [600, 500] }), /ends before it starts/],
    ["no start windows", withVisit({ startWindows: [] }), /Must not be empty/],
    ["a priority of 0", withVisit({ priority: 0 }), /more than 0/],
    ["a pin to nobody", withVisit({ pin: { nurse: "n2" } }), /pin.nurse \(v1\): Unknown nurse/],
    ["a link to itself", link({ second: "v1" }), /linked to itself/],
    ["a reversed gap", link({ gap: [30, 10] }), /gap \(v1\): The least, 30, is above the most, 10/],
    ["no clinic", dayFile({ clinic: undefined }), /^clinic: .*"n1"/],
    ["no home", dayFile({ nurses: [{ id: "n1", contract: "home" }] }), /needs a home/],
    ["an unknown mode", dayFile({ nurses: [{ id: "n1", mode: "bkie" }] }), /Did you mean "bike"/],
    ["an unknown zone", dayFile({ timeZone: "Europe/Wien" }), /not an IANA time zone/],
    [
      "negative travel",
      dayFile({
        travel: {
          car: [
            [0, -1],
            [1, 0],
          ],
        },
      }),
      /car\[0\]\[1\].*"clinic" to "door"/,
    ],
    ["a short matrix row", dayFile({ travel: { car: [[0], [1, 0]] } }), /car\[0\]: .* 1 entries/],
    [
      "no way to know the travel",
      dayFile({ places: [{ id: "clinic", lat: 1, lon: 1 }, { id: "door" }] }),
      /\(door\): Coordinates are needed/,
    ],
    [
      "swapped coordinates",
      dayFile({
        places: [
          { id: "clinic", lat: 48.2, lon: 16.3 },
          { id: "door", lat: 16.3, lon: 48.2 },
        ],
      }),
      /\(door\).*swapped/,
    ],
    [
      "too many visits",
      dayFile({ visits: Array(3001).fill(0) }),
      /^visits: There are 3,001 visits, and the limit is 3,000.$/,
    ],
    ["too many nurses", dayFile({ nurses: Array(601).fill({}) }), /limit is 600/],
    ["too many shifts", dayFile({ nurses: [{ id: "n1", shifts: Array(13).fill({}) }] }), /shifts \(n1\).*limit is 12/],
    ["a million values", withVisit({ preferred: Array(1_000_000).fill(0) }), /1,000,000 values/],
    ["a list for a day", [], /must be a JSON object/],
  ])("with %s has that one problem", async (_, file, message) => {
    expect(await problems(file)).toEqual([expect.stringMatching(message)]);
  });

  test("with thousands of problems lists a thousand", async () => {
    const listed = await problems(dayFile({ visits: Array(3000).fill({}) }));
    expect([listed.length, listed.at(-1)]).toEqual([1000, "file: 8001 more are not listed."]);
  });

  test("never causes anything but an InputError, whatever stands in whichever field", () => {
    const pathsIn = (value: unknown): string[][] =>
      typeof value === "object" && value
        ? Object.entries(value).flatMap(([key, inner]) => [[key], ...pathsIn(inner).map((path) => [key, ...path])])
        : [];
    const text = JSON.stringify({
      ...JSON.parse(example("day.json").toString()),
      travel: { bike: Array(12).fill(Array(12).fill(5)) },
    });
    const paths = pathsIn(JSON.parse(text)).filter(
      (path) => path[0] !== "travel" || path.length < 4 || path[2] === "0",
    );
    const change = fc.property(fc.constantFrom(...paths), fc.jsonValue({ maxDepth: 2 }), (path, value) => {
      const file = JSON.parse(text);
      path.slice(0, -1).reduce((inner, key) => inner[key], file)[path.at(-1) as string] = value;
      try {
        parseDay(file);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(change, { seed: 1, numRuns: 500 });
  });
});

test.each([
  [
    "hours typed as minutes",
    withVisit({ startWindows: [[8, 12.5]] }),
    /startWindows\[0\] \(v1\).*looks like hours.*"08:00", "12:30"/,
  ],
  ["a contract in hours", dayFile({ nurses: [{ id: "n1", contractMinutes: 8 }] }), /8 looks like hours/],
  ["an afternoon on the 12-hour clock", withVisit({ preferred: ["11:00", "1:00"] }), /If 13:00 is meant/],
  [
    "a skipped time",
    withVisit({ preferred: ["02:30", "05:00"] }, { date: "2027-03-28", timeZone: "Europe/Vienna" }),
    /read as 03:30/,
  ],
  ["a pin outside the windows", withVisit({ startWindows: [[480, 540]], pin: { start: 600 } }), /cannot be made/],
  [
    "a skill in two spellings",
    withVisit({ skills: ["Wound"] }, { nurses: [{ id: "n1", skills: ["wound"] }] }),
    /does not match "wound"/,
  ],
  [
    "one mode without a matrix",
    dayFile({
      travel: {
        bike: [
          [0, 1],
          [1, 0],
        ],
      },
    }),
    /"car", so it is estimated/,
  ],
  ["no visits", dayFile({ visits: [] }), /no visits/],
  ["no nurses", dayFile({ nurses: [] }), /no nurses/],
])("a day with %s is valid and gets a warning", (_, file, message) => {
  expect(warnings(file)).toEqual([expect.stringMatching(message)]);
});

test("in version 2 only warns of a nurse's refusal of a patient whom the day lacks", () => {
  const day = makeDay();
  const file = { ...day, nurses: [{ ...day.nurses[0], refuses: ["p9"] }] };
  expect(() => parseDay(file)).toThrow('Unknown patient "p9"');
  expect(parseDay({ ...file, version: 2 }).warnings).toMatchObject([
    { path: "nurses[0].refuses[0]", message: expect.stringContaining("no effect") },
  ]);
});
