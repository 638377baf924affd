import type { Appointment, Nurse } from "../../model/day.ts";
import type { Interval } from "../../model/plan.ts";
import type { DayIndex } from "../day-index.ts";
import { type Breach, exceeds, type Fault, faultsAbout, overlaps } from "../faults.ts";
import { endsOf, type MeasuredShift } from "../measure.ts";
import { intervalOf, type Passage, passageAcross } from "../passage.ts";
import type { Stop } from "../resolve.ts";
import { isBeyondMending } from "./past-kept.ts";

function faultsOf({ nurse, shift }: MeasuredShift, breaches: Breach[], stop?: Stop): Fault[] {
  return faultsAbout({ nurse: nurse.id, shift, ...(stop && { visits: [stop.visit.id] }) }, breaches, stop?.isPast);
}

function overlapFaults(index: DayIndex, shift: MeasuredShift, appointment: Appointment): Fault[] {
  const { say, past } = index;
  const isDuring = (interval: Interval): boolean => overlaps(interval, intervalOf(appointment));
  const stops = shift.stops.filter(isDuring);
  const [name, it] = [(): string => say.shift(shift.nurse, shift.shift), (): string => say.appointment(appointment)];
  if (stops.length > 0) {
    const time = `${say.nurse(shift.nurse.id)}'s time at ${it()}`;
    return stops.flatMap((stop) =>
      faultsOf(shift, [["appointment", `${say.visit(stop.visit.id)} overlaps ${time}.`]], stop),
    );
  }
  const pause = shift.breaks.find(isDuring);
  const clashes: (Breach | false | undefined)[] = [
    isDuring({ start: shift.start, end: shift.start }) && [
      "appointment",
      `${name()} starts during ${it()}.`,
      shift.stops[0].isPast,
    ],
    pause && ["appointment", `${name()} has a break during ${it()}.`, pause.start < past.now],
    isDuring({ start: shift.end, end: shift.end }) && [
      "appointment",
      `${name()} ends during ${it()}.`,
      isBeyondMending(index, shift),
    ],
  ];
  return faultsOf(
    shift,
    clashes.filter((clash) => !!clash),
  );
}

function missedFaults({ say, past }: DayIndex, shift: MeasuredShift, { missed }: Passage, last?: Stop): Fault[] {
  const cannot = `${say.nurse(shift.nurse.id)} cannot get${last ? ` from ${say.visit(last.visit.id)}` : ""}`;
  const breaches = missed.map(
    (each): Breach => ["appointment", `${cannot} to ${say.appointment(each)} in time.`, each.start < past.now],
  );
  return faultsOf(shift, breaches, last);
}

/** The way from one worked shift to the next, by the appointments between them. Either may be absent. */
function offDutyFaults(index: DayIndex, nurse: Nurse, earlier?: MeasuredShift, later?: MeasuredShift): Fault[] {
  const [from, to] = [earlier && endsOf(index, earlier)[1], later && endsOf(index, later)[0]];
  const gap = { start: earlier?.end ?? -Infinity, end: later?.start ?? Infinity, from, to, direct: 0 };
  const passage = passageAcross(index, nurse, gap);
  const last = [...passage.legs.keys()].at(-1);
  const shift = earlier ?? later;
  if (!shift || !last) return [];
  const { say } = index;
  const it = say.appointment(last);
  const faults = missedFaults(index, shift, passage, earlier?.stops.at(-1));
  if (!passage.hasWay) {
    const message = `${say.nurse(nurse.id)} has no way by ${nurse.mode} to or from ${it}.`;
    faults.push(
      ...faultsOf(shift, [
        ["no-way", message, (later ?? shift).stops.at(later ? 0 : -1)?.isPast || last.start < index.past.now],
      ]),
    );
  }
  if (later && exceeds(passage.arrival, later.start)) {
    const starts = `${say.shift(nurse, later.shift)} starts at ${say.time(later.start)}`;
    const message = `${starts}, but from ${it} it cannot before ${say.time(passage.arrival)}.`;
    faults.push(...faultsOf(later, [["appointment", message, later.stops[0].isPast]]));
  }
  return faults;
}

/** Coming late from an appointment to a visit, or to the shift's end, is that visit's or that shift's fault. */
export function appointmentFaults(index: DayIndex, nurse: Nurse, shifts: MeasuredShift[]): Fault[] {
  const { appointments } = nurse;
  if (!appointments) return [];
  return [
    ...shifts.flatMap((shift) => [
      ...appointments.flatMap((appointment) => overlapFaults(index, shift, appointment)),
      ...shift.passages.flatMap((passage, at) => missedFaults(index, shift, passage, shift.stops[at - 1])),
    ]),
    ...[undefined, ...shifts].flatMap((earlier, at) => offDutyFaults(index, nurse, earlier, shifts[at])),
  ];
}
