import type { Verdict } from "../checker/check-schedule.ts";
import { sum } from "../checker/measure.ts";
import { isInMinutes, TERMS } from "../model/day.ts";
import { counted, figure } from "../model/display-text.ts";
import type { Score } from "../model/schedule.ts";
import { overlapLines } from "./overlap-text.ts";
import { FURTHER_OBJECTIVES, OBJECTIVES, type Objective, TERM_NAMES, termText } from "./term-names.ts";
import { indented, paragraphs, table } from "./terminal.ts";

function faultLines({ faults }: Verdict): string[] {
  if (faults.length === 0) return ["The schedule keeps every rule."];
  return [
    `The schedule has ${counted(faults.length, "fault")}:`,
    ...indented(table(faults.map(({ rule, message }) => [rule, message]))),
  ];
}

function scoreLines({ terms, objective, leftOut, unassignedPriority }: Verdict): string[] {
  const amountOf = (each: Objective): string => {
    const amount = sum(each.terms, (term) => terms[term]);
    return each.terms.every(isInMinutes) ? `${figure(amount / 60, 2)} h` : termText(each.terms[0], amount);
  };
  const rows = [...OBJECTIVES, ...FURTHER_OBJECTIVES]
    .filter((each) => terms.pay > 0 || !each.terms.includes("pay"))
    .map((each) => [each.symbol, each.name, amountOf(each)]);
  return [
    ...table(rows, [2]),
    `Objective ${figure(objective, 6)}.`,
    ...(leftOut.length > 0 ? [`Left out, with priority ${figure(unassignedPriority, 6)}: ${leftOut.join(", ")}`] : []),
  ];
}

function changeRow(name: string, before: number, after: number, decimals: number): string[][] {
  const change = figure(Math.abs(after - before), decimals);
  if (change === "0") return [];
  return [[name, figure(before, decimals), figure(after, decimals), `${after > before ? "+" : "-"}${change}`]];
}

function editLines(edited: Score, original: Score): string[] {
  const rows = [
    ...changeRow("Priority left out", original.unassignedPriority, edited.unassignedPriority, 4),
    ...TERMS.flatMap((term) =>
      changeRow(TERM_NAMES[term] + (isInMinutes(term) ? ", min" : ""), original.terms[term], edited.terms[term], 1),
    ),
    ...changeRow("Objective", original.objective, edited.objective, 4),
  ];
  if (rows.length === 0) return ["It costs the same as the original."];
  return table([["What the edit costs", "original", "edited", "change"], ...rows], [1, 2, 3]);
}

export function verdictText(verdict: Verdict, original?: Score, edits: string[] = []): string {
  return paragraphs([
    scoreLines(verdict),
    edits.length > 0 ? ["Edits", ...indented(edits)] : [],
    original ? editLines(verdict, original) : [],
    overlapLines(verdict.overlaps),
    faultLines(verdict),
  ]);
}
