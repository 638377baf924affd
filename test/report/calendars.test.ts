import { expect, it } from "vitest";
import { calendarOf } from "../../shared/report/calendars.ts";
import { fileNames } from "../../shared/report/file-names.ts";
import { makeDay, makeShift } from "../support/days.ts";
import { autumnNight, morning, viewWith } from "./samples.ts";

const WRITTEN = new Date("2027-01-11T18:00:00Z");

function values(view, nurse: number, property: string, written = WRITTEN) {
  const lines = calendarOf(view.rounds[nurse].nurse, [view], written).replaceAll("\r\n ", "").split("\r\n");
  return lines.filter((line) => line.startsWith(`${property}:`)).map((line) => line.slice(property.length + 1));
}

it("holds only that nurse's visits", () => {
  expect(values(morning(), 0, "SUMMARY")).toEqual(["Visit: Ida Maier", "Visit: مریم احمدی"]);
  expect(values(morning(), 2, "SUMMARY")).toEqual([]);
});

it("gives true instants in the night that the clocks go back", () => {
  expect(values(autumnNight(), 0, "DTSTART")).toEqual(["20271030T213000Z", "20271031T003000Z", "20271031T013000Z"]);
});

it("keeps a visit's id when its time and nurse change, but not on another date", () => {
  const { day } = morning();
  const [first, second] = values(morning(), 0, "UID");
  expect(first).not.toBe(second);
  expect(values(viewWith(day, makeShift("n2", { v2: 700 })), 1, "UID")).toEqual([second]);
  expect(values(viewWith({ ...day, date: "2027-01-13" }, makeShift("n1", { v2: 530 })), 0, "UID")).not.toEqual([
    second,
  ]);
});

it("gives a later solve's events a higher sequence", () => {
  const [earlier, later] = [WRITTEN, new Date("2027-01-11T18:01:00Z")].map((written) =>
    Number(values(morning(), 1, "SEQUENCE", written)[0]),
  );
  expect(later).toBeGreaterThan(earlier);
});

it("keeps a name with line breaks and separators inside its own property", () => {
  const view = viewWith(makeDay(), makeShift("n1", { v1: 600 }));
  view.rounds[0].nurse.name = view.rounds[0].stops[0].patient.name = "a;b\r\nBEGIN:VEVENT";
  expect(values(view, 0, "BEGIN")).toEqual(["VCALENDAR", "VEVENT"]);
  expect(values(view, 0, "SUMMARY")).toEqual(["Visit: a\\;b BEGIN:VEVENT"]);
});

it("escapes the calendar's own name, and is no scheduling message", () => {
  const view = viewWith(makeDay({ nurses: [{ name: "Roth, Eva; RN\\" }] }), makeShift("n1", { v1: 600 }));
  for (const property of ["NAME", "X-WR-CALNAME"]) {
    expect(values(view, 0, property)).toEqual(["Visits: Roth\\, Eva\\; RN\\\\"]);
  }
  expect(values(view, 0, "METHOD")).toEqual([]);
});

it("gives an idle nurse's calendar a component that is no event", () => {
  expect(values(morning(), 2, "BEGIN")).toEqual(["VCALENDAR", "VTIMEZONE", "STANDARD"]);
  expect(values(morning(), 2, "END")).toEqual(["STANDARD", "VTIMEZONE", "VCALENDAR"]);
});

it("gives no end to a visit or break that is over within its first second", () => {
  const nurses = [{ shifts: [{ breakMinutes: 0, breakAfterMinutes: 40 }] }];
  const visits = [
    { visit: "v1", start: 600, end: 600.001 },
    { visit: "v2", start: 620, end: 650 },
  ];
  const shift = makeShift("n1", { v1: 600, v2: 620 }, { visits, break: { start: 615, end: 615 } });
  const view = viewWith(makeDay({ nurses, visits: [{ minutes: 0.001 }, {}] }), shift);
  expect(values(view, 0, "DTSTART")).toHaveLength(3);
  expect(values(view, 0, "DTEND")).toEqual(["20270112T105000Z"]);
});

it("writes coordinates without an exponent", () => {
  const view = viewWith(makeDay(), makeShift("n1", { v1: 600 }));
  Object.assign(view.rounds[0].stops[0].place, { lat: 51.4779, lon: 9e-7 });
  expect(values(view, 0, "GEO")).toEqual(["51.4779;0.000001"]);
});

it("names a file after its nurse where that is safe", () => {
  expect(fileNames(["n1", "Anna_B", "مریم"])).toEqual(["n1", "Anna_B", "مریم"]);
});

it("never makes a path of an id, nor one file of two", () => {
  const ids = [
    "../x",
    "..\\x",
    "x",
    "/",
    ".",
    "..",
    "a",
    "A",
    "é",
    "e\u0301",
    "ß",
    "SS",
    "CON",
    "nul.txt",
    "c:",
    "-r",
    "名".repeat(200),
    "𠀀".repeat(99),
  ];
  const names = fileNames(ids).map((name) => `${name}.ics`);
  for (const name of names) {
    expect(name).toMatch(/^(?!(con|nul)\.)[\p{L}\p{N}][\p{L}\p{N}_-]*(\.[\da-f]{12})?\.ics$/iu);
    expect(Buffer.byteLength(name)).toBeLessThan(255);
  }
  expect(new Set(names.map((name) => name.normalize("NFKD").toUpperCase())).size).toBe(ids.length);
});
