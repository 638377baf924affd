import { type Appointment, appointmentsInOrder, type Nurse } from "../model/day.ts";
import type { Interval } from "../model/plan.ts";
import type { DayIndex } from "./day-index.ts";
import { exceeds } from "./faults.ts";

/** The time from one point of a nurse's day to the next, and the places at its ends. */
export interface Gap extends Interval {
  from: string | undefined;
  to: string | undefined;
  /** The drive, if no appointment's place lies between. */
  direct: number;
}

/** How a nurse gets across a gap, always driving as soon as the appointments in it allow. */
export interface Passage {
  appointments: Appointment[];
  /** By each of those that has a place: the minutes of the drive there. */
  legs: Map<Appointment, number>;
  /** The minutes of the drive to the gap's end. */
  lastLeg: number;
  drives: Interval[];
  /** The earliest that the nurse can be at the gap's end. */
  arrival: number;
  hasWay: boolean;
  /** The appointments to whose places the nurse comes late. */
  missed: Appointment[];
}

export function intervalOf({ start, minutes }: Appointment): Interval {
  return { start, end: start + minutes };
}

/** A leg with no way is a fault of its own. Counting it as 0 keeps the rest of the score readable. */
export function countable(minutes: number): number {
  return Number.isFinite(minutes) ? minutes : 0;
}

/** One that overlaps a visit is a fault of its own, and counts on the side where most of it lies. */
function appointmentsIn(nurse: Nurse, gap: Interval): Appointment[] {
  return appointmentsInOrder(nurse).filter(
    ({ start, minutes }) => start + minutes / 2 >= gap.start && start + minutes / 2 < gap.end,
  );
}

/** A drive is never split, so it waits for the first lull between appointments at a door that is long enough. */
function firstDrive(freeAt: number, minutes: number, atDoors: Appointment[]): Interval {
  let start = freeAt;
  for (const appointment of atDoors) {
    if (minutes === 0 || !exceeds(start + minutes, appointment.start)) break;
    start = Math.max(start, intervalOf(appointment).end);
  }
  return { start, end: start + minutes };
}

/** `freeAt` is later than the gap's start if the nurse first takes a break there. */
export function passageAcross(index: DayIndex, nurse: Nurse, gap: Gap, freeAt: number = gap.start): Passage {
  const appointments = appointmentsIn(nurse, gap);
  const passage: Passage = {
    appointments,
    legs: new Map(),
    lastLeg: 0,
    drives: [],
    arrival: freeAt,
    hasWay: true,
    missed: [],
  };
  let [here, atDoors] = [gap.from, [] as Appointment[]];
  function drive(minutes: number): number {
    const interval = firstDrive(passage.arrival, countable(minutes), atDoors);
    if (interval.end > interval.start) passage.drives.push(interval);
    passage.hasWay &&= minutes < Infinity;
    passage.arrival = interval.end;
    return countable(minutes);
  }
  for (const appointment of appointments) {
    if (appointment.place === undefined) {
      atDoors.push(appointment);
      continue;
    }
    passage.legs.set(appointment, drive(index.drive(nurse, here, appointment.place)));
    if (exceeds(passage.arrival, appointment.start)) passage.missed.push(appointment);
    passage.arrival = intervalOf(appointment).end;
    [here, atDoors] = [appointment.place, []];
  }
  passage.lastLeg = drive(passage.legs.size === 0 ? gap.direct : index.drive(nurse, here, gap.to));
  return passage;
}
