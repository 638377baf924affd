import type { Day, Nurse, Shift, Visit, Window } from "./day.ts";
import { ANY_TIME, NEVER } from "./defaults.ts";
import { existsOn, type Period, type PeriodNurse, type PeriodVisit, type Recurring } from "./period.ts";
import { clockFor } from "./time.ts";
import { mergeWindows } from "./validate/windows.ts";

type Retime = (minutes: number) => number;

/** The fields that have a value, so that a day equals its own JSON. */
function defined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

function windowAt([from, to]: Window, retime: Retime): Window {
  const end = to === ANY_TIME[1] ? to : retime(to);
  // A start in the hour that the clocks skip is read as an hour later, which can pass the end.
  return [Math.min(retime(from), end), end];
}

function shiftAt({ on: _, ...shift }: Shift & Recurring, retime: Retime): Shift {
  return defined({
    ...shift,
    available: windowAt(shift.available, retime),
    preferred: shift.preferred && windowAt(shift.preferred, retime),
    preferredBreak: shift.preferredBreak && windowAt(shift.preferredBreak, retime),
  });
}

function nurseAt(
  { appointments = [], ...nurse }: PeriodNurse,
  exists: (item: Recurring) => boolean,
  retime: Retime,
): Nurse {
  const booked = appointments.filter(exists).map(({ on: _, ...each }) => ({ ...each, start: retime(each.start) }));
  const shifts = nurse.shifts.filter(exists).map((shift) => shiftAt(shift, retime));
  return { ...nurse, shifts, ...(booked.length > 0 && { appointments: booked }) };
}

function visitAt(
  { on: _on, timesPerWeek: _times, minDaysApart: _apart, ...visit }: PeriodVisit,
  retime: Retime,
): Visit {
  const { pin, planned } = visit;
  return defined({
    ...visit,
    startWindows: mergeWindows(visit.startWindows.map((window) => windowAt(window, retime))),
    preferred: visit.preferred && windowAt(visit.preferred, retime),
    pin: pin?.start === undefined ? pin : { ...pin, start: retime(pin.start) },
    planned: planned && { ...planned, start: retime(planned.start) },
  });
}

/** Without a nurse who is off, a pin would be lost, and so would a wish that names nobody else. */
function nursesInsistedOn(visits: Visit[], working: Set<string>): Set<string | undefined> {
  const wished = visits.flatMap(({ preferredNurses: ids }) => (ids.some((id) => working.has(id)) ? [] : ids));
  return new Set([...wished, ...visits.map(({ pin }) => pin?.nurse)]);
}

function offDuty({ contractMinutes: _, ...nurse }: Nurse): Nurse {
  return { ...nurse, maxWorkMinutes: 0, shifts: [{ available: [...NEVER], breakMinutes: 0 }] };
}

/** Leaves out the nurses without a shift, and every mention of them. */
function withoutNursesOff(day: Day): Day {
  const working = new Set(day.nurses.flatMap(({ id, shifts }) => (shifts.length > 0 ? id : [])));
  const insistedOn = nursesInsistedOn(day.visits, working);
  const stays = (id: string | undefined): boolean => id !== undefined && (working.has(id) || insistedOn.has(id));
  return {
    ...day,
    nurses: day.nurses.filter(({ id }) => stays(id)).map((nurse) => (working.has(nurse.id) ? nurse : offDuty(nurse))),
    patients: day.patients.map(({ knownNurses = [], ...patient }) => ({
      ...patient,
      refuses: patient.refuses.filter(stays),
      ...(knownNurses.some(stays) && { knownNurses: knownNurses.filter(stays) }),
    })),
    visits: day.visits.map((visit) => ({
      ...visit,
      preferredNurses: visit.preferredNurses.filter(stays),
      ...(visit.planned && !stays(visit.planned.nurse) && { planned: { start: visit.planned.start } }),
    })),
  };
}

/** The ordinary day that has what exists on a date. `retime` turns the whole's times into the day's. */
export function onDate(whole: Omit<Period, "until">, date: string, retime: Retime = (minutes) => minutes): Day {
  const exists = existsOn(date);
  const visits = whole.visits.filter(exists).map((visit) => visitAt(visit, retime));
  const ids = new Set(visits.map(({ id }) => id));
  return withoutNursesOff({
    ...whole,
    date,
    nurses: whole.nurses.map((nurse) => nurseAt(nurse, exists, retime)),
    visits,
    links: whole.links.filter(({ first, second }) => ids.has(first) && ids.has(second)),
  });
}

/** One day of a period, without the visits that are `elsewhere`: those that could be on it, and are on other days. */
export function dayOf(
  { until: _, solver, ...whole }: Period,
  date: string,
  elsewhere: ReadonlySet<string> = new Set(),
): Day {
  const { fromWall } = clockFor({ date, timeZone: whole.timeZone });
  const times = new Map<number, number>();
  const retime: Retime = (wall) => times.get(wall) ?? (times.set(wall, fromWall(wall)).get(wall) as number);
  // The seconds are the whole period's.
  const seed = solver?.seed !== undefined && { solver: { seed: solver.seed } };
  return onDate({ ...whole, ...seed, visits: whole.visits.filter(({ id }) => !elsewhere.has(id)) }, date, retime);
}
