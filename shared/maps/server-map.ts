import * as z from "zod";
import type { Matrix } from "../model/day.ts";
import { quote } from "../model/errors.ts";
import { kilometresBetween, type Point } from "../model/travel.ts";
import { findApproaches, type Locate } from "./approaches.ts";
import { DRAWING_SECONDS } from "./drawing.ts";
import { centreFirst, inChunks, MatrixFiller } from "./matrix.ts";
import {
  type Approach,
  MOVED_METRES,
  type Road,
  type RoadMap,
  type RoadMode,
  type Stop,
  type Watch,
} from "./road-map.ts";
import { type Patience, ServerLine } from "./server-line.ts";
import {
  decodeLine,
  locatedSchema,
  locateRequest,
  type MatrixAnswer,
  matrixRequest,
  type RouteAnswer,
  routeRequest,
  secondsIn,
} from "./valhalla-api.ts";

/** By default Valhalla takes 2,500 pairs, and OSRM 100 places. */
const BLOCK = 50;
/** A place is to blame for these. Valhalla's mean too far apart, in regions that are not joined, and near no road. */
const PLACE_REFUSALS: unknown[] = [154, 170, 171, "NoSegment"];
/** A server that gave no answer for a route is not asked for another for this long. */
const ROUTE_REST_SECONDS = 300;

/** Where a point was put on the roads: OSRM gives the distance, and Valhalla the coordinates. */
type Waypoint = { distance?: number; lat?: number; lon?: number } | null;

interface Answer extends MatrixAnswer, RouteAnswer {
  sources: Waypoint[];
  /** Valhalla's. */
  error: string;
  error_code: number;
  /** OSRM's. */
  code: string;
  durations: Matrix;
  waypoints: Waypoint[];
  routes: { geometry: string }[];
}

/** The times between some places, or the server's words for refusing one of them. */
type Table = { seconds: Matrix; sources?: Waypoint[] } | { refusal: string };

function isMatrixOf(found: unknown, from: Point[], to: Point[]): found is Matrix {
  const isRow = (row: unknown): boolean =>
    Array.isArray(row) &&
    row.length === to.length &&
    row.every((seconds) => seconds === null || (Number.isFinite(seconds) && seconds >= 0));
  return Array.isArray(found) && found.length === from.length && found.every(isRow);
}

function pathOf(points: Point[]): string {
  return points.map(({ lat, lon }) => `${lon.toFixed(6)},${lat.toFixed(6)}`).join(";");
}

function metresTo(point: Point, waypoint: Waypoint | undefined): number | undefined {
  const { distance, lat, lon } = waypoint ?? {};
  if (typeof distance === "number") return distance;
  return typeof lat === "number" && typeof lon === "number" ? 1000 * kilometresBetween(point, { lat, lon }) : undefined;
}

function halvesOf<Item>(items: Item[]): Item[][] {
  return inChunks(items, Math.ceil(items.length / 2));
}

/** The user's own Valhalla or OSRM server. It is sent coordinates, and nothing else. */
export class ServerMap implements RoadMap {
  private readonly line: ServerLine<Answer>;
  /** Its first answer tells. */
  private kind: "valhalla" | "osrm" | undefined;
  private noRoutesUntil = 0;

  constructor(url: string, patience?: Patience) {
    this.line = new ServerLine(url, patience);
  }

  async addresses(): Promise<undefined> {
    return undefined;
  }

  async roads(): Promise<Road[]> {
    return [];
  }

  /** A refusal names no place, so each place is tried against a hub: the most central one that the server takes. */
  async approaches(mode: RoadMode, points: Point[], { signal }: Watch = {}): Promise<Approach[] | undefined> {
    const found = new Map<Point, Approach>();
    const untried = centreFirst(points);
    let hub: Point | undefined;
    while (!hub && untried.length > 0) {
      const point = untried.shift() as Point;
      const [approach] = await this.tryAgainst(point, mode, [point], signal);
      // OSRM has one way of travel, whichever it is asked for. It is taken to be the car.
      if (this.kind === "osrm" && mode !== "car") return undefined;
      found.set(point, approach);
      if (!approach.refusal) hub = point;
    }
    for (const chunk of inChunks(untried, BLOCK))
      for (const [at, approach] of (await this.tryAgainst(hub as Point, mode, chunk, signal)).entries())
        found.set(chunk[at], approach);
    const approaches = points.map((point) => found.get(point) as Approach);
    const taken = approaches.filter(({ refusal }) => !refusal);
    await (this.kind === "osrm" ? this.addNearestRoads(taken, signal) : this.addStops(mode, taken, signal));
    return approaches;
  }

  async matrix(mode: RoadMode, stops: Stop[], watch: Watch = {}): Promise<Matrix> {
    const filler = new MatrixFiller(stops, (from, to) => this.secondsBetween(mode, from, to, watch.signal), watch);
    const chunks = inChunks(stops, BLOCK);
    for (const from of chunks) {
      for (const to of chunks) await filler.fill(from, to);
      filler.countDone(from);
    }
    return filler.seconds;
  }

