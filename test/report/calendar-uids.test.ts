import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { readSchedule } from "../../shared/formats/read-schedule.ts";
import { readDay, replan } from "../../shared/index.ts";
import type { Day } from "../../shared/model/day.ts";
import type { Plan } from "../../shared/model/plan.ts";
import { calendarOf } from "../../shared/report/calendars.ts";
import { type View, viewOf } from "../../shared/report/view.ts";
import { scheduleWorkbook } from "../../shared/report/workbook/schedule-workbook.ts";
import { type DaySketch, makeDay, makeShift } from "../support/days.ts";
import { RELEASES } from "../support/released.ts";
import { viewWith } from "./samples.ts";

function uids(view: View) {
  return view.rounds
    .flatMap((round) => calendarOf(round.nurse, [view], new Date()).match(/(?<=^UID:)\S+/gm) ?? [])
    .sort();
}

function team(nurse?: string, patient?: string, rest: DaySketch = {}): Day {
  return makeDay({
    rules: { breakAfterMinutes: 90 },
    nurses: [{ name: nurse }],
    patients: [{ name: patient }, { name: patient && `${patient}'s neighbour` }],
    visits: [{ pin: { start: 600 } }, { pin: { start: 680 } }],
    ...rest,
  });
}

/** Two visits and a break. */
const planned = (day: Day) => viewWith(day, makeShift("n1", { v1: 600, v2: 680 }, { break: { start: 640, end: 670 } }));
const at = (lat: number, day: Day) => ({ ...day, places: day.places.map(({ id }) => ({ id, lat, lon: 16 })) });

async function replanned(day: Day, earlier: unknown, now = 300) {
  return viewOf(
    day,
    await replan(day, JSON.parse(JSON.stringify(earlier)) as Plan, { now, threads: 1, iterations: 50 }),
  );
}

it.each([
  ["names", team("Anna", "Ida"), team("Bea", "Omar")],
  ["coordinates", at(48, team()), at(47, team())],
  ["travel times", team(), team(undefined, undefined, { drives: { "clinic>at-p1": 9 } })],
])("shares no UID between two teams that differ only in their %s", (_, one, other) => {
  expect(new Set([...uids(planned(one)), ...uids(planned(other))]).size).toBe(6);
});

it("keeps the UIDs of a day that gains a nurse and a visit, and has other travel times", () => {
  const corrected = team("Anna", "Ida", {
    nurses: [{ name: "Anna" }, { name: "Bea" }],
    visits: [{}, { level: 0 }, {}],
    drives: { "clinic>at-p1": 9 },
  });
  expect(uids(planned(corrected))).toEqual(uids(planned(team("Anna", "Ida"))));
});

it("keeps them through two re-plans, though names and addresses are corrected", async () => {
  const first = planned(team("Anna", "Ida"));
  const second = await replanned(team("Ana", "Ada"), first.schedule);
  const third = await replanned(at(48, second.day), second.schedule);
  expect([uids(second), uids(third)]).toEqual([uids(first), uids(first)]);
});

it("keeps them in a re-plan from the schedule's workbook", async () => {
  const [first, day] = [planned(team("Anna", "Ida")), team("Anna", "Ada")];
  const { schedule } = await readSchedule(day, await scheduleWorkbook(first));
  expect(uids(await replanned(day, schedule))).toEqual(uids(first));
});

it.each(["schedule.json", "schedule.xlsx", "replanned.json"])("keeps those of the first release's %s", async (name) => {
  const [{ bytes }] = RELEASES.filter(({ commit }) => commit === "355f8bb");
  const { day } = await readDay(bytes("day.json"));
  const second = await replanned(day, (await readSchedule(day, bytes(name))).schedule, 720);
  const third = await replanned(day, second.schedule, 730);
  const released = third.rounds
    .flatMap(({ stops }) => stops)
    .map(({ patient, visit }) => JSON.stringify([day.date, "visit", patient.id, visit.id]))
    .map((parts) => `${createHash("sha256").update(parts).digest("hex").slice(0, 32)}@homerounds`);
  expect(released.length).toBeGreaterThan(5);
  expect(uids(third)).toEqual(expect.arrayContaining(released));
});
