import { datesOf } from "../dates.ts";
import { counted, listText } from "../display-text.ts";
import { quote } from "../errors.ts";
import { existsOn, type Period, type PeriodVisit } from "../period.ts";
import { cheapestDays, type Series, seriesOf } from "../series.ts";
import type { Findings, Path } from "./findings.ts";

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

/** Where a part of a week has all the days that the visit names, no other plan can make up the rest. */
function warnOfShortWeek(
  { weeks, visits: [{ on, timesPerWeek = 0 }] }: Series,
  dates: string[],
  path: Path,
  findings: Findings,
): void {
  const short = weeks.find(({ days, owed }) => days.length === on?.length && owed < timesPerWeek);
  if (!short) return;
  const made = `it is made ${counted(short.owed, "time")} in the week of ${dates[short.days[0]]}`;
  findings.warn(
    path,
    `A part of a week owes its share, rounded down, so ${made}. For all ${timesPerWeek}, plan from Monday to Sunday.`,
  );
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
  else warnOfShortWeek(series, dates, path, findings);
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

/** Checks that each visit can have the days that it asks for. */
export function checkFrequencies(period: Period, findings: Findings): void {
  const dates = datesOf(period);
  const series = seriesOf(period);
  const indices = new Map(period.visits.map((visit, index) => [visit, index]));
  for (const each of series) checkSeries(each, dates, (visit) => ["visits", indices.get(visit) as number], findings);
  checkOwnDays(period, dates, new Set(series.flatMap(({ visits }) => visits)), findings);
}