  async route(mode: RoadMode, from: Point, to: Point): Promise<Point[] | undefined> {
    const hasMode = this.kind === "valhalla" || (this.kind === "osrm" && mode === "car");
    if (!hasMode || performance.now() < this.noRoutesUntil) return undefined;
    const request =
      this.kind === "valhalla"
        ? { path: "route", body: routeRequest(mode, from, to) }
        : { path: `route/v1/driving/${pathOf([from, to])}?overview=full&geometries=polyline6` };
    const reply = await this.line.askOnce(request, DRAWING_SECONDS).catch(() => undefined);
    if (!reply) this.noRoutesUntil = performance.now() + 1000 * ROUTE_REST_SECONDS;
    return decodeLine(reply?.answer.trip?.legs[0].shape ?? reply?.answer.routes?.[0].geometry);
  }

  /** Halves the points until each that is refused stands alone. */
  private async tryAgainst(hub: Point, mode: RoadMode, points: Point[], signal?: AbortSignal): Promise<Approach[]> {
    const table = await this.table(mode, points, [hub], signal);
    if ("seconds" in table) return points.map((stop, at) => ({ stop, metres: metresTo(stop, table.sources?.[at]) }));
    if (points.length === 1) return [{ stop: points[0], metres: Infinity, refusal: table.refusal }];
    const approaches: Approach[] = [];
    for (const half of halvesOf(points)) approaches.push(...(await this.tryAgainst(hub, mode, half, signal)));
    return approaches;
  }

  /** Valhalla's matrix does not say that it passed over a road that is cut off. Not every server offers `locate`. */
  private async addStops(mode: RoadMode, approaches: Approach[], signal?: AbortSignal): Promise<void> {
    const locate: Locate = async (points, choice) => {
      const { answer } = await this.line.ask({ path: "locate", body: locateRequest(mode, points, choice), signal });
      return z.array(locatedSchema).length(points.length).safeParse(answer).data;
    };
    for (const chunk of inChunks(approaches, BLOCK)) {
      const points = chunk.map(({ stop }) => stop);
      const found = await findApproaches(mode, points, locate);
      if (found.length === 0) return;
      for (const [at, approach] of chunk.entries()) Object.assign(approach, found[at]);
    }
  }

  /** OSRM's table passes over a road that is cut off, and its `nearest` does not. */
  private async addNearestRoads(approaches: Approach[], signal?: AbortSignal): Promise<void> {
    for (const approach of approaches.filter(({ metres = 0 }) => metres > MOVED_METRES)) {
      const { answer } = await this.line.ask({ path: `nearest/v1/driving/${pathOf([approach.stop])}`, signal });
      if (!answer.waypoints) return;
      approach.nearestMetres = metresTo(approach.stop, answer.waypoints[0]);
    }
  }

  /** Two places that the server takes may still be too far from each other for it. They then have no way. */
  private async secondsBetween(mode: RoadMode, from: Stop[], to: Stop[], signal?: AbortSignal): Promise<Matrix> {
    const table = await this.table(mode, from, to, signal);
    if ("seconds" in table) return table.seconds;
    if (from.length === 1 && to.length === 1) return [[null]];
    const [rows, columns] = from.length > to.length ? [halvesOf(from), [to]] : [[from], halvesOf(to)];
    const seconds: Matrix = [];
    for (const sources of rows) {
      const blocks: Matrix[] = [];
      for (const targets of columns) blocks.push(await this.secondsBetween(mode, sources, targets, signal));
      seconds.push(...sources.map((_, row) => blocks.flatMap((block) => block[row])));
    }
    return seconds;
  }

  private async table(mode: RoadMode, from: Stop[], to: Stop[], signal?: AbortSignal): Promise<Table> {
    const request = { path: "sources_to_targets", body: matrixRequest(mode, from, to), signal };
    let reply = this.kind === "osrm" ? undefined : await this.line.ask(request);
    if (reply?.answer.sources_to_targets || reply?.answer.error_code) this.kind = "valhalla";
    if (!reply || this.kind !== "valhalla") {
      const [sources, targets] = [from.map((_, at) => at).join(";"), to.map((_, at) => from.length + at).join(";")];
      const path = `table/v1/driving/${pathOf([...from, ...to])}?sources=${sources}&destinations=${targets}`;
      reply = await this.line.ask({ path, signal });
      if (reply.answer.durations || PLACE_REFUSALS.includes(reply.answer.code)) this.kind = "osrm";
    }
    const { status, answer } = reply;
    const seconds = secondsIn(answer) ?? answer.durations;
    if (isMatrixOf(seconds, from, to)) return { seconds, sources: answer.sources };
    const said = answer.error ?? answer.code;
    if (PLACE_REFUSALS.includes(answer.error_code ?? answer.code))
      return { refusal: String(said ?? answer.error_code) };
    const cause =
      status === 200
        ? "something that is no matrix of these places"
        : `status ${status}${said ? `, ${quote(String(said))}` : ""}`;
    throw this.line.failure(`answered with ${cause}. Is it Valhalla or OSRM?`);
  }
}
