import writeExcelFile from "write-excel-file/node";
import { originalCells } from "../../formats/edited-schedule/original.ts";
import {
  APPOINTMENT_HEADERS,
  BREAK_HEADERS,
  nurseLabel,
  SHEETS,
  SHIFT_HEADERS,
  timeLabel,
  VISIT_HEADERS,
} from "../../formats/edited-schedule/schedule-layout.ts";
import { hasPay, isInMinutes, TERMS, type Window } from "../../model/day.ts";
import { longDate, nameOf } from "../../model/display-text.ts";
import { breaksOf } from "../../model/plan.ts";
import { clockFor } from "../../model/time.ts";
import { hasInferredContracts } from "../contract-text.ts";
import { appointmentsOf } from "../itinerary.ts";
import { deviationText, needsText, reportedText, spanDeviationText, standingText } from "../notes.ts";
import { OVERLAP_ADVICE, overlapHeading } from "../overlap-text.ts";
import { paidNotWorked } from "../pay.ts";
import { proofText } from "../plan-sentences.ts";
import type { Call, Stop } from "../stops.ts";
import { TERM_NAMES } from "../term-names.ts";
import type { Round, View } from "../view.ts";
import { editingAids } from "./editing-aids.ts";
import { tableSheet, type Value, type WrittenSheet } from "./table-sheet.ts";

type VisitRow = Partial<Record<(typeof VISIT_HEADERS)[number], Value>>;
type Time = (minutes: number) => string;

const HOW_TO_EDIT = [
  ["To move a visit", "Change its Nurse or Start on the Visits sheet. Nothing else needs fixing."],
  ["To leave a visit out", "Clear its Nurse, or delete its row."],
  ["To fix a shift or break", "Retype it on the Shifts sheet. Otherwise it follows the visits."],
  ["To check your edit", "Run: homerounds check DAY schedule.xlsx"],
  ["To send it out", "Upload this file to the inbox, or run: homerounds publish DAY schedule.xlsx --out FOLDER"],
];

function windowText({ clock }: View, window: Window | undefined): string {
  return window ? `${clock.running(window[0])}-${clock.running(window[1])}` : "";
}

function callRow(view: View, call: Call): VisitRow {
  const { visit, patient, place } = call;
  return {
    Visit: visit.id,
    Minutes: visit.minutes,
    Patient: patient.id,
    "Patient name": patient.name,
    Place: place.id,
    "May start": visit.startWindows.map((window) => windowText(view, window)).join(", "),
    Preferred: windowText(view, visit.preferred),
    Needs: needsText(call),
  };
}

function stopNote(view: View, stop: Stop): string {
  const { made } = stop;
  const notes = [
    ...view.findings.faults.flatMap(({ visits, message }) => (visits?.includes(made.visit) ? `Fault: ${message}` : [])),
    reportedText(view, stop),
    spanDeviationText(made),
    made.otherNurse && "not the preferred nurse",
    made.overqualified && "overqualified",
  ];
  return notes.filter(Boolean).join("; ");
}

function visitsSheet(view: View, time: Time): WrittenSheet {
  const unmadeRow = (visit: string, Note: string): VisitRow => ({ ...callRow(view, view.callOf(visit)), Note });
  const leftOut = [
    ...view.findings.leftOut.map(({ visit, detail, remedies }) =>
      unmadeRow(visit, ["Left out.", detail, ...remedies.slice(0, 1)].join(" ")),
    ),
    ...view.findings.calledOff.map(({ visit, detail }) => unmadeRow(visit, detail)),
  ];
  const made = view.worked
    .flatMap((round) => round.stops)
    .map((stop) => ({
      ...callRow(view, stop),
      Nurse: nurseLabel(stop.nurse),
      Start: time(stop.made.start),
      End: time(stop.made.end),
      Note: stopNote(view, stop),
    }));
  return tableSheet(SHEETS.visits, VISIT_HEADERS, [...leftOut, ...made], ["Nurse", "Start"]);
}

/** As many as any shift can be owed, and at least one. */
function breakColumnCount({ day }: View): number {
  const levels = [day.rules, ...day.nurses.flatMap(({ shifts }) => shifts)];
  return levels.reduce((most, { breaks = [] }) => Math.max(most, breaks.length), 1);
}

function shiftsSheet(view: View, time: Time): WrittenSheet {
  const unused: string[] = BREAK_HEADERS.slice(breakColumnCount(view));
  const rows = view.rounds.flatMap(({ nurse, shifts }) =>
    nurse.shifts.map((offered, position) => {
      const shift = shifts.find((entry) => entry.shift.shift === position)?.shift;
      const breakNote = shift?.break && deviationText(shift.break);
      return {
        Nurse: nurseLabel(nurse),
        Shift: position + 1,
        Start: shift && time(shift.start),
        End: shift && time(shift.end),
        ...Object.fromEntries((shift ? breaksOf(shift) : []).map(({ start }, at) => [BREAK_HEADERS[at], time(start)])),
        Available: windowText(view, offered.available),
        Preferred: windowText(view, offered.preferred),
        Note: shift
          ? [spanDeviationText(shift), breakNote && `break ${breakNote}`].filter(Boolean).join("; ")
          : "not worked",
      };
    }),
  );
  const headers = SHIFT_HEADERS.filter((header) => !unused.includes(header));
  return tableSheet(SHEETS.shifts, headers, rows, ["Start", "End", ...BREAK_HEADERS]);
}

