import { isServer, TILE_CACHE_MEGABYTES } from "../maps/road-map.ts";
import { datesOf } from "../model/dates.ts";
import type { Day } from "../model/day.ts";
import { dayOf } from "../model/day-of-period.ts";
import { sum } from "../model/lists.ts";
import { isPeriod } from "../model/period.ts";
import { optionalSetting } from "./settings.ts";

const MEGABYTE = 2 ** 20;
const BYTES_PER_NUMBER = 8;
const RUNTIME_MEGABYTES = 400;
/** A worker's own heap, and what a long search adds to it. */
const THREAD_MEGABYTES = 350;
const DEFAULT_LIBUV_THREADS = 4;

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

/** A warm function keeps the router's caches, so they count even for an upload that needs no map. */
function routerMegabytes(): number {
  const map = optionalSetting("map");
  if (map === undefined || isServer(map)) return 0;
  return TILE_CACHE_MEGABYTES * (Number(process.env.UV_THREADPOOL_SIZE) || DEFAULT_LIBUV_THREADS);
}

/** By an estimate from the file and the settings alone, so that every attempt gets the same number. */
export function threadsThatFit(file: Day, memoryMegabytes: number): number {
  // All days of a period are held at once.
  const days = isPeriod(file) ? datesOf(file).map((date) => dayOf(file, date)) : [file];
  const held = matrixMegabytes(Object.keys(file.travel).length, file.places.length) + sum(days, problemMegabytes);
  const free = USABLE_SHARE * memoryMegabytes - RUNTIME_MEGABYTES - routerMegabytes() - held;
  return Math.floor(free / Math.max(...days.map(threadMegabytes)));
}
