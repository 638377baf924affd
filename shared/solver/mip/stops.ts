import type { Day, Nurse, Patient, Visit, Window } from "../../model/day.ts";
import type { Diary } from "./diary.ts";
import { paidCommute, type Setting } from "./setting.ts";
import { ROUNDING } from "./sums.ts";

/** A visit as one shift could make it, in one lull between the nurse's appointments. */
export interface Stop {
  visit: Visit;
  place: string;
  lull: number;
  earliest: number;
  latest: number;
  /** Minutes from and back to the shift's bases, paid or not; Infinity for no way. */
  outward: number;
  homeward: number;
}

export function allowedStarts({ startWindows, pin }: Visit): Window[] {
  const start = pin?.start;
  if (start === undefined) return startWindows;
  return startWindows.some(([from, to]) => from <= start && start <= to) ? [[start, start]] : [];
}

export function stopsOf(day: Day, setting: Setting): Stop[] {
  const { nurse, shift, diary, bases } = setting;
  const [opens, closes] = shift.available;
  const patients = new Map(day.patients.map((patient) => [patient.id, patient]));
  const all = day.visits.flatMap((visit): Stop[] => {
    const patient = patients.get(visit.patient);
    if (!patient || !mayMake(nurse, visit, patient)) return [];
    const { place } = patient;
    const [outward, homeward] = [diary.between(bases[0], place), diary.between(place, bases[1])];
    return diary.lulls.map(([from, to], lull) => {
      const earliest = firstStartFrom(visit, Math.max(opens, from));
      const latest = lastStartBy(visit, Math.min(closes, to) - visit.minutes);
      return { visit, place, lull, outward, homeward, earliest, latest };
    });
  });
  // An appointment's place may be a short cut, so the drives then narrow nothing.
  if (diary.appointments.length === 0) narrowByDrives(all, setting);
  const stops = all.filter((stop) => stop.earliest <= stop.latest + ROUNDING);
  for (const stop of stops) stop.latest = Math.max(stop.earliest, stop.latest);
  return stops;
}

function mayMake(nurse: Nurse, visit: Visit, patient: Patient): boolean {
  const anyLanguage = nurse.languages.length === 0 || patient.languages.length === 0;
  return (
    nurse.level >= visit.level &&
    visit.skills.every((skill) => nurse.skills.includes(skill)) &&
    (anyLanguage || nurse.languages.some((language) => patient.languages.includes(language))) &&
    !nurse.refuses.includes(patient.id) &&
    !patient.refuses.includes(nurse.id) &&
    (visit.pin?.nurse ?? nurse.id) === nurse.id
  );
}

function narrowByDrives(stops: Stop[], { nurse, shift, diary }: Setting): void {
  const [opens, closes] = shift.available;
  for (const stop of stops) {
    stop.earliest = firstStartFrom(stop.visit, opens + paidCommute(nurse, stop.outward));
    stop.latest = lastStartBy(stop.visit, closes - paidCommute(nurse, stop.homeward) - stop.visit.minutes);
  }
  widenByDetours(stops, diary);
}

/** Without the triangle inequality, the quickest way to or from a door may lead through other visits. */
function widenByDetours(stops: Stop[], { between }: Diary): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (const from of stops) {
      for (const to of stops) {
        if (from === to) continue;
        const minutes = from.visit.minutes + between(from.place, to.place);
        const earliest = Math.min(to.earliest, firstStartFrom(to.visit, from.earliest + minutes));
        const latest = Math.max(from.latest, lastStartBy(from.visit, to.latest - minutes));
        changed ||= earliest < to.earliest - ROUNDING || latest > from.latest + ROUNDING;
        to.earliest = earliest;
        from.latest = latest;
      }
    }
  }
}

function firstStartFrom(visit: Visit, time: number): number {
  const window = allowedStarts(visit).find(([, to]) => time <= to + ROUNDING);
  return window ? Math.min(window[1], Math.max(window[0], time)) : Infinity;
}

function lastStartBy(visit: Visit, time: number): number {
  const window = allowedStarts(visit).findLast(([from]) => time >= from - ROUNDING);
  return window ? Math.max(window[0], Math.min(window[1], time)) : -Infinity;
}
