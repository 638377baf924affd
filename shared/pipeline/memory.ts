import { datesOf } from "../model/dates.ts";
import type { Day } from "../model/day.ts";
import { dayOf } from "../model/day-of-period.ts";
import { sum } from "../model/lists.ts";
import { isPeriod } from "../model/period.ts";

const MEGABYTE = 2 ** 20;
const BYTES_PER_NUMBER = 8;
const RUNTIME_MEGABYTES = 400;
/** A worker's own heap, and what a long search adds to it. */
const THREAD_MEGABYTES = 350;

/** A day's peak is to stay within this share of the function's memory. */
export const USABLE_SHARE = 0.8;

function matrixMegabytes(count: number, places: number): number {
  return (BYTES_PER_NUMBER * count * places ** 2) / MEGABYTE;
}

/** The solver has a matrix for each mode in use. */
function problemMegabytes({ places, nurses, visits }: Day): number {
  const modes = new Set(nurses.map(({ mode }) => mode)).size;
  return matrixMegabytes(modes, Math.min(places.length, visits.length + nurses.length + 1));
}

/** The threads share a list, and each may copy its part, of the shifts that could take each visit. */
function threadMegabytes({ nurses, visits }: Day): number {
  const shifts = sum(nurses, (nurse) => nurse.shifts.length);
  return THREAD_MEGABYTES + (BYTES_PER_NUMBER * visits.length * shifts) / MEGABYTE;
}

/** By an estimate from the file alone, so that every attempt gets the same number. All days of a period are held at once. */
export function threadsThatFit(file: Day, memoryMegabytes: number): number {
  const days = isPeriod(file) ? datesOf(file).map((date) => dayOf(file, date)) : [file];
  const held = matrixMegabytes(Object.keys(file.travel).length, file.places.length) + sum(days, problemMegabytes);
  const free = USABLE_SHARE * memoryMegabytes - RUNTIME_MEGABYTES - held;
  return Math.floor(free / Math.max(...days.map(threadMegabytes)));
}
