import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { buildMap, readDay } from "../../shared/index.ts";
import { findApproaches, type Locate } from "../../shared/maps/approaches.ts";
import { fillIslandsApart, MatrixFiller } from "../../shared/maps/matrix.ts";
import { openMap } from "../../shared/maps/open-map.ts";
import { ROAD_MODES, type RoadMode } from "../../shared/maps/road-map.ts";
import { openRouter } from "../../shared/maps/valhalla.ts";
import { COSTINGS, secondsIn } from "../../shared/maps/valhalla-api.ts";
import { type At, at, extractOf, grid, straight, street, type Way } from "../support/town.ts";

/*
 * A town of 12 × 12 junctions. Six roads without doors cross it from side to side, each 30 m north of a street, and
 * meet it only at their ends. East of it lie a bridge to a long road, a short road that is cut off, and an island.
 * A bridge leads north from it, over a farm track.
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
  [straight([5, 11], [5, 14]), street("High Bridge", { bridge: "yes" })],
  [[[0, 11], [0, 12.5], [9, 12.5]], { highway: "track" }],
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

  test("is the street that leads to its bridge, and not the track below", async () => {
    const { minutes, warnings } = await onMap([5, 12.4], [5.5, 10.9]);
    expect(minutes.flat()).toEqual([0, 1, 1, 0]);
    expect(warnings).toEqual([]);
  });

  test("is a farm track, with a warning, if that is nearest", async () => {
    const { minutes, warnings } = await onMap([5.5, 10.9], [8, 12.4]);
    expect(minutes[0][1]).toBeGreaterThan(5);
    expect(warnings).toMatchObject([{ path: "export.csv!B3", message: expect.stringMatching(/farm or forest track/) }]);
  });

  test("stays the nearest, though the router also lists a far one that is cut off", async () => {
    const edge = ({ lat, lon }, reach: number) => ({
      correlated_lat: lat,
      correlated_lon: lon,
      inbound_reach: reach,
      outbound_reach: reach,
    });
    const [own, lost] = [edge(at(0, 0.2), 50), edge(at(4, 0), 8)];
    const locate: Locate = async (_, choice) => [{ edges: choice === "any" ? [own, lost] : [own] }];
    expect(await findApproaches("car", [at(0, 0)], locate)).toMatchObject([{ stop: { ...at(0, 0), on: "nearest" } }]);
  });

  test("is listed if it is on an island", async () => {
    const { minutes, warnings } = await onMap([1.5, 0.1], [52.5, 42.1], [2.5, 0.1]);
    expect(minutes.flat()).toEqual([0, null, 1, null, 0, null, 1, null, 0]);
    expect(warnings).toMatchObject([{ path: "export.csv!B3", message: expect.stringMatching(/no way by car/) }]);
  });
});

describe("a matrix", () => {
  const TOWN = Array.from({ length: 40 }, (_, index) =>
    at((index % 10) + 0.3 + index / 101, 2 * Math.floor(index / 10) - 0.1),
  );
  const FAR = [at(90.5, 0.1), at(95.5, 0.1)];
  const ISLAND = Array.from({ length: 6 }, (_, index) => at(50.5 + index, 42.1));

  const BRIDGE_FOOT = at(21.02, 0.02);
  const CUT_OFF = [at(13.2, 6.1), at(13.8, 6.1)];

  async function spiedOn(points, mode: RoadMode = "car") {
    const [roads, router] = [await openMap(map), openRouter(join(map, "tiles"))];
    const stops = (await roads.approaches(mode, points)).map(({ stop }) => stop);
    // Stored plans were made with the times of this request.
    const plain = secondsIn(await router.matrix({ costing: COSTINGS[mode], sources: points, targets: points }));
    const spy = vi.spyOn(router, "matrix");
    onTestFinished(() => spy.mockRestore());
    return { roads, stops, plain, requests: spy.mock.calls };
  }

  describe.each(ROAD_MODES)("by %s", (mode) => {
    test.each([
      ["far and unreachable places", [FAR[0], ...TOWN, ...ISLAND, FAR[1]]],
      ["an island in the middle", [TOWN[0], TOWN[1], ...ISLAND, FAR[0]]],
      ["places at a bridge's foot and on a road that is cut off", [...TOWN, BRIDGE_FOOT, ...CUT_OFF, ...FAR]],
      ["one place", [TOWN[0]]],
    ])("with %s has the very seconds of one plain request", async (_, points) => {
      const { roads, stops, plain } = await spiedOn(points, mode);
      expect(await roads.matrix(mode, stops)).toEqual(plain);
    });

    test("has the same times between two places, whichever others it holds", async () => {
      const { roads, stops } = await spiedOn([TOWN[13], FAR[0], ...TOWN.slice(14), ...TOWN, ...ISLAND], mode);
      const amongOthers = (await roads.matrix(mode, stops)).slice(0, 2).map((row) => row.slice(0, 2));
      expect(amongOthers).toEqual(await roads.matrix(mode, stops.slice(0, 2)));
    });
  });

  test("has the ways between places that the middle one does not reach", async () => {
    // As on foot, where the router gives up after some distance.
    const stops = [0, 1, 2, 3, 4, 5, 6].map((east) => at(east, 0));
    const ask = async (from, to) =>
      from.map((a) => to.map((b) => (Math.abs(stops.indexOf(a) - stops.indexOf(b)) <= 2 ? 60 : null)));
    const filler = new MatrixFiller(stops, ask);
    await fillIslandsApart(filler, stops);
    expect(filler.seconds).toEqual(await ask(stops, stops));
  });

  test("sends only a few searches after an unreachable place", async () => {
    const { roads, stops, requests } = await spiedOn([...TOWN, ISLAND[0]]);
    await roads.matrix("car", stops);
    const searches = requests.map(([{ sources, targets }]) =>
      [...sources, ...targets].some(({ lon }) => lon > at(20, 0).lon) ? Math.min(sources.length, targets.length) : 0,
    );
    expect(searches.reduce((total, count) => total + count)).toBe(2);
  });

  test("counts each place once", async () => {
    const { roads, stops } = await spiedOn([...TOWN, ...FAR, ...ISLAND]);
    const counts: number[][] = [];
    await roads.matrix("car", stops, { onProgress: (...count) => counts.push(count) });
    expect(counts.map(([done]) => done)).toEqual([1, expect.any(Number), 42, 43, 48]);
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
