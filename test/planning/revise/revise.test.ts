import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, firstRevision, readPeriod, solve } from "../../../shared/index.ts";
import { rotaOfPeriod } from "../../../shared/planning/rota.ts";
import { revisionFiles } from "../../../shared/report/revision-files.ts";
import { makeDay } from "../../support/days.ts";
import { fixturePath } from "../../support/fixtures.ts";
import { call, Desk, edited, MON, QUICK, TUE, WED } from "./support.ts";

const MORNINGS = { shifts: [{ available: [420, 780] }] };
const OFF = { shifts: [{ available: [420, 780], on: [] }] };
const USUAL = "v1 n1 08:00, v2 n2 10:00, v3 n2 11:30";
const usual = (more = {}) =>
  Desk.ofRota({
    nurses: [
      { name: "Jo Wolf", ...MORNINGS },
      { name: "Ben", phone: "0123", ...MORNINGS },
    ],
    visits: [call("n1", 480), call("n2", 600), call("n2", 690)],
    ...more,
  });

async function pagesOf({ head, result }: Desk) {
  const files = (await Array.fromAsync(revisionFiles(head, result))).flat();
  return Object.fromEntries(
    files.map(({ path, body }) => [
      path,
      String(body)
        .replace(/<style>.*?<\/style>|<[^>]+>/gs, " ")
        .replace(/\s+/g, " "),
    ]),
  );
}

describe("away", () => {
  test("a nurse's calls find cover on those days alone, and nothing else moves although it would save waiting", async () => {
    const desk = usual();
    const result = await desk.revise({ away: [`Jo=${TUE}..${WED}`] });
    expect([MON, TUE, WED].map((date) => desk.on(date))).toEqual([USUAL, ...Array(2).fill(USUAL.replace("n1", "n2"))]);
    expect([result.revision, check(desk.head.file, result).valid]).toEqual([1, true]);
    expect(desk.toTell.sort()).toEqual([
      "nurse n1: reassigned reassigned",
      "nurse n2: added added",
      "patient p1: reassigned reassigned",
    ]);
    const pages = await pagesOf(desk);
    expect(pages["nurses/n1.html"]).toContain("Tuesday 12 January · You are off");
    expect(pages["nurses/n2.html"]).toMatch(/Tuesday 12 January Changed.*08:00.{0,20}p1 New/);
    expect(pages["patients/p1.html"]).toMatch(/Monday 11 January 08:00 Jo Wolf.*Tuesday 12 January 08:00 Ben/);
    expect(pages["report.html"]).toMatch(/Ben nurse 0123 .*Tue 12 Jan: Take on/);
    expect(pages["calendars/n1.ics"].match(/STATUS:CANCELLED/g)).toHaveLength(2);
  });

  test("the week's hours hold over all the days", async () => {
    const { period } = await readPeriod(readFileSync(fixturePath("edits/four-hours-a-week.xlsx")));
    const desk = new Desk(firstRevision(period, rotaOfPeriod(period)));
    const { totals } = await desk.revise({ away: ["Jo=2027-03-17..2027-03-19"] });
    expect([totals.nurses[0].weeks[0].workMinutes, totals.visitsLeftOut]).toEqual([240, 2]);
  });

  test("a client's cover is one person, although another would do on the first day", async () => {
    const desk = Desk.ofRota({
      nurses: [MORNINGS, { shifts: [{ available: [420, 780], on: [MON] }] }, MORNINGS],
      visits: [call("n1", 480)],
      patients: [{ knownNurses: ["n2"] }],
    });
    await desk.revise({ away: [`n1=${MON}..${WED}`] });
    expect([MON, TUE, WED].map((date) => desk.on(date))).toEqual(Array(3).fill("v1 n3 08:00"));
  });

  test("a patient's calls are cancelled, and come back", async () => {
    const desk = usual();
    await desk.revise({ away: [`p2=${MON}T09:00..${WED}`] });
    expect(desk.on(TUE)).toBe("v1 n1 08:00, v3 n2 11:30");
    expect(desk.schedule(WED).unassigned).toMatchObject([{ visit: "v2", reason: "cancelled" }]);
    expect((await pagesOf(desk))["patients/p2.html"]).not.toContain("still being arranged");
    await desk.revise({ back: [`p2=${WED}`] });
    expect([desk.on(TUE), desk.on(WED)]).toEqual(["v1 n1 08:00, v3 n2 11:30", USUAL]);
  });

  test("a part of a day takes only the calls in it, and an early return gives back what nobody was told of", async () => {
    const desk = usual();
    await desk.revise({ away: [`Ben=${MON}T09:00..11:20`, `Jo=${TUE}..${WED}`] });
    expect(desk.on(MON)).toBe("v1 n1 08:00, v2 n1 10:00, v3 n2 11:30");
    await desk.revise({ back: [`Jo=${WED}`] });
    expect([desk.on(TUE), desk.on(WED)]).toEqual([USUAL.replace("n1", "n2"), USUAL]);
  });

  test("what has begun stays", async () => {
    const desk = usual();
    await desk.revise({ now: `${TUE}T10:20`, away: [`Ben=${MON}..${TUE}`] });
    expect([desk.on(MON), desk.on(TUE)]).toEqual([USUAL, "v1 n1 08:00, v2 n2 10:00, v3 n1 11:30"]);
  });

  test("an overrun moves the next morning, for the rest that is owed", async () => {
    const desk = Desk.ofRota({
      nurses: [{}],
      visits: [call("n1", 420), call("n1", 1140)],
      rules: { restMinutes: 660 },
    });
    const result = await desk.revise({ now: `${MON}T20:30`, actual: ["v2=19:00-20:20"] });
    expect(desk.on(TUE)).toBe("v1 n1 07:20, v2 n1 19:00");
    expect(check(desk.head.file, result).faults).toEqual([]);
  });
});

