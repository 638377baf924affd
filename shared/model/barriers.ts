import type { Nurse, Patient, Visit } from "./day.ts";

/** What can keep a nurse from a visit at any time, in the order in which they explain a visit left out. */
export const BARRIERS = ["level", "skill", "language", "refusal"] as const;

export type Barrier = (typeof BARRIERS)[number];

export function isBarredBy(barrier: Barrier, nurse: Nurse, visit: Visit, patient: Patient): boolean {
  switch (barrier) {
    case "level":
      return nurse.level < visit.level;
    case "skill":
      return visit.skills.some((skill) => !nurse.skills.includes(skill));
    case "language":
      return (
        nurse.languages.length > 0 &&
        patient.languages.length > 0 &&
        !patient.languages.some((language) => nurse.languages.includes(language))
      );
    case "refusal":
      return nurse.refuses.includes(patient.id) || patient.refuses.includes(nurse.id);
  }
}

/** Whether the nurse may make the visit at some time: no barrier stands between them, and no pin names another. */
export function mayServe(nurse: Nurse, visit: Visit, patient: Patient): boolean {
  if ((visit.pin?.nurse ?? nurse.id) !== nurse.id) return false;
  return !BARRIERS.some((barrier) => isBarredBy(barrier, nurse, visit, patient));
}
