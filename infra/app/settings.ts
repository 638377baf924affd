import { Duration } from "aws-cdk-lib";
import { Key } from "aws-cdk-lib/aws-kms";
import { RetentionDays } from "aws-cdk-lib/aws-logs";
import { Bucket } from "aws-cdk-lib/aws-s3";
import { type ITopic, Topic } from "aws-cdk-lib/aws-sns";
import type { Construct } from "constructs";
import * as z from "zod";
import { DATE_ORDERS } from "../../shared/model/date-text.ts";
import type { SchedulingPipelineProps } from "../props.ts";

const whole = z.coerce.number().int().positive();
const arnOf = (service: string, resource = ""): z.ZodString =>
  z.string().regex(new RegExp(`^arn:[^:]+:${service}:[^:]+:\\d{12}:${resource}.+`), `Expected a ${service} ARN`);
const logDays = Object.values(RetentionDays).filter((days) => Number.isFinite(days)) as RetentionDays[];

/** From cdk.json a value has its type; from `-c name=value` it is text. */
const settingsSchema = z
  .strictObject({
    stackName: z.string().regex(/^[A-Za-z][A-Za-z0-9-]*$/, "Expected a letter, then letters, digits and hyphens"),
    emails: z.union([z.array(z.string()), z.string().transform((text) => text.split(/[\s,;]+/).filter(Boolean))]),
    key: z.union([z.literal("new"), arnOf("kms", "key/")], 'Expected "new" or the ARN of a key'),
    bucket: z.string(),
    accessLogsBucket: z.string(),
    peopleTopic: arnOf("sns"),
    eventsTopic: arnOf("sns"),
    resultDays: whole,
    logDays: whole.pipe(z.literal(logDays)),
    memorySize: whole,
    timeoutSeconds: whole,
    maxConcurrentSolves: whole,
    maxConcurrentScenarios: whole,
    map: z.string().min(1),
    timeZone: z.string(),
    dateOrder: z.enum(DATE_ORDERS),
    slack: z.coerce.number(),
    columns: z.record(z.string(), z.string(), "Give this in cdk.json, as an object"),
    values: z.record(z.string(), z.string(), "Give this in cdk.json, as an object"),
    history: z.union([z.boolean(), z.stringbool()], "Expected true or false"),
  })
  .partial();

export type Settings = z.infer<typeof settingsSchema>;

/** CDK's own context has a colon in its name, but for these. Any other unknown name is a slip, and is refused. */
const CDK_CONTEXT = ["cli-telemetry", "acknowledged-issue-numbers"];

export function settingsFrom(context: Record<string, unknown>): Settings {
  const own = Object.entries(context).filter(([name]) => !name.includes(":") && !CDK_CONTEXT.includes(name));
  const parsed = settingsSchema.safeParse(Object.fromEntries(own));
  if (parsed.success) return parsed.data;
  const known = Object.keys(settingsSchema.shape).join(", ");
  throw new Error(`${z.prettifyError(parsed.error)}\nThe settings are ${known}.`);
}

export function propsFrom(scope: Construct, settings: Settings): SchedulingPipelineProps {
  const encryptionKey = given(settings.key, (key) =>
    key === "new" ? new Key(scope, "Key", { enableKeyRotation: true }) : Key.fromKeyArn(scope, "Key", key),
  );
  // An existing bucket or topic that is encrypted is taken to use the existing key.
  const existingKey = settings.key === "new" ? undefined : encryptionKey;
  const topic = (id: string, topicArn: string): ITopic =>
    Topic.fromTopicAttributes(scope, id, { topicArn, keyArn: existingKey?.keyArn });
  return {
    emails: settings.emails,
    encryptionKey,
    bucket: given(settings.bucket, (bucketName) =>
      Bucket.fromBucketAttributes(scope, "Bucket", { bucketName, encryptionKey: existingKey }),
    ),
    accessLogsBucket: given(settings.accessLogsBucket, (name) => Bucket.fromBucketName(scope, "AccessLogs", name)),
    peopleTopic: given(settings.peopleTopic, (arn) => topic("People", arn)),
    eventsTopic: given(settings.eventsTopic, (arn) => topic("Events", arn)),
    resultRetention: given(settings.resultDays, Duration.days),
    logRetention: settings.logDays,
    memorySize: settings.memorySize,
    timeout: given(settings.timeoutSeconds, Duration.seconds),
    maxConcurrentSolves: settings.maxConcurrentSolves,
    maxConcurrentScenarios: settings.maxConcurrentScenarios,
    map: settings.map,
    timeZone: settings.timeZone,
    dateOrder: settings.dateOrder,
    slack: settings.slack,
    columns: settings.columns,
    values: settings.values,
    history: settings.history,
  };
}

function given<Value, Result>(value: Value | undefined, convert: (value: Value) => Result): Result | undefined {
  return value === undefined ? undefined : convert(value);
}
