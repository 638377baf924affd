import type { Wording } from "../checker/wording.ts";
import { counted } from "../model/display-text.ts";
import type { Overlap } from "../model/schedule.ts";
import { indented } from "./terminal.ts";

export const OVERLAP_ADVICE =
  "To keep a patient's calls apart, switch on the setting One at a time (in JSON, rules.oneAtATime). Switch it off if they may overlap.";

export function overlapHeading(overlaps: Overlap[]): string {
  return `${counted(overlaps.length, "pair")} of calls on one patient ${overlaps.length === 1 ? "overlaps" : "overlap"}`;
}

export function overlapLines(say: Wording, overlaps: Overlap[]): string[] {
  if (overlaps.length === 0) return [];
  const pairs = overlaps.map(
    ({ patient, visits, minutes }) => `${say.patient(patient)}: ${say.visits(visits)}, by ${say.minutes(minutes)}`,
  );
  return [`Warning: ${overlapHeading(overlaps)}.`, ...indented([...pairs, OVERLAP_ADVICE])];
}
