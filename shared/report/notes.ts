import { startsTogether } from "../checker/calls.ts";
import type { Link } from "../model/day.ts";
import { ANY_TIME } from "../model/defaults.ts";
import { duration, isolatedText, nameOf } from "../model/display-text.ts";
import type { BrokenRule, Deviation, ScheduledBreak } from "../model/schedule.ts";
import { gapBefore } from "../model/window-sets.ts";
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

/** For the nurse to read, so without those that name another nurse's patient. */
export function faultsOf(view: View, { nurse, stops }: Round): BrokenRule[] {
  const isOwn = (visit: string): boolean => stops.some(({ patient }) => patient === view.callOf(visit).patient);
  return view.findings.faults.filter(
    ({ nurse: named, visits = [] }) =>
      (named === nurse.id || stops.some(({ visit }) => visits.includes(visit.id))) && visits.every(isOwn),
  );
}

/** What to know of the clock, if the round is on a night on which it changes. */
export function clockNoteOf({ clock }: View, { itinerary: { entries } }: Round): string {
  return entries.length > 0 ? clock.note([entries[0].start, entries[entries.length - 1].end]) : "";
}

export function needsText({ visit }: Call): string {
  return [...(visit.level > 1 ? [`level ${visit.level}`] : []), ...visit.skills.map(isolatedText)].join(", ");
}

function linkText(view: View, stop: Stop, link: Link): string {
  const partner = view.stopOf(link.first === stop.visit.id ? link.second : link.first);
  if (!partner) return "";
  const who = isolatedText(nameOf(partner.nurse));
  if (startsTogether(link)) return `Starts together with ${who}`;
  const other = `${partner.nurse === stop.nurse ? "your" : `${who}’s`} visit at ${view.clock.time(partner.made.start)}`;
  const [least, most] = gapBefore(link, stop.visit.id);
  if (least > 0) return `At least ${duration(least)} after ${other}`;
  if (most < 0) return `At least ${duration(-most)} before ${other}`;
  return `Goes with ${other}`;
}

/** What the nurse should know at the door. None of it names another patient. */
export function briefing(view: View, stop: Stop, links: Link[] = stop.links): string[] {
  const [windows, needs] = [startWindowsText(view, stop), needsText(stop)];
  return [
    view.isStranger(stop) ? "New to this patient" : "",
    ...links.map((link) => linkText(view, stop, link)),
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

export function attemptText({ past }: View, { visit }: Call): string {
  return past.calledOff.get(visit.id)?.how === "missed" ? "missed: nobody answered" : "cancelled";
}

/** `as reported, 45 min longer than planned`, or nothing. */
export function reportedText({ past }: View, { visit, made }: Stop): string {
  if (!past.isReported(visit.id)) return "";
  const over = Math.round(made.end - made.start - visit.minutes);
  return `as reported${over === 0 ? "" : `, ${duration(Math.abs(over))} ${over > 0 ? "longer" : "shorter"} than planned`}`;
}
