import { afterAll, beforeAll, expect, test } from "vitest";
import { synthesize } from "../../infra/synthesize.ts";
import { scratchFolder } from "../../local/app.ts";
import type { FunctionProperties } from "../../local/lambda.ts";
import { type LocalPipeline, startPipeline } from "../../local/pipeline.ts";
import { checkSchedule } from "../../shared/checker/check-schedule.ts";
import { TERMS, type Window } from "../../shared/model/day.ts";
import { eventSchema } from "../../shared/pipeline/event.ts";
import { ENV } from "../../shared/pipeline/settings.ts";
import { jsonFile } from "../../shared/pipeline/store.ts";
import { s3Event, sqsEvent } from "../pipeline/harness.ts";
import { makeDay } from "../support/days.ts";
import { periodFile } from "../support/periods.ts";
import { allows, shortName } from "./resources.ts";
import { roleChecker } from "./roles.ts";

// Two visits at the same time need two nurses.
const atEight = { startWindows: [[480, 480]] as Window[] };
const day = {
  ...makeDay({ nurses: [{}, {}], visits: [atEight, atEight], patients: [{ name: "Zahra Quillfeather" }] }),
  studies: { staffing: { nurses: [1, 2] }, tradeoffs: true, seeds: 2 },
};
/** Two weeks that want more time than a function has. Without costs they end at once. */
const longPeriod = periodFile({
  date: "2027-01-17",
  until: "2027-01-18",

  weights: Object.fromEntries(TERMS.map((term) => [term, 0])),
});

const logs: string[] = [];
let pipeline: LocalPipeline;
let roles: ReturnType<typeof roleChecker>;

/** Takes every function down each path that calls AWS. */
beforeAll(async () => {
  const app = await synthesize(await scratchFolder(), {
    context: { memorySize: 1769, maxConcurrentScenarios: 2, history: true },
  });
  roles = roleChecker(app);
  const interceptor = { before: (call) => void roles.check(call) };
  pipeline = await startPipeline(app, { solveSeconds: 900, interceptor, onLog: (line) => logs.push(line) });
  const functions = pipeline.stack.resources<FunctionProperties>("AWS::Lambda::Function");
  const invoke = (name: string, payload: unknown) =>
    pipeline.lambda.invoke(
      functions.find(({ id }) => shortName(id) === name),
      payload,
    );

  await pipeline.upload("all three+1.json", JSON.stringify(day));
  await pipeline.upload("long.json", JSON.stringify(longPeriod));
  await pipeline.upload("bad.json", "{}");
  await pipeline.store.put(jsonFile("days/monday.json", day));
  for (const key of ["days/monday.json", "inbox/bad.json"]) await invoke("Task", { key });
  const lost = { key: "inbox/lost.json", eTag: "e", size: 1 };
  await invoke("DeadLetter", sqsEvent(s3Event(lost, "A1", pipeline.store.bucket)));
  await pipeline.drain();
  await pipeline.upload("sick.csv", "Change,Who,From,Run\nnow,,2027-01-17 06:00,\naway,n1,2027-01-18,long.json");
  await pipeline.drain();
}, 300_000);
afterAll(() => pipeline?.close());

test("a day that asks for all three studies gets their files, one event and one email", async () => {
  const sent = pipeline.notifications.filter(({ attributes }) => attributes.type === "studies");
  expect(sent.map(({ to }) => to).sort()).toEqual(["people", "programs"]);
  const event = eventSchema.parse(JSON.parse(sent.find(({ to }) => to === "programs").message));
  expect(event).toMatchObject({ status: "solved", studies: ["staffing", "tradeoffs", "seeds"] });
  for (const key of Object.values(event.files)) expect(await pipeline.store.head(key)).toBeDefined();

  const file = async (name: string) => (await pipeline.store.getJson(event.folder + name)).value;
  expect(await file("result.json")).toEqual(event);
  expect((await file("staffing.json")).rows).toMatchObject([
    { nurses: 1, visitsLeftOut: 1 },
    { nurses: 2, visitsLeftOut: 0 },
  ]);
  expect((await file("tradeoffs.json")).points).not.toEqual([]);
  expect((await file("seeds.json")).runs).toMatchObject([{ seed: 1 }, { seed: 2 }]);
  expect(checkSchedule(day, await file("schedule.json")).faults).toEqual([]);
  expect(JSON.stringify([pipeline.notifications, logs])).not.toContain("Quillfeather");
});

test("a long period is planned by the state machine, and revised by a sheet", () => {
  const sent = pipeline.notifications.filter(({ attributes }) => attributes.type === "period");
  expect(sent.flatMap(({ subject }) => subject || [])).toEqual([
    expect.stringContaining("every visit made (long.json)"),
    expect.stringContaining("revision 1: 1 visit left out (sick.csv)"),
  ]);
  expect(sent).toHaveLength(4);
  expect(logs.join()).toContain('"scenario":"week-2"');
});

test("every call that a bundle makes is allowed by its role", () => {
  expect([...roles.denied]).toEqual([]);
});

// Lambda itself logs and polls, the emulator has no keys or state machines to call, and only some
// orders of events need a version or a listing.
const UNSEEN = /^(logs|kms|states):|GetObjectVersion|ListBucket|^sqs:(?!SendMessage)/;

test.each(["Solve", "DeadLetter", "Task", "Study"])("%s is allowed nothing that its bundle does not use", (name) => {
  const granted = roles.resources.statementsOf(name).flatMap(({ Action, Resource }) => {
    const actions = [Action].flat().filter((action) => !UNSEEN.test(action));
    return actions.flatMap((action) => [Resource].flat().map((resource) => `${name} ${action} ${resource}`));
  });
  expect(granted).not.toEqual([]);
  expect(granted.filter((grant) => !roles.used.has(grant))).toEqual([]);
});

test("the solve function may start the machine that it is told of", () => {
  const machine = roles.resources.named("Solve").Environment.Variables[ENV.studyMachineArn];
  expect(allows(roles.resources.statementsOf("Solve"), "states:StartExecution", machine)).toBe(true);
  expect(allows(roles.resources.statementsOf(machine), "lambda:InvokeFunction", "Study")).toBe(true);
});
