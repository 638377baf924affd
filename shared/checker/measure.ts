import type { Appointment, Window } from "../model/day.ts";
import { sum } from "../model/lists.ts";
import type { Interval } from "../model/plan.ts";
import type { Deviation, ShiftFigures, VisitFigures } from "../model/schedule.ts";
import type { DayIndex } from "./day-index.ts";
import { exceeds } from "./faults.ts";
import { countable, intervalOf, type Passage, passageAcross } from "./passage.ts";
import type { Stop, WorkedShift } from "./resolve.ts";

export interface MeasuredStop extends Stop {
  /** The earliest that the nurse can be at the door. */
  arrival: number;
  figures: VisitFigures;
}

export interface MeasuredBreak extends Interval {
  /** The position of the visit that it comes before, or the number of visits if after the last. Undefined: at no door. */
  door: number | undefined;
  deviation: Deviation;
}

export interface MeasuredShift extends WorkedShift {
  stops: MeasuredStop[];
  breaks: MeasuredBreak[];
  /** To each stop, and back from the last. */
  passages: Passage[];
  /** Those between two of its visits, each with the minutes of the drive there. */
  appointments: Map<Appointment, number>;
  figures: ShiftFigures;
}

export function lengthOf({ start, end }: Interval): number {
  return end - start;
}

function deviation(preferred: Window | undefined, start: number, end: number): Deviation {
  const [from, to] = preferred ?? [start, end];
  return { earlyMinutes: Math.max(0, from - start), lateMinutes: Math.max(0, end - to) };
}

export function minutesOff({ earlyMinutes, lateMinutes }: Deviation): number {
  return earlyMinutes + lateMinutes;
}

/** Where the shift's paid time begins and ends. */
export function endsOf(index: DayIndex, { nurse, offered, stops }: WorkedShift): (string | undefined)[] {
  if (nurse.contract !== "firstVisit") return index.basesOf(nurse, offered);
  return [stops[0], stops[stops.length - 1]].map(({ visit }) => index.placeOf(visit));
}

/** The drives out and back, paid or not. */
function commutesOf(index: DayIndex, { nurse, offered, stops }: WorkedShift): [out: number, back: number] {
  const [from, to] = index.basesOf(nurse, offered);
  const [first, last] = [stops[0], stops[stops.length - 1]].map(({ visit }) => index.placeOf(visit));
  return [index.drive(nurse, from, first), index.drive(nurse, last, to)];
}

/** A drive to a stop that has been reached took no longer than there was time for. */
function driveTo(stop: Stop, since: number, minutes: number): number {
  return stop.isPast ? Math.min(minutes, Math.max(0, stop.start - since)) : minutes;
}

/** The time with the patient: what the day asks for, until the visit has begun. */
export function careMinutes(stop: Stop): number {
  if (stop.isAttempt) return 0;
  return stop.isPast ? lengthOf(stop) : stop.visit.minutes;
}

function passageBetween(index: DayIndex, { nurse }: WorkedShift, previous: Stop, next: Stop): Passage {
  const [from, to] = [index.placeOf(previous.visit), index.placeOf(next.visit)];
  const direct = driveTo(next, previous.end, index.drive(nurse, from, to));
  return passageAcross(index, nurse, { start: previous.end, end: next.start, from, to, direct });
}

/** An appointment on the way out or back only blocks time: the drive counts, and must fit, as if it were not there. */
function commutePassage(index: DayIndex, shift: WorkedShift, side: 0 | 1): Passage {
  const { nurse, stops, breaks } = shift;
  const stop = side === 0 ? stops[0] : stops[stops.length - 1];
  const [door, base] = [index.placeOf(stop.visit), endsOf(index, shift)[side]];
  const commute = commutesOf(index, shift)[side];
  const paid = nurse.contract === "firstVisit" ? 0 : countable(commute);
  const direct = side === 0 ? driveTo(stop, shift.start, paid) : paid;
  const gap =
    side === 0
      ? { start: shift.start, end: stop.start, from: base, to: door, direct }
      : { start: stop.end, end: shift.end, from: door, to: base, direct };
  const lastBreak = side === 1 && index.listedBreaks(shift.offered) ? breaks.at(-1) : undefined;
  const freeAt = lastBreak && !exceeds(stop.end, lastBreak.start) ? lastBreak.end : gap.start;
  const passage = passageAcross(index, nurse, gap, freeAt);
  const arrival = Math.max(passage.arrival, freeAt + direct);
  return { ...passage, legs: new Map(), lastLeg: direct, arrival, hasWay: passage.hasWay && commute < Infinity };
}

