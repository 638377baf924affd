import type { Verdict } from "../checker/check-schedule.ts";
import type { DayIndex } from "../checker/day-index.ts";
import { isInMinutes, TERMS } from "../model/day.ts";
import { counted, figure } from "../model/display-text.ts";
import type { BrokenRule, Score } from "../model/schedule.ts";
import { keyFigureRows, keyFiguresOf } from "./key-figures.ts";
import { overlapLines } from "./overlap-text.ts";
import { scoreLines } from "./score-text.ts";
import { TERM_NAMES } from "./term-names.ts";
import { listed, paragraphs, table } from "./terminal.ts";

export const HAPPENED_HEADING = "What has happened outside the rules";

export function messagesOf(broken: BrokenRule[] = []): string[] {
  return broken.map(({ message }) => message);
}

export function faultLines(faults: BrokenRule[]): string[] {
  return listed(`The schedule has ${counted(faults.length, "fault")}:`, messagesOf(faults));
}

function changeRow(name: string, before: number, after: number): string[][] {
  const change = figure(Math.abs(after - before), 1);
  if (change === "0") return [];
  return [[name, figure(before, 1), figure(after, 1), `${after > before ? "+" : "-"}${change}`]];
}

function editLines(edited: Score, original: Score): string[] {
  const rows = TERMS.flatMap((term) =>
    changeRow(TERM_NAMES[term] + (isInMinutes(term) ? ", min" : ""), original.terms[term], edited.terms[term]),
  );
  if (rows.length === 0) return ["It costs the same as the original."];
  return table([["What the edit costs", "original", "edited", "change"], ...rows], [1, 2, 3]);
}

/** `edit` is set for an edited workbook. */
export function verdictText(
  { day, say, past }: DayIndex,
  verdict: Verdict,
  edit: { original?: Score; edits?: string[] },
  details = false,
): string {
  const leftOut = verdict.leftOut.filter((id) => !past.calledOff.has(id)).map((id) => say.visit(id));
  return paragraphs([
    verdict.valid ? ["The schedule keeps every rule."] : faultLines(verdict.faults),
    listed("Left out", leftOut),
    overlapLines(say, verdict.overlaps),
    listed(HAPPENED_HEADING, messagesOf(verdict.happened)),
    table(keyFigureRows(keyFiguresOf(day, { ...verdict, facts: past.facts }))),
    listed("Edits", edit.edits ?? []),
    edit.original ? editLines(verdict, edit.original) : [],
    details ? scoreLines(verdict) : [],
  ]);
}
