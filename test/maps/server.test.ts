import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { readDay } from "../../shared/index.ts";
import { drawingOf } from "../../shared/maps/drawing.ts";
import { MapError } from "../../shared/maps/road-map.ts";
import { ServerMap } from "../../shared/maps/server-map.ts";

/** A minute for each thousandth of a degree north, and two for each south. */
const secondsBetween = (from, to) => Math.round((to.lat - from.lat) * 1000) * (to.lat > from.lat ? 60 : -120);

const SERVERS = {
  valhalla(url: URL, body: string) {
    if (url.pathname !== "/base/sources_to_targets") return [404, {}];
    const { sources, targets } = JSON.parse(body);
    if (sources.length * targets.length > 2500) return [400, { error_code: 150, error: "Exceeded max locations" }];
    return [
      200,
      { sources_to_targets: sources.map((from) => targets.map((to) => ({ time: secondsBetween(from, to) }))) },
    ];
  },
  osrm(url: URL) {
    const [, list] = /^\/base\/table\/v1\/\w+\/(.*)/.exec(url.pathname) ?? [];
    const points = list?.split(";").map((pair) => ({ lat: Number(pair.split(",")[1]) }));
    if (!points || points.length > 100) return [400, { code: "InvalidUrl" }];
    const [sources, targets] = ["sources", "destinations"].map((name) =>
      url.searchParams
        .get(name)
        .split(";")
        .map((index) => points[index]),
    );
    const durations = sources.map((from) => targets.map((to) => secondsBetween(from, to)));
    return [200, { code: "Ok", durations, sources: sources.map(({ lat }) => ({ distance: lat === 50 ? 900 : 5 })) }];
  },
};

