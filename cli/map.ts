import { Command } from "commander";
import { readDayAt } from "../shared/formats/read-path.ts";
import type { ReadAround } from "../shared/maps/around.ts";
import type { BuiltMap } from "../shared/maps/build-map.ts";
import { counted } from "../shared/model/display-text.ts";
import { type InputProblem, usageError } from "../shared/model/errors.ts";
import { EXIT } from "./common/exit-codes.ts";
import { formatOption } from "./common/options.ts";
import { print, printJson, tell, warn } from "./common/output.ts";
import { withStatusLine } from "./common/progress.ts";
import { type ReadFlags, readOptions, splitReadFlags, untilOption } from "./common/read-flags.ts";

const BAR_WIDTH = 30;

function bar(share: number): string {
  return `[${"#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, ".")}] ${Math.floor(100 * share)}%`;
}

interface Flags extends ReadFlags {
  format: string;
  around?: string;
}

function readerFor(flags: Flags): ReadAround | undefined {
  const [given, { around }] = splitReadFlags(flags);
  const { column: columns, value: values, ...options } = given;
  const period = options.until === undefined ? undefined : { period: "always" as const };
  if (around !== undefined) return (more) => readDayAt(around, { ...options, columns, values, ...more, ...period });
  if (Object.values(given).every((flag) => flag === undefined)) return undefined;
  throw usageError("The options for reading a day need this too.", "--around");
}

function summary(folder: string, { streets, addresses, area }: BuiltMap): string {
  return [
    `The map in ${folder} has ${counted(streets, "street")} and ${counted(addresses, "house number")}.`,
    area && `It takes places from latitude ${area.south} to ${area.north} and longitude ${area.west} to ${area.east}.`,
    "Map data © OpenStreetMap contributors, ODbL.",
  ]
    .filter(Boolean)
    .join("\n");
}

async function build(extract: string, folder: string, flags: Flags): Promise<void> {
  const { buildMap } = await import("../shared/maps/build-map.ts");
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => stop.abort());
  let done = 0;
  const onProgress = (share: number): void => {
    done = share;
  };
  const doubts: InputProblem[] = [];
  try {
    const built = await withStatusLine(
      () => bar(done),
      () =>
        buildMap(
          extract,
          folder,
          { onProgress, onWarning: (doubt) => doubts.push(doubt), signal: stop.signal },
          readerFor(flags),
        ),
    );
    warn(doubts);
    if (flags.format === "json") printJson(built);
    else print(summary(folder, built));
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    tell("Stopped. The folder is as it was.");
    process.exitCode = EXIT.interrupted;
  }
}

const buildCommand = new Command("build")
  .description("make a map for --map from an OpenStreetMap extract")
  .argument("<extract>", "an .osm.pbf file of your region")
  .argument("<dir>", "the map's folder")
  .option("--around <file>", "take only the area of the addresses in this day, workbook or export")
  .addOption(formatOption())
  .action(build);
for (const option of [...readOptions(), untilOption()])
  if (!option.long?.startsWith("--map")) buildCommand.addOption(option);

export const mapCommand: Command = new Command("map")
  .description("make a map of roads and addresses")
  .addCommand(buildCommand);
