import { ExecutionAlreadyExists, SFNClient, StartExecutionCommand } from "@aws-sdk/client-sfn";
import { clientConfig } from "../client-config.ts";
import type { Run } from "../event.ts";
import { digest } from "../keys.ts";
import { setting } from "../settings.ts";

const stepFunctions = new SFNClient(clientConfig());

/** Starts a run's studies, or its period, once, however often it is called: Step Functions refuses a second execution of a name. */
export async function startMachine({ bucket, upload, path, run, isPeriod }: Run & { isPeriod?: true }): Promise<void> {
  try {
    await stepFunctions.send(
      new StartExecutionCommand({
        stateMachineArn: setting("studyMachineArn"),
        name: digest(bucket, path, run),
        input: JSON.stringify({ run: { bucket, upload, path, run, isPeriod } }),
      }),
    );
  } catch (error) {
    if (!(error instanceof ExecutionAlreadyExists)) throw error;
  }
}
