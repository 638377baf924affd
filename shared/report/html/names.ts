import { type ComponentChild, h } from "preact";
import { nameOf } from "../../model/display-text.ts";
import { isolated } from "../page/parts.ts";
import type { Base, Call } from "../stops.ts";
import type { Round } from "../view.ts";

export function sheetAnchor(round: Round): string {
  return `sheet-${round.index}`;
}

/** The search hides whatever carries the mark of a nurse it did not find. */
export function nurseMark(round: Round): Record<string, string> {
  return { "data-nurse": String(round.index) };
}

/** The names and ids under which the search finds something. */
export function searchTerms(terms: (string | undefined)[]): Record<string, string> {
  return { "data-find": [...new Set(terms.filter(Boolean))].join("\t") };
}

export function termsOfCall({ visit, patient, place }: Call): (string | undefined)[] {
  return [visit.id, patient.id, patient.name, place.id];
}

export function nurseLink(round: Round): ComponentChild {
  const name = isolated(nameOf(round.nurse));
  return round.shifts.length > 0 ? h("a", { href: `#${sheetAnchor(round)}` }, name) : name;
}

export function callName({ visit, patient }: Call): ComponentChild {
  return [
    isolated(nameOf(patient)),
    !patient.name && [" ", h("span", { class: "aside" }, "visit ", isolated(visit.id))],
  ];
}

export function baseName({ kind, place }: Base): string {
  return { clinic: "Clinic", home: "Home", other: place.id }[kind];
}

export function separated(parts: ComponentChild[], separator = " · "): ComponentChild[] {
  return parts.filter(Boolean).flatMap((part, index) => (index === 0 ? [part] : [separator, part]));
}
