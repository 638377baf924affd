import ical, { escape as escapeText, foldLines, type ICalEventData, ICalEventStatus } from "ical-generator";
import { digest, keyName, NO_KEY } from "../model/calendar-keys.ts";
import type { Nurse, Place } from "../model/day.ts";
import { duration, isolatedText, nameOf } from "../model/display-text.ts";
import { breaksOf } from "../model/plan.ts";
import type { Withdrawal } from "../model/replan-summary.ts";
import type { BrokenRule, ScheduledShift, Timestamps } from "../model/schedule.ts";
import { clockFor } from "../model/time.ts";
import { appointmentsOf } from "./itinerary.ts";
import { addressOf, appointmentName, briefing, faultsOf, standingText } from "./notes.ts";
import type { Stop } from "./stops.ts";
import type { Round, View } from "./view.ts";

const SEQUENCE_EPOCH = Date.UTC(2025, 0, 1);

/** RFC 5545 wants a component in every calendar. Unlike an event, this one leaves nothing behind when imported. */
const UTC_COMPONENT = [
  "BEGIN:VTIMEZONE",
  "TZID:UTC",
  "BEGIN:STANDARD",
  "DTSTART:19700101T000000",
  "TZOFFSETFROM:+0000",
  "TZOFFSETTO:+0000",
  "END:STANDARD",
  "END:VTIMEZONE",
].join("\r\n");

/** The format allows no control characters, and a line break could start a property of its own. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");
}

/** The library measures each character's bytes by itself, which took a fifth of the time for a week's files. */
function folded(line: string): string {
  return /^[ -~]*$/.test(line) ? (line.match(/.{1,74}/g)?.join("\r\n ") ?? "") : foldLines(line);
}

function uid({ day, schedule }: View, owner: string, ...event: (string | number)[]): string {
  const key = schedule.calendarKeys?.[owner] ?? NO_KEY;
  return `${digest(day.date, ...event, ...(key === NO_KEY ? [] : [key])).slice(0, 32)}@homerounds`;
}

function visitUid(view: View, patient: string, visit: string): string {
  return uid(
    view,
    keyName("patient", patient),
    "visit",
    patient,
    view.schedule.calendarKeys?.[`visit:${visit}`] ?? visit,
  );
}

/** The first break's has no position, as calendars that are already on phones know it. */
function breakUid(view: View, nurse: string, shift: number, position: number): string {
  return uid(view, keyName("nurse", nurse), "break", nurse, shift, ...(position > 0 ? [position] : []));
}

/** An end must be later than its start, so an event of no length has none. */
function timesOf({ startsAt, endsAt }: Timestamps): Pick<ICalEventData, "start" | "end"> {
  const [start, end] = [new Date(startsAt), new Date(endsAt)];
  return end > start ? { start, end } : { start };
}

/** The format has no exponents, with which a number below a millionth would be written. */
function degrees(value: number): number {
  return Number(value.toFixed(6));
}

/** A phone looks up the title, so an id stands there only if it reads like an address, or there is nothing better. */
function locationOf({ id, lat, lon }: Place, address: string | undefined): ICalEventData["location"] {
  const geo = lat === undefined || lon === undefined ? undefined : { lat: degrees(lat), lon: degrees(lon) };
  return { title: oneLine(address ?? (geo && !id.includes(" ") ? `${geo.lat}, ${geo.lon}` : id)), geo };
}

function visitEvent(view: View, stop: Stop, faults: BrokenRule[]): ICalEventData {
  const { visit, patient, place, made, shift } = stop;
  const lines = [
    `Stop ${stop.number}${patient.name ? "" : `, visit ${isolatedText(visit.id)}`}`,
    ...faults.flatMap(({ visits, message }) => (visits?.includes(visit.id) ? `Breaks a rule: ${message}` : [])),
    made === shift.visits[0] ? `Shift ${view.clock.span([shift.start, shift.end])}` : "",
    made.travelMinutes > 0 ? `${duration(made.travelMinutes)} to get there` : "",
    ...briefing(view, stop),
  ];
  return {
    id: visitUid(view, patient.id, visit.id),
    ...timesOf(made),
    summary: oneLine(`Visit: ${nameOf(patient)}`),
    description: [...lines, visit.callType, patient.phone, patient.notes, visit.notes]
      .flatMap((line) => (line ? oneLine(line) : []))
      .join("\n"),
    location: locationOf(place, addressOf(stop)),
  };
}

