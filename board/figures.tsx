import type { JSX } from "preact";
import type { Verdict } from "../shared/checker/check-schedule.ts";
import { type Day, hasPay, type Term, type Terms } from "../shared/model/day.ts";
import { figure } from "../shared/model/display-text.ts";
import { sum } from "../shared/model/lists.ts";
import { markAnyInferred } from "../shared/report/contract-text.ts";
import { termText } from "../shared/report/term-names.ts";

const SHOWN: [Term, string][] = [
  ["travel", "Driving"],
  ["visitTiming", "Early or late"],
  ["newFaces", "New faces"],
  ["waiting", "Waiting"],
  ["overtime", "Overtime"],
  ["pay", "Cost"],
];

/** `+5 min`, or nothing if it is too small to show. */
function signed(term: Term, change: number): string {
  const isTiny = Math.abs(change) < (term === "pay" ? 0.005 : 0.5);
  return isTiny ? "" : `${change > 0 ? "+" : "−"}${termText(term, Math.abs(change))}`;
}

/** `driving +5 min, new faces −1`. */
export function changeText(change: Terms): string {
  const parts = SHOWN.flatMap(([term, name]) =>
    signed(term, change[term]) ? `${name.toLowerCase()} ${signed(term, change[term])}` : [],
  );
  return parts.join(", ") || "costs the same";
}

function Tile({
  name,
  value,
  change,
  isWorse,
}: {
  name: string;
  value: string;
  change: string;
  isWorse: boolean;
}): JSX.Element {
  return (
    <div class="card">
      <dt>{name}</dt>
      <dd>
        {value}
        {change && <span class={`tag ${isWorse ? "warn" : "good"}`}>{change}</span>}
      </dd>
    </div>
  );
}

/** The day's figures, and how the edits have changed them. */
export function Figures({
  day,
  wanted,
  uncovered,
  issued,
  edited,
}: {
  day: Day;
  wanted: number;
  /** The checker counts these as made, but their nurse is away. */
  uncovered: number;
  issued: Verdict;
  edited: Verdict;
}): JSX.Element {
  const [before, placed] = [issued, edited].map(({ nurses }) => sum(nurses, ({ visitCount }) => visitCount));
  const made = placed - uncovered;
  return (
    <dl class="figures">
      <Tile
        name="Visits made"
        value={`${figure(made)} of ${figure(wanted)}`}
        change={signed("newFaces", made - before)}
        isWorse={made < before}
      />
      {SHOWN.filter(([term]) => term !== "pay" || hasPay(day)).map(([term, name]) => {
        const change = edited.terms[term] - issued.terms[term];
        return (
          <Tile
            key={term}
            name={term === "overtime" ? markAnyInferred(name, day) : name}
            value={termText(term, edited.terms[term])}
            change={signed(term, change)}
            isWorse={change > 0}
          />
        );
      })}
    </dl>
  );
}
