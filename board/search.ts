import type { DayIndex } from "../shared/checker/day-index.ts";
import { searchable } from "../shared/model/look-up.ts";

export interface Found {
  visits: Set<string>;
  nurses: Set<string>;
}

/** Letters that have no accent to take off, as they are typed on a keyboard without them. */
const TYPED_AS: Record<string, string> = {
  ı: "i",
  ł: "l",
  ø: "o",
  đ: "d",
  ð: "d",
  ħ: "h",
  ŧ: "t",
  ŋ: "n",
  ə: "e",
  ς: "σ",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  þ: "th",
};
/** The other way to write a name without its letters, as in Mueller and Soerensen. */
const SPELT_OUT: Record<string, string> = { ä: "ae", ö: "oe", ü: "ue", ø: "oe", å: "aa", đ: "dj" };

function respelt(text: string, letters: Record<string, string>): string {
  return text.replace(/\P{ASCII}/gu, (letter) => letters[letter] ?? letter);
}

function plain(text: string): string {
  return respelt(searchable(text), TYPED_AS)
    .replace(/['’ʼ`]/g, "")
    .replace(/[\p{Pd},]/gu, " ");
}

/** Finds nurses, and the visits of patients, by any part of a name or by a whole id. */
export function searcher(index: DayIndex): (query: string) => Found {
  const entry = (id: string, name: string, ...ids: string[]): { id: string; name: string; ids: string[] } => ({
    id,
    name: `${plain(name)} ${plain(respelt(name.normalize().toLowerCase(), SPELT_OUT))}`,
    ids: [id, ...ids].map(searchable),
  });
  const visits = index.day.visits.map((visit) =>
    entry(visit.id, index.patientOf(visit).name ?? visit.patient, visit.patient),
  );
  const nurses = index.day.nurses.map(({ id, name = id }) => entry(id, name));
  return (query) => {
    const [whole, words] = [searchable(query), plain(query).split(" ").filter(Boolean)];
    const among = (entries: typeof visits): Set<string> => {
      const fits = ({ name, ids }: (typeof visits)[0]): boolean =>
        ids.includes(whole) || words.every((word) => name.includes(word));
      return new Set(words.length === 0 ? [] : entries.filter(fits).map(({ id }) => id));
    };
    return { visits: among(visits), nurses: among(nurses) };
  };
}
