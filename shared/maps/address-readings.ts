import { flatWords, isFlatWord } from "./address-flats.ts";
import { type HouseNumber, houseNumberIn } from "./address-numbers.ts";
import { beside, isNumber, mayBePostcode, type Span, type Word } from "./address-text.ts";
import { isStreetWord } from "./address-words.ts";

const LONGEST_TOWN_WORDS = 5;

/** One way to take an address apart. */
export interface Reading extends Span {
  streetKey: string;
  house: HouseNumber | undefined;
  /** The other words, alone and run together: where a town and a postcode are. */
  rest: Set<string>;
  postcodes: string[];
  /** It has words that the map does not know, which may name another town. */
  hasStrangeWords: boolean;
  /** Such a word stands right before a town, as in `West Ouseby`. */
  hasLongerTown: boolean;
  /** Such a word follows the street's name, and so may be a part of it. */
  isOpenEnded: boolean;
}

export interface Names {
  isStreet(key: string): boolean;
  isTown(key: string): boolean;
  hasHouse(streetKey: string, number: string): boolean;
  hasPostcode(streetKey: string, code: string): boolean;
}

function keyOfWords(words: Word[]): string {
  return words.map(({ text }) => text).join("");
}

function runsIn(words: Word[]): Word[][] {
  return words.flatMap((_, from) =>
    words.slice(from, from + LONGEST_TOWN_WORDS).map((_, more) => words.slice(from, from + more + 1)),
  );
}

/** A town or a state may follow a street without a comma. But `Mill Lane North` and `Park Hill Road` are other streets. */
function mayEndAt(words: Word[], to: number): boolean {
  const following = words.slice(to).filter(({ part }) => part === words[to].part);
  return !(isStreetWord(words[to - 1].text) ? following.slice(0, 1) : following).some(({ text }) => isStreetWord(text));
}

/** A street's name begins after a comma, a number or a flat. So `Old Mill Lane` is never taken for `Mill Lane`. */
function readingAt(words: Word[], street: Span, names: Names): Reading | undefined {
  const { from, to } = street;
  const streetKey = keyOfWords(words.slice(from, to));
  if (!names.isStreet(streetKey)) return undefined;
  const flats = flatWords(words, street);
  const isEdge = (at: number): boolean =>
    !beside(words, at, -1) || [words[at - 1], words[at]].some((word) => isNumber(word) || flats.has(word));
  if (!isEdge(from)) return undefined;

  const outside = words.filter((word, at) => (at < from || at >= to) && !flats.has(word));
  const towns = new Set(runsIn(outside).flatMap((run) => (names.isTown(keyOfWords(run)) ? run : [])));
  const strange = outside.filter((word) => !(isNumber(word) || word.mark || towns.has(word) || isFlatWord(word)));
  const house = houseNumberIn({
    words,
    street,
    flats,
    isStrange: (word) => strange.includes(word as Word),
    hasHouse: (number) => names.hasHouse(streetKey, number),
    hasPostcode: (code) => names.hasPostcode(streetKey, code),
  });
  const isBefore = house !== undefined && words.indexOf(house.word) < from;
  const isOpenEnded = to < words.length && !isEdge(to) && !towns.has(words[to]);
  if (isOpenEnded && !(isBefore && mayEndAt(words, to))) return undefined;
  // A hamlet's houses bear its name. After a postcode, or without a number, it is only the town.
  if (from > 0 && names.isTown(streetKey) && (!house?.isAttached || (isBefore && mayBePostcode(house.word))))
    return undefined;

  const others = outside.filter((word) => word !== house?.word);
  return {
    ...street,
    streetKey,
    house,
    rest: new Set(runsIn(others).map(keyOfWords)),
    postcodes: others.filter(mayBePostcode).map(({ text }) => text),
    hasStrangeWords: strange.length > 0,
    hasLongerTown: others.some(
      (word) =>
        (isStreetWord(word.text) ? !towns.has(word) : strange.includes(word) && word.text.length > 2) &&
        towns.has(beside(words, words.indexOf(word), 1) as Word),
    ),
    isOpenEnded,
  };
}

/** The longest name comes first. */
export function readingsOf(words: Word[], names: Names): Reading[] {
  const readings = words.flatMap((_, from) =>
    words.slice(from).flatMap((_, more) => readingAt(words, { from, to: from + more + 1 }, names) ?? []),
  );
  const isPartOfAnother = ({ from, to, isOpenEnded }: Reading): boolean =>
    isOpenEnded && readings.some((other) => other.from === from && other.to > to);
  return readings
    .filter((reading) => !isPartOfAnother(reading))
    .sort((a, b) => b.streetKey.length - a.streetKey.length);
}

/** What may be a street's name with a slip in it. */
export function streetNamesIn(words: Word[]): string[] {
  const flats = flatWords(words, { from: 0, to: 0 });
  const named = words.filter((word) => !isNumber(word) && !flats.has(word));
  const parts = [...new Set(named.map(({ part }) => part))].slice(0, 2);
  return parts.map((part) => keyOfWords(named.filter((word) => word.part === part)));
}
