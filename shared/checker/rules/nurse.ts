import type { Nurse } from "../../model/day.ts";
import type { DayIndex } from "../day-index.ts";
import { type Breach, exceeds, type Fault, faultsAbout } from "../faults.ts";
import { type MeasuredShift, sum } from "../measure.ts";
import { clockText, minutesText, shiftText, windowsText } from "../rule-phrases.ts";

function* successionBreaches({ day }: DayIndex, earlier: MeasuredShift, later: MeasuredShift): Generator<Breach> {
  const name = shiftText(later.nurse, later.shift);
  const rest = earlier.offered.breakMinutes;
  if (earlier.shift === later.shift) yield ["shift-twice", `${name} is worked twice.`];
  else if (exceeds(earlier.end + rest, later.start)) {
    const limit = `${minutesText(rest)} after the shift before it ends at ${clockText(day, earlier.end)}`;
    yield ["shift-order", `${name} starts at ${clockText(day, later.start)}, but must start at least ${limit}.`];
  }
}

function* spreadBreaches({ day }: DayIndex, shifts: MeasuredShift[]): Generator<Breach> {
  const limit = day.rules.maxSpreadMinutes;
  if (limit === undefined || shifts.length === 0) return;
  const [{ start, nurse }, { end }] = [shifts[0], shifts[shifts.length - 1]];
  if (!exceeds(end - start, limit)) return;
  const runs = `${nurse.id}'s day runs ${windowsText(day, [[start, end]])}`;
  yield ["max-spread", `${runs}, which is ${minutesText(end - start)}; the most is ${minutesText(limit)}.`];
}

/** The rules across a nurse's worked shifts, which come in their listed order. */
export function nurseFaults(index: DayIndex, nurse: Nurse, shifts: MeasuredShift[]): Fault[] {
  const faults = shifts
    .slice(1)
    .flatMap((later, at) =>
      faultsAbout({ nurse: nurse.id, shift: later.shift }, successionBreaches(index, shifts[at], later)),
    );
  const [work, limit] = [sum(shifts, (shift) => shift.figures.workMinutes), index.maxWork(nurse)];
  if (exceeds(work, limit)) {
    const message = `${nurse.id} works ${minutesText(work)}; the most is ${minutesText(limit)}.`;
    faults.push({ rule: "max-work", nurse: nurse.id, message });
  }
  return [...faults, ...faultsAbout({ nurse: nurse.id }, spreadBreaches(index, shifts))];
}
