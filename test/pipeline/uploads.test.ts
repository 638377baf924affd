import { beforeEach, describe, expect, it, vi } from "vitest";
import { handler } from "../../functions/solve/index.ts";
import { serviceError } from "../../local/calls.ts";
import { LIMITS } from "../../shared/model/limits.ts";
import type { Schedule } from "../../shared/model/schedule.ts";
import { startMachine } from "../../shared/pipeline/machine/start.ts";
import { ENV } from "../../shared/pipeline/settings.ts";
import { solveDay } from "../../shared/solver/solve.ts";
import { makeDay } from "../support/days.ts";
import {
  DELETED,
  deny,
  events,
  freshBucket,
  gate,
  json,
  KEPT,
  lambdaContext,
  latest,
  passMinutes,
  published,
  put,
  remove,
  s3Event,
  scheduleAt,
  sqsEvent,
  upload,
  useEmulator,
  visibilities,
  world,
} from "./harness.ts";

vi.mock("../../shared/solver/solve.ts", async (original) => ({ ...(await original<object>()), solveDay: vi.fn() }));
vi.mock("../../shared/pipeline/machine/start.ts", () => ({ startMachine: vi.fn() }));
const solver = vi.mocked(solveDay);

const day = makeDay();
const correction = makeDay({ date: "2027-01-13" });
const RUN = "0000000000000000A1";
const FOLDER = `results/day.json/${RUN}/`;

const receive = (body: string, messageId?: string, receives?: number) =>
  handler(sqsEvent(body, messageId, receives), lambdaContext());
const statuses = () => events().map(({ status }) => status);
const downloads = () => world.calls.filter(({ method, key }) => method === "GET" && key.startsWith("inbox/"));

/** The next solve waits until it is let go, and then starts its visit at `start`. */
function holdNextSolve(start = 490) {
  const [begun, end] = [gate(), gate()];
  solver.mockImplementationOnce(async (solved) => {
    begun.open();
    await end.opened;
    return scheduleAt(solved, start);
  });
  return { begun: begun.opened, letGo: end.open };
}

useEmulator();
beforeEach(() => {
  solver.mockReset().mockImplementation(async (solved) => scheduleAt(solved));
  vi.mocked(startMachine).mockReset();
});

describe("an upload", () => {
  it("has its files, then result.json, then latest.json, then one notice on each topic", async () => {
    expect(await receive(await upload("day.json", day))).toEqual(DELETED);
    const steps = world.calls
      .filter(
        ({ action, key }) => action === "sns:Publish" || (action === "s3:PutObject" && key.startsWith("results/")),
      )
      .map(({ key }) => key || "notice");
    expect(steps[0]).toBe(`${FOLDER}schedule.json`);
    expect(steps.slice(-4)).toEqual([`${FOLDER}result.json`, "results/day.json/latest.json", "notice", "notice"]);
    expect(events()).toEqual([await latest()]);
    expect(await latest()).toMatchObject({ status: "solved", summary: { visitsMade: 1, travelMinutes: 20 } });
    expect(await world.store.list(FOLDER)).toEqual(expect.arrayContaining(Object.values((await latest()).files)));
  });

  it("is partial when a visit is left out, and says so in attributes and metrics", async () => {
    await receive(await upload("day.json", makeDay({ visits: [{}, { level: 3 }] })));
    const [sent] = published("programs");
    const values = Object.entries(sent).flatMap(([name, value]) => (name.endsWith("StringValue") ? value : []));
    expect(values).toEqual([events()[0].id, "day", "partial", "1"]);
    expect(sent.MessageStructure).toBeUndefined();
    const metrics = JSON.parse(world.log.split("\n").find((line) => line.startsWith('{"_aws"')) ?? "");
    expect(metrics).toMatchObject({ Schedules: 1, VisitsLeftOut: 1, SolveSeconds: expect.any(Number) });
  });

  it.each(["a b+c 100%.json", "%2B%20", "روز/日程 ☃", "a//../b", "line\nbreak"])(
    "works under the name %j",
    async (path) => {
      await receive(await upload(path, day));
      expect(await latest(path)).toMatchObject({ status: "solved", upload: { key: `inbox/${path}` } });
      expect(published("people")[0].Subject).toMatch(/^\P{Cc}{1,99}$/u);
    },
  );

  it("keeps every key within S3's 1,024 bytes under the longest name", async () => {
    await receive(await upload("é".repeat(509), makeDay({ nurses: [{}, { id: "ن".repeat(200) }] })));
    expect(statuses()).toEqual(["solved"]);
    expect(Math.max(...world.calls.map(({ key }) => Buffer.byteLength(key)))).toBeLessThanOrEqual(1024);
  });

  it("starts its studies after its own notices, and a failure to start them repeats no notice", async () => {
    const asking = { ...day, studies: { tradeoffs: true } };
    const message = await upload("day.json", asking);
    vi.mocked(startMachine).mockRejectedValueOnce(new Error("Throttled."));
    expect([await receive(message), await receive(message), await receive(message)]).toEqual([KEPT, DELETED, DELETED]);
    expect(vi.mocked(startMachine).mock.calls).toEqual([[await latest()], [await latest()]]);
    expect(await json(`work/day.json/${RUN}/day.json`)).toEqual(asking);
    expect(statuses()).toEqual(["solved"]);
  });
});