async function serve(answer) {
  const requests: string[] = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const reply = answer(new URL(request.url, "http://127.0.0.1"), body, requests.push(request.url + body));
    if (reply) response.writeHead(reply[0], reply[2]).end(JSON.stringify(reply[1]));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as { port: number }).port}/base`, requests };
}

const lines = Array.from(
  { length: 120 },
  (_, row) => `Secret ${row},Hidden Way ${row},${(50 + row / 1000).toFixed(4)},8,8:00,8:30,Carer ${row}`,
);
const EXPORT = Buffer.from(["Client,Address,Lat,Lon,Start,End,Carer", ...lines].join("\n"));
const PAIR = [50, 50.001].map((lat) => ({ lat, lon: 8 }));
const QUICK = { timeoutSeconds: 0.3, pauseSeconds: 0.01 };

test.each(["valhalla", "osrm"])("%s is asked in blocks, with coordinates alone", async (kind) => {
  const { url, requests } = await serve(SERVERS[kind]);
  const { day, warnings } = await readDay(EXPORT, { map: url });
  expect(day.travel.car).toEqual(
    lines.map((_, from) => lines.map((_, to) => (to >= from ? to - from : 2 * (from - to)))),
  );
  expect(requests.join()).not.toMatch(/Secret|Hidden|Carer/);
  expect(warnings.some(({ message }) => message.includes("900 m from"))).toBe(kind === "osrm");
});

test("OSRM's one way of travel is not passed off as walking", async () => {
  expect(await new ServerMap((await serve(SERVERS.osrm)).url).approaches("walk", PAIR)).toBeUndefined();
});

test("a busy and then a silent server is asked again", async () => {
  const { url } = await serve((path, body, count) =>
    count === 1 ? [503, {}] : count > 2 && SERVERS.valhalla(path, body),
  );
  expect((await new ServerMap(url, QUICK).matrix("car", PAIR)).flat()).toEqual([0, 60, 120, 0]);
});

test.each([
  ["never answers", () => undefined, /did not answer within 0.3 s, in 3 attempts/, 3],
  ["fails", () => [500, {}], /status 500, in 3 attempts/, 3],
  ["refuses", () => [400, { error_code: 125, error: "No costing method" }], /status 400, "No costing method"/, 1],
  ["gives a null row", () => [200, { sources_to_targets: [null, null] }], /no matrix of these places/, 1],
  ["gives null cells", () => [200, { sources_to_targets: Array(2).fill([null, null]) }], /no matrix of these/, 1],
  ["gives cells without times", () => [200, { sources_to_targets: Array(2).fill([{}, {}]) }], /no matrix of these/, 1],
  ["gives null durations", () => [200, { sources_to_targets: { durations: [null, [0, 0]] } }], /no matrix of these/, 1],
  ["gives OSRM's null row", () => [200, { code: "Ok", durations: [null, [0, 0]] }], /no matrix of these places/, 2],
  ["gives null", () => [200, null], /no matrix of these places/, 2],
  ["gives too few times", () => [200, { sources_to_targets: [[{ time: 1 }]] }], /no matrix of these places/, 1],
  ["redirects", () => [307, {}, { location: "/elsewhere" }], /status 307/, 2],
])("a server that %s gets a clear error, without the key in its address", async (_, answer, message, count) => {
  const { url, requests } = await serve(answer);
  const error = await new ServerMap(`${url}?key=sesame`, QUICK).matrix("car", PAIR).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(MapError);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain("sesame");
  expect(requests).toHaveLength(count);
});

describe("a place that troubles the server is named by its row", () => {
  /** It is in row 72. */
  const ODD = 50.07;
  const isOdd = ({ lat }) => lat === ODD;
  const hasOdd = (url: URL, body: string) => body.includes(`"lat":${ODD},`) || url.pathname.includes(ODD.toFixed(6));
  const ROW = expect.stringMatching(/^export.csv![A-Z]72$/);
  const edge = ({ lat, lon }, east: number, reach: number) => ({
    correlated_lat: lat,
    correlated_lon: lon + east,
    percent_along: 0.5,
    inbound_reach: reach,
    outbound_reach: reach,
  });
  const locating = (edgesOfOdd) => (url: URL, body: string) =>
    url.pathname.endsWith("/locate")
      ? [200, JSON.parse(body).locations.map((at) => ({ edges: isOdd(at) ? edgesOfOdd(at) : [edge(at, 0, 50)] }))]
      : SERVERS.valhalla(url, body);
  const refusing = (kind: string, refusal: object) => (url: URL, body: string) =>
    hasOdd(url, body) && SERVERS[kind](url, body)[0] === 200 ? [400, refusal] : SERVERS[kind](url, body);

  function valhallaSnapping(url: URL, body: string) {
    const [status, answer] = SERVERS.valhalla(url, body);
    const sources = JSON.parse(body).sources?.map((at) => ({ lat: at.lat, lon: isOdd(at) ? 8.28 : 8 }));
    return [status, { ...answer, sources }];
  }

  const osrmSnapping = (distance: number) => (url: URL) => {
    if (url.pathname.includes("/nearest/")) return [200, { waypoints: [{ distance: 4 }] }];
    const [status, answer] = SERVERS.osrm(url);
    const sources = url.pathname.split(";").map((pair) => ({ distance: pair.endsWith(ODD.toFixed(6)) ? distance : 5 }));
    return [status, { ...answer, sources }];
  };

  test.each([
    ["Valhalla's locate puts it 20 km off", locating((at) => [edge(at, 0.28, 50)]), /No road of the map/],
    ["Valhalla's locate finds no road", locating(() => null), /No road of the map/],
    ["Valhalla's matrix puts it 20 km off", valhallaSnapping, /No road of the map/],
    ["OSRM puts it 20 km off", osrmSnapping(20_000), /No road of the map/],
    ["Valhalla finds no edge", refusing("valhalla", { error_code: 171, error: "No edges" }), /by car: "No edges"/],
    ["Valhalla finds it too far", refusing("valhalla", { error_code: 154, error: "Too far" }), /by car: "Too far"/],
    ["OSRM finds no segment", refusing("osrm", { code: "NoSegment" }), /by car: "NoSegment"/],
  ])("%s: the file's fault, and no outage", async (_, answer, message) => {
    const { url, requests } = await serve(answer);
    const error = await readDay(EXPORT, { map: url }).catch((thrown) => thrown);
    expect(error).not.toBeInstanceOf(MapError);
    expect(error.problems).toMatchObject([{ path: ROW, code: "off-the-map", message: expect.stringMatching(message) }]);
    expect(new Set(requests).size).toBe(requests.length);
  });

  test("so is each of several, with the most central among them", async () => {
    const { url } = await serve((path, body) =>
      /"lat":50.0(1|59),/.test(body) ? [400, { error_code: 171 }] : SERVERS.valhalla(path, body),
    );
    const { problems } = await readDay(EXPORT, { map: url }).catch((thrown) => thrown);
    expect(problems.map(({ path }) => path.replace(/\D+/, ""))).toEqual(["12", "61"]);
  });

  test.each([
    ["Valhalla", locating((at) => [edge(at, 0, 2), edge(at, 0.0014, 50)])],
    ["OSRM", osrmSnapping(100)],
  ])("%s moves it from a road that is cut off", async (_, answer) => {
    const { warnings } = await readDay(EXPORT, { map: (await serve(answer)).url });
    expect(warnings.filter(({ message }) => message.includes("road"))).toMatchObject([
      { path: ROW, message: expect.stringMatching(/cut off from the others by car, so a road 100 m away/) },
    ]);
  });
});

test("two places that are too far apart for the server have no way, and the others keep theirs", async () => {
  const { url } = await serve((path, body) => {
    const { sources, targets } = JSON.parse(body);
    const isTooFar = sources.some((from) => targets.some((to) => Math.abs(from.lat - to.lat) > 0.0015));
    return isTooFar ? [400, { error_code: 154 }] : SERVERS.valhalla(path, body);
  });
  const seconds = await new ServerMap(url).matrix("car", [...PAIR, { lat: 50.002, lon: 8 }]);
  expect(seconds.flat()).toEqual([0, 60, null, 120, 0, 60, null, 120, 0]);
});

test("a server that hangs on a route is asked for one in a whole week", async () => {
  const { url, requests } = await serve(
    (path, body) => !path.pathname.endsWith("/route") && SERVERS.valhalla(path, body),
  );
  const map = new ServerMap(url, QUICK);
  await map.matrix("car", PAIR);
  for (let day = 0; day < 7; day++)
    expect(await drawingOf(map, [{ mode: "car", from: PAIR[0], to: PAIR[1] }])).toBeUndefined();
  expect(requests.filter((request) => request.startsWith("/base/route"))).toHaveLength(1);
});

test("an abort ends the wait for a silent server, which is not asked again", async () => {
  const stop = new AbortController();
  const { url, requests } = await serve(() => stop.abort(new Error("Enough")));
  await expect(new ServerMap(url).matrix("car", PAIR, { signal: stop.signal })).rejects.toThrow("Enough");
  expect(requests).toHaveLength(1);
});
