import { searchable } from "../model/look-up.ts";

/** The first word of each line stands for the others. */
const SPELLINGS = [
  "st street saint sankt sint",
  "ste sainte",
  "rd road",
  "av avenue ave avenida avda",
  "bd boulevard blvd bld",
  "ln lane",
  "dr drive doktor doctor",
  "pl place platz plaza plein pza",
  "ct court",
  "cl close",
  "cres crescent",
  "gdns gardens",
  "ter terrace terr",
  "sq square",
  "hwy highway",
  "pkwy parkway",
  "ch chemin chem",
  "rte route",
  "imp impasse",
  "calle c",
  "n north",
  "s south",
  "e east",
  "w west",
  "خ خیابان",
];
const SHORT = new Map(SPELLINGS.flatMap((line) => line.split(" ").map((word) => [word, line.split(" ")[0]])));
/** What stands before a house number. */
const NUMBER_SIGN = /(?<!\p{L})(?:no|nr|nº|num|پلاک)\.? ?(?=\d)/gu;
const LETTERS: Record<string, string> = { ß: "ss", ø: "o", æ: "a", œ: "o", ł: "l", ı: "i", ae: "a", oe: "o", ue: "u" };

function shortened(word: string): string {
  const short = SHORT.get(word) ?? word.replace(/(strasse|straat)$/, "str").replace(/platz$/, "pl");
  return short.replace(/[ßøæœłı]|[aou]e/g, (letters) => LETTERS[letters]);
}

/** Words and numbers in one spelling: without case and accents, and with `Straße` and `Str.` alike. */
export function wordsIn(text: string): string[] {
  const plain = searchable(text).replaceAll("ß", "ss").replace(/['’]/g, "").replace(NUMBER_SIGN, " ");
  return (plain.match(/\p{L}+|\d+(?:[-/]\d+|\p{L}+| ?(?:bis|ter)\b| [a-h](?=$| \d+(?!\d|st|nd|rd|th)))?/gu) ?? []).map(
    (word) => (/^\d/.test(word) ? word.replace(" ", "") : shortened(word)),
  );
}

/** Whether a word of `wordsIn` is one that streets' names are made of, such as `Road` or `North`. */
export function isStreetWord(word: string): boolean {
  return SHORT.has(word);
}

/** A name, however it is spaced. */
export function keyOf(name: string): string {
  return wordsIn(name).join("");
}
