import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { type RegionHouse, regionExtract } from "../../bench/region.ts";
import { writeDay } from "../../shared/formats/write-day.ts";
import { buildMap, readDay } from "../../shared/index.ts";
import { holds } from "../../shared/maps/area.ts";
import { cutExtract } from "../../shared/maps/cut-extract.ts";
import { Extract } from "../../shared/maps/extract.ts";
import { ExtractWriter } from "../../shared/maps/extract-writer.ts";
import { nearestAmong } from "../../shared/maps/nearest-point.ts";
import { openMap } from "../../shared/maps/open-map.ts";
import { kilometresBetween } from "../../shared/model/travel.ts";
import { makeDay } from "../support/days.ts";
import { extractOf, house, straight, street } from "../support/town.ts";

vi.mock("../../shared/maps/cut-extract.ts", { spy: true });

const folder = mkdtempSync(join(tmpdir(), "homerounds-"));
const [extract, whole, map, other] = ["region.osm.pbf", "whole", "map", "other"].map((name) => join(folder, name));
afterAll(() => rmSync(folder, { recursive: true }));

// Villages 7 km apart, over 77 km. Streets and villages have namesakes, and a quarter of the houses name no town.
const houses: RegionHouse[] = [];
const shape = { side: 12, metresApart: 7000, streets: 2, buildings: 6, names: 50 };
writeFileSync(extract, Buffer.concat(regionExtract(shape, (each) => houses.push(each))));
const housesOf = (column: number, row: number) => houses.filter(({ village }) => village.join() === `${column},${row}`);
const addressOf = ({ number, street, postcode, town }: RegionHouse) => `${number} ${street}, ${postcode} ${town}`;
const clients = [housesOf(1, 1)[0], housesOf(2, 1)[3], housesOf(2, 2)[5]];
const [farAway, justBeyond] = [housesOf(10, 9), housesOf(3, 2)];

function exportOf(addresses: string[], dateOf = (_: number) => "2027-03-16") {
  const rows = addresses.map((address, at) => `Client ${at},"${address}",${dateOf(at)},${8 + at}:00,${8 + at}:30,Bea`);
  return Buffer.from(["Client,Address,Date,Start,End,Carer", ...rows].join("\n"));
}

const roster = exportOf(clients.map(addressOf));
const shares: number[] = [];
let built: Awaited<ReturnType<typeof buildMap>>;
beforeAll(async () => {
  await buildMap(extract, whole);
  built = await buildMap(extract, map, { around: roster, onProgress: (share) => shares.push(share) });
});

describe("a map that is built around a file", () => {
  test("holds a part of the extract, and nothing of the file", () => {
    expect(built.addresses).toBeLessThan(houses.length / 4);
    expect(readdirSync(map).sort()).toEqual(["map.json", "roads.bin", "streets.tsv", "tiles"]);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  });

  test("gives the places and times of the whole extract's map", async () => {
    const [around, all] = await Promise.all([map, whole].map((each) => readDay(roster, { map: each })));
    expect(around.day.travel.car[0][2]).toBeGreaterThan(5);
    expect(around).toEqual(all);
  });

  test("finds no address within its area that the whole extract has elsewhere, or twice", async () => {
    const [around, all] = await Promise.all([map, whole].map(async (each) => (await openMap(each)).addresses()));
    const addresses = houses.flatMap((each) =>
      [`${each.postcode} ${each.town}`, each.town, each.postcode, ""].flatMap((town) =>
        [each.number, "77"].map((number) => `${number} ${each.street}, ${town}`),
      ),
    );
    const taken = addresses.filter((address) => {
      const { point } = around.find(address);
      return point && holds(built.area, point.lat, point.lon);
    });
    const isSame = (address: string) =>
      kilometresBetween(around.find(address).point, all.find(address).point ?? {}) < 0.2;
    expect(taken.length).toBeGreaterThan(100);
    expect(taken.filter((address) => !isSame(address))).toEqual([]);
  });

  test.each([
    ["a street of its own", addressOf(farAway[2]), "address-unknown", /only one area.*--around/],
    ["a house beyond the area, whose roads the map has", addressOf(justBeyond[2]), "outside-the-area", /--around/],
    ["coordinates", `${farAway[0].lat}, ${farAway[0].lon}`, "outside-the-area", /--around/],
  ])("refuses %s elsewhere, by its row", async (_, address, code, message) => {
    await expect(readDay(exportOf([addressOf(clients[0]), address]), { map })).rejects.toMatchObject({
      problems: [{ path: "export.csv!B3", code, message: expect.stringMatching(message) }],
    });
  });

  test("does not take a house across the city for its own namesake", async () => {
    const ways = [0, 300].map((x) => [straight([x, 0], [x + 9, 0]), street("Church Street")]);
    const nodes = [
      [[-900, 1], house("Church Street", "3", "Leeds", "LS1 1AA")],
      [[1, 1], house("Church Street", "1-5", "London", "W4 2PD")],
      [[7, 1], house("Church Street", "8", "London", "W4 2PD")],
      [[301, 1], house("Church Street", "3", "London", "E15 3HU")],
    ];
    writeFileSync(join(folder, "city.osm.pbf"), extractOf(ways, nodes));
    await buildMap(join(folder, "city.osm.pbf"), other, { around: exportOf(["8 Church Street, London"]) });
    const codeOf = (address: string) =>
      readDay(exportOf([address]), { map: other }).then(
        () => "found",
        ({ problems }) => problems[0].code,
      );
    expect(await codeOf("3 Church Street, London W4 2PD")).toBe("found");
    expect(await codeOf("3 Church Street, London E15 3HU")).toBe("outside-the-area");
    expect(await codeOf("3 Church Street, London")).toBe("address-ambiguous");
  });
});

