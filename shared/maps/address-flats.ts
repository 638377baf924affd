import { beside, isNumber, mayBePostcode, type Span, type Word } from "./address-text.ts";
import { wordsIn } from "./address-words.ts";

function setOf(...lines: string[]): Set<string> {
  return new Set(lines.flatMap(wordsIn));
}

/** Their number follows them. */
const LABELS = setOf(
  "flat flt apartment apt appt unit suite ste room rm bed block blk building bldg lot plot space door entrance stair wing ward box",
  "Wohnung Wohnungsnummer Wohnungsnr Whg Whng Wg WE Top Tür Stiege Stg Zimmer Zi App Appartement Eingang Aufgang Gebäude Geb Postfach",
  "appart logement chambre porte escalier esc entrée bâtiment bât boîte bte studio",
  "bus kamer woning",
  "apartamento apto departamento depto dpto puerta pta escalera bloque portal edificio habitación interior int",
  "lägenhet lägenhetsnummer lghnr lgh rum uppgång port",
  "واحد آپارتمان بلوک زنگ اتاق ورودی",
);
/** Their number stands on either side. */
const FLOORS = setOf(
  "floor fl flr level lvl storey",
  "OG UG Obergeschoss Untergeschoss Stock Stockwerk Etage",
  "étg ét",
  "verdieping verd hoog",
  "piso planta",
  "våning vån tr trappa trappor",
  "طبقه",
);
/** They say where in the house, and need no number. */
const POSITIONS = setOf(
  "ground first second third fourth top upper lower basement garden rear front left right upstairs downstairs",
  "EG DG Erdgeschoss Dachgeschoss Parterre Souterrain Hinterhaus Vorderhaus HH VH links rechts Mitte li re",
  "RDC gauche droite",
  "hs huis boven beneden II III IV",
  "bajo ático entresuelo izquierda izq izda derecha dcha",
  "BV NB",
  "همکف اول دوم سوم چهارم پنجم",
);

/** `wordsIn` spells a lone C out. */
function isLetter(word: Word | undefined): boolean {
  return word !== undefined && /^(\p{L}|calle)$/u.test(word.text);
}

/** The words beyond the street's name that tell a flat, a floor or a door, and so not the house. */
export function flatWords(words: Word[], { from, to }: Span): Set<Word> {
  const street = new Set(words.slice(from, to));
  const found = new Set<Word>();
  const free = (word: Word | undefined): Word | undefined =>
    word && !street.has(word) && !found.has(word) ? word : undefined;

  /** The words that belong to a label or a floor's number. Undefined if this word is neither. */
  function companionsOf(at: number): (Word | undefined)[] | undefined {
    const { text, mark } = words[at];
    const [before, after, next] = [-1, 1, 2].map((step) => free(beside(words, at, step)));
    if (mark === "floor") return after && (isLetter(after) || FLOORS.has(after.text)) ? [after] : [];
    if (isNumber(words[at])) return FLOORS.has(text.replace(/^\d+/, "")) ? [] : undefined;
    const isFloor = FLOORS.has(text);
    if (!isFloor && !LABELS.has(text)) return undefined;
    // In `FL-9494` and `FL 33101` it is a country or a state.
    if (text === "fl" && after && mayBePostcode(after)) return undefined;
    if (isFloor && before?.mark === "ordinal") return [before];
    if ((isFloor || text === "flat") && before && POSITIONS.has(before.text)) return [before];
    // No floor has three digits, and no flat five.
    if (after && isNumber(after) && !(isFloor ? /^\d{3}/ : /^\d{5}/).test(after.text)) return [after];
    if (isLetter(after)) return next?.mark === "signed" ? [after, next] : [after];
    if (after && POSITIONS.has(after.text)) return [after];
    const followsStreet = at - 1 === to && beside(words, to, -1);
    return isFloor && isNumber(before) && !followsStreet ? [before] : undefined;
  }

  for (const [at, word] of words.entries()) {
    const companions = free(word) && companionsOf(at);
    if (companions) for (const each of [word, ...companions]) found.add(each as Word);
  }
  return found;
}

/** Such a word is no sign of another town. */
export function isFlatWord(word: Word): boolean {
  return isLetter(word) || [LABELS, FLOORS, POSITIONS].some((known) => known.has(word.text));
}
