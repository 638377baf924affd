import { BARRIERS, type Barrier, isBarredBy } from "../../model/barriers.ts";
import type { Nurse, Patient, Visit } from "../../model/day.ts";
import type { DayIndex } from "../day-index.ts";
import { type Breach, differs, exceeds } from "../faults.ts";
import type { MeasuredStop } from "../measure.ts";
import { clockText, listText, minutesText, windowsText } from "../rule-phrases.ts";

function barrierSentence(barrier: Barrier, nurse: Nurse, visit: Visit, patient: Patient): string {
  switch (barrier) {
    case "level":
      return `${visit.id} needs level ${visit.level}, and ${nurse.id} has level ${nurse.level}.`;
    case "skill": {
      const lacking = visit.skills.filter((skill) => !nurse.skills.includes(skill));
      return `${visit.id} needs ${listText(lacking, "and")}, which ${nurse.id} lacks.`;
    }
    case "language":
      return `${nurse.id} shares no language with ${patient.id}, the patient of ${visit.id}.`;
    case "refusal":
      return nurse.refuses.includes(patient.id)
        ? `${nurse.id} declines ${patient.id}, the patient of ${visit.id}.`
        : `${patient.id}, the patient of ${visit.id}, declines ${nurse.id}.`;
  }
}

export function* matchBreaches(index: DayIndex, nurse: Nurse, visit: Visit): Generator<Breach> {
  const patient = index.patientOf(visit);
  for (const barrier of BARRIERS) {
    if (isBarredBy(barrier, nurse, visit, patient)) yield [barrier, barrierSentence(barrier, nurse, visit, patient)];
  }
  if (visit.pin?.nurse !== undefined && visit.pin.nurse !== nurse.id) {
    yield ["pin", `${visit.id} is pinned to ${visit.pin.nurse}, but is made by ${nurse.id}.`];
  }
}

export function* timeBreaches({ day }: DayIndex, nurse: Nurse, stop: MeasuredStop): Generator<Breach> {
  const { visit, start, end, arrival } = stop;
  const starts = (): string => `${visit.id} starts at ${clockText(day, start)}`;
  if (differs(end - start, visit.minutes)) {
    yield [
      "visit-length",
      `${visit.id} takes ${minutesText(visit.minutes)}, but is given ${minutesText(end - start)}.`,
    ];
  }
  if (visit.startWindows.every(([from, to]) => exceeds(from, start) || exceeds(start, to))) {
    yield ["start-window", `${starts()}, but must start within ${windowsText(day, visit.startWindows)}.`];
  }
  if (visit.pin?.start !== undefined && differs(start, visit.pin.start)) {
    yield ["pin", `${starts()}, but is pinned to ${clockText(day, visit.pin.start)}.`];
  }
  if (exceeds(arrival, start)) {
    yield ["arrival", `${starts()}, ${minutesText(arrival - start)} before ${nurse.id} can be there.`];
  }
}
