import { counted, duration, figure, money } from "../../model/display-text.ts";
import type { StaffingRow } from "../../planning/staffing/rows.ts";
import type { StaffingStudy } from "../../planning/staffing/staffing-study.ts";
import type { Studies } from "../../planning/studies.ts";
import { GROUP_TERMS, GROUPS } from "../../planning/tradeoffs/groups.ts";
import type { TradeoffPoint, TradeoffStudy } from "../../planning/tradeoffs/tradeoff-study.ts";
import { paragraphs, table } from "../terminal.ts";
import {
  addedText,
  everyMember,
  failureSentence,
  GROUP_NAMES,
  needText,
  pointLetter,
  recommendationSentence,
  STAFFING_MINUTES,
  shortageSentences,
  smallestTeamSentence,
} from "./study-sentences.ts";

const yesOrNo = (holds: boolean): string => (holds ? "yes" : "no");

function staffingTable({ rows }: StaffingStudy): string[] {
  const paid = rows[0].pay === undefined ? [] : ["Pay"];
  const titles = ["Nurses", "Left out", ...paid, ...STAFFING_MINUTES.map(([title]) => title), "Score", "Proved"];
  const lines = rows.map((row) => [
    figure(row.nurses),
    figure(row.visitsLeftOut),
    ...paid.map(() => money(row.schedule.terms.pay)),
    ...STAFFING_MINUTES.map(([, field]) => figure(row[field])),
    row.objective.toFixed(3),
    yesOrNo(row.proved),
    row.added ? `adds ${addedText(row)}` : "",
  ]);
  return ["Times are in minutes.", ...table([titles, ...lines], [...titles.keys()].slice(0, -1))];
}

function unusedTable(study: StaffingStudy): string[] {
  const cell = ({ team }: StaffingRow, id: string): string => {
    const member = team.find(({ nurse }) => nurse === id);
    if (!member) return "-";
    return member.unusedContractMinutes === null ? "n/a" : figure(member.unusedContractMinutes);
  };
  const titles = ["Team of", ...study.rows.map(({ nurses }) => figure(nurses))];
  const lines = everyMember(study).map((id) => [id, ...study.rows.map((row) => cell(row, id))]);
  const figureColumns = study.rows.map((_, position) => position + 1);
  return [
    "Unused contract minutes per nurse (-: not in the team; n/a: no contract time)",
    ...table([titles, ...lines], figureColumns),
  ];
}

function staffingHeadlines(study: StaffingStudy, named = needText): string[] {
  return [smallestTeamSentence(study), ...shortageSentences(study, named), recommendationSentence(study)];
}

/** The conclusions come last, where they stay on the screen. */
export function staffingText(study: StaffingStudy): string {
  return paragraphs([
    unusedTable(study),
    staffingTable(study),
    study.failed.map(failureSentence),
    [...staffingHeadlines(study), `The rule: ${study.rule}`],
  ]);
}

function weightsText({ weights }: TradeoffPoint): string {
  const terms = [...GROUPS.flatMap((group) => GROUP_TERMS[group]), "worstVisitTiming" as const];
  const values = [...new Set(terms.map((term) => weights[term]))].filter((value) => value > 0);
  const parts = values.map(
    (value) => `${Number(value.toPrecision(4))} for ${terms.filter((term) => weights[term] === value).join(", ")}`,
  );
  return `Weights: ${parts.join("; ") || "all 0"}`;
}

export function tradeoffText({ points, failed }: TradeoffStudy): string {
  const titles = [
    "",
    "Minutes for",
    ...GROUPS.map((group) => GROUP_NAMES[group]),
    ...(points[0].newFaces === undefined ? [] : ["New faces"]),
    ...(points[0].pay === undefined ? [] : ["Pay"]),
    "Left out",
    "Proved",
  ];
  const lines = points.map(({ label, minutes, newFaces, pay, schedule }, position) => [
    pointLetter(position),
    label,
    ...GROUPS.map((group) => figure(minutes[group])),
    ...(newFaces === undefined ? [] : [figure(newFaces)]),
    ...(pay === undefined ? [] : [money(pay)]),
    figure(schedule.unassigned.length),
    yesOrNo(schedule.status === "optimal"),
  ]);
  return paragraphs([
    ...points.map((point, position) => [
      `${pointLetter(position)}  ${point.label}`,
      `   ${point.sentence}`,
      `   ${weightsText(point)}`,
    ]),
    table([titles, ...lines], [...titles.keys()].slice(2, -1)),
    failed.map(failureSentence),
  ]);
}

/** Plain sentences for a notification. They hold nothing from the file: no level, skill, language or seed. */
export function studyHeadlines({ staffing, tradeoffs, seeds }: Studies): string[] {
  const trades = tradeoffs?.points.map(({ label, sentence }, at) => `${pointLetter(at)}. ${label}: ${sentence}`);
  const bestSeed =
    seeds &&
    `Of ${counted(seeds.runs.length, "seed")}, the best has ` +
      `${counted(seeds.schedule.unassigned.length, "visit")} left out and ${duration(seeds.schedule.terms.travel)} of driving.`;
  return [
    ...(staffing ? staffingHeadlines(staffing, ({ kind }) => `a ${kind}`) : []),
    ...(trades ?? []),
    ...(bestSeed ? [bestSeed] : []),
  ];
}
