import type { Matrix } from "../model/day.ts";
import { InputError } from "../model/errors.ts";
import type { Point } from "../model/travel.ts";
import type { AddressBook } from "./address-book.ts";

/** Names the router's folder where it is not installed beside us, as in a Lambda layer. */
export const ROUTER_VARIABLE = "HOMEROUNDS_ROUTER";

/** The router keeps up to this much of a map's tiles, in each of libuv's threads that it has run on. */
export const TILE_CACHE_MEGABYTES = 200;

export const ROAD_MODES = ["car", "bike", "walk"] as const;
export type RoadMode = (typeof ROAD_MODES)[number];

export interface Road {
  /** 0 for a main road, up to 2 for a lane. */
  rank: number;
  line: Point[];
}

/** Lets a caller follow and end a long search. */
export interface Watch {
  /** Once it is aborted, the search throws its reason. */
  signal?: AbortSignal;
  /** Counts the places whose road times are known. */
  onProgress?: (done: number, total: number) => void;
}

/** A folder from `map build`, or a routing server. */
export interface RoadMap {
  /** A server has none. */
  addresses(): Promise<AddressBook | undefined>;
  /** For each point, how far the nearest road is, where the map can tell. */
  metresFromRoad(mode: RoadMode, points: Point[]): Promise<(number | undefined)[]>;
  /** In seconds. Undefined if the map does not know this mode. */
  matrix(mode: RoadMode, points: Point[], watch?: Watch): Promise<Matrix | undefined>;
  /** The way between two points, if there is one. */
  route(mode: RoadMode, from: Point, to: Point): Promise<Point[] | undefined>;
  /** Those that reach into the box between two corners. */
  roads(southWest: Point, northEast: Point): Promise<Road[]>;
}

/** The map is at fault and not the day, so a later attempt may succeed. */
export class MapError extends InputError {
  constructor(path: string, message: string) {
    super([{ path, message }]);
  }
}

export function isServer(map: string): boolean {
  return /^https?:\/\//i.test(map);
}

/** Asks for a matrix a few rows and columns at a time. */
export async function inBlocks(
  points: Point[],
  size: { rows: number; columns: number },
  ask: (from: Point[], to: Point[]) => Promise<Matrix>,
  { signal, onProgress }: Watch = {},
): Promise<Matrix> {
  const matrix: Matrix = points.map(() => []);
  for (let top = 0; top < points.length; top += size.rows) {
    for (let left = 0; left < points.length; left += size.columns) {
      signal?.throwIfAborted();
      const block = await ask(points.slice(top, top + size.rows), points.slice(left, left + size.columns));
      for (const [row, seconds] of block.entries()) matrix[top + row].push(...seconds);
    }
    onProgress?.(Math.min(top + size.rows, points.length), points.length);
  }
  return matrix;
}
