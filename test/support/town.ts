import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { PbfWriter } from "pbf";
import { numbered } from "../../shared/model/lists.ts";

/*
 * Ouseby, in units of about 100 m east and north. Cars cross the river only at the far end.
 *
 *   12  ┌───────── Mill Lane →────────┐        (one way)
 *   10  ├───────── North Road ────────┴──────────────┐         Church Street (Upton) ── (60..70, 10)
 *    5  ┊ footbridge     ~ ~ ~ river ~ ~ ~           │ bridge
 *    0  └───────── Mühlenstraße ─── Church Street ───┘
 *       0                            20              40
 */

type Tags = Record<string, string>;
export type At = [east: number, north: number];
export type Way = [At[], Tags];
export type Node = [At, Tags];

export function at(east: number, north: number) {
  return { lat: Number((50 + north * 0.0009).toFixed(6)), lon: Number((8 + east * 0.0014).toFixed(6)) };
}

export function straight([x, y]: At, [toX, toY]: At): At[] {
  const steps = Math.max(Math.abs(toX - x), Math.abs(toY - y));
  return Array.from({ length: steps + 1 }, (_, step) => [
    x + ((toX - x) * step) / steps,
    y + ((toY - y) * step) / steps,
  ]);
}

export const street = (name: string, more: Tags = {}) => ({ highway: "residential", maxspeed: "30", name, ...more });
export const house = (street: string, number: string, town = "Ouseby", postcode = "1234") => ({
  "addr:street": street,
  "addr:housenumber": number,
  "addr:city": town,
  "addr:postcode": postcode,
});

/** Streets that cross at `size` × `size` junctions, north and east of a corner. */
export function grid(size: number, [x, y]: At = [0, 0]): Way[] {
  return Array.from({ length: size }, (_, line): Way[] => [
    [straight([x, y + line], [x + size - 1, y + line]), street(`Row${y + line} Street`)],
    [straight([x + line, y], [x + line, y + size - 1]), street(`Column${x + line} Street`)],
  ]).flat();
}

// biome-ignore format: a way a line
const WAYS: Way[] = [
  [straight([0, 0], [20, 0]), street("Mühlenstraße")],
  [straight([20, 0], [40, 0]), street("Church Street")],
  [straight([40, 0], [40, 10]), street("Bridge Road", { highway: "secondary", bridge: "yes" })],
  [straight([0, 10], [60, 10]), street("North Road")],
  [straight([60, 10], [70, 10]), street("Church Street")],
  [[...straight([0, 10], [0, 12]), ...straight([1, 12], [20, 12]), ...straight([20, 11], [20, 10])], street("Mill Lane", { oneway: "yes" })],
  [straight([0, 0], [0, 10]), { highway: "footway", bridge: "yes", bicycle: "yes" }],
  [[[-5, 5.5], [45, 5.5]], { waterway: "river" }],
  [[[9.9, 10.1], [10.1, 10.1], [10.1, 10.3], [9.9, 10.3], [9.9, 10.1]], { building: "yes", ...house("North Road", "10") }],
];

const NODES: Node[] = [
  [[15, 2], { place: "village", name: "Ouseby" }],
  [[65, 11], { place: "village", name: "Upton" }],
  [[1, -0.2], house("Mühlenstraße", "1")],
  [[12, -0.2], house("Mühlenstraße", "12a")],
  [[1, 9.8], house("North Road", "1")],
  [[5, 12.2], house("Mill Lane", "5")],
  [[9, 12.2], house("Mill Lane", "9")],
  [[25, -0.2], house("Church Street", "3")],
  [[65, 9.8], house("Church Street", "3", "Upton", "5678")],
  [[67, 9.8], house("Church Street", "7", "Upton", "5678")],
  [[30, 18], house("North Road", "99")],
];

function message(write: (pbf: PbfWriter) => void) {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish();
}

