import { afterEach, expect, test, vi } from "vitest";
import { startStudyRunner } from "../../local/studies.ts";
import { ENV } from "../../shared/pipeline/settings.ts";

const definition = JSON.stringify({
  StartAt: "Only",
  States: { Only: { Type: "Task", Resource: "Study", End: true } },
});
const run = { bucket: "b", upload: { key: "inbox/a.json", eTag: "e", size: 1 }, path: "a.json", run: "01" };

afterEach(() => vi.unstubAllEnvs());

/** Starts the studies of each run through the real SDK, and waits for their end. */
async function execute(runs: (typeof run)[], invoke: () => Promise<unknown>) {
  const runner = await startStudyRunner({ definition, invoke });
  const environment = {
    AWS_ENDPOINT_URL_SFN: runner.endpoint,
    AWS_REGION: "eu-west-1",
    AWS_PROFILE: undefined,
    AWS_IGNORE_CONFIGURED_ENDPOINT_URLS: "false",
    AWS_ACCESS_KEY_ID: "local",
    AWS_SECRET_ACCESS_KEY: "local",
    AWS_EC2_METADATA_DISABLED: "true",
    [ENV.studyMachineArn]: "machine",
  };
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
  vi.resetModules();
  const { startMachine } = await import("../../shared/pipeline/machine/start.ts");
  try {
    for (const each of runs) await startMachine(each);
    await runner.idle();
    return runner.failed;
  } finally {
    await runner.close();
  }
}

test("a run's studies start once, however often they are asked for", async () => {
  const invoke = vi.fn(async () => null);
  expect(await execute([run, run, { ...run, run: "02" }], invoke)).toEqual([]);
  expect(invoke.mock.calls).toEqual([
    ["Study", { run }],
    ["Study", { run: { ...run, run: "02" } }],
  ]);
});

test("a payload over 256 KiB fails its execution, as it would on AWS", async () => {
  expect(await execute([run], async () => "x".repeat(256 * 1024))).toHaveLength(1);
});
