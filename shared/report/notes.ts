import { sum } from "../checker/measure.ts";
import type { Link } from "../model/day.ts";
import { ANY_TIME } from "../model/defaults.ts";
import { counted, duration, figure, isolatedText, longDate, nameOf } from "../model/display-text.ts";
import type { BrokenRule, Deviation, Schedule, ScheduledBreak } from "../model/schedule.ts";
import { provenGap } from "./gap.ts";
import type { AppointmentEntry } from "./itinerary.ts";
import type { Base, Call, Stop } from "./stops.ts";
import type { Round, View } from "./view.ts";

/** `10 min early`, or nothing. */
export function deviationText({ earlyMinutes, lateMinutes }: Deviation): string {
  const parts = [
    earlyMinutes > 0 && `${duration(earlyMinutes)} early`,
    lateMinutes > 0 && `${duration(lateMinutes)} late`,
  ];
  return parts.filter(Boolean).join(", ");
}

/** How a visit or shift lies outside its preferred window: `starts 10 min early`, or nothing. */
export function spanDeviationText({ earlyMinutes, lateMinutes }: Deviation): string {
  const parts = [
    earlyMinutes > 0 && `starts ${duration(earlyMinutes)} early`,
    lateMinutes > 0 && `ends ${duration(lateMinutes)} late`,
  ];
  return parts.filter(Boolean).join(", ");
}

/** When the visit may start, or nothing if it may start at any time. */
export function startWindowsText({ clock }: View, { visit }: Call): string {
  if (visit.pin?.start !== undefined) return clock.time(visit.pin.start);
  const limits = visit.startWindows.filter(([from, to]) => from > ANY_TIME[0] || to < ANY_TIME[1]);
  return limits.map(clock.span).join(" or ");
}

export function addressOf({ patient, place }: Call): string | undefined {
  return patient.address ?? place.address;
}

export function faultsOf({ findings }: View, { nurse, stops }: Round): BrokenRule[] {
  return findings.faults.filter(
    (fault) => fault.nurse === nurse.id || stops.some(({ visit }) => fault.visits?.includes(visit.id)),
  );
}

export function needsText({ visit }: Call): string {
  return [...(visit.level > 1 ? [`level ${visit.level}`] : []), ...visit.skills.map(isolatedText)].join(", ");
}

function linkText(view: View, stop: Stop, link: Link): string {
  const partner = view.stopOf(link.first === stop.visit.id ? link.second : link.first);
  if (!partner) return "";
  const who = isolatedText(nameOf(partner.nurse));
  if (link.gap[0] === 0 && link.gap[1] === 0) return `Starts together with ${who}`;
  const other = `${partner.nurse === stop.nurse ? "your" : `${who}’s`} visit at ${view.clock.time(partner.made.start)}`;
  const [least, most] = link.second === stop.visit.id ? link.gap : [-link.gap[1], -link.gap[0]];
  if (least > 0) return `At least ${duration(least)} after ${other}`;
  if (most < 0) return `At least ${duration(-most)} before ${other}`;
  return `Goes with ${other}`;
}

/** What the nurse should know at the door. None of it names another patient. */
export function briefing(view: View, stop: Stop): string[] {
  const [windows, needs] = [startWindowsText(view, stop), needsText(stop)];
  // Only a patient with a list of known nurses is sure not to know this one.
  const isStranger = stop.patient.knownNurses?.includes(stop.nurse.id) === false;
  return [
    isStranger ? "New to this patient" : "",
    ...stop.links.map((link) => linkText(view, stop, link)),
    windows && `May start ${windows}`,
    stop.visit.preferred ? `Prefers ${view.clock.span(stop.visit.preferred)}` : "",
    needs && `Needs ${needs}`,
    stop.visit.includesBreak ? "Includes a paid rest" : "",
  ].filter(Boolean);
}

/** Reads after "at" or "leave". */
export function baseText({ kind, place }: Base): string {
  return { clinic: "the clinic", home: "home", other: isolatedText(place.id) }[kind];
}

export function doorText({ beforeVisit }: ScheduledBreak): string {
  return beforeVisit === undefined ? "after the last visit" : "at the next door";
}

export function appointmentName({ appointment }: AppointmentEntry): string {
  return appointment.name ?? "Appointment";
}

/** What the appointment counts as. */
export function standingText({ appointment, onDuty }: AppointmentEntry): string {
  if (appointment.shift !== null) return appointment.paid ? "paid" : "unpaid";
  return onDuty ? "not between two visits" : "outside the shift";
}

/** `Nurses per patient: 2.1 on average, and at most 4. New faces: 12.`, or nothing if no visit is made. */
export function nursesPerPatientText({ patients, terms }: Pick<Schedule, "patients" | "terms">): string {
  const counts = patients.map(({ nurses }) => nurses.length).filter((count) => count > 0);
  if (counts.length === 0) return "";
  const mean = figure(sum(counts, (count) => count) / counts.length, 1);
  return `Nurses per patient: ${mean} on average, and at most ${Math.max(...counts)}. New faces: ${figure(terms.newFaces)}.`;
}

/** What is known about how good the schedule is. */
export function proofText(schedule: Schedule): string {
  const { status, bound, teamSize, replan } = schedule;
  const team = teamSize === undefined ? "" : ` for a team of ${teamSize}`;
  if (status === "optimal") return `Proved to be the best schedule${team}.`;
  if (replan) return "The best re-plan found in the time; there may be a better one.";
  const found = `The best schedule found in the time${team}`;
  const [gap, floor] = [provenGap(schedule), Math.floor((bound ?? 0) * 1000) / 1000];
  if (!gap || floor <= 0) return `${found}; there may be a better one.`;
  const limit = `${found}. None can score below ${figure(floor, 3)} without leaving out more.`;
  return gap.caveat ? `${limit} ${gap.caveat}` : limit;
}

/** The same without a figure. An edit is the coordinator's own, and is not judged. */
export function qualityText({ status, edit }: Schedule): string {
  if (edit) return "";
  return status === "optimal" ? "No better plan exists." : "This is the best plan found in the time.";
}

/** Why the plan may be worse than it could be, if something cut the planning short. */
export function cutShortText({ solver }: Pick<Schedule, "solver">): string[] {
  const valid = "This is the best plan found by then. It keeps every rule, but trying again may give a better one.";
  if (solver?.stoppedBy === "interrupt") return ["Planning was stopped early.", valid];
  if (solver?.stoppedBy !== "failure" && !solver?.failure) return [];
  return ["Planning failed before it was finished.", valid, ...(solver.failure ? [solver.failure] : [])];
}

/** Nothing for a plan that was made without earlier runs. */
export function historyText({ history }: Pick<Schedule, "history">): string {
  const { dates = [] } = history ?? {};
  if (dates.length === 0) return "";
  return `Known faces, hours and rest follow from ${counted(dates.length, "earlier day")}, the last on ${longDate(dates[dates.length - 1])}.`;
}

export function attemptText({ past }: View, { visit }: Call): string {
  return past.calledOff.get(visit.id)?.how === "missed" ? "missed: nobody answered" : "cancelled";
}

/** `as reported, 45 min longer than planned`, or nothing. */
export function reportedText({ past }: View, { visit, made }: Stop): string {
  if (!past.isReported(visit.id)) return "";
  const over = Math.round(made.end - made.start - visit.minutes);
  return `as reported${over === 0 ? "" : `, ${duration(Math.abs(over))} ${over > 0 ? "longer" : "shorter"} than planned`}`;
}
