import { type ComponentChild, h } from "preact";
import { unitCost } from "../../model/day.ts";
import { duration, figure } from "../../model/display-text.ts";
import { sum } from "../../model/lists.ts";
import { card, section } from "../page/parts.ts";
import { proofText } from "../plan-sentences.ts";
import { FOR_THOSE_WHO_ASK } from "../score-text.ts";
import { FURTHER_OBJECTIVES, OBJECTIVES, type Objective, TERM_NAMES, termText } from "../term-names.ts";
import type { View } from "../view.ts";

const PARTIES: [Objective["party"], string][] = [
  ["agency", "For the agency"],
  ["patients", "For patients"],
  ["nurses", "For nurses"],
];

function item({ day, schedule }: View, { symbol, name, meaning, terms }: Objective): ComponentChild {
  const cost = sum(terms, (term) => unitCost(day.weights, term) * schedule.terms[term]);
  const share = schedule.objective > 0 ? (100 * cost) / schedule.objective : 0;
  const counts = terms.some((term) => day.weights[term] > 0);
  const split = terms.length > 1 && terms.map((term) => `${TERM_NAMES[term]} ${duration(schedule.terms[term])}`);
  return h(
    "div",
    { class: "term" },
    h("b", null, name, " ", h("span", { class: "aside" }, symbol)),
    h(
      "b",
      { class: "number" },
      termText(
        terms[0],
        sum(terms, (term) => schedule.terms[term]),
      ),
    ),
    h("small", null, meaning),
    split && h("small", null, split.join(" · ")),
    h("span", { class: "meter" }, h("span", { style: `width:${share.toFixed(1)}%` })),
    h("small", { class: "number" }, counts ? `${figure(share)}% of the score` : "not counted"),
  );
}

export function score(view: View): ComponentChild {
  const shown = [...OBJECTIVES, ...FURTHER_OBJECTIVES.filter(({ terms }) => view.day.weights[terms[0]] > 0)];
  const cards = PARTIES.map(([party, title]) =>
    card(
      h("h3", { class: "kicker" }, title),
      shown.filter((objective) => objective.party === party).map((objective) => item(view, objective)),
    ),
  );
  const lead = [
    "The score adds these up, each times its weight; lower is better. This schedule scores ",
    h("b", null, figure(view.schedule.objective, 3)),
    `. ${proofText(view.schedule)}`,
  ];
  const content = [h("p", { class: "muted" }, lead), h("div", { class: "columns" }, cards)];
  const summary = h("summary", null, "How the plan is scored, and what is proved about it");
  return section("score", FOR_THOSE_WHO_ASK, null, h("details", null, summary, content));
}
