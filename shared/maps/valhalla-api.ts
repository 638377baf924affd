import * as z from "zod";
import type { Matrix } from "../model/day.ts";
import type { Point } from "../model/travel.ts";
import type { RoadMode, Stop } from "./road-map.ts";

// The requests and answers that the embedded Valhalla and a server have in common.

export const COSTINGS: Record<RoadMode, string> = { car: "auto", bike: "bicycle", walk: "pedestrian" };

/** A road that leads to fewer junctions than this is cut off from the others. */
export const LEAST_JOINED_JUNCTIONS = 50;
/** A stop is on its road, but for the rounding of its coordinates. */
const STOP_METRES = 10;
/** The router does not know a viaduct for a bridge. So a road at ground level within this many metres is preferred. */
const GROUND_LEVEL = { preferred_layer: 0, radius: 40 };

/** Roads that may pass close to a house, or over or under it, but have no door on them. */
const DOORLESS = {
  exclude_tunnel: true,
  exclude_bridge: true,
  exclude_ferry: true,
  exclude_ramp: true,
  max_road_class: "trunk",
};

const edgeSchema = z.object({
  correlated_lat: z.number(),
  correlated_lon: z.number(),
  percent_along: z.number().optional(),
  inbound_reach: z.number().optional(),
  outbound_reach: z.number().optional(),
  edge_id: z.object({ value: z.number() }).optional(),
  edge: z.object({ classification: z.object({ use: z.string() }).optional() }).optional(),
});

/** The roads near a point, and the nearest that is not cut off. Those above or below the ground are `filtered_edges`. */
export const locatedSchema = z.object({
  edges: z.array(edgeSchema).nullable(),
  filtered_edges: z.array(edgeSchema).optional(),
});
export type Located = z.infer<typeof locatedSchema>;

export interface MatrixAnswer {
  sources_to_targets?: (({ time: number | null } | null)[] | null)[] | { durations: Matrix };
}

export interface RouteAnswer {
  trip?: { legs: { shape: string }[] };
}

/** Nothing of a place but its coordinates leaves. */
function locationOf({ lat, lon, on }: Stop): object {
  if (on === undefined) return { lat, lon, search_filter: DOORLESS };
  if (on === "nearest") return { lat, lon };
  // At the foot of a bridge, the filter would also forbid setting out over the bridge.
  const road = on === "road" && { search_filter: DOORLESS, node_snap_tolerance: 0 };
  return { lat, lon, search_cutoff: STOP_METRES, minimum_reachability: 0, ...road };
}

/** Which roads a place may be put on. Streets are those with doors, without tracks and service roads. */
const ROAD_CHOICES = {
  any: {},
  withDoors: { search_filter: DOORLESS, ...GROUND_LEVEL },
  streets: { search_filter: { ...DOORLESS, min_road_class: "residential" }, ...GROUND_LEVEL },
};
export type RoadChoice = keyof typeof ROAD_CHOICES;

export function locateRequest(mode: RoadMode, points: Point[], choice: RoadChoice): object {
  const locations = points.map(({ lat, lon }) => ({
    lat,
    lon,
    ...ROAD_CHOICES[choice],
    minimum_reachability: LEAST_JOINED_JUNCTIONS,
  }));
  return { costing: COSTINGS[mode], locations, verbose: true };
}

export function matrixRequest(mode: RoadMode, from: Stop[], to: Stop[]): object {
  return { costing: COSTINGS[mode], sources: from.map(locationOf), targets: to.map(locationOf) };
}

/** A server's may be anything, and has to be checked. */
export function secondsIn({ sources_to_targets: found }: MatrixAnswer): unknown {
  return Array.isArray(found)
    ? found.map((row) => Array.isArray(row) && row.map((cell) => cell?.time))
    : found?.durations;
}

export function routeRequest(mode: RoadMode, from: Stop, to: Stop): object {
  return { costing: COSTINGS[mode], locations: [from, to].map(locationOf), directions_type: "none" };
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
