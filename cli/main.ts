#!/usr/bin/env node
import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { checkCommand } from "./check.ts";
import { readOptions, untilOption } from "./common/read-flags.ts";
import { run } from "./common/run.ts";
import { convertCommand } from "./convert.ts";
import { generateCommand } from "./generate.ts";
import { mapCommand } from "./map.ts";
import { planCommand } from "./plan.ts";
import { publishCommand } from "./publish.ts";
import { replanCommand } from "./replan.ts";
import { reviseCommand } from "./revise.ts";
import { solveCommand } from "./solve.ts";
import { staffingCommand } from "./staffing.ts";
import { submitCommand } from "./submit.ts";
import { tradeoffsCommand } from "./tradeoffs.ts";

const program = new Command("homerounds")
  .description(manifest.description)
  .version(manifest.version)
  .addCommand(solveCommand)
  .addCommand(planCommand)
  .addCommand(checkCommand)
  .addCommand(convertCommand)
  .addCommand(generateCommand)
  .addCommand(staffingCommand)
  .addCommand(tradeoffsCommand)
  .addCommand(reviseCommand)
  .addCommand(replanCommand)
  .addCommand(publishCommand)
  .addCommand(mapCommand)
  .addCommand(submitCommand);

for (const command of [
  solveCommand,
  planCommand,
  checkCommand,
  convertCommand,
  staffingCommand,
  tradeoffsCommand,
  reviseCommand,
  replanCommand,
  publishCommand,
])
  for (const option of readOptions()) command.addOption(option);
for (const command of [planCommand, checkCommand, convertCommand, publishCommand]) command.addOption(untilOption());

await run(program);
