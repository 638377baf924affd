import { StateMachine } from "aws-local-stepfunctions";
import { beforeEach, expect, test, vi } from "vitest";
import { handler as solveHandler } from "../../../functions/solve/index.ts";
import { handler as stepHandler } from "../../../functions/study/index.ts";
import { serviceError } from "../../../local/calls.ts";
import { overridesFor } from "../../../local/studies.ts";
import { check } from "../../../shared/index.ts";
import { startMachine } from "../../../shared/pipeline/machine/start.ts";
import { pipelineStack, resourcesOf } from "../../infra/template.ts";
import { periodFile } from "../../support/periods.ts";
import {
  DELETED,
  deny,
  events,
  json,
  KEPT,
  lambdaContext,
  latest,
  published,
  sqsEvent,
  upload,
  useEmulator,
  world,
} from "../harness.ts";

vi.mock("../../../shared/pipeline/machine/start.ts", () => ({ startMachine: vi.fn(async () => {}) }));

const definition = JSON.parse(resourcesOf(pipelineStack()).named("StudiesMachine").DefinitionString);
const ONE_THREAD = 1769;
/** Sunday and Monday, and so two weeks. */
const file = periodFile({
  date: "2027-01-17",
  until: "2027-01-18",
  rules: { restMinutes: 660 },
  solver: { seconds: 0.1 },
  nurses: [{}, {}],
  patients: [{ name: "Ida Quillfeather" }],
  visits: [
    { at: 1260, on: ["sun"] },
    { at: 420, on: ["mon"] },
  ],
});

useEmulator();
beforeEach(() => vi.mocked(startMachine).mockClear());

async function send(path: string, content: unknown, sequencer = "A1") {
  return solveHandler(sqsEvent(await upload(path, content, sequencer)), lambdaContext(900, ONE_THREAD));
}

/** Uploads a period that wants more time than the function has, and runs the machine that it starts. */
async function execute(beforehand: () => unknown = () => {}) {
  const message = await upload("week.json", { ...file, solver: { seconds: 5 } });
  const context = lambdaContext(0.2, ONE_THREAD);
  expect(await solveHandler(sqsEvent(message), context)).toEqual(DELETED);
  expect(events()).toEqual([]);
  await beforehand();
  const [run] = vi.mocked(startMachine).mock.calls[0];
  const steps = [];
  const overrides = overridesFor(definition, (_, input) => {
    steps.push(input.scenario ?? input.step);
    return stepHandler(input, context);
  });
  const machine = new StateMachine(definition, { validationOptions: { checkArn: false } });
  await machine.run({ run }, { overrides }).result.catch(() => steps.push("failed"));
  return steps;
}

test("a period gives one email and one event, and each of its days can be edited and re-planned", async () => {
  await send("week.json", file);
  const [event, ...others] = events();
  expect([others, published("people").length]).toEqual([[], 1]);
  expect(event).toMatchObject({
    type: "period",
    status: "solved",
    summary: { date: "2027-01-17", until: "2027-01-18", visitsMade: 2 },
  });
  expect(Object.keys(event.files)).toEqual(["plan.json", "report.html", "plan.xlsx"]);
  expect(published("people")[0].Subject).toBe("Plan for 2027-01-17 to 2027-01-18: every visit made (week.json)");
  expect(JSON.stringify([world.log, published("people"), event])).not.toContain("Quillfeather");
  expect([await latest("week.json"), check(file, await json(event.files["plan.json"])).valid]).toEqual([event, true]);

  const [day, schedule] = await Promise.all(
    ["day", "schedule"].map((name) => json(`${event.folder}days/2027-01-18/${name}.json`)),
  );
  await send("edit.json", { ...schedule, shifts: [], unassigned: [] });
  expect(events()[1]).toMatchObject({
    type: "day",
    status: "partial",
    edited: { run: `${event.run}/days/2027-01-18` },
  });
  await send("monday.json", { ...day, replan: { run: "week.json", now: 60 } });
  // The visit is back where people know it to be.
  expect(events()[2]).toMatchObject({
    status: "solved",
    summary: { date: "2027-01-18", visitsMade: 1, nursesToTell: 0 },
  });
});

test("a day's edit is outdated by a later upload of its period, and not by a re-plan that was refused", async () => {
  await send("week.json", file);
  const [day, schedule] = await Promise.all(
    ["day", "schedule"].map((name) => json(`${events()[0].folder}days/2027-01-18/${name}.json`)),
  );
  await send("monday.json", { ...day, replan: { run: "week.json", now: 60, absent: ["nobody"] } });
  await send("edit.json", schedule);
  await send("week.json", file, "A2");
  await send("edit.json", schedule, "A2");
  expect(events().map(({ status }) => status)).toEqual(["solved", "rejected", "solved", "solved", "rejected"]);
});

test("a date that may be a birthday stays in the bucket, in the run of an edited day too", async () => {
  await send("week.json", { ...file, date: "1989-03-05", until: "1989-03-06" });
  await send("edit.json", await json(`${events()[0].folder}days/1989-03-05/schedule.json`));
  expect(events()[1].status).toBe("solved");
  expect(JSON.stringify([events(), published("people")])).not.toContain("1989-03");
});

test("a period that is wrong is rejected without its text", async () => {
  await send("week.json", { ...file, visits: [{ ...file.visits[0], on: ["Quillfeather"] }] });
  expect(events()).toMatchObject([{ status: "rejected", problems: [{ code: "not-a-day", path: "visits[0].on[0]" }] }]);
  expect(JSON.stringify([published("people"), events()])).not.toContain("Quillfeather");
});

test("a retry makes every file from the plan that was stored first", async () => {
  const message = sqsEvent(await upload("week.json", file));
  world.hooks.before = deny((call) => call.key.endsWith("plan.xlsx"));
  expect(await solveHandler(message, lambdaContext(900, ONE_THREAD))).toEqual(KEPT);
  world.hooks = {};
  expect(await solveHandler(message, lambdaContext(900, ONE_THREAD))).toEqual(DELETED);
  expect(world.calls.filter(({ key, method }) => method === "PUT" && key.endsWith("/plan.json"))).toHaveLength(1);
  expect(events()).toMatchObject([{ status: "solved" }]);
});

test("a period that needs more time goes week by week through the state machine, even if a week fails", async () => {
  const steps = await execute(() => {
    world.hooks.before = (call) =>
      call.key.endsWith("week-1.json") && call.method === "HEAD" ? serviceError(call, 403) : undefined;
  });
  expect([...new Set(steps)].sort()).toEqual(["merge", "notify", "plan", "week-1", "week-2"]);
  expect([events().length, published("people").length]).toEqual([1, 1]);
  const event = await latest("week.json");
  expect(event).toMatchObject({ type: "period", status: "solved" });
  expect(check(file, await json(event.files["plan.json"]))).toMatchObject({ valid: true, visitsMade: 2 });
});

test("one that is corrected meanwhile ends as superseded, without an email", async () => {
  await execute(() => upload("week.json", file, "A2"));
  expect([events().map(({ status }) => status), published("people")]).toEqual([["superseded"], []]);
});

test("people hear of one whose machine fails", async () => {
  const steps = await execute(() => {
    world.hooks.before = deny((call) => call.key.endsWith("/period.json"));
  });
  expect([steps.at(-1), (await latest("week.json")).status]).toEqual(["failed", "failed"]);
  expect(published("people")).toMatchObject([{ Subject: "Scheduling failed for week.json" }]);
});
