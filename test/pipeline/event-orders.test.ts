import { beforeEach, describe, expect, it, vi } from "vitest";
import { handler as deadLetterHandler } from "../../functions/dead-letter/index.ts";
import { handler } from "../../functions/solve/index.ts";
import { startMachine } from "../../shared/pipeline/machine/start.ts";
import { uploadsIn } from "../../shared/pipeline/s3-events.ts";
import { ENV } from "../../shared/pipeline/settings.ts";
import { reportFailure } from "../../shared/pipeline/studies/result.ts";
import { replan } from "../../shared/planning/replan/replan.ts";
import { solveDay } from "../../shared/solver/solve.ts";
import { makeDay } from "../support/days.ts";
import {
  DELETED,
  deleteVersion,
  deny,
  events,
  held,
  json,
  KEPT,
  lambdaContext,
  latest,
  published,
  remove,
  scheduleAt,
  sqsEvent,
  upload,
  useEmulator,
  world,
} from "./harness.ts";

vi.mock("../../shared/solver/solve.ts", async (original) => ({ ...(await original<object>()), solveDay: vi.fn() }));
vi.mock("../../shared/pipeline/machine/start.ts", () => ({ startMachine: vi.fn() }));
vi.mock("../../shared/planning/replan/replan.ts", async (original) => ({
  ...(await original<object>()),
  replan: vi.fn(),
}));
const solver = vi.mocked(solveDay);

const day = makeDay();
const withStudies = { ...day, studies: { tradeoffs: true } };
const uploadA = (content: unknown = day) => upload("day.json", content, "A");
const uploadB = (content: unknown = makeDay({ date: "2027-01-13" })) => upload("day.json", content, "B");
const receive = (body: string) => handler(sqsEvent(body), lambdaContext());
const bury = (body: string) => deadLetterHandler(sqsEvent(body), lambdaContext());
const outcomeOf = ({ run, type, status }: { run: string; type: string; status: string }) =>
  `${run.at(-1)}${type === "day" ? "" : "'s studies"} ${status}`;
const announced = () => events().map(outcomeOf);
const subjects = () => published("people").map(({ Subject }) => Subject.replace(/:.*/, ""));

async function receiveAndLoseReplies(message: string) {
  world.hooks.after = deny(({ action }) => action === "sns:Publish");
  expect(await receive(message)).toEqual(KEPT);
  world.hooks = {};
}

useEmulator();
beforeEach(() => {
  solver.mockReset().mockImplementation(async (solved) => scheduleAt(solved));
  vi.mocked(startMachine).mockReset();
  vi.mocked(replan)
    .mockReset()
    .mockImplementation(async (solved) => scheduleAt(solved, 800) as never);
});

describe("when a correction's version is deleted", () => {
  it("after the first upload was skipped for it, people are told that there is no schedule", async () => {
    const [a, b] = [await uploadA(), await uploadB()];
    await receive(a);
    await deleteVersion(b);
    await receive(b);
    expect([announced(), subjects()]).toEqual([["A superseded", "B rejected"], ["No schedule"]]);
    expect(published("people")[0].Message).toMatch(/deleted before it was solved.*upload that one again/);
    expect(outcomeOf(await latest())).toBe("B rejected");
  });

  it("during its own solve, its schedule is not delivered and people are told", async () => {
    const [a, b] = [await uploadA(), await uploadB()];
    await receive(a);
    solver.mockImplementationOnce((solved) => deleteVersion(b).then(() => scheduleAt(solved)));
    await receive(b);
    expect([announced(), subjects()]).toEqual([["A superseded", "B rejected"], ["No schedule"]]);
  });

  it("after it has stopped the first solve, the unfinished schedule is not delivered", async () => {
    vi.stubEnv(ENV.retrySeconds, "0.3");
    let b = "";
    solver.mockImplementationOnce(async (solved, options) => {
      b = await uploadB();
      await vi.waitUntil(() => options?.signal?.aborted, { timeout: 20_000 });
      await deleteVersion(b);
      return scheduleAt(solved);
    });
    await receive(await uploadA());
    await receive(b);
    expect([announced(), subjects()]).toEqual([["A superseded", "B rejected"], ["No schedule"]]);
  });

  it("and the first upload has its schedule, that schedule stands", async () => {
    const [a, b] = [await uploadA(), await uploadB()];
    await deleteVersion(b);
    await receive(a);
    await receive(b);
    expect([announced(), outcomeOf(await latest())]).toEqual([["A solved", "B superseded"], "A solved"]);
  });

  it("by a delete marker alone, it is solved from its version", async () => {
    const [a, b] = [await uploadA(), await uploadB()];
    await receive(a);
    await remove("inbox/day.json");
    await receive(b);
    expect(announced()).toEqual(["A superseded", "B solved"]);
  });
});

