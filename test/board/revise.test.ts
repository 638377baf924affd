import { beforeAll, expect, test } from "vitest";
import type { Ask } from "../../board/asks.ts";
import { Desk, type Move, shiftsIn } from "../../board/desk.ts";
import { PlaceFinder } from "../../board/places.ts";
import { plan } from "../../shared/index.ts";
import { placedVisits } from "../../shared/model/plan.ts";
import { type Revised, revise } from "../../shared/planning/revise/revise.ts";
import { fileOf, firstRevision, numberedFirst } from "../../shared/planning/revise/revisions.ts";
import { boardHtml } from "../../shared/report/board/board-page.ts";
import { dayViewer } from "../../shared/report/period/period-view.ts";
import { makePeriod } from "../support/periods.ts";

const QUICK = { iterations: 50, threads: 1, seconds: 100 };

/** On Tuesday n1 makes v1 at 08:00 and v2 at 09:30. n2 works that evening and makes v3, and n3 is off. */
const period = makePeriod({
  until: "2027-01-13",
  rules: { restMinutes: 660 },
  nurses: [
    { shifts: [{ available: [420, 720], on: ["tue"] }] },
    { shifts: [{ available: [1000, 1200], on: ["tue"] }] },
    { shifts: [{ available: [420, 720], on: ["wed"] }] },
  ],
  visits: [
    { at: 480, on: ["tue"] },
    { startWindows: [[570, 650]], preferred: [570, 630], on: ["tue"] },
    { at: 1080, on: ["tue"] },
  ],
});
let first: Pick<Revised, "revision" | "result">;
beforeAll(async () => {
  const result = numberedFirst(await plan(period, QUICK));
  first = { revision: firstRevision(period, result), result };
});

async function tuesdayOf({ revision, result }) {
  const html = await boardHtml(dayViewer(fileOf(revision), result)(result.days[1]));
  return JSON.parse(/type="application\/json">(.*?)<\/script>/s.exec(html)?.[1] as string);
}

async function applied(desk: Desk, moves: Move[]) {
  const layout = desk.layOut({ moves, pins: [] });
  expect(desk.judge(shiftsIn(layout)).faults).toEqual([]);
  const edit = Buffer.from(JSON.stringify(desk.fileOf(layout)));
  const revised = await revise(first.revision, { ...QUICK, now: "2027-01-11T12:00", edit });
  const made = placedVisits(revised.revision.schedules[1]).map(
    ({ visit, nurse, start }) => `${visit} ${nurse} ${start}`,
  );
  return { revised, made: made.sort() };
}

const hours = (id: string): Ask => ({ kind: "hours", role: "nurse", id, window: [420, 720] });
const away = (role: Ask["role"], id: string, when = {}): Ask => ({ kind: "away", role, id, ...when });
const to = (visit: string, nurse: string, start: number): Move => [visit, { nurse, start }];

test.each<[string, Ask[], Move[], string[]]>([
  [
    "a round handed to someone who is called in",
    [away("nurse", "n1"), hours("n3")],
    [to("v1", "n3", 480), to("v2", "n3", 600)],
    ["v1 n3 480", "v2 n3 600", "v3 n2 1080"],
  ],
  [
    "a visit in a new shift before another",
    [hours("n2")],
    [to("v1", "n2", 480)],
    ["v1 n2 480", "v2 n1 570", "v3 n2 1080"],
  ],
  [
    "a round whose cover is left to it",
    [away("nurse", "n1"), hours("n3")],
    [],
    ["v1 n3 480", "v2 n3 570", "v3 n2 1080"],
  ],
  [
    "some hours away whose cover is left to it",
    [away("nurse", "n1", { window: [420, 545] }), hours("n3")],
    [],
    ["v1 n3 480", "v2 n1 570", "v3 n2 1080"],
  ],
  ["a patient who is away", [away("patient", "p1", { until: "2027-01-13" })], [], ["v2 n1 570", "v3 n2 1080"]],
])("revise takes the board's file with %s", async (_, asks, moves, expected) => {
  const { revised, made } = await applied(new Desk(await tuesdayOf(first), asks), moves);
  expect(made).toEqual(expected);
  const next = new Desk(await tuesdayOf(revised));
  expect(next.fileOf(next.issued)).toMatchObject({ revision: 1 });
  expect(next.judge(shiftsIn(next.issued)).faults).toEqual([]);
});

test("revise keeps a place that the board offers just after a nurse's hours away", async () => {
  const desk = new Desk(await tuesdayOf(first), [away("nurse", "n1", { window: [540, 620] })]);
  const { place } = new PlaceFinder(desk, desk.issued, "v2").answerFor(desk.index.day.nurses[0]);
  expect((await applied(desk, place.moves)).made).toContain(`v2 n1 ${place.start}`);
});
