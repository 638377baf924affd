import { beforeEach, describe, expect, it, vi } from "vitest";
import { handler } from "../../functions/solve/index.ts";
import { handler as task } from "../../functions/solve-task/index.ts";
import type { Schedule } from "../../shared/model/schedule.ts";
import type { Checkpoint } from "../../shared/pipeline/checkpoints.ts";
import { ENV } from "../../shared/pipeline/settings.ts";
import { replan } from "../../shared/planning/replan/replan.ts";
import type { SolveOptions } from "../../shared/solver/options.ts";
import { solveDay } from "../../shared/solver/solve.ts";
import { makeDay } from "../support/days.ts";
import {
  DELETED,
  json,
  lambdaContext,
  latest,
  published,
  put,
  scheduleAt,
  sqsEvent,
  upload,
  useEmulator,
  visibilities,
  world,
} from "./harness.ts";

vi.mock("../../shared/solver/solve.ts", async (original) => ({ ...(await original<object>()), solveDay: vi.fn() }));
vi.mock("../../shared/planning/replan/replan.ts", async (original) => ({
  ...(await original<object>()),
  replan: vi.fn(),
}));
const solver = vi.mocked(solveDay);

const day = makeDay();
const early = scheduleAt(day, 300);
const RUN = "0000000000000000A1";
const CHECKPOINT = `work/day.json/${RUN}/checkpoint.json`;

const receive = (body: string, context = lambdaContext()) => handler(sqsEvent(body), context);
const delivered = async () => json<Schedule>((await latest()).files["schedule.json"]);
const reportProgress = (options?: SolveOptions) =>
  options?.onProgress?.({
    seconds: 1,
    objective: early.objective,
    unassignedVisits: 0,
    bound: null,
    schedule: () => early,
  });

useEmulator();
beforeEach(() => {
  solver.mockReset().mockImplementation(async (solved) => scheduleAt(solved));
  vi.mocked(replan)
    .mockReset()
    .mockImplementation(async (solved) => scheduleAt(solved, 800));
});

describe("the solver's budget", () => {
  it.each([
    { asked: 30, left: 900, memory: 3008, seconds: 30, threads: 2 },
    { asked: 3600, left: 900, memory: 1769, seconds: 880, threads: 1 },
    { asked: 3600, left: 10, memory: 10_240, seconds: 5, threads: 6 },
    { asked: 30, left: 900, memory: 512, seconds: 30, threads: 1 },
  ])(
    "is $seconds s on $threads threads with $left s and $memory MB",
    async ({ asked, left, memory, seconds, threads }) => {
      await receive(await upload("day.json", { ...day, solver: { seconds: asked } }), lambdaContext(left, memory));
      expect(solver.mock.calls[0][1]).toMatchObject({ seconds: expect.closeTo(seconds, 0), threads });
    },
  );
});

describe("a long solve", () => {
  it("saves its best schedule and keeps its message hidden as it goes", async () => {
    vi.stubEnv(ENV.retrySeconds, "0.3");
    solver.mockImplementation(async (solved, options) => {
      reportProgress(options);
      await vi.waitUntil(async () => visibilities().length > 2 && (await json(CHECKPOINT)), { timeout: 60_000 });
      return scheduleAt(solved);
    });
    await receive(await upload("day.json", day));
    expect((await json<Checkpoint>(CHECKPOINT)).schedule).toEqual(early);
    expect((await delivered()).shifts[0].start).toBe(480);
  });

  it("goes on from the checkpoint, for the rest of its budget", async () => {
    await put(CHECKPOINT, { schedule: early, secondsSpent: 70, resumes: 0 });
    await receive(await upload("day.json", { ...day, solver: { seconds: 100 } }));
    expect(solver.mock.calls[0][1]).toMatchObject({ start: early, seconds: 30 });
    expect((await json<Checkpoint>(CHECKPOINT)).resumes).toBe(1);
  });

  it("that has died three times delivers its checkpoint, marked", async () => {
    await put(CHECKPOINT, { schedule: early, secondsSpent: 70, resumes: 2 });
    await receive(await upload("day.json", day));
    expect(solver).not.toHaveBeenCalled();
    expect(await delivered()).toMatchObject({ shifts: early.shifts, solver: { stoppedBy: "failure" } });
  });

  it("that fails after it has a schedule delivers that one, marked", async () => {
    solver.mockImplementation(async (_, options) => {
      reportProgress(options);
      throw new Error("Out of memory.");
    });
    expect(await receive(await upload("day.json", day))).toEqual(DELETED);
    expect(await delivered()).toMatchObject({ shifts: early.shifts, solver: { stoppedBy: "failure" } });
    expect((await latest()).summary?.solverFailed).toBe(true);
    expect(published("people")[0].Subject).toContain("planning failed");
    expect(world.log).toContain('"SolverFailures":1');
  });
});

