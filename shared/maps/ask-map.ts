import { digest } from "../model/calendar-keys.ts";
import type { Matrix } from "../model/day.ts";
import { fileError } from "../model/errors.ts";
import { type Fields, Findings, type Path } from "../model/validate/findings.ts";
import { type KeptRoads, matrixFor } from "./kept-roads.ts";
import { locateOn } from "./locate.ts";
import { MapError, type RoadMap, type Watch } from "./road-map.ts";
import { copyToLocate, modesWanted, placeKey, placesIn, pointsWanted, unplacedIn } from "./wanted.ts";

export interface Asking extends Pick<Watch, "onProgress"> {
  /** `signal` is aborted when the time is up. */
  open: (signal: AbortSignal) => Promise<RoadMap>;
  /** How long the map may take, its opening included. */
  seconds: number;
}

/** Notes which field each warning is about, since a later export may have it in another row. */
class Doubts extends Findings {
  readonly noted: { path: Path; message: string }[] = [];

  override warn(path: Path, message: string): void {
    this.noted.push({ path, message });
  }
}

async function locateInTime({ open, seconds, onProgress }: Asking, file: Fields, findings: Findings): Promise<void> {
  const [stop, limit] = [new AbortController(), `within ${Math.round(seconds)} s`];
  const timer = setTimeout(() => stop.abort(), 1000 * seconds);
  const { signal } = stop;
  const unopened = new Promise<never>((_, reject) =>
    signal.addEventListener("abort", () => reject(new MapError("map", `The map did not open ${limit}.`))),
  );
  let reached = "";
  const follow = (done: number, total: number): void => {
    reached = `, only ${Math.floor((100 * done) / total)}% of them`;
    onProgress?.(done, total);
  };
  try {
    const map = await Promise.race([unopened, open(signal)]);
    await locateOn(map, file, findings, { signal, onProgress: follow }).catch((error: unknown) => {
      if (!signal.aborted) throw error;
      const remedy = "Allow more with --map-seconds, or look for a place that lies far from the others.";
      throw fileError("map-too-slow", `The map did not give the road times ${limit}${reached}. ${remedy}`);
    });
  } finally {
    clearTimeout(timer);
  }
}

/**
 * What the map says of a day file, which is left as it is. A leg that is `kept` stays, so that what people were promised
 * does not change with the map.
 */
export async function askMap(asking: Asking, given: Fields, findings: Findings, kept?: KeptRoads): Promise<KeptRoads> {
  const file = copyToLocate(given);
  const [modes, unplaced, doubts] = [modesWanted(file), unplacedIn(file), new Doubts(file, findings.locate, findings)];
  await locateInTime(asking, file, doubts);

  const wanted = modes.length === 0 ? [] : pointsWanted({ ...file, travel: given.travel }, findings);
  const placeOf = new Map(wanted.flatMap((point, place) => (point === undefined ? [] : [[point, place] as const])));
  const [points, places] = [[...placeOf.keys()], [...placeOf.values()]];
  const minutesBy = (mode: string): Matrix | null => {
    const fresh = (file.travel as Record<string, Matrix> | undefined)?.[mode];
    return fresh ? matrixFor(kept, mode, points, (from, to) => fresh[places[from]][places[to]]) : null;
  };
  const found = unplaced.map(({ address, fields: { lat, lon } }) =>
    typeof lat === "number" && typeof lon === "number" ? { address, lat, lon } : { address },
  );
  const keyAt = new Map(placesIn(file).map((place) => [String(place.path), placeKey(place)]));
  const noted = doubts.noted.map(({ path, message }) => ({ place: keyAt.get(String(path)) ?? "", message }));
  const answers = {
    addresses: [...new Map([...(kept?.addresses ?? []), ...found].map((each) => [each.address, each])).values()],
    ...(kept && modes.length === 0
      ? { points: kept.points, minutes: kept.minutes }
      : { points, minutes: Object.fromEntries(modes.map((mode) => [mode, minutesBy(mode)])) }),
    doubts: [...new Map([...(kept?.doubts ?? []), ...noted].map((doubt) => [JSON.stringify(doubt), doubt])).values()],
  };
  return { version: 1, id: kept?.id ?? digest(answers).slice(0, 16), ...answers };
}
