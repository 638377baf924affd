import type { Interval } from "../model/plan.ts";

export const RULES = [
  "unknown-id",
  "malformed",
  "made-twice",
  "unaccounted",
  "level",
  "skill",
  "language",
  "refusal",
  "pin",
  "visit-length",
  "start-window",
  "arrival",
  "no-way",
  "return",
  "availability",
  "break-missing",
  "break-early",
  "break-late",
  "break-place",
  "break-length",
  "break-span",
  "max-stretch",
  "appointment",
  "shift-twice",
  "shift-order",
  "max-work",
  "max-spread",
  "link-half",
  "link-gap",
  "link-nurse",
  "one-at-a-time",
  "claim",
  "past-changed",
  "changed-since",
] as const;

type PeriodRule = "rest" | "max-weekly" | "times-per-week" | "days-apart" | "same-days";

export type Rule = (typeof RULES)[number] | PeriodRule;

/** What a fault is about. */
export interface Concerned {
  nurse?: string;
  /** Index into the nurse's `shifts`. */
  shift?: number;
  visits?: string[];
}

export interface Fault extends Concerned {
  rule: Rule;
  message: string;
  /** It follows from what has happened, and no plan can mend it. */
  happened?: true;
}

/** Times that differ by less than this many minutes (0.06 s) count as equal. */
export const TOLERANCE = 1e-3;

export function exceeds(value: number, limit: number): boolean {
  return value - limit > TOLERANCE;
}

export function differs(value: number, expected: number): boolean {
  return Math.abs(value - expected) > TOLERANCE;
}

export function isSameTime(a: Interval, b: Interval): boolean {
  return !differs(a.start, b.start) && !differs(a.end, b.end);
}

export function overlaps(a: Interval, b: Interval): boolean {
  return exceeds(a.end, b.start) && exceeds(b.end, a.start);
}

/** A rule that is broken, the sentence that says how, and whether that has happened already. */
export type Breach = [rule: Rule, message: string, happened?: boolean];

export function faultsAbout(concerned: Concerned, breaches: Iterable<Breach>, allHappened = false): Fault[] {
  return Array.from(breaches, ([rule, message, happened]) => ({
    rule,
    ...concerned,
    message,
    ...((happened || allHappened) && { happened: true }),
  }));
}
