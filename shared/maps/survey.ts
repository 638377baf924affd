import type { Point } from "../model/travel.ts";
import type { Settlement, Spot, Street } from "./address-book.ts";
import { keyOf } from "./address-words.ts";
import { readExtract, type Tags } from "./extract.ts";
import type { Road } from "./road-map.ts";

const SETTLEMENT_KILOMETRES: Record<string, number> = { city: 15, town: 6, village: 3, suburb: 3, hamlet: 1.5 };
const RANKS = [/^(motorway|trunk|primary|secondary)/, /^(tertiary|unclassified)/, /^(residential|living_street|road)/];

/** What we keep of an extract beside the routing tiles. */
export interface Survey {
  /** By key. */
  streets: Map<string, Street>;
  settlements: Settlement[];
  roads: Road[];
  houseCount: number;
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

function wayOf(nodes: number[], tags: Tags): Way | undefined {
  const highway = tags.get("highway");
  const way = {
    nodes,
    house: houseIn(tags),
    street: highway && tags.get("name"),
    rank: RANKS.findIndex((kinds) => kinds.test(highway ?? "")),
  };
  return way.house || way.street || way.rank >= 0 ? way : undefined;
}

function rounded({ lat, lon }: Point): Point {
  return { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) };
}

function centreOf(line: Point[]): Point {
  const middle = (values: number[]): number => (Math.min(...values) + Math.max(...values)) / 2;
  return { lat: middle(line.map(({ lat }) => lat)), lon: middle(line.map(({ lon }) => lon)) };
}

/** The positions of the nodes that some ways use. A Map could not hold a region's. */
class Positions {
  private readonly ids: Float64Array;
  private readonly degrees: Float64Array;

  constructor(ways: Way[]) {
    this.ids = Float64Array.from(ways.flatMap(({ nodes }) => nodes)).sort();
    this.degrees = new Float64Array(2 * this.ids.length).fill(Number.NaN);
  }

  note(id: number, lat: number, lon: number): void {
    const at = this.indexOf(id);
    if (this.ids[at] === id) this.degrees.set([lat, lon], 2 * at);
  }

  /** An extract lacks the nodes beyond its edge. */
  lineOf({ nodes }: Way): Point[] {
    const points = nodes
      .map((id) => 2 * this.indexOf(id))
      .map((at) => ({ lat: this.degrees[at], lon: this.degrees[at + 1] }));
    return points.filter(({ lat }) => !Number.isNaN(lat));
  }

  private indexOf(id: number): number {
    let [low, high] = [0, this.ids.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.ids[middle] < id) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Reads the ways first, to know which nodes matter. */
export async function surveyExtract(path: string, onProgress: (share: number) => void): Promise<Survey> {
  const survey: Survey = { streets: new Map(), settlements: [], roads: [], houseCount: 0 };
  const byName = new Map<string, Street>();
  function add(name: string, spot: Spot): void {
    const street = byName.get(name) ?? survey.streets.get(keyOf(name)) ?? { name, spots: [] };
    if (!byName.has(name)) survey.streets.set(keyOf(name), street);
    byName.set(name, street);
    street.spots.push({ ...spot, ...rounded(spot) });
    if (spot.number) survey.houseCount++;
  }
  const ways: Way[] = [];
  await readExtract(path, { way: (nodes, tags) => ways.push(...[wayOf(nodes, tags) ?? []].flat()) }, (share) =>
    onProgress(share / 2),
  );
  const positions = new Positions(ways);
  function node(id: number, lat: number, lon: number, tags: Tags | undefined): void {
    positions.note(id, lat, lon);
    if (!tags) return;
    const [house, name, kilometres] = [houseIn(tags), tags.get("name"), SETTLEMENT_KILOMETRES[tags.get("place") ?? ""]];
    if (house) add(house.street, { ...house.spot, lat, lon });
    if (name && kilometres > 0) survey.settlements.push({ name, kilometres, ...rounded({ lat, lon }) });
  }
  await readExtract(path, { node }, (share) => onProgress((1 + share) / 2));
  for (const way of ways) {
    const line = positions.lineOf(way);
    if (line.length === 0) continue;
    if (way.house) add(way.house.street, { ...way.house.spot, ...centreOf(line) });
    if (way.street) add(way.street, line[line.length >> 1]);
    if (way.rank >= 0) survey.roads.push({ rank: way.rank, line });
  }
  return survey;
}
