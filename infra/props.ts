import type { Duration } from "aws-cdk-lib";
import type { IKey } from "aws-cdk-lib/aws-kms";
import type { RetentionDays } from "aws-cdk-lib/aws-logs";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { ITopic } from "aws-cdk-lib/aws-sns";

export interface SchedulingPipelineProps {
  /** Addresses that get every message for people, alarms included. Each must confirm its subscription. */
  readonly emails?: readonly string[];
  /** A versioned bucket to use. Default: a new one, which outlives the stack. */
  readonly bucket?: IBucket;
  /** A standard topic for messages in plain words. Default: a new one. */
  readonly peopleTopic?: ITopic;
  /** A standard topic for the JSON events that programs read. Default: a new one. */
  readonly eventsTopic?: ITopic;
  /** Encrypts the bucket, queues, topics and logs that the pipeline creates. */
  readonly encryptionKey?: IKey;
  /** Receives the new bucket's server access logs, under `homerounds/`. Default: none are kept. */
  readonly accessLogsBucket?: IBucket;
  /** How long the new bucket keeps uploads and results. Default: 365 days. */
  readonly resultRetention?: Duration;
  /** Default: three months. */
  readonly logRetention?: RetentionDays;
  /** Megabytes for each solve; 1,769 buy one core. Default: 3,008, the most that some new accounts allow. */
  readonly memorySize?: number;
  /** The longest that one solve may take, writing included. Default: 15 minutes, Lambda's limit. */
  readonly timeout?: Duration;
  /** Uploads solved at once, at least 2. Default: 3. */
  readonly maxConcurrentSolves?: number;
  /** Scenarios of one day's studies, or weeks of one period, solved at once, at most 40. Default: 4. */
  readonly maxConcurrentScenarios?: number;
  /** A folder from `homerounds map build`, or the URL of your own Valhalla or OSRM server. Default: travel is estimated. */
  readonly map?: string;
  /** For uploads that give no zone, such as an agency's export. Default: UTC, with a warning. */
  readonly timeZone?: string;
  /** For dates such as 03/04/2027. Default: they are rejected. */
  readonly dateOrder?: "day-first" | "month-first";
  /** How many minutes either way a call of an export may move. Default: 30. */
  readonly slack?: number;
  /** By a header in your exports: the column that it stands for, or `ignore`. */
  readonly columns?: Readonly<Record<string, string>>;
  /** By a value in your exports, such as a status: what it means, such as `cancelled`. */
  readonly values?: Readonly<Record<string, string>>;
  /** Each upload takes known faces, the week's hours and rest from earlier results of its own inbox folder. Default: false. */
  readonly history?: boolean;
}

export interface SolveTaskProps {
  /** The day's key, under `days/` or `inbox/`: a constant, or `JsonPath.stringAt(...)`. */
  readonly key: string;
  /** Default: the task's id. */
  readonly stateName?: string;
  /** Where in the state the event goes. Default: it replaces the state. */
  readonly resultPath?: string;
}
