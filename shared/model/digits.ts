/** The zero of each script whose digits people type: Arabic, Persian, Devanagari, Bengali, Thai and full width. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50, 0xff10];

const SIGNS: Record<string, string> = {
  "٫": ".",
  "٬": "'",
  "،": ",",
  "؛": ";",
  "−": "-",
  "\u2010": "-",
  "\u2011": "-",
  "\u2012": "-",
  "：": ":",
  "．": ".",
};

/** Without the spaces around it, and the invisible direction marks that come with right-to-left text. */
export function trimmed(text: string): string {
  if (isPlainWord(text)) return text;
  return text.replace(/[\u200b\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069\ufeff]/g, "").trim();
}

export function westernDigits(text: string): string {
  return text.replace(/[^\P{Nd}0-9]/gu, (digit) => {
    const code = digit.charCodeAt(0);
    const zero = ZEROS.find((candidate) => code >= candidate && code <= candidate + 9);
    return zero === undefined ? digit : String(code - zero);
  });
}

/** ASCII without spaces, as most cells are, needs none of the slow work for other scripts. */
function isPlainWord(text: string): boolean {
  return /^[!-~]*$/.test(text);
}

/** A typed number, time or date in ASCII digits, signs and spaces. */
export function plainFigures(text: string): string {
  if (isPlainWord(text)) return text;
  return westernDigits(trimmed(text))
    .replace(/[٫٬،؛−\u2010-\u2012：．]/g, (sign) => SIGNS[sign])
    .replace(/\s+/g, " ");
}
