import { randomUUID } from "node:crypto";
import { packRevision, unpackRevision } from "../../formats/revision-file.ts";
import type { InputProblem } from "../../model/errors.ts";
import type { Revision } from "../../model/revision.ts";
import type { Run, Upload } from "../event.ts";
import { type RunRef, revisionKey, revisionsKey, workKey } from "../keys.ts";
import { refused } from "../problem-sentences.ts";
import { isSameObject, jsonFile, type Store } from "../store.ts";

/** How an upload's outcome shows the revision that it made. */
export interface Showing {
  /** An edit or a re-plan is for one day, even of a period. */
  date?: string;
  edited?: RunRef;
  studies?: string[];
  /** From reading the upload. */
  warnings: InputProblem[];
}

/** One upload's effect on a plan. The first step is the plan as it was made. */
export interface Step extends RunRef, Showing {
  upload: Upload;
  /** The revision's. Telling people is a step, and keeps the number. */
  number: number;
  key: string;
}

/** A plan's steps as they stood at one moment. Every change of the plan is a conditional write of this list. */
export class Log {
  readonly plan: RunRef;
  readonly steps: Step[];
  readonly #store: Store;
  readonly #eTag: string | undefined;

  private constructor(store: Store, { path, run }: RunRef, steps: Step[], eTag?: string) {
    this.plan = { path, run };
    this.steps = steps;
    this.#store = store;
    this.#eTag = eTag;
  }

  static async of(store: Store, plan: RunRef): Promise<Log> {
    const found = await store.getJson<Step[]>(revisionsKey(plan));
    return new Log(store, plan, found?.value ?? [], found?.eTag);
  }

  /** The log that already has the upload's step, if an earlier attempt came so far. */
  static async having(store: Store, run: Run): Promise<Log | undefined> {
    const plan = await store.read<RunRef>(planNoteKey(run));
    const log = plan && (await Log.of(store, plan));
    return log && log.positionOf(run) > 0 ? log : undefined;
  }

  /** By the object's version, since a workflow may be given a key that the queue has too. */
  positionOf({ upload }: Run): number {
    return this.steps.findLastIndex((step) => step.upload.key === upload.key && isSameObject(upload, step.upload));
  }

  async revisionOf(step: Step | undefined): Promise<Revision> {
    const found = step && (await this.#store.getBytes(step.key));
    if (!step || !found) throw refused("run-unknown");
    return unpackRevision(found.value, step.key);
  }

  recall(number: number): Promise<Revision> {
    return this.revisionOf(this.steps.findLast((step) => step.number === number));
  }

  /** Stores the revision under a key that no other attempt has. It counts only once its step is appended. */
  async stepFor({ path, run, upload }: Run, revision: Revision, showing: Showing): Promise<Step> {
    const { number } = revision;
    const key = revisionKey(this.plan, `${number}-${randomUUID()}`);
    await this.#store.put({ path: key, contentType: "application/gzip", body: packRevision(revision) });
    return { path, run, upload, number, key, ...showing };
  }

  /** Does nothing if another upload came first. */
  async append(run: Run, steps: Step[]): Promise<void> {
    await this.#store.put(jsonFile(planNoteKey(run), this.plan));
    await this.#store.putIfUnchanged(jsonFile(revisionsKey(this.plan), [...this.steps, ...steps]), this.#eTag);
  }
}

/** By the time of a retry, the upload could be taken to mean another plan. */
function planNoteKey(run: RunRef): string {
  return workKey(run, "revises.json");
}
