import { BARRIERS, type Barrier, isBarredBy } from "../barriers.ts";
import type { Day, Nurse, Patient, Visit, Window } from "../day.ts";
import { duration } from "../display-text.ts";
import { quote } from "../errors.ts";
import type { DayClock } from "../time.ts";
import type { Findings } from "./findings.ts";

const NOISE = 1e-6;

function spanText(clock: DayClock, window: Window): string {
  return window.map(clock.clock).join("-");
}

function preferredDoubt({ preferred, minutes, startWindows }: Visit, clock: DayClock): string | undefined {
  if (!preferred) return undefined;
  const [from, to] = preferred;
  if (!startWindows.some(([opens, closes]) => opens < to + NOISE && from < closes + minutes + NOISE)) {
    const [opens, closes] = startWindows[0];
    const allowed = spanText(clock, [opens, closes + minutes]);
    return `${spanText(clock, preferred)} lies outside the times at which the visit may be made. Write times within ${allowed}, or change its start window.`;
  }
  if (to - from > minutes - NOISE) return undefined;
  const meant = spanText(clock, [from, to + minutes]);
  return `The whole visit should lie inside ${spanText(clock, preferred)}, but it takes ${duration(minutes)}. If that is when it should start, write ${meant}.`;
}

function barrierText(barrier: Barrier, { level }: Visit): string {
  return {
    level: `is below level ${level}`,
    skill: "lacks a skill that it needs",
    language: "shares no language with the patient",
    refusal: "refuses the patient or is refused",
  }[barrier];
}

function warnOfVisits({ nurses, patients, visits }: Day, clock: DayClock, findings: Findings): void {
  const nurseOf = new Map(nurses.map((nurse) => [nurse.id, nurse]));
  const patientOf = new Map(patients.map((patient) => [patient.id, patient]));
  for (const [index, visit] of visits.entries()) {
    const doubt = preferredDoubt(visit, clock);
    if (doubt) findings.warn(["visits", index, "preferred"], doubt);
    const patient = patientOf.get(visit.patient) as Patient;
    for (const id of visit.preferredNurses) {
      const barrier = BARRIERS.find((each) => isBarredBy(each, nurseOf.get(id) as Nurse, visit, patient));
      if (!barrier) continue;
      const message = `The preferred nurse ${quote(id)} may not make this visit, as the nurse ${barrierText(barrier, visit)}. Correct that, or name another.`;
      findings.warn(["visits", index, "preferredNurses"], message);
    }
  }
}

function warnOfShifts({ nurses }: Day, clock: DayClock, findings: Findings): void {
  for (const [index, { shifts }] of nurses.entries()) {
    for (const [at, shift] of shifts.entries()) {
      for (const field of ["preferred", "preferredBreak"] as const) {
        const wish = shift[field];
        if (!wish || (wish[0] <= shift.available[1] && shift.available[0] <= wish[1])) continue;
        const message = `${spanText(clock, wish)} lies outside the shift. Write times within ${spanText(clock, shift.available)}.`;
        findings.warn(["nurses", index, "shifts", at, field], message);
      }
    }
  }
}

/** Warns of wishes that no schedule can meet. */
export function warnOfWishes(day: Day, clock: DayClock, findings: Findings): void {
  warnOfVisits(day, clock, findings);
  warnOfShifts(day, clock, findings);
}
