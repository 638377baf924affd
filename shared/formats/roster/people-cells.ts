import { plainFigures } from "../../model/digits.ts";
import { isWord } from "../sheets/cells.ts";
import { keyword } from "../sheets/sheet.ts";

const MOST_CARERS = 4;
const BETWEEN_CARERS = /[\n;&+|]|\s?\/\s?(?=\p{L}{2})| (?:and|und|et|och) /u;

export interface Person {
  id?: string;
  name?: string;
}

/** A person's cells in one row. */
export type Named = Partial<Record<"id" | "name" | "first" | "last", string>>;

/** Beside a first name, a column called Name is the last one, and beside a last name the first. */
export function nameOf({ name, first, last }: Named = {}): string | undefined {
  if (name && ((first && last) || [first, last].some((part) => part && name.includes(part)))) return name;
  return (
    [first, name, last]
      .filter(Boolean)
      .join(" ")
      .replace(/[^\S\n]+/g, " ") || undefined
  );
}

/** `Lind, Bea` is one carer. A comma parts whole names, or those of which one stands `alone` in another cell. */
function namesIn(text: string, alone: Set<string>): string[] {
  return text.split(BETWEEN_CARERS).flatMap((typed) => {
    const parts = typed.split(/[,،]/).map((part) => part.trim());
    return parts.every((part) => part.includes(" ")) || parts.some((part) => alone.has(keyword(part)))
      ? parts
      : typed.trim();
  });
}

/** Undefined stands for a carer who is wanted and not named. */
export function carersIn(named: Named | undefined, alone: Set<string>): (Person | undefined)[] {
  const whole = nameOf(named) ?? named?.id ?? "";
  const names = isWord(whole, "nobody") ? [] : namesIn(whole, alone);
  return names.flatMap((name) => {
    if (isWord(name, "uncovered") || isWord(name.replace(/\s*\d+$/, ""), "uncovered") || /^\?+$/.test(name))
      return [undefined];
    if (keyword(name) === "" || isWord(name, "nobody")) return [];
    return [{ name: nameOf(named) && name, id: names.length === 1 ? named?.id : undefined }];
  });
}

/** How many carers a cell asks for: a number, or yes for two. */
export function countIn(needed: unknown): number {
  const count = Number.parseInt(plainFigures(String(needed)), 10);
  return Number.isNaN(count) ? 1 + Number(isWord(String(needed), "yes")) : Math.min(count, MOST_CARERS);
}