function fileBlock(type: string, content: Uint8Array) {
  const blob = message((pbf) => {
    pbf.writeVarintField(2, content.length);
    pbf.writeBytesField(3, deflateSync(content));
  });
  const header = message((pbf) => {
    pbf.writeStringField(1, type);
    pbf.writeVarintField(3, blob.length);
  });
  return Buffer.concat([Buffer.from([0, 0, 0, header.length]), header, blob]);
}

const steps = (values: number[]) => values.map((value, index) => value - (values[index - 1] ?? 0));

/** Ways that pass through one point meet there. */
export function extractOf(drawnWays: Way[], taggedNodes: Node[]) {
  const strings = new Map([["", 0]]);
  const indexOf = (text: string) => numbered(strings, text);
  const nodes = new Map<string, Node>(
    [...drawnWays.flatMap(([line]) => line.map((point): Node => [point, {}])), ...taggedNodes].map((node) => [
      String(node[0]),
      node,
    ]),
  );
  const ids = new Map([...nodes.keys()].map((key, index) => [key, index + 1]));
  const idOf = (point: At) => ids.get(String(point)) as number;
  const all = [...nodes.values()];
  const dense = message((pbf) => {
    pbf.writePackedSVarint(1, steps(all.map(([point]) => idOf(point))));
    pbf.writePackedSVarint(8, steps(all.map(([point]) => Math.round(at(...point).lat * 1e7))));
    pbf.writePackedSVarint(9, steps(all.map(([point]) => Math.round(at(...point).lon * 1e7))));
    pbf.writePackedVarint(
      10,
      all.flatMap(([, tags]) => [...Object.entries(tags).flat().map(indexOf), 0]),
    );
  });
  const ways = drawnWays.map(([line, tags], index) =>
    message((pbf) => {
      pbf.writeVarintField(1, index + 1);
      pbf.writePackedVarint(2, Object.keys(tags).map(indexOf));
      pbf.writePackedVarint(3, Object.values(tags).map(indexOf));
      pbf.writePackedSVarint(8, steps(line.map(idOf)));
    }),
  );
  const repeated = (field: number, parts: Uint8Array[]) =>
    message((pbf) => parts.map((part) => pbf.writeBytesField(field, part)));
  const table = repeated(1, [
    repeated(
      1,
      [...strings.keys()].map((text) => Buffer.from(text)),
    ),
  ]);
  const groups = [repeated(2, [dense]), repeated(3, ways)];
  return Buffer.concat([
    fileBlock("OSMHeader", repeated(4, [Buffer.from("OsmSchema-V0.6"), Buffer.from("DenseNodes")])),
    ...groups.map((group) => fileBlock("OSMData", Buffer.concat([table, repeated(2, [group])]))),
  ]);
}

export const townExtract = () => extractOf(WAYS, NODES);

/** Bea cannot get over the river in five minutes, and nobody has the noon call. */
export const TOWN_ROSTER = `Client,Address,Postcode,Town,Phone,Date,Start,End,Carer,Carer 2,Call type,Notes
Ida Maier,Mühlenstr. 1,1234,Ouseby,0151 2345,16/03/2027,08:00,08:30,Bea,,Morning,<b>Dog</b>
Otto Lang,1 North Rd,1234,Ouseby,,16/03/2027,08:35,09:05,Bea,,Morning,
Eva Roth,5 Mill Lane,1234,Ouseby,,16/03/2027,09:30,10:00,Bea,Cem,Morning,Hoist
Udo Zand,7 Church St,5678,Upton,,16/03/2027,12:00,12:30,,,Lunch,
`;

/** Writes the town's extract and an export on its addresses. */
export function writeTown(folder: string) {
  const paths = { extract: join(folder, "town.osm.pbf"), roster: join(folder, "roster.csv"), map: join(folder, "map") };
  writeFileSync(paths.extract, townExtract());
  writeFileSync(paths.roster, TOWN_ROSTER);
  return paths;
}
