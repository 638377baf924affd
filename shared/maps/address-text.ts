import { westernDigits } from "../model/digits.ts";
import { wordsIn } from "./address-words.ts";

const MOST_WORDS = 40;

/** Postcodes of more than one word. Others are any four to six digits. */
const LONG_POSTCODES = [
  /[a-z]{1,2}\d[a-z\d]? ?\d(?!st|nd|rd|th)[a-z]{2}/, // British
  /[a-z]\d[a-z] ?\d[a-z]\d/, // Canadian
  /\d{5}-\d{4,5}/, // American and Iranian
  /(?<=[,;\d] ?)\d{3} \d{2}(?= \p{L}| ?[,;]|$)/u, // Swedish
];
const LONG_POSTCODE = new RegExp(
  `(?<![\\p{L}\\d])(${LONG_POSTCODES.map(({ source }) => source).join("|")})(?![\\p{L}\\d])`,
  "giu",
);

/** What the signs around a number say of it. Words lose those signs. */
const MARKS = {
  /** `3º` and `2ª` are a floor and a door. */
  floor: /\d[ºª°]/gu,
  /** `3.` or `3rd`. */
  ordinal: /\d(?:\.|(?:st|nd|rd|th|e|er|[eè]re|[eè]me|de|ste|:[ae])(?!\p{L}))/giu,
  /** `#5` or `B5` is a flat, unless there is no other number. */
  signed: /(?:# ?|(?<![\p{L}\d])\p{L}-?)\d+/gu,
};

export interface Word {
  /** In the spelling of `wordsIn`. */
  text: string;
  /** The number of commas before it. */
  part: number;
  mark?: keyof typeof MARKS | "postcode";
}

/** The words of a street's name: from the first, up to but without `to`. */
export interface Span {
  from: number;
  to: number;
}

export function isNumber(word: Word | undefined): boolean {
  return word !== undefined && word.mark !== "postcode" && /^\d/.test(word.text);
}

export function mayBePostcode({ text, mark }: Word): boolean {
  return mark === "postcode" || /^\d{4,6}(\p{L}{2})?$/u.test(text);
}

/** The word that is `step` away, unless a comma is between them. */
export function beside(words: Word[], at: number, step: number): Word | undefined {
  return words[at + step]?.part === words[at]?.part ? words[at + step] : undefined;
}

function wordsOfPart(text: string): Omit<Word, "part">[] {
  const words: Omit<Word, "part">[] = wordsIn(text).map((word) => ({ text: word }));
  if (words.length > MOST_WORDS) return words;
  for (const [mark, pattern] of Object.entries(MARKS))
    for (const { index, 0: found } of text.matchAll(pattern)) {
      const word = words[wordsIn(text.slice(0, index + found.length)).length - 1];
      if (word) word.mark ??= mark as Word["mark"];
    }
  return words;
}

/** A text that is too long for an address has none. */
export function wordsOf(address: string): Word[] {
  const plain = westernDigits(address)
    // House 64½ is next to house 64.
    .replace(/½|(?<=\d) 1\/2(?!\d)/g, " ")
    .replace(/(?<=\d)[. ](?=[ºª°])/g, "")
    .replace(/\b(?:n\.?[º°]|number|nummer|n[uú]m[eé]ro)(?=[. ]*\d)/gi, "no");
  const parts = plain
    .split(LONG_POSTCODE)
    .flatMap((piece, at): Omit<Word, "part">[][] =>
      at % 2 ? [[{ text: wordsIn(piece).join(""), mark: "postcode" }]] : piece.split(/[,;\n،()]/).map(wordsOfPart),
    )
    .filter(({ length }) => length > 0);
  const words = parts.flatMap((own, part) => own.map((word) => ({ ...word, part })));
  return words.length > MOST_WORDS ? [] : words;
}
