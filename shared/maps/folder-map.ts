import { access } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { Matrix } from "../model/day.ts";
import type { Point } from "../model/travel.ts";
import type { AddressBook } from "./address-book.ts";
import { findApproaches, type Locate } from "./approaches.ts";
import { MAP_FILES, type Manifest, readAddressBook, readManifest, readRoads } from "./map-files.ts";
import { fillIslandsApart, inChunks, MatrixFiller } from "./matrix.ts";
import { type Approach, MapError, type Road, type RoadMap, type RoadMode, type Stop, type Watch } from "./road-map.ts";
import { type Actor, openRouter } from "./valhalla.ts";
import { decodeLine, locateRequest, matrixRequest, routeRequest, secondsIn } from "./valhalla-api.ts";

/** A request cannot be ended once it has begun. */
const LOCATED_AT_ONCE = 200;

/** A map from `map build`. Nothing leaves the machine. */
export class FolderMap implements RoadMap {
  readonly area: Manifest["area"];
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
    this.area = manifest.area;
    this.router = openRouter(resolve(folder, MAP_FILES.tiles));
  }

  addresses(): Promise<AddressBook> {
    return readAddressBook(this.folder, this.manifest);
  }

  async approaches(mode: RoadMode, points: Point[], { signal }: Watch = {}): Promise<Approach[]> {
    const locate: Locate = (some, choice) => this.ask(this.router.locate(locateRequest(mode, some, choice)));
    const approaches: Approach[] = [];
    for (const chunk of inChunks(points, LOCATED_AT_ONCE)) {
      signal?.throwIfAborted();
      approaches.push(...(await findApproaches(mode, chunk, locate)));
    }
    return approaches;
  }

  async matrix(mode: RoadMode, stops: Stop[], watch?: Watch): Promise<Matrix> {
    const ask = async (from: Stop[], to: Stop[]): Promise<Matrix> =>
      secondsIn(await this.ask(this.router.matrix({ ...matrixRequest(mode, from, to), verbose: false }))) as Matrix;
    const filler = new MatrixFiller(stops, ask, watch);
    await fillIslandsApart(filler, stops);
    return filler.seconds;
  }

  async route(mode: RoadMode, from: Point, to: Point): Promise<Point[] | undefined> {
    const [start, end] = await this.approaches(mode, [from, to]);
    const answer = await this.router.route(routeRequest(mode, start.stop, end.stop)).catch(() => undefined);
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
