import { expect, test, vi } from "vitest";
import { readDay } from "../../shared/formats/read-day.ts";
import type { PeriodResult } from "../../shared/model/period-result.ts";
import type { Schedule } from "../../shared/model/schedule.ts";
import { ENV } from "../../shared/pipeline/settings.ts";
import { handleUploads } from "../../shared/pipeline/uploads.ts";
import { makeDay } from "../support/days.ts";
import { LOCATED_ROSTER, ODD_EXPORT, roadServer } from "../support/road-server.ts";
import {
  deny,
  events,
  json,
  KEPT,
  lambdaContext,
  published,
  s3Event,
  sqsEvent,
  upload,
  useEmulator,
  world,
} from "./harness.ts";

useEmulator();

const { timeZone, ...settings } = ODD_EXPORT.options;
const scheduleOf = (event) => json<Schedule>(event.files["schedule.json"]);

function receive(message: string, secondsLeft = 900) {
  vi.stubEnv(ENV.solveSeconds, "1");
  return handleUploads(sqsEvent(message), lambdaContext(secondsLeft, 1769));
}

async function send(path: string, content: unknown, sequencer?: string) {
  await receive(await upload(path, content, sequencer));
  return events().at(-1);
}

async function onRoads() {
  const roads = await roadServer();
  vi.stubEnv(ENV.map, roads.url);
  return roads;
}

/** The roster as a day file, which has no zone and can ask for a re-plan. */
async function dayFile(roster = LOCATED_ROSTER) {
  return { ...(await readDay(Buffer.from(roster))).day, timeZone: undefined };
}

test("an edit is read as its run was, however the stack has been set up since", async () => {
  vi.stubEnv(ENV.reading, JSON.stringify(ODD_EXPORT.options));
  const run = await send("odd.csv", ODD_EXPORT.text.replace(/.*05\/06.*\n/, ""));
  const issued = await scheduleOf(run);
  expect(issued.reading).toEqual({ options: settings, timeZone, isExport: true });
  vi.stubEnv(ENV.reading, JSON.stringify({ timeZone: "Asia/Tokyo", slack: 0 }));
  const roads = await onRoads();
  const body = (await world.store.getBytes(run.files["schedule.xlsx"])).value;
  await receive(
    s3Event(await world.store.put({ path: "inbox/edit.xlsx", body, contentType: "application/zip" }), "A1"),
  );
  const { shifts, reading, objective } = issued;
  expect(await scheduleOf(events().at(-1))).toMatchObject({ shifts, reading, objective });
  expect(roads.tables).toBe(0);
});

test("a re-plan keeps its run's zone, and says which of the stack's settings differ", async () => {
  vi.stubEnv(ENV.reading, JSON.stringify({ timeZone: "Europe/London", slack: 10 }));
  const day = await dayFile();
  await send("day.json", day);
  vi.stubEnv(ENV.reading, JSON.stringify({ timeZone: "Asia/Tokyo", slack: 20 }));
  await onRoads();
  const event = await send("day.json", { ...day, replan: { now: "08:15" } }, "A2");
  expect(await scheduleOf(event)).toMatchObject({ timeZone: "Europe/London", reading: { options: { slack: 20 } } });
  const report = Buffer.from((await world.store.getBytes(event.files["report.html"])).value).toString();
  expect(report).toContain("The schedule was made with 10. The file is now read with 20.");
  expect(report).toMatch(/made without this. The file is now read with the stack.{1,6}s map/);
});

test("a period's result and its days have the record", async () => {
  vi.stubEnv(ENV.reading, JSON.stringify(ODD_EXPORT.options));
  const event = await send("odd.csv", ODD_EXPORT.text);
  expect((await json<PeriodResult>(event.files["plan.json"])).reading).toEqual({
    options: settings,
    timeZone,
    isExport: true,
  });
  const friday = await json<Schedule>(`${event.folder}days/2027-06-04/schedule.json`);
  expect(await scheduleOf(await send("edit.json", friday))).toMatchObject({
    reading: { options: { ...settings, date: "2027-06-04" }, timeZone },
    objective: friday.objective,
  });
});

test("a retry has the first attempt's road times and warnings", async () => {
  const [roads, message] = [await onRoads(), await upload("roster.csv", LOCATED_ROSTER)];
  world.hooks.before = deny(({ action, key }) => action === "s3:PutObject" && key.endsWith("schedule.json"));
  expect(await receive(message)).toEqual(KEPT);
  Object.assign(roads, { pace: 5, tables: 0 });
  world.hooks.before = undefined;
  await receive(message);
  expect([events()[0].summary.travelMinutes, roads.tables]).toEqual([10, 0]);
  const report = Buffer.from((await world.store.getBytes(events()[0].files["report.html"])).value).toString();
  expect(report).toContain("900 m from the nearest road");
});

test.each([
  ["the stack's map has changed", (url: string) => url],
  ["the map is broken", () => `s3://${world.store.bucket}/no-map.zip`],
  ["the map is gone", () => ""],
])("an edit, and a re-plan of that, have their run's road times when %s", async (_, mapAfter) => {
  const [roads, day] = [await onRoads(), await dayFile()];
  const issued = await scheduleOf(await send("day.json", day));
  Object.assign(roads, { pace: 5, tables: 0 });
  vi.stubEnv(ENV.map, mapAfter(roads.url));
  await send("edit.json", issued);
  await send("later.json", { ...day, replan: { run: "day.json", now: "08:15" } });
  expect(events().map(({ summary }) => summary?.travelMinutes)).toEqual([10, 10, 10]);
  expect(roads.tables).toBe(0);
});

test("a re-plan with a new place keeps the other legs", async () => {
  const roads = await onRoads();
  await send("day.json", await dayFile());
  roads.pace = 5;
  const later = await dayFile(`${LOCATED_ROSTER}Udo,50.006,8.0,2027-06-16,11:00,11:30,Bea\n`);
  const event = await send("day.json", { ...later, replan: { now: "08:15" } }, "A2");
  expect(event.summary).toMatchObject({ visitsMade: 4, travelMinutes: 10 + 5 });
});

test("a map that takes half of the function's time ends in a rejection that says so", async () => {
  (await onRoads()).isSilent = true;
  await receive(await upload("roster.csv", LOCATED_ROSTER), 1);
  expect(events()).toMatchObject([{ status: "rejected", problems: [{ code: "map-too-slow" }] }]);
  expect(published("people")[0].Message).toContain("did not give the road times in time");
});

test("only an upload that needs the map opens it, and that one is tried again", async () => {
  vi.stubEnv(ENV.map, `s3://${world.store.bucket}/no-map.zip`);
  const issued = await scheduleOf(await send("day.json", makeDay({ visits: [{}] })));
  await send("edit.json", issued);
  await send("wrong.csv", LOCATED_ROSTER.replace("09:30", "soon"));
  expect(events().map(({ status }) => status)).toEqual(["solved", "solved", "rejected"]);
  const downloads = () => world.calls.filter(({ key }) => key === "no-map.zip").length;
  expect(downloads()).toBe(0);
  expect(await receive(await upload("roster.csv", LOCATED_ROSTER))).toEqual(KEPT);
  expect([downloads(), events().length]).toEqual([1, 3]);
});
