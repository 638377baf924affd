import { type Appointment, appointmentsInOrder, type Nurse } from "../model/day.ts";
import type { Period } from "../model/plan.ts";
import type { DayIndex } from "./day-index.ts";
import { exceeds } from "./faults.ts";

/** The time from one point of a nurse's day to the next, and the places at its ends. */
export interface Gap extends Period {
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
  drives: Period[];
  /** The earliest that the nurse can be at the gap's end. */
  arrival: number;
  hasWay: boolean;
  /** The appointments to whose places the nurse comes late. */
  missed: Appointment[];
}

export function periodOf({ start, minutes }: Appointment): Period {
  return { start, end: start + minutes };
}

/** A leg with no way is a fault of its own. Counting it as 0 keeps the rest of the score readable. */
export function countable(minutes: number): number {
  return Number.isFinite(minutes) ? minutes : 0;
}

/** One that overlaps a visit is a fault of its own, and counts on the side where most of it lies. */
function appointmentsIn(nurse: Nurse, gap: Period): Appointment[] {
  return appointmentsInOrder(nurse).filter(
    ({ start, minutes }) => start + minutes / 2 >= gap.start && start + minutes / 2 < gap.end,
  );
}

/** A drive is never split, so it waits for the first lull between appointments at a door that is long enough. */
function firstDrive(freeAt: number, minutes: number, atDoors: Appointment[]): Period {
  let start = freeAt;
  for (const appointment of atDoors) {
    if (minutes === 0 || !exceeds(start + minutes, appointment.start)) break;
    start = Math.max(start, periodOf(appointment).end);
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
    const period = firstDrive(passage.arrival, countable(minutes), atDoors);
    if (period.end > period.start) passage.drives.push(period);
    passage.hasWay &&= minutes < Infinity;
    passage.arrival = period.end;
    return countable(minutes);
  }
  for (const appointment of appointments) {
    if (appointment.place === undefined) {
      atDoors.push(appointment);
      continue;
    }
    passage.legs.set(appointment, drive(index.drive(nurse, here, appointment.place)));
    if (exceeds(passage.arrival, appointment.start)) passage.missed.push(appointment);
    passage.arrival = periodOf(appointment).end;
    [here, atDoors] = [appointment.place, []];
  }
  passage.lastLeg = drive(passage.legs.size === 0 ? gap.direct : index.drive(nurse, here, gap.to));
  return passage;
}