describe("hours", () => {
  test("someone who is off is offered, and called in", async () => {
    const desk = Desk.ofRota({ nurses: [MORNINGS, OFF], visits: [call("n1", 480), call("n1", 600), call("n1", 700)] });
    await desk.revise({ away: [`n1=${TUE}`, `p3=${MON}..${WED}`] });
    expect([desk.on(TUE), desk.head.effects.filter(({ date }) => date === TUE)]).toMatchObject([
      "",
      [{ alternatives: [{ nurse: "n2", window: [480, 660], isCallIn: true }] }],
    ]);
    expect((await pagesOf(desk))["report.html"]).toContain("call in n2 from 08:00 to 11:00, and nobody else changes");
    await desk.revise({ hours: [`n2=${TUE}T08:00-11:00`] });
    expect([desk.on(MON), desk.on(TUE)]).toEqual(["v1 n1 08:00, v2 n1 10:00", "v1 n2 08:00, v2 n2 10:00"]);
  });

  test("an earlier shift leaves the later one's visits where they are", async () => {
    const desk = usual();
    await desk.revise({ hours: [`Ben=${MON}T05:30-06:30`] });
    expect([desk.on(MON), desk.toTell]).toEqual([USUAL, []]);
  });
});

describe("whom to tell", () => {
  test("the list adds up against what each was last told, until they are", async () => {
    const desk = usual();
    const move = (start: number) => desk.revise({ edit: edited(desk.schedule(MON), { v1: ["n1", start] }) });
    await move(488);
    expect(desk.toTell).toEqual(["nurse n1: moved"]);
    await move(496);
    expect(desk.result.toTell[1]).toMatchObject({
      id: "p1",
      changes: [{ before: { start: 480 }, after: { start: 496 } }],
    });
    await desk.revise({ away: [`p3=${WED}`] });
    await desk.revise({ told: ["Jo", "p3"] });
    expect([desk.result.revision, ...desk.toTell]).toEqual([3, "nurse n2: cancelled", "patient p1: moved"]);
    await move(480);
    expect(desk.toTell).toEqual(["nurse n1: moved", "nurse n2: cancelled"]);
    expect((await desk.revise({ told: ["all"] })).toTell).toEqual([]);
  });

  test("the quiet minutes are a setting", async () => {
    const desk = usual({ rules: { quietMinutes: 2 } });
    await desk.revise({ edit: edited(desk.schedule(MON), { v1: ["n1", 483] }) });
    expect(desk.toTell).toContain("patient p1: moved");
  });

  test("a two-person call is told once, and the partner hears of it", async () => {
    const desk = Desk.ofRota({
      nurses: [MORNINGS, MORNINGS, MORNINGS],
      visits: [call("n1", 480), call("n2", 480, { patient: "p1" })],
      links: [{ first: "v1", second: "v2", gap: [0, 0] }],
    });
    await desk.revise({ away: [`n2=${MON}`] });
    expect(desk.toTell.sort()).toEqual([
      "nurse n1: partner",
      "nurse n2: reassigned",
      "nurse n3: added",
      "patient p1: reassigned",
    ]);
  });

  test("a delay is no time to spare", async () => {
    const desk = Desk.ofRota({ nurses: [MORNINGS], visits: [call("n1", 480), call("n1", 550)] });
    await desk.revise({ now: `${MON}T09:02`, late: ["n1=20"] });
    expect(desk.on(MON)).toBe("v1 n1 08:00, v2 n1 09:30");
    expect((await pagesOf(desk))[`days/${MON}/nurses/n1.html`]).toMatch(/10 min drive 09:30.*Moved from 09:10/);
  });
});

