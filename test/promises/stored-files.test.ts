import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { buildSchedule, withGainedFields } from "../../shared/checker/build-schedule.ts";
import { Wording } from "../../shared/checker/wording.ts";
import { readSchedule } from "../../shared/formats/read-schedule.ts";
import { check, readDay, replan } from "../../shared/index.ts";
import { eventSchema } from "../../shared/pipeline/event.ts";
import { scheduleFiles } from "../../shared/report/files.ts";
import { RELEASES } from "../support/released.ts";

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
