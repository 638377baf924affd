import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";

/** An OSRM server for one test. Each thousandth of a degree north or south takes `pace` minutes. */
export async function roadServer() {
  const roads = { url: "", pace: 2, tables: 0, isSilent: false };
  const server = createServer((request, response) => {
    if (roads.isSilent) return;
    const url = new URL(request.url as string, "http://127.0.0.1");
    const [, list] = /^\/table\/v1\/\w+\/(.*)/.exec(url.pathname) ?? [];
    if (!list) return void response.writeHead(400).end('{ "code": "InvalidUrl" }');
    roads.tables++;
    const lats = list.split(";").map((pair) => Number(pair.split(",")[1]));
    const [from, to] = ["sources", "destinations"].map(
      (name) =>
        url.searchParams
          .get(name)
          ?.split(";")
          .map((index) => lats[Number(index)]) ?? lats,
    );
    const durations = from.map((a) => to.map((b) => Math.round(Math.abs(a - b) * 1000) * 60 * roads.pace));
    const near = (lats: number[]) => lats.map((lat) => ({ distance: lat === 50.002 ? 900 : 5 }));
    response.end(JSON.stringify({ code: "Ok", durations, sources: near(from), destinations: near(to) }));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return Object.assign(roads, { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` });
}

/** Bea's three calls, 2 and 3 thousandths of a degree apart. Otto lives far from a road. */
export const LOCATED_ROSTER = `Client,Latitude,Longitude,Date,Start,End,Carer
Ida,50.000,8.0,2027-06-16,08:00,08:30,Bea
Otto,50.002,8.0,2027-06-16,08:40,09:10,Bea
Eva,50.005,8.0,2027-06-16,09:30,10:00,Bea
`;

/** It cannot be read without its options, or is read as another day. */
export const ODD_EXPORT = {
  text: `Client,Latitude,Longitude,Date,Zeta,Minutes,Carer
Ida,50.000,8.0,04/06/2027,08:00,30,Bea
Otto,50.002,8.0,04/06/2027,08:00,40,Bea
Ida,50.000,8.0,05/06/2027,08:00,30,Bea
`,
  options: { timeZone: "Europe/London", slack: 60, dateOrder: "day-first", columns: { Zeta: "Start" } },
  flags: ["--time-zone=Europe/London", "--slack=60", "--date-order=day-first", "--column=Zeta=Start"],
} as const;
