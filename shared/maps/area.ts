import type { Point } from "../model/travel.ts";
import { addressesIn } from "../model/validate/coordinates.ts";
import { entriesOf, type Fields, type Findings } from "../model/validate/findings.ts";

export const KILOMETRES_PER_DEGREE = 111;
const BUILD_AGAIN = 'build the map again with "homerounds map build --around" and this file';

/** For an address that a map with an area does not have. */
export const AREA_HINT = `The map holds only one area: if the address lies outside it, ${BUILD_AGAIN}.`;

/** A box, in degrees. */
export interface Area {
  south: number;
  west: number;
  north: number;
  east: number;
}

export function holds({ south, west, north, east }: Area, lat: number, lon: number): boolean {
  return lat >= south && lat <= north && lon >= west && lon <= east;
}

export function areaOf(points: Point[]): Area {
  const [lats, lons] = [points.map(({ lat }) => lat), points.map(({ lon }) => lon)];
  return { south: Math.min(...lats), west: Math.min(...lons), north: Math.max(...lats), east: Math.max(...lons) };
}

/** It is rounded outwards to about a kilometre, so that a map's edges give away nobody's door. */
export function widened({ south, west, north, east }: Area, kilometres: number): Area {
  const lat = kilometres / KILOMETRES_PER_DEGREE;
  const lon = lat / Math.cos((Math.min(Math.max(-south, north), 89) * Math.PI) / 180);
  const down = (degrees: number): number => Math.floor(100 * degrees) / 100;
  const up = (degrees: number): number => Math.ceil(100 * degrees) / 100;
  return { south: down(south - lat), west: down(west - lon), north: up(north + lat), east: up(east + lon) };
}

/** The map has roads and houses beyond its area, but too few for right answers there. */
export function refuseOutside(area: Area, file: Fields, findings: Findings): void {
  const addresses = addressesIn(file);
  for (const [index, { lat, lon }] of entriesOf(file.places))
    if (typeof lat === "number" && typeof lon === "number" && !holds(area, lat, lon))
      findings.refuse(
        "outside-the-area",
        addresses.get(index)?.path ?? ["places", index, "lat"],
        `This place lies outside the area that the map was built around. Correct it, or ${BUILD_AGAIN}.`,
      );
}
