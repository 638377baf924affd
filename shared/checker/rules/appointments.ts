import type { Appointment, Nurse } from "../../model/day.ts";
import type { Period } from "../../model/plan.ts";
import type { DayIndex } from "../day-index.ts";
import { exceeds, type Fault } from "../faults.ts";
import { endsOf, type MeasuredShift } from "../measure.ts";
import { type Passage, passageAcross, periodOf } from "../passage.ts";
import { appointmentText, clockText, shiftText } from "../rule-phrases.ts";

function overlaps(a: Period, b: Period): boolean {
  return exceeds(a.end, b.start) && exceeds(b.end, a.start);
}

function fault({ nurse, shift }: MeasuredShift, message: string, visit?: string): Fault {
  return { rule: "appointment", nurse: nurse.id, shift, ...(visit !== undefined && { visits: [visit] }), message };
}

function overlapFaults({ day }: DayIndex, shift: MeasuredShift, appointment: Appointment): Fault[] {
  const isDuring = (period: Period): boolean => overlaps(period, periodOf(appointment));
  const [name, it] = [shiftText(shift.nurse, shift.shift), appointmentText(day, appointment)];
  const visits = shift.stops.filter(isDuring).map(({ visit }) => visit.id);
  if (visits.length > 0)
    return visits.map((id) => fault(shift, `${id} overlaps ${shift.nurse.id}'s time at ${it}.`, id));
  const clashes = [
    isDuring({ start: shift.start, end: shift.start }) && `${name} starts during ${it}.`,
    shift.breaks.some(isDuring) && `${name} has a break during ${it}.`,
    isDuring({ start: shift.end, end: shift.end }) && `${name} ends during ${it}.`,
  ];
  return clashes.flatMap((message) => (message ? [fault(shift, message)] : []));
}

function missedFaults({ day }: DayIndex, shift: MeasuredShift, { missed }: Passage, lastVisit?: string): Fault[] {
  const from = lastVisit === undefined ? "" : ` from ${lastVisit}`;
  return missed.map((each) =>
    fault(shift, `${shift.nurse.id} cannot get${from} to ${appointmentText(day, each)} in time.`, lastVisit),
  );
}

/** The way from one worked shift to the next, by the appointments between them. Either may be absent. */
function offDutyFaults(index: DayIndex, nurse: Nurse, earlier?: MeasuredShift, later?: MeasuredShift): Fault[] {
  const [from, to] = [earlier && endsOf(index, earlier)[1], later && endsOf(index, later)[0]];
  const gap = { start: earlier?.end ?? -Infinity, end: later?.start ?? Infinity, from, to, direct: 0 };
  const passage = passageAcross(index, nurse, gap);
  const last = [...passage.legs.keys()].at(-1);
  const shift = earlier ?? later;
  if (!shift || !last) return [];
  const it = appointmentText(index.day, last);
  const faults = missedFaults(index, shift, passage, earlier?.stops.at(-1)?.visit.id);
  if (!passage.hasWay)
    faults.push({ ...fault(shift, `${nurse.id} has no way by ${nurse.mode} to or from ${it}.`), rule: "no-way" });
  if (later && exceeds(passage.arrival, later.start)) {
    const starts = `${shiftText(nurse, later.shift)} starts at ${clockText(index.day, later.start)}`;
    faults.push(fault(later, `${starts}, but from ${it} it cannot before ${clockText(index.day, passage.arrival)}.`));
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
      ...shift.passages.flatMap((passage, at) => missedFaults(index, shift, passage, shift.stops[at - 1]?.visit.id)),
    ]),
    ...[undefined, ...shifts].flatMap((earlier, at) => offDutyFaults(index, nurse, earlier, shifts[at])),
  ];
}
