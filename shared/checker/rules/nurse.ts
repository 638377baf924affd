import type { Nurse } from "../../model/day.ts";
import { sum } from "../../model/lists.ts";
import type { DayIndex } from "../day-index.ts";
import { type Breach, exceeds, type Fault, faultsAbout } from "../faults.ts";
import type { MeasuredShift } from "../measure.ts";
import { isBeyondMending } from "./past-kept.ts";

function* successionBreaches({ say }: DayIndex, earlier: MeasuredShift, later: MeasuredShift): Generator<Breach> {
  const name = say.shift(later.nurse, later.shift);
  const rest = earlier.offered.breakMinutes;
  if (earlier.shift === later.shift) yield ["shift-twice", `${name} is worked twice.`];
  else if (exceeds(earlier.end + rest, later.start)) {
    const limit = `${say.minutes(rest)} after the shift before it ends at ${say.time(earlier.end)}`;
    yield [
      "shift-order",
      `${name} starts at ${say.time(later.start)}, but must start at least ${limit}.`,
      later.stops[0].isPast,
    ];
  }
}

function* spreadBreaches({ day, say }: DayIndex, shifts: MeasuredShift[]): Generator<Breach> {
  const limit = day.rules.maxSpreadMinutes;
  if (limit === undefined || shifts.length === 0) return;
  const [{ start, nurse }, { end }] = [shifts[0], shifts[shifts.length - 1]];
  if (!exceeds(end - start, limit)) return;
  const runs = `${say.nurse(nurse.id)}'s day runs ${say.windows([[start, end]])}`;
  yield ["max-spread", `${runs}, which is ${say.minutes(end - start)}; the most is ${say.minutes(limit)}.`];
}

function* workBreaches(index: DayIndex, nurse: Nurse, shifts: MeasuredShift[]): Generator<Breach> {
  const [{ say }, limit] = [index, index.maxWork(nurse)];
  const work = sum(shifts, (shift) => shift.figures.workMinutes);
  if (exceeds(work, limit))
    yield ["max-work", `${say.nurse(nurse.id)} works ${say.minutes(work)}; the most is ${say.minutes(limit)}.`];
}

/** The rules across a nurse's worked shifts, which come in their listed order. */
export function nurseFaults(index: DayIndex, nurse: Nurse, shifts: MeasuredShift[]): Fault[] {
  const faults = shifts
    .slice(1)
    .flatMap((later, at) =>
      faultsAbout({ nurse: nurse.id, shift: later.shift }, successionBreaches(index, shifts[at], later)),
    );
  const breaches = [...workBreaches(index, nurse, shifts), ...spreadBreaches(index, shifts)];
  return [
    ...faults,
    ...faultsAbout(
      { nurse: nurse.id },
      breaches,
      shifts.every((shift) => isBeyondMending(index, shift)),
    ),
  ];
}
