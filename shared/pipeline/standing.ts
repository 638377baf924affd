import type { PipelineEvent, Run } from "./event.ts";
import { isLaterRun } from "./keys.ts";
import { advanceLatest, latestOf } from "./results.ts";
import { isChange } from "./revisions/is-change.ts";
import { isSameObject, type Store } from "./store.ts";

/**
 * A `superseded` upload may end without an email, because another upload of its key has had one or will. A `withdrawn`
 * one may not: its version is gone, and the version that is left may have been skipped for its sake.
 */
export type Standing = "current" | "superseded" | "withdrawn";

/** Whether a later upload of the key has its outcome. */
export async function isOvertaken(store: Store, run: Run): Promise<boolean> {
  const latest = await latestOf(store, run);
  return latest !== undefined && isLaterRun(latest.run, run.run);
}

/** Whether another version has taken the upload's place, be it a later or an earlier one. */
export async function isReplaced(store: Store, run: Run): Promise<boolean> {
  if (await isOvertaken(store, run)) return true;
  const current = await store.head(run.upload.key);
  return current !== undefined && !isSameObject(run.upload, current);
}

async function standingAmongVersions(store: Store, run: Run): Promise<Standing> {
  const { upload } = run;
  if (await isOvertaken(store, run)) return "superseded";
  const current = await store.head(upload.key);
  if (!current || isSameObject(upload, current)) return "current";
  // While this version exists, only a later one can be current. S3 sends no event when an earlier one comes back.
  if (!upload.versionId || (await store.head(upload.key, upload.versionId))) return "superseded";
  const latest = await latestOf(store, run);
  return latest && isSameObject(latest.upload, current) ? "superseded" : "withdrawn";
}

export async function standingOf(store: Store, run: Run): Promise<Standing> {
  const standing = await standingAmongVersions(store, run);
  return standing === "current" || (await isChange(store, run)) ? "current" : standing;
}

/** Moves latest.json to the outcome. False if people are not to hear of it, since a later upload stands for it. */
export async function takeTurn(store: Store, outcome: PipelineEvent): Promise<boolean> {
  if (await advanceLatest(store, outcome)) return true;
  return outcome.status !== "superseded" && (outcome.revision !== undefined || isChange(store, outcome));
}
