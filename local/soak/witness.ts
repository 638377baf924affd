import { setTimeout as sleep } from "node:timers/promises";
import type { PipelineEvent, Upload } from "../../shared/pipeline/event.ts";
import type { Call } from "../calls.ts";

const LONGEST_WAIT_MILLISECONDS = 45_000;

/** Where an outcome is made known. */
type Sign = "result.json" | "latest.json" | "event";

function eventIn({ action, key, body }: Call): PipelineEvent | undefined {
  if (/\/days\/[\d-]{10}\/result\.json$/.test(key)) return undefined;
  if (action === "s3:PutObject" && /^results\/.*\/(latest|result)\.json$/s.test(key)) return JSON.parse(String(body));
  const message = action === "sns:Publish" ? (body as { Message: string }).Message : "";
  return message.startsWith("{") ? JSON.parse(message) : undefined;
}

/** A broken pipeline may never take the step that a race waits for. */
function orGiveUp<Value>(waiting: Promise<Value>): Promise<Value | undefined> {
  return Promise.race([waiting, sleep(LONGEST_WAIT_MILLISECONDS, undefined, { ref: false })]);
}

/** Sees every call as it happens, and so notices what a look at the end would miss. */
export class Witness {
  readonly faults: string[] = [];
  readonly #written = new Set<string>();
  /** For each finished run's folder, the files that it held when something first pointed at it. */
  readonly filesWhenNamed = new Map<string, Set<string>>();
  readonly #latest = new Map<string, number>();
  readonly #signs = new Set<string>();
  readonly #races = new Map<string, () => Promise<void>>();
  readonly #onMoved = new Map<string, () => void>();

  /** For a plan's path: how to let go the write of its steps that is held back. */
  readonly #collisions = new Map<string, (() => void) | undefined>();
  collisions = 0;

  /** Holds back the first write of a plan's steps until a second comes, so that both were made on the same revision. */
  collide(path: string): void {
    this.#collisions.set(path, undefined);
  }

  async #meet({ method, key }: Call): Promise<void> {
    const path = /^results\/(.*)\/[^/]+\/revisions\.json$/s.exec(key)?.[1] ?? "";
    if (method !== "PUT" || !this.#collisions.has(path)) return;
    const letGo = this.#collisions.get(path);
    if (letGo) this.collisions++;
    else await orGiveUp(new Promise<void>((resume) => this.#collisions.set(path, resume)));
    this.#collisions.delete(path);
    letGo?.();
  }

  async before(call: Call): Promise<void> {
    await this.#meet(call);
    const event = eventIn(call);
    if (!event) return;
    if (Object.keys(event.files).length > 0 && !this.filesWhenNamed.has(event.folder)) {
      this.filesWhenNamed.set(event.folder, new Set([...this.#written].filter((key) => key.startsWith(event.folder))));
    }
    const race = call.key.endsWith("/latest.json") ? this.#races.get(event.upload.key) : undefined;
    if (race) {
      this.#races.delete(event.upload.key);
      await race();
    }
  }

  after(call: Call, status: number): void {
    if (status !== 200) return;
    const event = eventIn(call);
    if (event && event.status !== "failed") {
      this.#signs.add(`${call.key.replace(/^.*\//s, "") || "event"} ${event.upload.eTag}`);
    }
    if (call.action !== "s3:PutObject") return;
    // A period's days are written again from its plan.json.
    if (/\/[0-9A-F]+\/(schedule|plan)\.json$/.test(call.key) && this.#written.has(call.key))
      this.faults.push(`…${call.key.slice(-60)} was replaced.`);
    this.#written.add(call.key);
    if (!event || !call.key.endsWith("/latest.json")) return;
    const sequencer = Number.parseInt(event.run, 16);
    if (sequencer < (this.#latest.get(call.key) ?? 0)) this.faults.push(`…${call.key.slice(-60)} moved backwards.`);
    this.#latest.set(call.key, sequencer);
    this.#onMoved.get(event.upload.key)?.();
  }

  /** Waits until the upload's outcome has shown in this place. False if it does not come, as after a dead letter. */
  async sees(sign: Sign, { eTag }: Upload): Promise<boolean> {
    const deadline = Date.now() + LONGEST_WAIT_MILLISECONDS;
    while (!this.#signs.has(`${sign} ${eTag}`) && Date.now() < deadline) await sleep(50);
    return Date.now() < deadline;
  }

  /** Holds back the next write of this upload key's latest.json until a correction has been made and has overtaken it. */
  async race(key: string, correct: () => Promise<unknown>): Promise<void> {
    const letGo = await orGiveUp(
      new Promise<() => void>((held) => this.#races.set(key, () => new Promise((resume) => held(resume)))),
    );
    this.#races.delete(key);
    const overtaken = new Promise<void>((moved) => this.#onMoved.set(key, moved));
    await correct();
    if (letGo) await orGiveUp(overtaken);
    letGo?.();
  }
}