function appointmentsSheet({ rounds }: View, time: Time): WrittenSheet {
  const rows = rounds.flatMap(({ nurse, itinerary }) =>
    appointmentsOf(itinerary).map((entry) => ({
      Nurse: nurseLabel(nurse),
      Appointment: entry.appointment.name,
      Start: time(entry.start),
      End: time(entry.end),
      Place: entry.appointment.place,
      Paid: entry.appointment.paid ? "yes" : "no",
      Note: entry.appointment.shift === null ? standingText(entry) : "between two visits",
    })),
  );
  return tableSheet(SHEETS.appointments, APPOINTMENT_HEADERS, rows);
}

function nurseRow({ day, schedule }: View, round: Round): Record<string, Value> {
  const { nurse, totals } = round;
  return {
    Nurse: nurseLabel(nurse),
    Visits: totals.visitCount,
    "Travel (min)": totals.travelMinutes,
    "Waiting (min)": totals.waitMinutes,
    "Work (min)": totals.workMinutes,
    "Contract (min)": nurse.contractMinutes,
    ...(hasInferredContracts(day) && { "Contract inferred": nurse.contractInferred ? "yes" : "no" }),
    "Overtime (min)": totals.overtimeMinutes,
    "Unused (min)": totals.unusedContractMinutes,
    "Unpaid commuting (min)": totals.unpaidTravelMinutes,
    "With patients (min)": totals.visitMinutes,
    "Fair share (min)": Math.round(totals.shareMinutes),
    ...(schedule.appointments && { "Paid appointments (min)": totals.appointmentMinutes }),
    ...(hasPay(day) && { "Paid but not worked (min)": paidNotWorked(round), Pay: Number(totals.pay.toFixed(2)) }),
  };
}

function nursesSheet(view: View): WrittenSheet {
  const rows = view.rounds.map((round) => nurseRow(view, round));
  return tableSheet<string>(SHEETS.nurses, Object.keys(rows[0] ?? { Nurse: "" }), rows);
}

function patientsSheet({ care, rounds }: View): WrittenSheet {
  const names = new Map(rounds.map(({ nurse }) => [nurse.id, nameOf(nurse)]));
  const named = (ids: string[]): string => ids.map((id) => names.get(id)).join(", ");
  const rows = care.map(({ patient, totals }) => ({
    Patient: patient.id,
    "Patient name": patient.name,
    Visits: totals.visitCount,
    Nurses: totals.nurses.length,
    "New faces": totals.newFaces.length,
    "Who comes": named(totals.nurses),
    "Who is new": named(totals.newFaces),
  }));
  return tableSheet<string>("Nurses per patient", Object.keys(rows[0] ?? { Patient: "" }), rows);
}

function summarySheet({ day, schedule, findings }: View): WrittenSheet {
  const terms = TERMS.filter((term) => term !== "pay" || hasPay(day));
  const lines: Value[][] = [
    ["Date", longDate(day.date)],
    ["Time zone", day.timeZone],
    ["Visits made", day.visits.length - schedule.unassigned.length],
    ["Visits left out", findings.leftOut.length],
    ...findings.faults.map(({ message }) => ["Fault", message]),
    ["Travel times", schedule.travelEstimated ? "Estimated from coordinates" : "As given"],
    ...(schedule.solver?.failure ? [["Solver failure", schedule.solver.failure]] : []),
    ...(schedule.overlaps.length > 0 ? [["Warning", `${overlapHeading(schedule.overlaps)}. ${OVERLAP_ADVICE}`]] : []),
    ...terms.map((term) => [TERM_NAMES[term] + (isInMinutes(term) ? " (min)" : ""), schedule.terms[term]]),
    [],
    ...HOW_TO_EDIT,
    [],
    ["Score", schedule.objective],
    ["Proof", proofText(schedule)],
  ];
  return tableSheet(
    "Summary",
    ["Before any edit", "Value"],
    lines.map(([item, Value]) => ({ "Before any edit": item, Value })),
  );
}

function noticesSheet(view: View): WrittenSheet {
  const rows = (view.findings.notices ?? []).flatMap(({ to, id, name, phone, messages }) =>
    messages.map((message) => ({ Who: name, Role: to, Id: id, Message: message, Phone: phone })),
  );
  return tableSheet("Who must be told", ["Who", "Role", "Id", "Message", "Phone"], rows);
}

/** The whole of `schedule.xlsx`. */
export function scheduleWorkbook(view: View): Promise<Uint8Array> {
  const clock = clockFor(view.day);
  const time: Time = (minutes) => timeLabel(clock, minutes);
  const sheets: WrittenSheet[] = [
    visitsSheet(view, time),
    shiftsSheet(view, time),
    ...(view.schedule.appointments ? [appointmentsSheet(view, time)] : []),
    nursesSheet(view),
    patientsSheet(view),
    ...(view.findings.notices ? [noticesSheet(view)] : []),
    summarySheet(view),
    { sheet: SHEETS.original, data: originalCells(view.schedule).map((text) => [text]) },
  ];
  return writeExcelFile(sheets, { fontFamily: "Calibri", fontSize: 11, features: [editingAids(view.day)] }).toBuffer();
}
