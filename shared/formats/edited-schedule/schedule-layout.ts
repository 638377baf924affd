import { formatClock } from "../../model/clock-text.ts";
import type { Nurse } from "../../model/day.ts";
import type { DayClock } from "../../model/time.ts";
import { AS_SOLVED } from "../workbook/roles.ts";

export const SHEETS = {
  visits: "Visits",
  shifts: "Shifts",
  appointments: "Appointments",
  nurses: "Nurses",
  original: AS_SOLVED,
};

export const VISIT_HEADERS = [
  "Visit",
  "Nurse",
  "Start",
  "End",
  "Minutes",
  "Patient",
  "Patient name",
  "Place",
  "May start",
  "Preferred",
  "Needs",
  "Note",
] as const;

/** A workbook has as many of these as its day's longest list of breaks needs. */
export const BREAK_HEADERS = ["Break", "Break 2", "Break 3", "Break 4", "Break 5", "Break 6"] as const;

export const SHIFT_HEADERS = [
  "Nurse",
  "Shift",
  "Start",
  "End",
  ...BREAK_HEADERS,
  "Available",
  "Preferred",
  "Note",
] as const;

export const APPOINTMENT_HEADERS = ["Nurse", "Appointment", "Start", "End", "Place", "Paid", "Note"] as const;

/** The columns without which a sheet cannot be read. */
export const VISIT_COLUMNS = VISIT_HEADERS.slice(0, 3);
export const SHIFT_COLUMNS = SHIFT_HEADERS.slice(0, 5);
export const APPOINTMENT_COLUMNS = APPOINTMENT_HEADERS.slice(0, 6);

/** Name and id share a cell, so that an edit cannot change one and leave the other behind. */
export function nurseLabel({ id, name }: Nurse): string {
  return name && name !== id ? `${name} (${id})` : id;
}

/** `08:30`, with seconds where there are any, and `26:30 (2nd)` in an hour that comes twice. */
export function timeLabel(clock: DayClock, minutes: number): string {
  const seconds = Math.round(minutes * 60);
  const whole = Math.floor(seconds / 60);
  const wall = clock.toWall(whole);
  const fraction = seconds % 60 === 0 ? "" : `:${String(seconds % 60).padStart(2, "0")}`;
  const repeat = clock.occurrences(wall) === 2 ? (clock.fromWall(wall) === whole ? " (1st)" : " (2nd)") : "";
  return formatClock(wall) + fraction + repeat;
}
