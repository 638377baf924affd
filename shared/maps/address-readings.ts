import { wordsIn } from "./address-words.ts";

const MOST_WORDS = 40;
const LONGEST_TOWN_WORDS = 5;

/** One way to take an address apart. */
export interface Reading {
  streetKey: string;
  number: string | undefined;
  /** The number stands beyond a comma, or has a rival, and so may be a postcode. */
  mayBePostcode: boolean;
  /** The other words, alone and run together: where a town and a postcode are. */
  rest: Set<string>;
}

export interface Names {
  isStreet(key: string): boolean;
  isTown(key: string): boolean;
}

export function isNumber(word: string | undefined): boolean {
  return /^\d/.test(word ?? "");
}

export function partsOf(address: string): string[][] {
  return address
    .split(/[,;\n،]/)
    .map(wordsIn)
    .filter(({ length }) => length > 0);
}

function runsFrom(words: string[], from: number): string[] {
  return Array.from({ length: LONGEST_TOWN_WORDS }, (_, more) => words.slice(from, from + more + 1).join(""));
}

/** A street's name ends at a comma, a number or a town. So `Old Mill Lane` is never taken for `Mill Lane`. */
export function readingsOf(parts: string[][], { isStreet, isTown }: Names): Reading[] {
  const words = parts.flat();
  const commas = new Set([...parts.keys()].map((part) => parts.slice(0, part).flat().length));
  const isEdge = (at: number): boolean =>
    commas.has(at) || at === words.length || isNumber(words[at - 1]) || isNumber(words[at]);

  function readingsAt(from: number, to: number): Reading[] {
    const streetKey = words.slice(from, to).join("");
    if (!isStreet(streetKey) || !(isEdge(to) || runsFrom(words, to).some(isTown))) return [];
    const beside = [to, from - 1].filter((at) => isNumber(words[at]));
    const attached = beside.filter((at) => !commas.has(Math.max(at, from)));
    // A hamlet's houses bear its name. After a postcode, or without a number, it is only the town.
    if (from > 0 && isTown(streetKey) && !attached.some((at) => at === to || words[at].length < 4)) return [];
    return (attached.length > 0 ? attached : [...beside, -1]).map((at) => {
      const others = words.filter((_, other) => other !== at && (other < from || other >= to));
      const rest = new Set(others.flatMap((_, first) => runsFrom(others, first)));
      return { streetKey, number: words[at], mayBePostcode: attached.length !== 1, rest };
    });
  }

  const starts = words.length > MOST_WORDS ? [] : [...words.keys()].filter(isEdge);
  const readings = starts.flatMap((from) => words.slice(from).flatMap((_, more) => readingsAt(from, from + more + 1)));
  return readings.sort((a, b) => b.streetKey.length - a.streetKey.length);
}
