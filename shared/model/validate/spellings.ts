import type { Day } from "../day.ts";
import { quote } from "../errors.ts";
import { type Findings, type Path, valueAt } from "./findings.ts";
import { languageCode } from "./languages.ts";
import { nearest } from "./nearest.ts";

/** The lists whose words must match exactly, with the nurses' first. */
export const WORD_LISTS = [
  [["nurses", "visits"], "skills"],
  [["nurses", "patients"], "languages"],
] as const;

/** Each is compared with every word that the nurses have. */
const MOST_WORDS_COMPARED = 50;
const WILDCARD = /^(any|all|\*)$/i;
const JOINER = /\s*[/&+]\s*|\s+(?:and|or)\s+/i;

interface Use {
  path: Path;
  word: string;
}

/** What is left of a skill or language when case, width and a full stop are set aside. */
function looseSpelling(word: string): string {
  return word.normalize("NFKC").toLowerCase().replace(/\.$/, "");
}

/** Makes a function that gives each word the spelling in which it first came. */
export function firstSpellings(): (word: string) => string {
  const firsts = new Map<string, string>();
  return (word) => {
    const loose = looseSpelling(word);
    if (!firsts.has(loose)) firsts.set(loose, word);
    return firsts.get(loose) ?? word;
  };
}

/** Every mention of a skill, and every mention of a language. */
function vocabularies(day: Day): Use[][] {
  return WORD_LISTS.map(([owners, field]) =>
    owners.flatMap((owner) =>
      day[owner].flatMap((item, index) =>
        (valueAt(item, [field]) as string[]).map((word) => ({ path: [owner, index, field], word })),
      ),
    ),
  );
}

/** Each skill or language that is an earlier one spelled another way. */
export function respellings(day: Day): (Use & { first: string })[] {
  return vocabularies(day).flatMap((uses) => {
    const firstOf = firstSpellings();
    return uses.map((use) => ({ ...use, first: firstOf(use.word) })).filter(({ word, first }) => word !== first);
  });
}

/** Whether this is such as `de/en` or `de en`, where its parts are words of their own elsewhere in the day. */
function joinsWords(word: string, known: Set<string>): boolean {
  const isKnown = (part: string): boolean => known.has(looseSpelling(part));
  const [joined, spaced] = [word.split(JOINER), word.split(" ")];
  return (joined.length > 1 && joined.some(isKnown)) || (spaced.length > 1 && spaced.every(isKnown));
}

function withoutDigits(word: string): string {
  return word.replace(/\d/g, "");
}

/** The nurses' word that this one is a slip for, or the same language as. Words that differ in a number are different. */
function meantBy(word: string, held: string[], field: PropertyKey): string | undefined {
  const code = field === "languages" ? languageCode(word) : undefined;
  const sameLanguage = code && held.find((other) => languageCode(other) === code);
  const others = held.filter((other) => withoutDigits(other) !== withoutDigits(word) && !(code && languageCode(other)));
  return sameLanguage || nearest(word, others);
}

function warnOfUnheld(uses: Use[], findings: Findings): void {
  const held = [...new Set(uses.filter(({ path }) => path[0] === "nurses").map(({ word }) => word))];
  const known = new Set(held.map(looseSpelling));
  const meanings = new Map<string, string | undefined>();
  for (const { path, word } of uses.filter((use) => held.length > 0 && !known.has(looseSpelling(use.word)))) {
    if (!meanings.has(word) && meanings.size < MOST_WORDS_COMPARED) meanings.set(word, meantBy(word, held, path[2]));
    const meant = meanings.get(word);
    if (meant) findings.warn(path, `No nurse has ${quote(word)}. If ${quote(meant)} is meant, spell the two the same.`);
  }
}

/** Warns of skills and languages that will not match as their writer expects. */
export function warnOfWords(day: Day, findings: Findings): void {
  for (const { path, word, first } of respellings(day)) {
    findings.warn(path, `${quote(word)} does not match ${quote(first)}. Spell them the same if they are the same.`);
  }
  for (const uses of vocabularies(day)) {
    warnOfUnheld(uses, findings);
    const known = new Set(uses.map(({ word }) => looseSpelling(word)));
    for (const { path, word } of uses) {
      if (WILDCARD.test(word)) {
        findings.warn(path, `${quote(word)} matches only itself. List each one, or leave this empty for no need.`);
      } else if (joinsWords(word, known)) {
        findings.warn(path, `${quote(word)} is read as one word. If it is several, put commas between them.`);
      }
    }
  }
}
