import { setTimeout as sleep } from "node:timers/promises";
import { SendMessageCommand } from "@aws-sdk/client-sqs";
import type { SQSBatchResponse, SQSEvent } from "aws-lambda";
import { announceInTurn } from "./announce.ts";
import { s3, sqs } from "./aws.ts";
import { isDone } from "./claim.ts";
import { eventFor, type PipelineEvent, type Run } from "./event.ts";
import { logger, measure } from "./observe.ts";
import { forEachMessage } from "./queue.ts";
import { tryTo } from "./repeat.ts";
import { recordResult } from "./results.ts";
import { uploadsIn } from "./s3-events.ts";
import { setting } from "./settings.ts";
import { standingOf, takeTurn } from "./standing.ts";
import { Store } from "./store.ts";
import { studiesEmail } from "./studies/email.ts";
import { studiesEvent } from "./studies/result.ts";

/** A bucket that does not answer must leave time to tell people. */
const BUCKET_PATIENCE_MILLISECONDS = 20_000;

/** What there is to tell of a dead letter, as far as the bucket has let it be found out. */
interface News {
  /** The run has ended already, and this message is a copy. */
  isDone: boolean;
  /** A later upload has taken its place, so people need not hear of it and nothing waits for a redrive. */
  isOvertaken: boolean;
  day: PipelineEvent;
  /** Absent when there are none, or they have announced an outcome of their own. */
  studies?: PipelineEvent;
}

/** Fills in `news` step by step, so that what was learnt before the bucket failed still counts. */
async function recordOutcome(run: Run, news: News): Promise<void> {
  const store = new Store(s3, run.bucket);
  news.isDone = await isDone(store, run);
  if (news.isDone) return;
  const standing = await tryTo("look for a later upload", () => standingOf(store, run));
  news.day = await recordResult(store, standing === "superseded" ? eventFor(run, "superseded") : news.day);
  // The schedule's email promises the studies, and they wait for the redrive.
  if (news.day.studies) news.studies = studiesEvent(run, "failed");
  news.isOvertaken = !(await takeTurn(store, news.day));
  if (!news.studies) return;
  const ending = news.isOvertaken ? studiesEvent(run, "superseded") : news.studies;
  news.studies = (await recordResult(store, ending)).id === ending.id ? ending : undefined;
}

/** The bucket may be what is broken, so people are told even when nothing can be recorded. True to hold the message. */
async function reportFailure(run: Run): Promise<boolean> {
  logger.appendKeys({ key: run.upload.key, run: run.run });
  const news: News = { isDone: false, isOvertaken: false, day: eventFor(run, "failed") };
  const recording = tryTo("record the failure", () => recordOutcome(run, news));
  await Promise.race([recording, sleep(BUCKET_PATIENCE_MILLISECONDS, undefined, { ref: false })]);
  const { isDone, isOvertaken, day, studies } = news;
  if (isDone) return false;
  await announceInTurn(day, isOvertaken);
  if (studies) await announceInTurn(studies, isOvertaken, studiesEmail(studies));
  return !isOvertaken;
}

/** Tells people which file failed, then moves its message to the held queue, where it waits to be redriven. */
export function handleDeadLetters(event: SQSEvent): Promise<SQSBatchResponse> {
  return forEachMessage(event, async ({ body }) => {
    const runs = await tryTo("read the message", async () => uploadsIn(body));
    const failures = await Promise.all((runs ?? []).map(reportFailure));
    if (runs && !failures.includes(true)) return "delete";
    await sqs.send(new SendMessageCommand({ QueueUrl: setting("heldQueueUrl"), MessageBody: body }));
    logger.error("Held a dead letter");
    measure("deadLetters");
    return "delete";
  });
}