function passagesOf(index: DayIndex, shift: WorkedShift): Passage[] {
  const between = shift.stops.slice(1).map((stop, at) => passageBetween(index, shift, shift.stops[at], stop));
  return [commutePassage(index, shift, 0), ...between, commutePassage(index, shift, 1)];
}

function doorOf(
  index: DayIndex,
  { stops, offered }: WorkedShift,
  passages: Passage[],
  pause: Interval,
): number | undefined {
  const door = stops.findIndex(
    (stop, at) => at > 0 && !exceeds(passages[at].arrival, pause.start) && !exceeds(pause.end, stop.start),
  );
  if (door > 0) return door;
  return index.listedBreaks(offered) && !exceeds(stops[stops.length - 1].end, pause.start) ? stops.length : undefined;
}

function measureStop(shift: WorkedShift, position: number, passage: Passage, breaks: MeasuredBreak[]): MeasuredStop {
  const { nurse, stops } = shift;
  const stop = stops[position];
  const { visit } = stop;
  const away = position === 0 ? [] : passage.appointments;
  const occupied =
    passage.lastLeg +
    sum(away, (appointment) => appointment.minutes + (passage.legs.get(appointment) ?? 0)) +
    sum(breaks, (pause) => (pause.door === position ? lengthOf(pause) : 0));
  const figures = {
    patient: visit.patient,
    travelMinutes: passage.lastLeg,
    waitMinutes: stop.start - (stops[position - 1]?.end ?? shift.start) - occupied,
    ...deviation(stop.isAttempt ? undefined : visit.preferred, stop.start, stop.end),
    otherNurse: visit.preferredNurses.length > 0 && !visit.preferredNurses.includes(nurse.id),
    overqualified: nurse.level > visit.level,
  };
  return { ...stop, arrival: passage.arrival, figures };
}

function shiftFigures(index: DayIndex, shift: Omit<MeasuredShift, "figures">): ShiftFigures {
  const { stops, passages } = shift;
  const appointments = [...shift.appointments.keys()];
  const appointmentMinutes = sum(appointments, ({ paid, minutes }) => (paid ? minutes : 0));
  const unpaidMinutes = sum(appointments, ({ minutes }) => minutes) - appointmentMinutes;
  const workMinutes = lengthOf(shift) - sum(shift.breaks, lengthOf) - unpaidMinutes;
  const visitMinutes = sum(stops, careMinutes);
  const travelMinutes = sum(passages, ({ lastLeg }) => lastLeg) + sum([...shift.appointments.values()], (leg) => leg);
  // The minutes by which a stop cannot be reached are a fault, and make up for no waiting elsewhere.
  const lateMinutes = sum(stops, ({ figures }) => (exceeds(0, figures.waitMinutes) ? -figures.waitMinutes : 0));
  const waitMinutes = workMinutes - visitMinutes - travelMinutes - appointmentMinutes + lateMinutes;
  return {
    workMinutes,
    visitMinutes,
    travelMinutes,
    appointmentMinutes,
    waitMinutes: exceeds(0, waitMinutes) ? 0 : waitMinutes,
    unpaidTravelMinutes: shift.nurse.contract === "firstVisit" ? sum(commutesOf(index, shift), countable) : 0,
    returnMinutes: passages[stops.length].lastLeg,
    ...deviation(shift.offered.preferred, shift.start, shift.end),
  };
}

export function measureShift(index: DayIndex, shift: WorkedShift): MeasuredShift {
  const passages = passagesOf(index, shift);
  const breaks = shift.breaks.map((pause, at) => ({
    ...pause,
    door: doorOf(index, shift, passages, pause),
    deviation: deviation(at === 0 ? shift.offered.preferredBreak : undefined, pause.start, pause.start),
  }));
  const stops = shift.stops.map((_, position) => measureStop(shift, position, passages[position], breaks));
  const appointments = new Map(
    passages
      .slice(1, -1)
      .flatMap(({ appointments, legs }) => appointments.map((each) => [each, legs.get(each) ?? 0] as const)),
  );
  const measured = { ...shift, stops, breaks, passages, appointments };
  return { ...measured, figures: shiftFigures(index, measured) };
}

export function madeIn<Made extends Stop>({ stops }: { stops: Made[] }): Made[] {
  return stops.filter(({ isAttempt }) => !isAttempt);
}

/** What is not time worked, and ends a stretch: breaks, visits that include one, and unpaid appointments. */
export function restsOf({ breaks, stops, appointments }: MeasuredShift): Interval[] {
  const unpaid = [...appointments.keys()].filter(({ paid }) => !paid).map(intervalOf);
  return [...breaks, ...stops.filter(({ visit, isAttempt }) => visit.includesBreak && !isAttempt), ...unpaid].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  );
}
