import { plainFigures } from "./digits.ts";
import { searchable } from "./look-up.ts";

export const DATE_ORDERS = ["day-first", "month-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A text as `YYYY-MM-DD`, by each order of day and month in which it can be read. Such a day need not exist. */
export type DateReadings = Partial<Record<DateOrder, string>>;

export const LANGUAGES = ["en", "de", "fr", "nl", "es", "sv", "fa"] as const;

const DAY = 86_400_000;
const SOLAR_HIJRI_YEARS = [1380, 1500];
/** The Gregorian year in whose March a Solar Hijri year begins is this much higher. */
const SOLAR_HIJRI_LAG = 621;
const A_SUNDAY = Date.UTC(2023, 0, 1);

/** Persian writes most days as two words. */
function withDayNamesJoined(text: string): string {
  return text.replace(/(?<=یک|دو|سه|چهار|پنج)[\s\u200c](?=شنبه)/g, "");
}

function wordsOf(text: string): string[] {
  return searchable(withDayNamesJoined(text)).match(/\p{L}+/gu) ?? [];
}

/** Numbers each name from 0. English comes last, so that it wins where two languages share an abbreviation. */
function namesOf(unit: "month" | "weekday", instants: number[], locales: readonly string[]): Map<string, number> {
  const formats = locales
    .toReversed()
    .flatMap((locale) =>
      (["short", "long"] as const).map((width) => new Intl.DateTimeFormat(locale, { [unit]: width, timeZone: "UTC" })),
    );
  return new Map(formats.flatMap((format) => instants.map((at, index) => [wordsOf(format.format(at))[0], index])));
}

let months: Map<string, number> | undefined;
let weekdays: Map<string, number> | undefined;

function monthNames(): Map<string, number> {
  const firsts = (from: number): number[] => Array.from({ length: 12 }, (_, month) => Date.UTC(2023, from + month, 1));
  months ??= new Map([
    ...namesOf("month", firsts(3), ["fa"]),
    ...namesOf("month", firsts(0), ["de-AT", ...LANGUAGES.filter((language) => language !== "fa")]),
    ["sept", 8],
    ["mrz", 2],
  ]);
  return months;
}

function weekdayNames(): Map<string, number> {
  const week = Array.from({ length: 7 }, (_, day) => A_SUNDAY + day * DAY);
  weekdays ??= new Map([
    ...namesOf("weekday", week, LANGUAGES),
    ["tues", 2],
    ["weds", 3],
    ["thur", 4],
    ["thurs", 4],
    ["tor", 4],
  ]);
  return weekdays;
}

const RANGE_SIGN = /\.?\s*[-–—]\s*|\.?\s+(?:to|through|thru|bis|au|à|a|t\/m|tot|till|تا)\s+/giu;

/** Two days that a dash joins are a range, and more are a list. A word that is no day is -1. */
function weekdaysJoinedIn(part: string): number[] {
  const days = wordsOf(part).map((word) => weekdayNames().get(word) ?? -1);
  if (days.length !== 2 || days.includes(-1) || !part.includes("-")) return days;
  return Array.from({ length: ((days[1] - days[0] + 7) % 7) + 1 }, (_, later) => (days[0] + later) % 7);
}

/** `Tue`, `Mon, Wed`, `Mo-Fr` or `Mon-Wed, Fri` as days from Sunday, 0. Undefined for any other text. */
export function weekdaysIn(text: string): number[] | undefined {
  if (/\p{Nd}/u.test(text)) return undefined;
  const parts = withDayNamesJoined(text.slice(0, 80))
    .replace(RANGE_SIGN, "-")
    .split(/[^\p{L}\p{M}\p{Cf}-]+/u);
  const days = parts.flatMap(weekdaysJoinedIn);
  return days.length === 0 || days.includes(-1) ? undefined : days;
}

export function weekdayOf(date: string): number {
  return new Date(date).getUTCDay();
}

function fromSolarHijri(year: number, month: number, day: number): string | undefined {
  const calendar = new Intl.DateTimeFormat("en-US-u-ca-persian", { timeZone: "UTC" });
  const near = Date.UTC(year + SOLAR_HIJRI_LAG, 2, 20 + (month - 1) * 30 + Math.min(month - 1, 6) + day);
  const found = [near, near - DAY, near + DAY].find((at) => calendar.format(at).startsWith(`${month}/${day}/${year}`));
  return found === undefined ? undefined : new Date(found).toISOString().slice(0, 10);
}

function iso(year: number, month: number, day: number): string | undefined {
  if (year >= SOLAR_HIJRI_YEARS[0] && year < SOLAR_HIJRI_YEARS[1]) return fromSolarHijri(year, month, day);
  return [year < 100 ? 2000 + year : year, month, day].map((part) => String(part).padStart(2, "0")).join("-");
}

function eitherWay(date: string | undefined): DateReadings {
  return date ? { "day-first": date, "month-first": date } : {};
}

function fromFigures(text: string): DateReadings | undefined {
  const [, year, mark, month, day] = /^(\d{4})([-/.]?)(\d\d?)\2(\d\d?)$/.exec(text) ?? [];
  if (year && (mark || text.length === 8)) return eitherWay(iso(+year, +month, +day));
  const [, first, sign, second, last] = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text) ?? [];
  if (!last) return undefined;
  // 27-03-16 has its year first, since nobody plans 2016. 27-03-28 could be either, and is no date.
  if (last.length === 2 && sign === "-" && +first >= 26 && +last <= 31)
    return +last < 26 ? eitherWay(iso(+first, +second, +last)) : {};
  const [dayFirst, monthFirst] = [iso(+last, +second, +first), iso(+last, +first, +second)];
  if (+second > 12) return { "month-first": monthFirst };
  // Where dates have dots, and in Iran, the day comes first.
  if (+first > 12 || sign === "." || last.startsWith("1")) return { "day-first": dayFirst };
  return { "day-first": dayFirst, "month-first": monthFirst };
}

function fromMonthName(text: string): DateReadings {
  // The Spanish and French Tuesday is short for March too, and comes before the month.
  const month = wordsOf(text)
    .flatMap((word) => monthNames().get(word) ?? [])
    .at(-1);
  const figures = text.match(/\d+/g) ?? [];
  if (month === undefined || figures.length !== 2) return {};
  const [day, year] = figures[0].length === 4 ? figures.toReversed() : figures;
  return day.length <= 2 && year.length % 2 === 0 ? eitherWay(iso(+year, month + 1, +day)) : {};
}

/** Figures in any order and script, with a month's name in any of the LANGUAGES, perhaps after the day of the week. */
export function dateReadings(typed: string): DateReadings {
  const text = plainFigures(typed.slice(0, 80));
  const [, words = "", figures] = /^(\D+)(.*)$/.exec(text) ?? [];
  return fromFigures(figures && weekdaysIn(words) ? figures : text) ?? fromMonthName(text);
}

/** The readings that differ. */
export function datesIn(readings: DateReadings): string[] {
  return [...new Set(Object.values(readings))].filter((date) => date !== undefined);
}
