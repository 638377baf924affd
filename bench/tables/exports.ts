import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeCsv } from "../../shared/formats/sheets/csv.ts";
import type { SheetContent } from "../../shared/formats/sheets/sheet.ts";
import { writeXlsx } from "../../shared/formats/sheets/xlsx-write.ts";
import type { Street } from "../../shared/maps/address-book.ts";
import { MAP_FILES } from "../../shared/maps/map-files.ts";
import { formatClock } from "../../shared/model/clock-text.ts";
import type { Day } from "../../shared/model/day.ts";
import { kilometresBetween, type Point } from "../../shared/model/travel.ts";
import { type At, extractOf, grid, house, type Node } from "../../test/support/town.ts";
import { readJson } from "../reference.ts";
import type { Measurement } from "../results.ts";
import { solveAndJudge } from "../solve.ts";
import { atMost, type Bench, figureOf, largest, rounded, type Table, type Target } from "../table.ts";

const CALLS_A_DAY = 3000;
const CALLS_A_CARER = 12;
const ADDRESSES = 500;
/** 317 × 317 junctions, 100 m apart. The clients live in a square of 5 km in the middle, but for one on an island. */
const GRID = { size: 317, addresses: 300, townSize: 50, island: [330, 150] as At };
const GRID_CASE = "300 addresses on 100,000 junctions, one unreachable";

interface Truth {
  calls: number;
  doubleHanded: number;
  carers: number;
  clients: Record<string, [number, number]>;
}

async function build(bench: Bench): Promise<Measurement> {
  const run = await bench.command(
    "map",
    "build",
    bench.reference.path("maps", "liechtenstein.osm.pbf"),
    bench.path("map"),
  );
  return { figures: { "wall s": rounded(run.seconds, 2) }, faults: [] };
}

async function convert(
  bench: Bench,
  path: string,
  ...flags: string[]
): Promise<{ day: Day; path: string; seconds: number }> {
  const out = bench.path("converted.json");
  const { seconds } = await bench.command("convert", path, out, ...flags);
  return { day: readJson(out), path: out, seconds: rounded(seconds, 2) };
}

function metresOff(day: Day, truthOf: (name: string) => Point): number {
  const places = new Map(day.places.map((place) => [place.id, place as Point]));
  return Math.round(
    1000 *
      largest(day.patients.map(({ name = "", place }) => kilometresBetween(places.get(place) as Point, truthOf(name)))),
  );
}

async function sharedRoster(bench: Bench): Promise<Measurement> {
  await build(bench);
  const truth = readJson<Truth>(bench.reference.path("maps", "roster.truth.json"));
  const { day, path } = await convert(bench, bench.reference.path("maps", "roster.csv"), "--map", bench.path("map"));
  const { schedule, faults } = await solveAndJudge(bench, path, 10);
  const found = [day.visits.length - day.links.length, day.links.length, day.nurses.length, day.patients.length].join();
  const wanted = [truth.calls, truth.doubleHanded, truth.carers, Object.keys(truth.clients).length].join();
  const farthest = metresOff(day, (name) => ({ lat: truth.clients[name][0], lon: truth.clients[name][1] }));
  return {
    figures: { "left out": schedule.unassigned.length, "farthest m": farthest },
    faults: [...faults, ...(found === wanted ? [] : [`the counts are ${found}, and should be ${wanted}`])],
  };
}

function exportOf(
  days: number,
  calls: number,
  header: string[],
  whereIs: (client: number) => (string | number)[],
): SheetContent {
  const rows = Array.from({ length: days * calls }, (_, row) => {
    const [call, date] = [row % calls, `${16 + Math.floor(row / calls)}/03/2027`];
    const [client, start] = [call % 1001, 420 + 45 * (call % CALLS_A_CARER)];
    const carer = `Carer ${Math.floor(call / CALLS_A_CARER)}`;
    return [
      `Client ${client}`,
      ...whereIs(client),
      date,
      formatClock(start),
      formatClock(start + 30),
      carer,
      "Side door",
    ];
  });
  return {
    name: "Export",
    rows: [["Client", ...header, "Date", "Planned start", "Planned end", "Carer", "Notes"], ...rows],
  };
}

