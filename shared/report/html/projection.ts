import type { Place } from "../../model/day.ts";
import type { Point as Position } from "../../model/travel.ts";

const KM_PER_DEGREE = 111.2;
const MARGIN = 30;
const LEAST_EXTENT_KM = 0.5;

export type Located = Place & Position;
export type Point = [x: number, y: number];

export interface Projection {
  width: number;
  height: number;
  point(place: Position): Point;
  /** A round distance of at most a quarter of the width. */
  scaleBar: { length: number; label: string };
}

function extent(values: number[]): { middle: number; size: number } {
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return { middle: (least + most) / 2, size: Math.max(most - least, LEAST_EXTENT_KM) };
}

function roundDistance(mostKm: number): number {
  const power = 10 ** Math.floor(Math.log10(mostKm));
  return power * ([5, 2].find((factor) => factor * power <= mostKm) ?? 1);
}

/** Fits places into a picture, north up and at one scale in both directions. */
export function projectionOf(places: Position[], width: number, height: number): Projection {
  const [origin] = places;
  const narrowing = Math.cos((origin.lat * Math.PI) / 180);
  // Counted from one of the places, so that a district across the 180th meridian stays in one piece.
  const east = (place: Position): number => (((place.lon - origin.lon + 540) % 360) - 180) * narrowing * KM_PER_DEGREE;
  const north = (place: Position): number => place.lat * KM_PER_DEGREE;
  const [across, up] = [extent(places.map(east)), extent(places.map(north))];
  const perKm = Math.min((width - 2 * MARGIN) / across.size, (height - 2 * MARGIN) / up.size);
  const barKm = roundDistance(width / 4 / perKm);
  return {
    width,
    height,
    point: (place) => [
      Math.round(width / 2 + (east(place) - across.middle) * perKm),
      Math.round(height / 2 - (north(place) - up.middle) * perKm),
    ],
    scaleBar: { length: Math.round(barKm * perKm), label: barKm < 1 ? `${Math.round(barKm * 1000)} m` : `${barKm} km` },
  };
}
