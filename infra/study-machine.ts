import type { Function as LambdaFunction } from "aws-cdk-lib/aws-lambda";
import {
  DefinitionBody,
  Fail,
  type IChainable,
  JsonPath,
  Map as MapState,
  Pass,
  StateMachine,
} from "aws-cdk-lib/aws-stepfunctions";
import type { LambdaInvoke } from "aws-cdk-lib/aws-stepfunctions-tasks";
import { Construct } from "constructs";
import type { StudyStep } from "../shared/pipeline/machine/step.ts";
import { except } from "./exceptions.ts";
import { invoke } from "./invoke.ts";

/** Plans a day's studies or a long period, solves each scenario or week in a Lambda of its own, merges and notifies. Only ids pass through. */
export function studyMachine(parent: Construct, studyFunction: LambdaFunction, maxConcurrency: number): StateMachine {
  const scope = new Construct(parent, "Studies");
  const machine = new StateMachine(scope, "Machine", {
    definitionBody: DefinitionBody.fromChainable(definition(scope, studyFunction, maxConcurrency)),
  });
  except(
    machine,
    "SF1",
    "The function logs every step, and log delivery would need rights over all of CloudWatch Logs.",
  );
  except(machine, "SF2", "It calls one function, and its history already times every call.");
  except(machine, "IAM5", "The wildcard stands for the versions of its one function.");
  return machine;
}

function definition(scope: Construct, studyFunction: LambdaFunction, maxConcurrency: number): IChainable {
  const run = JsonPath.objectAt("$.run");
  const step = (id: string, name: StudyStep["step"], resultPath: string, input = {}): LambdaInvoke =>
    invoke(scope, id, studyFunction, { payload: { step: name, run, ...input }, resultPath });
  const catchAs = { resultPath: "$.failure" };
  // Only the error's name goes on: a hundred stack traces would pass the limit on a state's size.
  const error = JsonPath.stringAt("$.failure.Error");
  const scenario = JsonPath.stringAt("$.scenario");

  // Caught inside the iteration, since one uncaught failure would end the whole Map.
  const solve = step("Solve", "solve", "$", { scenario }).addCatch(
    new Pass(scope, "ScenarioFailed", { parameters: { scenario, error } }),
    catchAs,
  );
  const solveAll = new MapState(scope, "SolveAll", {
    itemsPath: "$.scenarios",
    itemSelector: { run, scenario: JsonPath.stringAt("$$.Map.Item.Value") },
    maxConcurrency,
    resultPath: "$.attempts",
  }).itemProcessor(solve);

  // If telling fails too, the failed execution raises an alarm.
  const reportFailure = step("ReportFailure", "fail", JsonPath.DISCARD, { error });
  reportFailure.next(new Fail(scope, "Failed", { error: "StudiesFailed" }));

  return step("Plan", "plan", "$.scenarios")
    .addCatch(reportFailure, catchAs)
    .next(solveAll.addCatch(reportFailure, catchAs))
    .next(
      step("Merge", "merge", JsonPath.DISCARD, { attempts: JsonPath.listAt("$.attempts") }).addCatch(
        reportFailure,
        catchAs,
      ),
    )
    .next(step("Notify", "notify", "$"));
}
