import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkSchedule } from "../../../shared/checker/check-schedule.ts";
import { Wording } from "../../../shared/checker/wording.ts";
import { readScheduleWorkbook } from "../../../shared/formats/edited-schedule/read-workbook.ts";
import { scheduleWorkbook } from "../../../shared/report/workbook/schedule-workbook.ts";
import { autumnNight, awkward, generatedView, morning, springNight, viewWith } from "../../report/samples.ts";
import { makeDay, makeShift } from "../../support/days.ts";
import { checkEdited, dropOriginal, type Sheets } from "./editing.ts";

function fractional() {
  const day = makeDay({ visits: [{}, {}], drives: { "at-p1>at-p2": 10.123456 } });
  return viewWith(day, makeShift("n1", { v1: 490.337, v2: 530.460456 }));
}

describe("an unedited workbook", () => {
  const views = { morning, fractional, autumnNight, springNight, awkward, large: () => generatedView(40, 300) };
  it.each(Object.entries(views))("scores exactly as its schedule (%s)", async (_, sample) => {
    const view = sample();
    const { plan, original, edits, warnings } = await readScheduleWorkbook(view.day, await scheduleWorkbook(view));
    const { objective, terms, unassignedPriority } = view.schedule;
    expect(checkSchedule(view.day, plan)).toMatchObject({ faults: [], objective, terms, unassignedPriority });
    expect({ original, edits: edits(new Wording(view.day)), warnings }).toEqual({
      original: { objective, terms, unassignedPriority },
      edits: [],
      warnings: [],
    });
  });

  it("is the same with its rows and columns in another order", async () => {
    const result = await checkEdited(generatedView(4, 30), ({ visits, shifts }) => {
      visits.reverse();
      shifts.reverse();
      visits[0] = Object.fromEntries(Object.entries(visits[0]).reverse());
    });
    expect(result).toMatchObject({ edits: [], warnings: [], faults: [] });
  });
});

describe("giving a visit to another nurse", () => {
  it.each(["Bea (n2)", "n2", "Bea", " bea ", "N۲"])("takes %j for the nurse, and both shifts follow", async (nurse) => {
    const result = await checkEdited(morning(), ({ row }) => Object.assign(row("v2"), { Nurse: nurse }));
    expect(result.faults).toEqual([]);
    expect(result.edits).toEqual([
      "v2: n2 at 08:50 (was n1 at 08:50)",
      "n1's shift: 08:00-08:50 (was 08:00-09:30)",
      "n2's shift: 08:40-10:40 (was 09:50-10:40)",
    ]);
    expect(result.terms).toMatchObject({ travel: 50, waiting: 30, overtime: 0, otherNurse: 0, overqualified: 60 });
    expect(result.original?.terms).toMatchObject({ travel: 50, waiting: 0, overtime: 30, otherNurse: 30 });
  });

  it("reads the same from a workbook that LibreOffice has saved", async () => {
    const bytes = readFileSync(new URL("saved-by-libreoffice.xlsx", import.meta.url));
    const { edits, warnings } = await readScheduleWorkbook(morning().day, bytes);
    expect(warnings).toEqual([]);
    expect(edits(new Wording(morning().day)).slice(0, 2)).toEqual([
      "v2: n2 at 08:50 (was n1 at 08:50)",
      "v3: n2 at 13:35 (was n2 at 10:00)",
    ]);
  });

  it("names the rule that placing a left-out visit breaks", async () => {
    const result = await checkEdited(morning(), ({ row }) => Object.assign(row("v4"), { Nurse: "n3", Start: "14:00" }));
    expect(result).toMatchObject({ rules: ["level"], leftOut: [] });
  });

  it("finds a visit that a copied row makes twice", async () => {
    const result = await checkEdited(morning(), ({ visits, row }) => visits.push({ ...row("v3"), Nurse: "n3" }));
    expect(result.rules).toEqual(["made-twice"]);
  });

  it("takes an added row of only visit, nurse and start", async () => {
    const result = await checkEdited(morning(), ({ visits, row }) => {
      Object.assign(row("v3"), { Nurse: "", Start: "" });
      visits.push({ Visit: "v3", Nurse: "n3", Start: "11:00" });
    });
    expect(result).toMatchObject({ faults: [], warnings: [], starts: { v3: 660 } });
  });
});

