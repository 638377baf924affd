import type { Day } from "../model/day.ts";
import { asSolved } from "../model/history.ts";
import { sum } from "../model/lists.ts";
import type { NurseTotals, Overlap, PatientTotals, Score } from "../model/schedule.ts";
import { DayIndex } from "./day-index.ts";
import type { Fault } from "./faults.ts";
import { type MeasuredShift, madeIn, measureShift } from "./measure.ts";
import { fieldsOf, pastIn } from "./past.ts";
import { resolveShifts } from "./resolve.ts";
import { rounded, roundedFields, roundedPriority } from "./rounded.ts";
import { appointmentFaults } from "./rules/appointments.ts";
import { claimFaults } from "./rules/claims.ts";
import { collectMade, linkFaults, listingFaults } from "./rules/coverage.ts";
import { nurseFaults } from "./rules/nurse.ts";
import { overlapFault, overlapsOf } from "./rules/overlaps.ts";
import { pastFaults } from "./rules/past-kept.ts";
import { shiftFaults } from "./rules/shift.ts";
import { sharesOf } from "./shares.ts";
import { objectiveOf, patientTotals, termsOf, totalsOf } from "./totals.ts";
import type { Wording } from "./wording.ts";

export interface Verdict extends Score {
  /** There is no fault. */
  valid: boolean;
  faults: Fault[];
  /** Rules that the day so far has broken. They are facts, and no fault of the plan. Absent without any. */
  happened?: Fault[];
  /** Ids of the visits that are not made. */
  leftOut: string[];
  nurses: NurseTotals[];
  patients: PatientTotals[];
  /** To warn of, on a day that says nothing about `rules.oneAtATime`. Under that rule each is a fault instead. */
  overlaps: Overlap[];
}

/**
 * The verdict, with the worked shifts that it rests on, in the order of the day's nurses.
 * `only` names the nurses of a schedule that is a part of one.
 */
export function inspectSchedule(
  index: DayIndex,
  schedule: unknown,
  only?: Set<string>,
): { verdict: Verdict; shifts: MeasuredShift[] } {
  const { day } = index;
  const stated = fieldsOf(schedule);
  const shapeFaults: Fault[] = [];
  const worked = resolveShifts(index, stated.shifts, shapeFaults).sort((a, b) => a.shift - b.shift);
  const rosters = new Map(day.nurses.map((nurse) => [nurse, [] as MeasuredShift[]]));
  for (const shift of worked) rosters.get(shift.nurse)?.push(measureShift(index, shift));
  const shifts = [...rosters.values()].flat();
  const made = collectMade(index, shifts, shapeFaults);
  const leftOut = day.visits.filter((visit) => !made.has(visit.id));

  const shares = sharesOf(day);
  const nurses = Array.from(rosters, ([nurse, own], at) => totalsOf(nurse, own, shares[at]));
  const patients = patientTotals(index, shifts);
  const stops = shifts.flatMap(madeIn);
  const terms = termsOf(nurses, patients, stops);
  const overlaps = overlapsOf(index, stops);
  const score = {
    objective: rounded(objectiveOf(day.weights, terms)),
    unassignedPriority: roundedPriority(sum(leftOut, (visit) => visit.priority)),
    terms: roundedFields(terms),
  };
  const found = [
    ...shapeFaults,
    ...pastFaults(index, shifts, only),
    ...shifts.flatMap((shift) => shiftFaults(index, shift)),
    ...[...rosters].flatMap(([nurse, own]) => nurseFaults(index, nurse, own)),
    ...[...rosters].flatMap(([nurse, own]) => appointmentFaults(index, nurse, own)),
    ...linkFaults(index, made),
    ...(day.rules.oneAtATime ? overlaps.map((overlap) => overlapFault(index, overlap, made)) : []),
    ...(stated.unassigned === undefined ? [] : listingFaults(index, stated.unassigned, made)),
    ...claimFaults(stated, score),
  ];
  const [faults, happened] = [found.filter((fault) => !fault.happened), found.filter((fault) => fault.happened)];
  const verdict = {
    valid: faults.length === 0,
    faults,
    ...(happened.length > 0 && { happened }),
    ...score,
    leftOut: leftOut.map(({ id }) => id),
    nurses: nurses.map(roundedFields),
    patients,
    overlaps: day.rules.oneAtATime === undefined ? overlaps : [],
  };
  return { verdict, shifts };
}

/** The day, with the facts that the schedule states. */
export function indexFor(day: Day, schedule: unknown, say?: Wording): DayIndex {
  return new DayIndex(day, { past: pastIn(schedule), say });
}

/**
 * Checks every hard rule and scores the schedule, whatever its shape or source. A bare plan, which has no
 * `unassigned` list, leaves out the visits that it does not make.
 */
export function checkSchedule(day: Day, schedule: unknown, say?: Wording): Verdict {
  return inspectSchedule(indexFor(asSolved(day, schedule), schedule, say), schedule).verdict;
}
