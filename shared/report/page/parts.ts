import { type ComponentChild, type ComponentChildren, h } from "preact";
import type { BrokenRule } from "../../model/schedule.ts";

export type Tone = "good" | "info" | "warn" | "bad";

const SIGNS: Record<Tone, string> = { good: "✓", info: "i", warn: "!", bad: "✕" };

/** A user's text, set apart so that a right-to-left name does not reorder the words and times around it. */
export function isolated(text: string): ComponentChild {
  return h("bdi", null, text);
}

export function section(
  id: string,
  title: string,
  lead: ComponentChildren,
  ...content: ComponentChildren[]
): ComponentChild {
  return h("section", { id }, h("h2", null, title), lead && h("p", { class: "lead" }, lead), content);
}

export function card(...content: ComponentChildren[]): ComponentChild {
  return h("div", { class: "card" }, content);
}

export function notice(tone: Tone, title: ComponentChildren, ...content: ComponentChildren[]): ComponentChild {
  const sign = h("span", { class: "sign", "aria-hidden": "true" }, SIGNS[tone]);
  return h("div", { class: `notice ${tone}` }, sign, h("h3", null, title), content);
}

export function list(sentences: string[]): ComponentChild {
  return h(
    "ul",
    null,
    sentences.map((sentence) => h("li", null, sentence)),
  );
}

export function tag(tone: Tone, text: ComponentChildren): ComponentChild {
  return h("span", { class: `tag ${tone}` }, text);
}

/** A row of headline figures. */
export function figures(entries: [label: string, value: ComponentChildren][]): ComponentChild {
  const tiles = entries.map(([label, value]) => card(h("dt", null, label), h("dd", null, value)));
  return h("dl", { class: "figures" }, tiles);
}

export interface Column<Row> {
  title: string;
  cell: (row: Row) => ComponentChildren;
  /** Right-aligned, and side by side with other numbers on a phone. */
  numeric?: boolean;
}

/** The first column names the row. On a phone each row becomes a block of labelled values. */
export function table<Row>(
  columns: Column<Row>[],
  rows: Row[],
  attributesOf: (row: Row) => Record<string, string> = () => ({}),
): ComponentChild {
  const classOf = (column: Column<Row>): string | undefined => (column.numeric ? "number" : undefined);
  const cellsOf = (row: Row): ComponentChild[] =>
    columns.map((column, index) =>
      index === 0
        ? h("th", { scope: "row" }, column.cell(row))
        : h("td", { class: classOf(column), "data-label": column.title }, column.cell(row)),
    );
  const titles = columns.map((column) => h("th", { scope: "col", class: classOf(column) }, column.title));
  const body = rows.map((row) => h("tr", attributesOf(row), cellsOf(row)));
  return h(
    "div",
    { class: "scroll" },
    h("table", { class: "stacked" }, h("thead", null, h("tr", null, titles)), h("tbody", null, body)),
  );
}

export function brokenRules(tone: "bad" | "warn", title: string, broken: BrokenRule[]): ComponentChild {
  return broken.length > 0 && notice(tone, title, list(broken.map(({ message }) => message)));
}
