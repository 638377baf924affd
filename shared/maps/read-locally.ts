import { readFile, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { ReadDay } from "../formats/read-day.ts";
import type { Reading } from "../formats/read-options.ts";
import { differenceWarning } from "../formats/recorded-options.ts";
import type { ReadingRecord } from "../model/reading-record.ts";
import { type KeptRoads, parseRoads, ROADS_FILE } from "./kept-roads.ts";
import { openMap } from "./open-map.ts";
import { type RecordedDay, type Request, readRecorded } from "./read-recorded.ts";
import { isServer, type RoadMap, type Watch } from "./road-map.ts";

export const DEFAULT_MAP_SECONDS = 600;

export interface LocalRequest extends Omit<Request, "map" | "kept">, Pick<Watch, "onProgress"> {
  /** A map's folder, or a server's address. */
  map?: string;
  mapSeconds?: number;
  /** Where the precedent's road times may be, beside the folder that it names. */
  folders?: string[];
}

export interface LocalDay extends RecordedDay {
  openMap?: () => Promise<RoadMap>;
}

/** A server's address may hold a key, so only its origin is recorded. */
function nameOf(map: string): string {
  if (!isServer(map)) return resolve(map);
  return URL.canParse(map) ? new URL(map).origin : "";
}

/** Coordinates go only to a server that the user names, and never to one that a file does. */
async function recordedFolder({ map }: Partial<ReadingRecord> = {}): Promise<string | undefined> {
  if (map === undefined || isServer(map)) return undefined;
  return (await stat(map).catch(() => undefined))?.isDirectory() ? map : undefined;
}

async function roadsIn(
  folders: string[],
  { id, folder }: NonNullable<ReadingRecord["roads"]>,
): Promise<KeptRoads | undefined> {
  for (const place of new Set([...folders, ...(folder === undefined ? [] : [folder])])) {
    const roads = await readFile(join(place, ROADS_FILE)).then(parseRoads, () => undefined);
    if (roads?.id === id) return roads;
  }
  return undefined;
}

/** As `readRecorded`, for the command and the library, whose maps and road times are named by paths. */
export async function readLocally(
  read: (reading: Reading) => Promise<ReadDay>,
  request: LocalRequest,
): Promise<LocalDay> {
  const { map: given, mapSeconds: seconds = DEFAULT_MAP_SECONDS, folders = [], onProgress, precedent } = request;
  const earlier = precedent?.record;
  const name = given === undefined ? earlier?.map : nameOf(given);
  // A run in the bucket has road times, but no map that has a name here.
  const isOtherMap = earlier !== undefined && name !== earlier.map && (earlier.map !== undefined || !earlier.roads);
  const record = isOtherMap ? { ...earlier, roads: undefined } : earlier;
  const source = given ?? (await recordedFolder(earlier));
  let opened: Promise<RoadMap> | undefined;
  const open = source === undefined ? undefined : (): Promise<RoadMap> => (opened ??= openMap(source));
  const result = await readRecorded(read, {
    ...request,
    precedent: precedent && { ...precedent, record },
    map: open && { open, seconds, onProgress },
    kept: async () => record?.roads && roadsIn(folders, record.roads),
  });
  const differences = isOtherMap && result.roads ? [differenceWarning("--map", earlier.map, name as string)] : [];
  return {
    ...result,
    warnings: [...differences, ...result.warnings],
    reading: { ...result.reading, ...(name && { map: name }) },
    openMap: open,
  };
}
