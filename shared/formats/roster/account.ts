import { counted, listText } from "../../model/display-text.ts";
import { type InputProblem, quote } from "../../model/errors.ts";
import { type OpenTable, titleAt } from "../workbook/read-table.ts";
import { IGNORED } from "../workbook/user-columns.ts";

/** What the reader of an export understood, assumed and ignored. */
export class Account {
  cancelled = 0;
  /** Rows for breaks, travel and the like. */
  others = 0;
  private readonly understood = new Set<string>();
  private readonly assumed = new Set<string>();
  private readonly ignored = new Set<string>();

  understand(sentence: string): void {
    this.understood.add(sentence);
  }

  assume(sentence: string): void {
    this.assumed.add(sentence);
  }

  noteColumns(table: OpenTable): void {
    const used = [...table.positions, ...table.gathered]
      .filter(([column]) => column !== IGNORED)
      .sort((a, b) => a[1] - b[1]);
    const meanings = used.map(([{ header }, position]) => {
      const title = titleAt(table, position);
      return title.toLowerCase() === header.toLowerCase() ? header : `${quote(title)} as ${header}`;
    });
    this.understand(`The columns ${listText(meanings, "and")}.`);
    const others = table.extra.map((position) => quote(titleAt(table, position) || `no. ${position + 1}`));
    if (others.length > 0)
      this.ignored.add(
        `The ${others.length > 1 ? "columns" : "column"} ${listText(others, "and")}. To use one, give --column "HEADER=Notes" or the like.`,
      );
    if (table.totalRows.length > 0) this.ignored.add(`${counted(table.totalRows.length, "row")} of totals.`);
  }

  get warnings(): InputProblem[] {
    const cancelled = this.cancelled > 0 ? [`${counted(this.cancelled, "cancelled call")}.`] : [];
    const others = this.others > 0 ? [`${counted(this.others, "row")} of breaks, travel and the like.`] : [];
    const lists = {
      Understood: [...this.understood],
      Assumed: [...this.assumed],
      Ignored: [...this.ignored, ...cancelled, ...others],
    };
    return Object.entries(lists).flatMap(([path, sentences]) => sentences.map((message) => ({ path, message })));
  }
}
