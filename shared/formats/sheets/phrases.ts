import { type Cell, keyword } from "./sheet.ts";
import { namesFor } from "./vocabulary.ts";

/** The most words in a phrase of the vocabulary. */
const LONGEST_PHRASE = 5;
const MOST_CHARACTERS = 400;

interface Phrases {
  whole: Set<string>;
  beginnings: string[];
}

const PHRASES = new Map<string, Phrases>();

function phrasesOf(term: string): Phrases {
  if (!PHRASES.has(term)) {
    const names = namesFor(term);
    const beginnings = names.filter((name) => name.endsWith("*")).map(keyword);
    PHRASES.set(term, { whole: new Set(names.map(keyword).filter(Boolean)), beginnings });
  }
  return PHRASES.get(term) as Phrases;
}

/** Whether a cell says this term of the vocabulary and nothing else, in any language. */
export function isWord(cell: Cell, ...terms: string[]): boolean {
  const key = keyword(cell);
  return terms.some((term) => phrasesOf(term).whole.has(key));
}

/** As keywords. `startTime` is two words. */
export function wordsIn(cell: Cell): string[] {
  if (typeof cell !== "string") return [];
  const parted = cell.slice(0, MOST_CHARACTERS).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return parted
    .split(/[^\p{L}\p{N}\p{M}\u200c]+/u)
    .map(keyword)
    .filter(Boolean);
}

/** How many words the longest phrase has that begins at `from`, or 0. */
function phraseAt(words: string[], from: number, all: Phrases[]): number {
  let [key, longest] = ["", 0];
  for (const [at, word] of words.slice(from, from + LONGEST_PHRASE).entries()) {
    const before = key.length;
    key += word;
    const endsHere = (beginning: string): boolean => beginning.length > before && key.startsWith(beginning);
    if (all.some(({ whole, beginnings }) => whole.has(key) || beginnings.some(endsHere))) longest = at + 1;
  }
  return longest;
}

/** The words of a cell that are no part of these terms. */
export function wordsBeside(cell: Cell, ...terms: string[]): string[] {
  const [words, all] = [wordsIn(cell), terms.map(phrasesOf)];
  const others: string[] = [];
  for (let at = 0; at < words.length; ) {
    const length = phraseAt(words, at, all);
    if (length === 0) others.push(words[at]);
    at += length || 1;
  }
  return others;
}

/** Whether one of these terms stands anywhere in a cell, as whole words. */
export function mentions(cell: Cell, ...terms: string[]): boolean {
  const [words, all] = [wordsIn(cell), terms.map(phrasesOf)];
  return words.some((_, at) => phraseAt(words, at, all) > 0);
}

/** Whether a cell says `term`, and beside it only `others`. */
export function saysOnly(cell: Cell, term: string, ...others: string[]): boolean {
  return mentions(cell, term) && wordsBeside(cell, term, ...others).length === 0;
}
