import { execFileSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { writeCsv } from "../../shared/formats/sheets/csv.ts";
import type { Day } from "../../shared/model/day.ts";
import { kilometresBetween, type Point } from "../../shared/model/travel.ts";
import { readJson } from "../reference.ts";
import { type RegionHouse, regionExtract } from "../region.ts";
import type { Measurement } from "../results.ts";
import { atMost, type Bench, figureOf, largest, rounded, type Table } from "../table.ts";

const CLIENTS = 300;
/** The clients live in a square of this many villages each way, in the region's middle. */
const TOWN_SIDE = 10;
/** By case: the region's side in villages. */
const SIDES = { "70 MB": 50, "500 MB": 135, "2 GB": 268 };

async function writeRegion(bench: Bench, side: number): Promise<RegionHouse[]> {
  const inTown: RegionHouse[] = [];
  const shape = { side, metresApart: 1200, streets: 8, buildings: 30, names: 20_000 };
  const parts = regionExtract(shape, (house) => {
    if (house.village.every((at) => Math.abs(at + 0.25 - side / 2) < TOWN_SIDE / 2)) inTown.push(house);
  });
  await writeFile(bench.path("region.osm.pbf"), parts);
  const clients = Array.from({ length: CLIENTS }, (_, at) => inTown[Math.floor((at * inTown.length) / CLIENTS)]);
  const rows = clients.map(({ number, street, postcode, town }, at) => [
    `Client ${at}`,
    `${number} ${street}, ${postcode} ${town}`,
    "2027-03-16",
    "08:00",
    "08:30",
    `Carer ${at % 50}`,
  ]);
  const header = ["Client", "Address", "Date", "Start", "End", "Carer"];
  writeFileSync(bench.path("town.csv"), writeCsv({ name: "Export", rows: [header, ...rows] }));
  return clients;
}

/** What the command and its own children, such as the router's builder, hold together at this moment. */
function megabytesInUse(): number {
  const listing = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const processes = listing.map((line) => line.trim().split(/\s+/).map(Number));
  const commands = processes.filter(([, parent]) => parent === process.pid).map(([id]) => id);
  const own = processes.filter(([id, parent]) => commands.includes(id) || commands.includes(parent));
  return own.reduce((total, [, , kilobytes]) => total + kilobytes / 1024, 0);
}

async function buildAround(bench: Bench, side: number): Promise<Measurement> {
  const clients = await writeRegion(bench, side);
  const [extract, roster, map, converted] = ["region.osm.pbf", "town.csv", "map", "town.json"].map(bench.path);
  const samples: number[] = [];
  const sampler = setInterval(() => samples.push(megabytesInUse()), 500);
  const run = await bench
    .command("map", "build", extract, map, "--around", roster)
    .finally(() => clearInterval(sampler));
  await bench.command("convert", roster, converted, "--map", map);
  const day = readJson<Day>(converted);
  const places = new Map(day.places.map((place) => [place.id, place as Point]));
  const off = day.patients.map(({ name = "", place }) =>
    kilometresBetween(places.get(place) as Point, clients[Number(name.split(" ")[1])]),
  );
  const isRight = off.length === CLIENTS && largest(off) < 0.02 && !day.travel.car.flat().includes(null);
  return {
    figures: {
      "extract MB": rounded(statSync(extract).size / 2 ** 20, 0),
      "wall s": rounded(run.seconds, 1),
      "peak MB": rounded(largest([run.peakMegabytes, ...samples]), 0),
    },
    faults: isRight ? [] : ["a client is misplaced, or cannot be reached"],
  };
}

export const largeExtract: Table = {
  name: "large-extract",
  cases: (bench) =>
    Object.entries(SIDES).map(([name, side]) => ({
      name,
      tier: name === "500 MB" ? undefined : "spare",
      measure: () => buildAround(bench, side),
    })),
  targets: (rows) => [
    atMost("map build --around a town, from 500 MB:", figureOf(rows, "500 MB", "wall s"), 300, " s"),
    atMost("its memory:", figureOf(rows, "500 MB", "peak MB"), 2000, " MB"),
  ],
};
