import type { Day } from "../model/day.ts";
import type { NurseTotals, Overlap, PatientTotals, Score } from "../model/schedule.ts";
import { DayIndex } from "./day-index.ts";
import type { Fault } from "./faults.ts";
import { type MeasuredShift, measureShift, sum } from "./measure.ts";
import { fieldsOf, resolveShifts } from "./resolve.ts";
import { rounded, roundedFields } from "./rounded.ts";
import { appointmentFaults } from "./rules/appointments.ts";
import { claimFaults } from "./rules/claims.ts";
import { collectMade, linkFaults, listingFaults } from "./rules/coverage.ts";
import { nurseFaults } from "./rules/nurse.ts";
import { overlapFault, overlapsOf } from "./rules/overlaps.ts";
import { shiftFaults } from "./rules/shift.ts";
import { sharesOf } from "./shares.ts";
import { objectiveOf, patientTotals, termsOf, totalsOf } from "./totals.ts";

export interface Verdict extends Score {
  /** There is no fault. */
  valid: boolean;
  faults: Fault[];
  /** Ids of the visits that are not made. */
  leftOut: string[];
  nurses: NurseTotals[];
  patients: PatientTotals[];
  /** To warn of, on a day that says nothing about `rules.oneAtATime`. Under that rule each is a fault instead. */
  overlaps: Overlap[];
}

/** The verdict, with the worked shifts that it rests on, in the order of the day's nurses. */
export function inspectSchedule(index: DayIndex, schedule: unknown): { verdict: Verdict; shifts: MeasuredShift[] } {
  const { day } = index;
  const stated = fieldsOf(schedule);
  const shapeFaults: Fault[] = [];
  const worked = resolveShifts(index, stated.shifts, shapeFaults).sort((a, b) => a.shift - b.shift);
  const rosters = new Map(day.nurses.map((nurse) => [nurse, [] as MeasuredShift[]]));
  for (const shift of worked) rosters.get(shift.nurse)?.push(measureShift(index, shift));
  const shifts = [...rosters.values()].flat();
  const made = collectMade(shifts, shapeFaults);
  const leftOut = day.visits.filter((visit) => !made.has(visit.id));

  const shares = sharesOf(index);
  const nurses = Array.from(rosters, ([nurse, own], at) => totalsOf(nurse, own, shares[at]));
  const patients = patientTotals(index, shifts);
  const stops = shifts.flatMap((shift) => shift.stops);
  const terms = termsOf(nurses, patients, stops);
  const overlaps = overlapsOf(index, stops);
  const score = {
    objective: rounded(objectiveOf(day.weights, terms)),
    unassignedPriority: Number(sum(leftOut, (visit) => visit.priority).toPrecision(14)),
    terms: roundedFields(terms),
  };
  const faults = [
    ...shapeFaults,
    ...shifts.flatMap((shift) => shiftFaults(index, shift)),
    ...[...rosters].flatMap(([nurse, own]) => nurseFaults(index, nurse, own)),
    ...[...rosters].flatMap(([nurse, own]) => appointmentFaults(index, nurse, own)),
    ...linkFaults(day.links, made),
    ...(day.rules.oneAtATime ? overlaps.map(overlapFault) : []),
    ...(stated.unassigned === undefined ? [] : listingFaults(index, stated.unassigned, made)),
    ...claimFaults(stated, score),
  ];
  const verdict = {
    valid: faults.length === 0,
    faults,
    ...score,
    leftOut: leftOut.map(({ id }) => id),
    nurses: nurses.map(roundedFields),
    patients,
    overlaps: day.rules.oneAtATime === undefined ? overlaps : [],
  };
  return { verdict, shifts };
}

/**
 * Checks every hard rule and scores the schedule, whatever its shape or source. A bare plan, which has no
 * `unassigned` list, leaves out the visits that it does not make.
 */
export function checkSchedule(day: Day, schedule: unknown): Verdict {
  return inspectSchedule(new DayIndex(day), schedule).verdict;
}
