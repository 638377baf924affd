import { beforeEach, describe, expect, test, vi } from "vitest";
import { handler as deadLetterHandler } from "../../functions/dead-letter/index.ts";
import { handler } from "../../functions/solve/index.ts";
import { handler as task } from "../../functions/solve-task/index.ts";
import { check } from "../../shared/index.ts";
import { eventFor, type PipelineEvent } from "../../shared/pipeline/event.ts";
import { ENV } from "../../shared/pipeline/settings.ts";
import { at, makeDay, makeShift } from "../support/days.ts";
import { madeIn, periodFile } from "../support/periods.ts";
import { releasesWith } from "../support/released.ts";
import {
  deleteVersion,
  deny,
  events,
  held,
  json,
  KEPT,
  lambdaContext,
  latest,
  published,
  put,
  sqsEvent,
  upload,
  useEmulator,
  world,
} from "./harness.ts";

useEmulator();
beforeEach(() => vi.stubEnv(ENV.solveSeconds, "0.2"));

let serial = 0;
const queue = (path: string, content: unknown) => upload(path, content, (++serial).toString(16));
const receive = (message: string) => handler(sqsEvent(message), lambdaContext(900, 1769));
const scheduleOf = (event) => json(event.files["schedule.json"]);
const textOf = async (key: string) => Buffer.from((await world.store.getBytes(key)).value).toString();
const codeOf = (event) => event.problems?.map(({ code, path }) => `${code} ${path}`).join();
const nursesIn = ({ shifts }) =>
  Object.fromEntries(shifts.flatMap(({ nurse, visits }) => visits.map(({ visit }) => [visit, nurse])));

async function send(path: string, content: unknown) {
  await receive(await queue(path, content));
  return events().at(-1);
}

const ask = (revise: object, path = "changes.json") => send(path, { revise: { now: "06:00", ...revise } });

/** Holds the first write of a plan's steps back until the rival has been handled. */
function overtakenBy(rival: string) {
  world.hooks.before = async ({ method, key }) => {
    if (method !== "PUT" || !key.endsWith("/revisions.json")) return undefined;
    world.hooks = {};
    await receive(rival);
    return undefined;
  };
}

const nurses = ["Anna", "Ben", "Cleo", "Dora"].map((name) => ({ name: `${name} Quill` }));
const patients = [{ name: "Ida Quill" }, { name: "Udo Quill" }];
const day = makeDay({
  nurses,
  patients,
  visits: [
    { ...at(540), preferredNurses: ["n1"] },
    { ...at(540), preferredNurses: ["n2"] },
  ],
});

