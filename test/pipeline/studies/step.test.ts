import { StateMachine } from "aws-local-stepfunctions";
import { beforeEach, expect, test, vi } from "vitest";
import { handler as solveHandler } from "../../../functions/solve/index.ts";
import { handler } from "../../../functions/study/index.ts";
import { overridesFor } from "../../../local/studies.ts";
import { buildSchedule } from "../../../shared/checker/build-schedule.ts";
import { dayKey } from "../../../shared/pipeline/keys.ts";
import { solveDay } from "../../../shared/solver/solve.ts";
import { pipelineStack, resourcesOf } from "../../infra/template.ts";
import { makeDay, makeShift, UNPROVED } from "../../support/days.ts";
import {
  deny,
  events,
  json,
  lambdaContext,
  latest,
  published,
  put,
  sqsEvent,
  upload,
  useEmulator,
  world,
} from "../harness.ts";

vi.mock("../../../shared/solver/solve.ts", async (original) => ({ ...(await original<object>()), solveDay: vi.fn() }));
vi.mock("../../../shared/pipeline/machine/start.ts", () => ({ startMachine: vi.fn() }));
const solver = vi.mocked(solveDay);

const definition = JSON.parse(resourcesOf(pipelineStack()).named("StudiesMachine").DefinitionString);
const day = makeDay({ visits: [{ preferred: [490, 520] }] });

/** The visit starts this many minutes after its preferred time, so fewer is better. */
function late(minutes: number) {
  return buildSchedule(day, { shifts: [makeShift("n1", { v1: 490 + minutes })] }, UNPROVED);
}

useEmulator();
beforeEach(() => {
  solver.mockReset().mockResolvedValue(late(20));
});

/** Solves the day itself, 20 minutes late, and returns its run. */
async function deliver(studies: object) {
  await solveHandler(sqsEvent(await upload("day.json", { ...day, studies })), lambdaContext());
  solver.mockClear();
  return latest();
}

/** Runs the synthesized definition, and returns whether it succeeded and what it sent. */
async function execute(run, invoke = (input) => handler(input, lambdaContext())) {
  world.calls = [];
  const overrides = overridesFor(definition, (_functionArn, input) => invoke(input));
  const { result } = new StateMachine(definition, { validationOptions: { checkArn: false } }).run(
    { run },
    { overrides },
  );
  const succeeded = await result.then(Boolean, () => false);
  expect(events()).toHaveLength(1);
  return { succeeded, event: events()[0], emails: published("people") };
}

function refuse(pattern: RegExp) {
  world.hooks.before = deny((call) => pattern.test(`${call.method} ${call.key}`));
}

test("the best seed is kept, and can be re-planned from, while latest.json stays", async () => {
  const run = await deliver({ seeds: 3 });
  solver.mockImplementation(async (_day, { seed }) => late([30, 5, 10][seed - 1]));
  const { event, emails } = await execute(run);
  expect(await json(event.files["schedule.json"])).toMatchObject({ terms: { visitTiming: 5 } });
  expect(emails[0].Message).toContain(`s3://${event.bucket}/${event.folder}`);
  expect(await latest()).toEqual(run);

  const replan = { run: /name the run (.+)/.exec(emails[0].Message)[1], now: 0 };
  solver.mockReset().mockResolvedValue(late(5));
  await solveHandler(sqsEvent(await upload("later.json", { ...day, replan })), lambdaContext());
  expect(solver.mock.calls[0][2].earlier.shifts).toMatchObject([{ visits: [{ start: 495 }] }]);
});

test("the day's own schedule is kept when no seed beats it", async () => {
  const run = await deliver({ seeds: 2 });
  solver.mockResolvedValue(late(25));
  const { event, emails } = await execute(run);
  expect(await json(event.files["schedule.json"])).toMatchObject({ terms: { visitTiming: 20 } });
  expect(emails[0].Message).toContain("No seed gave a better schedule.");
});

