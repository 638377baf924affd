import type { Shift, Window } from "./day.ts";

/**
 * One day's shifts of a nurse who is also available for `hours`. The shifts that those touch become one, which starts
 * and ends where they did. If they touch none, a shift with the fields of `blank` is added in the day's order.
 */
export function withHours<S extends Shift>(shifts: S[], hours: Window, blank: Omit<S, "available">): S[] {
  const [from, to] = hours;
  if (shifts.some(({ available }) => available[0] <= from && to <= available[1])) return shifts;
  const touched = shifts.filter(({ available }) => available[0] <= to && from <= available[1]);
  if (touched.length === 0) {
    const next = shifts.findIndex(({ available }) => available[0] > to);
    return shifts.toSpliced(next < 0 ? shifts.length : next, 0, { ...blank, available: [from, to] } as S);
  }
  const ends = [...hours, ...touched.flatMap(({ available }) => available)];
  // A wish for the old hours would count the new ones against the nurse.
  const { preferred: _preferred, to: _to, ...first } = touched[0];
  const { to: endsAt } = touched[touched.length - 1];
  const widened = { ...first, ...(endsAt && { to: endsAt }), available: [Math.min(...ends), Math.max(...ends)] } as S;
  return shifts.flatMap((shift) => (shift === touched[0] ? widened : touched.includes(shift) ? [] : shift));
}
