import { setTimeout as sleep } from "node:timers/promises";
import { StartMessageMoveTaskCommand } from "@aws-sdk/client-sqs";
import type { Synthesized } from "../infra/synthesize.ts";
import type { Upload } from "../shared/pipeline/event.ts";
import { PREFIXES } from "../shared/pipeline/keys.ts";
import { ENV } from "../shared/pipeline/settings.ts";
import { Store } from "../shared/pipeline/store.ts";
import { type Emulator, type Interceptor, startEmulator } from "./emulator.ts";
import { deliver, type MappingProperties } from "./event-source.ts";
import { type FunctionProperties, type LambdaOptions, LocalLambda } from "./lambda.ts";
import { publishMap } from "./map-asset.ts";
import { type Notification, notificationIn, subscribe } from "./notifications.ts";
import { provision } from "./provision.ts";
import { consume, messagesIn } from "./queues.ts";
import { startStudyRunner } from "./studies.ts";
import { LOCAL_BUCKET, LocalStack } from "./template.ts";

const FUNCTION = "AWS::Lambda::Function";
const QUEUE = "AWS::SQS::Queue";
const POLL_MILLISECONDS = 50;

export interface PipelineOptions extends Pick<LambdaOptions, "onLog" | "onUsage"> {
  port?: number;
  /** Replaces every day's own solver budget. */
  solveSeconds?: number;
  /** Replaces the minutes that pass between a crash and the next attempt. */
  retrySeconds?: number;
  /** Invocations at once for each queue. Default: 1, since they share this machine's cores. */
  consumers?: number;
  interceptor?: Interceptor;
  onNotification?: (notification: Notification, store: Store) => void | Promise<void>;
}

export interface LocalPipeline {
  emulator: Emulator;
  stack: LocalStack;
  lambda: LocalLambda;
  store: Store;
  /** In the order of their arrival. */
  notifications: Notification[];
  /** Executions of the state machine that failed, which on AWS raise an alarm. */
  failedExecutions: string[];
  /** Puts an object at `inbox/<path>`. */
  upload(path: string, body: Uint8Array | string): Promise<Upload>;
  /** Resolves when every upload has been handled, every study has ended and every notification has arrived. */
  drain(): Promise<void>;
  /** Sends the held dead letters back, by the call that the runbook's command makes. Returns how many there were. */
  redrive(): Promise<number>;
  close(): Promise<void>;
}

/** The synthesized stack on the emulator, with its own bundles behind its queues. */
export async function startPipeline(app: Synthesized, options: PipelineOptions = {}): Promise<LocalPipeline> {
  const emulator = await startEmulator(options);
  const stack = new LocalStack(app.template, emulator.endpoint);
  const store = new Store(emulator.s3, LOCAL_BUCKET);
  await provision(emulator, stack, options.retrySeconds && Math.ceil(options.retrySeconds * 2));

  const [machine] = stack.resources<{ DefinitionString: string }>("AWS::StepFunctions::StateMachine");
  const studies = await startStudyRunner({
    definition: machine.properties.DefinitionString,
    invoke: (functionArn, payload) => lambda.invoke(stack.find(FUNCTION, functionArn), payload),
  });
  const environment = {
    ...(await publishMap(emulator, stack, app)),
    AWS_ENDPOINT_URL: emulator.endpoint,
    AWS_ENDPOINT_URL_SFN: studies.endpoint,
    [ENV.solveSeconds]: String(options.solveSeconds ?? ""),
    [ENV.retrySeconds]: String(options.retrySeconds ?? ""),
  };
  const lambda: LocalLambda = new LocalLambda({ ...options, bundleOf: app.bundleOf, environment });

  const stop = new AbortController();
  const loops: Promise<void>[] = [];
  const queueUrls: string[] = [];
  let [begun, ended] = [0, 0];
  const listen = (url: string, handle: Parameters<typeof consume>[3], consumers = 1): void => {
    const counted: typeof handle = (message) => {
      begun++;
      return handle(message).finally(() => ended++);
    };
    queueUrls.push(url);
    loops.push(...Array.from({ length: consumers }, () => consume(emulator.sqs, url, stop.signal, counted)));
  };

  for (const { properties: mapping } of stack.resources<MappingProperties>("AWS::Lambda::EventSourceMapping")) {
    const target = stack.find<FunctionProperties>(FUNCTION, mapping.FunctionName);
    const queue = stack.find(QUEUE, mapping.EventSourceArn);
    listen(
      queue.ref,
      (message) => deliver(message, mapping, (event) => lambda.invoke(target, event)),
      options.consumers,
    );
  }

  const notifications: Notification[] = [];
  for (const to of ["people", "programs"] as const) {
    const topicArn = stack.setting(to === "people" ? "peopleTopicArn" : "eventsTopicArn");
    listen(await subscribe(emulator, topicArn, to), async (message) => {
      const notification = notificationIn(message, to);
      notifications.push(notification);
      await options.onNotification?.(notification, store);
      return true;
    });
  }

  // Work moves from queue to queue, so only a look at all of them during which nothing began shows that it is over.
  const isQuiet = async (): Promise<boolean> => {
    const begunBefore = begun;
    if (begun !== ended) return false;
    await studies.idle();
    for (const url of [...queueUrls, ...queueUrls]) if ((await messagesIn(emulator.sqs, url)) > 0) return false;
    return begun === begunBefore;
  };

  return {
    emulator,
    stack,
    lambda,
    store,
    notifications,
    failedExecutions: studies.failed,
    upload: (path, body) => store.put({ path: PREFIXES.inbox + path, body, contentType: "application/octet-stream" }),
    async drain(): Promise<void> {
      while (!(await isQuiet())) await sleep(POLL_MILLISECONDS);
    },
    async redrive(): Promise<number> {
      const [held, uploads] = (["heldQueueUrl", "queueUrl"] as const).map((name) =>
        stack.find(QUEUE, stack.setting(name)),
      );
      const count = await messagesIn(emulator.sqs, held.ref);
      await emulator.sqs.send(new StartMessageMoveTaskCommand({ SourceArn: held.arn, DestinationArn: uploads.arn }));
      return count;
    },
    async close(): Promise<void> {
      stop.abort();
      await lambda.close();
      await Promise.all([...loops, studies.close()]);
      await emulator.close();
    },
  };
}
