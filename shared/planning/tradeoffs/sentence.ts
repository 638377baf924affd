import { isInMinutes, type Term, type Terms } from "../../model/day.ts";
import { counted, figure, listText, money } from "../../model/display-text.ts";
import { SAME_PAY } from "../ranking.ts";
import { GROUP_TERMS, GROUPS, type Group, groupMinutes, SAME_MINUTES } from "./groups.ts";

const WHO: Record<Group, string> = { agency: "the agency", patients: "patients", nurses: "nurses" };

const BURDENS: Partial<Record<Term, string>> = {
  travel: "driving",
  waiting: "waiting",
  overtime: "overtime",
  nurseTiming: "unwanted hours",
  overqualified: "overqualified work",
  unpaidTravel: "unpaid commuting",
  imbalance: "uneven shares",
};

/** What follows "25 minutes", for these terms of one group. */
function burdenText(group: Group, terms: Term[]): string {
  if (group !== "patients")
    return `of ${listText(
      terms.flatMap((term) => BURDENS[term] ?? []),
      "and",
    )}`;
  if (terms.length > 1) return "of unmet wishes";
  return terms[0] === "otherNurse" ? "without their preferred nurse" : "outside their preferred times";
}

function minutes(amount: number, adjective = ""): string {
  const text = figure(amount, amount < 1 ? 2 : 0);
  return `${text} ${adjective}${text === "1" ? "minute" : "minutes"}`;
}

/** What a schedule gives up and gains beside the baseline. Each figure is a group's whole change. */
export function tradeSentence(terms: Terms, baseline: Terms): string {
  const [own, base] = [groupMinutes(terms), groupMinutes(baseline)];
  const change = (group: Group): number => own[group] - base[group];
  const hasChanged = (term: Term): boolean => Math.abs(terms[term] - baseline[term]) > SAME_MINUTES / 3;
  const what = (group: Group): string => burdenText(group, GROUP_TERMS[group].filter(isInMinutes).filter(hasChanged));
  const losers = GROUPS.filter((group) => change(group) > SAME_MINUTES);
  const costs = losers.map((group) => {
    const amount = minutes(change(group), "more ");
    if (group === "agency") return `${amount} ${what(group)}`;
    return what(group).startsWith("of ")
      ? `${amount} ${what(group)} for ${WHO[group]}`
      : `${amount} for ${WHO[group]} ${what(group)}`;
  });
  const gains = GROUPS.filter((group) => change(group) < -SAME_MINUTES).map(
    (group) => `${WHO[group]} ${minutes(-change(group))} ${what(group)}`,
  );
  const faces = terms.newFaces - baseline.newFaces;
  if (faces > 0) costs.push(`${counted(faces, "more new face")} for patients`);
  if (faces < 0) gains.push(`patients ${counted(-faces, "new face")}`);
  const pay = terms.pay - baseline.pay;
  if (pay > SAME_PAY) costs.push(`${money(pay)} more in pay`);
  if (pay < -SAME_PAY) gains.push(`the agency ${money(-pay)} in pay`);
  return `${costs.join(", and ")}${costs.length > 1 ? ", spare" : " spares"} ${gains.join(", and ")}.`;
}
