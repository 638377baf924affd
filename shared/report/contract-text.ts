import type { Day, Nurse } from "../model/day.ts";

export function hasInferredContracts({ nurses }: Pick<Day, "nurses">): boolean {
  return nurses.some(({ contractInferred }) => contractInferred);
}

/** Overtime against hours that nobody has agreed must not be taken for overtime to be paid. */
export function markInferred(text: string, { contractInferred }: Pick<Nurse, "contractInferred">): string {
  return contractInferred ? `${text} (contract inferred)` : text;
}

/** The same for a figure of all the nurses. */
export function markAnyInferred(text: string, day: Pick<Day, "nurses">): string {
  return markInferred(text, { contractInferred: hasInferredContracts(day) });
}

/** For a page that shows many such figures. Empty where every contract is stated. */
export function inferredNote(day: Pick<Day, "nurses">): string {
  return hasInferredContracts(day)
    ? " An inferred contract is the hours of that nurse’s calls in your rota, and not what you have agreed or pay."
    : "";
}
