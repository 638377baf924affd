import { availableParallelism } from "node:os";
import type { Matrix } from "../model/day.ts";
import { kilometresBetween, type Point } from "../model/travel.ts";
import { median } from "../model/validate/median.ts";
import type { Stop, Watch } from "./road-map.ts";

/** A place is far when it takes this many times as long to reach as the upper quartile of the places. */
const FAR_FACTOR = 2;
/** A search backwards from a far place prices turns less exactly, which is not worth it for this many places. */
const FEW_PLACES = 30;
/** A request to the router cannot be ended once it has begun, so each holds only a few searches. */
const SEARCHES_AT_ONCE = 10;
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

  async fill(from: Stop[], to: Stop[]): Promise<Matrix> {
    this.watch.signal?.throwIfAborted();
    const block = await this.ask(from, to);
    const [rows, columns] = [from, to].map((stops) => stops.map((stop) => this.indices.get(stop) as number));
    for (const [down, row] of rows.entries())
      for (const [across, column] of columns.entries()) this.seconds[row][column] = block[down][across];
    return block;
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
 * The router makes one search for each stop of a request's shorter side, and goes on until it has found all of the other
 * side. One far or unreachable stop would thus send every search across the map. So two searches from the middle find
 * such stops first, and they get searches of their own.
 */
export async function fillFarOnesApart(filler: MatrixFiller, stops: Stop[]): Promise<void> {
  if (stops.length === 0) return;
  const [hub] = centreFirst(stops);
  const [outward, inward] = (await Promise.all([filler.fill([hub], stops), filler.fill(stops, [hub])])).map((block) =>
    block.flat(),
  );
  const longest = stops.map((stop, at) =>
    stop === hub ? 0 : Math.max(outward[at] ?? Infinity, inward[at] ?? Infinity),
  );
  const joined = longest.filter(Number.isFinite).sort((a, b) => a - b);
  const limit = FAR_FACTOR * joined[joined.length > FEW_PLACES ? Math.floor(0.75 * joined.length) : joined.length - 1];
  const isFar = (at: number): boolean => longest[at] > limit;
  const [near, far] = [false, true].map((wanted) => stops.filter((_, at) => isFar(at) === wanted));
  await inParallel(near, (from) => filler.fill(from, near).then(() => filler.countDone(from)));
  // The near stops are joined to the hub both ways, so a stop without a way to or from the hub has none with them.
  const [reached, reaching] = [outward, inward].map((seconds) =>
    stops.filter((_, at) => isFar(at) && seconds[at] !== null),
  );
  await inParallel(reached, (to) => filler.fill(near, to));
  await inParallel(reaching, (from) => filler.fill(from, near));
  await fillFarOnesApart(filler, far);
}
