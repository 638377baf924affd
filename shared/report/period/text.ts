import type { PeriodVerdict } from "../../checker/period/check-period.ts";
import { PlainWording } from "../../checker/plain-wording.ts";
import { dayOf } from "../../model/day-of-period.ts";
import { counted, duration, figure, nameOf } from "../../model/display-text.ts";
import { groupBy } from "../../model/lists.ts";
import type { Period } from "../../model/period.ts";
import type { PeriodResult, PeriodScore } from "../../model/period-result.ts";
import { leftOutOf } from "../../model/schedule.ts";
import { ROTA_HEADING } from "../against-rota.ts";
import { markInferred } from "../contract-text.ts";
import { countsToTell, keyFigureRows, toTellSentence } from "../key-figures.ts";
import { adviceOn } from "../plain-findings.ts";
import { cutShortText, historyText } from "../plan-sentences.ts";
import { scoreLines } from "../score-text.ts";
import { indented, listed, paragraphs, table } from "../terminal.ts";
import { noticeLines } from "../text.ts";
import { againstContract, periodFigures, rotaRows } from "./figures.ts";
import { type PeriodView, periodViewOf, rangeText, shortDate } from "./period-view.ts";
import { periodNotices } from "./to-tell.ts";

function dayLines({ days }: PeriodView): string[] {
  const rows = days.map(({ day, schedule, worked }) => [
    shortDate(day.date),
    figure(day.visits.length - schedule.unassigned.length),
    figure(leftOutOf(schedule).length),
    figure(worked.length),
    duration(schedule.terms.travel),
  ]);
  return table([["", "Visits made", "Left out", "Nurses", "Driving"], ...rows], [1, 2, 3, 4]);
}

function hoursLines({ nurses }: Period, totals: PeriodScore): string[][] {
  return (totals.nurses[0]?.weeks ?? []).map(({ monday }, at) => {
    const rows = nurses.map((nurse, position) => {
      const week = totals.nurses[position].weeks[at];
      const standing = againstContract(nurse, week);
      return [
        nameOf(nurse),
        duration(week.earlierMinutes + week.workMinutes),
        standing && markInferred(standing, nurse),
      ];
    });
    return listed(`Hours in the week of ${shortDate(monday)}`, table(rows, [1]));
  });
}

/** For a terminal: what needs action, the figures, the days and the hours. The files have each day's rounds. */
export function periodText(period: Period, result: PeriodResult, details = false): string {
  const view = periodViewOf(period, result, (name) => name);
  const { totals } = result;
  const leftOut = view.leftOut.flatMap(({ view: { day, say }, entry }) => [
    `${shortDate(day.date)}: ${say.visit(entry.visit)}`,
    ...indented([entry.detail, ...adviceOn(entry).slice(0, 1)]),
  ]);
  const allMade = `every ${totals.visitsLeftOut > 0 ? "other " : ""}visit is made`;
  const calledOff = totals.visitsLeftOut - view.leftOut.length;
  const state =
    (calledOff > 0 ? `${counted(calledOff, "visit")} cancelled or missed, ` : "") +
    (view.leftOut.length > 0 ? `${counted(view.leftOut.length, "visit")} left out` : allMade);
  const [rota, notices] = [rotaRows(period, result), periodNotices(view)];
  return paragraphs([
    [
      `${rangeText(period)}: ${state}.${result.revision ? ` ${toTellSentence(...countsToTell(notices))}` : ""}`,
      ...cutShortText(result),
      ...[historyText(result)].filter(Boolean),
    ],
    listed("Left out", leftOut),
    noticeLines(notices),
    rota.length > 0 ? listed(ROTA_HEADING, table([["", "Your rota", "This plan"], ...rota])) : [],
    table(keyFigureRows(periodFigures(period, totals))),
    dayLines(view),
    ...hoursLines(period, totals),
    details ? scoreLines(totals) : [],
  ]);
}

export function periodVerdictText(period: Period, verdict: PeriodVerdict, details = false): string {
  const leftOut = [...groupBy(verdict.leftOut, ({ date }) => date)].flatMap(([date, entries]) => {
    const say = new PlainWording(dayOf(period, date));
    return entries.map(({ visit }) => `${shortDate(date)}: ${say.visit(visit)}`);
  });
  const faults = verdict.faults.map(({ date, message }) => (date ? `${shortDate(date)}: ${message}` : message));
  return paragraphs([
    verdict.valid ? ["The plan keeps every rule."] : listed(`The plan has ${counted(faults.length, "fault")}:`, faults),
    listed("Left out", leftOut),
    table(keyFigureRows(periodFigures(period, verdict))),
    details ? scoreLines(verdict) : [],
  ]);
}
