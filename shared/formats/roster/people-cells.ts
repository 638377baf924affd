import { plainFigures } from "../../model/digits.ts";
import { isWord, saysOnly } from "../sheets/phrases.ts";
import { keyword } from "../sheets/sheet.ts";
import { remarksApart, saysNothing } from "./statuses.ts";

const MOST_CARERS = 4;
const BETWEEN_CARERS = /[\n;&+|]|\s?\/\s?(?=\p{L}{2})| (?:and|und|et|och) /u;
/** Without its stroke, the abbreviation of annual leave is somebody's name. */
const SHORT_LEAVE = /^[as]\/l$/i;

export interface Person {
  id?: string;
  name?: string;
}

/** A person's cells in one row. */
export type Named = Partial<Record<"id" | "name" | "first" | "last", string>>;

/** What a carer's cell says of one place in a call. Without a person, a carer is wanted and not named. */
export interface Seat {
  person?: Person;
  /** The person is named as one who does not come. */
  isAway?: boolean;
  /** What stood in place of a name. */
  word?: string;
}

/** A table that has passed through a data frame writes the id 11 as 11.0. */
export function plainId<Text extends string | undefined>(text: Text): Text {
  return text?.replace(/^(\d+)[.,]0+$/, "$1") as Text;
}

/** Beside a first name, a column called Name is the last one, and beside a last name the first. */
export function nameOf({ name, first, last }: Named = {}): string | undefined {
  if (name && ((first && last) || [first, last].some((part) => part && name.includes(part)))) return name;
  return (
    [first, plainId(name), last]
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

export function isLeave(text: string): boolean {
  return SHORT_LEAVE.test(text) || saysOnly(text, "leave", "own", "Nurse");
}

function isVacancy(text: string): boolean {
  const isOpen = saysOnly(text.replace(/\s*\d+$/, ""), "uncovered", "Nurse", "Filler");
  return (
    isOpen ||
    isWord(text, "stand-in", "needs cover") ||
    /^\?+$/.test(text) ||
    isLeave(text) ||
    saysOnly(text, "duty", "own")
  );
}

/** The name and the remark of `Amy sick` or `Amy SICK`. Billie Holiday writes both parts of her name alike. */
function trailingApart(text: string): string[] {
  const [, name, remark] = /^(.*\p{Lu}[\p{Ll}.']+),? ([\p{Ll} /]+|[\p{Lu} /]+)$/u.exec(text) ?? [];
  return name && isVacancy(remark) ? [name, remark] : [text];
}

function seatOf(text: string, personFor: (name: string) => Person): Seat[] {
  if (isVacancy(text)) return [{ word: text }];
  if (keyword(text) === "" || isWord(text, "nobody")) return [];
  const parts = remarksApart(text).flatMap(trailingApart);
  // `Amy (bank)` and `Amy (cover)` do come.
  const word = parts.find((part) => isLeave(part) || isWord(part, "needs cover"));
  if (word === undefined) return [{ person: personFor(text.replace(/\s*\?+$/, "")) }];
  const name = parts.find((part) => !isVacancy(part));
  return [name === undefined ? { word } : { person: personFor(name), isAway: true, word }];
}

/** `meaningOf` tells what the user has said of a word. */
export function seatsIn(
  named: Named | undefined,
  alone: Set<string>,
  meaningOf: (text: string) => string | undefined,
): Seat[] {
  const whole = nameOf(named) ?? plainId(named?.id) ?? "";
  const names = isWord(whole, "nobody") ? [] : meaningOf(whole) ? [whole] : namesIn(whole, alone);
  const personFor = (name: string): Person => ({
    name: nameOf(named) && name,
    id: names.length === 1 ? plainId(named?.id) : undefined,
  });
  return names.flatMap((name) => {
    const meaning = meaningOf(name);
    if (meaning === "carer") return { person: personFor(name) };
    return meaning === "uncovered" || meaning === "leave" ? { word: name } : seatOf(name, personFor);
  });
}

/** How many carers a cell asks for: a number, or yes for two. Undefined if it is not understood. */
export function countIn(text: string): number | undefined {
  if (text === "" || saysNothing(text) || isWord(text, "single")) return 1;
  const count = Number(/^x? ?(\d)(?:[.,]0+|:1| ?x| \p{L}[\p{L} ]*)?$/iu.exec(plainFigures(text))?.[1]);
  if (count <= MOST_CARERS) return Math.max(1, count);
  return isWord(text, "yes", "Double") || /^[✓✔☑]/u.test(text) ? 2 : undefined;
}
