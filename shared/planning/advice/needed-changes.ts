import type { DayIndex } from "../../checker/day-index.ts";
import { differs, exceeds, TOLERANCE } from "../../checker/faults.ts";
import { measureShift } from "../../checker/measure.ts";
import { resolveShifts } from "../../checker/resolve.ts";
import { isBarredBy } from "../../model/barriers.ts";
import type { Nurse, Visit, Window } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import { type Placement, type PlannedShift, type PlannedVisit, placementsOf } from "../../model/plan.ts";
import type { DayChange } from "../../model/remedy.ts";
import { mergeWindows } from "../../model/validate/windows.ts";
import { minutesOutside } from "../../model/window-sets.ts";

function wholeUp(minutes: number): number {
  return Math.ceil(minutes - TOLERANCE / 2);
}

/** The window, grown by whole minutes until it holds these times. */
function holding([from, to]: Window, first: number, last: number = first): Window {
  return [exceeds(from, first) ? 0 - wholeUp(-first) : from, exceeds(last, to) ? wholeUp(last) : to];
}

function* startChanges({ id, startWindows, pin }: Visit, { nurse, start }: Placement): Generator<DayChange> {
  const nearest = startWindows.reduce((a, b) => (minutesOutside([b], start) < minutesOutside([a], start) ? b : a));
  if (exceeds(minutesOutside([nearest], start), 0)) {
    const windows = startWindows.map((window) => (window === nearest ? holding(window, start) : window));
    yield { kind: "startWindows", visit: id, startWindows: mergeWindows(windows) };
  }
  if ((pin?.nurse ?? nurse) !== nurse || differs(pin?.start ?? start, start))
    yield {
      kind: "pin",
      visit: id,
      pin: { ...(pin?.nurse !== undefined && { nurse }), ...(pin?.start !== undefined && { start }) },
    };
}

function* matchChanges(index: DayIndex, visit: Visit, nurse: Nurse): Generator<DayChange> {
  const patient = index.patientOf(visit);
  if (isBarredBy("level", nurse, visit, patient) || isBarredBy("skill", nurse, visit, patient)) {
    const skills = visit.skills.filter((skill) => nurse.skills.includes(skill));
    yield { kind: "needs", visit: visit.id, level: Math.min(visit.level, nurse.level), skills };
  }
  if (isBarredBy("language", nurse, visit, patient))
    yield { kind: "languages", patient: patient.id, languages: [...patient.languages, nurse.languages[0]] };
  if (isBarredBy("refusal", nurse, visit, patient)) yield { kind: "refusal", nurse: nurse.id, patient: patient.id };
}

function* hoursChanges(index: DayIndex, nurse: Nurse, shifts: PlannedShift[]): Generator<DayChange> {
  const isPast = ({ visit, start }: PlannedVisit): boolean => index.past.holds(visit, start);
  const open = shifts.filter(({ visits }) => !visits.every(isPast));
  if (open.length === 0) return;
  for (const { shift, start, end, visits } of open) {
    const offered = nurse.shifts[shift].available;
    const available = holding(offered, isPast(visits[0]) ? offered[0] : start, end);
    if (available.join() !== offered.join()) yield { kind: "available", nurse: nurse.id, shift, available };
  }
  const work = sum(resolveShifts(index, shifts, []), (shift) => measureShift(index, shift).figures.workMinutes);
  if (exceeds(work, index.maxWork(nurse))) yield { kind: "maxWork", nurse: nurse.id, maxWorkMinutes: wholeUp(work) };
}

function* linkChanges({ day, past }: DayIndex, placements: Map<string, Placement>): Generator<DayChange> {
  for (const [position, link] of day.links.entries()) {
    const [first, second] = [placements.get(link.first), placements.get(link.second)];
    if (!first || !second || past.calledOff.has(link.first) || past.calledOff.has(link.second)) continue;
    if (past.holds(link.first, first.start) && past.holds(link.second, second.start)) continue;
    const gap = holding(link.gap, second.start - first.start);
    const nurse = link.nurse === (first.nurse === second.nurse ? "different" : "same") ? "any" : link.nurse;
    if (gap.join() !== link.gap.join() || nurse !== link.nurse) yield { kind: "link", link: position, gap, nurse };
  }
}

/** What must change in a day for it to allow these shifts, which are all that their nurses work. The past needs none. */
export function neededChanges(index: DayIndex, shifts: PlannedShift[], others: PlannedShift[]): DayChange[] {
  const changes = [
    ...[...placementsOf({ shifts })].flatMap(([id, placement]) => {
      if (index.past.holds(id, placement.start)) return [];
      const visit = index.visits.get(id) as Visit;
      return [
        ...startChanges(visit, placement),
        ...matchChanges(index, visit, index.nurses.get(placement.nurse) as Nurse),
      ];
    }),
    ...[...new Set(shifts.map(({ nurse }) => nurse))].flatMap((id) => [
      ...hoursChanges(
        index,
        index.nurses.get(id) as Nurse,
        shifts.filter(({ nurse }) => nurse === id),
      ),
    ]),
    ...linkChanges(index, placementsOf({ shifts: [...shifts, ...others] })),
  ];
  return [...new Map(changes.map((change) => [JSON.stringify(change), change])).values()];
}
