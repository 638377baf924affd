import { s3 } from "../aws.ts";
import type { Invocation } from "../budget.ts";
import type { Run } from "../event.ts";
import { logger } from "../observe.ts";
import { PeriodSteps } from "../periods/steps.ts";
import { Store } from "../store.ts";
import { merge } from "../studies/merge.ts";
import { notify, reportFailure } from "../studies/result.ts";
import { plan, solve } from "../studies/scenarios.ts";
import type { Attempt } from "./attempt.ts";

/** What the state machine sends. Days and schedules stay in the bucket. Every step can be repeated. */
export type StudyStep = { run: Run & { isPeriod?: boolean } } & (
  | { step: "plan" }
  | { step: "solve"; scenario: string }
  | { step: "merge"; attempts: Attempt[] }
  | { step: "notify" }
  | { step: "fail"; error: string }
);

function studySteps(store: Store, run: Run, invocation: Invocation): Pick<PeriodSteps, StudyStep["step"]> {
  return {
    plan: () => plan(store, run),
    solve: (scenario) => solve(store, run, scenario, invocation),
    merge: (attempts) => merge(store, run, attempts),
    notify: () => notify(store, run),
    fail: (error) => reportFailure(store, run, error),
  };
}

export async function takeStudyStep(input: StudyStep, invocation: Invocation): Promise<unknown> {
  const { run, step } = input;
  logger.appendKeys({ key: run.upload.key, run: run.run, step });
  const store = new Store(s3, run.bucket);
  const steps = run.isPeriod ? new PeriodSteps(store, run, invocation) : studySteps(store, run, invocation);
  switch (step) {
    case "plan":
      return steps.plan();
    case "solve":
      logger.appendKeys({ scenario: input.scenario });
      return steps.solve(input.scenario);
    case "merge":
      return steps.merge(input.attempts);
    case "notify":
      return steps.notify();
    case "fail":
      return steps.fail(input.error);
  }
}
