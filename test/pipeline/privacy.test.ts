import { beforeEach, expect, test, vi } from "vitest";
import { handler as deadLetter } from "../../functions/dead-letter/index.ts";
import { handler as solve } from "../../functions/solve/index.ts";
import { handler as task } from "../../functions/solve-task/index.ts";
import { handler as study } from "../../functions/study/index.ts";
import { buildSchedule } from "../../shared/checker/build-schedule.ts";
import { readDay } from "../../shared/formats/read-day.ts";
import { InputError } from "../../shared/model/errors.ts";
import { parseDay } from "../../shared/model/parse-day.ts";
import { solveDay } from "../../shared/solver/solve.ts";
import { zipOf } from "../support/day-files.ts";
import { makeShift, UNPROVED } from "../support/days.ts";
import {
  events,
  json,
  lambdaContext,
  latest,
  published,
  put,
  remove,
  s3Event,
  sqsEvent,
  useEmulator,
  world,
} from "./harness.ts";
import { ANY_MARKER, BIRTHDAY, DIGITS, MUTANTS, markedDay, NURSE, PATIENT, VISIT, WORD } from "./markers.ts";

vi.mock("../../shared/solver/solve.ts", async (original) => ({ ...(await original<object>()), solveDay: vi.fn() }));
vi.mock("../../shared/pipeline/machine/start.ts", () => ({ startMachine: vi.fn() }));
const solver = vi.mocked(solveDay);

/** What handlers returned or threw, which Lambda and Step Functions keep. */
let returned: unknown[];

useEmulator();
beforeEach(() => {
  returned = [];
  solver.mockReset().mockImplementation(async (day) => buildSchedule(day, { shifts: [] }, UNPROVED));
});

async function invoke(handler, input: unknown) {
  const output = await handler(input, lambdaContext()).catch((error: Error) => ({
    error: error.name,
    stack: error.stack,
  }));
  returned.push(output);
  return output;
}

async function send(path: string, file: object) {
  const body = file instanceof Uint8Array ? file : JSON.stringify(file);
  const message = s3Event(await world.store.put({ path: `inbox/${path}`, body, contentType: "text/plain" }), "A1");
  await invoke(solve, sqsEvent(message));
  return message;
}

async function runStudies(path: string) {
  const { bucket, upload, run: id } = await latest(path);
  const run = { bucket, upload, path, run: id };
  const attempts = [];
  for (const scenario of await invoke(study, { step: "plan", run })) {
    attempts.push({ scenario, error: (await invoke(study, { step: "solve", run, scenario })).error });
  }
  const { error } = (await invoke(study, { step: "merge", run, attempts })) ?? {};
  await invoke(study, error ? { step: "fail", run, error } : { step: "notify", run });
  return run;
}

function leaks() {
  const sent = world.calls.filter(({ action }) => /^(sns|sqs):/.test(action)).map(({ body }) => body);
  const lines = [...world.log.split("\n"), ...[...sent, ...returned].map((item) => JSON.stringify(item) ?? "")];
  return lines.filter((line) => ANY_MARKER.test(line));
}

const codes = () => events().flatMap(({ problems = [] }) => problems.map(({ code }) => code));

/** How a file is met, without the positions and texts that differ between files that are met alike. */
function receptionsOf(file: Uint8Array): Promise<string[]> {
  const shape = (text: string) => text.replace(/^[\w -]+: /, "").replace(/"[^"]*"|[\d.-]+/g, "");
  return readDay(file, { period: "dated" }).then(
    ({ day }) => [`${day.date} ${day.replan?.run}`],
    ({ problems }: InputError) =>
      problems.slice(0, 20).map(({ path, message }) => `${ANY_MARKER.test(path)} ${shape(message)}`),
  );
}

test.each(Object.keys(MUTANTS))("no marker leaves the bucket from %s", { timeout: 120_000 }, async (format) => {
  const seen = new Set<string>();
  let uploads = 0;
  for (const file of MUTANTS[format]()) {
    const known = seen.size;
    for (const reception of await receptionsOf(file)) seen.add(reception);
    if (seen.size > known) await send(`day-${++uploads}`, file);
  }
  expect(leaks()).toEqual([]);
  expect([events().length, published("people").length]).toEqual([uploads, uploads]);
  expect(codes().length).toBeGreaterThan(1);
  expect(codes()).not.toContain("other");
});

test("nor from a re-plan that contradicts the earlier schedule", async () => {
  const { visits, nurses } = markedDay();
  const shifts = [makeShift(NURSE, { [VISIT]: 490 })];
  solver.mockResolvedValueOnce(buildSchedule(parseDay(markedDay()).day, { shifts }, UNPROVED));
  await send("earlier.json", markedDay());
  const changes = {
    "run-of-other-date": { date: BIRTHDAY },
    "run-unknown": { replan: { run: WORD, now: 720 } },
    "started-visit-changed": { visits: [visits[1]], links: [] },
    "started-shift-removed": { nurses: [{ ...nurses[0], id: WORD }], visits: [{ ...visits[0], pin: null }], links: [] },
    "id-unknown": { replan: { run: "earlier.json", now: 720, late: [`${WORD} and more=5`] } },
    "not-a-fact": { replan: { run: "earlier.json", now: 720, actual: [WORD] } },
    "fact-impossible": { replan: { run: "earlier.json", now: 720, actual: [`${VISIT}=13:00`] } },
  };
  for (const [code, change] of Object.entries(changes)) {
    await send(code, markedDay({ replan: { run: "earlier.json", now: 720 }, ...change }));
  }
  expect(leaks()).toEqual([]);
  expect([...new Set(codes())]).toEqual(Object.keys(changes));
});

