import { Duration } from "aws-cdk-lib";
import type { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import { Errors, JitterType, TaskInput, Timeout } from "aws-cdk-lib/aws-stepfunctions";
import { LambdaInvoke } from "aws-cdk-lib/aws-stepfunctions-tasks";
import type { Construct } from "constructs";

/** CDK's own retry leaves out the throttling that a small account meets first. */
const LAMBDA_UNAVAILABLE = [
  "Lambda.TooManyRequestsException",
  "Lambda.ServiceException",
  "Lambda.AWSLambdaException",
  "Lambda.SdkClientException",
  "Lambda.ClientExecutionTimeoutException",
];

export interface InvokeOptions {
  payload: Record<string, unknown>;
  stateName?: string;
  resultPath?: string;
}

/** A state that calls a function which is safe to call twice. */
export function invoke(scope: Construct, id: string, target: LambdaFunction, options: InvokeOptions): LambdaInvoke {
  const task = new LambdaInvoke(scope, id, {
    ...options,
    lambdaFunction: target,
    payload: TaskInput.fromObject(options.payload),
    payloadResponseOnly: true,
    retryOnServiceExceptions: false,
    taskTimeout: target.timeout && Timeout.duration(target.timeout.plus(Duration.minutes(1))),
  });
  // Patient enough to outwait solves that fill the account for Lambda's whole 15 minutes.
  task.addRetry({
    errors: LAMBDA_UNAVAILABLE,
    interval: Duration.seconds(5),
    maxDelay: Duration.minutes(2),
    maxAttempts: 30,
    jitterStrategy: JitterType.FULL,
  });
  task.addRetry({ errors: [Errors.ALL], interval: Duration.seconds(10), maxAttempts: 4 });
  return task;
}
