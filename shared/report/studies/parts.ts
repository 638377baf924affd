import { type ComponentChild, h } from "preact";
import type { Failed } from "../../planning/scenario.ts";
import { list, notice, tag } from "../page/parts.ts";
import { failureSentence } from "./study-sentences.ts";

export function failureNotice(failed: Failed[]): ComponentChild {
  return failed.length > 0 && notice("bad", "Part of the study was not finished", list(failed.map(failureSentence)));
}

export function proofTag(proved: boolean): ComponentChild {
  return proved ? tag("good", "proved") : tag("warn", "best found");
}

export function columns(cards: ComponentChild[]): ComponentChild {
  return h("div", { class: "columns" }, cards);
}

/** Where the files of one row or point stand, beside the study's page. */
export function teamFolder(nurses: number): string {
  return `staffing/${nurses}`;
}

export function pointFolder(letter: string): string {
  return `tradeoffs/${letter}`;
}

export function reportLink(folder: string, text: string): ComponentChild {
  return h("a", { href: `${folder}/report.html` }, text);
}
