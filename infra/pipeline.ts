import { Names, Stack } from "aws-cdk-lib";
import type { Alarm, Dashboard } from "aws-cdk-lib/aws-cloudwatch";
import type { IManagedPolicy } from "aws-cdk-lib/aws-iam";
import type { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import { SqsEventSource } from "aws-cdk-lib/aws-lambda-event-sources";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { ITopic } from "aws-cdk-lib/aws-sns";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import type { IStateMachine, TaskStateBase } from "aws-cdk-lib/aws-stepfunctions";
import { Construct } from "constructs";
import { PREFIXES, TASK_PREFIXES } from "../shared/pipeline/keys.ts";
import { keepResults, publishTo, readDays, readerPolicy, sendTo, uploaderPolicy, writeWork } from "./access.ts";
import { pipelineBucket } from "./bucket.ts";
import { letLogsEncrypt } from "./encryption.ts";
import { except } from "./exceptions.ts";
import { type FunctionSpec, type Logging, pipelineFunction } from "./function.ts";
import { invoke } from "./invoke.ts";
import { type Limits, limitsFrom } from "./limits.ts";
import { type ReaderSpec, readerSpec } from "./map.ts";
import { pipelineAlarms, pipelineDashboard } from "./monitoring.ts";
import type { SchedulingPipelineProps, SolveTaskProps } from "./props.ts";
import { DEAD_LETTER_TIMEOUT, pipelineQueues, queueUploads } from "./queues.ts";
import { studyMachine } from "./study-machine.ts";
import { pipelineTopics } from "./topics.ts";

/** Solves each day that is uploaded to the bucket's `inbox/`, writes it to `results/`, and tells the two topics. */
export class SchedulingPipeline extends Construct {
  readonly bucket: IBucket;
  readonly peopleTopic: ITopic;
  readonly eventsTopic: ITopic;
  readonly uploadQueue: IQueue;
  /** Uploads that failed every attempt wait here for a redrive. */
  readonly heldQueue: IQueue;
  readonly solveFunction: LambdaFunction;
  readonly studyMachine: IStateMachine;
  /** May write to `inbox/`, and read nothing. */
  readonly uploaderPolicy: IManagedPolicy;
  /** May list and read `results/`. */
  readonly readerPolicy: IManagedPolicy;
  readonly alarms: readonly Alarm[];
  readonly dashboard: Dashboard;
  readonly #limits: Limits;
  readonly #logging: Logging;
  readonly #reader: ReaderSpec;
  readonly #taskFunction: LambdaFunction;

  constructor(scope: Construct, id: string, props: SchedulingPipelineProps = {}) {
    super(scope, id);
    const key = props.encryptionKey;
    const limits = limitsFrom(props);
    const service = Names.uniqueResourceName(this, { maxLength: 100, separator: "-" });
    this.#limits = limits;
    this.#logging = { service, retention: limits.logRetention, key };
    this.#reader = readerSpec(this, props);
    if (key) letLogsEncrypt(this, key);

    this.bucket = pipelineBucket(this, props, limits.resultRetention);
    const { people, events } = pipelineTopics(this, props);
    this.peopleTopic = people;
    this.eventsTopic = events;
    const queues = pipelineQueues(this, limits.timeout, key);
    this.uploadQueue = queues.uploads;
    this.heldQueue = queues.held;
    queueUploads(this.bucket, queues.uploads);
    this.bucket.enableEventBridgeNotification();
    exceptNotificationsHandler(this);

    this.studyMachine = studyMachine(this, this.#addStudyFunction(), limits.maxConcurrentScenarios);
    this.solveFunction = this.#addSolveFunction(props);
    this.#addDeadLetterFunction(queues.deadLetters);
    this.#taskFunction = this.#addTaskFunction();
    this.uploaderPolicy = uploaderPolicy(this, this.bucket);
    this.readerPolicy = readerPolicy(this, this.bucket);

    const { solveFunction, studyMachine: studies } = this;
    const monitored = { queues, solveFunction, solveTimeout: limits.timeout, studies, service };
    const alarms = pipelineAlarms(this, monitored, people);
    this.alarms = alarms;
    this.dashboard = pipelineDashboard(this, monitored, alarms);
  }

  /** A Step Functions task that solves a key. Its result is the run's event, with `status` and `resultKey`. */
  solveTask(scope: Construct, id: string, { key, ...options }: SolveTaskProps): TaskStateBase {
    return invoke(scope, id, this.#taskFunction, { ...options, payload: { key } });
  }

  #addSolveFunction({ history }: SchedulingPipelineProps): LambdaFunction {
    const solve = this.#addNotifyingFunction("Solve", {
      ...this.#reader,
      bundle: "solve",
      description: "Solves each upload and announces the result",
      settings: {
        ...this.#reader.settings,
        ...(history && { history: "on" }),
        queueUrl: this.uploadQueue.queueUrl,
        studyMachineArn: this.studyMachine.stateMachineArn,
      },
      permissions: [readDays(this.bucket, [PREFIXES.inbox]), writeWork(this.bucket), ...this.#reader.permissions],
    });
    this.studyMachine.grantStartExecution(solve);
    solve.addEventSource(oneAtATime(this.uploadQueue, this.#limits.maxConcurrentSolves));
    return solve;
  }

  #addDeadLetterFunction(deadLetters: IQueue): void {
    this.#addNotifyingFunction("DeadLetter", {
      bundle: "dead-letter",
      description: "Tells people which upload failed, and holds it for a redrive",
      memorySize: 256,
      timeout: DEAD_LETTER_TIMEOUT,
      settings: { heldQueueUrl: this.heldQueue.queueUrl },
      // It looks at the inbox to tell whether a later upload makes the failure moot.
      permissions: [...sendTo(this.heldQueue), readDays(this.bucket, [PREFIXES.inbox])],
    }).addEventSource(oneAtATime(deadLetters, 2));
  }

  #addStudyFunction(): LambdaFunction {
    return this.#addNotifyingFunction("Study", {
      bundle: "study",
      description: "Takes one step of a day's studies, or of a long period",
      settings: {},
      permissions: [readDays(this.bucket, [PREFIXES.inbox]), writeWork(this.bucket)],
    });
  }

  #addTaskFunction(): LambdaFunction {
    return this.#addFunction("Task", {
      ...this.#reader,
      bundle: "solve-task",
      description: "Solves one key for a workflow",
      permissions: [readDays(this.bucket, TASK_PREFIXES), writeWork(this.bucket), ...this.#reader.permissions],
    });
  }

  #addNotifyingFunction(id: string, spec: OwnSpec): LambdaFunction {
    const { peopleTopic, eventsTopic } = this;
    return this.#addFunction(id, {
      ...spec,
      settings: { ...spec.settings, peopleTopicArn: peopleTopic.topicArn, eventsTopicArn: eventsTopic.topicArn },
      permissions: [...spec.permissions, ...publishTo(this, [peopleTopic, eventsTopic])],
    });
  }

  #addFunction(id: string, spec: OwnSpec): LambdaFunction {
    return pipelineFunction(this, id, {
      memorySize: this.#limits.memorySize,
      timeout: this.#limits.timeout,
      logging: this.#logging,
      ...spec,
      settings: { ...spec.settings, bucket: this.bucket.bucketName },
      permissions: [...spec.permissions, ...keepResults(this.bucket)],
    });
  }
}

type OwnSpec = Pick<FunctionSpec, "bundle" | "description" | "settings" | "permissions"> & Partial<FunctionSpec>;

/** Reserved concurrency would throttle waiting messages into the dead-letter queue; this limit leaves them queued. */
function oneAtATime(queue: IQueue, maxConcurrency: number): SqsEventSource {
  return new SqsEventSource(queue, { batchSize: 1, maxConcurrency, reportBatchItemFailures: true });
}

function exceptNotificationsHandler(scope: Construct): void {
  const handler = Stack.of(scope).node.children.find(({ node }) => node.id.startsWith("BucketNotificationsHandler"));
  if (handler) except(handler, "IAM4", "CDK's own function, which sets the bucket's notifications while deploying.");
}
