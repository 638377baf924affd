import writeExcelFile from "write-excel-file/node";
import { PLAN_SHEETS } from "../../formats/workbook/roles.ts";
import { nameOf } from "../../model/display-text.ts";
import { byId } from "../../model/lists.ts";
import { hasInferredContracts } from "../contract-text.ts";
import { keyFigureRows } from "../key-figures.ts";
import { addressOf } from "../notes.ts";
import type { Stop } from "../stops.ts";
import type { View } from "../view.ts";
import { tableSheet, type Value, type WrittenSheet } from "../workbook/table-sheet.ts";
import { periodFigures } from "./figures.ts";
import { dayFolder, type PeriodView, rangeText, shortDate } from "./period-view.ts";

type Row = Record<string, Value>;

function hours(minutes: number | undefined): number | undefined {
  return minutes === undefined ? undefined : Number((minutes / 60).toFixed(2));
}

function sheetOf(name: string, rows: Row[]): WrittenSheet[] {
  return rows.length > 0 ? [tableSheet(name, Object.keys(rows[0]), rows)] : [];
}

function byDay<Entry extends { view: View }>(days: View[], entries: Entry[], textOf: (entry: Entry) => string): Row {
  const texts = new Map(entries.map((entry) => [entry.view, textOf(entry)]));
  return Object.fromEntries(days.map((view) => [shortDate(view.day.date), texts.get(view)]));
}

function nurseDayRows({ period, days, roundsOf }: PeriodView): Row[] {
  return period.nurses.map((nurse) => ({
    Nurse: nurse.id,
    "Nurse name": nurse.name,
    ...byDay(days, roundsOf(nurse.id), ({ view, round }) =>
      round.shifts.map(({ shift }) => view.clock.span([shift.start, shift.end])).join(", "),
    ),
  }));
}

function visitRow({ day, clock }: View, stop: Stop): Row {
  const { visit, patient, nurse, made } = stop;
  return {
    Date: day.date,
    Day: shortDate(day.date).slice(0, 3),
    Nurse: nurse.id,
    "Nurse name": nurse.name,
    Start: clock.running(made.start),
    End: clock.running(made.end),
    Minutes: visit.minutes,
    Patient: patient.id,
    "Patient name": patient.name,
    Address: addressOf(stop),
    "Call type": visit.callType,
    Visit: visit.id,
    "Travel minutes": made.travelMinutes,
  };
}

function hoursRows({ period, result }: PeriodView): Row[] {
  const isAnyInferred = hasInferredContracts(period);
  return period.nurses.flatMap((nurse, at) =>
    result.totals.nurses[at].weeks.map((week) => ({
      Nurse: nurse.id,
      "Nurse name": nurse.name,
      "Week of": week.monday,
      "Hours worked": hours(week.workMinutes),
      "Hours before this plan": hours(week.earlierMinutes),
      "Contract hours": hours(nurse.weeklyContractMinutes),
      "Hours over": hours(week.overtimeMinutes),
      "Most hours": hours(nurse.maxWeeklyMinutes),
      ...(isAnyInferred && { "Contract inferred": nurse.contractInferred ? "yes" : "no" }),
    })),
  );
}

function patientRows({ period, result, days, careOf, strangersTo }: PeriodView): Row[] {
  const patients = byId(period.patients);
  return result.totals.patients.map((totals) => ({
    Patient: totals.patient,
    "Patient name": patients.get(totals.patient)?.name,
    Visits: totals.visitCount,
    Carers: totals.nurses.length,
    "New to them": strangersTo(totals).length,
    ...byDay(days, careOf(totals.patient), ({ care }) =>
      [...new Set(care.stops.map(({ nurse }) => nameOf(nurse)))].join(", "),
    ),
  }));
}

function leftOutRows({ leftOut }: PeriodView): Row[] {
  return leftOut.map(({ view, entry: { visit, detail, remedies } }) => {
    const { patient } = view.callOf(visit);
    return {
      Date: view.day.date,
      Visit: visit,
      Patient: patient.id,
      "Patient name": patient.name,
      Why: detail,
      "What would help": remedies[0],
    };
  });
}

function summaryRows({ period, result }: PeriodView): Row[] {
  const lines = [
    ["Dates", rangeText(period)],
    ["Time zone", period.timeZone],
    ...keyFigureRows(periodFigures(period, result.totals)),
    [
      "To move a visit",
      `This workbook is for reading. Open that day's board or schedule.xlsx, in ${dayFolder(period.date)} and so on.`,
    ],
  ];
  return lines.map(([Item, Value]) => ({ Item, Value }));
}

/** The whole of `plan.xlsx`. */
export function periodWorkbook(view: PeriodView): Promise<Uint8Array> {
  const visits = view.days.flatMap((day) =>
    day.worked.flatMap(({ stops }) => stops.map((stop) => visitRow(day, stop))),
  );
  const sheets = [
    ...sheetOf(PLAN_SHEETS.nurses, nurseDayRows(view)),
    ...sheetOf("Left out", leftOutRows(view)),
    ...sheetOf("All visits", visits),
    ...sheetOf("Hours", hoursRows(view)),
    ...sheetOf(PLAN_SHEETS.patients, patientRows(view)),
    ...sheetOf("Summary", summaryRows(view)),
  ];
  return writeExcelFile(sheets, { fontFamily: "Calibri", fontSize: 11 }).toBuffer();
}
