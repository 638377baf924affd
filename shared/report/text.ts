import type { Day } from "../model/day.ts";
import { counted, longDate } from "../model/display-text.ts";
import type { Schedule } from "../model/schedule.ts";
import { againstRota, ROTA_HEADING } from "./against-rota.ts";
import { countsToTell, keyFigureRows, keyFiguresOf, toTellSentence } from "./key-figures.ts";
import { overlapLines } from "./overlap-text.ts";
import { adviceOn, type Findings } from "./plain-findings.ts";
import { cutShortText, historyText, nursesPerPatientText, qualityText, zoneText } from "./plan-sentences.ts";
import { scoreLines } from "./score-text.ts";
import { changeLines, startSentences } from "./start-text.ts";
import { indented, listed, paragraphs, table } from "./terminal.ts";
import { timetableLines } from "./timetable-text.ts";
import { faultLines, HAPPENED_HEADING, messagesOf } from "./verdict-text.ts";
import { type View, viewOf } from "./view.ts";

/** Beyond this many lines the top has left the screen, so the last line repeats the first. */
const LINES_IN_SIGHT = 24;

function idleLines({ rounds, say }: View): string[] {
  const idle = rounds.filter(({ shifts }) => shifts.length === 0).map(({ nurse }) => say.nurse(nurse.id));
  return idle.length > 0 ? [`Not working: ${idle.join(", ")}`] : [];
}

/** On a day of single calls that does not weigh faces, the timetable has said it all. */
function patientLines({ day, schedule, say }: View): string[] {
  const seen = schedule.patients.filter(({ visitCount }) => visitCount > 0);
  if (seen.length === 0 || (day.weights.newFaces === 0 && seen.every(({ visitCount }) => visitCount === 1))) return [];
  const rows = seen.map(({ patient, visitCount, nurses, newFaces }) => [
    say.patient(patient),
    counted(visitCount, "visit"),
    nurses.map((nurse) => `${say.nurse(nurse)}${newFaces.includes(nurse) ? " (new)" : ""}`).join(", "),
  ]);
  return [nursesPerPatientText(schedule), ...indented(table(rows))];
}

function startLines({ schedule: { start } }: View): string[] {
  return start ? startSentences(start) : [];
}

function leftOutLines({ findings, say }: View): string[] {
  const lines = findings.leftOut.flatMap((entry) => [
    say.visit(entry.visit),
    ...indented([entry.detail, ...adviceOn(entry)]),
  ]);
  return listed("Left out", lines);
}

export function noticeLines(notices: Findings["notices"] = []): string[] {
  const lines = notices.flatMap(({ to, name, phone, messages }) => [
    `${name} (${to})${phone ? `, ${phone}` : ""}`,
    ...indented(messages),
  ]);
  return listed("Who must be told", lines);
}

/** It repeats the request, so that a `2:00` typed for the afternoon shows. */
function replanLines({ schedule: { shifts, replan }, say }: View): string[] {
  if (!replan) return [];
  const { now, absent, remainingVisits, keptWithNurse } = replan;
  const started = shifts.flatMap(({ visits }) => visits).filter(({ start }) => start < now).length;
  const absences = absent.length > 0 ? ` Absent: ${absent.map((id) => say.nurse(id)).join(", ")}.` : "";
  const kept = `Visits to come that stay with their nurse: ${keptWithNurse} of ${remainingVisits}.`;
  return [
    `Re-planned from ${say.time(now)}, when ${counted(started, "visit")} had started.${absences}`,
    ...(keptWithNurse < remainingVisits ? [kept] : []),
  ];
}

function headline({ day, findings: { leftOut, calledOff, faults, notices } }: View): string {
  const made = calledOff.length > 0 ? "every other visit is made" : "every visit is made";
  const unmade = (["missed", "cancelled"] as const).flatMap((how) => {
    const count = calledOff.filter(({ reason }) => reason === how).length;
    return count > 0 ? `${counted(count, "visit")} ${how}` : [];
  });
  const states = [
    ...(faults.length > 0 ? [counted(faults.length, "fault")] : []),
    ...unmade,
    leftOut.length > 0 ? `${counted(leftOut.length, "visit")} left out` : made,
  ];
  return `${longDate(day.date)}: ${states.join(", ")}.${notices ? ` ${toTellSentence(...countsToTell(notices))}` : ""}`;
}

function rotaLines(view: View): string[] {
  const comparison = againstRota(view);
  if (!comparison) return [];
  const count = comparison.changes.length;
  const changes = count > 0 ? `${counted(count, "change")}, which the report lists.` : "Nothing changes.";
  return listed(ROTA_HEADING, [...table([["", "Your rota", "This plan"], ...comparison.rows]), changes]);
}

function figureLines(view: View): string[] {
  const { day, schedule } = view;
  const sentences = [
    qualityText(schedule),
    historyText(schedule),
    schedule.travelEstimated && "Travel times are estimated from coordinates.",
    zoneText(view),
  ];
  return [...table(keyFigureRows(keyFiguresOf(day, schedule))), ...sentences.filter((text): text is string => !!text)];
}

/** For a terminal: what needs action, the figures, and the timetables. `details` adds the paper's terms and the proof. */
export function scheduleText(day: Day, schedule: Schedule, details = false): string {
  const view = viewOf(day, schedule, (name) => name);
  const { findings, say } = view;
  const groups = [
    [headline(view), ...replanLines(view), ...cutShortText(schedule)],
    faultLines(findings.faults),
    leftOutLines(view),
    listed(
      "Missed or cancelled",
      findings.calledOff.map(({ detail }) => detail),
    ),
    noticeLines(findings.notices),
    overlapLines(say, schedule.overlaps),
    listed(HAPPENED_HEADING, messagesOf(findings.happened)),
    rotaLines(view),
    figureLines(view),
    startLines(view),
    ...view.worked.map((round) => timetableLines(view, round)),
    idleLines(view),
    patientLines(view),
    schedule.start ? changeLines(say, schedule.start) : [],
    details ? scoreLines(schedule) : [],
  ];
  return paragraphs([...groups, groups.flat().length > LINES_IN_SIGHT ? [headline(view)] : []]);
}
