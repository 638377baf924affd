import type { Appointment, Day, Nurse, Window } from "../model/day.ts";
import { clockFor } from "../model/time.ts";

export function minutesText(minutes: number): string {
  return `${Number(minutes.toFixed(Math.abs(minutes) < 0.01 ? 3 : 2))} min`;
}

export function listText(items: string[], conjunction: "and" | "or"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function clockText(day: Day, minutes: number): string {
  return clockFor(day).clock(minutes);
}

export function windowsText(day: Day, windows: Window[]): string {
  const spans = windows.map(([from, to]) =>
    from === to ? clockText(day, from) : `${clockText(day, from)}-${clockText(day, to)}`,
  );
  return listText(spans, "or");
}

export function gapText([least, most]: [number, number]): string {
  return least === most ? minutesText(least) : `${minutesText(least)} to ${minutesText(most)}`;
}

export function appointmentText(day: Day, { start, minutes }: Appointment): string {
  return `the appointment at ${windowsText(day, [[start, start + minutes]])}`;
}

export const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth"];

/** Ordinals read the same whether shifts are counted from 0, as in JSON, or from 1. */
export function shiftText(nurse: Nurse, shift: number): string {
  if (nurse.shifts.length === 1) return `${nurse.id}'s shift`;
  return shift < ORDINALS.length ? `${nurse.id}'s ${ORDINALS[shift]} shift` : `${nurse.id}'s shift no. ${shift + 1}`;
}