describe("the file to build around", () => {
  test.each(["json", "xlsx"])("may be a day as %s, with coordinates", async (format) => {
    const around = await writeDay((await readDay(roster, { map })).day, format);
    expect(await buildMap(extract, other, { around })).toEqual(built);
  });

  test("counts with all its dates, and is read with the options given", async () => {
    const week = exportOf(clients.map(addressOf), (at) => `0${at + 1}/03/2027`);
    const around = Buffer.from(String(week).replace("Address", "Wherever"));
    const reading = { columns: { Wherever: "Address" }, dateOrder: "day-first" };
    expect(await buildMap(extract, other, { around, reading })).toEqual(built);
  });

  test("may have addresses that are not found, which are listed", async () => {
    const [warnings, common] = [[], `1 ${clients[0].street}`];
    const around = exportOf([...clients.map(addressOf), "1 Nowhere Road", common]);
    expect(await buildMap(extract, other, { around, onWarning: (each) => warnings.push(each) })).toEqual(built);
    expect(warnings).toMatchObject([
      { path: "export.csv!B5", message: expect.stringContaining("not found") },
      { path: "export.csv!B6", message: expect.stringContaining("more than once") },
    ]);
  });

  test("names its farthest place if the area is too large", async () => {
    vi.mocked(cutExtract).mockResolvedValueOnce(undefined);
    const around = exportOf([...clients, farAway[0]].map(addressOf));
    await expect(buildMap(extract, other, { around })).rejects.toThrow(/B5: The area .* too large.* 80 km/);
  });

  test.each([
    [exportOf(["1 Nowhere Road"]), /B2: This address was not found in the extract/],
    [exportOf(["10.5, 10.5"]), /no roads near these places/],
    [Buffer.from(JSON.stringify(makeDay({ visits: [{}] }))), /no addresses or coordinates/],
    [Buffer.from("{"), /JSON/],
    ["roster.csv", /options.around: Must be the bytes/],
  ])("is refused if it gives no area, and no folder is left: %#", async (around, message) => {
    await expect(buildMap(extract, join(folder, "none"), { around })).rejects.toThrow(message);
    expect(existsSync(join(folder, "none"))).toBe(false);
  });
});

test.each([
  [151, undefined, /limit is 150 MB. Add --around/],
  [151, roster, /damaged or cut short/],
  [2049, roster, /limit is 2,048 MB. Download a smaller region/],
])("an extract of %d MB is read only around a file, and up to 2 GB", async (megabytes, around, message) => {
  const large = join(folder, "large.osm.pbf");
  writeFileSync(large, readFileSync(extract));
  truncateSync(large, megabytes * 2 ** 20);
  await expect(buildMap(large, other, { around })).rejects.toThrow(message);
});

test("a build that is stopped throws the signal's reason, and changes nothing", async () => {
  const [stop, before] = [new AbortController(), readdirSync(map, { recursive: true })];
  const onProgress = (share: number) => share > 0.4 && stop.abort(new Error("Enough"));
  await expect(buildMap(extract, map, { around: roster, signal: stop.signal, onProgress })).rejects.toThrow("Enough");
  expect(readdirSync(map, { recursive: true })).toEqual(before);
});

describe("cutting", () => {
  const AREA = { south: -1, west: -1, north: 1, east: 1 };
  const FAR = 2 ** 33;
  const tags = (fields: object = {}) => new Map(Object.entries(fields));
  const turn = [
    { kind: 1, id: 7, role: "from" },
    { kind: 0, id: 1, role: "" },
  ];
  const path = join(folder, "small.osm.pbf");
  const writer = new ExtractWriter();
  writer.node(1, -0.1234567, 0.5, tags({ barrier: "gate", name: "Tör" }));
  writer.node(2, 5, 5);
  writer.node(3, 6, 6);
  writer.node(FAR, 0.5, -2);
  writer.way(7, [FAR, 1, 99], tags({ highway: "primary" }));
  writer.way(8, [2, 3], tags({ highway: "primary" }));
  writer.relation(1, turn, tags({ type: "restriction" }));
  writer.relation(2, [{ kind: 0, id: 7, role: "via" }], tags());
  writeFileSync(path, Buffer.concat(writer.finish()));
  const cut = (most: number) => cutExtract(new Extract(path), AREA, most, () => {});

  test("keeps a way that leaves the area whole, with its rules for turning", async () => {
    writeFileSync(`${path}.cut`, Buffer.concat(await cut(3)));
    const seen: unknown[] = [];
    const note = (...item: unknown[]) => seen.push(item);
    await new Extract(`${path}.cut`).read({ node: note, way: note, relation: note }, () => {});
    expect(seen).toEqual([
      [1, -0.1234567, 0.5, tags({ barrier: "gate", name: "Tör" })],
      [FAR, 0.5, -2, undefined],
      [7, [FAR, 1, 99], tags({ highway: "primary" })],
      [1, turn, tags({ type: "restriction" })],
    ]);
  });

  test("gives up once the area has too many nodes", async () => {
    expect(await cut(2)).toBeUndefined();
  });
});

test("the nearest of many points is the one that measuring to each gives", () => {
  const some = houses.filter((_, at) => at % 37 === 0);
  const nearest = nearestAmong(some);
  for (const point of [...houses, { lat: 0, lon: 0 }, { lat: 80, lon: 8 }])
    expect(kilometresBetween(point, nearest(point))).toBe(Math.min(...some.map((it) => kilometresBetween(point, it))));
});
