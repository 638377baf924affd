import type { Matrix } from "../model/day.ts";
import { InputError } from "../model/errors.ts";
import type { Point } from "../model/travel.ts";
import type { AddressBook } from "./address-book.ts";
import type { Area } from "./area.ts";

/** Names the router's folder where it is not installed beside us, as in a Lambda layer. */
export const ROUTER_VARIABLE = "HOMEROUNDS_ROUTER";

/** The router keeps up to this much of a map's tiles, in each of libuv's threads that it has run on. */
export const TILE_CACHE_MEGABYTES = 200;

/** Beyond this from any road, a place is not on the map. */
export const FARTHEST_ROAD_METRES = 3000;
/** A place's road is normally no further away than this. */
export const FAR_FROM_ROAD_METRES = 250;
/** A drive or a path that the map does not join to its street is common, and moves a place by less than this. */
export const MOVED_METRES = 25;

export const ROAD_MODES = ["car", "bike", "walk"] as const;
export type RoadMode = (typeof ROAD_MODES)[number];

export interface Road {
  /** 0 for a main road, up to 2 for a lane. */
  rank: number;
  line: Point[];
}

/** Where routes begin and end. */
export interface Stop extends Point {
  /**
   * With "nearest" it is the place itself, whose nearest road is right. With "road" or "junction" it has been moved
   * there. Without, nothing is known of its road.
   */
  on?: "nearest" | "road" | "junction";
}

/** How a place is reached from the roads. */
export interface Approach {
  stop: Stop;
  /** From the place to its stop. It is Infinity off the map, and undefined where the map cannot tell. */
  metres?: number;
  /** To the nearest road of all. That is less where the nearest is cut off from the others, and so is not used. */
  nearestMetres?: number;
  /** The stop is on a farm or forest track, where cars are very slow. */
  isOnTrack?: boolean;
  /** A server's reason for not taking the place. */
  refusal?: string;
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
  /** Set if the map was built around a file, and so is right only for places within. */
  readonly area?: Area;
  /** A server has none. */
  addresses(): Promise<AddressBook | undefined>;
  /** One for each point. Undefined if the map does not know this mode. */
  approaches(mode: RoadMode, points: Point[], watch?: Watch): Promise<Approach[] | undefined>;
  /** In seconds. */
  matrix(mode: RoadMode, stops: Stop[], watch?: Watch): Promise<Matrix>;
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
