import { type ComponentChild, h } from "preact";
import { counted, nameOf } from "../../model/display-text.ts";
import { type Column, card, isolated, section, table, tag } from "../page/parts.ts";
import { nursesPerPatientText } from "../plan-sentences.ts";
import type { Stop } from "../stops.ts";
import type { Care, View } from "../view.ts";
import { nurseLink, searchTerms, termsOfCall } from "./names.ts";

function visitors({ clock, rounds }: View, { totals, stops }: Care): ComponentChild {
  const entries = totals.nurses.map((id) => {
    const own: Stop[] = stops.filter(({ nurse }) => nurse.id === id);
    const round = rounds.find(({ nurse }) => nurse.id === id);
    const times = own.map(({ made }) => clock.time(made.start)).join(", ");
    const isNew = totals.newFaces.includes(id) && [tag("info", "new"), " "];
    return h("li", null, round && nurseLink(round), " ", isNew, h("span", { class: "aside" }, times));
  });
  return entries.length > 0 ? h("ul", { class: "visitors" }, entries) : "Nobody";
}

function leftOutTag({ stopOf, past }: View, { calls }: Care): ComponentChild {
  const { length } = calls.filter(({ visit }) => !stopOf(visit.id) && !past.calledOff.has(visit.id));
  return length > 0 && [" ", tag("bad", `${counted(length, "visit")} left out`)];
}

export function patients(view: View): ComponentChild {
  const columns: Column<Care>[] = [
    {
      title: "Patient",
      cell: (care) => [isolated(nameOf(care.patient)), leftOutTag(view, care)],
    },
    { title: "Visits", numeric: true, cell: ({ totals }) => totals.visitCount },
    { title: "Nurses", numeric: true, cell: ({ totals }) => totals.nurses.length },
    { title: "New", numeric: true, cell: ({ totals }) => totals.newFaces.length || "–" },
    { title: "Who comes, and when", cell: (care) => visitors(view, care) },
  ];
  const mostFirst = view.care.toSorted(
    ({ totals: a }, { totals: b }) => b.nurses.length - a.nurses.length || b.newFaces.length - a.newFaces.length,
  );
  const isNobodyKnown = view.day.patients.every(({ knownNurses }) => !knownNurses);
  const lead = [
    nursesPerPatientText(view.schedule),
    isNobodyKnown ? " The day lists no patient’s known nurses, so every nurse counts as new." : "",
    " Those who see the most come first.",
  ];
  const marks = ({ calls }: Care): Record<string, string> => searchTerms(calls.flatMap(termsOfCall));
  return section("patients", "Who comes to each patient", lead, card(table(columns, mostFirst, marks)));
}
