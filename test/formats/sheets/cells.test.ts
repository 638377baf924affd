import { expect, test } from "vitest";
import { readIds } from "../../../shared/formats/sheets/cells.ts";
import { readDate } from "../../../shared/formats/sheets/dates.ts";
import { readDuration, readNumber } from "../../../shared/formats/sheets/numbers.ts";
import type { Cell } from "../../../shared/formats/sheets/sheet.ts";
import { splitRanges, timeReader } from "../../../shared/formats/sheets/times.ts";

const times = (...cells: Cell[]) => cells.map((cell) => Object.values(timeReader("2027-01-12", cells)(cell))[0]);

test("numbers are read with either decimal mark, thousands and any digits", () => {
  const texts = ["12,5", "12.5", "۱۲٫۵", "1.25E+01", "1,234.5", "1.234,5", "1\u00a0234,5", "0,125"];
  expect(texts.map((text) => readNumber(text))).toEqual([12.5, 12.5, 12.5, 12.5, 1234.5, 1234.5, 1234.5, 0.125]);
});

test("1.200 is refused unless the decimal mark is known", () => {
  expect(() => readNumber("1.200")).toThrow(/ambiguous/);
  expect([readNumber("1.200", "."), readNumber("1.200", ",")]).toEqual([1.2, 1200]);
});

test("durations are minutes unless they say otherwise", () => {
  const cells: Cell[] = [90, "90 min", "1:30", "1,5 h", "1h30", { kind: "time", minutes: 90 }];
  expect(cells.map((cell) => readDuration(cell))).toEqual(Array(6).fill(90));
  expect(() => readDuration("45:00")).toThrow(/more than a day/);
});

test("a bare number is a time only where it has one reading, or the cells beside it settle it", () => {
  expect(times(8, 8.3, 8.5, "8,45")).toEqual([480, 510, 530, 525]);
  expect(times(8.75, 8.5)).toEqual([525, 510]);
  expect(times(480, 540)).toEqual([480, 540]);
  expect(times("0830", 1400)).toEqual([510, 840]);
  expect(times(0.354166666667, 0.5)).toEqual([510, 720]);
  expect(() => times(8.5)).toThrow("Write it with a colon: 08:50 or 08:30.");
  expect(() => times(830)).toThrow("08:30 or 13:50");
  expect(() => times(8.3, 8.75, 8.5)).toThrow(/ambiguous/);
  expect(() => times(480, 15)).toThrow(/ambiguous/);
});

test("a time with a date counts from the day, and another day's is refused", () => {
  expect(times({ kind: "date", date: "2027-01-13", minutes: 90 }, "2027-01-12 08:30")).toEqual([1530, 510]);
  expect(() => times({ kind: "date", date: "2027-01-05", minutes: 90 })).toThrow(/not the day's/);
});

test("ranges are split, unless AM or PM stands at one end only", () => {
  expect(splitRanges("8,30–9,30; 16:00 to 17:00,18:00-19:00")).toEqual([
    ["8,30", "9,30"],
    ["16:00", "17:00"],
    ["18:00", "19:00"],
  ]);
  expect(() => splitRanges("1-3 PM")).toThrow(/both ends/);
});

test("dates are read in every spelling that has one meaning", () => {
  for (const text of [
    "2027-03-16",
    "2027/3/16",
    "16/03/2027",
    "3/16/2027",
    "16.3.2027",
    "16 Mar 2027",
    "March 16, 2027",
    "۲۰۲۷-۰۳-۱۶",
  ]) {
    expect(readDate(text)).toBe("2027-03-16");
  }
  expect(() => readDate("03/04/2027")).toThrow("Write 2027-04-03 or 2027-03-04");
});

test("lists take any separator, and quotes keep an entry whole", () => {
  expect(readIds('a, b;c، ۱۲\n"d, e"')).toEqual(["a", "b", "c", "12", "d, e"]);
});
