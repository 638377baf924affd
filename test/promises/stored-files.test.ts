import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { buildSchedule, withGainedFields } from "../../shared/checker/build-schedule.ts";
import { Wording } from "../../shared/checker/wording.ts";
import { readSchedule } from "../../shared/formats/read-schedule.ts";
import { check, publish, readDay, readPeriod, replan } from "../../shared/index.ts";
import { openMap } from "../../shared/maps/open-map.ts";
import { eventSchema } from "../../shared/pipeline/event.ts";
import { scheduleFiles } from "../../shared/report/files.ts";
import { RELEASES, releasesWith } from "../support/released.ts";

const rowsOf = (csv: Uint8Array | string) => Papa.parse(Buffer.from(csv).toString().trim(), { header: true }).data;

describe.each(RELEASES)("the files that $commit wrote", async ({ bytes, json }) => {
  const { day } = await readDay(bytes("day.json"));
  const stored = json("schedule.json");

  test.each(["day.json", "day.xlsx", "day.zip"])("%s opens whole, and scores its schedule the same", async (name) => {
    const read = await readDay(bytes(name));
    expect(read.warnings).toEqual([]);
    expect(read.day).toEqual(day);
    expect(check(read.day, stored)).toMatchObject({ valid: true, objective: stored.objective, terms: stored.terms });
  });

  test.each([
    ["schedule.json", "schedule.json"],
    ["schedule.xlsx", "schedule.json"],
    ["replanned.json", "replanned.json"],
  ])("%s opens and scores the same", async (name, scoredAs) => {
    const { objective, terms, unassignedPriority, shifts } = json(scoredAs);
    const read = await readSchedule(day, bytes(name));
    expect(read.warnings).toEqual([]);
    expect(read.edits?.(new Wording(day)) ?? []).toEqual([]);
    expect(shifts).toMatchObject(read.schedule.shifts as object);
    const schedule = { unassigned: [], ...read.schedule };
    expect(check(day, schedule)).toMatchObject({ valid: true, objective, terms, unassignedPriority });
  });

  test("the same plan still gives every field of schedule.json and every column of visits.csv", async () => {
    const rebuilt = buildSchedule(day, stored, stored, stored.solver);
    expect(rebuilt).toMatchObject(stored);
    const csv = (await scheduleFiles(day, rebuilt)).find(({ path }) => path === "visits.csv");
    expect(rowsOf(csv?.body ?? "")).toMatchObject(rowsOf(bytes("visits.csv")));
  });

  test.each(["schedule.json", "replanned.json"])("a retried run can still write its files from %s", async (name) => {
    const files = await scheduleFiles(day, withGainedFields(day, json(name)));
    expect(JSON.parse(String(files.find(({ path }) => path === "schedule.json")?.body))).toMatchObject(json(name));
  });

  test("a stored re-plan can be re-planned, and remembers who is absent", async () => {
    const earlier = json("replanned.json");
    const again = await replan(day, earlier, { now: earlier.replan.now + 30, threads: 1, iterations: 200 });
    expect(again.replan.absent).toEqual(earlier.replan.absent);
    expect(again.unassignedPriority).toBe(earlier.unassignedPriority);
  });

  test("latest.json is still an event, with nothing dropped", () => {
    expect(eventSchema.parse(json("latest.json"))).toEqual(json("latest.json"));
  });
});

/** What a phone knows of each event. */
const eventsOf = (calendar: unknown) => String(calendar).match(/^(UID|DTSTART|DTEND):\S+/gm);

describe.each(releasesWith("board-saved.json"))("what $commit handed out", async ({ bytes, json }) => {
  const { day } = await readDay(bytes("day.json"));

  test("a schedule saved on the board is published with the same score", async () => {
    const { schedule } = await readSchedule(day, bytes("board-saved.json"));
    const { objective, terms, calendarKeys } = json("schedule.json");
    expect(publish(day, schedule)).toMatchObject({ objective, terms, calendarKeys });
  });

  test("a new calendar replaces the events of the stored one, at the same times", async () => {
    const files = await scheduleFiles(day, publish(day, json("schedule.json")));
    const calendar = files.find(({ path }) => path === "calendars/n1.ics");
    expect(eventsOf(bytes("calendar.ics"))).toHaveLength(18);
    expect(eventsOf(calendar?.body)).toEqual(eventsOf(bytes("calendar.ics")));
  });
});

describe.each(releasesWith("export.csv"))("the export that $commit solved", ({ bytes, json }) => {
  test("still fits its schedule, with the same score", async () => {
    const { objective, terms } = json("export.schedule.json");
    const { day } = await readDay(bytes("export.csv"));
    expect(check(day, json("export.schedule.json"))).toMatchObject({ valid: true, objective, terms });
  });
});

describe.each(releasesWith("plan.json"))("the week that $commit planned", ({ bytes, json }) => {
  const { objective, terms, unassignedPriority, visitsMade, faces, nurses } = json("plan.json").totals;

  test.each(["week.csv", "week.xlsx"])("%s opens, and scores its plan the same", async (name) => {
    const verdict = check((await readPeriod(bytes(name))).period, json("plan.json"));
    expect(verdict).toMatchObject({ valid: true, objective, terms, unassignedPriority, visitsMade, faces, nurses });
  });

  test("period-latest.json is still an event, with nothing dropped", () => {
    expect(eventSchema.parse(json("period-latest.json"))).toEqual(json("period-latest.json"));
  });
});

describe.each(releasesWith("town-map"))("the map that $commit built", async ({ bytes, json, path }) => {
  const stored = json("town.schedule.json");
  const read = () => readDay(bytes("town.csv"), { map: path("town-map"), timeZone: stored.timeZone });

  test("still finds the addresses, and gives the times that its schedule was made on", async () => {
    expect(stored.travelEstimated).toBe(false);
    const verdict = check((await read()).day, stored);
    expect(verdict).toMatchObject({ valid: true, objective: stored.objective, terms: stored.terms });
  });

  test("still draws its roads", async () => {
    const { day } = await read();
    const files = await scheduleFiles(day, publish(day, stored), [], await openMap(path("town-map")));
    expect(files.find(({ path }) => path === "report.html")?.body).toContain("OpenStreetMap contributors");
  });
});
