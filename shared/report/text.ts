import { windowsText } from "../checker/rule-phrases.ts";
import type { Day } from "../model/day.ts";
import { counted, duration, figure, labelled, money } from "../model/display-text.ts";
import type { Deviation, Schedule, UnassignedVisit } from "../model/schedule.ts";
import { provenGap } from "./gap.ts";
import type { Entry } from "./itinerary.ts";
import { nursesPerPatientText, remedySentences, standingText } from "./notes.ts";
import { overlapLines } from "./overlap-text.ts";
import { changeLines, startFaultLines, startSentences } from "./start-text.ts";
import { TERM_NAMES, termsShown, termText } from "./term-names.ts";
import { indented, paragraphs, table } from "./terminal.ts";
import { type Round, type View, viewOf } from "./view.ts";

function amount(label: string, minutes: number): string[] {
  return minutes >= 0.01 ? [`${label} ${duration(minutes)}`] : [];
}

function deviationNotes({ earlyMinutes, lateMinutes }: Deviation): string[] {
  return [...amount("early by", earlyMinutes), ...amount("late by", lateMinutes)];
}

/** What it is, what there is to say, and whom it is with. */
function entryCells(entry: Entry): [string, string[], string?] {
  const way = [...amount("drive", entry.travelMinutes), ...amount("wait", entry.waitMinutes)];
  switch (entry.kind) {
    case "start":
      return ["shift starts", [...way, ...amount("early by", entry.duty.shift.earlyMinutes)]];
    case "end":
      return ["shift ends", [...way, ...amount("late by", entry.duty.shift.lateMinutes)]];
    case "break":
      return ["break", deviationNotes(entry.pause)];
    case "appointment":
      return [
        "appointment",
        [...way, standingText(entry)],
        [entry.appointment.name, entry.place?.id].filter(Boolean).join(", "),
      ];
    case "visit": {
      const { visit, made, patient } = entry.stop;
      const notes = [...way, ...deviationNotes(made), ...(made.otherNurse ? ["not the preferred nurse"] : [])];
      return [visit.id, notes, labelled(patient)];
    }
  }
}

function timetable({ day }: View, { nurse, totals, itinerary }: Round): string[] {
  const share = `with patients ${duration(totals.visitMinutes)} against a share of ${duration(totals.shareMinutes)}`;
  const figures = [
    counted(totals.visitCount, "visit"),
    ...(day.weights.imbalance > 0 ? [share] : []),
    ...amount("work", totals.workMinutes),
    ...amount("overtime", totals.overtimeMinutes),
    ...amount("unused contract time", totals.unusedContractMinutes ?? 0),
    ...(totals.pay > 0 ? [`pay ${money(totals.pay)}`] : []),
  ];
  const rows = itinerary.entries.map((entry) => {
    const [what, notes, whom = ""] = entryCells(entry);
    return [windowsText(day, [[entry.start, entry.end]]), what, notes.join(", "), whom];
  });
  return [labelled(nurse), ...indented([figures.join(", "), ...table(rows)])];
}

function idleLines({ nurses }: Schedule): string[] {
  const idle = nurses.filter(({ visitCount }) => visitCount === 0).map(({ nurse }) => nurse);
  return idle.length > 0 ? [`Not working: ${idle.join(", ")}`] : [];
}

/** On a day of single calls that does not weigh faces, the timetable has said it all. */
function patientLines(day: Day, schedule: Schedule): string[] {
  const seen = schedule.patients.filter(({ visitCount }) => visitCount > 0);
  if (seen.length === 0 || (day.weights.newFaces === 0 && seen.every(({ visitCount }) => visitCount === 1))) return [];
  const patients = new Map(day.patients.map((patient) => [patient.id, labelled(patient)]));
  const rows = seen.map(({ patient, visitCount, nurses, newFaces }) => [
    patients.get(patient) ?? patient,
    counted(visitCount, "visit"),
    nurses.map((nurse) => (newFaces.includes(nurse) ? `${nurse} (new)` : nurse)).join(", "),
  ]);
  return [nursesPerPatientText(schedule), ...indented(table(rows))];
}

function startLines({ start }: Schedule): string[] {
  if (!start) return [];
  const [verdict, changes] = startSentences(start);
  return [verdict, ...indented(startFaultLines(start)), changes];
}

export function unassignedLines(heading: string, unassigned: UnassignedVisit[]): string[] {
  const lines = unassigned.flatMap((entry) => [
    `${entry.visit} (${entry.reason}): ${entry.detail}`,
    ...indented(remedySentences(entry)),
  ]);
  return lines.length > 0 ? [heading, ...indented(lines)] : [];
}

function termLines({ weights }: Day, { terms }: Schedule): string[] {
  const incurred = termsShown(weights).filter((term) => terms[term] >= 0.01);
  return table(
    incurred.map((term) => [TERM_NAMES[term], termText(term, terms[term])]),
    [1],
  );
}

function objectiveLines(schedule: Schedule): string[] {
  const { status, objective, bound, teamSize } = schedule;
  const score = `Objective ${figure(objective, 6)}`;
  const among = teamSize === undefined ? "" : ` for a team of ${teamSize}`;
  if (status === "optimal") return [`${score}, proved optimal${among}.`];
  const gap = provenGap(schedule);
  if (!gap || bound === null) return [`${score}, not proved optimal.`];
  const line = `${score}, bound ${figure(bound, 6)}${among}, a gap of ${figure(gap.percent, 1)}%.`;
  return gap.caveat ? [line, gap.caveat] : [line];
}

function summaryLines(day: Day, schedule: Schedule): string[] {
  const { unassigned, solver, leastUnassignedProved } = schedule;
  const made = `${figure(day.visits.length - unassigned.length)} of ${counted(day.visits.length, "visit")} made`;
  const least = leastUnassignedProved ? "proved the least" : "not proved the least";
  const leftOut =
    unassigned.length > 0 ? `; priority left out ${figure(schedule.unassignedPriority, 6)}, ${least}` : "";
  return [
    `${schedule.date} (${schedule.timeZone}): ${made}${leftOut}.`,
    ...objectiveLines(schedule),
    ...(schedule.travelEstimated ? ["Travel times are estimated from coordinates."] : []),
    ...(solver?.stoppedBy === "interrupt" ? ["The solver was stopped early; this is its best so far."] : []),
    ...(solver?.stoppedBy === "failure" ? [`The solver failed after it had this schedule: ${solver.failure}`] : []),
  ];
}

/** The timetable for a terminal. The summary comes last, where it stays on the screen. */
export function scheduleText(day: Day, schedule: Schedule): string {
  const view = viewOf(day, schedule);
  return paragraphs([
    ...view.worked.map((round) => timetable(view, round)),
    idleLines(schedule),
    patientLines(day, schedule),
    schedule.start ? changeLines(day, schedule.start) : [],
    unassignedLines("Left out", schedule.unassigned),
    overlapLines(schedule.overlaps),
    termLines(day, schedule),
    startLines(schedule),
    summaryLines(day, schedule),
  ]);
}