describe("a day", () => {
  let [first, issued] = [undefined, undefined];
  const given = (v1: string, v2: string, from = issued) => ({
    ...from,
    shifts: [makeShift(v1, { v1: 540 }), makeShift(v2, { v2: 540 })],
  });
  beforeEach(async () => {
    first = await send("day.json", day);
    issued = await scheduleOf(first);
    expect(nursesIn(issued)).toEqual({ v1: "n1", v2: "n2" });
  });

  test("is revised by a small file, with every file, one email and one event", async () => {
    const event = await ask({ away: "Anna" });
    expect(event).toMatchObject({
      type: "day",
      status: "solved",
      revision: { number: 1, step: 1, plan: { path: "day.json", run: first.run }, folder: event.folder },
      summary: { nursesToTell: 2, patientsToTell: 1 },
    });
    expect(nursesIn(await scheduleOf(event))).toEqual({ v1: expect.stringMatching(/n[34]/), v2: "n2" });
    const names = async ({ folder }) => (await world.store.list(folder)).map((key) => key.slice(folder.length));
    expect(await names(first)).toEqual(expect.arrayContaining(await names(event)));
    expect(await names(event)).toEqual(expect.arrayContaining(["calendars/n1.ics", "nurses/n1.html", "schedule.xlsx"]));
    expect([events().length, await json(`${first.folder}published.json`)]).toEqual([2, event]);
    expect(published("people").slice(1)).toMatchObject([
      {
        Subject: "Schedule for 2027-01-12, revision 1: every visit made (changes.json)",
        Message: expect.stringContaining("2 nurses and 1 patient must be told"),
      },
    ]);
  });

  test("has a list of people to tell that adds up until they are told, and can be undone", async () => {
    await ask({ away: "Anna" });
    const second = await ask({ cancel: "Udo" });
    expect(second.summary).toMatchObject({ nursesToTell: 3, patientsToTell: 2, visitsCancelled: 1 });
    expect(await ask({ told: "all" })).toMatchObject({
      revision: { number: 2, step: 3 },
      summary: { nursesToTell: 0, patientsToTell: 0 },
    });
    expect((await ask({ undo: true })).summary).toMatchObject({ visitsMade: 2, nursesToTell: 1, patientsToTell: 1 });
    expect(nursesIn(await scheduleOf(await ask({ undo: true })))).toEqual(nursesIn(issued));
    expect(codeOf(await ask({ undo: true }))).toBe("cannot-undo revise.undo");
  });

  test("takes what has happened from a sheet", async () => {
    const event = await send(
      "changes.csv",
      "Change,Who,From,To\nnow,,10:00,\nactual,Ida,9:05,9:40\nmissed,Udo,9:00,\n",
    );
    expect((await scheduleOf(event)).facts).toMatchObject({
      now: 600,
      actual: [{ visit: "v1", start: 545, end: 580 }],
    });
    expect(event.summary).toMatchObject({ visitsMissed: 1 });
  });

  test("keeps both of two edits of one schedule, and refuses a third that touches them", async () => {
    await send("a.json", given("n3", "n2"));
    expect(nursesIn(await scheduleOf(await send("b.json", given("n1", "n4"))))).toEqual({ v1: "n3", v2: "n4" });
    const refused = await send("c.force.json", given("n2", "n1"));
    expect(refused.problems[0].code).toBe("schedule-outdated");
    expect(await textOf(refused.files["error.json"])).toContain("is now with Cleo Quill");
    expect(codeOf(await send("d.json", { ...issued, asIssued: undefined }))).toBe("schedule-outdated file");
  });

  test("keeps a re-plan under another name through an edit of the morning's schedule", async () => {
    const replanned = await send("noon.json", { ...day, replan: { run: "day.json", now: 60, absent: ["n1", "n4"] } });
    expect(replanned.revision.number).toBe(1);
    const edited = await scheduleOf(await send("edit.json", { ...issued, pins: ["v2"] }));
    expect([nursesIn(edited), edited.facts.absent]).toEqual([{ v1: "n3", v2: "n2" }, ["n1", "n4"]]);
    expect((await send("edit.json", given("n1", "n4"))).status).toBe("rejected");
  });

  test("keeps one re-plan through another, unless that corrects the same file", async () => {
    const absent = async (path: string, id: string) => {
      const replan = { run: `day.json/${first.run}`, now: 60, absent: [id] };
      return (await scheduleOf(await send(path, { ...day, replan }))).facts.absent.toSorted();
    };
    expect(await absent("a.json", "n1")).toEqual(["n1"]);
    expect(await absent("a.json", "n2")).toEqual(["n2"]);
    expect(await absent("a.json", "n4")).toEqual(["n4"]);
    expect(await absent("b.json", "n3")).toEqual(["n3", "n4"]);
  });

  test.each([
    ["a change", () => ({ revise: { now: "06:00", away: ["Anna"] } })],
    ["an edit", () => given("n3", "n2")],
    ["a re-plan", () => ({ ...day, replan: { run: "day.json", now: "06:00", absent: ["n1"] } })],
  ])("loses nothing when %s is overtaken as it is written", async (_, content) => {
    const own = await queue("a.json", content());
    overtakenBy(await queue("b.json", { revise: { now: "06:00", cancel: ["Udo"] } }));
    await receive(own);
    expect(events().map(({ path, revision }) => `${path} ${revision?.number}`)).toEqual([
      "day.json undefined",
      "b.json 1",
      "a.json 2",
    ]);
    expect(nursesIn(await scheduleOf(events()[2]))).toEqual({ v1: expect.stringMatching(/n[234]/) });
  });

  test("refuses to undo or to clear a revision that the sender has not seen", async () => {
    const seen = await ask({ away: "Anna" }, "a.json");
    const undo = await queue("undo.json", { revise: { now: "06:00", undo: true } });
    overtakenBy(await queue("b.json", { revise: { now: "06:00", cancel: ["Udo"] } }));
    await receive(undo);
    expect(codeOf(events().at(-1))).toBe("revised-since revise.undo");
    expect(codeOf(await ask({ run: `a.json/${seen.run}`, told: "all" }))).toBe("revised-since revise.told");
  });

  test("takes every change under one name, in whichever order they are handled, and emails each", async () => {
    const messages = [
      await queue("changes", { revise: { away: "Nobody" } }),
      await queue("changes", given("n3", "n2")),
      await queue("changes", { revise: { now: "06:00", cancel: "Udo" } }),
    ];
    for (const message of messages.toReversed()) await receive(message);
    expect(events().map(({ status }) => status)).toEqual(["solved", "solved", "solved", "rejected"]);
    expect([nursesIn(await scheduleOf(events()[2])), published("people").length]).toEqual([{ v1: "n3" }, 4]);
  });

  test("holds a change that failed, though another has come under its name", async () => {
    const failing = await queue("changes.json", { revise: { now: "06:00", away: "Anna" } });
    await ask({ cancel: "Udo" });
    await deadLetterHandler(sqsEvent(failing), lambdaContext());
    expect([published("people").at(-1).Subject, held()]).toEqual(["Scheduling failed for changes.json", [failing]]);
    await receive(failing);
    expect(events().at(-1).revision.number).toBe(2);
  });

  test.each(["revisions.json", "report.html", "published.json", "result.json"])(
    "makes one revision of an upload that fails once %s is written, and comes twice more",
    async (name) => {
      const message = await queue("late.json", { revise: { now: "08:45", late: "Anna=5" } });
      world.hooks.after = deny(({ method, key }) => method === "PUT" && key.endsWith(name));
      expect(await receive(message)).toEqual(KEPT);
      world.hooks = {};
      const later = await ask({ now: "08:46", cancel: "Udo" });
      await deleteVersion(message);
      await receive(message);
      await receive(message);
      expect(events().map(({ revision }) => revision?.number)).toEqual([undefined, 2, 1]);
      expect(await json(`${first.folder}published.json`)).toEqual(later);
    },
  );

  test("is revised once by a file that both the queue and a workflow are given, and not by a workflow's re-plan", async () => {
    await put("days/what-if.json", { ...day, replan: { run: "day.json", now: 60, absent: ["n2"] } });
    expect(await task({ key: "days/what-if.json" }, lambdaContext())).toMatchObject({ status: "solved" });
    await ask({ away: "Anna" });
    const again = await task({ key: "inbox/changes.json" }, lambdaContext());
    expect([again.revision.step, (await scheduleOf(again)).facts.absent]).toEqual([1, ["n1"]]);
  });

  test("is found by its folder and its date when no run is named", async () => {
    await send("tomorrow.json", { ...day, date: "2027-01-13" });
    await send("north/day.json", day);
    expect((await ask({ away: "Anna=2027-01-12" })).revision.plan.path).toBe("day.json");
    expect((await ask({ away: "Anna=2027-01-13" })).revision.plan.path).toBe("tomorrow.json");
    vi.spyOn(Date, "now").mockReturnValue(Date.UTC(2027, 0, 12, 6, 30));
    expect((await ask({ now: undefined, away: "Ben" })).revision.plan.path).toBe("day.json");
    expect(codeOf(await ask({ away: "Ben" }, "south/changes.json"))).toBe("plan-unknown revise.run");
  });

  test("has its revision as the next day's history", async () => {
    vi.stubEnv(ENV.history, "on");
    await ask({ away: ["Anna", "Dora"] });
    const { history } = await scheduleOf(await send("tomorrow.json", { ...day, date: "2027-01-13" }));
    expect(history.patients.flatMap(({ knownNurses }) => knownNurses)).toEqual(["n3", "n2"]);
  });

  test("refuses what it cannot take by place and cause, and no name leaves the bucket", async () => {
    const codes = [
      await ask({ away: "Zed Quill" }),
      await ask({ late: "Quill" }),
      await ask({ away: "Anna", Quill: 1 }),
      await ask({ away: [] }),
      await ask({ run: "Quill", away: "Anna" }),
      await ask({ undo: true, away: "Anna" }),
      await send("changes.csv", "Change,Who,Date\ncancel,Ida Quill,2027-01-12\nQuill,Anna,\n"),
    ].map(codeOf);
    expect(codes).toEqual([
      "id-unknown revise.away",
      "not-a-fact revise.late",
      "field-unknown revise.*",
      "nothing-asked revise",
      "run-unknown revise.run",
      "cannot-undo revise.undo",
      "cell-unused row 2, column Date,not-a-choice row 3, column Change",
    ]);
    await ask({ away: ["Anna", "Ida Quill"] });
    await send("day.json", day);
    expect(codeOf(await ask({ run: `day.json/${first.run}`, away: "Ben" }))).toBe("plan-outdated revise.run");
    expect(JSON.stringify([world.log, published("people"), events()])).not.toMatch(/Quill/);
  });
});

