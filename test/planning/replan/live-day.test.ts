import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSchedule } from "../../../shared/checker/check-schedule.ts";
import { placedVisits } from "../../../shared/model/plan.ts";
import { scheduleSchema } from "../../../shared/model/schedule-schema.ts";
import { generateRounds } from "../../../shared/planning/generate/rounds/generate-rounds.ts";
import { publish } from "../../../shared/planning/publish.ts";
import { replan } from "../../../shared/planning/replan/replan.ts";
import { reportHtml } from "../../../shared/report/html/report.ts";
import { viewOf } from "../../../shared/report/view.ts";
import { solveDay } from "../../../shared/solver/solve.ts";
import { forCases, RUNS, TIMEOUT } from "../../solver/properties/harness.ts";
import { nastyCases } from "../../solver/properties/nasty-days.ts";

const QUICK = { seconds: 20, threads: 1, iterations: 60 };

const event = fc.record({
  after: fc.constantFrom(25, 5, 0, 45, 90),
  kind: fc.constantFrom("overrun", "slip", "early", "late", "missed", "cancel", "absent", "nothing"),
  pick: fc.nat(50),
  minutes: fc.constantFrom(20, 3, 45, 120),
});
const events = fc.array(event, { minLength: 2, maxLength: 5 });

/** What the coordinator reports of the schedule at `now`, and the nurses whose past that may rewrite. */
function reportOf({ kind, pick, minutes }, schedule, since: number, now: number) {
  const stops = placedVisits(schedule);
  const oneOf = (list) => list[pick % list.length];
  const begun = oneOf(stops.filter(({ start }) => start >= since && start <= now));
  const any = oneOf(stops.filter(({ start }) => start >= since));
  const times = begun && {
    overrun: [begun.start, begun.end + minutes],
    slip: [Math.min(now, begun.start + minutes)],
    early: [Math.max(since, begun.start - minutes)],
  };
  if (times?.[kind]) return { actual: [{ visit: begun.visit, start: times[kind][0], end: times[kind][1] }] };
  if (kind === "missed" && begun) return { missed: [begun.visit] };
  if (kind === "cancel" && any) return { cancel: [any.visit] };
  if (kind === "late" && any) return { late: [{ nurse: any.nurse, minutes }] };
  return kind === "absent" && any ? { absent: [any.nurse] } : {};
}

function expectNothingLost(day, schedule) {
  const listed = [...placedVisits(schedule), ...schedule.unassigned].map(({ visit }) => visit);
  expect(listed.toSorted()).toEqual(day.visits.map(({ id }) => id).toSorted());
}

/** What had begun by the last re-plan is history. What has begun since stays too, unless a report bears on it. */
function expectPastKept(before, after, report, since: number, now: number) {
  const later = new Map(placedVisits(after).map((stop) => [stop.visit, stop]));
  const bearsOnPast = report.actual || report.late || report.missed || report.cancel;
  for (const { visit, nurse, start } of placedVisits(before).filter(({ start }) => start < (bearsOnPast ? since : now)))
    expect(later.get(visit), visit).toMatchObject({ nurse, start });
  for (const { visit, start, end } of report.actual ?? [])
    expect(later.get(visit)).toMatchObject({ start: expect.closeTo(start), ...(end && { end: expect.closeTo(end) }) });
  for (const how of ["missed", "cancelled"])
    expect(after.facts[how].map(({ visit }) => visit)).toEqual(
      expect.arrayContaining(before.facts?.[how].map(({ visit }) => visit) ?? []),
    );
  const planned = new Set(placedVisits(before).map(({ visit }) => visit));
  expect([...later.values()].filter(({ visit, start }) => start < now && !planned.has(visit))).toEqual([]);
}

function expectPatientsTold(day, before, after) {
  const told = after.replan.notices.filter(({ to }) => to === "patient").map(({ id }) => id);
  const [was, is] = [before, after].map((plan) => new Map(placedVisits(plan).map((stop) => [stop.visit, stop])));
  const reported = after.facts.actual.map(({ visit }) => visit);
  for (const { id, patient } of day.visits.filter(({ id }) => !reported.includes(id))) {
    const [a, b] = [was.get(id), is.get(id)];
    if (a?.nurse !== b?.nurse || Math.abs((a?.start ?? 0) - (b?.start ?? 0)) >= 0.5) expect(told).toContain(patient);
  }
}

async function play(day, first, happenings, from: number) {
  let [schedule, now] = [first, from];
  for (const [turn, happening] of happenings.entries()) {
    const since = turn === 0 ? 0 : now;
    now += happening.after;
    const report = reportOf(happening, schedule, since, now);
    const next = JSON.parse(JSON.stringify(await replan(day, schedule, { ...QUICK, ...report, now })));
    expect(next.solver.failure).toBeUndefined();
    expect(checkSchedule(day, next).faults).toEqual([]);
    expect(scheduleSchema.safeParse(next).error).toBeUndefined();
    expectNothingLost(day, next);
    expectPastKept(schedule, next, report, since, now);
    expectPatientsTold(day, schedule, next);
    schedule = next;
  }
  expect(reportHtml(viewOf(day, schedule), []).split("<script")[0]).not.toMatch(/NaN|undefined|Infinity/);
  expect(publish(day, schedule)).toMatchObject({ shifts: schedule.shifts, edit: { changes: [], notices: [] } });
}

test("tiny days with every rule live through random events", { timeout: TIMEOUT }, () =>
  forCases(fc.tuple(nastyCases, events, fc.nat(5)), RUNS, async ([{ day }, happenings, nth]) => {
    const first = await solveDay(day, { ...QUICK, method: "search" });
    const starts = placedVisits(first).map(({ start }) => start);
    await play(day, first, happenings, Math.max(0, (starts[nth % starts.length] ?? 500) - 20));
  }),
);

const GERMAN_BREAKS = { breakAfterMinutes: undefined, breaks: [{ after: 200, minutes: 30 }], maxStretchMinutes: 240 };

test("rounds with two-person calls and doses live through random events", { timeout: TIMEOUT }, () =>
  forCases(
    fc.tuple(fc.nat(20), fc.boolean(), events, fc.constantFrom(450, 600, 720, 1000)),
    RUNS / 4,
    async ([seed, listed, happenings, from]) => {
      const rounds = generateRounds({ nurses: 6, visits: 40, seed });
      const day = { ...rounds.day, rules: { ...rounds.day.rules, ...(listed && GERMAN_BREAKS) } };
      await play(day, await solveDay(day, { ...QUICK, method: "search", start: rounds.plan }), happenings, from);
    },
  ),
);
