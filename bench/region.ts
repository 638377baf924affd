import type { Tags } from "../shared/maps/extract.ts";
import { ExtractWriter } from "../shared/maps/extract-writer.ts";
import type { Point } from "../shared/model/travel.ts";
import { Random } from "../shared/solver/search/random.ts";

const DEGREES_PER_METRE = { lat: 1 / 111_000, lon: 1 / 71_500 };
const BLOCK_METRES = 100;
const SYLLABLES = "al bur cas dor el fen gar hol ik jor kel lin mar nor os pen ral sut tor wil".split(" ");
/** A third of all streets have one of these few names, as High Street and Church Lane do. */
const COMMON_NAMES = 12;
/** With this and the buildings' references, a megabyte holds about as many nodes as a real extract's. */
const WIDEST_ID_GAP = 400;
const CORNERS = [0, 1, 2, 3, 4, 5].map((corner) => (corner * Math.PI) / 3);

export interface RegionShape {
  /** The region is a square of this many villages each way. */
  side: number;
  metresApart: number;
  /** Each village has this many streets each way. */
  streets: number;
  /** Along each street. Every third has an address. */
  buildings: number;
  /** After this many, the villages' names are used again. */
  names: number;
}

export interface RegionHouse extends Point {
  street: string;
  number: string;
  town: string;
  postcode: string;
  /** The village's column and row. */
  village: [number, number];
}

function word(index: number): string {
  const text = [...index.toString(SYLLABLES.length)].map((digit) => SYLLABLES[Number.parseInt(digit, 20)]).join("");
  return text[0].toUpperCase() + text.slice(1);
}

function tags(fields: Record<string, string>): Tags {
  return new Map(Object.entries(fields));
}

/** An extract of drawn villages, each joined to the next by a main road. One in four leaves its name off its houses. */
export function regionExtract(shape: RegionShape, onHouse: (house: RegionHouse) => void): Uint8Array[] {
  const { side, metresApart, streets, buildings, names } = shape;
  const [writer, random] = [new ExtractWriter(), new Random(1)];
  const firstJunctions: number[] = [];
  let [nodeId, wayId] = [0, 0];

  function addVillage(village: number, column: number, row: number): void {
    const pointAt = (east: number, north: number): Point => ({
      lat: 49 + (row * metresApart + north) * DEGREES_PER_METRE.lat,
      lon: 8 + (column * metresApart + east) * DEGREES_PER_METRE.lon,
    });
    function addNode(east: number, north: number, own?: Tags): number {
      const { lat, lon } = pointAt(east + 2 * random.fraction(), north + 2 * random.fraction());
      nodeId += 1 + Math.floor(WIDEST_ID_GAP * random.fraction());
      writer.node(nodeId, lat, lon, own);
      return nodeId;
    }
    const [town, postcode] = [`${word(village % names)}ton`, String(10_000 + village)];
    const lines = Array.from({ length: streets }, (_, line) => line);
    const length = (streets - 1) * BLOCK_METRES;
    const junctions = lines.map((north) => lines.map((east) => addNode(east * BLOCK_METRES, north * BLOCK_METRES)));
    addNode(length / 2, length / 2, tags({ place: "village", name: town }));
    firstJunctions.push(junctions[0][0]);
    for (const neighbour of [column > 0 ? village - 1 : -1, village - side].filter((other) => other >= 0))
      writer.way(++wayId, [firstJunctions[neighbour], junctions[0][0]], tags({ highway: "secondary" }));

    for (let index = 0; index < 2 * streets; index++) {
      const [line, isAcross] = [index >> 1, index % 2 === 0];
      const street =
        index % 3 === 0
          ? `${word((village + index / 3) % COMMON_NAMES)} Street`
          : `${word((2 * streets * village + index) % 150_000)} Lane`;
      const nodes = isAcross ? junctions[line] : junctions.map((across) => across[line]);
      writer.way(++wayId, nodes, tags({ highway: "residential", name: street }));
      for (let building = 0; building < buildings; building++) {
        const [along, aside] = [((building + 0.5) * length) / buildings, line * BLOCK_METRES + 15];
        const [east, north] = isAcross ? [along, aside] : [aside, along];
        const outline = CORNERS.map((angle) => addNode(east + 6 * Math.cos(angle), north + 6 * Math.sin(angle)));
        const own = tags({ building: "yes", ref: random.fraction().toString(36).slice(2) });
        if (building % 3 === 0) {
          const number = String(1 + building / 3);
          own.set("addr:street", street).set("addr:housenumber", number);
          if (village % 4 > 0) own.set("addr:city", town).set("addr:postcode", postcode);
          onHouse({ ...pointAt(east, north), street, number, town, postcode, village: [column, row] });
        }
        writer.way(++wayId, [...outline, outline[0]], own);
      }
    }
  }

  for (let village = 0; village < side * side; village++)
    addVillage(village, village % side, Math.floor(village / side));
  return writer.finish();
}