describe("a period", () => {
  const [MONDAY, TUESDAY] = ["2027-01-11", "2027-01-12"];
  const week = periodFile({
    until: TUESDAY,
    nurses: [nurses[0], nurses[1], { ...nurses[2], shifts: [{ on: [MONDAY], available: [420, 900] }] }],
    patients: [patients[0]],
    visits: [{ at: 540, minutes: 30, preferredNurses: ["n1"] }],
  });
  let first: PipelineEvent;
  const dayOf = (date: string, name = "schedule", folder = first.folder) => json(`${folder}days/${date}/${name}.json`);
  const madeBy = async ({ revision }) =>
    madeIn(await json(`${revision.folder}plan.json`)).map((text) => text.slice(-2));
  const editOf = async (date: string, nurse: string, start = 540) => {
    const schedule = await dayOf(date);
    return { ...schedule, shifts: [makeShift(nurse, { [schedule.shifts[0].visits[0].visit]: start })] };
  };
  beforeEach(async () => {
    first = await send("week.json", week);
  });

  test("is reissued whole for an absence and a call-in, and an edit goes on from that", async () => {
    const rows = [
      "Change,Who,From,To",
      `now,,${MONDAY} 06:00,`,
      `away,Anna,${MONDAY},${TUESDAY}`,
      `away,Ben,${MONDAY},${TUESDAY}`,
      `hours,Cleo,${TUESDAY} 08:00,12:00`,
    ];
    const event = await send("sick.csv", rows.join("\n"));
    expect(event).toMatchObject({ type: "period", status: "solved", summary: { nursesToTell: 2, patientsToTell: 1 } });
    expect([await madeBy(event), Object.keys(event.files)]).toEqual([["n3", "n3"], Object.keys(first.files)]);
    expect(await textOf(`${event.folder}patients/p1.html`)).toContain("Cleo");
    expect(published("people").slice(1)).toMatchObject([{ Subject: expect.stringMatching(/^Plan .*revision 1: /) }]);

    const edited = await send("edit.json", { ...(await dayOf(TUESDAY, "schedule", event.folder)), shifts: [] });
    expect([edited.revision.number, await madeBy(edited)]).toEqual([2, ["n3"]]);
    expect(JSON.stringify([world.log, published("people"), events()])).not.toContain("Quill");
  });

  test("has a patient's days away cancelled, and not left out", async () => {
    const event = await ask({ now: `${MONDAY}T06:00`, away: `Ida=${MONDAY}..${TUESDAY}` });
    expect(event).toMatchObject({ status: "solved", summary: { visitsLeftOut: 0, visitsCancelled: 2 } });
  });

  test("is revised whole by an edit of one day, whose outcome is that day's", async () => {
    const event = await send("edit.json", await editOf(MONDAY, "n2"));
    expect(event).toMatchObject({
      type: "day",
      summary: { date: MONDAY },
      revision: { folder: `${event.folder}plan/` },
    });
    expect([await madeBy(event), nursesIn(await scheduleOf(event))]).toMatchObject([["n2", "n1"], {}]);
    expect(check(week, await json(`${event.revision.folder}plan.json`)).valid).toBe(true);
    expect(await textOf(`${event.revision.folder}patients/p1.html`)).toContain("Ben");
    expect(published("people")[1].Message).toContain(event.revision.folder);
  });

  test("keeps a weekly limit that two edits would break together", async () => {
    await send("week.json", { ...week, nurses: week.nurses.with(1, { id: "n2", maxWeeklyMinutes: 60 }) });
    first = events().at(-1);
    expect((await send("a.json", await editOf(MONDAY, "n2"))).status).toBe("solved");
    expect((await send("b.json", await editOf(TUESDAY, "n2"))).problems[0].code).toBe("schedule-breaks-rule");
  });

  test("takes the absences that a file from the board asks for", async () => {
    const asks = { away: [`nurse:n1=${MONDAY}..${TUESDAY}`] };
    vi.spyOn(Date, "now").mockReturnValue(Date.UTC(2027, 0, 10));
    expect(await madeBy(await send("board.json", { ...(await editOf(MONDAY, "n3")), asks }))).toEqual(["n3", "n2"]);
  });

  test("says so when an edit of one day leaves a visit out on another", async () => {
    const asks = { away: [`nurse:n1=${TUESDAY}`, `nurse:n2=${TUESDAY}`] };
    vi.spyOn(Date, "now").mockReturnValue(Date.UTC(2027, 0, 10));
    const { summary } = await send("board.json", { ...(await dayOf(MONDAY)), asks });
    expect(summary).toMatchObject({ visitsLeftOut: 0, visitsLeftOutOnOtherDays: 1 });
    expect(published("people")[1].Message).toContain("other days, no nurse has been found for 1 visit");
  });

  test("keeps a day's re-plan, with the visit that it adds, through an edit of another day", async () => {
    const own = await dayOf(MONDAY, "day");
    const visits = [...own.visits, { id: "extra", patient: "p1", minutes: 30, ...at(700) }];
    const replanned = await send("monday.json", {
      ...own,
      visits,
      replan: { run: "week.json", now: 60, absent: ["n1", "n2"] },
    });
    expect(replanned).toMatchObject({ type: "day", status: "solved", summary: { visitsMade: 2, warnings: 0 } });
    expect(await madeBy(await send("edit.json", await editOf(TUESDAY, "n2")))).toEqual(["n3", "n3", "n2"]);
  });

  test("knows a visit that a re-plan lengthens on one day by its old id", async () => {
    const own = await dayOf(MONDAY, "day");
    const replan = { run: "week.json", now: "09:10", actual: ["v1=09:05"] };
    const event = await send("monday.json", { ...own, visits: [{ ...own.visits[0], minutes: 45 }], replan });
    const { days } = await json(`${event.revision.folder}plan.json`);
    expect(days.map(({ schedule }) => schedule.shifts[0].visits)).toMatchObject([
      [{ start: 545, end: 590 }],
      [{ start: 540, end: 570 }],
    ]);
  });

  test("goes on from a re-plan and an edit that an earlier release kept beside it", async () => {
    const own = await dayOf(MONDAY, "day");
    const replan = await send("monday.json", { ...own, visits: [{ ...own.visits[0], pin: { nurse: "n3" } }] });
    await put(`${first.folder}days/${MONDAY}/replans.json`, [{ path: replan.path, run: replan.run }]);
    await put("results/edit.json/01/schedule.json", await editOf(TUESDAY, "n2"));
    const files = { "schedule.json": "results/edit.json/01/schedule.json" };
    await put(`${first.folder}days/${TUESDAY}/published.json`, { ...replan, files });
    expect(await madeBy(await ask({ run: "week.json", now: `${MONDAY}T06:00`, told: "all" }))).toEqual(["n3", "n2"]);
  });
});

