import type { SQSBatchResponse, SQSEvent, SQSRecord } from "aws-lambda";
import { announceInTurn } from "./announce.ts";
import { s3 } from "./aws.ts";
import type { Invocation } from "./budget.ts";
import { Claim, type ClaimState } from "./claim.ts";
import type { Run } from "./event.ts";
import type { Job } from "./job.ts";
import { startMachine } from "./machine/start.ts";
import { logger, measureAtOnce } from "./observe.ts";
import { settle } from "./outcome.ts";
import { HandedOver } from "./periods/hand-over.ts";
import { comeAgainIn, forEachMessage, type Verdict } from "./queue.ts";
import { beatSeconds, retrySeconds, tryTo, whileRepeating } from "./repeat.ts";
import { uploadsIn } from "./s3-events.ts";
import { standingOf, takeTurn } from "./standing.ts";
import { Store } from "./store.ts";

/** The message stays hidden a little longer than the claim lasts, so that its next receiver finds the run free. */
const VISIBILITY_PER_LEASE = 1.1;

function hideForLease(message: SQSRecord): Promise<void> {
  return comeAgainIn(message, retrySeconds() * VISIBILITY_PER_LEASE);
}

/** SQS leaves a message that was received three times out of its own age metric. */
function measureRetryAge({ attributes }: SQSRecord): void {
  if (Number(attributes.ApproximateReceiveCount) === 1) return;
  measureAtOnce("retryAgeSeconds", (Date.now() - Number(attributes.SentTimestamp)) / 1000);
}

async function complete(job: Job, claim: Claim, stage: ClaimState["stage"]): Promise<void> {
  const result = await settle(job).catch((error: unknown) =>
    error instanceof HandedOver ? undefined : Promise.reject(error),
  );
  if (!result) return startMachine({ ...job.run, isPeriod: true }).then(() => claim.reach("done"));
  const isNews = await takeTurn(job.store, result);
  if (stage === "working") await announceInTurn(result, !isNews);
  // Even those of a replaced upload start, and end as superseded, since its event has promised them.
  if (result.studies) {
    await claim.reach("announced");
    await startMachine(result);
  }
  await claim.reach("done");
}

async function standBack(message: SQSRecord, { stage, messageId, expiresAt }: ClaimState): Promise<Verdict> {
  logger.info("Skipped a duplicate event", { stage });
  if (stage === "done" || messageId !== message.messageId) return "delete";
  // A second delivery of the holder's own message: deleting it would lose the retry if the holder died.
  await comeAgainIn(message, Math.max(1, ((expiresAt - Date.now()) / 1000) * VISIBILITY_PER_LEASE));
  return "keep";
}

async function handleRun(message: SQSRecord, run: Run, invocation: Invocation): Promise<Verdict> {
  logger.appendKeys({ key: run.upload.key, run: run.run });
  const store = new Store(s3, run.bucket);
  const claim = new Claim(store, run, message.messageId);
  const keepAlive = (): Promise<void> => hideForLease(message).then(() => claim.renew());
  try {
    const state = await claim.take();
    if (!state.taken) return await standBack(message, state);
    const job = { store, run, invocation, standing: () => standingOf(store, run), mayHandOver: true };
    await whileRepeating("renew the claim", keepAlive, () => complete(job, claim, state.stage));
    return "delete";
  } catch (error) {
    await tryTo("release the claim", async () => {
      await claim.release();
      await comeAgainIn(message, beatSeconds() * Number(message.attributes.ApproximateReceiveCount));
    });
    throw error;
  }
}

/** Takes each upload from its event to its notifications. */
export function handleUploads(event: SQSEvent, invocation: Invocation): Promise<SQSBatchResponse> {
  return forEachMessage(event, async (message) => {
    measureRetryAge(message);
    await hideForLease(message);
    const runs = uploadsIn(message.body);
    if (runs.length === 0) logger.info("Skipped an event that names no day");
    const verdicts: Verdict[] = [];
    for (const run of runs) verdicts.push(await handleRun(message, run, invocation));
    return verdicts.includes("keep") ? "keep" : "delete";
  });
}
