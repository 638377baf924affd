import { mkdir, rm, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { atPath } from "../formats/disk-errors.ts";
import { figure } from "../model/display-text.ts";
import type { InputProblem } from "../model/errors.ts";
import { type ReadAround, readSites, surveyAround } from "./around.ts";
import { Extract, partOf } from "./extract.ts";
import { MAP_FILES, writeSurvey } from "./map-files.ts";
import { replaceMap } from "./replace-map.ts";
import { MapError } from "./road-map.ts";
import { type Survey, surveyExtract } from "./survey.ts";
import { buildTiles, routerFolder } from "./valhalla.ts";

/** The index of a whole extract's addresses is made in memory. */
const LARGEST_MEGABYTES = { whole: 150, around: 2048 };
const SURVEY_SHARES = { whole: 0.4, around: 0.85 };

export interface BuildOptions {
  /** Gets the share of the work that is done. */
  onProgress?: (share: number) => void;
  /** Gets each address to build around that the extract does not have, or has twice. */
  onWarning?: (warning: InputProblem) => void;
  signal?: AbortSignal;
}

export interface BuiltMap {
  addresses: number;
  streets: number;
  /** Set for a map that was built around a file: the degrees within which places must lie. */
  area?: Survey["area"];
}

async function assertExtract(path: string, limit: number): Promise<void> {
  const entry = await atPath(path, () => stat(path));
  const megabytes = Math.ceil(entry.size / 2 ** 20);
  if (!entry.isFile()) throw new MapError(path, "This is not a file. Give an .osm.pbf extract, then the map's folder.");
  if (megabytes <= limit) return;
  const around = `--around with your export or day, which takes only their area from up to ${figure(LARGEST_MEGABYTES.around)} MB`;
  const advice = megabytes <= LARGEST_MEGABYTES.around ? `Add ${around}.` : `Download a smaller region for ${around}.`;
  throw new MapError(
    path,
    `The extract is too large: ${figure(megabytes)} MB, and the limit is ${figure(limit)} MB. ${advice}`,
  );
}

/**
 * Makes the routing tiles and the index of addresses, of the whole extract or of the area of the file that `readAround` reads.
 * A map that is in the folder stays until the new one is whole.
 */
export async function buildMap(
  extract: string,
  folder: string,
  { onProgress, onWarning, signal }: BuildOptions = {},
  readAround?: ReadAround,
): Promise<BuiltMap> {
  const kind = readAround ? "around" : "whole";
  routerFolder();
  await assertExtract(extract, LARGEST_MEGABYTES[kind]);
  const sites = readAround && (await readSites(readAround));
  const report = (share: number): void => onProgress?.(share);
  function surveyed(share: number): void {
    signal?.throwIfAborted();
    report(SURVEY_SHARES[kind] * share);
  }

  /** A function of its own, so that the survey's memory is free before the router's builder needs it. */
  async function writeIndex(into: string, cut: string): Promise<BuiltMap> {
    const survey = await (sites
      ? surveyAround(new Extract(extract), cut, { sites, onProgress: surveyed, onWarning })
      : surveyExtract(new Extract(extract), surveyed));
    const { roads, houseCount, streets, area } = survey;
    if (roads.length === 0) throw new MapError(extract, `The extract has no roads${area ? " near these places" : ""}.`);
    await writeSurvey(into, survey);
    return { addresses: houseCount, streets: streets.size, ...(area && { area }) };
  }

  async function write(into: string): Promise<BuiltMap> {
    const [cut, tiles] = [join(into, "area.osm.pbf"), join(into, MAP_FILES.tiles)];
    const built = await writeIndex(into, cut);
    await mkdir(tiles);
    await buildTiles(sites ? cut : resolve(extract), tiles, partOf(report, SURVEY_SHARES[kind], 1), signal);
    for (const path of [cut, join(tiles, "build.json")]) await rm(path, { force: true });
    return built;
  }

  return replaceMap(folder, write);
}
