import { read, utils } from "@e965/xlsx";
import { expect, it } from "vitest";
import { calendarOf } from "../../shared/report/calendars.ts";
import { reportHtml } from "../../shared/report/html/report.ts";
import { scheduleText } from "../../shared/report/text.ts";
import { scheduleWorkbook } from "../../shared/report/workbook/schedule-workbook.ts";
import { longDay } from "./samples.ts";

const view = longDay();

it("pays Anna for 230 minutes, the meeting among them, and Bea for three hours and a call-out", () => {
  expect(view.schedule.nurses).toMatchObject([{ workMinutes: 230, appointmentMinutes: 40, pay: 115 }, { pay: 65 }]);
  expect(view.schedule.terms).toMatchObject({ pay: 180, travel: 80, waiting: 10 });
});

it("the terminal shows both breaks, both appointments and the pay, in order", () => {
  expect(scheduleText(view.day, view.schedule)).toMatch(
    /Cost +180\.00.*08:50-09:20 +break.*10:10-10:50 +.*Team <meeting>.*11:40-11:55 +break.*15:00-15:30 +.*Dentist/s,
  );
});

it("the report shows them on the timeline and the run sheet, with names as text, and the cost per nurse", () => {
  const html = reportHtml(view, []);
  const sectionOf = (id: string) => html.split(`<section id="${id}"`)[1].split("<section id=")[0];
  expect(html).not.toContain("<meeting>");
  for (const id of ["timeline", "sheets"]) {
    for (const shown of ["08:50", "11:40", "Team &lt;meeting", "Dentist"]) expect(sectionOf(id)).toContain(shown);
  }
  expect(sectionOf("pay")).toMatch(/180\.00.*Anna.*115\.00.*Bea.*65\.00/s);
});

it("the calendar has an event of its own for each break and appointment", () => {
  const lines = calendarOf(view.rounds[0].nurse, [view], new Date()).replaceAll("\r\n ", "").split("\r\n");
  const valuesOf = (name: string) =>
    lines.filter((line) => line.startsWith(name)).map((line) => line.slice(name.length));
  expect(valuesOf("SUMMARY:").filter((summary) => /Break|Team|Dentist/.test(summary))).toHaveLength(4);
  expect(new Set(valuesOf("UID:")).size).toBe(valuesOf("SUMMARY:").length);
});

it("the workbook lists them, with each nurse's pay", async () => {
  const { Sheets } = read(await scheduleWorkbook(view));
  const rows = (name: string) => utils.sheet_to_json(Sheets[name], { raw: false });
  expect(rows("Shifts")[0]).toMatchObject({ Break: "08:50", "Break 2": "11:40" });
  expect(rows("Appointments")).toMatchObject([{ Start: "10:10", Place: "clinic" }, { Appointment: "Dentist" }]);
  expect(utils.sheet_to_json(Sheets.Nurses).slice(0, 2)).toMatchObject([{ Pay: 115 }, { Pay: 65 }]);
});