describe("bad input", () => {
  it("writes error.json, notifies once and is not retried", async () => {
    const message = await upload("day.json", { ...day, visits: [{ id: "v1", patient: "Ida Quill", minutes: -5 }] });
    expect([await receive(message), await receive(message, "m2")]).toEqual([DELETED, DELETED]);
    expect(statuses()).toEqual(["rejected"]);
    expect(published("people").map(({ Message }) => Message)).toEqual([
      expect.stringContaining("- visits no. 1, minutes: Must"),
    ]);
    expect(JSON.stringify(await json(`${FOLDER}error.json`))).toContain("Ida Quill");
    expect(JSON.stringify([world.log, published("people"), published("programs")])).not.toContain("Quill");
    expect(world.log).toContain('"Rejections":1');
  });

  it("includes an empty file, which is no folder marker", async () => {
    await receive(await upload("day.json", ""));
    expect((await latest()).problems?.[0].message).toContain("empty");
  });

  it("is refused by its size before it is downloaded", async () => {
    await receive(await upload("day.json", day, "A1", { size: LIMITS.bytes + 1 }));
    expect((await latest()).problems?.[0].message).toContain("128 MB");
    expect(downloads()).toEqual([]);
  });

  it("stays within a notification's size when it has thousands of problems", async () => {
    const visits = Array.from({ length: 3000 }, (_, at) => ({ id: `v${at}`, patient: "x".repeat(200) }));
    await receive(await upload("day.json", { ...day, visits }));
    expect(events()[0].problemCount).toBeGreaterThan(900);
    expect(published("programs")[0].Message.length).toBeLessThan(20_000);
  });
});

