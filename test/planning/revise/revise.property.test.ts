import fc from "fast-check";
import { expect, test } from "vitest";
import { check, FaultyScheduleError, InputError } from "../../../shared/index.ts";
import { formatClock } from "../../../shared/model/clock-text.ts";
import { datesOf } from "../../../shared/model/dates.ts";
import { placedVisits } from "../../../shared/model/plan.ts";
import { fileOf } from "../../../shared/planning/revise/revisions.ts";
import { periodFiles } from "../../../shared/report/period/files.ts";
import { seededRuns } from "../../support/properties.ts";
import { call, Desk, edited, MON } from "./support.ts";

const DATES = datesOf({ date: MON, until: "2027-01-17" });
const oneOf = fc.constantFrom;
const [nurse, visit] = [oneOf("n1", "n2", "n3", "n4"), oneOf("v1", "v2", "v3", "v4", "v5")];
const days = fc.nat(2);

const step = fc.record({
  wait: oneOf(0, 45, 130, 600, 1440),
  act: fc.oneof(
    fc.record({ kind: oneOf("away", "away", "partly", "back", "hours"), who: nurse, days }),
    fc.record({ kind: oneOf("away", "back"), who: oneOf("p1", "p3"), days }),
    fc.record({ kind: oneOf("edit", "stale"), visit, who: nurse, by: oneOf(0, 10, -20), days }),
    fc.record({ kind: oneOf("late", "missed", "cancel", "overrun"), visit, who: nurse }),
    fc.record({ kind: oneOf("undo", "told") }),
  ),
});

function newDesk() {
  const hours = (from, to, maxWeeklyMinutes) => ({ shifts: [{ available: [from, to] }], maxWeeklyMinutes });
  return Desk.ofRota({
    until: DATES[6],
    rules: { restMinutes: 660 },
    nurses: [
      hours(420, 1320, 1200),
      hours(420, 800, 700),
      hours(420, 1320, 1100),
      { shifts: [{ available: [420, 800], on: ["sat"] }], maxWeeklyMinutes: 300 },
    ],
    visits: [call("n1", 480), call("n2", 480, { patient: "p1" }), call("n1", 560), call("n3", 1130), call("n3", 1200)],
    links: [{ first: "v1", second: "v2", gap: [0, 0] }],
  });
}

function asksFor(desk: Desk, { kind, who, visit, by, days = 0 }, day: number) {
  const [today, later] = [DATES[day], DATES[Math.min(6, day + days)]];
  const startIn = (schedule) => placedVisits(schedule).find((stop) => stop.visit === visit)?.start ?? 0;
  const editOf = (schedule) => ({ edit: edited(schedule, { [visit]: [who, startIn(schedule) + by] }) });
  const start = startIn(desk.schedule(today));
  return {
    away: () => ({ away: [`${who}=${today}..${later}`] }),
    partly: () => ({ away: [`${who}=${later}T09:00..19:30`] }),
    back: () => ({ back: [`${who}=${later}`] }),
    hours: () => ({ hours: [`${who}=${later}T07:00-21:30`] }),
    edit: () => editOf(desk.schedule(later)),
    stale: () => editOf(desk.revisions[0].schedules[DATES.indexOf(later)]),
    late: () => ({ late: [`${who}=25`] }),
    missed: () => ({ missed: [visit] }),
    cancel: () => ({ cancel: [visit] }),
    overrun: () => ({ actual: [`${visit}=${formatClock(start)}-${formatClock(start + 85)}`] }),
    undo: () => ({ undo: true }),
    told: () => ({ told: ["all"] }),
  }[kind]();
}

const stopsOf = ({ schedules }) =>
  schedules.flatMap((schedule, day) =>
    placedVisits(schedule).map(({ visit, nurse, start }) => ({ visit, nurse, start: 1440 * day + start })),
  );

async function expectPagesToShow(desk: Desk) {
  const files = await periodFiles(fileOf(desk.head), desk.result);
  const body = (path) => String(files.find((file) => file.path === path).body);
  for (const id of ["n1", "n2", "n3", "n4"]) {
    const starts = stopsOf(desk.head).flatMap((stop) => (stop.nurse === id ? formatClock(stop.start % 1440) : []));
    expect(
      [...body(`nurses/${id}.html`).matchAll(/card call"><p class="when">(\d\d:\d\d)/g)].map(([, time]) => time),
    ).toEqual(starts);
    expect(body(`calendars/${id}.ics`).match(/SUMMARY:Visit/g) ?? []).toHaveLength(starts.length);
  }
}

test("a week of absences, edits, facts and undos keeps the rules, the past and every visit", {
  timeout: 900_000,
}, async () => {
  let revised = 0;
  const play = async (steps) => {
    const desk = newDesk();
    let time = 400;
    for (const { wait, act } of steps) {
      time = Math.min(time + wait, 6 * 1440 + 700);
      const [day, before] = [Math.floor(time / 1440), desk.head];
      const now = `${DATES[day]}T${formatClock(time % 1440)}`;
      const result = await desk.revise({ now, iterations: 30, ...asksFor(desk, act, day) }).catch((error) => {
        if (!(error instanceof InputError || error instanceof FaultyScheduleError)) throw error;
      });
      if (!result) continue;
      revised++;
      const hasHappened = result.days.some(({ schedule }) => schedule.happened);
      const { faults } = check(fileOf(desk.head), result);
      expect(faults.filter(({ rule }) => !hasHappened || !["max-weekly", "rest"].includes(rule))).toEqual([]);
      for (const { schedule } of result.days)
        expect(placedVisits(schedule).length + schedule.unassigned.length).toBe(5);
      // A report corrects today's past, and so does taking one back.
      const settled =
        act.kind === "undo" ? 0 : ["late", "missed", "cancel", "overrun"].includes(act.kind) ? 1440 * day : time;
      const [was, is] = [before, desk.head].map((revision) => stopsOf(revision).filter(({ start }) => start < settled));
      expect(is).toEqual(was);
      await expectPagesToShow(desk);
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 7, maxLength: 9 }), play), {
    ...seededRuns(10),
    endOnFailure: true,
  });
  expect(revised).toBeGreaterThan(30);
});
