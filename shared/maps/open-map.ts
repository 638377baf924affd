import { isServer, type RoadMap } from "./road-map.ts";

/** `map` is a folder from `map build`, or the address of a Valhalla or OSRM server. */
export async function openMap(map: string): Promise<RoadMap> {
  if (isServer(map)) return new (await import("./server-map.ts")).ServerMap(map);
  return (await import("./folder-map.ts")).FolderMap.open(map);
}
