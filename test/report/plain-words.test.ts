import { expect, test } from "vitest";
import { PlainWording } from "../../shared/checker/plain-wording.ts";
import { replan } from "../../shared/index.ts";
import { reportHtml } from "../../shared/report/html/report.ts";
import { placeInWords } from "../../shared/report/plain-places.ts";
import { scheduleText } from "../../shared/report/text.ts";
import { viewOf } from "../../shared/report/view.ts";
import { makeDay, makeShift } from "../support/days.ts";

const JARGON =
  /objective|bound\b|proven|\bgap of \d+%|\bz\d\b|deviation|priority|solver|timed with|\b(2[4-9]|3\d):\d\d|\w\[\d+\]|\b[nvp]\d+\b|rules\./i;

const named = (...names: string[]) => names.map((name) => ({ name }));
const day = makeDay({
  nurses: named("Anna", "Bea", "Cem"),
  patients: ["Ida", "Otto", "Eva", "Udo", "Ali", "Kim"].map((name) => ({ name, place: `${name}'s house` })),
  visits: [
    { startWindows: [[1380, 1400]] },
    {},
    { patient: "p1" },
    { startWindows: [[1400, 1450]], priority: 2 },
    { level: 3 },
    {},
  ],
  links: [{ first: "v1", second: "v3", gap: [120, 600] }],
});
const earlier = {
  shifts: [makeShift("n1", { v1: 1390, v2: 1450, v3: 1600, v6: 1700 }), makeShift("n2", { v4: 1445 })],
};

test("a troubled night is told without ids, hours past 24 or the solver's words", async () => {
  const news = { now: 1460, actual: ["v1=23:30-00:05"], missed: ["v4"], absent: ["n1"], cancel: ["v6"] };
  const schedule = await replan(day, earlier, { ...news, seconds: 60, threads: 1, iterations: 200 });
  const warnings = [{ path: "visits[1].startWindows[0]", id: "v2", message: "Check this." }];
  const [page] = reportHtml(viewOf(day, schedule), warnings).split('<section id="score"');
  const words = page.replace(/<style.*<\/style>/s, "").replace(/<[^>]*>/g, " ");
  for (const text of [words, scheduleText(day, schedule)]) {
    expect(text).not.toMatch(JARGON);
    expect(text).toMatch(/Udo.*was missed.*Visits made.*Driving.*early or late.*Nurses per patient.*02:40\s\+1/s);
  }
  expect(words).toContain("At least 2 h after Anna’s visit at 23:30");
  expect(scheduleText(day, schedule, true)).toMatch(/For those who ask.*z1.*Objective/s);
});

test("a patient's calls are told apart by the part of the day, and the halves of one by their nurses", () => {
  const starts = [480, 720, 1080, 1140, 1140];
  const calls = makeDay({
    patients: named("Ida"),
    visits: starts.map((start) => ({ patient: "p1", startWindows: [[start, start]] })),
    links: [{ first: "v4", second: "v5", gap: [0, 0] }],
  });
  const say = new PlainWording(calls);
  expect(calls.visits.map(({ id }) => say.visit(id).replace("Ida's ", ""))).toEqual([
    "morning visit",
    "midday visit",
    "first evening visit",
    "second evening visit",
    "second evening visit (second nurse)",
  ]);
});

test.each([
  [{ path: "visits[1].startWindows[0]", id: "v2" }, "Otto's visit, start windows no. 1"],
  [{ path: "nurses[1].shifts[0].available", id: "n2" }, "Bea, shifts no. 1, available"],
  [{ path: "rules.maxStretchMinutes" }, "rules, max stretch minutes"],
  [{ path: "Nurses!D5", id: "n3" }, "Nurses!D5, Cem"],
])("a warning at %j points to %s", (warning, words) => {
  expect(placeInWords(day, new PlainWording(day), { ...warning, message: "" })).toBe(words);
});