describe.each(releasesWith("plan.json"))("what $commit left in the bucket", ({ bytes, json: released }) => {
  test.each([
    ["day.json", "schedule.json", "latest.json"],
    ["week.csv", "plan.json", "period-latest.json"],
  ])("for %s can be revised", async (name, resultName, eventName) => {
    const [{ type, summary }, result] = [released(eventName), released(resultName)];
    const source = await put(`inbox/${name}`, Buffer.from(bytes(name)).toString());
    const event = eventFor(
      { bucket: world.store.bucket, upload: source, path: name, run: "1".padStart(18, "0") },
      "solved",
      type,
    );
    const stored = {
      ...event,
      summary: { ...summary, date: result.date, until: result.until },
      files: { [resultName]: event.folder + resultName },
    };
    await put(event.folder + resultName, result);
    for (const key of [event.resultKey, `results/${name}/latest.json`]) await put(key, stored);
    const schedule = result.days?.[0].schedule ?? result;
    const [{ nurse }] = schedule.shifts;
    await ask({ now: `${result.date}T00:00`, away: `nurse:${nurse}=${result.date}` });
    const { files, revision } = await latest("changes.json");
    const revised = await json(files[resultName]);
    expect(revision.number).toBe(1);
    expect(Object.values(nursesIn(revised.days?.[0].schedule ?? revised))).not.toContain(nurse);
  });
});
