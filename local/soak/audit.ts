import { checkSchedule } from "../../shared/checker/check-schedule.ts";
import { checkPeriod } from "../../shared/checker/period/check-period.ts";
import type { Day } from "../../shared/model/day.ts";
import { isPeriod, type Period } from "../../shared/model/period.ts";
import type { PeriodResult } from "../../shared/model/period-result.ts";
import type { Schedule } from "../../shared/model/schedule.ts";
import { eventFor, eventSchema, type PipelineEvent, type Status, type Upload } from "../../shared/pipeline/event.ts";
import { publishedKey } from "../../shared/pipeline/keys.ts";
import type { Store } from "../../shared/pipeline/store.ts";
import { scheduleFiles } from "../../shared/report/files.ts";
import { PLAN_FILE, periodFiles } from "../../shared/report/period/files.ts";
import { dayFolder } from "../../shared/report/period/period-view.ts";
import type { Notification } from "../notifications.ts";
import { type PlannedUpload, SECRETS } from "./uploads.ts";

export interface MadeUpload extends PlannedUpload {
  upload: Upload;
  /** Its version was deleted before it was solved. */
  isWithdrawn?: boolean;
  /** It fails after a later upload has its outcome, so people must not hear of it. */
  failsUnheard?: boolean;
}

export interface Evidence {
  store: Store;
  /** In the order in which they were made. */
  uploads: MadeUpload[];
  sequencers: Map<string, number>;
  notifications: Notification[];
  logs: string[];
  filesWhenNamed: Map<string, Set<string>>;
}

const IN_DAY_FOLDER = /\/days\/[\d-]{10}\/[^/]+$/;

type Faults = AsyncGenerator<string>;

async function readAll(store: Store, name: string): Promise<PipelineEvent[]> {
  const keys = (await store.list("results/")).filter((key) => key.endsWith(`/${name}`) && !IN_DAY_FOLDER.test(key));
  return Promise.all(keys.map(async (key) => eventSchema.parse((await store.getJson(key))?.value)));
}

async function* scheduleFaults({ store, filesWhenNamed }: Evidence, folder: string, day: Day): Faults {
  const schedule = (await store.getJson<Schedule>(`${folder}schedule.json`))?.value;
  if (schedule?.date !== day.date || checkSchedule(day, schedule).faults.length > 0) {
    yield "its schedule is missing, is another day's or breaks a rule";
    return;
  }
  for (const { path, body } of await scheduleFiles(day, schedule)) {
    if (!filesWhenNamed.get(folder)?.has(folder + path))
      yield `it was half written: it was named before ${path} was there`;
    const stored = path.endsWith(".csv") ? await store.getBytes(folder + path) : undefined;
    if (stored && !Buffer.from(body).equals(stored.value)) yield `its ${path} is of another schedule`;
  }
}

async function* planFaults(evidence: Evidence, folder: string, period: Period): Faults {
  const result = (await evidence.store.getJson<PeriodResult>(folder + PLAN_FILE))?.value;
  if (!result || !checkPeriod(period, result).valid) {
    yield "its plan is missing, is another period's or breaks a rule";
    return;
  }
  const named = evidence.filesWhenNamed.get(folder) ?? new Set();
  for (const { path } of await periodFiles(period, result))
    if (!named.has(folder + path)) yield `it was half written: it was named before ${path} was there`;
  for (const { date, day, schedule } of result.days) {
    const own = folder + dayFolder(date);
    yield* scheduleFaults({ ...evidence, filesWhenNamed: new Map([[own, named]]) }, own, day);
    const stored = (await evidence.store.getJson<Schedule>(`${own}schedule.json`))?.value;
    if (stored?.asIssued !== schedule.asIssued) yield `its ${date} is of another plan`;
  }
}

function* noticeFaults(
  evidence: Evidence,
  made: MadeUpload,
  result: PipelineEvent,
  isNewest: boolean,
): Generator<string> {
  const told = (to: string, status: Status): boolean =>
    evidence.notifications.some(
      (sent) =>
        sent.to === to &&
        (["day", "period"] as const).some((type) => sent.attributes.id === eventFor(result, status, type).id),
    );
  // A dead letter's function that cannot reach the bucket reports a failure, as it should.
  const wasBlind = evidence.logs.some((line) => {
    const isOfRun = line.includes("DeadLetter") && line.includes(result.run);
    return isOfRun && /Could not (record the failure|look for a later upload)/.test(line);
  });
  if (!told("programs", result.status)) yield "programs were not told";
  if (isNewest && !told("people", result.status)) yield "people were not told";
  if (made.failsFirst && !told("people", "failed")) yield "people were not told of its dead letter";
  if (made.failsUnheard && !wasBlind && told("people", "failed")) yield "people were told of a moot failure";
  for (const status of eventSchema.shape.status.options) {
    const isSecondOutcome = status !== "failed" && status !== result.status && told("programs", status);
    if (isSecondOutcome) yield `it was announced as ${status}, and stored as ${result.status}`;
  }
}