describe("retyping a start", () => {
  const timeCell = { t: "n", v: 815 / 1440, z: "h:mm" } as const;
  it.each([
    "13:35",
    "13.35",
    "13,35",
    "1:35 PM",
    "1.35pm",
    "13h35",
    "13:35:00",
    "۱۳:۳۵",
    13.35,
    timeCell,
    "2027-01-12 13:35",
    "2027-01-12T14:35+01:00",
  ])("reads %j without any other cell being fixed", async (start) => {
    const result = await checkEdited(morning(), ({ row }) => Object.assign(row("v3"), { Start: start }));
    expect(result).toMatchObject({ faults: [], warnings: [], starts: { v3: 815 } });
  });

  it("names the rules that it breaks", async () => {
    const early = await checkEdited(morning(), ({ row }) => Object.assign(row("v2"), { Start: "8:45" }));
    const late = await checkEdited(morning(), ({ row }) => Object.assign(row("v2"), { Start: "12:30" }));
    expect([early.rules, late.rules]).toEqual([["arrival"], ["start-window"]]);
  });

  it("accepts an end that is retyped to match, and finds one that changes the length", async () => {
    const both = await checkEdited(morning(), ({ row }) => Object.assign(row("v3"), { Start: "11:00", End: "11:30" }));
    const end = await checkEdited(morning(), ({ row }) => Object.assign(row("v3"), { End: "10:20" }));
    expect([both.rules, end.rules]).toEqual([[], ["visit-length"]]);
  });

  it("takes 0:15 beside 23:30 for the next day, and says so", async () => {
    const result = await checkEdited(autumnNight(), ({ row }) => Object.assign(row("v1"), { Start: "0:15" }));
    expect(result.starts.v1).toBe(1455);
    expect(result.warnings).toEqual([{ path: "Visits!C2", message: expect.stringContaining("24:15") }]);
  });

  it.each([
    ["26:45 (1st)", 1605],
    ["02:45 +1 (2nd)", 1665],
    ["2:45", 1665],
    ["27:00", 1680],
  ])("reads %j in the night that the clocks go back", async (start, minutes) => {
    const result = await checkEdited(autumnNight(), ({ row }) => Object.assign(row("v3"), { Start: start }));
    expect(result.starts.v3).toBe(minutes);
  });

  it("refuses a time that the clocks skip", async () => {
    const edited = checkEdited(springNight(), ({ row }) => Object.assign(row("v2"), { Start: "2:30" }));
    await expect(edited).rejects.toThrow(/Visits!C3: There is no 02:30/);
  });
});

describe("leaving a visit out", () => {
  it("works by deleting its row", async () => {
    const result = await checkEdited(morning(), ({ visits }) => visits.pop());
    expect(result).toMatchObject({ faults: [], leftOut: ["v3", "v4"] });
    expect(result.edits).toEqual(["v3: left out (was n2 at 10:00)", "n2's shift: not worked (was 09:50-10:40)"]);
  });

  it("works by clearing its nurse, with a warning while the start still stands", async () => {
    const result = await checkEdited(morning(), ({ row }) => Object.assign(row("v3"), { Nurse: "" }));
    expect(result).toMatchObject({ leftOut: ["v3", "v4"], warnings: [{ path: "Visits!B5", id: "v3" }] });
  });
});

describe("what cannot be understood", () => {
  it("is refused all at once, cell by cell", async () => {
    const edited = checkEdited(morning(), ({ row, visits }) => {
      Object.assign(row("v1"), { Nurse: "Annna", Start: 8.5 });
      Object.assign(row("v2"), { Patient: "p3", Start: "" });
      Object.assign(row("v3"), { Start: "soon" });
      visits.push({ Visit: "v9", Nurse: "n1", Start: "9:00" }, { Nurse: "n1", Start: "9:00" });
    });
    const { problems } = await edited.catch((error) => error);
    expect(problems.map(({ path, message }) => `${path} ${message}`)).toEqual([
      expect.stringMatching(/^Visits!B3 .*Did you mean "Anna"/),
      expect.stringMatching(/^Visits!C3 8.5 is ambiguous/),
      expect.stringMatching(/^Visits!F4 .*patient p2/),
      expect.stringMatching(/^Visits!C4 Give a start/),
      expect.stringMatching(/^Visits!C5 .*not a time/),
      expect.stringMatching(/^Visits!A6 .*no such visit/),
      expect.stringMatching(/^Visits!A7 Say which visit/),
    ]);
  });

  it("includes a name that two nurses have", async () => {
    const view = viewWith(makeDay({ nurses: [{ name: "Anna" }, { name: "Anna" }] }), makeShift("n1", { v1: 600 }));
    await expect(checkEdited(view, ({ row }) => Object.assign(row("v1"), { Nurse: "Anna" }))).rejects.toThrow(
      /"n1" or "n2"/,
    );
  });

  it("includes a sheet without its Start column", async () => {
    const edited = checkEdited(morning(), ({ visits }) => visits.map((row) => delete row.Start));
    await expect(edited).rejects.toThrow(/Missing: Start/);
  });
});

describe("what is not read gets a warning", () => {
  const edits: [string, (sheets: Sheets) => unknown, string][] = [
    ["a changed length", ({ row }) => Object.assign(row("v1"), { Minutes: 45 }), "Visits!E3"],
    ["a column of one's own", ({ row }) => Object.assign(row("v1"), { "New nurse": "n2" }), "Visits!M1"],
    ["a remark under the table", ({ visits }) => visits.push({ Visit: "Checked on Monday" }), "Visits!A6"],
    ["times for a shift without visits", ({ shifts }) => Object.assign(shifts[2], { Start: "9:00" }), "Shifts!A4"],
  ];
  it.each(edits)("%s", async (_, edit, path) => {
    expect(await checkEdited(morning(), edit)).toMatchObject({ edits: [], warnings: [{ path }] });
  });
});

describe("there is nothing to compare with", () => {
  it("once the hidden sheet is gone", async () => {
    const view = morning();
    const result = await checkEdited(view, dropOriginal);
    expect(result).toMatchObject({ original: undefined, faults: [], objective: view.schedule.objective });
    expect(result.warnings).toEqual([{ path: "file", message: expect.stringContaining("missing or damaged") }]);
  });

  it("once the day no longer allows the original", async () => {
    const view = morning();
    const day = structuredClone(view.day);
    day.visits[0].level = 2;
    const result = await checkEdited(view, () => {}, day);
    expect(result).toMatchObject({ original: undefined, rules: ["level"], warnings: [{ path: "file" }] });
  });
});
