import { availableParallelism } from "node:os";
import type { Matrix } from "../model/day.ts";
import { kilometresBetween, type Point } from "../model/travel.ts";
import { median } from "../model/validate/median.ts";
import type { Stop, Watch } from "./road-map.ts";

/** A request to the router cannot be ended once it has begun, but each finds the roads of all its stops again. */
const SEARCHES_AT_ONCE = 25;
/** Requests run on libuv's four threads, and one of those is left for files. */
const REQUESTS_AT_ONCE = Math.min(3, availableParallelism());

/** Gives the seconds from each of some stops to each of others. */
export type Ask = (from: Stop[], to: Stop[]) => Promise<Matrix>;

export function inChunks<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** The one nearest to the middle comes first. */
export function centreFirst<Item extends Point>(points: Item[]): Item[] {
  const centre = { lat: median(points.map(({ lat }) => lat)), lon: median(points.map(({ lon }) => lon)) };
  return points.toSorted((a, b) => kilometresBetween(a, centre) - kilometresBetween(b, centre));
}

/** A matrix that is filled a block at a time. A pair that is never asked for has no way. */
export class MatrixFiller {
  readonly seconds: Matrix;
  private readonly indices: Map<Stop, number>;
  private readonly ask: Ask;
  private readonly watch: Watch;
  private done = 0;

  constructor(stops: Stop[], ask: Ask, watch: Watch = {}) {
    this.seconds = stops.map(() => stops.map(() => null));
    this.indices = new Map(stops.map((stop, at) => [stop, at]));
    this.ask = ask;
    this.watch = watch;
  }

  async fill(from: Stop[], to: Stop[]): Promise<void> {
    this.watch.signal?.throwIfAborted();
    const block = await this.ask(from, to);
    const [rows, columns] = [from, to].map((stops) => stops.map((stop) => this.indices.get(stop) as number));
    for (const [down, row] of rows.entries())
      for (const [across, column] of columns.entries()) this.seconds[row][column] = block[down][across];
  }

  hasWay(from: Stop, to: Stop): boolean {
    return this.seconds[this.indices.get(from) as number][this.indices.get(to) as number] !== null;
  }

  countDone({ length }: Stop[]): void {
    this.done += length;
    this.watch.onProgress?.(this.done, this.seconds.length);
  }
}

async function inParallel(stops: Stop[], request: (chunk: Stop[]) => Promise<unknown>): Promise<void> {
  const waiting = inChunks(stops, SEARCHES_AT_ONCE);
  async function work(): Promise<void> {
    try {
      for (let chunk = waiting.shift(); chunk; chunk = waiting.shift()) await request(chunk);
    } finally {
      // After a failure the others begin no more.
      waiting.length = 0;
    }
  }
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, work));
}

/**
 * The router's search goes on until it has found all its targets, so one unreachable stop would send every search across
 * the map. So a hub searches for all stops first, and those that it reaches search only for each other.
 *
 * No request has more sources than targets. The router would then search backwards, which gives other times.
 */
export async function fillIslandsApart(filler: MatrixFiller, stops: Stop[]): Promise<void> {
  const hubs = new Map<Stop, Stop>();
  for (const hub of centreFirst(stops)) {
    if (hubs.has(hub)) continue;
    await filler.fill([hub], stops);
    filler.countDone([hub]);
    hubs.set(hub, hub);
    const reached = stops.filter((stop) => stop === hub || filler.hasWay(hub, stop));
    const waiting = reached.filter((stop) => !hubs.has(stop));
    for (const stop of waiting) hubs.set(stop, hub);
    await inParallel(waiting, (from) => filler.fill(from, reached).then(() => filler.countDone(from)));
  }
  // A stop may reach what its hub cannot, as at a bollard or beyond the longest walk. The way back gives that away.
  for (const [from, hub] of hubs) {
    const beyond = stops.filter((to) => filler.hasWay(to, from) && !filler.hasWay(hub, to) && !filler.hasWay(to, hub));
    if (beyond.length > 0) await filler.fill([from], beyond);
  }
}
