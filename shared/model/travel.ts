import type { Day, Place } from "./day.ts";

export interface Travel {
  /** The day has no matrix for this mode, so the minutes come from coordinates. */
  estimated: boolean;
  /** Between two indices into `places`; Infinity where there is no way. */
  minutes(from: number, to: number): number;
}

interface Pace {
  /** Over the first `TOWN_KILOMETRES` of a leg. */
  townKmPerHour: number;
  openKmPerHour: number;
  /** Parking, locking up or waiting at a stop. */
  minutesPerLeg: number;
}

export type Point = Required<Pick<Place, "lat" | "lon">>;

const EARTH_RADIUS_KILOMETRES = 6371;
const RADIANS_PER_DEGREE = Math.PI / 180;
/** Roads are longer than the straight line by about this factor. */
const DETOUR = 1.3;
const TOWN_KILOMETRES = 10;

const PACES = new Map<string, Pace>([
  ["car", { townKmPerHour: 30, openKmPerHour: 60, minutesPerLeg: 3 }],
  ["bike", { townKmPerHour: 15, openKmPerHour: 15, minutesPerLeg: 1 }],
  ["walk", { townKmPerHour: 4.8, openKmPerHour: 4.8, minutesPerLeg: 0 }],
  ["transit", { townKmPerHour: 18, openKmPerHour: 35, minutesPerLeg: 8 }],
]);

export const ESTIMATED_MODES = [...PACES.keys()];

/** Reads `48.2082, 16.3738`. */
export function pointIn(text: string): Point | undefined {
  const [, lat, lon] = /^\(?(-?\d\d?[.,]\d+)(?: ?[,;/] ?| )(-?\d{1,3}[.,]\d+)\)?$/.exec(text.trim()) ?? [];
  return lat ? { lat: Number(lat.replace(",", ".")), lon: Number(lon.replace(",", ".")) } : undefined;
}

/** A point on the unit sphere, so that a distance needs no further trigonometry than one arcsine. */
function unitVector({ lat = Number.NaN, lon = Number.NaN }: Partial<Point>): [number, number, number] {
  const [north, east] = [lat * RADIANS_PER_DEGREE, lon * RADIANS_PER_DEGREE];
  return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
}

function arcKilometres(a: number[], b: number[]): number {
  const chord = Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
  return 2 * EARTH_RADIUS_KILOMETRES * Math.asin(Math.min(1, chord / 2));
}

export function kilometresBetween(a: Point, b: Point): number {
  return arcKilometres(unitVector(a), unitVector(b));
}

function estimateMinutes(straightKilometres: number, pace: Pace): number {
  if (straightKilometres === 0) return 0;
  const road = straightKilometres * DETOUR;
  const inTown = Math.min(road, TOWN_KILOMETRES);
  const hours = inTown / pace.townKmPerHour + (road - inTown) / pace.openKmPerHour;
  // Rounding up gives a timetable in whole minutes and keeps the triangle inequality.
  return Math.ceil(pace.minutesPerLeg + 60 * hours);
}

export function travelFor(day: Day, mode: string): Travel {
  if (Object.hasOwn(day.travel, mode)) {
    const matrix = day.travel[mode];
    return { estimated: false, minutes: (from, to) => matrix[from][to] ?? Infinity };
  }
  const pace = PACES.get(mode);
  if (!pace) throw new Error(`The day has no matrix for the mode "${mode}", and it cannot be estimated.`);
  const points = day.places.map(unitVector);
  return {
    estimated: true,
    minutes(from: number, to: number): number {
      if (from === to) return 0;
      const kilometres = arcKilometres(points[from], points[to]);
      return Number.isNaN(kilometres) ? Infinity : estimateMinutes(kilometres, pace);
    },
  };
}

export function isLocated(place: Place): place is Place & Point {
  return place.lat !== undefined && place.lon !== undefined;
}
