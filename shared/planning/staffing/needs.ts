import type { Day, Nurse, Patient, Visit } from "../../model/day.ts";
import type { Schedule, UnassignedReason } from "../../model/schedule.ts";

/** Something that visits ask of a nurse. A `language` need is met by any one of the patient's languages. */
export type Need =
  { kind: "level"; level: number } | { kind: "skill"; skill: string } | { kind: "language"; languages: string[] };

export type Shortage = Need & {
  /** The visits left out that have this need. */
  visits: string[];
  /** How many in the team meet it. */
  nurses: number;
};

/** More nurses of any level, skill or language would not let such a visit in. */
const OTHER_CAUSES: UnassignedReason[] = ["refusal", "time"];

function needsOf(visit: Visit, patient: Patient | undefined): Need[] {
  const needs: Need[] = [{ kind: "level", level: visit.level }];
  for (const skill of visit.skills) needs.push({ kind: "skill", skill });
  if (patient?.languages.length) needs.push({ kind: "language", languages: patient.languages.toSorted() });
  return needs;
}

function meets(nurse: Nurse, need: Need): boolean {
  if (need.kind === "level") return nurse.level >= need.level;
  if (need.kind === "skill") return nurse.skills.includes(need.skill);
  return nurse.languages.length === 0 || nurse.languages.some((language) => need.languages.includes(language));
}

/**
 * The needs that hold a team back, the worst first. A need is short if visits that have it are left out, and
 * either nobody in the team meets it, or only some do and such visits are left out more often than the others.
 */
export function shortagesOf(day: Day, team: Nurse[], schedule: Schedule): Shortage[] {
  const patients = new Map(day.patients.map((patient) => [patient.id, patient]));
  const leftOut = new Set(
    schedule.unassigned.filter(({ reason }) => !OTHER_CAUSES.includes(reason)).map(({ visit }) => visit),
  );
  const demand = new Map<string, { need: Need; visits: string[] }>();
  for (const visit of day.visits) {
    for (const need of needsOf(visit, patients.get(visit.patient))) {
      const key = JSON.stringify(need);
      if (!demand.has(key)) demand.set(key, { need, visits: [] });
      demand.get(key)?.visits.push(visit.id);
    }
  }
  const overallShare = leftOut.size / day.visits.length;
  const shortages = [...demand.values()].flatMap(({ need, visits: needing }): Shortage[] => {
    const visits = needing.filter((id) => leftOut.has(id));
    const nurses = team.filter((nurse) => meets(nurse, need)).length;
    const standsOut = needing.length === day.visits.length || visits.length / needing.length > overallShare;
    const isShort = visits.length > 0 && (nurses === 0 || (nurses < team.length && standsOut));
    return isShort ? [{ ...need, visits, nurses }] : [];
  });
  return shortages.sort((a, b) => b.visits.length - a.visits.length || a.nurses - b.nurses);
}
