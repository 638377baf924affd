import { setTimeout as sleep } from "node:timers/promises";
import type { Matrix } from "../model/day.ts";
import { quote } from "../model/errors.ts";
import type { Point } from "../model/travel.ts";
import { inBlocks, MapError, type Road, type RoadMap, type RoadMode, type Watch } from "./road-map.ts";
import {
  decodeLine,
  type MatrixAnswer,
  matrixRequest,
  type RouteAnswer,
  routeRequest,
  secondsIn,
} from "./valhalla-api.ts";

/** By default Valhalla takes 2,500 pairs, and OSRM 100 places. */
const BLOCK = { rows: 50, columns: 50 };
const ATTEMPTS = 3;

export interface Patience {
  /** For one answer. */
  timeoutSeconds: number;
  /** Before the second attempt; it doubles for the third. */
  pauseSeconds: number;
}

interface Answer extends MatrixAnswer, RouteAnswer {
  /** Valhalla's. */
  error?: string;
  error_code?: number;
  /** OSRM's. */
  code?: string;
  durations?: Matrix;
  sources?: ({ distance?: number } | null)[];
  routes?: { geometry: string }[];
}

interface Reply {
  status: number;
  answer: Answer;
}

function isMatrixOf(found: unknown, from: Point[], to: Point[]): found is Matrix {
  const isRow = (row: unknown): boolean =>
    Array.isArray(row) &&
    row.length === to.length &&
    row.every((seconds) => seconds === null || (typeof seconds === "number" && seconds >= 0));
  return Array.isArray(found) && found.length === from.length && found.every(isRow);
}

function pathOf(points: Point[]): string {
  return points.map(({ lat, lon }) => `${lon.toFixed(6)},${lat.toFixed(6)}`).join(";");
}

/** The user's own Valhalla or OSRM server. It is sent coordinates, and nothing else. */
export class ServerMap implements RoadMap {
  private readonly url: URL;
  private readonly patience: Patience;
  /** Its first answer tells. */
  private kind: "valhalla" | "osrm" | undefined;
  /** By a point's path: what OSRM has said of it beside its times. */
  private readonly metres = new Map<string, number | undefined>();

  constructor(url: string, patience: Patience = { timeoutSeconds: 20, pauseSeconds: 0.5 }) {
    if (!URL.canParse(url))
      throw new MapError("map", "This is not a server's address. Write it like http://localhost:8002.");
    this.url = new URL(url);
    this.patience = patience;
  }

  async addresses(): Promise<undefined> {
    return undefined;
  }

  async roads(): Promise<Road[]> {
    return [];
  }

  async metresFromRoad(_mode: RoadMode, points: Point[]): Promise<(number | undefined)[]> {
    return points.map((point) => this.metres.get(pathOf([point])));
  }

  /** An OSRM server has one way of travel, whichever it is asked for. It is taken to be the car. */
  async matrix(mode: RoadMode, points: Point[], watch?: Watch): Promise<Matrix | undefined> {
    const lacksMode = (): boolean => this.kind === "osrm" && mode !== "car";
    if (lacksMode()) return undefined;
    const matrix = await inBlocks(points, BLOCK, (from, to) => this.block(mode, from, to), watch);
    // Only the first answer tells which server it is.
    return lacksMode() ? undefined : matrix;
  }

  async route(mode: RoadMode, from: Point, to: Point): Promise<Point[] | undefined> {
    if (this.kind === "valhalla")
      return decodeLine((await this.send("route", routeRequest(mode, from, to))).answer.trip?.legs[0].shape);
    if (this.kind === undefined || mode !== "car") return undefined;
    const { answer } = await this.send(`route/v1/driving/${pathOf([from, to])}?overview=full&geometries=polyline6`);
    return decodeLine(answer.routes?.[0].geometry);
  }

  private async block(mode: RoadMode, from: Point[], to: Point[]): Promise<Matrix> {
    let reply = this.kind === "osrm" ? undefined : await this.ask("sources_to_targets", matrixRequest(mode, from, to));
    if (reply && (reply.answer.sources_to_targets || reply.answer.error_code)) this.kind = "valhalla";
    if (!reply || this.kind !== "valhalla") reply = await this.askOsrm(from, to);
    const { status, answer } = reply;
    const found = secondsIn(answer) ?? answer.durations;
    if (isMatrixOf(found, from, to)) return found;
    const said = answer.error ?? answer.code;
    const cause =
      status === 200
        ? "something that is no matrix of these places"
        : `status ${status}${said ? `, ${quote(String(said))}` : ""}`;
    throw this.failure(`answered with ${cause}. Is it Valhalla or OSRM, and are all places on its map?`);
  }

  private async askOsrm(from: Point[], to: Point[]): Promise<Reply> {
    const [sources, targets] = [from.map((_, at) => at), to.map((_, at) => from.length + at)].map((list) =>
      list.join(";"),
    );
    const reply = await this.ask(
      `table/v1/driving/${pathOf([...from, ...to])}?sources=${sources}&destinations=${targets}`,
    );
    if (reply.answer.durations) this.kind = "osrm";
    for (const [at, point] of from.entries()) this.metres.set(pathOf([point]), reply.answer.sources?.[at]?.distance);
    return reply;
  }

  private async ask(path: string, body?: object): Promise<Reply> {
    for (let attempt = 1; ; attempt++) {
      const reply = await this.send(path, body).catch((error: Error) => error);
      const isBusy = reply instanceof Error || reply.status === 429 || (reply.status >= 500 && reply.status !== 501);
      if (!isBusy) return reply;
      if (attempt === ATTEMPTS) throw this.failure(`${this.troubleOf(reply)}, in ${ATTEMPTS} attempts.`);
      await sleep(1000 * this.patience.pauseSeconds * 2 ** (attempt - 1));
    }
  }

  private troubleOf(reply: Reply | Error): string {
    if (!(reply instanceof Error)) return `answered with status ${reply.status}`;
    return reply.name === "TimeoutError"
      ? `did not answer within ${this.patience.timeoutSeconds} s`
      : "could not be reached";
  }

  /** A redirect is not followed: the coordinates go only where the user has sent them. */
  private async send(path: string, body?: object): Promise<Reply> {
    const { origin, pathname, search, username, password } = this.url;
    const query = search && (path.includes("?") ? `&${search.slice(1)}` : search);
    const login = username && Buffer.from(decodeURIComponent(`${username}:${password}`)).toString("base64");
    const response = await fetch(`${origin}${pathname.replace(/\/$/, "")}/${path}${query}`, {
      method: body ? "POST" : "GET",
      body: body && JSON.stringify(body),
      headers: {
        ...(body && { "content-type": "application/json" }),
        ...(login && { authorization: `Basic ${login}` }),
      },
      redirect: "manual",
      signal: AbortSignal.timeout(1000 * this.patience.timeoutSeconds),
    });
    const text = await response.text();
    try {
      return { status: response.status, answer: JSON.parse(text) ?? {} };
    } catch {
      return { status: response.status, answer: {} };
    }
  }

  /** The address may hold a key, so only its origin is shown. */
  private failure(what: string): MapError {
    return new MapError(this.url.origin, `The routing server ${what}`);
  }
}
