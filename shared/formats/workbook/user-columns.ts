import { InputError, quote } from "../../model/errors.ts";
import { nearest } from "../../model/validate/nearest.ts";
import type { Reading, ReadOptions } from "../read-options.ts";
import { readNote } from "../sheets/cells.ts";
import { keyword, type Sheet } from "../sheets/sheet.ts";
import type { HeaderReader, Table } from "../sheets/table.ts";
import { type Column, column } from "./column.ts";

/** A column that is left out on purpose. */
export const IGNORED: Column = { ...column("Ignore", "note", "ignored", []), gathers: true };

/** The doubt of a header that the user has explained. */
export const USERS_OWN = -1;

export function keyOf(title: string): string {
  return keyword(title) || title.trim();
}

/** Reads the headers that the user has explained as the columns that they stand for, and before any other. */
export function withUserColumns(read: HeaderReader<Column>, { columns = {} }: ReadOptions): HeaderReader<Column> {
  const meant = new Map(Object.entries(columns).map(([title, name]) => [keyOf(title), name]));
  return (title) => {
    const name = meant.get(keyOf(readNote(title)));
    if (name === undefined) return read(title);
    const column = keyword(name) === "ignore" ? IGNORED : read(name)?.column;
    return column && { column, doubt: USERS_OWN };
  };
}

export function assertUserColumns(readers: HeaderReader<Column>[], { columns = {} }: ReadOptions): void {
  const unknown = Object.values(columns).filter(
    (name) => keyword(name) !== "ignore" && !readers.some((read) => read(name)),
  );
  const choices =
    "Client, Address, Date, Start, End, Minutes, Carer, Second carer, Call type, Status, Phone, Notes or ignore";
  if (unknown.length > 0)
    throw new InputError(
      unknown.map((name) => ({
        path: "--column",
        message: `There is no column ${quote(name)}. Give one such as ${choices}.`,
      })),
    );
}

/** A meaning that reaches no column leaves the user sure of something that is not so. */
export function assertColumnsUsed(
  tables: (Table<Column> & { sheet: Sheet })[],
  { columns = {}, spareColumns }: Reading,
): void {
  const titlesAt = ({ sheet, headerRow }: (typeof tables)[number], positions: number[]): string[] =>
    positions.map((position) => readNote(sheet.rows[headerRow]?.[position]));
  const titles = tables.flatMap(({ sheet, headerRow }) => (sheet.rows[headerRow] ?? []).map(readNote));
  const unused = tables.flatMap((table) => titlesAt(table, table.extra)).map(keyOf);
  const countOf = (keys: string[], typed: string): number => keys.filter((key) => key === keyOf(typed)).length;
  const problems = Object.entries(columns).flatMap(([typed, meant]) => {
    const count = countOf(titles.map(keyOf), typed);
    if (count > countOf(unused, typed) || (count === 0 && spareColumns?.includes(typed))) return [];
    const near = nearest(typed, titles);
    const cause =
      count > 0
        ? `That column cannot be read as ${quote(meant)} on its sheet.`
        : `The file has no such column.${near ? ` Did you mean ${quote(near)}?` : ""}`;
    return { path: "--column", message: `${quote(`${typed}=${meant}`)} has no effect. ${cause}` };
  });
  if (problems.length > 0) throw new InputError(problems);
}
