import type { Link } from "./day.ts";

/** By visit id: the ids of all the visits that links join it to, as one set that they share. */
export function linkedIds(links: Link[]): Map<string, Set<string>> {
  const sets = new Map<string, Set<string>>();
  for (const { first, second } of links) {
    const [larger, smaller] = [first, second]
      .map((id) => sets.get(id) ?? new Set([id]))
      .sort((a, b) => b.size - a.size);
    for (const id of [first, second, ...(larger === smaller ? [] : smaller)]) sets.set(id, larger.add(id));
  }
  return sets;
}
