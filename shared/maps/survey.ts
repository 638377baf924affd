import type { Point } from "../model/travel.ts";
import type { Settlement, Spot, Street } from "./address-book.ts";
import { keyOf } from "./address-words.ts";
import type { Area } from "./area.ts";
import { type Extract, partOf, type Tags } from "./extract.ts";
import { IdSet } from "./id-set.ts";
import { MapError, type Road } from "./road-map.ts";

const SETTLEMENT_KILOMETRES: Record<string, number> = { city: 15, town: 6, village: 3, suburb: 3, hamlet: 1.5 };
const RANKS = [/^(motorway|trunk|primary|secondary)/, /^(tertiary|unclassified)/, /^(residential|living_street|road)/];
/** Each house takes about 300 bytes. */
const LARGEST_SAMPLE = 3_000_000;

/** What we keep of an extract beside the routing tiles. */
export interface Survey {
  /** By key. */
  streets: Map<string, Street>;
  settlements: Settlement[];
  /** Those that houses name. */
  towns: Set<string>;
  roads: Road[];
  houseCount: number;
  /** Set if places must lie within it, since the rest of the extract was left out. */
  area?: Area;
}

interface House {
  street: string;
  spot: Omit<Spot, keyof Point>;
}

interface Way {
  nodes: number[];
  house?: House;
  street?: string;
  rank: number;
}

function houseIn(tags: Tags): House | undefined {
  const number = tags.get("addr:housenumber") ?? tags.get("addr:conscriptionnumber");
  const street = tags.get("addr:street") ?? tags.get("addr:place");
  return number && street
    ? { street, spot: { number, postcode: tags.get("addr:postcode"), town: tags.get("addr:city") } }
    : undefined;
}

function rounded({ lat, lon }: Point): Point {
  return { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) };
}

function centreOf(line: Point[]): Point {
  const middle = (values: number[]): number => (Math.min(...values) + Math.max(...values)) / 2;
  return { lat: middle(line.map(({ lat }) => lat)), lon: middle(line.map(({ lon }) => lon)) };
}

/** The positions of the nodes that some ways use. */
class Positions {
  private readonly ids = new IdSet();
  private readonly degrees: Float64Array;

  constructor(ways: Way[]) {
    for (const { nodes } of ways) for (const id of nodes) this.ids.add(id);
    this.degrees = new Float64Array(2 * this.ids.size).fill(Number.NaN);
  }

  note(id: number, lat: number, lon: number): void {
    const at = this.ids.indexOf(id);
    if (at >= 0) this.degrees.set([lat, lon], 2 * at);
  }

  /** An extract lacks the nodes beyond its edge. */
  lineOf({ nodes }: Way): Point[] {
    const points = nodes
      .map((id) => 2 * this.ids.indexOf(id))
      .map((at) => ({ lat: this.degrees[at], lon: this.degrees[at + 1] }));
    return points.filter(({ lat }) => !Number.isNaN(lat));
  }
}

/** Picks the houses, and without a number the streets, to survey. `keyFor` is a `keyOf` that remembers. */
export type Sample = (streetKey: string, spot: House["spot"], keyFor: (name: string) => string) => boolean;

/** Reads the ways first, to know which nodes matter. A sample has no roads, and each of its ways lies at one of its nodes. */
export async function surveyExtract(
  extract: Extract,
  onProgress: (share: number) => void,
  sample?: Sample,
): Promise<Survey> {
  const survey: Survey = { streets: new Map(), settlements: [], towns: new Set(), roads: [], houseCount: 0 };
  const keys = new Map<string, string>();
  const keyFor = (name: string): string => keys.get(name) ?? (keys.set(name, keyOf(name)).get(name) as string);
  let sampled = 0;
  function isWanted(street: string, spot: House["spot"]): boolean {
    if (spot.town) survey.towns.add(spot.town);
    if (!sample) return true;
    if (!sample(keyFor(street), spot, keyFor)) return false;
    if (++sampled <= LARGEST_SAMPLE) return true;
    throw new MapError(
      extract.path,
      "Too many of this extract's streets have the names of yours. Download a smaller region.",
    );
  }
  function add(name: string, spot: Spot): void {
    const street = survey.streets.get(keyFor(name)) ?? { name, spots: [] };
    survey.streets.set(keyFor(name), street);
    street.spots.push({ ...spot, ...rounded(spot) });
    if (spot.number) survey.houseCount++;
  }
  const ways: Way[] = [];
  function way(_: number, nodes: number[], tags: Tags): void {
    const highway = tags.get("highway");
    let [house, street] = [houseIn(tags), highway && tags.get("name")];
    if (house && !isWanted(house.street, house.spot)) house = undefined;
    if (street && !isWanted(street, {})) street = undefined;
    const rank = highway && !sample ? RANKS.findIndex((kinds) => kinds.test(highway)) : -1;
    if (house || street || rank >= 0)
      ways.push({ nodes: sample ? nodes.splice(nodes.length >> 1, 1) : nodes.slice(), house, street, rank });
  }
  await extract.read({ way }, partOf(onProgress, 0, 0.5));
  const positions = new Positions(ways);
  function node(id: number, lat: number, lon: number, tags: Tags | undefined): void {
    positions.note(id, lat, lon);
    if (!tags) return;
    const [house, name, kilometres] = [houseIn(tags), tags.get("name"), SETTLEMENT_KILOMETRES[tags.get("place") ?? ""]];
    if (house && isWanted(house.street, house.spot)) add(house.street, { ...house.spot, lat, lon });
    if (name && kilometres > 0) survey.settlements.push({ name, kilometres, ...rounded({ lat, lon }) });
  }
  await extract.read({ node }, partOf(onProgress, 0.5, 1));
  for (const way of ways) {
    const line = positions.lineOf(way);
    if (line.length === 0) continue;
    if (way.house) add(way.house.street, { ...way.house.spot, ...centreOf(line) });
    if (way.street) add(way.street, line[line.length >> 1]);
    if (way.rank >= 0) survey.roads.push({ rank: way.rank, line });
  }
  return survey;
}
