import { BARRIERS, type Barrier, isBarredBy, mayServe } from "../../model/barriers.ts";
import type { Nurse, Patient, Visit, Window } from "../../model/day.ts";
import { listText } from "../../model/display-text.ts";
import type { DayIndex } from "../day-index.ts";
import { NOISE } from "../timer/time-network.ts";
import type { Wording } from "../wording.ts";
import type { Explanation } from "./explanation.ts";

/** When the visit may start: its windows, or its pin if that lies in one. */
export function allowedStarts({ startWindows, pin }: Visit): Window[] {
  const start = pin?.start;
  if (start === undefined) return startWindows;
  return startWindows.some(([from, to]) => from - NOISE <= start && start <= to + NOISE) ? [[start, start]] : [];
}

function candidates({ day, nurses, barred }: DayIndex, { id, pin }: Visit): Nurse[] {
  const allowed = pin?.nurse === undefined ? day.nurses : [nurses.get(pin.nurse) as Nurse];
  return barred.has(id) ? allowed.filter((nurse) => !barred.get(id)?.includes(nurse.id)) : allowed;
}

/** The nurses who may make the visit. They come one by one, since most questions are settled by the first few. */
export function* eligibleNurses(index: DayIndex, visit: Visit): Generator<Nurse> {
  const patient = index.patientOf(visit);
  for (const nurse of candidates(index, visit)) if (mayServe(nurse, visit, patient)) yield nurse;
}

/** The first barrier that leaves no nurse, if one does. */
export function decisiveBarrier(index: DayIndex, visit: Visit): Barrier | undefined {
  if (!eligibleNurses(index, visit).next().done) return undefined;
  const patient = index.patientOf(visit);
  let nurses = candidates(index, visit);
  return BARRIERS.find((barrier) => {
    nurses = nurses.filter((nurse) => !isBarredBy(barrier, nurse, visit, patient));
    return nurses.length === 0;
  });
}

export function skillsText({ skills }: Pick<Visit, "skills">): string {
  return `the ${skills.length > 1 ? "skills" : "skill"} ${listText(skills, "and")}`;
}

/** Reads after "nurse", as in "a nurse of level 2 or higher with the skill dialysis". */
function qualification(visit: Visit): string {
  const level = visit.level > 1 ? ` of level ${visit.level} or higher` : "";
  return visit.skills.length > 0 ? `${level} with ${skillsText(visit)}` : level;
}

function pinnedSentence(say: Wording, barrier: Barrier, visit: Visit, patient: Patient): string {
  const lack = {
    level: `is below level ${visit.level}`,
    skill: `does not have ${skillsText(visit)}`,
    language: `does not speak ${listText(patient.languages, "or")}`,
    refusal: `declines or is declined by ${say.patient(patient.id)}`,
  };
  return `${say.visit(visit.id)} is pinned to ${say.nurse(visit.pin?.nurse as string)}, who ${lack[barrier]}.`;
}

function rosterSentence(say: Wording, barrier: Barrier, visit: Visit, patient: Patient): string {
  switch (barrier) {
    case "level":
      return `No nurse has level ${visit.level} or higher.`;
    case "skill":
      return `No nurse${qualification({ ...visit, skills: [] })} has ${skillsText(visit)}.`;
    case "language":
      return `No nurse${qualification(visit)} speaks ${listText(patient.languages, "or")}.`;
    case "refusal":
      return `Every nurse who could make ${say.visit(visit.id)} declines or is declined by ${say.patient(patient.id)}.`;
  }
}

export function explainBarrier(index: DayIndex, visit: Visit, barrier: Barrier): Explanation {
  if (index.day.nurses.length === 0) return { reason: barrier, detail: "No nurse works on this day." };
  const sentence = visit.pin?.nurse === undefined ? rosterSentence : pinnedSentence;
  return { reason: barrier, detail: sentence(index.say, barrier, visit, index.patientOf(visit)) };
}
