import { Command } from "commander";
import { counted } from "../shared/model/display-text.ts";
import { EXIT } from "./common/exit-codes.ts";
import { formatOption } from "./common/options.ts";
import { print, printJson, tell } from "./common/output.ts";
import { withStatusLine } from "./common/progress.ts";

const BAR_WIDTH = 30;

function bar(share: number): string {
  return `[${"#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, ".")}] ${Math.floor(100 * share)}%`;
}

async function build(extract: string, folder: string, { format }: { format: string }): Promise<void> {
  const { buildMap } = await import("../shared/maps/build-map.ts");
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  let done = 0;
  const onProgress = (share: number): void => {
    done = share;
  };
  try {
    const built = await withStatusLine(
      () => bar(done),
      () => buildMap(extract, folder, { onProgress, signal: stop.signal }),
    );
    if (format === "json") printJson(built);
    else
      print(
        `The map in ${folder} has ${counted(built.streets, "street")} and ${counted(built.addresses, "house number")}.\nMap data © OpenStreetMap contributors, ODbL.`,
      );
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    tell("Stopped. The folder is as it was.");
    process.exitCode = EXIT.interrupted;
  }
}

export const mapCommand: Command = new Command("map")
  .description("make a map of roads and addresses")
  .addCommand(
    new Command("build")
      .description("make a map for --map from an OpenStreetMap extract")
      .argument("<extract>", "an .osm.pbf file of your region")
      .argument("<dir>", "the map's folder")
      .addOption(formatOption())
      .action(build),
  );
