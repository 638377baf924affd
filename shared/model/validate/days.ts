import { dateReadings, datesIn, weekdaysIn } from "../date-text.ts";
import { DAY_NAMES, daysBetween } from "../dates.ts";
import { plainFigures } from "../digits.ts";
import { counted } from "../display-text.ts";
import { quote } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import type { ProblemCode } from "../problem-codes.ts";
import { isIsoDate } from "../time.ts";
import { entriesOf, type Fields, type Findings, type Path } from "./findings.ts";

/** The date, or the days of the week, that an entry of `on` stands for. None if it is neither. */
export function daysNamedBy(text: string): string[] {
  if (isIsoDate(text)) return [text];
  const dates = datesIn(dateReadings(text));
  return dates.length === 1 && isIsoDate(dates[0])
    ? dates
    : (weekdaysIn(text)?.map((weekday) => DAY_NAMES[weekday]) ?? []);
}

function recurringIn(file: Fields): [Path, Fields][] {
  const ofNurses = entriesOf(file.nurses).flatMap(([nurse, fields]) =>
    ["shifts", "appointments"].flatMap((list) =>
      entriesOf(fields[list]).map(([at, entry]): [Path, Fields] => [["nurses", nurse, list, at], entry]),
    ),
  );
  return [...entriesOf(file.visits).map(([at, entry]): [Path, Fields] => [["visits", at], entry]), ...ofNurses];
}

function isDate(value: unknown): value is string {
  return typeof value === "string" && isIsoDate(plainFigures(value));
}

export function lengthProblem(date: string, until: string): [ProblemCode, string] | undefined {
  const days = daysBetween(date, until) + 1;
  if (days < 1) return ["ends-reversed", `The period ends on ${until}, before its first date, ${date}.`];
  if (!(days > LIMITS.days)) return undefined;
  return [
    "period-too-long",
    `From ${date} to ${until} are ${counted(days, "day")}, and the limit is ${LIMITS.days} days. Plan it in parts: of a sheet, --date and --until pick one.`,
  ];
}

/** The first and last date, if the file is a period that has sound ones. */
function checkLength(file: Fields, findings: Findings): [string, string] | undefined {
  if (!isDate(file.date) || !isDate(file.until)) return undefined;
  const [date, until] = [plainFigures(file.date), plainFigures(file.until)];
  const problem = lengthProblem(date, until);
  return problem ? void findings.refuse(problem[0], ["until"], problem[1]) : [date, until];
}

/** Checks `until` and every `on`. It takes the file as it is, so that a broken field hides no other problem. */
export function checkDays(file: Fields, findings: Findings): void {
  const range = checkLength(file, findings);
  for (const [path, { on }] of recurringIn(file)) {
    for (const [at, text] of Array.isArray(on) ? on.entries() : []) {
      if (typeof text !== "string") continue;
      const [day] = daysNamedBy(text);
      if (day === undefined)
        findings.refuse(
          "not-a-day",
          [...path, "on", at],
          `${quote(text)} is no day. Write mon to sun, or a date such as 2027-04-03.`,
        );
      else if (range && isIsoDate(day) && (day < range[0] || day > range[1]))
        findings.refuse(
          "outside-period",
          [...path, "on", at],
          `${day} is outside the period, which runs from ${range[0]} to ${range[1]}.`,
        );
    }
  }
  if (file.until == null) {
    const [flexible] = entriesOf(file.visits).filter(([, { timesPerWeek }]) => timesPerWeek != null);
    const message =
      "Choosing a visit's days needs a period. Give its last date as until, or in a workbook as the setting Until.";
    if (flexible) findings.refuse("until-missing", ["visits", flexible[0], "timesPerWeek"], message);
    return;
  }
  for (const request of ["replan", "studies"]) {
    if (!Object.values(file[request] ?? {}).some((value) => value != null && value !== false)) continue;
    findings.refuse(
      "not-for-period",
      [request],
      "This is for one day, and the file is a period. Put it in that day's own day.json.",
    );
  }
}
