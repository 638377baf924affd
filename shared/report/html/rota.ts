import { type ComponentChild, h } from "preact";
import { counted, figure } from "../../model/display-text.ts";
import type { Placement } from "../../model/plan.ts";
import type { VisitChange } from "../../model/replan-summary.ts";
import { againstRota, ROTA_HEADING, type RotaComparison } from "../against-rota.ts";
import { card, list, section, table } from "../page/parts.ts";
import type { View } from "../view.ts";
import { searchTerms, termsOfCall } from "./names.ts";

export function sideBySide({ rows }: Pick<RotaComparison, "rows">): ComponentChild {
  const titles = ["", "Your rota", "This plan"].map((title) => h("th", { scope: "col", class: "number" }, title));
  const body = rows.map(([label, ...values]) =>
    h(
      "tr",
      null,
      h("th", { scope: "row" }, label),
      values.map((value) => h("td", { class: "number" }, value)),
    ),
  );
  return h("table", { class: "versus" }, h("thead", null, h("tr", null, titles)), h("tbody", null, body));
}

function changeTable(view: View, changes: VisitChange[]): ComponentChild {
  const { say } = view;
  const where = (placement: Placement | null, otherwise: string): string =>
    placement ? `${say.time(placement.start)}, ${say.nurse(placement.nurse)}` : otherwise;
  return table<VisitChange>(
    [
      { title: "Call", cell: ({ visit }) => say.visit(visit) },
      { title: "Your rota", cell: ({ before }) => where(before, "uncovered") },
      { title: "This plan", cell: ({ after }) => where(after, "left out") },
    ],
    changes,
    ({ visit }) => searchTerms(termsOfCall(view.callOf(visit))),
  );
}

export function rotaSection(view: View): ComponentChild {
  const comparison = againstRota(view);
  if (!comparison) return null;
  const { faults, changes } = comparison;
  const retimed = changes.filter(({ change }) => change === "moved").length;
  const folded = (summary: string, content: ComponentChild): ComponentChild =>
    h("details", null, h("summary", null, summary), content);
  return section(
    "rota",
    ROTA_HEADING,
    "Both are measured by the same rules, on the same travel times.",
    card(
      sideBySide(comparison),
      faults.length > 0 &&
        folded(`What cannot work in the rota (${figure(faults.length)})`, h("div", { class: "scroll" }, list(faults))),
      changes.length > 0
        ? folded(
            `${counted(changes.length, "change")}, ${figure(retimed)} of them only in time`,
            changeTable(view, changes),
          )
        : h("p", null, "Nothing changes."),
    ),
  );
}
