import { counted, listText } from "../../model/display-text.ts";
import { type InputProblem, quote } from "../../model/errors.ts";
import { type OpenTable, titleAt } from "../workbook/read-table.ts";
import { IGNORED } from "../workbook/user-columns.ts";
import { valuesText } from "./glossary.ts";

/** What the reader of an export understood, assumed and ignored. */
export class Account {
  cancelled = 0;
  /** Rows for breaks, travel and the like. */
  others = 0;
  private readonly understood = new Set<string>();
  private readonly assumed = new Set<string>();
  private readonly ignored = new Set<string>();
  private readonly vacancies = new Set<string>();

  understand(sentence: string): void {
    this.understood.add(sentence);
  }

  assume(sentence: string): void {
    this.assumed.add(sentence);
  }

  /** Notes a word that stood in place of a carer. */
  noteVacancy(word: string): void {
    this.vacancies.add(word);
  }

  /** Takes in what was found on one sheet. */
  add(other: Account): void {
    this.cancelled += other.cancelled;
    this.others += other.others;
    for (const list of ["understood", "assumed", "ignored", "vacancies"] as const)
      for (const sentence of other[list]) this[list].add(sentence);
  }

  noteColumns(table: OpenTable): void {
    const used = [...table.positions, ...table.gathered]
      .filter(([column]) => column !== IGNORED)
      .sort((a, b) => a[1] - b[1]);
    const meanings = used.map(([{ header }, position]) => {
      const title = titleAt(table, position);
      if (title === "") return `${header} from the lines between the calls`;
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
    const vacancies =
      this.vacancies.size > 0
        ? [
            `In place of a carer, ${valuesText([...this.vacancies])} leave${this.vacancies.size > 1 ? "" : "s"} a call uncovered.`,
          ]
        : [];
    const lists = {
      Understood: [...this.understood, ...vacancies],
      Assumed: [...this.assumed],
      Ignored: [...this.ignored, ...cancelled, ...others],
    };
    return Object.entries(lists).flatMap(([path, sentences]) => sentences.map((message) => ({ path, message })));
  }
}
