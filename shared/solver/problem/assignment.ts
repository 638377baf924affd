import type { Day, Nurse, Patient, Terms, Visit } from "../../model/day.ts";
import { sharedReals } from "./shared-arrays.ts";
import { payRateOf } from "./workforce.ts";

/** What each visit costs with each nurse whatever the time and order; Infinity where the nurse may not make it. */
export function assignmentCosts(day: Day, patientOf: Patient[], weights: Terms): Float64Array {
  const costs = sharedReals(day.visits.length * day.nurses.length);
  day.visits.forEach((visit, row) => {
    day.nurses.forEach((nurse, column) => {
      const allowed = mayMake(nurse, visit, patientOf[row]);
      costs[row * day.nurses.length + column] = allowed ? visit.minutes * minuteCost(nurse, visit, weights) : Infinity;
    });
  });
  return costs;
}

function mayMake(nurse: Nurse, visit: Visit, patient: Patient): boolean {
  return (
    nurse.level >= visit.level &&
    (visit.pin?.nurse ?? nurse.id) === nurse.id &&
    visit.skills.every((skill) => nurse.skills.includes(skill)) &&
    canTalk(nurse.languages, patient.languages) &&
    !nurse.refuses.includes(patient.id) &&
    !patient.refuses.includes(nurse.id)
  );
}

function canTalk(ours: string[], theirs: string[]): boolean {
  return ours.length === 0 || theirs.length === 0 || ours.some((language) => theirs.includes(language));
}

function minuteCost(nurse: Nurse, visit: Visit, weights: Terms): number {
  const unwanted = visit.preferredNurses.length > 0 && !visit.preferredNurses.includes(nurse.id);
  const mismatch = (unwanted ? weights.otherNurse : 0) + (nurse.level > visit.level ? weights.overqualified : 0);
  return mismatch + payRateOf(nurse, weights);
}
