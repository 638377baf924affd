import { Command, InvalidArgumentError, Option } from "commander";
import { ENV } from "../shared/pipeline/settings.ts";
import { DAY_ARGUMENT } from "./common/input.ts";
import { formatOption, outOption, wholeNumber } from "./common/options.ts";
import type { SubmitFlags } from "./submit-action.ts";

function parseEndpoint(text: string): string {
  if (/^https?:\/\//.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError("Give an address such as http://127.0.0.1:4566.");
}

export const submitCommand: Command = new Command("submit")
  .description("upload a day or a period to a deployed or local pipeline")
  .argument("<day>", DAY_ARGUMENT)
  .addOption(new Option("--bucket <name>", "the pipeline's bucket").env(ENV.bucket).makeOptionMandatory())
  .option("--endpoint <url>", "a local pipeline's address, as `npm start -- --watch` prints it", parseEndpoint)
  .option("--name <path>", "the name under inbox/ (default: the file's)")
  .option("--wait", "wait for the result and print it")
  .option("--timeout <seconds>", "how long to wait", wholeNumber(1), 1800)
  .addOption(outOption("the result's files").implies({ wait: true }))
  .addOption(formatOption())
  .action(async (path: string, flags: SubmitFlags) => (await import("./submit-action.ts")).submit(path, flags));