describe("an edit of an older revision", () => {
  test("is applied if the two do not touch", async () => {
    const desk = usual();
    const old = desk.schedule(MON);
    await desk.revise({ away: [`Jo=${MON}`] });
    await desk.revise({ edit: edited(old, { v3: ["n2", 700] }) });
    expect(desk.on(MON)).toBe("v1 n2 08:00, v2 n2 10:00, v3 n2 11:40");
  });

  test.each([
    [{ v1: ["n1", 490] }, /v1 has changed: it was with Jo Wolf at 08:00, and is now with Ben at 08:00/],
    [{ v3: ["n1", 690] }, /Jo Wolf.*absent.*Since this edit's schedule/s],
  ])("is refused with what changed since: %j", async (moves, message) => {
    const desk = usual();
    const old = desk.schedule(MON);
    await desk.revise({ away: [`Jo=${MON}`] });
    await expect(desk.revise({ edit: edited(old, moves) })).rejects.toThrow(message);
  });

  test("cannot change what the clock has passed, or break the week's hours", async () => {
    const desk = Desk.ofRota({
      nurses: [{ ...MORNINGS, maxWeeklyMinutes: 200 }, MORNINGS],
      visits: [call("n1", 480), call("n2", 550)],
    });
    await expect(
      desk.revise({ now: `${MON}T08:30`, edit: edited(desk.schedule(MON), { v1: ["n1", 470] }) }),
    ).rejects.toThrow();
    await expect(desk.revise({ edit: edited(desk.schedule(TUE), { v2: ["n1", 550] }) })).rejects.toThrow(/works/);
  });

  test("may ask for hours and an absence", async () => {
    const desk = Desk.ofRota({ nurses: [MORNINGS, OFF], visits: [call("n1", 480), call("n1", 600)] });
    const asks = { hours: [`n2=${MON}T07:00-12:00`], away: [`n1=${MON}`] };
    await desk.revise({ edit: edited(desk.schedule(MON), { v1: ["n2", 470] }, { asks }) });
    expect(desk.on(MON)).toBe("v1 n2 07:50, v2 n2 10:00");
  });
});

describe("undo", () => {
  test("goes back one revision at a time, and tells only those who were told", async () => {
    const desk = usual();
    await desk.revise({ away: [`Jo=${MON}`] });
    await desk.revise({ told: ["p1"], away: [`p3=${TUE}`] });
    await desk.revise({ undo: true });
    expect([desk.on(MON), desk.on(TUE)]).toEqual([USUAL.replace("n1", "n2"), USUAL]);
    await desk.revise({ undo: true });
    expect([desk.on(MON), desk.head.number, desk.toTell]).toEqual([USUAL, 4, ["patient p1: reassigned"]]);
    await expect(desk.revise({ undo: true })).rejects.toThrow("as it was first made");
  });

  test("cannot take back a visit that has begun since", async () => {
    const desk = usual();
    await desk.revise({ away: [`Jo=${MON}`] });
    await expect(desk.revise({ now: `${MON}T08:10`, undo: true })).rejects.toThrow("cannot be undone");
  });
});

describe("a newer export", () => {
  const rows = (date, ...calls) => calls.map((own) => `\n${own},${date}`).join("");
  const [IDA, OTTO, EVA] = [
    "Ida,48.2,16.3,8:00,8:30,Bea",
    "Otto,48.2,16.301,9:00,9:30,Bea",
    "Eva,48.2,16.302,9:00,9:30,Cem",
  ];
  const read = async (text) => (await readPeriod(Buffer.from(`Client,Lat,Lon,Start,End,Carer,Date${text}`))).period;
  const whose = (desk, date) =>
    desk
      .on(date)
      .replace(/c\w+-\d+-\d\d-\d\d /g, "")
      .split(", ")
      .sort();

  test("changes only what differs, keeps the days that it lacks, and keeps an absence", async () => {
    const period = await read([MON, TUE, WED].map((date) => rows(date, IDA, OTTO, EVA)).join(""));
    const desk = new Desk(firstRevision(period, rotaOfPeriod(period)));
    await desk.revise({ away: [`Otto=${WED}`], told: ["all"] });
    const update = await read(
      rows(TUE, IDA.replace("Bea", "Cem"), EVA, "Max,48.2,16.303,10:00,10:30,Dan") + rows(WED, IDA, OTTO, EVA),
    );
    await desk.revise({ now: `${MON}T20:00`, told: ["all"], update });
    expect([MON, TUE, WED].map((date) => whose(desk, date))).toEqual([
      ["Bea 08:00", "Bea 09:00", "Cem 09:00"],
      ["Cem 08:00", "Cem 09:00", "Dan 10:00"],
      ["Bea 08:00", "Cem 09:00"],
    ]);
    expect(desk.result.toTell.flatMap(({ changes }) => changes.map(({ date }) => date))).toEqual(Array(7).fill(TUE));
    expect((await pagesOf(desk))["calendars/Bea.ics"].match(/STATUS:CANCELLED/g)).toHaveLength(3);
  });

  test("that is the same changes nothing, and one of other days is refused", async () => {
    const period = await read([MON, TUE].map((date) => rows(date, IDA, OTTO, EVA)).join(""));
    const desk = new Desk(firstRevision(period, rotaOfPeriod(period)));
    const before = desk.on(TUE);
    expect([(await desk.revise({ update: period })).toTell, desk.on(TUE)]).toEqual([[], before]);
    await expect(desk.revise({ update: await read(rows(WED, IDA)) })).rejects.toThrow("has no day that the plan");
  });
});

test("a newer file for one day changes a recurring visit on that day alone, unless it has begun", async () => {
  const desk = usual();
  const { file } = desk.head;
  const visits = file.visits.map((visit) => ({ ...visit, minutes: 45 }));
  await desk.revise({ now: `${MON}T10:30`, update: { ...file, until: MON, visits } });
  expect([desk.on(MON), desk.on(TUE), desk.schedule(MON).unassigned]).toEqual([
    USUAL.replace("v3", "v3-01-11"),
    USUAL,
    [],
  ]);
});

test("a day is a period of one", async () => {
  const day = makeDay({ nurses: [{}, {}], visits: [{ startWindows: [[540, 540]] }] });
  const desk = new Desk(firstRevision(day, await solve(day, QUICK)));
  const [{ nurse }] = desk.head.schedules[0].shifts;
  const { shifts, revision } = await desk.revise({ now: "07:00", away: [nurse] });
  expect([shifts[0].nurse === nurse, shifts[0].visits[0].start, revision]).toEqual([false, 540, 1]);
});

test("a day with more hours is no longer proved, and lists an absence that moves nothing", async () => {
  const day = makeDay({ nurses: [{ shifts: [{ available: [480, 600] }] }], visits: [{ startWindows: [[540, 540]] }] });
  const schedule = await solve(day, { threads: 1, seconds: 20 });
  const desk = new Desk({ ...firstRevision(day, schedule), schedules: [schedule] });
  const result = await desk.revise({ now: "05:00", hours: ["n1=06:00-07:00"], away: ["n1=14:00..15:00"] });
  expect([schedule.status, result.status, result.shifts[0].shift]).toEqual(["optimal", "feasible", 1]);
  expect(result.appointments).toMatchObject([{ name: "Away", start: 840 }]);
});

test.each([
  [{ away: [`Zed=${MON}`] }, /away: No nurse or patient is called "Zed"/],
  [{ away: ["Jo=2027-02-01"] }, /outside the plan/],
  [{ away: [`Jo=${WED}..${MON}`] }, /does not run forwards/],
  [{ away: ["Jo=soon"] }, /is no date or time/],
  [{ now: `${WED}T08:00`, away: [`Jo=${MON}`] }, /is over/],
  [{ back: [`Jo=${MON}`] }, /Jo Wolf is not away/],
  [{ hours: ["Jo=all day"] }, /like Ben=/],
  [{ now: "2027-01-01T08:00", late: ["Jo=5"] }, /none of the plan's days/],
])("%j is refused", async (asks, message) => {
  await expect(usual().revise(asks)).rejects.toThrow(message);
});