function breakEvents(view: View, worked: ScheduledShift): ICalEventData[] {
  const { nurse, shift } = worked;
  return breaksOf(worked).map((pause, position) => ({
    id: breakUid(view, nurse, shift, position),
    summary: "Break",
    ...timesOf(pause),
  }));
}

/** The UID follows the name and not the time, so that an appointment which is moved moves on the phone. */
function appointmentEvents(view: View, { nurse, itinerary }: Round): ICalEventData[] {
  const entries = appointmentsOf(itinerary);
  return entries.map((entry, position) => {
    const name = appointmentName(entry);
    const namesakes = entries.slice(0, position).filter((earlier) => appointmentName(earlier) === name);
    const way = entry.travelMinutes > 0 ? `\n${duration(entry.travelMinutes)} to get there` : "";
    return {
      id: uid(view, keyName("nurse", nurse.id), "appointment", nurse.id, name, namesakes.length),
      ...timesOf(entry.appointment),
      summary: oneLine(name),
      description: `Appointment, ${standingText(entry)}${way}`,
      location: entry.place && locationOf(entry.place, entry.place.address),
    };
  });
}

/** Some calendars show a cancelled event, so its title says so too. It does not say whose visit it was. */
function cancelledEvent(view: View, event: Withdrawal): ICalEventData {
  const { timestamp } = clockFor(view.day);
  const isVisit = "visit" in event;
  return {
    id: isVisit ? visitUid(view, event.patient, event.visit) : breakUid(view, event.nurse, event.shift, event.break),
    ...timesOf({ startsAt: timestamp(event.start), endsAt: timestamp(event.end) }),
    summary: isVisit ? "Cancelled: visit" : "Cancelled: break",
    status: ICalEventStatus.CANCELLED,
  };
}

function bookedEvents(view: View, round: Round): ICalEventData[] {
  const faults = faultsOf(view, round);
  const worked = round.shifts.flatMap(({ shift, stops }) => [
    ...stops.map((stop) => visitEvent(view, stop, faults)),
    ...breakEvents(view, shift),
  ]);
  return [...worked, ...appointmentEvents(view, round)];
}

/** A nurse who is no longer on a day may still have its events to lose. */
function eventsOf(view: View, id: string, sequence: number): ICalEventData[] {
  const round = view.rounds.find(({ nurse }) => nurse.id === id);
  const withdrawn = (view.schedule.withdrawn ?? []).filter(({ nurse }) => nurse === id);
  // Where two nurses' files go into one calendar, the visit that one takes on outranks the other's cancellation.
  return [
    ...(round ? bookedEvents(view, round) : []).map((event) => ({ ...event, sequence: sequence + 1 })),
    ...withdrawn.map((event) => ({ ...cancelledEvent(view, event), sequence })),
  ];
}

/** One nurse's visits, breaks and appointments, on one day or on several, as iCalendar text. */
export function calendarOf(nurse: Nurse, days: View[], written: Date): string {
  // A calendar replaces an event only by one of a higher sequence, and no earlier run is at hand to count from.
  const sequence = 2 * Math.max(0, Math.floor((written.getTime() - SEQUENCE_EPOCH) / 1000));
  const events = days.flatMap((view) => eventsOf(view, nurse.id, sequence));
  // No METHOD: that would make it a scheduling message of RFC 5546, which needs an organizer's address.
  const calendar = ical({
    // The library escapes every text but this one.
    name: escapeText(oneLine(`Visits: ${nameOf(nurse)}`), false),
    prodId: { company: "homerounds", product: "schedule", language: "EN" },
  });
  const frame = `${calendar.toString()}\r\n`;
  const body = events.map((event) => calendar.createEvent({ ...event, stamp: written }).toString()).join("");
  const components = events.length > 0 ? body.split("\r\n").map(folded).join("\r\n") : `${UTC_COMPONENT}\r\n`;
  return frame.replace(/^END:VCALENDAR/m, (end) => components + end);
}