test("nor from studies that are solved, partly failed or rejected", async () => {
  await send(
    "all",
    markedDay({ date: BIRTHDAY, studies: { seeds: 2, staffing: { nurses: [1, 2] }, tradeoffs: true } }),
  );
  await runStudies("all");
  await send("seeds", markedDay({ studies: { seeds: 2 } }));
  solver.mockRejectedValueOnce(new Error(WORD));
  await runStudies("seeds");
  await send("wide", markedDay({ studies: { staffing: { nurses: [1, 600] } } }));
  await runStudies("wide");
  expect(leaks()).toEqual([]);
  const outcomes = events().filter(({ type }) => type === "studies");
  expect(outcomes.map(({ status }) => status)).toEqual(["solved", "partial", "rejected"]);
  expect(published("people")[1].Message).toContain("is short of a skill");
});

test.each([
  ["an exception", async () => Promise.reject(new TypeError(`${WORD}\n    at ${WORD} (/${WORD}.js:1:1)`))],
  ["a function named by the day", async () => ({ [WORD]: () => JSON.parse(WORD) })[WORD]()],
  ["a broken plan", async (day) => buildSchedule(day, { shifts: [makeShift(NURSE, { [VISIT]: 0 })] }, UNPROVED)],
  ["a problem without a code", async () => Promise.reject(new InputError([{ path: WORD, message: WORD }]))],
])("nor from %s, in the queue, a workflow or a dead letter", async (_, failure) => {
  solver.mockImplementation(failure);
  await invoke(deadLetter, sqsEvent(await send("day.json", markedDay())));
  await invoke(task, { key: "inbox/day.json" });
  expect(leaks()).toEqual([]);
  expect([solver.mock.calls.length, events().at(-1)?.status]).toEqual([2, expect.stringMatching(/failed|rejected/)]);
});

test("nor from S3's words about a key that the day chose", async () => {
  const body = `<Error><Code>AccessDenied</Code><Message>No s3:GetObject on results/${WORD}</Message></Error>`;
  world.hooks.before = ({ key }) => (key.includes(WORD) ? { status: 403, body } : undefined);
  await send("day.json", markedDay({ replan: { run: WORD, now: 720 } }));
  expect(leaks()).toEqual([]);
  expect(world.log).toContain("S3 names the action s3:GetObject.");
});

test("nor from what an earlier release stored, which is still announced", async () => {
  const message = await send("day.json", markedDay({ version: 0 }));
  const problems = [{ path: `travel.${WORD}`, message: `Must be at most 1, not ${DIGITS}.` }];
  for (const event of [await latest(), await invoke(task, { key: "inbox/day.json" })]) {
    await put(event.resultKey, { ...event, problems });
  }
  for (const key of await world.store.list("work/")) await remove(key);
  await invoke(solve, sqsEvent(message, "m2"));
  await invoke(task, { key: "inbox/day.json" });

  await send("studied", markedDay({ studies: { seeds: 1 } }));
  const run = await runStudies("studied");
  await put(`work/studied/${run.run}/studies/findings.json`, { date: BIRTHDAY, headlines: [`Short of ${WORD}.`] });
  await invoke(study, { step: "notify", run });
  expect(leaks()).toEqual([]);
  expect(events().map(({ status }) => status)).toEqual(["rejected", "rejected", "partial", "solved", "solved"]);
  expect(events()[1]).toMatchObject({ id: events()[0].id, problems: [{ code: "other" }] });
});

test("an email names the sheet, row and column, and error.json has the file's words", async () => {
  const nurses = "Nurse,Latitude,Longitude\nn1,48.2,16.3";
  await send("cell", zipOf({ "nurses.csv": nurses, "visits.csv": `Patient,Duration\n${PATIENT},${WORD}` }));
  await send("column", zipOf({ "nurses.csv": nurses, "visits.csv": `Patient,Latitude\n${PATIENT},48.2` }));
  await send("key", markedDay({ rules: { [WORD]: 1 } }));
  expect(published("people").map(({ Message }) => Message)).toEqual([
    expect.stringContaining("- Visits, row 2, column Minutes: Must be a length of time"),
    expect.stringContaining("- Visits, row 1, column Minutes: This column is missing."),
    expect.stringContaining("- rules, a field of your own: This field is not known."),
  ]);
  expect(await json(events()[2].files["error.json"])).toMatchObject({
    problems: [{ code: "field-unknown", path: `rules.${WORD}`, message: expect.stringContaining(WORD) }],
  });
});
