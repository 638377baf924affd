import { TERMS } from "../../model/day.ts";
import type { Score } from "../../model/schedule.ts";
import { exceeds, type Fault, TOLERANCE } from "../faults.ts";
import { fieldsOf } from "../past.ts";
import { quoted } from "../resolve.ts";
import { rounded } from "../rounded.ts";

/** Another program may print its terms to a tenth of a minute. */
const TERM_TOLERANCE = 0.05;

function falseFigure(name: string, claimed: unknown, actual: number, tolerance: number): Fault[] {
  if (claimed === undefined || (typeof claimed === "number" && Math.abs(claimed - actual) <= tolerance)) return [];
  return [
    { rule: "claim", message: `The schedule gives ${name} as ${quoted(claimed)}, but it is ${rounded(actual)}.` },
  ];
}

function falseBound(bound: unknown, objective: number): Fault[] {
  if (bound === undefined || bound === null) return [];
  if (typeof bound === "number" && !Number.isNaN(bound) && !exceeds(bound, objective)) return [];
  const message = `The schedule gives ${quoted(bound)} as a lower bound, but its own objective is ${rounded(objective)}.`;
  return [{ rule: "claim", message }];
}

/** A schedule need state no figures, but those that it states must be true. */
export function claimFaults(claims: Record<string, unknown>, score: Score): Fault[] {
  const terms = fieldsOf(claims.terms);
  return [
    ...falseFigure("objective", claims.objective, score.objective, TOLERANCE),
    ...falseFigure("unassignedPriority", claims.unassignedPriority, score.unassignedPriority, TOLERANCE),
    ...TERMS.flatMap((term) => falseFigure(`terms.${term}`, terms[term], score.terms[term], TERM_TOLERANCE)),
    ...falseBound(claims.bound, score.objective),
  ];
}
