import { InvalidArgumentError, Option } from "commander";
import { LONGEST_SLACK_MINUTES, type ReadOptions } from "../../shared/formats/read-options.ts";
import { DEFAULT_MAP_SECONDS } from "../../shared/maps/read-locally.ts";
import { DATE_ORDERS, dateReadings, datesIn } from "../../shared/model/date-text.ts";
import { OPTION_LIMITS } from "../../shared/model/option-limits.ts";
import { isIsoDate } from "../../shared/model/time.ts";
import { zoneProblem } from "../../shared/model/zone.ts";
import { wholeNumber } from "./options.ts";

export interface ReadFlags extends Omit<ReadOptions, "columns" | "values"> {
  until?: string;
  map?: string;
  mapSeconds?: number;
  column?: ReadOptions["columns"];
  value?: ReadOptions["values"];
}

const GROUP = "Reading the day:";

function parseDate(text: string): string {
  const [date, other] = datesIn(dateReadings(text));
  if (date && !other && isIsoDate(date)) return date;
  throw new InvalidArgumentError("Write year-month-day, such as 2027-04-03.");
}

function parseZone(text: string): string {
  const problem = zoneProblem(text);
  if (problem) throw new InvalidArgumentError(problem);
  return text;
}

function meaningAdder(example: string): (text: string, earlier: ReadFlags["column"]) => ReadFlags["column"] {
  return (text, earlier) => {
    const [, typed, meaning] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
    if (!typed) throw new InvalidArgumentError(`Write it like "${example}".`);
    return { ...earlier, [typed]: meaning };
  };
}

/** For every command that reads a day. */
export function readOptions(): Option[] {
  return [
    new Option("--map <dir|url>", "a folder from map build, or your own Valhalla or OSRM server"),
    new Option("--map-seconds <n>", `how long the map may take (default: ${DEFAULT_MAP_SECONDS})`).argParser(
      wholeNumber(1, OPTION_LIMITS.seconds),
    ),
    new Option("--time-zone <zone>", "such as Europe/London").argParser(parseZone),
    new Option("--date <date>", "the day to pick from a file with several, or a period's first").argParser(parseDate),
    new Option("--date-order <order>", "for dates such as 03/04/2027").choices(DATE_ORDERS),
    new Option("--slack <minutes>", "how far a call of an export may move (default: 30)").argParser(
      wholeNumber(0, LONGEST_SLACK_MINUTES),
    ),
    new Option("--column <header=column>", "what a column of yours is, or ignore (repeat it)").argParser(
      meaningAdder("Due at=Start"),
    ),
    new Option("--value <value=meaning>", "what a value in an export means, such as cancelled (repeat it)").argParser(
      meaningAdder("Stood down=cancelled"),
    ),
  ].map((option) => option.helpGroup(GROUP));
}

/** For the commands that take a period. */
export function untilOption(): Option {
  return new Option("--until <date>", "the last day of a period, in place of the file's own")
    .argParser(parseDate)
    .helpGroup(GROUP);
}

export function splitReadFlags<Flags extends ReadFlags>(flags: Flags): [ReadFlags, Omit<Flags, keyof ReadFlags>] {
  const { map, mapSeconds, timeZone, date, until, dateOrder, slack, column, value, ...others } = flags;
  return [{ map, mapSeconds, timeZone, date, until, dateOrder, slack, column, value }, others];
}
