import { listText } from "../../model/display-text.ts";
import { InputError, quote } from "../../model/errors.ts";
import { readNote } from "../sheets/cells.ts";
import { type Cell, isBlank, keyword } from "../sheets/sheet.ts";
import { isDay } from "../workbook/day-marks.ts";
import { keyOf } from "../workbook/user-columns.ts";

const MEANINGS = [
  ...["planned", "cancelled", "uncovered", "carer", "call", "no call", "duty", "leave", "live-in", "group"],
  ...["yes", "no", "once", "weekly"],
] as const;
const MOST_VALUES_LISTED = 6;

/** What the user has said that the values of an export mean. `Status: 3` speaks of one column alone. */
export class Glossary {
  private readonly meanings: Map<string, string>;

  constructor(values: Record<string, string> = {}) {
    const spelled = (meaning: string): string | undefined =>
      MEANINGS.find((known) => keyword(known) === keyword(meaning)) ??
      (/^\s*\d+(\.\d+)?\s*$/.test(meaning) || isDay(meaning) ? meaning.trim() : undefined);
    const unknown = Object.values(values).filter((meaning) => !spelled(meaning));
    const choices = `${MEANINGS.join(", ")}, a number or days of the week`;
    if (unknown.length > 0)
      throw new InputError(
        unknown.map((meaning) => ({ path: "--value", message: `${quote(meaning)} is no meaning. Give ${choices}.` })),
      );
    this.meanings = new Map(
      Object.entries(values).map(([typed, meaning]) => [keyOf(typed), spelled(meaning) as string]),
    );
  }

  get isEmpty(): boolean {
    return this.meanings.size === 0;
  }

  /** A bare number is a code only in a status. Elsewhere it is as likely an id or a count. */
  meaningOf(title: string, cell: Cell, isStatus = false): string | undefined {
    if (this.isEmpty || isBlank(cell)) return undefined;
    const text = readNote(cell);
    const anywhere = isStatus || !/^\d+$/.test(text) ? this.meanings.get(keyOf(text)) : undefined;
    return this.meanings.get(keyOf(title) + keyOf(text)) ?? anywhere;
  }
}

/** The different values of some cells, for a message. */
export function valuesText(cells: Cell[]): string {
  const texts = [...new Set(cells.map(readNote))];
  const more = texts.length > MOST_VALUES_LISTED ? [`${texts.length - MOST_VALUES_LISTED} more`] : [];
  return listText([...texts.slice(0, MOST_VALUES_LISTED).map(quote), ...more], "and");
}

/** What to type to give a value one of these meanings. */
export function valueHint(title: string, cell: Cell, [first, ...others]: string[]): string {
  const typed = /\p{L}{3}/u.test(readNote(cell)) ? readNote(cell) : `${title}: ${readNote(cell)}`;
  const rest =
    others.length > 0
      ? ` (or ${listText(
          others.map((each) => `=${each}`),
          "or",
        )})`
      : "";
  return `--value ${JSON.stringify(`${typed}=${first}`)}${rest}`;
}
