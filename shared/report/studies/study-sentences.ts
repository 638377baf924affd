import { counted, listText, money } from "../../model/display-text.ts";
import type { Failed, Scenario } from "../../planning/scenario.ts";
import type { Shortage } from "../../planning/staffing/needs.ts";
import type { StaffingRow } from "../../planning/staffing/rows.ts";
import type { StaffingStudy } from "../../planning/staffing/staffing-study.ts";
import type { Group } from "../../planning/tradeoffs/groups.ts";

export const GROUP_NAMES: Record<Group, string> = { agency: "Agency", patients: "Patients", nurses: "Nurses" };

/** The minutes that a staffing table shows for each team. */
export const STAFFING_MINUTES = [
  ["Overtime", "overtimeMinutes"],
  ["Unused contract time", "unusedContractMinutes"],
  ["Patient timing", "visitTimingMinutes"],
  ["Nurse timing", "nurseTimingMinutes"],
] as const satisfies [string, keyof StaffingRow][];

export function pointLetter(position: number): string {
  return String.fromCharCode("A".charCodeAt(0) + position);
}

export function scenarioName(scenario: Scenario): string {
  if (scenario.study === "staffing") return `A team of ${scenario.nurses}`;
  return scenario.study === "tradeoffs" ? `“${scenario.label}”` : `Seed ${scenario.seed}`;
}

export function failureSentence({ scenario, error }: Failed): string {
  return `${scenarioName(scenario)} was not finished. ${error}`;
}

export function recommendedRow({ rows, recommended }: StaffingStudy): StaffingRow {
  return rows.find(({ nurses }) => nurses === recommended) as StaffingRow;
}

export function recommendationSentence(study: StaffingStudy): string {
  const { nurses, visitsLeftOut, pay } = recommendedRow(study);
  const outcome = visitsLeftOut > 0 ? `leaves out ${counted(visitsLeftOut, "visit")}` : "makes every visit";
  return `A team of ${nurses} is recommended. It ${outcome}${pay === undefined ? "" : `, and costs ${money(pay)} in pay`}.`;
}

export function smallestTeamSentence({ smallestTeam, rows }: StaffingStudy): string {
  if (smallestTeam) {
    const team = counted(smallestTeam.nurses, "nurse");
    return smallestTeam.proved
      ? `The smallest team that makes every visit has ${team} (proved).`
      : `The smallest team found that makes every visit has ${team} (not proved the smallest).`;
  }
  const { unassigned } = rows[rows.length - 1].schedule;
  const beyondHelp = unassigned.filter(({ reason }) => reason !== "capacity" && reason !== "link").length;
  const cause = beyondHelp > 0 ? ` No nurse on the roster could make ${counted(beyondHelp, "visit")}, even alone.` : "";
  return `No team that was tried makes every visit.${cause}`;
}

export function needText(need: Shortage): string {
  if (need.kind === "level") return `level ${need.level}`;
  return need.kind === "skill" ? `skill ${need.skill}` : `language ${listText(need.languages, "or")}`;
}

function shortageSentence(size: number, need: Shortage, named: typeof needText): string {
  const demand = `${counted(need.visits.length, "visit")} left out ${need.visits.length === 1 ? "needs" : "need"} it`;
  const supply = `${need.nurses || "nobody"} in the team ${need.nurses > 1 ? "have" : "has"} it`;
  return `A team of ${size} is short of ${named(need)}: ${demand}, and ${supply}.`;
}

/** What is short in the largest team that is short of anything, since smaller teams are short of almost all. */
export function shortageSentences({ rows }: StaffingStudy, named = needText): string[] {
  const row = rows.findLast(({ shortages }) => shortages.length > 0);
  return (
    row?.shortages.map((need) => shortageSentence(row.nurses, need, named)) ?? ["No level, skill or language is short."]
  );
}

export function addedText({ team }: StaffingRow): string {
  const originals = team.flatMap(({ copyOf }) => copyOf ?? []);
  const counts = [...new Set(originals)].map((id) => `${originals.filter((other) => other === id).length} like ${id}`);
  return counts.join(", ");
}

/** The ids of the nurses in any of the teams, the roster's first. */
export function everyMember({ rows }: StaffingStudy): string[] {
  const members = new Set(rows.flatMap(({ team }) => team.map(({ nurse }) => nurse)));
  const inOrder = new Set(rows.flatMap(({ schedule }) => schedule.nurses.map(({ nurse }) => nurse)));
  return [...inOrder].filter((id) => members.has(id));
}
