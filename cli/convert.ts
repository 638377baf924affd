import { realpath } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { Command } from "commander";
import { isAccount, usageError } from "../shared/model/errors.ts";
import { DAY_ARGUMENT, loadDayOrPeriod } from "./common/input.ts";
import { tell } from "./common/output.ts";
import { FILES_OF, kindIn } from "./common/plan-folder.ts";
import type { ReadFlags } from "./common/read-flags.ts";

/** A day's sheets include a visits.csv, as a plan's files do. */
async function assertNoPlanAt(output: string): Promise<void> {
  const around = await kindIn(dirname(output));
  if ((await kindIn(output)) === "day" || (around && FILES_OF[around].includes(basename(output))))
    throw usageError("This would replace a file of a plan. Choose another name.", output);
}

/** An export has columns and rows that a day does not keep. */
async function assertExportKept(input: string, output: string): Promise<void> {
  const [from, to] = await Promise.all([input, output].map((path) => realpath(path).catch(() => path)));
  if (from === to || (dirname(from) === to && /\.csv$/i.test(from)))
    throw usageError("This could replace the export that is being read. Choose another name.", output);
}

export const convertCommand = new Command("convert")
  .description("write a day or a period in another format")
  .argument("<in>", DAY_ARGUMENT)
  .argument("<out>", "a .json, .json.gz, .xlsx or .zip (of CSV) file, or a folder for CSV files")
  .action(async (input: string, output: string, flags: ReadFlags): Promise<void> => {
    const { writeDayAt } = await import("../shared/formats/write-path.ts");
    const { day, warnings } = await loadDayOrPeriod(input, flags);
    await assertNoPlanAt(output);
    if (warnings.some(isAccount)) await assertExportKept(input, output);
    await writeDayAt(output, day);
    tell(`Wrote ${output}`);
  });
