import { fileError, InputError, isCoded, refusal } from "../model/errors.ts";
import { groupBy } from "../model/lists.ts";
import { entriesOf, type Fields, type Findings, isFields, type Path } from "../model/validate/findings.ts";
import type { Asking } from "./ask-map.ts";
import { type KeptRoads, matrixFor, ROADS_FILE } from "./kept-roads.ts";
import {
  copyToLocate,
  modeOf,
  modesWanted,
  type PointsWanted,
  placeKey,
  placesIn,
  pointsWanted,
  unplacedIn,
} from "./wanted.ts";

/** Neither is touched unless the day needs it. */
export interface Sources {
  kept: (file: Fields) => Promise<KeptRoads | undefined>;
  map?: Asking;
}

/** False if some address has not been asked for. */
function placeAddresses(file: Fields, roads: KeptRoads | undefined): boolean {
  const found = new Map(roads?.addresses.map(({ address, ...point }) => [address, point]));
  const unplaced = unplacedIn(file);
  for (const { fields, address } of unplaced) Object.assign(fields, found.get(address));
  return unplaced.every(({ address }) => found.has(address));
}

/** The fields with a place or a mode that the roads have no times for. */
function lackedBy(roads: KeptRoads | undefined, file: Fields, points: PointsWanted): Path[] {
  const known = new Set(roads?.points);
  const places = placesIn(file).filter(({ index }) => points[index] !== undefined && !known.has(points[index]));
  const nurses = modesWanted(file)
    .filter((mode) => roads?.minutes[mode] === undefined)
    .map((mode) => entriesOf(file.nurses).find(([, nurse]) => modeOf(nurse) === mode)?.[0] ?? 0);
  return [...places.map(({ path }) => path), ...nurses.map((index) => ["nurses", index, "mode"])];
}

function addTimes(file: Fields, roads: KeptRoads, points: PointsWanted): void {
  const matrices = modesWanted(file)
    .filter((mode) => roads.minutes[mode])
    .map((mode) => [mode, matrixFor(roads, mode, points, (from, to) => (from === to ? 0 : null))]);
  file.travel = { ...(isFields(file.travel) && file.travel), ...Object.fromEntries(matrices) };
}

function repeatDoubts(file: Fields, roads: KeptRoads, findings: Findings): void {
  const doubts = groupBy(roads.doubts, ({ place }) => place);
  for (const place of placesIn(file))
    for (const { message } of doubts.get(placeKey(place)) ?? []) findings.warn(place.path, message);
}

function isFaultOfDay(error: unknown): boolean {
  return error instanceof InputError && error.problems.some((each) => isCoded(each) && each.code !== "map-too-slow");
}

/**
 * Gives a day file its coordinates and road times: those that are kept, and from the map only if they lack some. Both go
 * by way of `KeptRoads`, so a later reading cannot differ from the first.
 */
export class Locator {
  /** What the day was given, once it is located. */
  roads: KeptRoads | undefined;
  /** How long the map took. */
  seconds = 0;
  readonly #sources: Sources;

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  async locate(given: Fields, findings: Findings): Promise<void> {
    const needsTimes = modesWanted(given).length > 0;
    if (!needsTimes && unplacedIn(given).length === 0) return;
    // A file that is refused may be read again with its slips forgiven, so it changes only at the end.
    const file = copyToLocate(given);
    let roads = await this.#sources.kept(file);
    if (!roads && !this.#sources.map && needsTimes)
      throw fileError(
        "map-missing",
        `The schedule was made on road times. Put its ${ROADS_FILE} beside it, or give --map.`,
      );
    if (!placeAddresses(file, roads) && this.#sources.map) {
      roads = await this.#ask(this.#sources.map, file, findings, roads);
      placeAddresses(file, roads);
    }
    if (needsTimes) roads = await this.#time(file, findings, roads);
    if (roads) repeatDoubts(file, roads, findings);
    Object.assign(given, file);
    this.roads = roads;
  }

  async #time(file: Fields, findings: Findings, kept: KeptRoads | undefined): Promise<KeptRoads | undefined> {
    const [points, { map }] = [pointsWanted(file, findings), this.#sources];
    const lacked = lackedBy(kept, file, points);
    if (lacked.length > 0 && !map) {
      for (const path of lacked)
        findings.refuse("map-missing", path, "The schedule's road times lack this. Give --map.");
      throw refusal(findings.problems);
    }
    const roads = lacked.length > 0 && map ? await this.#ask(map, file, findings, kept) : kept;
    if (roads) addTimes(file, roads, points);
    return roads;
  }

  async #ask(map: Asking, file: Fields, findings: Findings, kept?: KeptRoads): Promise<KeptRoads | undefined> {
    const startedAt = performance.now();
    try {
      return await (await import("./ask-map.ts")).askMap(map, file, findings, kept);
    } catch (error) {
      if (modesWanted(file).length > 0 || isFaultOfDay(error)) throw error;
      // The day has its own travel times, so coordinates would have served only its pictures and links.
      findings.warnings.push({ path: "map", message: "The map cannot be used, so no address was looked up." });
      return kept;
    } finally {
      this.seconds += (performance.now() - startedAt) / 1000;
    }
  }
}
