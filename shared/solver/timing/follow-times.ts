import type { FixedStop, Problem } from "../problem/problem.ts";
import { type Agenda, APPOINTMENT } from "./agenda.ts";
import type { DayTimes } from "./day-times.ts";

/** Lays out an agenda with its appointments and breaks where these times have them. */
export function followTimes(problem: Problem, agenda: Agenda, times: DayTimes): void {
  const { nurse, stintCount } = agenda.itinerary;
  const { appointments } = problem.nurses[nurse];
  for (let index = 0; index < appointments.length; index++) placeAppointment(agenda, times, index, appointments[index]);
  agenda.lay();
  for (let stint = 0; stint < stintCount; stint++) {
    for (let taken = 0; taken < times.breakCount[stint]; taken++)
      placeBreak(agenda, stint, times.door[stint][taken], times.breakStart[stint][taken]);
  }
}

function placeAppointment(agenda: Agenda, times: DayTimes, index: number, { start, end }: FixedStop): void {
  const { stints, stintCount } = agenda.itinerary;
  const middle = (start + end) / 2;
  let slot = 0;
  let arriveBy = Infinity;
  for (let stint = 0; stint < stintCount && arriveBy === Infinity; stint++) {
    const { first, end: last } = stints[stint];
    for (let door = -1; door <= last - first && arriveBy === Infinity; door++) {
      const time =
        door < 0 ? times.shiftStart[stint] : first + door < last ? times.starts[first + door] : times.shiftEnd[stint];
      if (time < middle) slot++;
      else arriveBy = first + door < last ? Math.min(time, breakStartAt(times, stint, door)) : time;
    }
  }
  agenda.slot[index] = slot;
  agenda.arriveBy[index] = arriveBy;
}

function breakStartAt(times: DayTimes, stint: number, door: number): number {
  for (let taken = 0; taken < times.breakCount[stint]; taken++)
    if (times.door[stint][taken] === door) return times.breakStart[stint][taken];
  return Infinity;
}

/** Before the first step at that door that is not an earlier appointment. */
function placeBreak(agenda: Agenda, stint: number, door: number, start: number): void {
  const { kind, opens, stay } = agenda;
  const last = agenda.endStep[stint];
  for (let step = agenda.startStep[stint] + door + 1; step <= last; step++) {
    if (agenda.door[step] !== door || (kind[step] === APPOINTMENT && opens[step] + stay[step] / 2 < start)) continue;
    agenda.hasBreak[step] = 1;
    return;
  }
}
