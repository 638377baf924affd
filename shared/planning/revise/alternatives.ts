import { inspectSchedule } from "../../checker/check-schedule.ts";
import { DayIndex } from "../../checker/day-index.ts";
import { Past } from "../../checker/past.ts";
import { refitShifts } from "../../formats/edited-schedule/refit.ts";
import { mayServe } from "../../model/barriers.ts";
import type { Day, Nurse, Patient, Visit, Window } from "../../model/day.ts";
import type { Facts } from "../../model/facts.ts";
import { byId } from "../../model/lists.ts";
import { existsOn, isPeriod, type Period } from "../../model/period.ts";
import { type PlacedVisit, type Plan, type PlannedShift, placedVisits, placementsOf } from "../../model/plan.ts";
import type { Alternative } from "../../model/revision.ts";
import type { Schedule } from "../../model/schedule.ts";
import { clockFor } from "../../model/time.ts";
import { DEFAULT_QUIET_MINUTES } from "../../model/to-tell.ts";
import { changedFile, renumbered } from "./changed-file.ts";

const MOST_ALTERNATIVES = 3;
/** Hours are asked for in steps of this many minutes. */
const STEP_MINUTES = 5;
/** Beside the round itself, for a nurse whose way there is paid, and for a break at its end. */
const MARGINS = [0, 30, 60];

/** How many visits beside the `orphans` have lost their nurse or moved far, although they are still wanted. */
export function disturbedBetween(day: Day, before: Plan, after: Schedule, orphans: PlacedVisit[]): number {
  const [now, wanted] = [placementsOf(after), byId(day.visits)];
  const excused = new Set(
    [...orphans, ...(after.facts?.cancelled ?? []), ...(after.facts?.missed ?? [])].map(({ visit }) => visit),
  );
  const quiet = day.rules.quietMinutes ?? DEFAULT_QUIET_MINUTES;
  return placedVisits(before).filter(({ visit, nurse, start }) => {
    const is = now.get(visit);
    return wanted.has(visit) && !excused.has(visit) && (is?.nurse !== nurse || Math.abs(is.start - start) > quiet);
  }).length;
}

/** The earlier shifts, less what is called off, and with all of the orphans handed to one nurse at their own times. */
function handedTo(index: DayIndex, nurse: Nurse, earlier: Schedule, orphans: PlacedVisit[]): PlannedShift[] {
  const lost = placedVisits(earlier).filter(({ visit }) => index.past.calledOff.has(visit));
  const moved = new Set([...orphans, ...lost].map(({ visit }) => visit));
  const touched = new Set([nurse.id, ...[...orphans, ...lost].map((stop) => stop.nurse)]);
  const refitted = [...touched].flatMap((id) => {
    const original = earlier.shifts.filter((shift) => shift.nurse === id);
    const own = original.flatMap(({ visits }) => visits).filter(({ visit }) => !moved.has(visit));
    const visits = [...own, ...(id === nurse.id ? orphans : [])].map(({ visit, start, end }) => ({
      visit,
      start,
      end,
    }));
    return visits.length > 0
      ? refitShifts(index, { nurse: index.nurses.get(id) as Nurse, visits, typed: new Map(), original })
      : [];
  });
  return [...earlier.shifts.filter((shift) => !touched.has(shift.nurse)), ...refitted];
}

/**
 * Hours with which one nurse could take all of the orphans, so that nobody else changes. Each has passed the checker.
 * `dayWith` gives the day of a changed file, within what the other days leave.
 */
export function alternativesFor(
  file: Day,
  earlier: Schedule,
  facts: Facts,
  orphans: PlacedVisit[],
  dayWith: (file: Day) => Day,
): Alternative[] {
  const { date } = earlier;
  const [visits, patients] = [byId(file.visits), byId(file.patients)];
  const wanted = orphans.flatMap(({ visit }) => visits.get(visit) ?? []);
  if (wanted.length === 0 || wanted.length < orphans.length) return [];
  const isAble = (nurse: Nurse): boolean =>
    wanted.every((visit: Visit) => mayServe(nurse, visit, patients.get(visit.patient) as Patient));
  const isBusy = ({ id }: Nurse): boolean =>
    placedVisits(earlier).some(
      (stop) => stop.nurse === id && orphans.some(({ start, end }) => stop.start < end && start < stop.end),
    );
  const isOff = ({ id }: Nurse): boolean =>
    !(file as Period).nurses.some((each) => each.id === id && each.shifts.some(existsOn(date)));
  const toFile = isPeriod(file)
    ? clockFor({ date, timeZone: file.timeZone }).toWall
    : (minutes: number): number => minutes;
  const [from, to] = [Math.min(...orphans.map(({ start }) => start)), Math.max(...orphans.map(({ end }) => end))].map(
    toFile,
  );
  const hoursWith = (margin: number): Window => [
    Math.max(0, STEP_MINUTES * Math.floor((from - margin) / STEP_MINUTES)),
    STEP_MINUTES * Math.ceil((to + margin) / STEP_MINUTES),
  ];

  function fits({ id }: Nurse, window: Window): boolean {
    const day = dayWith(changedFile(file, [{ kind: "hours", id, date, window }]));
    const index = new DayIndex(day, { past: new Past(facts) });
    const shifts = handedTo(index, index.nurses.get(id) as Nurse, renumbered(day, earlier), orphans);
    const made = placementsOf({ shifts });
    return orphans.every(({ visit }) => made.has(visit)) && inspectSchedule(index, { shifts }).verdict.valid;
  }

  const found: Alternative[] = [];
  const free = file.nurses.filter((nurse) => !facts.absent.includes(nurse.id) && isAble(nurse) && !isBusy(nurse));
  for (const nurse of free.toSorted((a, b) => Number(isOff(b)) - Number(isOff(a)))) {
    const window = MARGINS.map(hoursWith).find((hours) => fits(nurse, hours));
    if (window) found.push({ date, nurse: nurse.id, window, isCallIn: isOff(nurse) });
    if (found.length === MOST_ALTERNATIVES) break;
  }
  return found;
}
