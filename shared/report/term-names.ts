import { isInMinutes, TERMS, type Term, type Terms } from "../model/day.ts";
import { duration, figure, money } from "../model/display-text.ts";

export const TERM_NAMES: Record<Term, string> = {
  travel: "Driving",
  waiting: "Waiting",
  overtime: "Overtime",
  otherNurse: "Visits without the preferred nurse",
  visitTiming: "Visits outside preferred times",
  nurseTiming: "Shifts and breaks outside preferred times",
  overqualified: "Visits by an overqualified nurse",
  unpaidTravel: "Unpaid commuting",
  worstVisitTiming: "The worst-timed visit",
  newFaces: "New faces",
  imbalance: "Uneven shares of the work",
  pay: "Pay",
};

/** `1 h 05 min`, `12` for a count, or `412.50`. */
export function termText(term: Term, amount: number): string {
  if (term === "pay") return money(amount);
  return isInMinutes(term) ? duration(amount) : figure(amount);
}

/** These are costs only on a day that weighs them. */
const SHOWN_IF_WEIGHED: Term[] = ["newFaces", "imbalance", "pay"];

export function termsShown(weights: Terms): Term[] {
  return TERMS.filter((term) => weights[term] > 0 || !SHOWN_IF_WEIGHED.includes(term));
}

export interface Objective {
  /** The paper's name for it. */
  symbol: string;
  name: string;
  meaning: string;
  party: "agency" | "patients" | "nurses";
  terms: Term[];
}

function ofOneTerm(symbol: string, party: Objective["party"], term: Term, meaning: string): Objective {
  return { symbol, name: TERM_NAMES[term], meaning, party, terms: [term] };
}

/** The paper's seven objectives. */
export const OBJECTIVES: Objective[] = [
  {
    symbol: "z1",
    name: "Travel and waiting",
    meaning: "Paid time that is not spent with a patient.",
    party: "agency",
    terms: ["travel", "waiting"],
  },
  ofOneTerm("z2", "agency", "overtime", "Work beyond a nurse’s contract."),
  ofOneTerm("z3", "patients", "otherNurse", "Care for patients who asked for someone else."),
  ofOneTerm("z4", "patients", "visitTiming", "Time by which visits start early or end late."),
  ofOneTerm("z5", "nurses", "nurseTiming", "How far shifts and breaks miss the nurses’ wishes."),
  ofOneTerm("z6", "nurses", "overqualified", "Care that a nurse of a lower level could give."),
  ofOneTerm("z7", "nurses", "unpaidTravel", "From home to the first visit, and back from the last."),
];

/** The terms that the paper lacks. */
export const FURTHER_OBJECTIVES: Objective[] = [
  ofOneTerm("", "patients", "worstVisitTiming", "The most that any one visit misses its preferred time by."),
  ofOneTerm("", "patients", "newFaces", "Each nurse who comes to a patient and is not known to them."),
  ofOneTerm("", "nurses", "imbalance", "How far each nurse’s time with patients is from a fair share."),
  ofOneTerm("", "agency", "pay", "Hours worked or guaranteed, and call-outs, in money."),
];
