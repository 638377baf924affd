import { dateReadings, datesIn, weekdaysIn } from "../date-text.ts";
import { DAY_NAMES, datesOf, daysBetween } from "../dates.ts";
import { plainFigures } from "../digits.ts";
import { counted, listText } from "../display-text.ts";
import { quote } from "../errors.ts";
import { formatCount, LIMITS } from "../limits.ts";
import { existsOn, type Period, type PeriodVisit } from "../period.ts";
import type { ProblemCode } from "../problem-codes.ts";
import { cheapestDays, type Series, seriesOf } from "../series.ts";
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
    `From ${date} to ${until} are ${counted(days, "day")}, and the limit is ${LIMITS.days} days. Plan it in parts, with --date and --until.`,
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

function whyUnmet({ weeks, minDaysApart, visits }: Series, dates: string[]): string {
  const failing = weeks.findIndex(
    (_, last) => !cheapestDays({ weeks: weeks.slice(0, last + 1), minDaysApart }, () => 0),
  );
  const { days, owed } = weeks[failing];
  const whose = visits.length > 1 ? "it shares with the visits that it is linked to" : "it has";
  const have = `in one week ${whose} only ${listText(
    days.map((day) => dates[day]),
    "and",
  )}`;
  if (days.length < owed) return `The visit is owed ${owed} times a week, but ${have}.`;
  const alone = cheapestDays({ weeks: [weeks[failing]], minDaysApart }, () => 0);
  return `${counted(owed, "visit")} in the week of ${dates[days[0]]} cannot be ${minDaysApart} days apart${alone ? ", counting those of the weeks before" : `: ${have}`}.`;
}

function checkSeries(series: Series, dates: string[], pathOf: (visit: PeriodVisit) => Path, findings: Findings): void {
  const [lead, ...others] = series.visits;
  const linked = `Linked visits get the same days, and ${quote(lead.id)} is made ${lead.timesPerWeek} times a week.`;
  const apart = "To keep them apart, let the link bind only when both are made.";
  for (const visit of others.filter(({ timesPerWeek }) => timesPerWeek !== lead.timesPerWeek)) {
    const path = [...pathOf(visit), "timesPerWeek"];
    if (visit.timesPerWeek === undefined) findings.warn(path, `${linked} So this one is too. ${apart}`);
    else findings.refuse("frequency-unmet", path, `${linked} Give this one the same number. ${apart}`);
  }
  const path = [...pathOf(lead), "timesPerWeek"];
  const hasDays = (visit: PeriodVisit): boolean => dates.some((date) => existsOn(date)(visit));
  if (series.weeks.every(({ days }) => days.length === 0)) {
    if (series.visits.some(hasDays))
      findings.refuse("frequency-unmet", path, `${linked} But they have no day in common.`);
  } else if (!cheapestDays(series, () => 0)) findings.refuse("frequency-unmet", path, whyUnmet(series, dates));
  else if (series.weeks.every(({ owed }) => owed === 0))
    findings.warn(path, "A part of a week owes its share, rounded down, so this visit is not made in this period.");
}

function checkOwnDays({ visits }: Period, dates: string[], flexible: Set<PeriodVisit>, findings: Findings): void {
  const exists = dates.map(existsOn);
  for (const [index, visit] of visits.entries()) {
    const { on = [], minDaysApart = 1 } = visit;
    const days = [...dates.keys()].filter((day) => exists[day](visit));
    if (days.length === 0)
      findings.warn(
        ["visits", index, "on"],
        `This visit is not made: its days (${on.join(", ") || "none"}) are outside the period, which runs from ${dates[0]} to ${dates.at(-1)}.`,
      );
    const near = flexible.has(visit) ? -1 : days.findIndex((day, at) => at > 0 && day - days[at - 1] < minDaysApart);
    if (near >= 0)
      findings.refuse(
        "frequency-unmet",
        ["visits", index, "minDaysApart"],
        `The visit is on ${dates[days[near - 1]]} and ${dates[days[near]]}, which are not ${minDaysApart} days apart. Say how many times a week, or list fewer days.`,
      );
  }
}

/** A visit counts on each day on which it could be, since the search must be ready for it there. */
function checkCounts(period: Period, dates: string[], findings: Findings): void {
  const tooMany = (path: Path, count: number, what: string, limit: number): void => {
    if (count > limit)
      findings.refuse(
        "too-many",
        path,
        `There are ${formatCount(count)} ${what}, and the limit is ${formatCount(limit)}.`,
      );
  };
  const counts = dates.map((date) => period.visits.filter(existsOn(date)).length);
  const most = Math.max(...counts);
  tooMany(["visits"], most, `visits that can be on ${dates[counts.indexOf(most)]}`, LIMITS.visits);
  tooMany(
    ["visits"],
    counts.reduce((sum, count) => sum + count),
    "visits on all days together",
    LIMITS.periodVisits,
  );
  const legs = dates.length * Object.keys(period.travel).length * period.places.length ** 2;
  tooMany(["travel"], legs, "travel times, counted once for each day", LIMITS.periodLegs);
  for (const [index, { shifts, appointments = [] }] of period.nurses.entries()) {
    const onOneDay = (items: typeof shifts | typeof appointments): number =>
      Math.max(...dates.map((date) => items.filter(existsOn(date)).length));
    tooMany(["nurses", index, "shifts"], onOneDay(shifts), "shifts on one day", LIMITS.shiftsPerNurse);
    tooMany(
      ["nurses", index, "appointments"],
      onOneDay(appointments),
      "appointments on one day",
      LIMITS.appointmentsPerNurse,
    );
  }
}

/** Checks that each visit can have the days that it asks for, and that no day is too large. */
export function checkPeriod(period: Period, findings: Findings): void {
  const dates = datesOf(period);
  const series = seriesOf(period);
  const indices = new Map(period.visits.map((visit, index) => [visit, index]));
  checkCounts(period, dates, findings);
  for (const each of series) checkSeries(each, dates, (visit) => ["visits", indices.get(visit) as number], findings);
  checkOwnDays(period, dates, new Set(series.flatMap(({ visits }) => visits)), findings);
}
