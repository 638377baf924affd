import { isInMinutes, type Term, type Terms } from "../../model/day.ts";
import { SAME_PAY } from "../ranking.ts";

export const GROUPS = ["agency", "patients", "nurses"] as const;

export type Group = (typeof GROUPS)[number];

/** Minutes of each group's terms, added up without weights. New faces and pay are counted beside them. */
export type GroupMinutes = Record<Group, number>;

export const GROUP_TERMS: Record<Group, Term[]> = {
  agency: ["travel", "waiting", "overtime", "pay"],
  patients: ["otherNurse", "visitTiming", "newFaces"],
  nurses: ["nurseTiming", "overqualified", "unpaidTravel", "imbalance"],
};

/** Minutes that differ by less than this are the same to a reader, and may differ by rounding alone. */
export const SAME_MINUTES = 0.01;

/** Terms, or weights, with 0 for faces, shares and pay where the day does not weigh them: they are then no concern of it. */
export function atStake(dayWeights: Terms, terms: Terms): Terms {
  const ifWeighed = (term: Term): number => (dayWeights[term] > 0 ? terms[term] : 0);
  return { ...terms, newFaces: ifWeighed("newFaces"), imbalance: ifWeighed("imbalance"), pay: ifWeighed("pay") };
}

export function groupMinutes(terms: Terms): GroupMinutes {
  const sum = (group: Group): number =>
    GROUP_TERMS[group].filter(isInMinutes).reduce((total, term) => total + terms[term], 0);
  return { agency: sum("agency"), patients: sum("patients"), nurses: sum("nurses") };
}

/** `a` is no worse than `b` for any group, has no more new faces, and costs no more. */
export function covers(a: Terms, b: Terms): boolean {
  const [own, other] = [groupMinutes(a), groupMinutes(b)];
  return (
    a.newFaces <= b.newFaces &&
    a.pay <= b.pay + SAME_PAY &&
    GROUPS.every((group) => own[group] <= other[group] + SAME_MINUTES)
  );
}
