import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { LOCAL_REGION } from "../shared/pipeline/local-client.ts";
import type { Resource } from "./template.ts";

const RUNTIME = fileURLToPath(new URL("./runtime.ts", import.meta.url));
const HEAP_SHARE_OF_MEMORY = 0.9;

export interface FunctionProperties {
  Handler: string;
  MemorySize: number;
  Timeout: number;
  Environment?: { Variables: Record<string, string> };
}

export interface InvocationRequest {
  payload: unknown;
  /** Epoch milliseconds. */
  deadline: number;
}

export interface InvocationReply {
  result?: unknown;
  error?: { name: string; message: string };
  peakMegabytes: number;
}

/** Like the line that Lambda logs after an invocation. */
export interface Usage {
  functionId: string;
  seconds: number;
  timeoutSeconds: number;
  peakMegabytes: number;
  memoryMegabytes: number;
}

export interface LambdaOptions {
  bundleOf(functionId: string): string;
  /** Added to each function's variables in the template. */
  environment: Record<string, string>;
  onLog?: (line: string) => void;
  onUsage?: (usage: Usage) => void;
}

/** Runs the deployed bundles as Lambda does: a process for each concurrent invocation, kept warm, killed on timeout. */
export class LocalLambda {
  readonly #options: LambdaOptions;
  readonly #byCaller = new Map<string, ChildProcess>();
  readonly #warm = new Map<ChildProcess, string>();
  #started = 0;
  #closed = false;

  constructor(options: LambdaOptions) {
    this.#options = options;
  }

  async invoke(target: Resource<FunctionProperties>, payload: unknown): Promise<unknown> {
    const { Timeout, MemorySize } = target.properties;
    const child = [...this.#warm].find(([, id]) => id === target.id)?.[0] ?? this.#start(target);
    this.#warm.delete(child);
    const startedAt = Date.now();
    const { result, error, peakMegabytes } = await call(child, { payload, deadline: startedAt + Timeout * 1000 });
    if (!child.killed) this.#warm.set(child, target.id);
    const limits = { timeoutSeconds: Timeout, memoryMegabytes: MemorySize };
    this.#options.onUsage?.({
      functionId: target.id,
      seconds: (Date.now() - startedAt) / 1000,
      peakMegabytes,
      ...limits,
    });
    if (error) throw Object.assign(new Error(), error);
    return result;
  }

  /** Ends the process that signs its requests with this access key, as a crash would. */
  async kill(caller: string): Promise<void> {
    const child = this.#byCaller.get(caller);
    if (!child) return;
    this.#warm.delete(child);
    child.kill("SIGKILL");
    await once(child, "exit");
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#byCaller.keys()].map((caller) => this.kill(caller)));
  }

  #start({ id, properties }: Resource<FunctionProperties>): ChildProcess {
    if (this.#closed) throw new Error("The local Lambda is closed.");
    const caller = `${id}-${++this.#started}`;
    const [file, exportName] = properties.Handler.split(".");
    // Each of Lambda's environments has a disk of its own.
    const disk = mkdtempSync(join(tmpdir(), "homerounds-lambda-"));
    const child = fork(RUNTIME, [join(this.#options.bundleOf(id), `${file}.mjs`), exportName], {
      execArgv: [`--max-old-space-size=${Math.floor(properties.MemorySize * HEAP_SHARE_OF_MEMORY)}`],
      silent: true,
      // Nothing is inherited, so no profile, endpoint or proxy of the user's can reach the function.
      env: {
        ...properties.Environment?.Variables,
        ...this.#options.environment,
        AWS_REGION: LOCAL_REGION,
        AWS_ACCESS_KEY_ID: caller,
        AWS_SECRET_ACCESS_KEY: "local",
        AWS_CONFIG_FILE: devNull,
        AWS_SHARED_CREDENTIALS_FILE: devNull,
        AWS_EC2_METADATA_DISABLED: "true",
        AWS_LAMBDA_FUNCTION_NAME: id,
        AWS_LAMBDA_FUNCTION_MEMORY_SIZE: String(properties.MemorySize),
        TMPDIR: disk,
        TZ: "UTC",
      },
    });
    for (const input of [child.stdout, child.stderr]) {
      if (input) createInterface({ input }).on("line", (line) => this.#options.onLog?.(line));
    }
    this.#byCaller.set(caller, child);
    child.once("exit", () => {
      rmSync(disk, { recursive: true, force: true });
      this.#byCaller.delete(caller);
      this.#warm.delete(child);
    });
    return child;
  }
}

function call(child: ChildProcess, request: InvocationRequest): Promise<InvocationReply> {
  return new Promise<InvocationReply>((resolve, reject) => {
    const timeout = setTimeout(() => child.kill("SIGKILL"), request.deadline - Date.now());
    const onExit = (): void => {
      clearTimeout(timeout);
      reject(Object.assign(new Error("The function crashed or ran out of time."), { name: "Runtime.ExitError" }));
    };
    child.once("exit", onExit).once("message", (reply: InvocationReply) => {
      clearTimeout(timeout);
      child.off("exit", onExit);
      resolve(reply);
    });
    child.send(request, (error) => error && child.kill("SIGKILL"));
  });
}
