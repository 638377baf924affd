import { mkdir, mkdtemp, readdir, rename, rm, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { atPath } from "../formats/read-path.ts";
import { figure } from "../model/display-text.ts";
import { MAP_FILES, manifestIn, writeSurvey } from "./map-files.ts";
import { MapError } from "./road-map.ts";
import { surveyExtract } from "./survey.ts";
import { buildTiles, routerFolder } from "./valhalla.ts";

/** The index of addresses is made in memory. */
const LARGEST_EXTRACT_MEGABYTES = 150;
const SURVEY_SHARE = 0.4;

export interface BuildOptions {
  /** Gets the share of the work that is done. */
  onProgress?: (share: number) => void;
  signal?: AbortSignal;
}

export interface BuiltMap {
  addresses: number;
  streets: number;
}

async function assertExtract(path: string): Promise<void> {
  const entry = await atPath(path, () => stat(path));
  const megabytes = Math.ceil(entry.size / 2 ** 20);
  if (!entry.isFile()) throw new MapError(path, "This is not a file. Give an .osm.pbf extract, then the map's folder.");
  if (megabytes <= LARGEST_EXTRACT_MEGABYTES) return;
  const message = `The extract is too large: ${figure(megabytes)} MB, and the limit is ${LARGEST_EXTRACT_MEGABYTES} MB.`;
  throw new MapError(path, `${message} Download a smaller region, or cut yours out with "osmium extract".`);
}

/** Other files in the folder are the user's, and stay. */
async function assertFree(folder: string): Promise<void> {
  const names = await readdir(folder).catch((error) => (error.code === "ENOENT" ? [] : undefined));
  if (!names) throw new MapError(folder, "This is not a folder that can be used.");
  if (names.some((name) => Object.values(MAP_FILES).includes(name)) && !(await manifestIn(folder)))
    throw new MapError(folder, "This folder has files with a map's names, but is no map. Give another.");
}

/** Only the map's own files are replaced. */
async function moveInto(folder: string, built: string): Promise<void> {
  const { manifest, ...others } = MAP_FILES;
  await rm(join(built, MAP_FILES.tiles, "build.json"));
  for (const name of [...Object.values(others), manifest]) {
    await rename(join(folder, name), join(built, `old-${name}`)).catch(() => undefined);
    await rename(join(built, name), join(folder, name));
  }
}

/** Makes the routing tiles and the index of addresses. A map that is in the folder stays until the new one is whole. */
export async function buildMap(
  extract: string,
  folder: string,
  { onProgress, signal }: BuildOptions = {},
): Promise<BuiltMap> {
  routerFolder();
  await assertExtract(extract);
  await assertFree(folder);
  const survey = await atPath(extract, () =>
    surveyExtract(extract, (share) => {
      signal?.throwIfAborted();
      onProgress?.(SURVEY_SHARE * share);
    }),
  );
  if (survey.roads.length === 0) throw new MapError(extract, "The extract has no roads.");
  return atPath(folder, async () => {
    await mkdir(folder, { recursive: true });
    // Inside the folder, so that it is on the same disk.
    const built = await mkdtemp(resolve(folder, ".building-"));
    try {
      const tiles = join(built, MAP_FILES.tiles);
      await mkdir(tiles);
      await writeSurvey(built, survey);
      await buildTiles(
        resolve(extract),
        tiles,
        (share) => onProgress?.(SURVEY_SHARE + (1 - SURVEY_SHARE) * share),
        signal,
      );
      await moveInto(folder, built);
      return { addresses: survey.houseCount, streets: survey.streets.size };
    } finally {
      await rm(built, { recursive: true, force: true });
    }
  });
}
