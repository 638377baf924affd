import type { Wording } from "../checker/wording.ts";
import { counted, figure } from "../model/display-text.ts";
import { groupBy } from "../model/lists.ts";
import type { VisitChange } from "../model/replan-summary.ts";
import type { StartSummary } from "../model/schedule.ts";
import { listed, table } from "./terminal.ts";

const CHANGES: Record<VisitChange["change"], string> = {
  reassigned: "with another nurse",
  moved: "at another time",
  added: "added",
  leftOut: "left out",
  missed: "missed",
  cancelled: "not in the day",
};

export function startSentences({ valid, faults, changes }: StartSummary): string[] {
  const kinds = Array.from(
    groupBy(changes, ({ change }) => change),
    ([kind, own]) => `${figure(own.length)} ${CHANGES[kind]}`,
  );
  return [
    valid ? "The start kept every rule." : `The start had ${counted(faults.length, "fault")}, and was repaired.`,
    changes.length > 0 ? `${counted(changes.length, "visit")} changed: ${kinds.join(", ")}.` : "No visit changed.",
  ];
}

export function changeLines(say: Wording, { changes }: StartSummary): string[] {
  const place = (at: VisitChange["before"]): string =>
    at ? `${say.nurse(at.nurse)} ${say.time(at.start)}` : "not made";
  const rows = changes.map(({ visit, before, after }) => [say.visit(visit), place(before), "->", place(after)]);
  return listed("Changes against the start", table(rows));
}