describe("when SNS's reply is lost and a correction is solved", () => {
  it.each([
    ["a retry", receive],
    ["the dead letter", bury],
  ])("%s announces the stored outcome, and sends no email after the correction's", async (_, takeAgain) => {
    const a = await uploadA();
    await receiveAndLoseReplies(a);
    await receive(await uploadB());
    expect(await takeAgain(a)).toEqual(DELETED);
    expect(announced()).toEqual(["A solved", "B solved", "A solved"]);
    expect(events()[2]).toEqual(events()[0]);
    expect(subjects()).toEqual(["Schedule for 2027-01-12", "Schedule for 2027-01-13"]);
    expect([outcomeOf(await latest()), held()]).toEqual(["B solved", []]);
  });

  it("the studies that the event promised still get an outcome", async () => {
    const a = await uploadA(withStudies);
    await receiveAndLoseReplies(a);
    await receive(await uploadB());
    await bury(a);
    expect(announced().at(-1)).toBe("A's studies superseded");
    await receive(a);
    expect(startMachine).toHaveBeenCalledOnce();
  });
});

describe("a dead letter", () => {
  it("after a newer upload was solved sends no email, raises no alarm and leaves latest.json", async () => {
    const a = await uploadA();
    await receive(await uploadB());
    expect(await bury(a)).toEqual(DELETED);
    expect([announced(), subjects(), held()]).toEqual([["B solved", "A superseded"], ["Schedule for 2027-01-13"], []]);
    expect(outcomeOf(await latest())).toBe("B solved");
    expect(await json(events()[1].resultKey)).toEqual(events()[1]);
  });

  it("is held after a newer upload if it cannot be read, since it may be a change that the newer does not repeat", async () => {
    const [a, b] = [await uploadA(), await uploadB()];
    await receive(b);
    world.hooks.before = deny(({ key }) => key.startsWith("inbox/"));
    await bury(a);
    expect([announced(), held()]).toEqual([["B solved", "A failed"], [a]]);
  });

  it("leaves the news to a newer upload that is still queued", async () => {
    const [a] = [await uploadA(), await uploadB()];
    await bury(a);
    expect([announced(), subjects(), held()]).toEqual([["A superseded"], [], []]);
  });

  it("is recorded and emailed when the inbox cannot show whether there is a newer upload", async () => {
    const a = await uploadA();
    world.hooks.before = deny(({ key }) => key.startsWith("inbox/"));
    await bury(a);
    expect([subjects(), held()]).toEqual([["Scheduling failed for day.json"], [a]]);
    expect(outcomeOf(await latest())).toBe("A failed");
  });

  it("announces a stored schedule even when latest.json is out of reach", async () => {
    const a = await uploadA();
    await receiveAndLoseReplies(a);
    world.hooks.before = deny(({ key }) => key.endsWith("latest.json"));
    await bury(a);
    expect([announced(), held()]).toEqual([["A solved", "A solved"], [a]]);
  });
});

it("studies that fail after a newer upload was solved send no email", async () => {
  const a = await uploadA(withStudies);
  await receive(a);
  await receive(await uploadB());
  await reportFailure(world.store, uploadsIn(a)[0], "Sandbox.Timedout");
  expect([announced().at(-1), subjects().length]).toEqual(["A's studies failed", 2]);
});

describe("a re-plan that names a file", () => {
  const replanAt = (now: string) => ({ ...day, replan: { run: "day.json", now } });
  const startsReplannedFrom = () => vi.mocked(replan).mock.calls.map(([, from]) => from.shifts[0].visits[0].start);

  it("starts from the last schedule, past rejected, failed and superseded runs", async () => {
    await receive(await upload("day.json", day, "9"));
    await receive(await upload("day.json", replanAt("11:00"), "A"));
    await receive(await upload("day.json", replanAt("noonish"), "B"));
    await bury(await upload("day.json", replanAt("12:00"), "C"));
    const skipped = await upload("day.json", replanAt("12:05"), "D");
    const corrected = await upload("day.json", replanAt("12:10"), "E");
    await receive(skipped);
    await receive(corrected);
    expect(announced()).toEqual(["9 solved", "A solved", "B rejected", "C failed", "D superseded", "E solved"]);
    expect(startsReplannedFrom()).toEqual([490, 800]);
  });

  it("is not stopped by its own failure when it is redriven", async () => {
    await receive(await uploadA());
    const b = await uploadB(replanAt("12:00"));
    await bury(b);
    await receive(b);
    expect([outcomeOf(await latest()), startsReplannedFrom()]).toEqual(["B solved", [490]]);
  });

  it("is still refused when it names the rejected run itself", async () => {
    await receive(await uploadA());
    await receive(await uploadB("{"));
    await receive(await upload("day.json", { ...day, replan: { run: "B", now: "12:00" } }, "C"));
    expect((await latest()).problems?.[0].message).toContain("has no schedule");
  });
});