async function manyAddresses(bench: Bench): Promise<Measurement> {
  await build(bench);
  const lines = readFileSync(join(bench.path("map"), MAP_FILES.streets), "utf8")
    .trim()
    .split("\n");
  const houses = lines.flatMap((line) => {
    const { name, spots }: Street = JSON.parse(line.split("\t")[1]);
    const isSingle = (number?: string): boolean =>
      /^\d+[a-z]?$/.test(number ?? "") && spots.filter((spot) => spot.number === number).length === 1;
    return spots
      .filter(({ number }) => isSingle(number))
      .map((spot) => ({ ...spot, address: [`${name} ${spot.number}`, spot.town ?? []].flat().join(", ") }));
  });
  const path = bench.path("addresses.csv");
  writeFileSync(path, writeCsv(exportOf(1, ADDRESSES, ["Address"], (client) => [houses[client].address])));
  const { day, seconds } = await convert(bench, path, "--map", bench.path("map"));
  const farthest = metresOff(day, (name) => houses[Number(name.split(" ")[1])]);
  return {
    figures: { "wall s": seconds, "farthest m": farthest },
    faults: day.travel.car?.length === ADDRESSES ? [] : ["there is no matrix"],
  };
}

async function oneUnreachable(bench: Bench): Promise<Measurement> {
  const { size, addresses, townSize, island } = GRID;
  const corner = (size - townSize) >> 1;
  const junctions = Array.from({ length: addresses - 1 }, (_, client): At => {
    const spot = (client * 37) % townSize ** 2;
    return [corner + (spot % townSize), corner + Math.floor(spot / townSize)];
  });
  const homes = [...junctions, island];
  const houses = homes.map(([x, y]): Node => [[x + 0.5, y + 0.2], house(`Row${y} Street`, String(x))]);
  const [extract, map, path] = ["grid.osm.pbf", "grid", "grid.csv"].map(bench.path);
  writeFileSync(extract, extractOf([...grid(size), ...grid(10, island)], houses));
  await bench.command("map", "build", extract, map);
  const addressOf = (client: number): string[] => [`${homes[client][0]} Row${homes[client][1]} Street, Ouseby`];
  writeFileSync(path, writeCsv(exportOf(1, addresses, ["Address"], addressOf)));
  const { day, seconds } = await convert(bench, path, "--map", map);
  const withoutWay = day.travel.car?.flat().filter((minutes) => minutes === null).length;
  return {
    figures: { "wall s": seconds },
    faults: withoutWay === 2 * (addresses - 1) ? [] : [`${withoutWay} pairs have no way`],
  };
}

async function manyRows(bench: Bench, format: "csv" | "xlsx"): Promise<Measurement> {
  const [times, faults]: [number[], string[]] = [[], []];
  for (const days of [1, 10]) {
    const sheet = exportOf(days, CALLS_A_DAY, ["Lat", "Lon"], (client) => [
      48 + (client % 40) / 512,
      16 + client / 8192,
    ]);
    const path = bench.path(`export.${format}`);
    writeFileSync(path, format === "csv" ? writeCsv(sheet) : await writeXlsx([sheet]));
    const { day, seconds } = await convert(bench, path, "--date", "2027-03-16");
    if (day.visits.length !== CALLS_A_DAY) faults.push(`${day.visits.length} visits were read`);
    times.push(seconds);
  }
  return { figures: { "wall s": times[0], "ten times the rows s": times[1] }, faults };
}

const CASES: Record<string, (bench: Bench) => Promise<Measurement>> = {
  "map build": build,
  "roster.csv": sharedRoster,
  "500 addresses": manyAddresses,
  [GRID_CASE]: oneUnreachable,
  "3,000 rows of CSV": (bench) => manyRows(bench, "csv"),
  "3,000 rows of a workbook": (bench) => manyRows(bench, "xlsx"),
};

export const exportsTable: Table = {
  name: "exports",
  cases: (bench) => Object.entries(CASES).map(([name, measure]) => ({ name, measure: () => measure(bench) })),
  targets(rows): Target[] {
    const of = (name: string, heading: string): number => figureOf(rows, name, heading);
    return [
      atMost("map build:", of("map build", "wall s"), 15, " s"),
      atMost("roster.csv: calls left out", of("roster.csv", "left out"), 0),
      atMost("roster.csv: a client's distance from the true door", of("roster.csv", "farthest m"), 75, " m"),
      atMost("500 addresses to a matrix:", of("500 addresses", "wall s"), 10, " s"),
      atMost(`${GRID_CASE}, to a matrix:`, of(GRID_CASE, "wall s"), 10, " s"),
      ...Object.keys(CASES)
        .filter((name) => name.includes("rows"))
        .flatMap((name) => [
          atMost(`${name}:`, of(name, "wall s"), 2, " s"),
          atMost("ten times as many:", of(name, "ten times the rows s") / of(name, "wall s"), 12, " times as long"),
        ]),
    ];
  },
};
