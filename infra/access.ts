import { ManagedPolicy, PolicyStatement } from "aws-cdk-lib/aws-iam";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { ITopic } from "aws-cdk-lib/aws-sns";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import type { Construct } from "constructs";
import { PREFIXES } from "../shared/pipeline/keys.ts";
import { keyUse, READ_ENCRYPTED, WRITE_ENCRYPTED } from "./encryption.ts";
import { except } from "./exceptions.ts";

// Written out, because CDK's grants add deleting, tagging and retention rights that nothing here uses.

function onObjects(bucket: IBucket, prefixes: string[], actions: string[]): PolicyStatement {
  return new PolicyStatement({ actions, resources: prefixes.map((prefix) => bucket.arnForObjects(`${prefix}*`)) });
}

export function readDays(bucket: IBucket, prefixes: string[]): PolicyStatement {
  return onObjects(bucket, prefixes, ["s3:GetObject", "s3:GetObjectVersion"]);
}

export function writeWork(bucket: IBucket): PolicyStatement {
  return onObjects(bucket, [PREFIXES.work], ["s3:PutObject"]);
}

export function keepResults(bucket: IBucket): PolicyStatement[] {
  return [
    onObjects(bucket, [PREFIXES.results, PREFIXES.work], ["s3:GetObject"]),
    onObjects(bucket, [PREFIXES.results], ["s3:PutObject"]),
    // To find earlier runs. And without it, S3 answers 403 for a key that is merely absent.
    new PolicyStatement({ actions: ["s3:ListBucket"], resources: [bucket.bucketArn] }),
    ...keyUse(bucket, bucket.encryptionKey, "s3", WRITE_ENCRYPTED),
  ];
}

export function publishTo(scope: Construct, topics: ITopic[]): PolicyStatement[] {
  return topics.flatMap((topic) => [
    new PolicyStatement({ actions: ["sns:Publish"], resources: [topic.topicArn] }),
    ...keyUse(scope, topic.masterKey, "sns", WRITE_ENCRYPTED),
  ]);
}

export function sendTo(queue: IQueue): PolicyStatement[] {
  return [
    new PolicyStatement({ actions: ["sqs:SendMessage"], resources: [queue.queueArn] }),
    ...keyUse(queue, queue.encryptionMasterKey, "sqs", WRITE_ENCRYPTED),
  ];
}

export function uploaderPolicy(scope: Construct, bucket: IBucket): ManagedPolicy {
  return managedPolicy(scope, "UploaderPolicy", "Upload days to homerounds", [
    onObjects(bucket, [PREFIXES.inbox], ["s3:PutObject", "s3:AbortMultipartUpload"]),
    // An upload in parts decrypts its data key.
    ...keyUse(scope, bucket.encryptionKey, "s3", WRITE_ENCRYPTED),
  ]);
}

export function readerPolicy(scope: Construct, bucket: IBucket): ManagedPolicy {
  return managedPolicy(scope, "ReaderPolicy", "Read the results of homerounds", [
    onObjects(bucket, [PREFIXES.results], ["s3:GetObject"]),
    new PolicyStatement({
      actions: ["s3:ListBucket"],
      resources: [bucket.bucketArn],
      conditions: { StringLike: { "s3:prefix": `${PREFIXES.results}*` } },
    }),
    ...keyUse(scope, bucket.encryptionKey, "s3", READ_ENCRYPTED),
  ]);
}

function managedPolicy(
  scope: Construct,
  id: string,
  description: string,
  statements: PolicyStatement[],
): ManagedPolicy {
  const policy = new ManagedPolicy(scope, id, { description, statements });
  except(policy, "IAM5", "Users choose the objects' names, so the policy names their prefix.");
  return policy;
}
