import { expect, test } from "vitest";
import { FaultyScheduleError, publish, solve } from "../../shared/index.ts";
import { calendarOf } from "../../shared/report/calendars.ts";
import { viewOf } from "../../shared/report/view.ts";
import { checkEdited } from "../formats/edited-schedule/editing.ts";
import { morning } from "../report/samples.ts";
import { makeShift } from "../support/days.ts";

const issued = morning();
const { day, schedule } = issued;

/** By nurse: each event's UID, sequence and start, and whether it is cancelled. */
function eventsOf(shown, written = "2027-01-12T08:00:00Z") {
  const view = viewOf(day, shown);
  const field = (event: string, name: string) => new RegExp(`^${name}:(\\S+)`, "m").exec(event)?.[1];
  return view.rounds.map((round) =>
    calendarOf(round.nurse, [view], new Date(written))
      .split("BEGIN:VEVENT")
      .slice(1)
      .map((event) => ({
        uid: field(event, "UID"),
        sequence: Number(field(event, "SEQUENCE")),
        start: field(event, "DTSTART")?.slice(9, 13),
        status: field(event, "STATUS"),
      })),
  );
}

test("a moved visit moves on the phone, and one that is handed over or taken out is cancelled there", () => {
  const [[v1, v2], [v3]] = eventsOf(schedule, "2027-01-12T07:59:59Z");
  const published = publish(day, { ...schedule, shifts: [makeShift("n1", { v1: 500 }), makeShift("n2", { v2: 530 })] });
  const [anna, bea] = eventsOf(published);
  expect(anna).toMatchObject([
    { uid: v1.uid, start: "0820", status: undefined },
    { uid: v2.uid, status: "CANCELLED" },
  ]);
  expect(bea).toMatchObject([
    { uid: v2.uid, status: undefined },
    { uid: v3.uid, status: "CANCELLED" },
  ]);
  expect(anna[1].sequence).toBeGreaterThan(v2.sequence);
  expect(bea[0].sequence).toBeGreaterThan(anna[1].sequence);
  expect(published.unassigned[0]).toMatchObject({ visit: "v3", detail: "v3 was taken out by hand." });

  const again = eventsOf(publish(day, { ...published, shifts: [makeShift("n1", { v1: 500, v2: 540 })] }));
  expect(again.map((events) => events.map(({ status }) => status))).toEqual([
    [undefined, undefined],
    ["CANCELLED", "CANCELLED"],
    [],
  ]);
});

test("an edited workbook is compared with what it was, and claims no proof", async () => {
  const proved = viewOf(day, { ...schedule, status: "optimal" });
  const { plan, heritage } = await checkEdited(proved, ({ row }) => Object.assign(row("v2"), { Nurse: "Bea" }));
  expect(publish(day, { ...heritage, ...plan })).toMatchObject({
    status: "feasible",
    bound: null,
    edit: { changes: [{ visit: "v2", change: "reassigned" }], faults: [] },
  });
});

test("a fault is thrown in the coordinator's words, unless it is forced", () => {
  const broken = { ...schedule, shifts: [makeShift("n1", { v4: 500 })] };
  expect(() => publish(day, broken)).toThrow(FaultyScheduleError);
  expect(() => publish(day, broken)).toThrow("Eva Roth's visit needs level 3, and Anna has level 1.");
  expect(publish(day, broken, { force: true }).edit.faults).toMatchObject([{ rule: "level", visits: ["v4"] }]);
  expect(() => publish(day, { ...schedule, date: "2027-01-11" }, { force: true })).toThrow('is for "2027-01-11"');
});

test("a solve keeps the pins of its start, and then proves nothing of the day", async () => {
  const solved = await solve(day, { threads: 1, seconds: 60, start: { ...schedule, pins: ["v1"] } });
  expect(solved).toMatchObject({ status: "feasible", bound: null, pins: ["v1"] });
  expect(solved.start?.changes.map(({ visit }) => visit)).not.toContain("v1");
  expect(solved.objective).toBeLessThan(schedule.objective);
});
