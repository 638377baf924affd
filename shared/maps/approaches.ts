import { kilometresBetween, type Point } from "../model/travel.ts";
import { type Approach, FAR_FROM_ROAD_METRES, type RoadMode, type Stop } from "./road-map.ts";
import { LEAST_JOINED_JUNCTIONS, type Located, type RoadChoice } from "./valhalla-api.ts";

/** Asks Valhalla for the roads near each point. Undefined if a server does not offer that. */
export type Locate = (points: Point[], choice: RoadChoice) => Promise<Located[] | undefined>;

/** Valhalla's names for the ways that run along rivers and through fields. */
const BYWAYS = ["track", "path", "footway", "cycleway", "bridleway", "mountain_bike"];

/** Where one direction of a road comes nearest to a place. */
interface Candidate {
  stop: Stop;
  metres: number;
  isJoined: boolean;
  /** It leads to the other roads or from them, if not both. */
  isUsable: boolean;
  id?: number;
  use?: string;
}

function nearestFirst(point: Point, edges: Located["edges"] = []): Candidate[] {
  return (edges ?? [])
    .map((edge) => {
      const on = edge.percent_along === 0 || edge.percent_along === 1 ? "junction" : "road";
      const stop: Stop = { lat: edge.correlated_lat, lon: edge.correlated_lon, on };
      const reaches = [edge.inbound_reach ?? 0, edge.outbound_reach ?? 0];
      return {
        stop,
        metres: 1000 * kilometresBetween(point, stop),
        isJoined: Math.min(...reaches) >= LEAST_JOINED_JUNCTIONS,
        isUsable: Math.max(...reaches) >= LEAST_JOINED_JUNCTIONS,
        id: edge.edge_id?.value,
        use: edge.edge?.classification?.use,
      };
    })
    .sort((a, b) => a.metres - b.metres);
}

/** Those on the ground come first. */
function candidatesIn(point: Point, located: Located | undefined): Candidate[] {
  return [...nearestFirst(point, located?.edges), ...nearestFirst(point, located?.filtered_edges)];
}

function bestOf(found: Candidate[]): Candidate | undefined {
  return found.find(({ isJoined }) => isJoined) ?? found[0];
}

/** At a junction, these are all the roads that meet there. */
function atSpotOf({ stop }: Candidate, found: Candidate[]): Candidate[] {
  return found.filter((other) => other.stop.lat === stop.lat && other.stop.lon === stop.lon);
}

function isBestOnly(uses: string[], found: Candidate[]): boolean {
  const best = bestOf(found);
  return best !== undefined && atSpotOf(best, found).every(({ use = "" }) => uses.includes(use));
}

function approachAmong(mode: RoadMode, point: Point, found: Candidate[]): Approach {
  const best = bestOf(found);
  if (!best) return { stop: point, metres: Infinity };
  const isOnTrack = mode === "car" && isBestOnly(["track"], found);
  return { stop: best.stop, metres: best.metres, nearestMetres: found[0].metres, isOnTrack };
}

/** A junction is right if one of its roads is, as at the foot of a bridge. */
function areRight(nearest: Candidate[], point: Point, withDoors: Located): boolean {
  const onGround = nearestFirst(point, withDoors.edges);
  const right = onGround.some(({ isJoined }) => isJoined) ? onGround : candidatesIn(point, withDoors);
  const isRight = (one: Candidate): boolean =>
    atSpotOf(one, right).length > 0 || right.some(({ id }) => id !== undefined && id === one.id);
  // The router also lists some roads that are cut off, even far ones, but no trip takes them.
  const used = nearest.filter((one) => one.isUsable || one === bestOf(nearest));
  return used.length > 0 && used.every((one) => atSpotOf(one, nearest).some(isRight));
}

/** Chooses each place's road. There are none if the map cannot tell. */
export async function findApproaches(mode: RoadMode, points: Point[], locate: Locate): Promise<Approach[]> {
  async function approachOf(point: Point, any: Located, withDoors: Located): Promise<Approach> {
    const nearest = candidatesIn(point, any);
    // A point on the road is rounded. That would shift some times by a second, and so the minutes of stored plans.
    if (areRight(nearest, point, withDoors))
      return { ...approachAmong(mode, point, nearest), stop: { lat: point.lat, lon: point.lon, on: "nearest" } };
    // A place that is moved off a bridge belongs on the street that leads there, and not on the track below.
    const others = candidatesIn(point, withDoors);
    const streets = isBestOnly(BYWAYS, others) ? candidatesIn(point, (await locate([point], "streets"))?.[0]) : [];
    const street = bestOf(streets);
    return approachAmong(mode, point, street?.isJoined && street.metres <= FAR_FROM_ROAD_METRES ? [street] : others);
  }

  const withDoors = await locate(points, "withDoors");
  const any = withDoors && (await locate(points, "any"));
  if (!withDoors || !any) return [];
  const approaches: Approach[] = [];
  for (const [at, point] of points.entries()) approaches.push(await approachOf(point, any[at], withDoors[at]));
  return approaches;
}
