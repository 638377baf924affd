import { expect, it, vi } from "vitest";
import { handler } from "../../functions/dead-letter/index.ts";
import { handler as solve } from "../../functions/solve/index.ts";
import { makeDay } from "../support/days.ts";
import {
  DELETED,
  deny,
  events,
  held,
  KEPT,
  lambdaContext,
  latest,
  published,
  scheduleAt,
  sqsEvent,
  upload,
  useEmulator,
  world,
} from "./harness.ts";

vi.mock("../../shared/solver/solve.ts", () => ({
  defaultSeconds: () => 1,
  solveDay: async () => scheduleAt(makeDay()),
}));

const bury = (body: string) => handler(sqsEvent(body), lambdaContext());
const shut = (service: string) => {
  world.hooks.before = deny((call) => call.action.startsWith(service));
};

useEmulator();

it("tells people which file failed, holds its message, and lets a redrive replace the failure", async () => {
  const message = await upload("north/monday.json", makeDay());
  expect(await bury(message)).toEqual(DELETED);
  expect(published("people")[0].Subject).toBe("Scheduling failed for north/monday.json");
  expect([held(), (await latest("north/monday.json")).status]).toEqual([[message], "failed"]);
  await solve(sqsEvent(held()[0], "redriven"), lambdaContext());
  expect((await latest("north/monday.json")).status).toBe("solved");
  expect(events().map(({ status }) => status)).toEqual(["failed", "solved"]);
  expect(events()[0].id).not.toBe(events()[1].id);
});

it("tells people even when the bucket is what is broken", async () => {
  const message = await upload("day.json", makeDay());
  shut("s3");
  expect(await bury(message)).toEqual(DELETED);
  expect([published("people").length, held()]).toEqual([1, [message]]);
});

it("keeps the message until people have been told", async () => {
  shut("sns");
  expect(await bury(await upload("day.json", makeDay()))).toEqual(KEPT);
  expect(held()).toEqual([]);
});

it("does not put a failure in the place of a schedule or of a later upload", async () => {
  const [first, second] = [await upload("day.json", "{", "A1"), await upload("day.json", makeDay(), "A2")];
  shut("sns");
  await solve(sqsEvent(second), lambdaContext());
  world.hooks = {};
  await bury(second);
  await bury(first);
  expect(await latest()).toMatchObject({ status: "solved", run: "0000000000000000A2" });
  expect(held()).toEqual([second]);
});

it.each([
  [undefined, ["day solved"]],
  [{ tradeoffs: true }, ["day solved", "studies failed"]],
])("announces a stored schedule rather than calling it a failure, with the studies %j", async (studies, expected) => {
  const message = await upload("day.json", { ...makeDay(), studies });
  shut("sns");
  await solve(sqsEvent(message), lambdaContext());
  world.hooks = {};
  await bury(message);
  expect(events().map(({ type, status }) => `${type} ${status}`)).toEqual(expected);
  expect(published("people")[0].Subject).toMatch(/^Schedule for/);
  expect(held()).toEqual([message]);
});

it("drops the duplicate of a run that has ended", async () => {
  const message = await upload("day.json", makeDay());
  await solve(sqsEvent(message), lambdaContext());
  expect(await bury(message)).toEqual(DELETED);
  expect([held(), events().length]).toEqual([[], 1]);
});

it("holds a message that is not from S3, without logging it", async () => {
  expect(await solve(sqsEvent("Ida Quill"), lambdaContext())).toEqual(KEPT);
  expect(await bury("Ida Quill")).toEqual(DELETED);
  expect(held()).toEqual(["Ida Quill"]);
  expect(world.log).not.toContain("Quill");
});
