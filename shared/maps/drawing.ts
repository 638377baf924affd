import type { Point } from "../model/travel.ts";
import { ROAD_MODES, type Road, type RoadMap } from "./road-map.ts";

/** Around the places, as a share of their extent, since a picture is seldom of their shape. */
const MARGIN = 0.8;
const LEAST_MARGIN_DEGREES = 0.01;
/** Legs that are not found by then are drawn straight. */
export const DRAWING_SECONDS = 2;

export interface Leg {
  mode: string;
  from: Point;
  to: Point;
}

/** What a report's maps show of the roads. */
export interface Drawing {
  roads: Road[];
  lineOf(leg: Leg): Point[] | undefined;
}

function keyOf({ mode, from, to }: Leg): string {
  return [mode, from.lat, from.lon, to.lat, to.lon].join(" ");
}

function boxAround(points: Point[]): [Point, Point] {
  const [south, north, west, east] = (["lat", "lon"] as const).flatMap((axis) =>
    [Math.min, Math.max].map((pick) => points.reduce((edge, point) => pick(edge, point[axis]), points[0][axis])),
  );
  const margin = Math.max(LEAST_MARGIN_DEGREES, MARGIN * (north - south), MARGIN * (east - west));
  return [
    { lat: south - margin / 2, lon: west - margin },
    { lat: north + margin / 2, lon: east + margin },
  ];
}

/** A picture is no reason to fail, so what the map does not give is left out. */
export async function drawingOf(map: RoadMap, legs: Leg[]): Promise<Drawing | undefined> {
  if (legs.length === 0) return undefined;
  const lines = new Map<string, Point[] | undefined>();
  const deadline = performance.now() + 1000 * DRAWING_SECONDS;
  for (const leg of legs) {
    const mode = ROAD_MODES.find((each) => each === leg.mode);
    if (!mode || lines.has(keyOf(leg)) || performance.now() > deadline) continue;
    lines.set(keyOf(leg), await map.route(mode, leg.from, leg.to).catch(() => undefined));
  }
  const points = legs.flatMap((leg) => [leg.from, ...(lines.get(keyOf(leg)) ?? []), leg.to]);
  const roads = await map.roads(...boxAround(points)).catch(() => []);
  return roads.length > 0 || [...lines.values()].some(Boolean)
    ? { roads, lineOf: (leg) => lines.get(keyOf(leg)) }
    : undefined;
}
