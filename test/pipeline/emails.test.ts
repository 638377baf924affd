import { expect, it } from "vitest";
import { emailFor, whereToFind } from "../../shared/pipeline/emails.ts";
import { eventFor, type Summary } from "../../shared/pipeline/event.ts";
import { safeSubject } from "../../shared/pipeline/notify.ts";

const run = { bucket: "care", upload: { key: "inbox/a b.xlsx", eTag: "e", size: 1 }, path: "a b.xlsx", run: "0A" };

function email(changes: Partial<Summary> = {}) {
  const counts = { visitsMade: 148, visitsLeftOut: 2, nursesWorking: 20, warnings: 0 };
  const minutes = { travelMinutes: 605, overtimeMinutes: 30 };
  const flags = { optimal: false, travelEstimated: false, solverFailed: false };
  const summary = { date: "2027-01-12", objective: 30, bound: 29, ...counts, ...minutes, ...flags, ...changes };
  return emailFor({ ...eventFor(run, "partial"), summary }, "eu-west-1");
}

it("gives the date, the visits, travel, overtime and where the files are", () => {
  const { subject, body } = email();
  expect(subject).toBe("Schedule for 2027-01-12: 2 visits left out (a b.xlsx)");
  expect(body).toContain("Tuesday 12 January 2027");
  expect(body).toMatch(/needs action:\n- No nurse has been found for 2 visits.*Visits made: 148 of 150/s);
  expect(body).toContain("Driving: 10 h 05 min\nOvertime: 30 min");
  expect(body).toContain(
    "https://console.aws.amazon.com/s3/buckets/care?region=eu-west-1&prefix=results%2Fa%20b.xlsx%2F0A%2F",
  );
  expect(body).toContain("s3://care/results/a b.xlsx/0A/");
});

it("claims a proof only when there is one, and has no word of the solver's", () => {
  expect(email({ optimal: true }).body).toContain("No better plan exists.");
  expect(email().body).toContain("the best plan found in the time");
  for (const { body } of [email(), email({ solverFailed: true }), emailFor(eventFor(run, "failed"))])
    expect(body).not.toMatch(/objective|bound|gap|solver|queue/i);
});

it("puts what needs action before the figures, and does not count a cancelled visit as wanted", () => {
  const news = { visitsMissed: 1, visitsCancelled: 3, nursesToTell: 2, patientsToTell: 1, visitsLeftOut: 0 };
  const { subject, body } = email({ ...news, earlyOrLateMinutes: 45, nursesPerPatient: 1.52, pay: 1200 });
  expect(subject).toContain("1 visit missed");
  expect(body).toMatch(/Nobody answered at 1 visit.*2 nurses and 1 patient must be told.*148 of 149/s);
  expect(body).toContain("Visits early or late: 45 min\nNurses per patient: 1.5\nOvertime: 30 min\nCost: 1,200.00");
});

it("lists a rejection's first problems and counts the rest", () => {
  const problems = [{ code: "required", path: "Visits, row 4, column Minutes", message: "Required, but missing." }];
  const { subject, body } = emailFor({ ...eventFor(run, "rejected"), problems, problemCount: 3 });
  expect(subject).toBe("No schedule: 3 problems to fix in a b.xlsx");
  expect(body).toContain("- Visits, row 4, column Minutes: Required, but missing.\n- and 2 more");
});

it("links to the console of the region's own partition", () => {
  expect(whereToFind("care", "results/", "cn-north-1")).toMatch(/^https:\/\/console\.amazonaws\.cn\//);
});

it("makes any text a subject that SNS accepts", () => {
  expect(safeSubject(`\na\u0007\u2028b${"😀".repeat(100)}`)).toBe(`a b${"😀".repeat(24)}`);
});

it("warns of calls that overlap, and names the rule", () => {
  expect(email({ overlaps: 2 }).body).toMatch(/overlap in 2 places.*rules\.oneAtATime/);
  expect(email().body).not.toContain("overlap");
});
