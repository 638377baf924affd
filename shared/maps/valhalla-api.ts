import type { Matrix } from "../model/day.ts";
import type { Point } from "../model/travel.ts";
import type { RoadMode } from "./road-map.ts";

// The requests and answers that the embedded Valhalla and a server have in common.

export const COSTINGS: Record<RoadMode, string> = { car: "auto", bike: "bicycle", walk: "pedestrian" };

export interface MatrixAnswer {
  sources_to_targets?: { time: number | null }[][] | { durations: Matrix };
}

export interface RouteAnswer {
  trip?: { legs: { shape: string }[] };
}

/** Nothing but the coordinates leaves. */
export function bare({ lat, lon }: Point): Point {
  return { lat, lon };
}

export function matrixRequest(mode: RoadMode, from: Point[], to: Point[]): object {
  return { costing: COSTINGS[mode], sources: from.map(bare), targets: to.map(bare) };
}

export function secondsIn({ sources_to_targets: found }: MatrixAnswer): Matrix | undefined {
  return Array.isArray(found) ? found.map((row) => row.map(({ time }) => time)) : found?.durations;
}

export function routeRequest(mode: RoadMode, from: Point, to: Point): object {
  return { costing: COSTINGS[mode], locations: [from, to].map(bare), directions_type: "none" };
}

/** Five bits a character, the lowest first. The lowest bit of all is the sign. */
function decodeStep(characters: string): number {
  const value = [...characters].reduceRight(
    (higher, character) => 32 * higher + ((character.charCodeAt(0) - 63) & 31),
    0,
  );
  return value % 2 ? -(value + 1) / 2 : value / 2;
}

/** An encoded polyline: steps of latitude and longitude in turn, in millionths of a degree. */
export function decodeLine(shape: string | undefined): Point[] | undefined {
  const sums = shape?.match(/[_-~]*[?-^]/g)?.map(decodeStep);
  if (!sums) return undefined;
  for (let at = 2; at < sums.length; at++) sums[at] += sums[at - 2];
  return Array.from({ length: sums.length >> 1 }, (_, at) => ({
    lat: sums[2 * at] / 1e6,
    lon: sums[2 * at + 1] / 1e6,
  }));
}
