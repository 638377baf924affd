import { isInMinutes } from "../model/day.ts";
import { figure } from "../model/display-text.ts";
import { sum } from "../model/lists.ts";
import type { Schedule, Score } from "../model/schedule.ts";
import { provenGap } from "./gap.ts";
import { FURTHER_OBJECTIVES, OBJECTIVES, type Objective, termText } from "./term-names.ts";
import { indented, table } from "./terminal.ts";

export const FOR_THOSE_WHO_ASK = "For those who ask";

function termLines({ terms }: Score): string[] {
  const amountOf = (each: Objective): string => {
    const amount = sum(each.terms, (term) => terms[term]);
    return each.terms.every(isInMinutes) ? `${figure(amount / 60, 2)} h` : termText(each.terms[0], amount);
  };
  const shown = [...OBJECTIVES, ...FURTHER_OBJECTIVES].filter((each) => terms.pay > 0 || !each.terms.includes("pay"));
  return table(
    shown.map((each) => [each.symbol, each.name, amountOf(each)]),
    [2],
  );
}

function objectiveLines(schedule: Schedule): string[] {
  const { status, objective, bound, teamSize } = schedule;
  const score = `Objective ${figure(objective, 6)}`;
  const among = teamSize === undefined ? "" : ` for a team of ${teamSize}`;
  if (status === "optimal") return [`${score}, proved optimal${among}.`];
  const gap = provenGap(schedule);
  if (!gap || bound === null) return [`${score}, not proved optimal.`];
  const line = `${score}, bound ${figure(bound, 6)}${among}, a gap of ${figure(gap.percent, 1)}%.`;
  return gap.caveat ? [line, gap.caveat] : [line];
}

/** The paper's terms, and for a schedule of our own the proof. */
export function scoreLines(score: Score | Schedule): string[] {
  const isOurs = "bound" in score;
  const least = isOurs ? `, ${score.leastUnassignedProved ? "" : "not "}proved the least` : "";
  return [
    FOR_THOSE_WHO_ASK,
    ...indented([
      ...termLines(score),
      ...(score.unassignedPriority > 0 ? [`Priority left out ${figure(score.unassignedPriority, 6)}${least}.`] : []),
      ...(isOurs ? objectiveLines(score) : [`Objective ${figure(score.objective, 6)}.`]),
    ]),
  ];
}
