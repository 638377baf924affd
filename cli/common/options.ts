import { InvalidArgumentError, Option } from "commander";
import { OPTION_LIMITS } from "../../shared/model/option-limits.ts";

/** A parser for an option that takes a whole number. */
export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text: string): number => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= OPTION_LIMITS.seconds) return seconds;
  throw new InvalidArgumentError(`Give a number above 0 and at most ${OPTION_LIMITS.seconds}.`);
}

export function parseWeight(text: string): number {
  if (/^\d*\.?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number of at least 0, such as 0.5.");
}

export function formatOption(...more: string[]): Option {
  return new Option("--format <format>", "what standard output carries")
    .choices(["text", "json", ...more])
    .default("text");
}

export function secondsOption(): Option {
  const description = "wall time for the whole command (default: grows with the day)";
  return new Option("--seconds <n>", description).argParser(parseSeconds);
}

export function threadsOption(): Option {
  return new Option("--threads <n>", "worker threads (default: one per core, up to 8)").argParser(
    wholeNumber(1, OPTION_LIMITS.threads),
  );
}

export function seedOption(): Option {
  return new Option("--seed <n>", "seed of the random choices (default: 1)").argParser(wholeNumber(0));
}

export function iterationsOption(): Option {
  return new Option("--iterations <n>", "search steps per thread, for a run that can be repeated").argParser(
    wholeNumber(0),
  );
}

export function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function historyOption(): Option {
  const description = "an earlier run, or a folder of them, for known faces, the week's hours and rest (repeat it)";
  return new Option("--history <path>", description).argParser(collect);
}

export function outOption(what: string): Option {
  return new Option("--out <dir>", `also write ${what} to this folder`);
}

export const SCHEDULE_FILES = "the schedule, its report, board, workbook, CSV, calendars and nurses' pages";

export function detailsOption(): Option {
  return new Option("--details", "also print how the plan is scored, and what is proved about it");
}
