import { expect, it } from "vitest";
import { buildSchedule } from "../../shared/checker/build-schedule.ts";
import { proofText } from "../../shared/report/plan-sentences.ts";
import { scheduleText } from "../../shared/report/text.ts";
import { makeDay, makeShift, UNPROVED } from "../support/days.ts";

const day = makeDay({
  rules: { breakAfterMinutes: 100 },
  nurses: [{ name: "Ann", contractMinutes: 90 }, {}],
  patients: [{ name: "Ada Quill" }],
  visits: [{}, { preferred: [500, 590] }, { level: 3 }],
});
const plan = { shifts: [makeShift("n1", { v1: 490, v2: 565 }, { break: { start: 530, end: 560 } })] };
const schedule = buildSchedule(day, plan, { ...UNPROVED, bound: 0.09 });

it("shows what is left out, then the figures, then each stop", () => {
  expect(scheduleText(day, schedule)).toMatchInlineSnapshot(`
    "Tuesday 12 January 2027: 1 visit left out.

    Left out
      v3
        No nurse has level 3 or higher.

    Visits made           2 of 3
    Driving               30 min
    Visits early or late  5 min
    Nurses per patient    1
    Overtime              5 min
    This is the best plan found in the time.
    Times are in UTC.

    Ann
      2 visits, work 1 h 35 min, overtime 5 min
      08:00        shift starts
      08:10-08:40  Ada Quill     drive 10 min
      08:50-09:20  break
      09:25-09:55  v2 (p2)       drive 10 min, wait 5 min, late by 5 min
      10:05        shift ends    drive 10 min

    Not working: n2
    "
  `);
});

it("says among which schedules a proof holds", () => {
  expect(scheduleText(day, { ...schedule, status: "optimal", teamSize: 1 }, true)).toContain(
    "proved optimal for a team of 1.",
  );
});

it("lets no name clear the screen or forge a line", () => {
  const nurses = day.nurses.map((nurse) => ({ ...nurse, name: "\u001b[2J\u009b\u202e\nObjective 0" }));
  expect(scheduleText({ ...day, nurses }, schedule)).toContain("\n\ufffd[2J\ufffd\ufffd\ufffdObjective 0\n");
});

it("explains a wide gap alone, and names none where the bound rules out nothing", () => {
  const texts = (bound: number) => [scheduleText(day, { ...schedule, bound }, true), proofText({ ...schedule, bound })];
  for (const text of texts(0.03)) expect(text).toContain("a proven limit, not an estimate");
  for (const text of texts(0.115)) expect(text).not.toContain("estimate");
  for (const text of [...texts(0), ...texts(1e-7)]) expect(text).not.toMatch(/gap|below/);
});
