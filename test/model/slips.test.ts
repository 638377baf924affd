import { expect, test } from "vitest";
import { describeProblem } from "../../shared/model/errors.ts";
import { parseDay } from "../../shared/model/parse-day.ts";
import { generateRounds } from "../../shared/planning/generate/rounds/generate-rounds.ts";
import { dayFile, withVisit } from "../support/day-files.ts";

const warningsOf = (file: unknown) => parseDay(file).warnings.map(describeProblem);
const nurses = (...list: object[]) => ({ nurses: list.map((fields, at) => ({ id: `n${at + 1}`, ...fields })) });
const on = (from: string, to: string) => ({ shifts: [{ available: [from, to] }] });
const starting = (time: string) => ({ startWindows: [[time, time]] });
const matrix = (leg: number, diagonal = 0) => ({
  travel: {
    car: [
      [diagonal, leg],
      [leg, 0],
    ],
  },
});
const twoVisits = (second: object, ...links: object[]) =>
  dayFile({
    visits: [{}, second].map((fields, at) => ({ id: `v${at + 1}`, patient: "p1", minutes: 30, ...fields })),
    links: links.map((link) => ({ first: "v1", second: "v2", ...link })),
  });
const speaking = (languages: string[]) => ({ patients: [{ id: "p1", place: "door", languages }] });
const north = (...degrees: number[]) => ({
  places: [...dayFile().places, ...degrees.map((far, at) => ({ id: `x${at}`, lat: 48.2 + far, lon: 16.37 }))],
});

test.each([
  ["02:00 beside a night shift", withVisit(starting("02:00"), nurses({}, on("22:00", "06:00"))), /startWindows.*26:00/],
  ["a matrix in seconds", dayFile(matrix(300)), /^travel\.car: .*seconds.*divide each by 60/],
  ["a matrix in hours", dayFile(matrix(0.08)), /^travel\.car: .*hours.*multiply each by 60/],
  ["a matrix of zeros", dayFile(matrix(0)), /^travel\.car: Every travel time is 0/],
  ["a diagonal above 0", dayFile(matrix(5, 3)), /^travel\.car\[0\]\[0\]: .*itself.*Write 0/],
  ["a place 90 km off", dayFile(north(0.02, 0.83)), /^places\[3\]\.lat.* 9\d km from the others/],
  ["a gap in hours", twoVisits({ minutes: 10 }, { gap: [4, 5] }), /^links\[0\]\.gap.*write 240 to 300/],
  ["a contract in hours a week", dayFile(nurses({ contractMinutes: 38 })), /contractMinutes.*write 456/],
  ["a contract in minutes a week", dayFile(nurses({ contractMinutes: 2400 })), /contractMinutes.*write 480/],
  ["a break in hours", dayFile(nurses({ shifts: [{ breakMinutes: 0.5 }] })), /breakMinutes.*write 30/],
  ["a listed break in hours", dayFile({ rules: { breaks: [{ after: 6, minutes: 30 }] } }), /after.*write 360/],
  ["a visit twice", twoVisits({}), /^visits\[1\]\.id.*"v1" again.*Delete one/],
  ["a nurse twice", dayFile(nurses({ name: "Ann Roe" }, { name: "ann  roe" })), /^nurses\[1\]\.id.*"n1" again/],
  ["a misspelt skill", withVisit({ skills: ["insuline"] }, nurses({ skills: ["insulin"] })), /If "insulin" is meant/],
  ["a language by name", dayFile({ ...speaking(["German"]), ...nurses({ languages: ["de"] }) }), /If "de" is meant/],
  ["a language by code", dayFile({ ...speaking(["fa"]), ...nurses({ languages: ["Farsi"] }) }), /If "Farsi" is meant/],
  [
    "a wish outside the window",
    withVisit({ ...starting("09:00"), preferred: ["14:00", "15:00"] }),
    /^visits\[0\]\.preferred.*within 09:00-09:30/,
  ],
  ["a wish shorter than the visit", withVisit({ preferred: ["09:00", "09:15"] }), /preferred.*write 09:00-09:45/],
  [
    "a preferred nurse who may not come",
    withVisit({ level: 2, preferredNurses: ["n1"] }, nurses({}, { level: 2 })),
    /preferredNurses.*"n1".*below level 2/,
  ],
  ["a nurse without a cost among others", dayFile(nurses({ hourlyCost: 20 }, {})), /^nurses\[1\]\.hourlyCost.*free/],
])("%s is allowed, and questioned", (_, file, expected) => {
  expect(warningsOf(file)).toEqual([expect.stringMatching(expected)]);
});

test.each([
  ["02:00 with no night shift", withVisit(starting("02:00"), nurses(on("00:00", "08:00")))],
  ["06:00 as an early shift begins", withVisit(starting("06:00"), nurses(on("05:30", "14:00"), on("22:00", "07:00")))],
  ["a double-handed call", twoVisits({}, { gap: [0, 0] })],
  ["a second nurse who comes five minutes later", twoVisits({}, { gap: [5, 10], nurse: "different" })],
  ["a team of like nurses", dayFile(nurses({}, {}))],
  ["another language", dayFile({ ...speaking(["da"]), ...nurses({ languages: ["de"] }) })],
  ["two towns", dayFile(north(0.83, 0.84))],
])("%s is not questioned", (_, file) => {
  expect(warningsOf(file)).toEqual([]);
});

test.each([{}, { doubleHanded: 0.6 }, { clinic: false, window: 30 }])("rounds with %j get no warning", (shape) => {
  expect(warningsOf(generateRounds({ nurses: 24, visits: 200, ...shape }).day)).toEqual([]);
});
