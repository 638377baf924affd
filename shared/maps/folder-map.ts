import { access } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { Matrix } from "../model/day.ts";
import { kilometresBetween, type Point } from "../model/travel.ts";
import type { AddressBook } from "./address-book.ts";
import { MAP_FILES, type Manifest, readAddressBook, readManifest, readRoads } from "./map-files.ts";
import { inBlocks, MapError, type Road, type RoadMap, type RoadMode, type Watch } from "./road-map.ts";
import { type Actor, openRouter } from "./valhalla.ts";
import { bare, COSTINGS, decodeLine, matrixRequest, routeRequest, secondsIn } from "./valhalla-api.ts";

/** Each row is one search, and a request cannot be ended once it has begun. */
const ROWS_AT_ONCE = 20;

/** A map from `map build`. Nothing leaves the machine. */
export class FolderMap implements RoadMap {
  private readonly folder: string;
  private readonly manifest: Manifest;
  private readonly router: Actor;

  static async open(folder: string): Promise<FolderMap> {
    const manifest = await readManifest(folder);
    for (const name of Object.values(MAP_FILES))
      await access(join(folder, name)).catch(() =>
        Promise.reject(new MapError(folder, `The map has lost its ${name}. Build it again.`)),
      );
    return new FolderMap(folder, manifest);
  }

  private constructor(folder: string, manifest: Manifest) {
    this.folder = folder;
    this.manifest = manifest;
    this.router = openRouter(resolve(folder, MAP_FILES.tiles));
  }

  addresses(): Promise<AddressBook> {
    return readAddressBook(this.folder, this.manifest);
  }

  async metresFromRoad(mode: RoadMode, points: Point[]): Promise<number[]> {
    const found = await this.ask(this.router.locate({ costing: COSTINGS[mode], locations: points.map(bare) }));
    return found.map(({ edges }, at) =>
      Math.min(
        ...(edges ?? []).map(
          (edge) => 1000 * kilometresBetween(points[at], { lat: edge.correlated_lat, lon: edge.correlated_lon }),
        ),
      ),
    );
  }

  matrix(mode: RoadMode, points: Point[], watch?: Watch): Promise<Matrix> {
    const size = { rows: ROWS_AT_ONCE, columns: points.length };
    return inBlocks(
      points,
      size,
      async (from, to) => {
        const answer = await this.ask(this.router.matrix({ ...matrixRequest(mode, from, to), verbose: false }));
        return secondsIn(answer) as Matrix;
      },
      watch,
    );
  }

  async route(mode: RoadMode, from: Point, to: Point): Promise<Point[] | undefined> {
    const answer = await this.router.route(routeRequest(mode, from, to)).catch(() => undefined);
    return decodeLine(answer?.trip?.legs[0].shape);
  }

  roads(southWest: Point, northEast: Point): Promise<Road[]> {
    return readRoads(this.folder, southWest, northEast);
  }

  private ask<Answer>(request: Promise<Answer>): Promise<Answer> {
    return request.catch((error: Error) => {
      throw new MapError(this.folder, `The router failed: ${error.message}. If the map is damaged, build it again.`);
    });
  }
}