describe("duplicate and late events", () => {
  it("neither solve nor notify again", async () => {
    const message = await upload("day.json", day);
    await receive(message);
    passMinutes(60);
    expect(await receive(message, "m2")).toEqual(DELETED);
    expect([solver.mock.calls.length, events().length, published("people").length]).toEqual([1, 1, 1]);
  });

  it("are dropped during a solve, except a copy of the very message on which the retry depends", async () => {
    const message = await upload("day.json", day);
    const solve = holdNextSolve();
    const first = receive(message);
    await solve.begun;
    expect([await receive(message, "m2"), await receive(message, "m1")]).toEqual([DELETED, KEPT]);
    solve.letGo();
    await first;
    expect([solver.mock.calls.length, events().length]).toEqual([1, 1]);
  });

  it("are solved once when they arrive at the same moment", async () => {
    const message = await upload("day.json", day);
    await Promise.all(["m1", "m2", "m3", "m4"].map((id) => receive(message, id)));
    expect([solver.mock.calls.length, events().length]).toEqual([1, 1]);
  });

  it("do not move latest.json backwards, even when the content is the same and the sequencer is shorter", async () => {
    const [early, late] = [await upload("day.json", day, "FF"), await upload("day.json", day, "100")];
    await receive(late);
    await receive(early);
    expect((await latest()).run).toBe("000000000000000100");
    expect(statuses()).toEqual(["solved", "superseded"]);
    expect([solver.mock.calls.length, published("people").length]).toEqual([1, 1]);
  });

  it("leave one schedule's files when a stalled attempt wakes after its successor", async () => {
    const message = await upload("day.json", day);
    const stalled = holdNextSolve(600);
    const first = receive(message);
    await stalled.begun;
    passMinutes(4);
    await receive(message, "m1", 2);
    const table = await world.store.getBytes(`${FOLDER}visits.csv`);
    stalled.letGo();
    expect(await first).toEqual(DELETED);
    expect((await json<Schedule>(`${FOLDER}schedule.json`)).shifts[0].visits[0].start).toBe(490);
    expect((await world.store.getBytes(`${FOLDER}visits.csv`))?.eTag).toBe(table?.eTag ?? "a stored table");
  });
});

describe("a correction", () => {
  it("spares the first version its solve", async () => {
    const first = await upload("day.json", day);
    await upload("day.json", correction, "A2");
    await receive(first);
    expect([statuses(), solver.mock.calls.length, await latest()]).toEqual([["superseded"], 0, undefined]);
  });

  it("stops the first version's solve, and wins", async () => {
    vi.stubEnv(ENV.retrySeconds, "0.3");
    const begun = gate();
    solver.mockImplementationOnce((solved, options) => {
      begun.open();
      return new Promise((resolve) => options?.signal?.addEventListener("abort", () => resolve(scheduleAt(solved))));
    });
    const first = receive(await upload("day.json", day));
    await begun.opened;
    await Promise.all([first, receive(await upload("day.json", correction, "A2"), "m2")]);
    expect((await latest()).summary?.date).toBe(correction.date);
    expect(await world.store.list(FOLDER)).toEqual([`${FOLDER}result.json`]);
    expect(published("people")).toHaveLength(1);
  });

  it("wins when it overtakes the first version's write of latest.json", async () => {
    world.hooks.before = async ({ method, key }) => {
      if (method !== "PUT" || !key.endsWith("latest.json")) return undefined;
      world.hooks = {};
      await receive(await upload("day.json", correction, "A2"), "m2");
    };
    await receive(await upload("day.json", day));
    expect((await latest()).summary?.date).toBe(correction.date);
    expect([statuses(), published("people").length]).toEqual([["solved", "solved"], 1]);
  });

  it("is not mistaken for the first version when it lands just before the download, without versioning", async () => {
    await freshBucket({ versioned: false });
    world.hooks.before = async ({ method, key }) => {
      if (method === "GET" && key === "inbox/day.json") await put(key, correction);
    };
    await receive(await upload("day.json", day));
    expect([statuses(), solver.mock.calls.length]).toEqual([["superseded"], 0]);
  });

  it("is known by its version in a versioned bucket, though its content is the same", async () => {
    const message = await upload("day.json", day);
    await upload("day.json", day, "A2");
    await receive(message);
    expect(statuses()).toEqual(["superseded"]);
  });
});

describe("a deleted upload", () => {
  const gone = { key: "inbox/day.json", eTag: "abc", size: 10 };

  it("is solved from its version in a versioned bucket", async () => {
    const message = await upload("day.json", day);
    await remove("inbox/day.json");
    await receive(message);
    expect(statuses()).toEqual(["solved"]);
  });

  it("is rejected with the reason when nothing of it is left", async () => {
    expect(await receive(s3Event(gone, "A1"))).toEqual(DELETED);
    expect(published("people")[0].Message).toContain("deleted");
  });
});

