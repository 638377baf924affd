import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { readDay } from "../../shared/index.ts";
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
  expect(await new ServerMap((await serve(SERVERS.osrm)).url).matrix("walk", PAIR)).toBeUndefined();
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
  ["refuses", () => [400, { error_code: 171, error: "No suitable edges" }], /status 400, "No suitable edges"/, 1],
  ["gives too few times", () => [200, { sources_to_targets: [[{ time: 1 }]] }], /no matrix of these places/, 1],
  ["redirects", () => [307, {}, { location: "/elsewhere" }], /status 307/, 2],
])("a server that %s gets a clear error, without the key in its address", async (_, answer, message, count) => {
  const { url, requests } = await serve(answer);
  const error = await new ServerMap(`${url}?key=sesame`, QUICK).matrix("car", PAIR).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain("sesame");
  expect(requests).toHaveLength(count);
});
