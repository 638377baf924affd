import type { DayIndex } from "../shared/checker/day-index.ts";
import { searchable } from "../shared/model/look-up.ts";

export interface Found {
  visits: Set<string>;
  nurses: Set<string>;
}

/** Finds nurses, and the visits of patients, by any part of a name or by a whole id. */
export function searcher(index: DayIndex): (query: string) => Found {
  const entry = (id: string, name: string, ...ids: string[]): { id: string; name: string; ids: string[] } => ({
    id,
    name: searchable(name),
    ids: [id, ...ids].map(searchable),
  });
  const visits = index.day.visits.map((visit) =>
    entry(visit.id, index.patientOf(visit).name ?? visit.patient, visit.patient),
  );
  const nurses = index.day.nurses.map(({ id, name = id }) => entry(id, name));
  return (query) => {
    const words = searchable(query).split(" ").filter(Boolean);
    const among = (entries: typeof visits): Set<string> => {
      const fits = ({ name, ids }: (typeof visits)[0]): boolean =>
        ids.includes(words.join(" ")) || words.every((word) => name.includes(word));
      return new Set(words.length === 0 ? [] : entries.filter(fits).map(({ id }) => id));
    };
    return { visits: among(visits), nurses: among(nurses) };
  };
}