describe("a failure", () => {
  it("at any call, before or after it takes effect, still ends in one schedule that people hear of", async () => {
    await receive(await upload("day.json", day));
    const [callCount, files] = [world.calls.length, await world.store.list(FOLDER)];
    for (let step = 0; step < 2 * callCount; step++) {
      await freshBucket();
      const message = await upload("day.json", day);
      let phasesLeft = step;
      const cutOff = deny(() => phasesLeft-- <= 0);
      world.hooks = { before: cutOff, after: cutOff };
      await receive(message);
      const wasStored = (await world.store.head(`${FOLDER}schedule.json`)) !== undefined;
      world.hooks = {};
      solver.mockClear();
      passMinutes(4);
      expect(await receive(message, "m1", 2)).toEqual(DELETED);
      vi.mocked(Date.now).mockRestore();
      expect(solver).toHaveBeenCalledTimes(wasStored ? 0 : 1);
      expect(await world.store.list(FOLDER)).toEqual(files);
      expect(new Set(events().map(({ id }) => id))).toEqual(new Set([(await latest()).id]));
      expect(published("people").at(-1)?.Message).toContain((await latest()).id);
    }
  });

  it("brings the retry within minutes, whether the handler dies or reports it", async () => {
    world.hooks.before = deny((call) => call.key.startsWith("inbox/"));
    expect(await receive(await upload("day.json", day), "m1", 2)).toEqual(KEPT);
    expect(visibilities()).toEqual([expect.toSatisfy((seconds) => seconds > 180 && seconds < 240), 60]);
  });

  it("to read for want of a permission is not taken for an absent key", async () => {
    world.hooks.before = deny((call) => call.key.endsWith("latest.json"));
    expect(await receive(await upload("day.json", day))).toEqual(KEPT);
    expect(world.log).toContain("AccessDenied");
  });

  it("of HeadObject with 403, which has no body, is logged as a missing permission", async () => {
    world.hooks.before = ({ method }) => (method === "HEAD" ? { status: 403 } : undefined);
    expect(await receive(await upload("day.json", day))).toEqual(KEPT);
    expect(world.log).toContain('"failure":{"type":"AccessDenied","status":403');
  });

  it("has the upload's age measured at the start of each retry, where a crash cannot lose it", async () => {
    const solve = holdNextSolve();
    const retry = handler(sqsEvent(await upload("day.json", day), "m1", 4, Date.now() - 1_500_000), lambdaContext());
    await solve.begun;
    const measured = JSON.parse(world.log.split("\n").find((line) => line.startsWith('{"_aws"')) ?? "");
    solve.letGo();
    await retry;
    expect(measured).toMatchObject({ RetryAgeSeconds: expect.closeTo(1500, -1), service: expect.any(String) });
    expect(measured._aws.CloudWatchMetrics).toMatchObject([{ Namespace: "Homerounds", Dimensions: [["service"]] }]);
  });

  it("of a conditional write with 409 is tried again at once", async () => {
    let conflicts = 2;
    world.hooks.before = (call) =>
      call.method === "PUT" && call.key.endsWith("latest.json") && conflicts-- > 0
        ? serviceError(call, 409, "ConditionalRequestConflict")
        : undefined;
    expect(await receive(await upload("day.json", day))).toEqual(DELETED);
    expect((await latest()).status).toBe("solved");
  });

  it("is logged by its type and place, without a message that may quote the day", async () => {
    solver.mockRejectedValue(new RangeError("Ida Quill\n    at 1 Marzipan Lane:1:1"));
    expect(await receive(await upload("day.json", day))).toEqual(KEPT);
    expect(world.log).toMatch(/RangeError.*uploads\.test\.ts/);
    expect(world.log).not.toMatch(/Quill|Marzipan/);
  });
});
