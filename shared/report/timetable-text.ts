import { counted, duration, money, nameOf } from "../model/display-text.ts";
import type { Deviation } from "../model/schedule.ts";
import { markInferred } from "./contract-text.ts";
import type { Entry } from "./itinerary.ts";
import { attemptText, reportedText, standingText } from "./notes.ts";
import type { Call } from "./stops.ts";
import { indented, table } from "./terminal.ts";
import type { Round, View } from "./view.ts";

function amount(label: string, minutes: number): string[] {
  return minutes >= 0.01 ? [`${label} ${duration(minutes)}`] : [];
}

function deviationNotes({ earlyMinutes, lateMinutes }: Deviation): string[] {
  return [...amount("early by", earlyMinutes), ...amount("late by", lateMinutes)];
}

function callText({ visit, patient }: Call): string {
  return patient.name ?? (patient.id === visit.id ? visit.id : `${visit.id} (${patient.id})`);
}

/** What it is, and what there is to say. */
function entryCells(view: View, entry: Entry): [string, string[]] {
  const way = [...amount("drive", entry.travelMinutes), ...amount("wait", entry.waitMinutes)];
  switch (entry.kind) {
    case "start":
      return ["shift starts", [...way, ...amount("early by", entry.duty.shift.earlyMinutes)]];
    case "end":
      return ["shift ends", [...way, ...amount("late by", entry.duty.shift.lateMinutes)]];
    case "break":
      return ["break", deviationNotes(entry.pause)];
    case "appointment":
      return ["appointment", [entry.appointment.name ?? "", entry.place?.id ?? "", ...way, standingText(entry)]];
    case "attempt":
      return [callText(entry.call), [attemptText(view, entry.call), ...way]];
    case "visit": {
      const { made } = entry.stop;
      const otherNurse = made.otherNurse ? "not the preferred nurse" : "";
      return [callText(entry.stop), [reportedText(view, entry.stop), ...way, ...deviationNotes(made), otherNurse]];
    }
  }
}

export function timetableLines(view: View, { nurse, totals, itinerary }: Round): string[] {
  const share = `with patients ${duration(totals.visitMinutes)} against a share of ${duration(totals.shareMinutes)}`;
  const figures = [
    counted(totals.visitCount, "visit"),
    ...(view.day.weights.imbalance > 0 ? [share] : []),
    ...amount("work", totals.workMinutes),
    ...[
      ...amount("overtime", totals.overtimeMinutes),
      ...amount("unused contract time", totals.unusedContractMinutes ?? 0),
    ].map((text) => markInferred(text, nurse)),
    ...(totals.pay > 0 ? [`pay ${money(totals.pay)}`] : []),
  ];
  const rows = itinerary.entries.map((entry) => {
    const [what, notes] = entryCells(view, entry);
    return [view.say.windows([[entry.start, entry.end]]), what, notes.filter(Boolean).join(", ")];
  });
  return [nameOf(nurse), ...indented([figures.join(", "), ...table(rows)])];
}
