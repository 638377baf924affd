import * as z from "zod";
import { fileError } from "../model/errors.ts";
import { s3 } from "./aws.ts";
import type { Invocation } from "./budget.ts";
import type { Job } from "./job.ts";
import { digest, pathOf, TASK_PREFIXES } from "./keys.ts";
import { type OutgoingEvent, outgoing } from "./notices.ts";
import { logger } from "./observe.ts";
import { reject, settle } from "./outcome.ts";
import { setting } from "./settings.ts";
import { Store } from "./store.ts";

const inputSchema = z.object({ key: z.string().min(1) });

/**
 * Solves the object at a key for a workflow. The run is named after the object's version, so a retry goes on where
 * the last attempt stopped. Telling people is left to the workflow, and latest.json to the queue.
 */
export async function solveKey(input: unknown, invocation: Invocation): Promise<OutgoingEvent> {
  const { key } = inputSchema.parse(input);
  const store = new Store(s3, setting("bucket"));
  // Asked about a key that the role may not read, S3 would answer a bare 403.
  const found = TASK_PREFIXES.some((prefix) => key.startsWith(prefix)) ? await store.head(key) : undefined;
  const upload = found ?? { key, eTag: "", size: 0 };
  const id = `task-${digest(key, upload.versionId ?? "", upload.eTag)}`;
  logger.appendKeys({ key, run: id });
  const run = { bucket: store.bucket, upload, path: pathOf(key), run: id };
  const job: Job = { store, run, invocation, standing: async () => "current" };
  if (found) return outgoing(await settle(job));
  const { problems } = fileError(
    "file-absent",
    `The key names no file under ${TASK_PREFIXES.join(" or ")} in the pipeline's bucket.`,
  );
  return outgoing(await settle(job, () => reject(job, problems)));
}
