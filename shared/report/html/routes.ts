import { type ComponentChild, h } from "preact";
import type { Drawing } from "../../maps/drawing.ts";
import { duration, figure, nameOf } from "../../model/display-text.ts";
import { type Entry, spellsOf } from "../itinerary.ts";
import { appointmentName } from "../notes.ts";
import { isolated, section } from "../page/parts.ts";
import type { Round, View } from "../view.ts";
import { canBeDrawn, dayMap, isCrowded, routeStyle } from "./map.ts";
import { baseName, nurseLink, nurseMark } from "./names.ts";

function node(entry: Entry): ComponentChild {
  switch (entry.kind) {
    case "visit":
      return h("span", { class: "node" }, h("b", null, entry.stop.number), " ", isolated(nameOf(entry.stop.patient)));
    case "attempt":
      return h("span", { class: "node" }, h("s", null, isolated(nameOf(entry.call.patient))));
    case "appointment":
      return h("span", { class: "node booked" }, isolated(appointmentName(entry)));
    case "break":
      return null;
    default: {
      const base = entry.kind === "start" ? entry.duty.from : entry.duty.to;
      return base && h("span", { class: "node end" }, isolated(baseName(base)));
    }
  }
}

function chain({ nurse }: Round, spell: Entry[]): ComponentChild {
  const hidden = nurse.contract === "firstVisit" ? ["break", "start", "end"] : ["break"];
  const links = spell
    .filter(({ kind }) => !hidden.includes(kind))
    .map((entry, position) =>
      h("li", null, position > 0 && h("span", { class: "leg" }, duration(entry.travelMinutes)), node(entry)),
    );
  return h("ol", { class: "chain" }, links);
}

function entry(round: Round, position: number): ComponentChild {
  const swatch = h("svg", { class: "swatch", viewBox: "0 0 34 6", "aria-hidden": "true" }, h("path", { d: "M0 3h34" }));
  return h(
    "div",
    { class: "entry", style: routeStyle(position), tabindex: 0, ...nurseMark(round) },
    h(
      "h3",
      null,
      canBeDrawn(round) && swatch,
      nurseLink(round),
      " ",
      h("span", { class: "aside" }, `${duration(round.totals.travelMinutes)} of travel`),
    ),
    spellsOf(round.itinerary).map((spell) => chain(round, spell)),
  );
}

export function routes(view: View, drawing?: Drawing): ComponentChild {
  const list = h("div", { class: "scroll" }, view.worked.map(entry));
  const drawn = view.worked.filter(canBeDrawn);
  if (drawn.length === 0) {
    return section(
      "routes",
      "Routes",
      "Each nurse’s stops in order, with the travel between them.",
      h("div", { class: "card" }, list),
    );
  }
  const leftOut = view.findings.leftOut.map(({ visit }) => view.callOf(visit));
  const undrawn = view.worked.length - drawn.length;
  const lead = [
    `${drawing ? "Along the roads, north up. On a large day some legs are drawn straight." : "Straight lines between stops, north up."} Point at a nurse to pick out the route.`,
    leftOut.length > 0 && " A cross is a visit left out.",
    undrawn > 0 && ` Not drawn, for lack of coordinates: ${figure(undrawn)} of ${figure(view.worked.length)} routes.`,
  ];
  const crowded = isCrowded(drawn);
  return section(
    "routes",
    "Routes",
    lead,
    h("div", { class: `card atlas${crowded ? " crowded" : ""}` }, dayMap(view.worked, leftOut, drawing), list),
  );
}