describe("an upload that asks for re-planning", () => {
  const asking = (run: string, date = day.date) => ({ ...day, date, replan: { run, now: "12:00", absent: ["n1"] } });
  beforeEach(async () => {
    await receive(await upload("day.json", day));
  });

  it.each([
    ["noon.json", `day.json/${RUN}`],
    ["noon.json", `s3://bucket/results/day.json/${RUN}/`],
    ["noon.json", `results/day.json/${RUN}/schedule.json`],
    ["noon.json", "day.json"],
    ["day.json", "a1"],
  ])("as %s finds the run %s", async (path, name) => {
    await receive(await upload(path, asking(name), "A2"));
    const request = expect.objectContaining({ now: 720, absent: ["n1"] });
    expect(replan).toHaveBeenCalledExactlyOnceWith(
      expect.anything(),
      expect.objectContaining(scheduleAt(day)),
      request,
    );
    expect((await latest(path)).status).toBe("solved");
  });

  it("is rejected when it contradicts the past, in words that name no patient", async () => {
    const original = await vi.importActual<{ replan: typeof replan }>("../../shared/planning/replan/replan.ts");
    vi.mocked(replan).mockImplementation(original.replan);
    const named = (id: string) => makeDay({ patients: [{ id }] });
    await receive(await upload("day.json", named("Ida Quill (née Ames)"), "A2"));
    await receive(await upload("noon.json", { ...named("Bo Quill"), replan: { run: "day.json", now: "12:00" } }));
    expect((await latest("noon.json")).problems?.[0].code).toBe("started-visit-changed");
  });

  it.each([
    ["an unknown run", asking("day.json/77"), "no such run"],
    ["a name too long for a key", asking("☃".repeat(200)), "no such run"],
    ["a rejected run", asking("bad.json"), "has no schedule"],
    ["another date's run", asking("day.json", "2027-01-13"), "is for another date"],
  ])("is rejected for %s", async (_, file, cause) => {
    await receive(await upload("bad.json", "{"));
    expect(await receive(await upload("noon.json", file))).toEqual(DELETED);
    expect((await latest("noon.json")).problems).toEqual([
      { code: expect.stringMatching(/^run-/), path: "replan.run", message: expect.stringContaining(cause) },
    ]);
  });
});

describe("the workflow task", () => {
  it("returns the result's key, solves each content once, and tells nobody", async () => {
    await put("days/monday.json", day);
    const result = await task({ key: "days/monday.json" }, lambdaContext());
    expect(await task({ key: "days/monday.json" }, lambdaContext())).toEqual(result);
    expect(await json(result.resultKey)).toMatchObject({ status: "solved", files: result.files });
    expect([solver.mock.calls.length, published("programs"), await latest("days/monday.json")]).toEqual([
      1,
      [],
      undefined,
    ]);
    await put("days/monday.json", makeDay({ date: "2027-01-13" }));
    expect((await task({ key: "days/monday.json" }, lambdaContext())).summary?.date).toBe("2027-01-13");
  });

  it("returns a rejection for a key that is absent", async () => {
    expect((await task({ key: "days/none.json" }, lambdaContext())).status).toBe("rejected");
  });

  it("returns a rejection for a key that its role may not read, without asking S3 for it", async () => {
    await put("elsewhere/monday.json", day);
    const { status, problems } = await task({ key: "elsewhere/monday.json" }, lambdaContext());
    expect([status, problems?.[0].message]).toEqual(["rejected", expect.stringContaining("inbox/ or days/")]);
    expect(world.calls.filter(({ key }) => key.startsWith("elsewhere/"))).toEqual([]);
  });

  it("throws a fault by its type alone, since Lambda logs it", async () => {
    solver.mockRejectedValue(new RangeError("Ida Quill"));
    await put("days/monday.json", day);
    const error = await task({ key: "days/monday.json" }, lambdaContext()).catch((thrown) => thrown);
    expect(error.name).toBe("RangeError");
    expect(error.stack + world.log).not.toContain("Quill");
  });
});
