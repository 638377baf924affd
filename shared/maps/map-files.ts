import { createReadStream, createWriteStream, existsSync, readdirSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { atPath } from "../formats/disk-errors.ts";
import { inTurn, isWorkplace } from "../formats/folder-turn.ts";
import type { Point } from "../model/travel.ts";
import { AddressBook, type Settlement } from "./address-book.ts";
import type { Area } from "./area.ts";
import { MapError, type Road } from "./road-map.ts";
import type { Survey } from "./survey.ts";

/** What a map's folder holds. */
export const MAP_FILES = { manifest: "map.json", streets: "streets.tsv", roads: "roads.bin", tiles: "tiles" };

const FORMAT = "homerounds map";
/** A program that knows nothing of areas must not open a map that has one. */
const VERSIONS = { whole: 1, withArea: 2 };
const UNITS_PER_DEGREE = 1e6;

export interface Manifest {
  format: string;
  version: number;
  credit: string;
  settlements: Settlement[];
  towns: string[];
  area?: Area;
}

/** Undefined if the folder holds no map. */
export async function manifestIn(folder: string): Promise<Manifest | undefined> {
  const manifest = await readFile(join(folder, MAP_FILES.manifest), "utf8")
    .then(JSON.parse)
    .catch(() => undefined);
  return manifest?.format === FORMAT ? manifest : undefined;
}

/** Whether a build is moving its files in, or the power failed while it did. */
export function isBeingReplaced(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => isWorkplace(name) && existsSync(join(folder, name, "journal")));
  } catch {
    return false;
  }
}

export async function readManifest(folder: string): Promise<Manifest> {
  // Taking a turn waits for that build, or puts the old map back.
  if (isBeingReplaced(folder)) await atPath(folder, () => inTurn(resolve(folder), async () => undefined));
  const manifest = await manifestIn(folder);
  if (manifest && Object.values(VERSIONS).includes(manifest.version)) return manifest;
  const cause = manifest ? "This map is from another version." : "This is no map's folder.";
  throw new MapError(folder, `${cause} Make one with "homerounds map build REGION.osm.pbf DIR".`);
}

function* streetLines({ streets }: Survey): Generator<string> {
  for (const [key, street] of streets) if (key) yield `${key}\t${JSON.stringify(street)}\n`;
}

/** Each road is its rank, its number of points, and their latitudes and longitudes. */
function* roadRecords({ roads }: Survey): Generator<Uint8Array> {
  for (const { rank, line } of roads) {
    const figures = line.flatMap(({ lat, lon }) => [lat, lon].map((degrees) => Math.round(degrees * UNITS_PER_DEGREE)));
    yield new Uint8Array(Int32Array.from([rank, line.length, ...figures]).buffer);
  }
}

export async function writeSurvey(folder: string, survey: Survey): Promise<void> {
  const credit = "© OpenStreetMap contributors, ODbL";
  const manifest: Manifest = {
    format: FORMAT,
    version: survey.area ? VERSIONS.withArea : VERSIONS.whole,
    credit,
    settlements: survey.settlements,
    towns: [...survey.towns],
    area: survey.area,
  };
  await pipeline(streetLines(survey), createWriteStream(join(folder, MAP_FILES.streets)));
  await pipeline(roadRecords(survey), createWriteStream(join(folder, MAP_FILES.roads)));
  await writeFile(join(folder, MAP_FILES.manifest), JSON.stringify(manifest));
}

export function addressBookOf({ streets, settlements, towns }: Survey): AddressBook {
  const asText = [...streets].map(([key, street]): [string, string] => [key, JSON.stringify(street)]);
  return new AddressBook(new Map(asText), settlements, [...towns]);
}

export async function readAddressBook(folder: string, { settlements, towns }: Manifest): Promise<AddressBook> {
  const streets = new Map<string, string>();
  for await (const line of createInterface({ input: createReadStream(join(folder, MAP_FILES.streets)) })) {
    const tab = line.indexOf("\t");
    streets.set(line.slice(0, tab), line.slice(tab + 1));
  }
  return new AddressBook(streets, settlements, towns);
}

export async function readRoads(folder: string, southWest: Point, northEast: Point): Promise<Road[]> {
  const bytes = await readFile(join(folder, MAP_FILES.roads));
  const figures = new Int32Array(new Uint8Array(bytes).buffer, 0, bytes.length >> 2);
  const pointAt = (at: number): Point => ({
    lat: figures[at] / UNITS_PER_DEGREE,
    lon: figures[at + 1] / UNITS_PER_DEGREE,
  });
  const isInside = ({ lat, lon }: Point): boolean =>
    lat >= southWest.lat && lat <= northEast.lat && lon >= southWest.lon && lon <= northEast.lon;
  const roads: Road[] = [];
  for (let at = 0; at < figures.length && figures[at + 1] > 0; at += 2 + 2 * figures[at + 1]) {
    const line = Array.from({ length: figures[at + 1] }, (_, point) => pointAt(at + 2 + 2 * point));
    if (line.some(isInside)) roads.push({ rank: figures[at], line });
  }
  return roads;
}
