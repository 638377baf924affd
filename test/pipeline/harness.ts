import { devNull } from "node:os";
import { CreateBucketCommand, DeleteObjectCommand, PutBucketVersioningCommand } from "@aws-sdk/client-s3";
import { CreateTopicCommand } from "@aws-sdk/client-sns";
import { afterAll, afterEach, beforeAll, beforeEach, vi } from "vitest";
import { type Call, serviceError } from "../../local/calls.ts";
import { type Emulator, type Interceptor, startEmulator } from "../../local/emulator.ts";
import { createQueue } from "../../local/notifications.ts";
import { buildSchedule } from "../../shared/checker/build-schedule.ts";
import type { Day } from "../../shared/model/day.ts";
import { eventSchema, type PipelineEvent, type Upload } from "../../shared/pipeline/event.ts";
import { uploadsIn } from "../../shared/pipeline/s3-events.ts";
import { ENV } from "../../shared/pipeline/settings.ts";
import { Store } from "../../shared/pipeline/store.ts";
import { makeShift, UNPROVED } from "../support/days.ts";

/** The handlers in this process, against the emulator. Each test has its own bucket. */
export const world = {
  store: undefined as unknown as Store,
  /** The handlers' calls that reached the emulator. */
  calls: [] as Call[],
  hooks: {} as Interceptor,
  log: "",
};

let emulator: Emulator;
let serial = 0;

const interceptor: Interceptor = {
  async before(call) {
    if (call.caller !== "handler") return undefined;
    const reply = await world.hooks.before?.(call);
    if (reply) return reply;
    world.calls.push(call);
    return call.action === "sqs:ChangeMessageVisibility" ? { status: 200, body: "{}" } : undefined;
  },
  after: (call, status) => (call.caller === "handler" ? world.hooks.after?.(call, status) : undefined),
};

export function useEmulator() {
  let environment: Record<string, string | undefined>;
  beforeAll(async () => {
    emulator = await startEmulator({ interceptor });
    const topic = async (Name: string) => (await emulator.sns.send(new CreateTopicCommand({ Name }))).TopicArn;
    environment = {
      ...Object.fromEntries(
        Object.keys(process.env).flatMap((name) => (/^AWS_/.test(name) ? [[name, undefined]] : [])),
      ),
      AWS_ENDPOINT_URL: emulator.endpoint,
      AWS_REGION: "us-east-1",
      AWS_ACCESS_KEY_ID: "handler",
      AWS_SECRET_ACCESS_KEY: "local",
      AWS_CONFIG_FILE: devNull,
      AWS_SHARED_CREDENTIALS_FILE: devNull,
      AWS_EC2_METADATA_DISABLED: "true",
      [ENV.peopleTopicArn]: await topic("people"),
      [ENV.eventsTopicArn]: await topic("programs"),
      [ENV.queueUrl]: (await createQueue(emulator, "uploads")).url,
      [ENV.heldQueueUrl]: (await createQueue(emulator, "held")).url,
    };
  });
  beforeEach(async () => {
    for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
    await freshBucket();
    const record = (text: unknown) => Boolean(Object.assign(world, { log: world.log + text }));
    for (const stream of [process.stdout, process.stderr]) vi.spyOn(stream, "write").mockImplementation(record);
  });
  afterEach(() => {
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
  });
  afterAll(() => emulator.close());
}

export async function freshBucket({ versioned = true } = {}) {
  const Bucket = `bucket-${++serial}`;
  await emulator.s3.send(new CreateBucketCommand({ Bucket }));
  const VersioningConfiguration = { Status: "Enabled" } as const;
  if (versioned) await emulator.s3.send(new PutBucketVersioningCommand({ Bucket, VersioningConfiguration }));
  vi.stubEnv(ENV.bucket, Bucket);
  Object.assign(world, { store: new Store(emulator.s3, Bucket), calls: [], hooks: {}, log: "" });
}

export function put(key: string, content: unknown) {
  const body = typeof content === "string" ? content : JSON.stringify(content);
  return world.store.put({ path: key, body, contentType: "application/octet-stream" });
}

export function s3Event({ key, ...object }: Upload, sequencer: string, bucket = world.store.bucket) {
  const encoded = encodeURIComponent(key).replaceAll("%20", "+").replaceAll("%2F", "/");
  const s3 = { bucket: { name: bucket }, object: { ...object, key: encoded, sequencer } };
  return JSON.stringify({ Records: [{ eventVersion: "2.9", eventName: "ObjectCreated:Put", s3 }] });
}

/** Uploads to the inbox and returns the body of the message that S3 would send. */
export async function upload(path: string, content: unknown, sequencer = "A1", changes: Partial<Upload> = {}) {
  return s3Event({ ...(await put(`inbox/${path}`, content)), ...changes }, sequencer);
}

/** Deletes for good the version that a message tells of. */
export function deleteVersion(message: string) {
  const [{ upload }] = uploadsIn(message);
  return remove(upload.key, upload.versionId);
}

export function remove(Key: string, VersionId?: string) {
  return emulator.s3.send(new DeleteObjectCommand({ Bucket: world.store.bucket, Key, VersionId }));
}

export function lambdaContext(secondsLeft = 900, memory = 3008) {
  return { getRemainingTimeInMillis: () => secondsLeft * 1000, memoryLimitInMB: String(memory) } as never;
}

export function sqsEvent(body: string, messageId = "m1", receives = 1, sentAt = Date.now()) {
  const attributes = { ApproximateReceiveCount: String(receives), SentTimestamp: String(sentAt) };
  return { Records: [{ body, messageId, receiptHandle: messageId, attributes }] } as never;
}

export const DELETED = { batchItemFailures: [] };
export const KEPT = { batchItemFailures: [{ itemIdentifier: "m1" }] };

export function published(topic: "people" | "programs") {
  const bodies = world.calls.filter(({ action }) => action === "sns:Publish").map(({ body }) => body);
  return (bodies as Record<string, string>[]).filter(({ TopicArn }) => TopicArn.endsWith(topic));
}

export function events() {
  return published("programs").map(({ Message }) => eventSchema.strict().parse(JSON.parse(Message)));
}

/** The messages that were moved to the held queue. */
export function held() {
  const sent = world.calls.filter(({ action }) => action === "sqs:SendMessage");
  return sent.map(({ body }) => (body as { MessageBody: string }).MessageBody);
}

export function visibilities() {
  const changes = world.calls.filter(({ action }) => action === "sqs:ChangeMessageVisibility");
  return changes.map(({ body }) => (body as { VisibilityTimeout: number }).VisibilityTimeout);
}

export async function json<Value = PipelineEvent>(key: string) {
  return (await world.store.getJson<Value>(key))?.value as Value;
}

export function latest(path = "day.json") {
  return json(`results/${path}/latest.json`);
}

/** Lets every claim that stands now expire. */
export function passMinutes(minutes: number) {
  const later = Date.now() + minutes * 60_000;
  vi.spyOn(Date, "now").mockReturnValue(later);
}

/** Nurse n1 makes visit v1 of a `makeDay` day at `start`. */
export function scheduleAt(day: Day, start = 490) {
  return buildSchedule(day, { shifts: [makeShift("n1", { v1: start })] }, UNPROVED);
}

export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

/** A hook that refuses these calls for want of a permission. */
export function deny(isDenied: (call: Call) => boolean) {
  return (call: Call) => (isDenied(call) ? serviceError(call, 403, "AccessDenied") : undefined);
}
