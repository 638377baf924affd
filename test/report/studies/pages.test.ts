import { posix } from "node:path";
import { expect, test } from "vitest";
import { buildSchedule } from "../../../shared/checker/build-schedule.ts";
import { teamScenario } from "../../../shared/planning/staffing/sizes.ts";
import { mergeStudies } from "../../../shared/planning/studies.ts";
import { planTradeoffs } from "../../../shared/planning/tradeoffs/weightings.ts";
import { studyFiles } from "../../../shared/report/studies/files.ts";
import { staffingText, studyHeadlines } from "../../../shared/report/studies/text.ts";
import { detour, OPTIMAL, solvedTeam } from "../../planning/cases.ts";
import { at, makeDay, makeShift, UNPROVED } from "../../support/days.ts";

const skilled = { ...at(480), skills: ["<i>wound"] };
const day = makeDay({
  nurses: [{ name: "<b>Ann", contractMinutes: 60, skills: ["<i>wound"] }, { skills: ["<i>wound"] }, {}],
  visits: [at(480), skilled],
  patients: [{ name: "Secret Name" }, { name: "Secret Name" }],
});
const staffed = mergeStudies(day, [
  solvedTeam(day, 1, [makeShift("n3", { v1: 480 })]),
  solvedTeam(day, 2, [makeShift("n1", { v2: 480 }), makeShift("n3", { v1: 480 })], OPTIMAL),
  { scenario: teamScenario(3), error: "It timed out." },
]);

const [own, even] = planTradeoffs(detour());
const traded = mergeStudies(detour(), [
  { scenario: own, schedule: buildSchedule(detour(), { shifts: [makeShift("n1", { v1: 500, v2: 540 })] }, UNPROVED) },
  { scenario: even, schedule: buildSchedule(detour(), { shifts: [makeShift("n1", { v2: 540, v1: 605 })] }, UNPROVED) },
]);

const files = new Map(
  [...studyFiles(day, staffed), ...studyFiles(detour(), traded)].map(({ path, body }) => [path, String(body)]),
);

test("the staffing text has the table, each nurse's unused time, what failed and the conclusions", () => {
  expect(staffingText(staffed.staffing).split("\n").slice(0, -2)).toEqual([
    "Unused contract minutes per nurse (-: not in the team; n/a: no contract time)",
    "Team of    1    2",
    "n1         -   10",
    "n3       n/a  n/a",
    "",
    "Times are in minutes.",
    "Nurses  Left out  Overtime  Unused contract time  Patient timing  Nurse timing  Score  Proved",
    "     1         1         0                     0               0             0  0.053  no",
    "     2         0         0                    10               0             0  0.107  yes",
    "",
    "A team of 3 was not finished. It timed out.",
    "",
    "The smallest team found that makes every visit has 2 nurses (not proved the smallest).",
    "A team of 1 is short of skill <i>wound: 1 visit left out needs it, and nobody in the team has it.",
    "A team of 2 is recommended. It makes every visit.",
  ]);
});

test("the staffing CSV has one line for each team", () => {
  expect(files.get("staffing.csv").split("\r\n")).toEqual([
    "nurses,visits_left_out,overtime_minutes,unused_contract_minutes,visit_timing_minutes,nurse_timing_minutes,proved,recommended",
    "1,1,0,0,0,0,false,false",
    "2,0,0,10,0,0,true,true",
    "",
  ]);
});

test("names and skills stay text on the staffing page", () => {
  expect(files.get("staffing.html")).toContain("&lt;b>Ann");
  expect(files.get("staffing.html")).not.toMatch(/<[bi]>/);
});

test("the plots state their figures for a screen reader, and no coordinate is undefined", () => {
  expect(files.get("staffing.html")).toContain('aria-label="Unused contract time: 0 for 1, 10 for 2"');
  expect(files.get("tradeoffs.html")).toContain('aria-label="Agency and patients: A at 30 and 90; B at 55 and 0"');
  expect(files.get("staffing.html") + files.get("tradeoffs.html")).not.toMatch(/NaN|Infinity|undefined/);
});

test.each(["staffing.html", "tradeoffs.html"])("each schedule on %s links to a report beside it", (path) => {
  const links = [...files.get(path).matchAll(/<a href="([^"]+)"/g)].map(([, link]) => link);
  expect(links).toHaveLength(2);
  for (const link of links) {
    expect([files.has(link), files.has(posix.join(link, "../schedule.json"))]).toEqual([true, true]);
  }
});

test("the headlines for a notification name no patient", () => {
  expect(studyHeadlines(staffed)).toHaveLength(3);
  expect(studyHeadlines(staffed).join()).not.toContain("Secret");
});
