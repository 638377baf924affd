import { Command } from "commander";
import {
  collect,
  detailsOption,
  formatOption,
  iterationsOption,
  secondsOption,
  seedOption,
  threadsOption,
} from "./common/options.ts";
import { type ReviseFlags, reviseFolder, showRevised } from "./common/revise-folder.ts";

async function revise(folder: string, flags: ReviseFlags): Promise<void> {
  const revised = await reviseFolder(folder, flags);
  if (revised) await showRevised(revised, flags);
}

export const reviseCommand: Command = new Command("revise")
  .description("change a published day or week, moving as little as possible, and reissue every page")
  .argument("<folder>", "the plan's folder, as solve, plan or publish wrote it")
  .option("--now <[date T]hh:mm>", "what starts before it has started (default: the clock, in the plan's zone)")
  .option("--away <who=from[..to]>", 'a nurse or a patient: "Jo Wolf=2027-03-17..2027-03-19"', collect)
  .option("--back <who=from>", "someone who was away: Jo=2027-03-19", collect)
  .option("--hours <nurse=date T from-to>", "lengthen a shift, or call someone in: Ben=2027-03-17T07:00-14:00", collect)
  .option("--actual <visit=start[-end]>", "a visit of today as it went: Gruber@09:00=09:10-10:15", collect)
  .option("--late <nurse=minutes>", "a nurse who is behind: Anna=20", collect)
  .option("--missed <visit>", "a visit of today at which nobody answered", collect)
  .option("--cancel <visit>", "a visit of today that is cancelled", collect)
  .option("--edit <saved>", "a file saved from a day's board, or an edited schedule.xlsx or schedule.json")
  .option("--force", "take the edit in spite of its faults, and show them")
  .option("--update <file>", "a newer export or file; only what differs is applied")
  .option("--undo", "go back one revision")
  .option("--told <who|all>", "take someone off the list of those to tell", collect)
  .option("--dry-run", "show the effect, and write nothing")
  .addOption(secondsOption())
  .addOption(threadsOption())
  .addOption(seedOption())
  .addOption(iterationsOption())
  .addOption(formatOption())
  .addOption(detailsOption())
  .action(revise);
