import { Command } from "commander";
import { DAY_ARGUMENT, loadDayOrPeriod } from "./common/input.ts";
import { tell } from "./common/output.ts";
import type { ReadFlags } from "./common/read-flags.ts";

export const convertCommand = new Command("convert")
  .description("write a day or a period in another format")
  .argument("<in>", DAY_ARGUMENT)
  .argument("<out>", "a .json, .json.gz, .xlsx or .zip (of CSV) file, or a folder for CSV files")
  .action(async (input: string, output: string, flags: ReadFlags): Promise<void> => {
    const { writeDayAt } = await import("../shared/formats/write-path.ts");
    const { day } = await loadDayOrPeriod(input, flags);
    await writeDayAt(output, day);
    tell(`Wrote ${output}`);
  });
