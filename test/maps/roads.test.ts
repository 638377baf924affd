import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { buildMap, readDay } from "../../shared/index.ts";
import { openMap } from "../../shared/maps/open-map.ts";
import { openRouter } from "../../shared/maps/valhalla.ts";
import { matrixRequest, secondsIn } from "../../shared/maps/valhalla-api.ts";
import { type At, at, extractOf, grid, straight, street, type Way } from "../support/town.ts";

/*
 * A town of 12 × 12 junctions. Six roads without doors cross it from side to side, each 30 m north of a street, and
 * meet it only at their ends. East of it lie a bridge to a long road, a short road that is cut off, and an island.
 */
const DOORLESS = {
  tunnel: { highway: "primary", tunnel: "yes" },
  viaduct: { highway: "primary", bridge: "viaduct", layer: "1" },
  bridge: { highway: "primary", bridge: "yes" },
  motorway: { highway: "motorway", oneway: "no" },
  "slip road": { highway: "trunk_link", oneway: "no" },
  ferry: { route: "ferry", motor_vehicle: "yes", foot: "yes" },
};
const rowOf = (kind: string) => 1 + Object.keys(DOORLESS).indexOf(kind);
// biome-ignore format: a way a line
const WAYS: Way[] = [
  ...grid(12),
  ...Object.entries(DOORLESS).map(([kind, tags]): Way => [[[0, rowOf(kind)], [0.3, rowOf(kind) + 0.3], [10.7, rowOf(kind) + 0.3], [11, rowOf(kind)]], tags]),
  [straight([11, 0], [21, 0]), street("Bank Road")],
  [straight([21, 0], [22, 0]), street("Bank Road", { bridge: "yes" })],
  [straight([22, 0], [100, 0]), street("Long Road")],
  [straight([13, 6], [14, 6]), street("Lost Lane")],
  ...grid(9, [50, 40]),
];

const folder = mkdtempSync(join(tmpdir(), "homerounds-"));
const map = join(folder, "map");
beforeAll(async () => {
  writeFileSync(join(folder, "town.osm.pbf"), extractOf(WAYS, []));
  await buildMap(join(folder, "town.osm.pbf"), map);
});
afterAll(() => rmSync(folder, { recursive: true }));

async function onMap(...homes: At[]) {
  const rows = homes.map((home, row) => `C${row},${at(...home).lat},${at(...home).lon},8:00,8:30,Carer ${row}`);
  const { day, warnings } = await readDay(Buffer.from(["Client,Lat,Lon,Start,End,Carer", ...rows].join("\n")), { map });
  return { minutes: day.travel.car, warnings: warnings.filter(({ message }) => /road|no way/.test(message)) };
}

describe("a place's road", () => {
  test.each(Object.keys(DOORLESS))("is its street, and not the %s that passes nearer", async (kind) => {
    const { minutes, warnings } = await onMap([5.4, rowOf(kind) + 0.28], [6.4, rowOf(kind) - 0.1]);
    expect(minutes.flat()).toEqual([0, 1, 1, 0]);
    expect(warnings).toEqual([]);
  });

  test("may be left over the bridge that begins at its door", async () => {
    expect((await onMap([21.2, 0.2], [23, 0.1])).minutes.flat()).toEqual([0, 1, 1, 0]);
  });

  test("is another, with a warning, if its own is cut off", async () => {
    const { minutes, warnings } = await onMap([10.5, 6.1], [13.5, 6.1]);
    expect(minutes.flat()).toEqual([0, 1, 1, 0]);
    expect(warnings).toMatchObject([
      { path: "export.csv!B3", message: expect.stringMatching(/cut off from the others by car, so a road 250 m away/) },
    ]);
  });

  test("is listed if it is on an island", async () => {
    const { minutes, warnings } = await onMap([1.5, 0.1], [52.5, 42.1], [2.5, 0.1]);
    expect(minutes.flat()).toEqual([0, null, 1, null, 0, null, 1, null, 0]);
    expect(warnings).toMatchObject([{ path: "export.csv!B3", message: expect.stringMatching(/no way by car/) }]);
  });
});

describe("a matrix", () => {
  const TOWN = Array.from({ length: 40 }, (_, index) => at((index % 10) + 0.5, 2 * Math.floor(index / 10) + 0.1));
  const FAR = [at(90.5, 0.1), at(95.5, 0.1)];
  const ISLAND = Array.from({ length: 6 }, (_, index) => at(50.5 + index, 42.1));

  async function spiedOn(points) {
    const [roads, router] = [await openMap(map), openRouter(join(map, "tiles"))];
    const stops = (await roads.approaches("car", points)).map(({ stop }) => stop);
    const plain = secondsIn(await router.matrix(matrixRequest("car", stops, stops))) as number[][];
    const spy = vi.spyOn(router, "matrix");
    onTestFinished(() => spy.mockRestore());
    return { roads, stops, plain, requests: spy.mock.calls };
  }

  test.each([
    ["far and unreachable places", [FAR[0], ...TOWN, ...ISLAND, FAR[1]]],
    ["an island in the middle", [TOWN[0], TOWN[1], ...ISLAND, FAR[0]]],
    ["one place", [TOWN[0]]],
  ])("with %s has the times of one plain request", async (_, points) => {
    const { roads, stops, plain } = await spiedOn(points);
    const seconds = await roads.matrix("car", stops);
    // The ways to a far place are searched backwards, which prices turns a little differently.
    const isRight = (time: number, from: number, to: number) =>
      FAR.includes(points[to]) && time ? Math.abs(time / plain[from][to] - 1) < 0.03 : time === plain[from][to];
    expect(seconds.flatMap((row, from) => row.filter((time, to) => !isRight(time, from, to)))).toEqual([]);
    expect(seconds.flat()).toHaveLength(points.length ** 2);
  });

  test("sends only a few searches after its far and unreachable places", async () => {
    const { roads, stops, requests } = await spiedOn([...TOWN, FAR[0], ISLAND[0]]);
    await roads.matrix("car", stops);
    const searches = requests.map(([{ sources, targets }]) =>
      [...sources, ...targets].some(({ lon }) => lon > at(20, 0).lon) ? Math.min(sources.length, targets.length) : 0,
    );
    expect(searches.reduce((total, count) => total + count)).toBeLessThan(12);
  });

  test("counts each place once", async () => {
    const { roads, stops } = await spiedOn([...TOWN, ...FAR, ...ISLAND]);
    const counts: number[][] = [];
    await roads.matrix("car", stops, { onProgress: (...count) => counts.push(count) });
    expect(counts.map(([done]) => done)).toEqual([10, 20, 30, 40, expect.any(Number), 48]);
    expect(counts.at(-1)).toEqual([48, 48]);
  });

  test("makes no request after an abort", async () => {
    const { roads, stops, requests } = await spiedOn([...TOWN, ...FAR]);
    const stop = new AbortController();
    let made: number;
    function onProgress() {
      made ??= requests.length;
      stop.abort(new Error("Enough"));
    }
    await expect(roads.matrix("car", stops, { signal: stop.signal, onProgress })).rejects.toThrow("Enough");
    expect(requests).toHaveLength(made);
  });
});
