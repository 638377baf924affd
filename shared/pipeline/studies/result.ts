import type { InputProblem } from "../../model/errors.ts";
import { announceInTurn } from "../announce.ts";
import { eventFor, type PipelineEvent, type Run, type Status } from "../event.ts";
import { stored } from "../machine/stored.ts";
import { type OutgoingEvent, outgoing, studyNotice } from "../notices.ts";
import { logger } from "../observe.ts";
import { withProblems } from "../rejection.ts";
import { tryTo } from "../repeat.ts";
import { isFinal, recordResult } from "../results.ts";
import { isOvertaken } from "../standing.ts";
import type { Store } from "../store.ts";
import { type Findings, studiesEmail } from "./email.ts";
import { findingsKey, studiesFolder, studiesResultKey } from "./keys.ts";

export function studiesEvent(run: Run, status: Status): PipelineEvent {
  return { ...eventFor(run, status, "studies"), folder: studiesFolder(run), resultKey: studiesResultKey(run) };
}

export async function recordRejection(store: Store, run: Run, problems: InputProblem[]): Promise<PipelineEvent> {
  return recordResult(store, await withProblems(store, studiesEvent(run, "rejected"), problems));
}

export async function notify(store: Store, run: Run): Promise<OutgoingEvent> {
  const event = await stored<PipelineEvent>(store, studiesResultKey(run));
  const findings = await store.read<Findings>(findingsKey(run));
  await announceInTurn(event, await isOvertaken(store, run), studiesEmail(event, findings, process.env.AWS_REGION));
  return outgoing(event);
}

/** The bucket may be what is broken, so people are told even without it. */
export async function reportFailure(store: Store, run: Run, error: string): Promise<void> {
  logger.error("The studies failed", { failure: { type: error } });
  const problems = [studyNotice("studies-failed", "studies")];
  const event = { ...studiesEvent(run, "failed"), problems, problemCount: 1 };
  const standing = await tryTo("record the failure", () => recordResult(store, event));
  // A step can be reported as failed after it has stored the outcome.
  if (isFinal(standing)) return void (await notify(store, run));
  const overtaken = await tryTo("look for a later upload", () => isOvertaken(store, run));
  await announceInTurn(event, overtaken === true, studiesEmail(event));
}