test("a scenario's time and threads come from its Lambda", async () => {
  await execute(await deliver({ seeds: 1 }), (input) => handler(input, lambdaContext(8, 7076)));
  expect(solver.mock.calls[0][1]).toMatchObject({ seconds: 4, threads: 4 });
});

test("a scenario that keeps failing is reported without its message, and the rest are merged", async () => {
  const run = await deliver({ seeds: 3 });
  solver.mockImplementation(async (_day, { seed }) => (seed === 2 ? Promise.reject(new RangeError("Zahra")) : late(9)));
  const { succeeded, event, emails } = await execute(run);
  expect([succeeded, event.status, solver.mock.calls.length]).toEqual([true, "partial", 7]);
  expect(await json(event.files["seeds.json"])).toMatchObject({ runs: [{ seed: 1 }, { seed: 3 }] });
  expect(emails).toMatchObject([{ Subject: expect.stringContaining("1 scenario failed") }]);
  expect(emails[0].Message).toContain("- seed-run-2: It failed, and is missing");
  expect(JSON.stringify([event, emails, world.log])).not.toContain("Zahra");
});

test("a scenario that fails once is solved by a retry", async () => {
  const run = await deliver({ seeds: 1 });
  solver.mockRejectedValueOnce(new Error());
  expect((await execute(run)).event.status).toBe("solved");
});

test("a schedule from a solver that then failed is used, and reported", async () => {
  const run = await deliver({ seeds: 1 });
  solver.mockResolvedValue({ ...late(1), solver: { stoppedBy: "failure" } as never });
  const { event } = await execute(run);
  expect(event).toMatchObject({ status: "partial", problems: [{ path: "seed-run-1" }] });
  expect(await json(event.files["schedule.json"])).toMatchObject({ terms: { visitTiming: 1 } });
});

test.each([
  ["planning", /^PUT .*plan\.json/],
  ["every scenario", /^PUT .*solved\//],
  ["merging", /^PUT .*seeds\.json/],
  ["the whole bucket", /^\w+ ./],
])("a failure of %s tells people and programs, and fails the execution", async (_name, pattern) => {
  const run = await deliver({ seeds: 1 });
  refuse(pattern);
  expect(await execute(run)).toMatchObject({
    succeeded: false,
    event: { type: "studies", status: "failed" },
    emails: [{ Subject: "Studies failed for day.json" }],
  });
});

test("a second execution replaces a failure, and solves nothing again", async () => {
  const run = await deliver({ seeds: 2 });
  refuse(/^PUT .*seeds\.json/);
  const { event } = await execute(run);
  expect((await json(event.resultKey)).status).toBe("failed");
  world.hooks = {};
  await execute(run);
  expect([(await json(event.resultKey)).status, solver.mock.calls.length]).toEqual(["solved", 2]);
});

test("a merge that is reported as failed after it has finished still announces its result", async () => {
  const { event } = await execute(await deliver({ seeds: 1 }), async (input) => {
    const output = await handler(input, lambdaContext());
    return input.step === "merge" ? Promise.reject(new Error()) : output;
  });
  expect(event.status).toBe("solved");
});

test("too wide a range of nurses is rejected, with what to fix", async () => {
  const { event, emails } = await execute(await deliver({ staffing: { nurses: [1, 500] } }));
  expect(event.status).toBe("rejected");
  expect(emails).toMatchObject([{ Message: expect.stringContaining("at most 100 team sizes") }]);
});

test("seeds are rejected in a re-plan, since they would undo what has started", async () => {
  const run = await deliver({ seeds: 1 });
  await put(dayKey(run), { ...day, studies: { seeds: 1 }, replan: { run: "earlier", now: 600, absent: [] } });
  expect((await execute(run)).event).toMatchObject({ status: "rejected", problems: [{ path: "studies.seeds" }] });
});

test("studies of an upload that has been corrected are dropped, and only programs hear of it", async () => {
  const run = await deliver({ seeds: 2 });
  await upload("day.json", day);
  expect(await execute(run)).toMatchObject({ succeeded: true, event: { status: "superseded" }, emails: [] });
  expect(solver).not.toHaveBeenCalled();
});
