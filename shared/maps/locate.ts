import { type Day, type Matrix, placesUsed } from "../model/day.ts";
import { listText } from "../model/display-text.ts";
import { quote, refusal } from "../model/errors.ts";
import { validateDay } from "../model/parse-day.ts";
import type { Point } from "../model/travel.ts";
import { addressesIn } from "../model/validate/coordinates.ts";
import { entriesOf, type Fields, Findings, isFields, type Path } from "../model/validate/findings.ts";
import { AREA_HINT, refuseOutside } from "./area.ts";
import {
  type Approach,
  FAR_FROM_ROAD_METRES,
  FARTHEST_ROAD_METRES,
  MOVED_METRES,
  ROAD_MODES,
  type RoadMap,
  type RoadMode,
  type Watch,
} from "./road-map.ts";

const MODE_WORDS: Record<RoadMode, string> = { car: "by car", bike: "by bicycle", walk: "on foot" };
const REMEDY = "Correct it, or give its coordinates.";

const ANOTHER_REGION =
  "No place of this file is on the map, so travel is estimated from straight lines. Check that the map is of this region, and that latitude and longitude are not swapped.";

/** One place off the map is a slip. A whole file off it has no use for this map, and is planned as without one. */
function isOfAnotherRegion(approaches: Approach[]): boolean {
  return (
    approaches.length > 1 && approaches.every(({ metres = 0, refusal: said }) => metres > FARTHEST_ROAD_METRES && !said)
  );
}

async function findAddresses(map: RoadMap, file: Fields, findings: Findings): Promise<void> {
  const places = new Map(entriesOf(file.places));
  const wanted = [...addressesIn(file)].filter(([index]) => (places.get(index)?.lat ?? places.get(index)?.lon) == null);
  const book = wanted.length > 0 && (await map.addresses());
  if (!book) return;
  for (const [index, { address, path }] of wanted) {
    const match = book.find(address);
    if ("point" in match) Object.assign(places.get(index) as Fields, match.point);
    if (match.kind === "near") findings.warn(path, `Check this address. ${match.doubt}`);
    if (match.kind === "unknown")
      findings.refuse(
        "address-unknown",
        path,
        ["This address was not found on the map.", match.hint, REMEDY, map.area && AREA_HINT].filter(Boolean).join(" "),
      );
    if (match.kind === "ambiguous")
      findings.refuse(
        "address-ambiguous",
        path,
        `This address is ambiguous: the map has it more than once, in ${listText(match.towns, "and")}. Add its town or postcode, or give its coordinates.`,
      );
  }
}

/** The places that a day's nurses go to, each with its index. */
function pointsUsed(day: Day): [number, Point][] {
  const used = placesUsed(day);
  return [...day.places.entries()].flatMap(([index, { id, lat, lon }]): [number, Point][] =>
    used.has(id) && lat !== undefined && lon !== undefined ? [[index, { lat, lon }]] : [],
  );
}

/** Finds the road times of one day. Places at one point are asked for once. */
class Surveyor {
  private readonly map: RoadMap;
  private readonly findings: Findings;
  private readonly points: Point[] = [];
  /** By place: its point. By point: where the file first gives it. */
  private readonly pointOf: (number | undefined)[];
  private readonly paths: Path[] = [];
  private readonly reported = new Set<number>();

  constructor(map: RoadMap, day: Day, file: Fields, findings: Findings) {
    const [known, addresses] = [new Map<string, number>(), addressesIn(file)];
    this.map = map;
    this.findings = findings;
    this.pointOf = day.places.map(() => undefined);
    for (const [index, point] of pointsUsed(day)) {
      const key = `${point.lat} ${point.lon}`;
      if (!known.has(key)) this.paths.push(addresses.get(index)?.path ?? ["places", index, "lat"]);
      this.pointOf[index] = known.get(key) ?? this.points.push(point) - 1;
      known.set(key, this.pointOf[index]);
    }
  }

