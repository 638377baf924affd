import { readFile } from "node:fs/promises";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { EXIT } from "../cli/common/exit-codes.ts";
import { prepareFolder } from "../cli/common/files.ts";
import { secondsOption, wholeNumber } from "../cli/common/options.ts";
import { tell } from "../cli/common/output.ts";
import { type ReadFlags, readOptions } from "../cli/common/read-flags.ts";
import { run } from "../cli/common/run.ts";
import { openMap } from "../shared/maps/open-map.ts";
import { isServer } from "../shared/maps/road-map.ts";
import { usageError } from "../shared/model/errors.ts";
import { isClutter } from "../shared/pipeline/s3-events.ts";
import { fileToUpload } from "../shared/pipeline/submit.ts";
import { synthesizeApp } from "./app.ts";
import { type LocalPipeline, startPipeline } from "./pipeline.ts";
import { show } from "./show.ts";
import { savedFiles } from "./watch.ts";

const EXAMPLE = fileURLToPath(new URL("../examples/days/day.json", import.meta.url));
/** Nobody should wait minutes at a terminal for a retry. */
const RETRY_SECONDS = 18;
const EXIT_BY_STATUS: Record<string, number> = { rejected: EXIT.badInput, failed: EXIT.ourFault };

interface Options extends ReadFlags {
  seconds?: number;
  watch?: string;
  out?: string;
  port?: number;
  logs?: boolean;
  history?: boolean;
}

/** npm runs scripts in the project's folder, and users name files from their own. */
function fromUser(path: string): string {
  return resolve(process.env.INIT_CWD ?? "", path);
}

async function upload(pipeline: LocalPipeline, name: string, body: Uint8Array): Promise<void> {
  const { key } = await pipeline.upload(name, body);
  tell(`Uploaded ${key}${isClutter(key) ? ", which is skipped: its name is that of a lock or temporary file" : ""}`);
}

async function watch(pipeline: LocalPipeline, folder: string, out: string): Promise<void> {
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stop.abort());
  tell(`Watching ${folder}. Save a day there, or press Ctrl-C to stop. This works too:`);
  tell(`  homerounds submit DAY --wait --bucket ${pipeline.store.bucket} --endpoint ${pipeline.emulator.endpoint}`);
  for await (const path of savedFiles(folder, out, stop.signal)) {
    const name = path.split(sep).join("/");
    if (isClutter(name)) continue;
    const body = await readFile(join(folder, path)).catch((error: Error) => tell(`Skipped ${name}: ${error.message}`));
    if (body) await upload(pipeline, name, body);
  }
}

/** The stack's settings for reading uploads. */
async function contextFor({
  map: given,
  timeZone,
  dateOrder,
  slack,
  column: columns,
  value: values,
  history,
}: Options): Promise<Record<string, unknown>> {
  const map = given === undefined || isServer(given) ? given : fromUser(given);
  if (map !== undefined) await openMap(map);
  return Object.fromEntries(
    Object.entries({ map, timeZone, dateOrder, slack, columns, values, history }).filter(
      ([, value]) => value !== undefined,
    ),
  );
}

async function start(paths: string[], options: Options): Promise<void> {
  const out = options.out ? fromUser(options.out) : resolve("out");
  const watched = options.watch && fromUser(options.watch);
  if (watched && (watched + sep).startsWith(out + sep)) throw usageError("This folder is for results.", watched);
  const files = await Promise.all((paths.length > 0 || watched ? paths.map(fromUser) : [EXAMPLE]).map(fileToUpload));
  for (const folder of watched ? [out, watched] : [out]) await prepareFolder(folder);

  tell("Bundling the functions and synthesizing the stack…");
  const pipeline = await startPipeline(await synthesizeApp(await contextFor(options)), {
    port: options.port,
    solveSeconds: options.seconds,
    retrySeconds: RETRY_SECONDS,
    onLog: (line) => (options.logs || !/^\{"(level":"INFO|_aws)"/.test(line)) && tell(line),
    onNotification: (notification, store) => show(notification, store, out),
  });
  try {
    tell(`S3, SQS and SNS are emulated at ${pipeline.emulator.endpoint}`);
    for (const { name, body } of files) {
      await upload(pipeline, name, body);
      await pipeline.drain();
    }
    if (watched) return await watch(pipeline, watched, out);
    const codes = pipeline.notifications.map(({ attributes }) => EXIT_BY_STATUS[attributes.status] ?? EXIT.done);
    if (pipeline.failedExecutions.length > 0) {
      tell("The state machine failed.");
      codes.push(EXIT.ourFault);
    }
    process.exitCode = Math.max(Number(process.exitCode ?? EXIT.done), ...codes);
  } finally {
    await pipeline.close();
  }
}

const seconds = secondsOption();
seconds.description = "the solver's time for each upload (default: the file's own, or growing with its size)";

const command = new Command("npm start --")
  .description("Runs the whole pipeline on this machine, on an emulator of S3, SQS and SNS.")
  .argument("[file...]", "days or periods to upload, one after the other (default: an example)")
  .addOption(seconds)
  .option("--watch <dir>", "keep running, and upload each file that is saved in this folder")
  .option("--out <dir>", "where the results are copied (default: out)")
  .option("--port <n>", "the emulator's port on 127.0.0.1 (default: a free one)", wholeNumber(1, 65_535))
  .option("--history", "solve each upload after the earlier results of its folder, as the stack's setting does")
  .option("--logs", "show the functions' whole logs, not only warnings and errors")
  .action(start);
for (const option of readOptions().filter(({ long }) => long !== "--date")) command.addOption(option);

await run(command);
