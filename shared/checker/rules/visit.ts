import { BARRIERS, type Barrier, isBarredBy } from "../../model/barriers.ts";
import type { Nurse, Patient, Visit } from "../../model/day.ts";
import { listText } from "../../model/display-text.ts";
import type { DayIndex } from "../day-index.ts";
import { type Breach, differs, exceeds } from "../faults.ts";
import type { MeasuredStop } from "../measure.ts";
import type { Wording } from "../wording.ts";

function barrierSentence(say: Wording, barrier: Barrier, nurse: Nurse, visit: Visit, patient: Patient): string {
  const [who, whom] = [say.nurse(nurse.id), say.patientOf(visit)];
  switch (barrier) {
    case "level":
      return `${say.visit(visit.id)} needs level ${visit.level}, and ${who} has level ${nurse.level}.`;
    case "skill": {
      const lacking = visit.skills.filter((skill) => !nurse.skills.includes(skill));
      return `${say.visit(visit.id)} needs ${listText(lacking, "and")}, which ${who} lacks.`;
    }
    case "language":
      return `${who} shares no language with ${whom}.`;
    case "refusal":
      return nurse.refuses.includes(patient.id)
        ? `${who} declines ${whom}.`
        : `${whom}${whom === say.patient(patient.id) ? "" : ","} declines ${who}.`;
  }
}

export function* matchBreaches(index: DayIndex, nurse: Nurse, visit: Visit): Generator<Breach> {
  const [{ say }, patient] = [index, index.patientOf(visit)];
  for (const barrier of BARRIERS) {
    if (isBarredBy(barrier, nurse, visit, patient))
      yield [barrier, barrierSentence(say, barrier, nurse, visit, patient)];
  }
  if (visit.pin?.nurse !== undefined && visit.pin.nurse !== nurse.id) {
    yield [
      "pin",
      `${say.visit(visit.id)} is pinned to ${say.nurse(visit.pin.nurse)}, but is made by ${say.nurse(nurse.id)}.`,
    ];
  }
}

export function* timeBreaches({ say }: DayIndex, nurse: Nurse, stop: MeasuredStop): Generator<Breach> {
  const { visit, start, end, arrival } = stop;
  const starts = (): string => `${say.visit(visit.id)} ${stop.isPast ? "started" : "starts"} at ${say.time(start)}`;
  if (differs(end - start, visit.minutes)) {
    const [due, given] = [say.minutes(visit.minutes), say.minutes(end - start)];
    const length = stop.isPast ? `lasted ${given} instead of ${due}` : `takes ${due}, but is given ${given}`;
    yield ["visit-length", `${say.visit(visit.id)} ${length}.`];
  }
  if (visit.startWindows.every(([from, to]) => exceeds(from, start) || exceeds(start, to))) {
    yield [
      "start-window",
      `${starts()}, but ${stop.isPast ? "had to" : "must"} start within ${say.windows(visit.startWindows)}.`,
    ];
  }
  if (visit.pin?.start !== undefined && differs(start, visit.pin.start)) {
    yield ["pin", `${starts()}, but is pinned to ${say.time(visit.pin.start)}.`];
  }
  if (exceeds(arrival, start)) {
    yield ["arrival", `${starts()}, ${say.minutes(arrival - start)} before ${say.nurse(nurse.id)} can be there.`];
  }
}

/** What a day under way forbids of a visit that is still to come. */
export function* newsBreaches(
  { past, say }: DayIndex,
  nurse: Nurse,
  { visit, start }: MeasuredStop,
): Generator<Breach> {
  const [calledOff, until] = [past.calledOff.get(visit.id), past.heldUntil(nurse.id)];
  const [what, who] = [say.visit(visit.id), say.nurse(nurse.id)];
  if (calledOff) yield ["unaccounted", `${what} was ${calledOff.how}, but is planned for ${say.time(start)}.`];
  if (past.absent.has(nurse.id)) yield ["availability", `${who} is absent, but is given ${what}.`];
  if (exceeds(until, start))
    yield ["arrival", `${what} starts at ${say.time(start)}, but ${who} is held up until ${say.time(until)}.`];
}
