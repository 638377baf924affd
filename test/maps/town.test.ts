import { mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { buildMap, readDay } from "../../shared/index.ts";
import { openMap } from "../../shared/maps/open-map.ts";
import { openRouter } from "../../shared/maps/valhalla.ts";
import { kilometresBetween } from "../../shared/model/travel.ts";
import { scratchFolder } from "../support/fixtures.ts";
import { at, townExtract, writeTown } from "../support/town.ts";

const folder = mkdtempSync(join(tmpdir(), "homerounds-"));
const { extract, map } = writeTown(folder);
const shares: number[] = [];
beforeAll(async () => {
  expect(await buildMap(extract, map, { onProgress: (share) => shares.push(share) })).toEqual({
    addresses: 10,
    streets: 5,
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

function onMap(addresses: string[], mode = "car", more = {}) {
  const day = {
    version: 2,
    date: "2027-03-16",
    places: addresses.map((_, index) => ({ id: `a${index}` })),
    patients: addresses.map((address, index) => ({ id: `p${index}`, place: `a${index}`, address })),
    visits: addresses.map((_, index) => ({ id: `v${index}`, patient: `p${index}`, minutes: 30 })),
    nurses: [{ id: "n1", contract: "firstVisit", mode }],
    ...more,
  };
  return readDay(Buffer.from(JSON.stringify(day)), { map });
}

describe("road times", () => {
  const ACROSS = ["Mühlenstraße 1", "North Road 1"];

  test("a car goes round by the bridge, and a walker and a cyclist take the footbridge", async () => {
    const [car, walk, bike] = await Promise.all(
      ["car", "walk", "bike"].map(async (mode) => (await onMap(ACROSS, mode)).day.travel[mode][0][1]),
    );
    // 8.8 km at 30 km/h, and 1.2 km at 5 km/h.
    expect(car).toBeGreaterThanOrEqual(17);
    expect(walk).toBeGreaterThanOrEqual(13);
    expect(walk).toBeLessThan(17);
    expect(bike).toBeLessThan(9);
  });

  test("a one-way street is short one way and long the other, but not on foot", async () => {
    const [[, along], [against]] = (await onMap(["5 Mill Lane", "9 Mill Lane"])).day.travel.car;
    expect(along).toBeLessThanOrEqual(2);
    expect(against).toBeGreaterThanOrEqual(8);
    const [[, there], [back]] = (await onMap(["5 Mill Lane", "9 Mill Lane"], "walk")).day.travel.walk;
    expect(there).toBe(back);
  });

  test("a route follows the roads", async () => {
    const line = await (await openMap(map)).route("car", at(1, 0), at(1, 10));
    expect(Math.max(...line.map(({ lon }) => lon))).toBeCloseTo(at(40, 0).lon, 4);
    expect(line.at(-1).lat).toBeCloseTo(at(1, 10).lat, 4);
  });

  test("a matrix in the day wins, and a mode that the map lacks is estimated", async () => {
    const travel = JSON.parse('{ "car": [[0, 3], [4, 0]] }');
    expect((await onMap(ACROSS, "car", { travel })).day.travel).toEqual(travel);
    expect((await onMap(ACROSS, "transit")).day.travel).toEqual({});
  });
});

describe("addresses", () => {
  test.each([
    ["MUEHLENSTRASSE 1", at(1, -0.2)],
    ["1 Muhlen-Str., Ouseby", at(1, -0.2)],
    ["Mühlenstr. Nr. 12 A, 1234 Ouseby", at(12, -0.2)],
    ["Flat 2, 10 north rd ouseby", at(10, 10.2)],
    ["Flat 5, 9 Mill Lane, Ouseby", at(9, 12.2)],
    ["9 Mill Lane Apt 5", at(9, 12.2)],
    ["10, North Road, Ouseby", at(10, 10.2)],
    ["3 Church St, Upton", at(65, 9.8)],
    ["1234 Ouseby, Church Street 3", at(25, -0.2)],
    ["Church Street 3, 5678", at(65, 9.8)],
    ["50.0001, 8.0140", { lat: 50.0001, lon: 8.014 }],
  ])("%s is found without a word", async (address, point) => {
    const { day, warnings } = await onMap([address]);
    expect(kilometresBetween(day.places[0], point)).toBeLessThan(0.005);
    expect(warnings).toEqual([]);
  });

  test.each([
    ["Mill Lane 8", /Only its street was found, and number 9/],
    ["Mühlenstraße, Ouseby", /Only its street was found, and the middle/],
    ["7 Church Street, Ouseby", /Only its street was found, and number 3/],
    ["North Road 99", /is 800 m from the nearest road by car/],
    ["5 Mill Lane, Faraway", /has this house in Ouseby/],
  ])("%s is used, and listed", async (address, message) => {
    expect((await onMap([address])).warnings).toMatchObject([
      { path: "patients[0].address", message: expect.stringMatching(message) },
    ]);
  });

  test("a file of another region is planned on estimates, with a warning", async () => {
    const { day, warnings } = await onMap(["50.3, 8.0", "50.31, 8.0"]);
    expect([day.travel, warnings]).toMatchObject([{}, [{ message: expect.stringContaining("No place of this file") }]]);
    expect(day.travel.car).toBeUndefined();
  });

  test.each([
    ["3 Church Street", "address-ambiguous", /Ouseby and Upton/],
    ["5 Mil Lane", "address-unknown", /Did you mean Mill Lane\?/],
    ["5 Old Mill Lane", "address-unknown", /not found/],
    ["5 Mill Lane, 9999 Faraway", "address-unknown", /only in Ouseby/],
    ["50.3, 8.0", "off-the-map", /No road/],
  ])("%s is refused", async (address, code, message) => {
    await expect(onMap(["North Road 1", address])).rejects.toMatchObject({
      problems: [{ path: "patients[1].address", code, message: expect.stringMatching(message) }],
    });
  });

  test("an export's are listed with their rows", async () => {
    const csv =
      "Client,Address,Start,End,Carer\nA,North Road 1,8:00,8:30,X\nB,Nowhere 1,9:00,9:30,X\nC,3 Church Street,10:00,10:30,X";
    await expect(readDay(Buffer.from(csv), { map })).rejects.toMatchObject({
      problems: [{ path: "export.csv!B3" }, { path: "export.csv!B4" }],
    });
    await expect(readDay(Buffer.from(csv))).rejects.toThrow(
      /^export.csv!B2.*and 2 more have no coordinates. Give --map/,
    );
  });
});

describe("the router", () => {
  test("one that cannot load says what its loader said", async () => {
    const broken = scratchFolder();
    writeFileSync(join(broken, "index.js"), 'throw new Error("libbsd.so.0: cannot open shared object file");');
    vi.stubEnv("HOMEROUNDS_ROUTER", broken);
    onTestFinished(() => void vi.unstubAllEnvs());
    await expect(onMap(["North Road 1"])).rejects.toThrow(/does not run here: libbsd.so.0: cannot open/);
  });

  test("a map that is opened again has the same caches, until it is built again", async () => {
    const other = join(scratchFolder(), "map");
    await buildMap(extract, other);
    const first = openRouter(join(other, "tiles"));
    expect(openRouter(join(other, "tiles"))).toBe(first);
    await buildMap(extract, other);
    expect(openRouter(join(other, "tiles"))).not.toBe(first);
  });
});

describe("map build", () => {
  const contents = () =>
    readdirSync(folder, { recursive: true }).sort().join() + readFileSync(join(map, "streets.tsv"));
  const whole = townExtract();

  test("its progress only grows, through both its parts", () => {
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBeGreaterThan(0.8);
  });

  test.each([
    ["text", Buffer.from("<osm></osm>"), 0, /not an OpenStreetMap extract/],
    ["empty", Buffer.alloc(0), 0, /not an OpenStreetMap extract/],
    ["cut short", whole.subarray(0, -20), 0, /damaged or cut short/],
    ["overwritten", Buffer.from(whole).fill(7, 300, 340), 0, /damaged or cut short/],
    ["huge", whole, 2 ** 31, /too large: 2,048 MB, and the limit is 150 MB/],
  ])("an extract that is %s leaves the map whole", async (_, bytes, size, message) => {
    writeFileSync(extract, bytes);
    if (size) truncateSync(extract, size);
    const before = contents();
    await expect(buildMap(extract, map)).rejects.toThrow(message);
    expect(contents()).toBe(before);
  });

  test("a builder that cannot run leaves the map whole, and a new map leaves other files alone", async () => {
    writeFileSync(extract, whole);
    writeFileSync(join(map, "mine.txt"), "mine");
    const before = contents();
    vi.stubEnv("HOMEROUNDS_ROUTER", folder);
    await expect(buildMap(extract, map)).rejects.toThrow(/does not run here/);
    vi.unstubAllEnvs();
    expect(contents()).toBe(before);
    await buildMap(extract, map);
    expect(contents()).toBe(before);
  });
});
