import { beforeEach, expect, test, vi } from "vitest";
import { handler } from "../../functions/solve/index.ts";
import { buildSchedule } from "../../shared/checker/build-schedule.ts";
import { ENV } from "../../shared/pipeline/settings.ts";
import { solveDay } from "../../shared/solver/solve.ts";
import { makeDay, makeShift, UNPROVED } from "../support/days.ts";
import { periodFile } from "../support/periods.ts";
import {
  deny,
  json,
  KEPT,
  lambdaContext,
  latest,
  put,
  remove,
  sqsEvent,
  upload,
  useEmulator,
  world,
} from "./harness.ts";

vi.mock("../../shared/solver/solve.ts", async (original) => ({ ...(await original<object>()), solveDay: vi.fn() }));
const solver = vi.mocked(solveDay);

let serial = 0;
useEmulator();
beforeEach(() => vi.stubEnv(ENV.history, "on"));

function dayMessage(path: string, date: string) {
  return upload(path, makeDay({ date: `2027-${date}`, nurses: [{}, {}, {}] }), (++serial).toString(16));
}

/** Has the day solved so that this nurse makes its visit, and returns the schedule. */
async function solved(path: string, date: string, nurse = "n1", message?: string) {
  solver.mockImplementationOnce(async (day) =>
    buildSchedule(day, { shifts: [makeShift(nurse, { v1: 490 })] }, UNPROVED),
  );
  await handler(sqsEvent(message ?? (await dayMessage(path, date))), lambdaContext());
  return json((await latest(path)).files["schedule.json"]);
}

const knownIn = ({ history }) => history?.patients.flatMap(({ knownNurses }) => knownNurses);

test("an upload follows the earlier results of its own folder, and of no other", async () => {
  await solved("north/mon.json", "02-08", "n1");
  await solved("north/long ago.json", "01-04", "n2");
  await solved("north/wed.json", "02-10", "n2");
  await solved("north/inner/mon.json", "02-07", "n2");
  await solved("northwest/mon.json", "02-06", "n3");
  expect((await solved("mon.json", "02-09", "n3")).history).toBeUndefined();
  expect((await solved("north/tue.json", "02-09")).history).toMatchObject({
    dates: ["2027-02-08"],
    nurses: [{ nurse: "n1", weekMinutes: 50 }],
  });
  expect(solver.mock.lastCall[0].patients[0].knownNurses).toEqual(["n1"]);
});

test("one name may be used every day, and of a date the last upload counts, with its published edit", async () => {
  await solved("today.json", "02-07", "n1");
  await solved("today.json", "02-08", "n1");
  const last = await solved("today.json", "02-08", "n2");
  expect(knownIn(await solved("tomorrow.json", "02-09"))).toEqual(["n1", "n2"]);
  await handler(
    sqsEvent(await upload("edit.json", { ...last, shifts: [makeShift("n3", { v1: 490 })] })),
    lambdaContext(),
  );
  expect(knownIn(await solved("tomorrow.json", "02-09"))).toEqual(["n1", "n3"]);
});

test("an upload with a slip in its year hides none before it", async () => {
  await solved("today.json", "02-08", "n2");
  await solved(
    "today.json",
    "",
    "n1",
    await upload("today.json", makeDay({ date: "2026-02-09" }), (++serial).toString(16)),
  );
  expect(knownIn(await solved("today.json", "02-09"))).toEqual(["n2"]);
});

test("a period's days count", async () => {
  const week = periodFile({ until: "2027-01-12", solver: { seconds: 0.1 } });
  await handler(sqsEvent(await upload("week.json", week)), lambdaContext(900, 1769));
  expect((await solved("wed.json", "01-13")).history.dates).toEqual(["2027-01-11", "2027-01-12"]);
});

test("a retry has the history of its first attempt", async () => {
  await solved("sun.json", "02-07", "n1");
  const message = await dayMessage("tue.json", "02-09");
  solver.mockRejectedValueOnce(new Error("out of memory"));
  expect(await handler(sqsEvent(message), lambdaContext())).toEqual(KEPT);
  await solved("mon.json", "02-08", "n2");
  expect(knownIn(await solved("tue.json", "02-09", "n1", message))).toEqual(["n1"]);
});

test("without the setting there is none", async () => {
  vi.stubEnv(ENV.history, "");
  await solved("mon.json", "02-08");
  expect((await solved("tue.json", "02-09")).history).toBeUndefined();
});

async function reportOf(path: string) {
  const { files, summary } = await latest(path);
  return {
    warnings: summary?.warnings,
    text: String(Buffer.from((await world.store.getBytes(files["report.html"])).value)),
  };
}

test.each([
  ["schedule.json", '{"date":"2027-'],
  ["schedule.json", '{"date":"2027-02-08","shifts":[7]}'],
  ["schedule.json", undefined],
  ["result.json", "null"],
  ["result.json", '{"summary":{"date":"soon"}}'],
  ["published.json", ""],
])("an earlier %s that holds %s is skipped, and the report names it", async (name, content) => {
  await solved("sun.json", "02-07", "n1");
  await solved("mon.json", "02-08", "n2");
  const [key, clean] = [(await latest("mon.json")).folder + name, await reportOf("mon.json")];
  await (content === undefined ? remove(key) : put(key, content));
  expect(knownIn(await solved("tue.json", "02-09"))).toEqual(name === "published.json" ? ["n1", "n2"] : ["n1"]);
  expect(await reportOf("tue.json")).toEqual({ warnings: clean.warnings + 1, text: expect.stringContaining(key) });
});

test("a period is warned too, and a damaged latest.json hides nothing", async () => {
  await solved("sat.json", "01-09", "n1");
  await solved("sun.json", "01-10", "n1");
  const key = (await latest("sun.json")).files["schedule.json"];
  for (const each of [key, "results/sat.json/latest.json"]) await put(each, "{");
  const week = periodFile({ until: "2027-01-12", solver: { seconds: 0.1 } });
  await handler(sqsEvent(await upload("week.json", week)), lambdaContext(900, 1769));
  expect((await reportOf("week.json")).text).toContain(key);
  expect((await json((await latest("week.json")).files["plan.json"])).history.dates).toEqual(["2027-01-09"]);
});

test("a result that the bucket refuses is not taken for damaged", async () => {
  await solved("mon.json", "02-08");
  const key = (await latest("mon.json")).files["schedule.json"];
  deny((call) => JSON.stringify(call).includes(key));
  expect(await handler(sqsEvent(await dayMessage("tue.json", "02-09")), lambdaContext())).toEqual(KEPT);
});
