import { type ComponentChild, h } from "preact";
import { type Day, hasPay } from "../../model/day.ts";
import { counted, duration, figure, longDate, money, nameOf } from "../../model/display-text.ts";
import type { StaffingRow } from "../../planning/staffing/rows.ts";
import type { StaffingStudy } from "../../planning/staffing/staffing-study.ts";
import { inferredNote, markAnyInferred } from "../contract-text.ts";
import { renderPage } from "../page/page.ts";
import { type Column, card, figures, isolated, list, notice, section, table, tag } from "../page/parts.ts";
import { columns, failureNotice, proofTag, reportLink, teamFolder } from "./parts.ts";
import { barPlot } from "./plots.ts";
import {
  addedText,
  everyMember,
  needText,
  recommendationSentence,
  recommendedRow,
  STAFFING_MINUTES,
  shortageSentences,
  smallestTeamSentence,
} from "./study-sentences.ts";
import { STUDY_STYLES } from "./styles.ts";

function findings(study: StaffingStudy): ComponentChild {
  const row = recommendedRow(study);
  const isShort = study.rows.some(({ shortages }) => shortages.length > 0);
  return section(
    "findings",
    "The answer",
    null,
    failureNotice(study.failed),
    notice(
      row.visitsLeftOut > 0 ? "warn" : "good",
      recommendationSentence(study),
      h("p", null, smallestTeamSentence(study)),
      h("p", null, `The rule: ${study.rule}`),
    ),
    notice(isShort ? "warn" : "info", "Levels, skills and languages", list(shortageSentences(study))),
  );
}

function plots(day: Day, { rows, recommended }: StaffingStudy): ComponentChild {
  const plotOf = (title: string, unit: string, value: (row: StaffingRow) => number, decimals = 0): ComponentChild => {
    const bars = rows.map((row) => ({
      label: figure(row.nurses),
      value: value(row),
      chosen: row.nurses === recommended,
    }));
    return barPlot(title, unit, "Nurses in the team", bars, decimals);
  };
  return section(
    "plots",
    "What each further nurse changes",
    "The star marks the recommended team. Timing is time outside what patients or nurses prefer. " +
      "A team that leaves visits out has less work, so its other figures can look better.",
    columns([
      plotOf("Visits left out", "Visits", (row) => row.visitsLeftOut),
      ...(hasPay(day) ? [plotOf("Pay", "Money", (row) => row.schedule.terms.pay)] : []),
      ...STAFFING_MINUTES.map(([title, field]) => plotOf(title, "Minutes", (row) => row[field])),
      plotOf("Objective", "Weighted hours", (row) => row.objective, 1),
    ]),
  );
}

function notesOf(row: StaffingRow, recommended: number): ComponentChild {
  const remarks = [
    ...(row.added ? [`Adds ${addedText(row)}.`] : []),
    ...(row.shortages.length > 0 ? [`Short of ${row.shortages.map(needText).join(", ")}.`] : []),
  ];
  return [
    proofTag(row.proved),
    " ",
    row.nurses === recommended && [tag("info", "★ recommended"), " "],
    remarks.join(" "),
  ];
}

function teams(day: Day, { rows, recommended }: StaffingStudy): ComponentChild {
  const pay: Column<StaffingRow> = { title: "Pay", numeric: true, cell: ({ schedule }) => money(schedule.terms.pay) };
  const teamColumns: Column<StaffingRow>[] = [
    { title: "Team", cell: ({ nurses }) => reportLink(teamFolder(nurses), counted(nurses, "nurse")) },
    { title: "Visits left out", numeric: true, cell: (row) => figure(row.visitsLeftOut) },
    ...(hasPay(day) ? [pay] : []),
    ...STAFFING_MINUTES.map(([title, field]) => ({
      title,
      numeric: true,
      cell: (row: StaffingRow) => duration(row[field]),
    })),
    { title: "Notes", cell: (row) => notesOf(row, recommended) },
  ];
  const lead = "Each team links to its schedule. Proved means that no team of that size has a better one.";
  const note =
    day.weights.imbalance > 0 && " Fair shares are not counted, since they would favour a team for its size.";
  return section("teams", "The teams", [lead, note], card(table(teamColumns, rows)));
}

function unusedCell({ team }: StaffingRow, id: string): ComponentChild {
  const member = team.find(({ nurse }) => nurse === id);
  if (!member) return h("span", { class: "muted" }, "not in team");
  if (member.unusedContractMinutes === null) return member.visitCount > 0 ? "works" : "idle";
  return duration(member.unusedContractMinutes) + (member.visitCount > 0 ? "" : ", idle");
}

function members(day: Day, study: StaffingStudy): ComponentChild {
  const nurses = [...day.nurses, ...study.rows.flatMap(({ added = [] }) => added)];
  const names = new Map(nurses.map((nurse) => [nurse.id, nameOf(nurse)]));
  const memberColumns: Column<string>[] = [
    { title: "Nurse", cell: (id) => isolated(names.get(id) ?? id) },
    ...study.rows.map((row) => ({
      title: `Team of ${row.nurses}`,
      numeric: true,
      cell: (id: string) => unusedCell(row, id),
    })),
  ];
  const lead = `Who is in each team, and how much of each contract goes unused. An idle nurse makes no visit.${inferredNote(day)}`;
  return section("members", "Unused contract time per nurse", lead, card(table(memberColumns, everyMember(study))));
}

export function staffingPage(day: Day, study: StaffingStudy): string {
  const row = recommendedRow(study);
  return renderPage(
    {
      kind: "Staffing",
      heading: longDate(day.date),
      lead: `${counted(day.visits.length, "visit")}, and ${counted(day.nurses.length, "nurse")} on the roster.`,
      styles: STUDY_STYLES,
    },
    figures([
      ["Recommended team", counted(row.nurses, "nurse")],
      ["Smallest for every visit", study.smallestTeam ? counted(study.smallestTeam.nurses, "nurse") : "none found"],
      ...(row.pay === undefined ? [] : [[`Pay with ${row.nurses}`, money(row.pay)] as [string, string]]),
      [markAnyInferred(`Overtime with ${row.nurses}`, day), duration(row.overtimeMinutes)],
      [`Unused time with ${row.nurses}`, duration(row.unusedContractMinutes)],
    ]),
    findings(study),
    plots(day, study),
    teams(day, study),
    members(day, study),
  );
}
