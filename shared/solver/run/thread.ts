import { Worker } from "node:worker_threads";
import type { Finding } from "../exact/prove.ts";
import type { FromWorker, TaskInput, TaskName, TaskOutput, ToWorker } from "./messages.ts";

const WORKER_FILE = import.meta.url.endsWith(".ts") ? "../worker.ts" : "./solver-worker.js";

/** A worker thread that runs one task at a time. Only ending the thread can stop HiGHS for certain. */
export class Thread {
  onFinding: (finding: Finding) => void = () => {};
  // The parent's flags, such as --input-type or a loader's, can keep a worker from starting.
  readonly #worker = new Worker(new URL(WORKER_FILE, import.meta.url), { execArgv: [] });
  #pending: { resolve: (output: never) => void; reject: (error: unknown) => void } | undefined;
  #crash: unknown;

  constructor() {
    this.#worker.on("message", (message: FromWorker) => this.#receive(message));
    this.#worker.on("error", (error) => this.#crashed(error));
    this.#worker.on("exit", (code) => this.#crashed(new Error(`A solver thread ended with code ${code}.`)));
  }

  get isIdle(): boolean {
    return !this.#pending && !this.#crash;
  }

  send(message: ToWorker): void {
    this.#worker.postMessage(message);
  }

  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, day = 0): Promise<TaskOutput<Name>> {
    if (this.#crash) return Promise.reject(this.#crash);
    return new Promise((resolve, reject) => {
      this.#pending = { resolve, reject };
      this.send({ kind: "task", name, input, day });
    });
  }

  /** A task that is under way then never settles. */
  end(): void {
    this.#worker.removeAllListeners().on("error", () => {});
    void this.#worker.terminate();
  }

  #receive(message: FromWorker): void {
    if (message.kind === "finding") {
      this.onFinding(message.finding);
      return;
    }
    const pending = this.#pending;
    this.#pending = undefined;
    if (message.kind === "done") pending?.resolve(message.output as never);
    else pending?.reject(message.error);
  }

  #crashed(error: unknown): void {
    this.#crash ??= error;
    this.#receive({ kind: "failed", error });
  }
}
