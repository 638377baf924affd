import { gzipSync } from "node:zlib";
import { writeSheets } from "../../shared/formats/workbook/write-sheets.ts";
import { parseDay } from "../../shared/model/parse-day.ts";
import { Dice } from "../../shared/planning/generate/dice.ts";
import { workbookOf, zipOf } from "../support/day-files.ts";
import { SEED } from "../support/properties.ts";

const dice = new Dice(SEED);
const drawn = (from: string, length: number) => Array.from({ length }, () => dice.pick([...from])).join("");

/** Spelled like a field, a phone number, and two birthdays of which the later is a legal date. */
export const WORD = `zq${drawn("bcdfghjk", 5)}`;
export const DIGITS = Number(drawn("123456789", 9));
const MONTH_AND_DAY = `0${drawn("123456789", 1)}-1${drawn("3456789", 1)}`;
export const BIRTHDAY = `1985-${MONTH_AND_DAY}`;
const MARKERS = [WORD, DIGITS, -DIGITS, `${DIGITS}`, BIRTHDAY, `1941-${MONTH_AND_DAY}`];
export const ANY_MARKER = new RegExp(`${WORD}|${[...String(DIGITS)].join(",?")}|\\b(1985|1941)(?=[-. ])`, "i");

export const [NURSE, PATIENT, VISIT, MODE] = ["n", "p", "v", "m"].map((kind) => `${WORD}${kind}`);
const [CLINIC, DOOR] = [`${WORD}c`, `${DIGITS}`];

/** A sound day in which all that is free to choose is marked already. */
export function markedDay(changes: object = {}) {
  return {
    version: 2,
    date: "2027-01-12",
    timeZone: "UTC",
    clinic: CLINIC,
    rules: { maxWorkMinutes: 600, breaks: [{ after: 360, minutes: 30 }] },
    places: [CLINIC, DOOR].map((id) => ({ id, lat: 48.2, lon: 16.3 })),
    travel: {
      [MODE]: [
        [0, 10],
        [10, 0],
      ],
    },
    nurses: [
      {
        id: NURSE,
        name: WORD,
        mode: MODE,
        skills: [WORD],
        hourlyCost: 20,
        shifts: [{ available: ["06:00", "18:00"], from: DOOR }],
        appointments: [{ name: WORD, start: "16:00", minutes: 30, place: CLINIC, paid: false }],
      },
    ],
    patients: [{ id: PATIENT, name: WORD, place: DOOR, languages: [WORD] }],
    visits: [
      { id: VISIT, patient: PATIENT, minutes: 30, pin: { nurse: NURSE } },
      { id: `${VISIT}2`, patient: PATIENT, minutes: 30, skills: [`${WORD}s`], preferred: [480, 600] },
    ],
    links: [{ first: VISIT, second: `${VISIT}2`, gap: [60, 600], nurse: "any", whenBothMade: true }],
    solver: { seed: DIGITS },
    ...changes,
  };
}

const INSTANCE = {
  central_offices: [{ id: CLINIC, location: [1, 2] }],
  services: [{ id: WORD, default_duration: 30 }],
  caregivers: [{ id: NURSE, abilities: [WORD] }],
  patients: [{ id: PATIENT, time_window: [480, 600], required_caregivers: [{ service: WORD, duration: 20 }] }],
  distances: [
    [0, 10],
    [10, 0],
  ],
};

/** The JSON with each key and value in turn replaced by each marker, and by an object that repeats a marked key. */
function* jsonMutants(file: object) {
  const text = JSON.stringify(file);
  const tokens = [
    ...MARKERS.map((marker) => JSON.stringify(marker)),
    WORD,
    `{"${WORD}":{"${DIGITS}":1,"${DIGITS}":2}}`,
  ];
  yield Buffer.from(text);
  for (const { 0: token, index } of text.matchAll(/"[^"]*"|[\d.]+|true/g)) {
    for (const marker of tokens) yield Buffer.from(text.slice(0, index) + marker + text.slice(index + token.length));
  }
}

type Sheets = Record<string, unknown[][]>;

/** The sheets with each name, and each filled cell and its neighbour, marked in turn. */
function* sheetMutants(markersFor: () => unknown[]): Generator<Sheets> {
  const { day } = parseDay(markedDay({ replan: { run: WORD, now: "12:00" } }));
  const sheets: Sheets = Object.fromEntries(writeSheets(day).map(({ name, rows }) => [name, rows]));
  for (const [name, rows] of Object.entries(sheets)) {
    const { [name]: _, ...others } = sheets;
    for (const renamed of [WORD, `Travel ${DIGITS}`]) yield { ...others, [renamed]: rows };
    yield { ...sheets, [`${name}.`]: rows };
    for (const [row, cells] of rows.entries()) {
      if (name === "Settings" && cells[1] === undefined) continue;
      for (let column = 0; column <= cells.length; column++) {
        if (row !== 1 && column < cells.length && cells[column] === undefined) continue;
        for (const marker of markersFor()) {
          yield { ...sheets, [name]: rows.with(row, cells.toSpliced(column, 1, marker)) };
        }
      }
    }
  }
}

function csvZip(sheets: Sheets, ending = "") {
  const line = (cells: unknown[]) => Array.from(cells, (cell) => `"${cell ?? ""}"`).join();
  const files = Object.entries(sheets).map(([name, rows]) => [
    `${WORD}/${DIGITS} - ${name}.csv`,
    rows.map(line).join("\n") + ending,
  ]);
  return zipOf(Object.fromEntries(files));
}

function* mapped<Item>(items: Iterable<Item>, pack: (item: Item) => Uint8Array) {
  for (const item of items) yield pack(item);
}

const REQUESTS = {
  replan: { run: "earlier.json", now: "12:00", absent: [NURSE], changeWeight: 1 },
  studies: { seeds: 2, staffing: { nurses: [1, 2] }, tradeoffs: true },
};

/** Two days of one week, with the fields that only a period has. */
function markedPeriod() {
  const { nurses, visits } = markedDay();
  return markedDay({
    until: "2027-01-13",
    rules: { restMinutes: 660 },
    nurses: [{ ...nurses[0], weeklyContractMinutes: 600, maxWeeklyMinutes: 900, shifts: [{ on: ["tue", "wed"] }] }],
    visits: visits.map((visit) => ({ ...visit, on: ["2027-01-12", "wed"], timesPerWeek: 4, minDaysApart: 2 })),
    solver: { seconds: 0.01 },
  });
}

export const MUTANTS: Record<string, () => Iterable<Uint8Array>> = {
  JSON: () => jsonMutants(markedDay()),
  "JSON with requests": () => jsonMutants(markedDay(REQUESTS)),
  "a period": () => jsonMutants(markedPeriod()),
  gzip: () =>
    mapped(
      [...jsonMutants(markedDay())].filter((_, at) => at % 7 === 0),
      gzipSync,
    ),
  "benchmark JSON": () => jsonMutants(INSTANCE),
  xlsx: () =>
    mapped(
      sheetMutants(() => [dice.pick(MARKERS)]),
      workbookOf,
    ),
  "CSV zip": () =>
    mapped(
      sheetMutants(() => [WORD, dice.pick(MARKERS)]),
      csvZip,
    ),
  "unreadable CSV zip": () => [`\n"${WORD}`, "\0"].map((ending) => csvZip({ Visits: [[WORD]] }, ending)),
};
