import { beside, isNumber, mayBePostcode, type Span, type Word } from "./address-text.ts";

/** `64-68` is a row of houses, if its ends are at most this far apart. */
const LONGEST_ROW = 10;

export interface HouseNumber {
  word: Word;
  number: string;
  /** No comma parts it from the street. */
  isAttached: boolean;
  /** False where another number could be the house's, or this one something else's. */
  isSure: boolean;
}

/** What is known of an address whose street has been found. */
export interface Around {
  words: Word[];
  street: Span;
  flats: Set<Word>;
  /** It is neither a number, a town nor a flat's word. */
  isStrange(word: Word | undefined): boolean;
  hasHouse(number: string): boolean;
  hasPostcode(code: string): boolean;
}

interface Candidate {
  word: Word;
  isBefore: boolean;
  isAttached: boolean;
  /** The word on its other side. */
  outer: Word | undefined;
}

/** The numbers next to the street's name, or parted from it only by a flat. */
function candidatesIn({ words, street: { from, to }, flats }: Around): Candidate[] {
  return [-1, 1].flatMap((step) => {
    const end = step < 0 ? from : to - 1;
    let at = end + step;
    while (flats.has(words[at])) at += step;
    const word = words[at];
    if (!isNumber(word) || flats.has(word)) return [];
    const outer = beside(words, at, step);
    return [{ word, isBefore: step < 0, isAttached: word.part === words[end].part, outer }];
  });
}

/** Of `5/64 Mill Lane` and of `Mill Lane 64/5`, the half next to the street. */
function halfOf({ word: { text }, isBefore }: Candidate, { hasHouse }: Around): { number: string; isSure: boolean } {
  const [, first, sign, second] = /^(\d+)([-/])(\d+)$/.exec(text) ?? [];
  if (!sign || hasHouse(text)) return { number: text, isSure: true };
  if (!isBefore) return { number: first, isSure: true };
  const length = Number(second) - Number(first);
  if (sign === "-" && length > 0 && length <= LONGEST_ROW && length % 2 === 0) return { number: first, isSure: true };
  // Australians and Canadians put the flat first, but people in Edinburgh the house.
  return { number: second, isSure: false };
}

/** `Unit 5/64 Mill Lane` has no other number, so the flat's holds the house's too. */
function halfOfFlat({ words, street, flats }: Around): HouseNumber | undefined {
  const word = beside(words, street.from, -1);
  const [, number] = /^\d+[-/](\d+)$/.exec(word?.text ?? "") ?? [];
  return word && number && flats.has(word) ? { word, number, isAttached: true, isSure: false } : undefined;
}

export function houseNumberIn(around: Around): HouseNumber | undefined {
  const { flats, isStrange, hasHouse, hasPostcode } = around;
  const all = candidatesIn(around);
  const isPostcode = ({ word, isBefore, isAttached }: Candidate): boolean =>
    mayBePostcode(word) && (all.length > 1 ? hasPostcode(word.text) || !isBefore : !isAttached && !hasHouse(word.text));
  const numbers = all.filter((each) => !isPostcode(each));
  const unsigned = numbers.filter(({ word }) => word.mark !== "signed");
  const rank = ({ word, isAttached, isBefore, outer }: Candidate): number =>
    4 * Number(!isAttached) +
    2 * Number(isBefore && isStrange(outer)) +
    Number(mayBePostcode(word) && !hasHouse(word.text));
  const [best, rival] = (unsigned.length > 0 ? unsigned : numbers).sort((a, b) => rank(a) - rank(b));
  if (!best) return halfOfFlat(around);
  const { word, isBefore, isAttached, outer } = best;
  const { number, isSure } = halfOf(best, around);
  const followsNumber =
    isBefore && outer && isNumber(outer) && !flats.has(outer) && !outer.mark && !mayBePostcode(outer);
  // In `Cabin 5, Mill Lane` the number is the cabin's.
  const isAnothers = !isAttached && isStrange(outer);
  return { word, number, isAttached, isSure: isSure && !rival && !followsNumber && !isAnothers };
}
