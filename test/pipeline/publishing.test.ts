import { beforeEach, expect, test } from "vitest";
import type { Schedule } from "../../shared/model/schedule.ts";
import { handleUploads } from "../../shared/pipeline/uploads.ts";
import { makeDay, makeShift } from "../support/days.ts";
import {
  deleteVersion,
  events,
  json,
  lambdaContext,
  published,
  s3Event,
  sqsEvent,
  upload,
  useEmulator,
  world,
} from "./harness.ts";

useEmulator();

const day = {
  ...makeDay({
    nurses: [{}, { name: "Bea Quill" }],
    patients: [{ name: "Ida Quill" }],
    visits: [{ startWindows: [[480, 600]], preferredNurses: ["n1"] }],
  }),
  solver: { seconds: 1 },
};
const receive = (message: string) => handleUploads(sqsEvent(message), lambdaContext(900, 1769));
const scheduleOf = (event) => json<Schedule>(event.files["schedule.json"]);

async function send(path: string, content: unknown, sequencer?: string) {
  await receive(await upload(path, content, sequencer));
  return events().at(-1);
}

let dayMessage: string;
let issued: Schedule;
const withBea = (start: number) => ({ ...issued, shifts: [makeShift("n2", { v1: start })] });

beforeEach(async () => {
  dayMessage = await upload("day.json", day);
  await receive(dayMessage);
  issued = await scheduleOf(events()[0]);
});

test("an edited schedule is published for the run that it came from, and a re-plan goes on from it", async () => {
  const event = await send("edit.json", withBea(540));
  const edited = { path: "day.json", run: events()[0].run };
  expect(event).toMatchObject({
    status: "solved",
    path: "edit.json",
    edited,
    summary: { nursesToTell: 2, patientsToTell: 1 },
  });
  expect(Object.keys(event?.files ?? {})).toEqual(Object.keys(events()[0].files));
  expect(published("people")[1]).toMatchObject({
    Subject: expect.stringMatching(/^Edited schedule/),
    Message: expect.stringContaining("2 nurses and 1 patient must be told"),
  });

  const again = { ...(await scheduleOf(event)), shifts: withBea(550).shifts };
  const second = await scheduleOf(await send("edit.json", again, "A2"));
  expect(second.edit?.changes).toMatchObject([{ change: "moved", before: { nurse: "n2", start: 540 } }]);
  const replanned = await scheduleOf(
    await send("day.json", { ...day, replan: { now: "09:20", actual: ["Ida=09:15"] } }, "A3"),
  );
  expect(replanned.shifts).toMatchObject([{ nurse: "n2", visits: [{ start: 555 }] }]);
  expect((await send("late.json", withBea(500)))?.problems).toMatchObject([{ code: "schedule-outdated" }]);
});

test("so is its workbook", async () => {
  const body = (await world.store.getBytes(events()[0].files["schedule.xlsx"]))?.value as Uint8Array;
  await receive(
    s3Event(await world.store.put({ path: "inbox/schedule.xlsx", body, contentType: "application/zip" }), "A1"),
  );
  expect(events()[1]).toMatchObject({ status: "solved", edited: { path: "day.json" }, summary: { nursesToTell: 0 } });
});

test("a fault rejects it unless its name says force, and no name leaves the bucket", async () => {
  const rejected = await send("edit.json", withBea(700));
  expect(rejected).toMatchObject({ status: "rejected", problems: [{ code: "schedule-breaks-rule" }] });
  expect(JSON.stringify(await json(rejected?.files["error.json"] as string))).toContain(
    "Ida Quill's visit starts at 11:40",
  );
  expect(await send("edit.force.json", withBea(700))).toMatchObject({ status: "solved", summary: { faults: 1 } });
  expect(JSON.stringify([world.log, published("people"), published("programs")])).not.toContain("Quill");
});

test("one whose run or day cannot be found is rejected with the cause", async () => {
  const codeOf = async (name: string, content: unknown) => (await send(name, content))?.problems?.[0].code;
  expect(await codeOf("a.json", { ...issued, origin: undefined })).toBe("schedule-for-day");
  expect(await codeOf("b.json", { ...issued, origin: { path: "other.json", run: "A1" } })).toBe("schedule-day-gone");
  expect(await codeOf("c.json", { ...issued, shifts: [{ nurse: 1 }] })).toBe("schedule-unreadable");
  await deleteVersion(dayMessage);
  expect(await codeOf("d.json", issued)).toBe("schedule-day-gone");
});

test("an edit of a re-plan cannot change its past, by force or by dropping the facts", async () => {
  const replanned = await scheduleOf(await send("day.json", { ...day, replan: { now: "12:00" } }, "FFFF"));
  const shifts = [makeShift("n2", { v1: 540 })];
  for (const [name, edit] of [
    ["edit.force.json", { ...replanned, shifts }],
    ["bare.json", { ...replanned, shifts, facts: undefined, asIssued: undefined }],
  ] as const)
    expect(await send(name, edit)).toMatchObject({ status: "rejected", problems: [{ code: "schedule-breaks-rule" }] });
  expect((await send("same.json", replanned))?.status).toBe("solved");
});