  /** In whole minutes, rounded up as the estimate is. */
  async minutesBy(mode: RoadMode, watch: Watch): Promise<Matrix | undefined> {
    if (this.points.length === 0) return undefined;
    // One place off the map would fail the whole matrix.
    const approaches = await this.map.approaches(mode, this.points, watch);
    if (!approaches) return undefined;
    if (isOfAnotherRegion(approaches)) {
      this.warnOnce(0, ANOTHER_REGION);
      return undefined;
    }
    for (const [point, approach] of approaches.entries()) this.checkApproach(mode, point, approach);
    if (this.findings.problems.length > 0) throw refusal(this.findings.problems);
    const stops = approaches.map(({ stop }) => stop);
    const seconds = await this.map.matrix(mode, stops, watch);
    this.warnOfIslands(mode, seconds);
    const minutes = (from?: number, to?: number): number | null => {
      const time = from === undefined || to === undefined ? null : from === to ? 0 : seconds[from][to];
      return time === null ? null : Math.ceil(time / 60);
    };
    return this.pointOf.map((from, row) => this.pointOf.map((to, column) => (row === column ? 0 : minutes(from, to))));
  }

  private checkApproach(mode: RoadMode, point: number, approach: Approach): void {
    const { metres = 0, nearestMetres = metres, refusal: said } = approach;
    const [far, by] = [`${Math.round(metres / 10) * 10} m`, MODE_WORDS[mode]];
    if (metres > FARTHEST_ROAD_METRES) {
      const cause = said
        ? `The routing server does not take this place ${by}: ${quote(said)}.`
        : "No road of the map is near this place.";
      this.findings.refuse("off-the-map", this.paths[point], `${cause} ${REMEDY}`);
    } else if (metres - nearestMetres > MOVED_METRES)
      this.warnOnce(
        point,
        `The road at this place is cut off from the others ${by}, so a road ${far} away is used. That last stretch is not counted.`,
      );
    else if (metres > FAR_FROM_ROAD_METRES)
      this.warnOnce(point, `This place is ${far} from the nearest road ${by}. That last stretch is not counted.`);
    // The other warnings are of minutes left out, and this one is of minutes added.
    if (approach.isOnTrack)
      this.findings.warn(
        this.paths[point],
        `The nearest road to this place ${by} is a farm or forest track, which is taken to be very slow. If its door is on another road, give coordinates on that road.`,
      );
  }

  private warnOfIslands(mode: RoadMode, seconds: Matrix): void {
    for (const point of seconds.keys()) {
      const cutOff = seconds.filter(
        (row, other) => other !== point && (row[point] === null || seconds[point][other] === null),
      );
      if (cutOff.length >= seconds.length / 2)
        this.warnOnce(point, `The map has no way ${MODE_WORDS[mode]} between this place and most others.`);
    }
  }

  private warnOnce(point: number, message: string): void {
    if (!this.reported.has(point)) this.findings.warn(this.paths[point], message);
    this.reported.add(point);
  }
}

async function locate(map: RoadMap, file: Fields, findings: Findings, { signal, onProgress }: Watch): Promise<void> {
  await findAddresses(map, file, findings);
  if (map.area) refuseOutside(map.area, file, findings);
  const { day } = validateDay(file, new Findings(file, findings.locate, findings));
  const surveyor = new Surveyor(map, day, file, findings);
  const modes = ROAD_MODES.filter(
    (mode) => !Object.hasOwn(day.travel, mode) && day.nurses.some((nurse) => nurse.mode === mode),
  );
  for (const [earlier, mode] of modes.entries()) {
    const matrix = await surveyor.minutesBy(mode, {
      signal,
      onProgress: (done, total) => signal?.aborted || onProgress?.(earlier * total + done, modes.length * total),
    });
    if (matrix) file.travel = { ...(isFields(file.travel) && file.travel), [mode]: matrix };
  }
}

/** Gives a day file the coordinates of its addresses, and the road times that it has no matrix for. */
export function locateOn(map: RoadMap, file: Fields, findings: Findings, watch: Watch = {}): Promise<void> {
  const { signal } = watch;
  // The router cannot be interrupted, so an abort does not wait for its answer.
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    locate(map, file, findings, watch)
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener("abort", abort));
  });
}
