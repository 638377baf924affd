import { Command, InvalidArgumentError } from "commander";
import { eachWithReading } from "../shared/model/reading-record.ts";
import type { SizeRange } from "../shared/planning/staffing/sizes.ts";
import { roadsFiles } from "../shared/report/roads-file.ts";
import { writeFiles } from "./common/files.ts";
import { DAY_ARGUMENT, loadDay } from "./common/input.ts";
import { formatOption, outOption, secondsOption, seedOption, threadsOption } from "./common/options.ts";
import { print } from "./common/output.ts";
import { printStudyJson, type StudyFlags, studyInTime } from "./common/study.ts";

function parseRange(text: string): SizeRange {
  const [, smallest, largest = smallest] = /^(\d+)(?:\.\.(\d+))?$/.exec(text) ?? [];
  if (smallest === undefined) throw new InvalidArgumentError("Give team sizes such as 3..6, or one size.");
  return [Number(smallest), Number(largest)];
}

async function staffing(path: string, flags: StudyFlags & { nurses?: SizeRange }): Promise<void> {
  const read = await loadDay(path, flags);
  const { day, reading, roads } = read;
  const nurses = flags.nurses ?? day.studies?.staffing?.nurses;
  const { planStaffing } = await import("../shared/planning/staffing/sizes.ts");
  const { studyStaffing } = await import("../shared/planning/staffing/staffing.ts");
  const scenarios = planStaffing(day, nurses).length;
  const found = await studyInTime(read, scenarios, flags, (options) => studyStaffing(day, { ...options, nurses }));
  const study = { ...found, rows: eachWithReading(found.rows, reading) };
  if (flags.format === "json") printStudyJson(study);
  else print((await import("../shared/report/studies/text.ts")).staffingText(study));
  if (flags.out === undefined) return;
  const { staffingFiles } = await import("../shared/report/studies/files.ts");
  await writeFiles(flags.out, [...staffingFiles(day, study), ...roadsFiles(roads)]);
}

export const staffingCommand: Command = new Command("staffing")
  .description("compare team sizes, and recommend one")
  .argument("<day>", DAY_ARGUMENT)
  .option("--nurses <a..b>", "the team sizes, such as 3..6 (default: sizes around the roster's)", parseRange)
  .addOption(secondsOption())
  .addOption(threadsOption())
  .addOption(seedOption())
  .addOption(outOption("the study's page, JSON and CSV, and each team's schedule"))
  .addOption(formatOption())
  .action(staffing);
