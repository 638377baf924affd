import { Duration } from "aws-cdk-lib";
import {
  type Alarm,
  AlarmStatusWidget,
  ComparisonOperator,
  Dashboard,
  GraphWidget,
  MathExpression,
  Metric,
  Stats,
  TreatMissingData,
} from "aws-cdk-lib/aws-cloudwatch";
import { SnsAction } from "aws-cdk-lib/aws-cloudwatch-actions";
import type { IFunction } from "aws-cdk-lib/aws-lambda";
import type { ITopic } from "aws-cdk-lib/aws-sns";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import type { IStateMachine } from "aws-cdk-lib/aws-stepfunctions";
import type { Construct } from "constructs";
import { METRIC_NAMESPACE, METRICS } from "../shared/pipeline/metrics.ts";
import type { Queues } from "./queues.ts";

export interface Monitored {
  queues: Queues;
  solveFunction: IFunction;
  solveTimeout: Duration;
  studies: IStateMachine;
  service: string;
}

const EACH_MINUTE = { period: Duration.minutes(1) };
const DEAD_LETTER_MINUTES = 5;

function ownMetric({ service }: Monitored, name: keyof typeof METRICS, statistic: string): Metric {
  return new Metric({ namespace: METRIC_NAMESPACE, metricName: METRICS[name], dimensionsMap: { service }, statistic });
}

/** A message that keeps failing is hidden for most of the time, so the visible ones alone would miss it. */
function messagesIn(queue: IQueue): MathExpression {
  const least = { statistic: Stats.MINIMUM };
  return new MathExpression({
    expression: "visible + hidden",
    label: "Messages",
    usingMetrics: {
      visible: queue.metricApproximateNumberOfMessagesVisible(least),
      hidden: queue.metricApproximateNumberOfMessagesNotVisible(least),
    },
  });
}

export function pipelineAlarms(scope: Construct, monitored: Monitored, topic: ITopic): Alarm[] {
  const { queues, solveTimeout, studies } = monitored;
  // A message ages while it is being solved, so one whole solve must not raise an alarm.
  const overdueSeconds = solveTimeout.plus(Duration.minutes(5)).toSeconds();
  const alarm = (
    id: string,
    metric: Metric | MathExpression,
    threshold: number,
    alarmDescription: string,
    minutes = 1,
  ): Alarm => {
    const created = metric.with(EACH_MINUTE).createAlarm(scope, id, {
      alarmDescription,
      threshold,
      comparisonOperator: ComparisonOperator.GREATER_THAN_OR_EQUAL_TO_THRESHOLD,
      evaluationPeriods: minutes,
      // An idle queue or machine reports nothing.
      treatMissingData: TreatMissingData.NOT_BREACHING,
    });
    created.addAlarmAction(new SnsAction(topic));
    return created;
  };
  return [
    alarm(
      "HeldAlarm",
      queues.held.metricApproximateNumberOfMessagesVisible(),
      1,
      "An upload failed every attempt. It is held for 14 days, and can be redriven.",
    ),
    // SQS's age metric leaves out a message that was received three times, as every dead letter has been.
    alarm(
      "DeadLetterAgeAlarm",
      messagesIn(queues.deadLetters),
      1,
      "An upload failed every attempt, and the email that names it has not gone out.",
      DEAD_LETTER_MINUTES,
    ),
    alarm(
      "UploadAgeAlarm",
      queues.uploads.metricApproximateAgeOfOldestMessage(),
      overdueSeconds,
      "An upload has waited longer than one solve can take. Uploads are queueing, or the function is throttled.",
    ),
    alarm(
      "StudiesAlarm",
      studies.metricFailed(),
      1,
      "A day's studies or a long period failed. The day's own schedule is not affected, but the period may have no plan.",
    ),
    alarm(
      "RetryAgeAlarm",
      ownMetric(monitored, "retryAgeSeconds", Stats.MAXIMUM),
      overdueSeconds,
      "An upload is still being retried after longer than one solve can take.",
    ),
  ];
}

export function pipelineDashboard(scope: Construct, monitored: Monitored, alarms: Alarm[]): Dashboard {
  const { queues, solveFunction, studies } = monitored;
  const own = (name: keyof typeof METRICS, statistic: string = Stats.SUM): Metric =>
    ownMetric(monitored, name, statistic);
  const graph = (title: string, metrics: Record<string, Metric>): GraphWidget =>
    new GraphWidget({ title, width: 8, left: Object.entries(metrics).map(([label, each]) => each.with({ label })) });

  return new Dashboard(scope, "Dashboard", {
    defaultInterval: Duration.days(1),
    widgets: [
      [new AlarmStatusWidget({ title: "Alarms", alarms, width: 24 })],
      [
        graph("Uploads", { scheduled: own("schedules"), rejected: own("rejections"), superseded: own("superseded") }),
        graph("Visits left out", { visits: own("visitsLeftOut") }),
        graph("Solve time, seconds", {
          average: own("solveSeconds", Stats.AVERAGE),
          longest: own("solveSeconds", Stats.MAXIMUM),
        }),
      ],
      [
        graph("Faults", {
          "failed attempts": own("failedAttempts"),
          "solver failures": own("solverFailures"),
          "dead letters": own("deadLetters"),
          crashes: solveFunction.metricErrors(),
          throttles: solveFunction.metricThrottles(),
        }),
        graph("Oldest upload, seconds", {
          queued: queues.uploads.metricApproximateAgeOfOldestMessage(),
          retried: own("retryAgeSeconds", Stats.MAXIMUM),
        }),
        graph("Studies", { finished: studies.metricSucceeded(), failed: studies.metricFailed() }),
      ],
    ],
  });
}
