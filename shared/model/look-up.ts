import { trimmed, westernDigits } from "./digits.ts";
import { groupBy } from "./lists.ts";

/** Without regard to case, spacing and digits' script. */
function loosely(text: string): string {
  const plain = westernDigits(trimmed(text).normalize("NFKC")).replace(/\s+/g, " ").toLowerCase();
  // A spreadsheet turns 007 into 7.
  return plain.replace(/^0+(?=\d+$)/, "");
}

/** Finds all that a text could name: by the first spelling that matches exactly, else by the first that does loosely. */
export function lookUp<Item>(items: Item[], spellings: ((item: Item) => string)[]): (text: string) => Item[] {
  const tiers = [(text: string): string => text, loosely].flatMap((fold) =>
    spellings.map((spell) => {
      const known = groupBy(items, (item) => fold(spell(item)));
      return (text: string): Item[] | undefined => known.get(fold(text));
    }),
  );
  return (text) => tiers.map((tier) => tier(text)).find((found) => found) ?? [];
}

/** Also without accents, and with the Arabic and Persian forms of a letter as one. */
export function searchable(text: string): string {
  return loosely(text).normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("ي", "ی").replaceAll("ك", "ک");
}
