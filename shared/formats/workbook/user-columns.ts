import { InputError, quote } from "../../model/errors.ts";
import type { ReadOptions } from "../read-options.ts";
import { keyword } from "../sheets/sheet.ts";
import type { HeaderReader } from "../sheets/table.ts";
import { type Column, column } from "./column.ts";

/** A column that is left out on purpose. */
export const IGNORED: Column = { ...column("Ignore", "note", "ignored", []), gathers: true };

/** Reads the headers that the user has explained as the columns that they stand for, and before any other. */
export function withUserColumns(read: HeaderReader<Column>, { columns = {} }: ReadOptions): HeaderReader<Column> {
  const meant = new Map(Object.entries(columns).map(([title, name]) => [keyword(title) || title.trim(), name]));
  return (title) => {
    const name = meant.get(keyword(title) || String(title).trim());
    if (name === undefined) return read(title);
    const column = keyword(name) === "ignore" ? IGNORED : read(name)?.column;
    return column && { column, doubt: -1 };
  };
}

export function assertUserColumns(readers: HeaderReader<Column>[], { columns = {} }: ReadOptions): void {
  const unknown = Object.values(columns).filter(
    (name) => keyword(name) !== "ignore" && !readers.some((read) => read(name)),
  );
  const choices = "Client, Address, Date, Start, End, Minutes, Carer, Second carer, Call type, Phone, Notes or ignore";
  if (unknown.length > 0)
    throw new InputError(
      unknown.map((name) => ({
        path: "--column",
        message: `There is no column ${quote(name)}. Give one such as ${choices}.`,
      })),
    );
}
