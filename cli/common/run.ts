import { type Command, CommanderError } from "commander";
import { diskError } from "../../shared/formats/disk-errors.ts";
import { InputError } from "../../shared/model/errors.ts";
import { EXIT } from "./exit-codes.ts";
import { flushed, problemLine, tell } from "./output.ts";

function report(thrown: unknown): number {
  const error = diskError(thrown) ?? thrown;
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError) {
    for (const problem of error.problems) tell(problemLine("error", problem));
    return EXIT.badInput;
  }
  tell(`homerounds failed through a fault of its own:\n${error instanceof Error ? error.stack : error}`);
  return EXIT.ourFault;
}

/** A reader such as `head` may close its end early. The command still finishes, and keeps its own exit code. */
function onStreamError(error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE") return;
  process.exit(report(diskError(error, "standard output") ?? error));
}

/** Runs the command line and ends the process, once all its output has been taken. */
export async function run(program: Command): Promise<never> {
  process.stdout.on("error", onStreamError);
  process.stderr.on("error", () => {});
  process.on("uncaughtException", (error) => process.exit(report(error)));
  for (const command of [program, ...program.commands.flatMap((each) => [each, ...each.commands])]) {
    command.exitOverride().showHelpAfterError("Add --help for usage.");
  }
  try {
    await program.parseAsync();
  } catch (error) {
    process.exitCode = report(error);
  }
  await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
  process.exit();
}
