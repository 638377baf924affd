import { Command } from "commander";
import { eachWithReading } from "../shared/model/reading-record.ts";
import { roadsFiles } from "../shared/report/roads-file.ts";
import { writeFiles } from "./common/files.ts";
import { DAY_ARGUMENT, loadDay } from "./common/input.ts";
import { formatOption, outOption, secondsOption, seedOption, threadsOption } from "./common/options.ts";
import { print } from "./common/output.ts";
import { printStudyJson, type StudyFlags, studyInTime } from "./common/study.ts";

async function tradeoffs(path: string, flags: StudyFlags): Promise<void> {
  const read = await loadDay(path, flags);
  const { day, reading, roads } = read;
  const { planTradeoffs } = await import("../shared/planning/tradeoffs/weightings.ts");
  const { studyTradeoffs } = await import("../shared/planning/tradeoffs/tradeoffs.ts");
  const found = await studyInTime(read, planTradeoffs(day).length, flags, (options) => studyTradeoffs(day, options));
  const study = { ...found, points: eachWithReading(found.points, reading) };
  if (flags.format === "json") printStudyJson(study);
  else print((await import("../shared/report/studies/text.ts")).tradeoffText(study));
  if (flags.out === undefined) return;
  const { tradeoffFiles } = await import("../shared/report/studies/files.ts");
  await writeFiles(flags.out, [...tradeoffFiles(day, study), ...roadsFiles(roads)]);
}

export const tradeoffsCommand: Command = new Command("tradeoffs")
  .description("show what the agency, patients and nurses gain at each other's cost")
  .argument("<day>", DAY_ARGUMENT)
  .addOption(secondsOption())
  .addOption(threadsOption())
  .addOption(seedOption())
  .addOption(outOption("the study's page and JSON, and each schedule"))
  .addOption(formatOption())
  .action(tradeoffs);
