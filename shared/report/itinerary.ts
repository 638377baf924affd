import type { DayIndex } from "../checker/day-index.ts";
import { exceeds } from "../checker/faults.ts";
import { lengthOf } from "../checker/measure.ts";
import { passageAcross } from "../checker/passage.ts";
import type { Nurse, Place } from "../model/day.ts";
import { breaksOf, type Interval, withAttempts } from "../model/plan.ts";
import type { ScheduledAppointment, ScheduledBreak, ScheduledShift } from "../model/schedule.ts";
import type { Call, Duty, Stop } from "./stops.ts";

type Happening =
  | { kind: "start" | "end"; duty: Duty }
  | { kind: "visit"; stop: Stop }
  | { kind: "attempt"; call: Call }
  | { kind: "break"; pause: ScheduledBreak }
  | { kind: "appointment"; appointment: ScheduledAppointment; onDuty: boolean };

/** A line of a nurse's timetable, with the way to it. A break has none: its door's is told with what follows. */
export type Entry = Happening &
  Interval & {
    /** Undefined for what happens wherever the nurse is. */
    place: Place | undefined;
    travelMinutes: number;
    waitMinutes: number;
  };

export type AppointmentEntry = Entry & { kind: "appointment" };

/** The time between entries. Off duty only the drives count. */
export interface Gap extends Interval {
  kind: "drive" | "wait";
  onDuty: boolean;
}

/** One nurse's whole day, in order. */
export interface Itinerary {
  entries: Entry[];
  gaps: Gap[];
}

function entryOf(happening: Happening, { start, end }: Interval, place?: Place): Entry {
  return { ...happening, start, end, place, travelMinutes: 0, waitMinutes: 0 };
}

/** A `firstVisit` nurse's shift starts and ends at a door. */
function entriesOf(nurse: Nurse, duty: Duty): Entry[] {
  const { shift, stops, attempts } = duty;
  const doors = withAttempts(
    stops.map((stop) => entryOf({ kind: "visit", stop }, stop.made, stop.place)),
    attempts.map((call) => entryOf({ kind: "attempt", call }, call.attempt, call.place)),
  );
  const [from, to] = nurse.contract === "firstVisit" ? [doors[0], doors.at(-1)] : [duty.from, duty.to];
  return [
    entryOf({ kind: "start", duty }, { start: shift.start, end: shift.start }, from?.place),
    ...doors,
    ...breaksOf(shift).map((pause) => entryOf({ kind: "break", pause }, pause)),
    entryOf({ kind: "end", duty }, { start: shift.end, end: shift.end }, to?.place),
  ];
}

/** Unless an appointment has a say, the nurse sets off at once and waits at the next door. */
function drivesIn(shift: ScheduledShift): Interval[] {
  if (shift.drives) return shift.drives;
  const { visits } = shift;
  const done = Math.max(visits[visits.length - 1].end, breaksOf(shift).at(-1)?.end ?? -Infinity);
  const departures = [shift.start, ...visits.slice(0, -1).map(({ end }) => end), done];
  return departures.map((start, at) => ({ start, end: start + (visits[at]?.travelMinutes ?? shift.returnMinutes) }));
}

/** To and from the appointments before, between and after the shifts. */
function drivesOffDuty(index: DayIndex, nurse: Nurse, entries: Entry[]): Interval[] {
  if (!nurse.appointments) return [];
  const starts = entries.filter(({ kind }) => kind === "start");
  return [undefined, ...entries.filter(({ kind }) => kind === "end")].flatMap((earlier, at) => {
    const later = starts.at(at);
    const [start, end] = [earlier?.end ?? -Infinity, later?.start ?? Infinity];
    return passageAcross(index, nurse, { start, end, from: earlier?.place?.id, to: later?.place?.id, direct: 0 })
      .drives;
  });
}

/** Periods that touch may overlap by a rounding error, which their middles do not notice. */
function byMiddle(a: Interval, b: Interval): number {
  return a.start + a.end - (b.start + b.end);
}

/** Finds the waiting, and gives each entry the way to it. */
function withGaps(timeline: (Entry | (Interval & { kind: "drive" }))[]): Itinerary {
  const itinerary: Itinerary = { entries: [], gaps: [] };
  let way = { travelMinutes: 0, waitMinutes: 0 };
  let [now, onDuty] = [-Infinity, false];
  for (const next of timeline) {
    if (onDuty && exceeds(next.start, now)) {
      itinerary.gaps.push({ kind: "wait", start: now, end: next.start, onDuty });
      way.waitMinutes += next.start - now;
    }
    now = next.end;
    if (next.kind === "drive") {
      itinerary.gaps.push({ ...next, onDuty });
      way.travelMinutes += lengthOf(next);
    } else if (next.kind === "break") itinerary.entries.push(next);
    else {
      itinerary.entries.push({ ...next, ...way, ...(next.kind === "appointment" && { onDuty }) });
      way = { travelMinutes: 0, waitMinutes: 0 };
      if (next.kind === "start" || next.kind === "end") onDuty = next.kind === "start";
    }
  }
  return itinerary;
}

export function itineraryOf(
  index: DayIndex,
  nurse: Nurse,
  duties: Duty[],
  appointments: ScheduledAppointment[],
  places: Map<string, Place>,
): Itinerary {
  const worked = duties.flatMap((duty) => entriesOf(nurse, duty));
  const booked = appointments.map((appointment) =>
    entryOf({ kind: "appointment", appointment, onDuty: false }, appointment, places.get(appointment.place ?? "")),
  );
  const drives = [...duties.flatMap(({ shift }) => drivesIn(shift)), ...drivesOffDuty(index, nurse, worked)]
    .filter(({ start, end }) => exceeds(end, start))
    .map((drive) => ({ kind: "drive" as const, ...drive }));
  return withGaps([...worked, ...booked, ...drives].sort(byMiddle));
}

/** Each shift with the appointments that lead up to it, and lastly those that follow all shifts. */
export function spellsOf({ entries }: Itinerary): Entry[][] {
  const spells: Entry[][] = [[]];
  for (const entry of entries) {
    spells[spells.length - 1].push(entry);
    if (entry.kind === "end") spells.push([]);
  }
  return spells.filter((spell) => spell.length > 0);
}

/** Each entry with the one whose way is told before it. A break on arriving stands after the way to its door. */
export function withWays(entries: Entry[]): [entry: Entry, way: Entry | undefined][] {
  const isOnArrival = (entry?: Entry): boolean => entry?.kind === "break" && entry.pause.beforeVisit !== undefined;
  return entries.map((entry, at) => [
    entry,
    isOnArrival(entries[at - 1]) ? undefined : entries[isOnArrival(entry) ? at + 1 : at],
  ]);
}

export function appointmentsOf({ entries }: Itinerary): AppointmentEntry[] {
  return entries.filter((entry) => entry.kind === "appointment");
}