async function* uploadFaults(evidence: Evidence, made: MadeUpload, result: PipelineEvent, isNewest: boolean): Faults {
  const expected = made.isWithdrawn ? "rejected" : made.status;
  // A solver that is cut short may leave out visits of a day that could be served in full.
  const allowed = [expected, expected === "solved" && "partial", !isNewest && "superseded"];
  // A failure that a later upload has overtaken is not held for a redrive.
  if (made.mayFail || !isNewest) allowed.push("failed");
  if (!allowed.includes(result.status)) yield `it ended as ${result.status}, not ${expected}`;
  yield* noticeFaults(evidence, made, result, isNewest);
  if (result.summary && made.day)
    yield* isPeriod(made.day)
      ? planFaults(evidence, result.folder, made.day)
      : scheduleFaults(evidence, result.folder, made.day);
  if (result.status === "rejected" && !evidence.filesWhenNamed.get(result.folder)?.has(`${result.folder}error.json`)) {
    yield "it was half written: it was named before error.json was there";
  }
}

async function* resultFaults(evidence: Evidence): Faults {
  const { store, uploads, sequencers } = evidence;
  const [results, pointers] = [await readAll(store, "result.json"), await readAll(store, "latest.json")];
  if (results.length > uploads.length) yield `There are ${results.length} runs for ${uploads.length} uploads.`;
  yield* revisionFaults(evidence, results);
  for (const made of uploads) {
    const { key, eTag } = made.upload;
    const name = `Upload ${sequencers.get(eTag)} (${key.slice(0, 40)})`;
    const result = results.find(({ upload }) => upload.key === key && upload.eTag === eTag);
    const isNewest = uploads.findLast(({ upload }) => upload.key === key) === made;
    if (!result) yield `${name} is not accounted for.`;
    else
      for await (const fault of uploadFaults(evidence, made, result, isNewest || made.revises !== undefined))
        yield `${name}: ${fault}.`;
    const latest = pointers.find(({ upload }) => upload.key === key);
    if (isNewest && (latest?.upload.eTag !== eTag || latest.status !== result?.status)) {
      yield `${name} is the newest, and latest.json does not name it.`;
    }
  }
}

/** Each upload that revises a plan makes one revision, which keeps all that those before it did. */
async function* revisionFaults({ store, uploads }: Evidence, results: PipelineEvent[]): Faults {
  for (const path of new Set(uploads.flatMap(({ revises }) => revises ?? []))) {
    const asked = uploads.filter(({ revises }) => revises === path);
    const made = results
      .filter(({ revision }) => revision?.plan.path === path)
      .sort((a, b) => (a.revision?.step ?? 0) - (b.revision?.step ?? 0));
    const numbers = made.map(({ revision }) => revision?.number).join();
    if (numbers !== asked.map((_, at) => at + 1).join())
      yield `${path} has the revisions ${numbers} for ${asked.length} changes.`;
    const wanted: string[] = [];
    for (const { upload, files, revision } of made) {
      wanted.push(...asked.flatMap((each) => (each.upload.eTag === upload.eTag && each.cancels) || []));
      const cancelled = (await store.read<Schedule>(files["schedule.json"]))?.facts?.cancelled ?? [];
      if (!wanted.every((id) => cancelled.some(({ visit }) => visit === id)))
        yield `Revision ${revision?.number} of ${path} has lost a change.`;
    }
    const last = made.at(-1);
    if (last?.revision && (await store.read<PipelineEvent>(publishedKey(last.revision.plan)))?.id !== last.id)
      yield `published.json of ${path} does not name its last revision.`;
  }
}

function* messageFaults({ notifications, logs }: Evidence): Generator<string> {
  const leaks = (texts: string[]): number => texts.filter((text) => SECRETS.test(text)).length;
  const [inLogs, inNotifications] = [leaks(logs), leaks(notifications.map((sent) => JSON.stringify(sent)))];
  if (logs.length === 0) yield "No log was seen.";
  if (inLogs > 0) yield `A patient's name or address is in ${inLogs} log lines.`;
  if (inNotifications > 0) yield `A patient's name or address is in ${inNotifications} notifications.`;
  const firstCopies = new Map<string, string>();
  for (const { to, attributes, message } of notifications) {
    const id = `${attributes.id} to ${to}`;
    if ((firstCopies.get(id) ?? message) !== message) yield `Copies of the notification ${id} differ.`;
    firstCopies.set(id, message);
  }
}

/** What is wrong, judged from the bucket, the topics and the logs alone. */
export async function audit(evidence: Evidence): Promise<string[]> {
  const faults = [...messageFaults(evidence)];
  for await (const fault of resultFaults(evidence)) faults.push(fault);
  return faults;
}
