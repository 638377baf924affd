import { mayServe } from "../../model/barriers.ts";
import type { Day, Nurse, Patient } from "../../model/day.ts";
import type { Schedule } from "../../model/schedule.ts";

/**
 * The day with a copy of each of these nurses at the end of its roster. A copy keeps its original's refusals in
 * both directions, has no appointments and is nobody's preferred or known nurse, so the study promises no more
 * than a stranger could do.
 */
export function withCopies(day: Day, copies: string[]): Day {
  if (copies.length === 0) return day;
  const originals = new Map(day.nurses.map((nurse) => [nurse.id, nurse]));
  const taken = new Set(originals.keys());
  const added = copies.map((id): Nurse => {
    const { name, appointments: _, ...kind } = originals.get(id) as Nurse;
    let number = 1;
    while (taken.has(`${id}+${number}`)) number += 1;
    taken.add(`${id}+${number}`);
    return { ...kind, id: `${id}+${number}`, name: `Extra ${number}, like ${name || id}` };
  });
  const patients = day.patients.map((patient) => {
    const refused = added.filter((_, index) => patient.refuses.includes(copies[index]));
    return { ...patient, refuses: [...patient.refuses, ...refused.map(({ id }) => id)] };
  });
  return { ...day, nurses: [...day.nurses, ...added], patients };
}

/** One nurse of each kind: two nurses are of a kind if their copies would be alike. */
function kindsOf(day: Day): Nurse[] {
  const kinds = new Map<string, Nurse>();
  for (const nurse of day.nurses) {
    const { id, name: _, appointments: _own, ...kind } = nurse;
    const refusedBy = day.patients.filter(({ refuses }) => refuses.includes(id)).map((patient) => patient.id);
    const key = JSON.stringify([kind, refusedBy]);
    if (!kinds.has(key)) kinds.set(key, nurse);
  }
  return [...kinds.values()];
}

/** The ids of the kinds, first those that could take most of what is left out, then most of the strained work. */
export function kindsByPromise(day: Day, schedule: Schedule): string[] {
  const patients = new Map(day.patients.map((patient) => [patient.id, patient]));
  const leftOut = new Set(schedule.unassigned.map(({ visit }) => visit));
  const strain = strainByVisit(schedule);
  const promises = kindsOf(day).map((nurse) => {
    const within = day.visits.filter(
      (visit) =>
        mayServe(nurse, visit, patients.get(visit.patient) as Patient) &&
        nurse.shifts.some(({ available: [from, to] }) =>
          visit.startWindows.some(
            ([earliest, latest]) => Math.max(from, earliest) <= Math.min(latest, to - visit.minutes),
          ),
        ),
    );
    return {
      id: nurse.id,
      priority: within.reduce((sum, visit) => sum + (leftOut.has(visit.id) ? visit.priority : 0), 0),
      strain: within.reduce((sum, visit) => sum + (strain.get(visit.id) ?? 0), 0),
    };
  });
  return promises.sort((a, b) => b.priority - a.priority || b.strain - a.strain).map(({ id }) => id);
}

/** A visit's own lateness and wait, and its share of its nurse's overtime and unwanted hours. */
function strainByVisit(schedule: Schedule): Map<string, number> {
  const perVisit = new Map(
    schedule.nurses.map((of) => [of.nurse, (of.overtimeMinutes + of.nurseTimingMinutes) / (of.visitCount || 1)]),
  );
  return new Map(
    schedule.shifts.flatMap(({ nurse, visits }) =>
      visits.map((stop): [string, number] => [
        stop.visit,
        stop.earlyMinutes + stop.lateMinutes + stop.waitMinutes + (perVisit.get(nurse) ?? 0),
      ]),
    ),
  );
}

/** Every way to choose `count` copies from these kinds, in no order and with repeats. */
export function* choicesOf(kinds: string[], count: number): Generator<string[]> {
  if (count === 0) return yield [];
  for (const [index, kind] of kinds.entries()) {
    for (const rest of choicesOf(kinds.slice(index), count - 1)) yield [kind, ...rest];
  }
}

export function isSameChoice(a: string[], b: string[]): boolean {
  return JSON.stringify(a.toSorted()) === JSON.stringify(b.toSorted());
}
